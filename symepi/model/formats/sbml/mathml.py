"""libSBML's formula trees as syntax trees of the model language, functions written in place."""

import math
from collections.abc import Callable, Mapping
from functools import cache, reduce
from itertools import pairwise
from typing import Any

from symepi.errors import ModelError
from symepi.model.formats import trees
from symepi.model.formats.sbml.screening import library, unsupported
from symepi.model.formats.trees import ONE, ZERO, call, compared, joined, over, times, total
from symepi.model.language import limits
from symepi.model.language.reserved_words import OF_ONE_ARGUMENT
from symepi.model.language.syntax import Node

RELATIONS = {"eq": "==", "neq": "!=", "lt": "<", "leq": "<=", "gt": ">", "geq": ">="}
_OPPOSITE = {"==": "!=", "!=": "==", "<": ">=", ">=": "<", ">": "<=", "<=": ">"}
_CONDITIONS = {*RELATIONS, "and", "or", "not", "xor", "implies", "true", "false"}
_CONSTANTS = {
    "e": call("exp", ONE),
    "pi": trees.PI,
    "name_time": trees.name("t"),
    "name_avogadro": Node("number", "6.02214179e23"),
}
_REFUSED = {
    "delay": ("delays are", "Approximate the delay by a chain of stages."),
    "rate_of": ("rateOf is", "Write out the rate that it stands for."),
}

# A formula, and what its bound names stand for.
Bound = Mapping[str, tuple[Any, "Bound"]]


@cache
def _kinds() -> dict[int, str]:
    """libSBML's node types by name: AST_FUNCTION_ARCSIN is `asin`."""
    kinds = {}
    for constant, value in vars(library()).items():
        if constant.startswith("AST_") and isinstance(value, int):
            kind = constant[4:].lower()
            for prefix in ("function_", "relational_", "logical_", "constant_"):
                kind = kind.removeprefix(prefix)
            kinds[value] = kind.replace("arc", "a").replace("ceiling", "ceil")
    return kinds


@cache
def node_types() -> dict[str, int]:
    return {kind: value for value, kind in _kinds().items()}


def kind_of(formula: Any) -> str:
    return _kinds().get(formula.getType(), "unknown")


def operands(formula: Any) -> list[Any]:
    return [formula.getChild(place) for place in range(formula.getNumChildren())]


class FormulaReader:
    """`resolve` gives what an id stands for; `volumes` may cancel between a rate and a species."""

    def __init__(
        self, functions: Mapping[str, Any], resolve: Callable[[str], Node], volumes: set[Node]
    ) -> None:
        self.functions, self.resolve, self.volumes = functions, resolve, volumes
        self._size = 0

    def product(self, factors: list[tuple[str, Node]]) -> Node:
        whole = trees.product(factors)
        names = [node for node in whole.children if node.kind == "name" and node in self.volumes]
        return trees.product([("*", whole)], names) if names else whole

    def _followed(self, formula: Any, bound: Bound) -> tuple[Any, Bound]:
        """The formula that an argument's name, or a call, stands for."""
        for _ in range(1000):
            self._size += bool(bound)
            if self._size > limits.MAX_INLINED:
                raise limits.too_large(limits.MAX_INLINED)
            kind = kind_of(formula)
            if kind == "name" and formula.getName() in bound:
                formula, bound = bound[formula.getName()]
            elif kind == "function":
                formula, bound = self._body(formula, bound)
            else:
                return formula, bound
        raise RecursionError

    def _body(self, formula: Any, bound: Bound) -> tuple[Any, Bound]:
        name, arguments = formula.getName(), operands(formula)
        function = self.functions.get(name)
        if function is None or function.getBody() is None:
            raise ModelError(f"the function {name} is not defined", "Add its definition.")
        if function.getNumArguments() != len(arguments):
            raise ModelError(
                f"{name} takes {function.getNumArguments()} argument(s), not {len(arguments)}",
                "Correct the call.",
            )
        own = {function.getArgument(n).getName(): (x, bound) for n, x in enumerate(arguments)}
        return function.getBody(), own

    def value(self, formula: Any, bound: Bound) -> Node:
        formula, bound = self._followed(formula, bound)
        kind = kind_of(formula)
        if kind == "name":
            return self.resolve(formula.getName())
        if kind in ("integer", "real", "real_e", "rational"):
            return _number(formula, kind)
        if kind in _CONSTANTS:
            return _CONSTANTS[kind]
        if kind in _CONDITIONS:
            return call("piecewise", ONE, self.condition(formula, bound), ZERO)
        if kind in _REFUSED:
            raise unsupported(*_REFUSED[kind])
        if kind == "piecewise":
            read = (self.value, self.condition)
            cases = [read[n % 2](x, bound) for n, x in enumerate(operands(formula))]
            return cases[0] if len(cases) == 1 else self._applied(kind, cases)
        if kind in ("plus", "minus", "times"):
            return self._chain(formula, bound)
        return self._applied(kind, [self.value(x, bound) for x in operands(formula)])

    def _chain(self, formula: Any, bound: Bound) -> Node:
        """A long sum or product, which libSBML nests to the left."""
        family = ("times",) if kind_of(formula) == "times" else ("plus", "minus")
        items = []
        while kind_of(formula) in family and formula.getNumChildren() > 1:
            sign = {"times": "*", "plus": "+", "minus": "-"}[kind_of(formula)]
            formula, *rest = operands(formula)
            items += [(sign, self.value(x, bound)) for x in reversed(rest)]
        first = "*" if family == ("times",) else "+"
        if kind_of(formula) not in family:
            items.append((first, self.value(formula, bound)))
        else:
            sign = "-" if kind_of(formula) == "minus" else first
            items += [(sign, self.value(x, bound)) for x in operands(formula)]
        return self.product(items[::-1]) if first == "*" else total(items[::-1])

    def _applied(self, kind: str, parts: list[Node]) -> Node:
        match kind, parts:
            case "divide", [top, bottom]:
                return self.product([("*", top), ("/", bottom)])
            case "power", [base, exponent]:
                return trees.power(base, exponent)
            case ("root", [Node("number", "2"), x]) | ("root", [x]):
                return call("sqrt", x)
            case "root", [degree, x]:
                return trees.power(x, over(ONE, degree))
            case ("log", [Node("number", "10"), x]) | ("log", [x]):
                return call("log10", x)
            case "log", [base, x]:
                return over(call("log", x), call("log", base))
            case "ln", [x]:
                return call("log", x)
            case "min" | "max", [x]:
                return x
            case "quotient" | "rem", [top, bottom]:
                self._size += 3 * sum(1 for part in parts for _ in part.walk())
                ratio = over(top, bottom)
                is_positive = compared(ratio, ">=", ZERO)
                whole = call("piecewise", call("floor", ratio), is_positive, call("ceil", ratio))
                rest = total([("+", top), ("-", times(bottom, whole))])
                return whole if kind == "quotient" else rest
            case "min" | "max" | "piecewise", [_, _, *_]:
                return call(kind, *parts)
            case _, [x] if kind in OF_ONE_ARGUMENT:
                return call(kind, x)
        raise unsupported(f"the operator {kind} with {len(parts)} operand(s) is", "Rewrite it.")

    def condition(self, formula: Any, bound: Bound, holds: bool = True) -> Node:
        """The language has no `not`, so a negation is pushed down to the comparisons."""
        formula, bound = self._followed(formula, bound)
        kind, parts = kind_of(formula), operands(formula)
        both, either = ("and", "or") if holds else ("or", "and")
        if kind in RELATIONS:
            operator = RELATIONS[kind] if holds else _OPPOSITE[RELATIONS[kind]]
            sides = pairwise(self.value(x, bound) for x in parts)
            return joined(both, [compared(left, operator, right) for left, right in sides])
        if kind in ("and", "or", "true", "false"):
            word = both if kind in ("and", "true") else either
            return joined(word, [self.condition(x, bound, holds) for x in parts])
        if kind == "not" and len(parts) == 1:
            return self.condition(parts[0], bound, not holds)
        if kind == "implies" and len(parts) == 2:
            premise = self.condition(parts[0], bound, not holds)
            return joined(either, [premise, self.condition(parts[1], bound, holds)])
        if kind == "xor":
            signs = [
                call("piecewise", trees.number(-1), self.condition(x, bound), ONE) for x in parts
            ]
            return compared(reduce(times, signs, ONE), "<" if holds else ">", ZERO)
        return compared(self.value(formula, bound), "!=" if holds else "==", ZERO)


def _number(formula: Any, kind: str) -> Node:
    if kind == "rational":
        return over(trees.number(formula.getNumerator()), trees.number(formula.getDenominator()))
    value = formula.getInteger() if kind == "integer" else formula.getReal()
    if not math.isfinite(value):
        raise unsupported("infinity and NaN in a formula are", "Use a finite number.")
    if kind == "real_e" and value:
        value = float(f"{formula.getMantissa():.17f}e{formula.getExponent()}")
        value = float(f"{value:.15g}")
    return trees.number(value)
