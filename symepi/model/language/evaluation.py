"""Syntax trees to SymPy expressions. No text is ever executed."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
from typing import Any

import sympy
from sympy import Expr, Function, S, Symbol
from sympy.core.function import AppliedUndef

from symepi.derivation import Comparison
from symepi.errors import ModelError
from symepi.model.coordinates import coordinate, is_coordinate
from symepi.model.language import arithmetic, limits
from symepi.model.language.reserved_words import EXTREMA, OF_ONE_ARGUMENT
from symepi.model.language.syntax import AT_START, AT_TIME, Node
from symepi.model.system import TIME, Assertion, Predicate, start_of

_RELATIONS = {
    "==": sympy.Eq,
    "!=": sympy.Ne,
    "<": sympy.Lt,
    "<=": sympy.Le,
    ">": sympy.Gt,
    ">=": sympy.Ge,
}
_LARGEST_DIFFERENTIATED = 2000


@dataclass
class Scope:
    """What names mean while formulas are evaluated.

    `varying` are the states and definitions, which may be written `S(t)`. `functions` maps each
    declared function to its arguments and its body, None where it is unspecified. `expansions`
    lets `diff` and function calls see through defined names. `rounded` is for values, where a
    power such as `0.95^0.12345` need not be exact. `derived` are names that depend on the
    parameters in a way that only the analysis knows, such as R0.
    """

    varying: Collection[str] = ()
    fixed: Mapping[str, Expr] = field(default_factory=dict)
    functions: dict[str, tuple[tuple[Symbol, ...], Expr | None]] = field(default_factory=dict)
    expansions: dict[Symbol, Expr] = field(default_factory=dict)
    rounded: bool = False
    derived: Collection[Symbol] = ()
    budget: arithmetic.Budget = field(default_factory=arithmetic.Budget)

    def expanded(self, expr: Expr) -> Expr:
        """With its defined names replaced, and counted towards the size of the model."""
        return self.budget.spend(arithmetic.substitute(expr, self.expansions, rounded=self.rounded))


def evaluate(node: Node, scope: Scope) -> Expr:
    """The formula that a tree stands for, with exact numbers."""
    kind, children = node.kind, node.children
    if kind == "name":
        if node.text in scope.functions:
            return _apply(node.text, scope.functions[node.text][0], scope)
        return scope.fixed[node.text] if node.text in scope.fixed else Symbol(node.text)
    if kind == "number":
        return arithmetic.number(node.text)
    if kind == "member":
        return coordinate(children[0].text, Symbol(children[1].text))
    if kind == "group" and len(children) == 1:
        return evaluate(children[0], scope)
    if kind == "sum":
        pairs = zip(node.text, children, strict=True)
        return arithmetic.add([_product(term, scope, negated=sign == "-") for sign, term in pairs])
    if kind == "product":
        return _product(node, scope, negated=False)
    if kind == "power":
        base, exponent = (evaluate(child, scope) for child in children)
        return arithmetic.power(base, exponent, rounded=scope.rounded)
    if kind == "call":
        return _call(node, scope)
    if kind == "group":
        raise ModelError(
            "a comma stands inside brackets, but no function is called",
            "Declare the function, as in 'function: f(S, I)'; write decimals with a point.",
        )
    if kind in ("relation", "and", "or"):
        raise ModelError(
            "a comparison stands where a formula is expected",
            "For a rate that switches, write piecewise(a, t < 10, b).",
        )
    if kind == "binding":
        raise ModelError("= stands inside brackets", "Close the bracket; to compare, write ==.")
    raise ModelError(
        "a range stands where a formula is expected", "Write a sum like sum(I[i], i = 1..k)."
    )


def comparisons(node: Node, scope: Scope) -> list[Comparison]:
    """`0 < p < 1` as two comparisons."""
    if node.kind == "group" and len(node.children) == 1:
        return comparisons(node.children[0], scope)
    if node.kind == "and":
        return [c for child in node.children for c in comparisons(child, scope)]
    if node.kind != "relation":
        raise ModelError("a comparison is expected", "Write it like p < 1 or R0 == beta/gamma.")
    sides = [evaluate(side, scope) for side in node.children]
    for side in sides:
        scope.expanded(side)
    return [
        Comparison(sides[i], op, sides[i + 1], _printed(node.children[i + 1], op))
        for i, op in enumerate(node.text.split())
    ]


def assertions(node: Node, scope: Scope) -> list[Assertion]:
    """The comparisons and predicates of a conjunction."""
    found: list[Assertion] = []
    for item in node.children:
        if item.kind in ("name", "call"):
            arguments = [
                value
                for child in item.children
                for value in (
                    comparisons(child, scope)
                    if child.kind in ("relation", "and")
                    else [evaluate(child, scope)]
                )
            ]
            found.append(Predicate(item.text, tuple(arguments)))
        else:
            found.extend(comparisons(item, scope))
    return found


def _printed(node: Node, op: str) -> str | None:
    if op != "~=":
        return None
    signed = node.kind == "sum" and len(node.children) == 1
    sign, number = (node.text, node.children[0]) if signed else ("", node)
    if number.kind != "number":
        raise ModelError("~= compares with a printed number", "Write it like R0 ~= 1.89.")
    return sign + number.text


def _product(node: Node, scope: Scope, *, negated: bool) -> Expr:
    factors = [S.NegativeOne] if negated else []
    if node.kind != "product":
        value = evaluate(node, scope)
        return -value if negated else value
    for place, (operator, child) in enumerate(zip(node.text, node.children, strict=True)):
        if operator == " " and child.kind == "group":
            _refuse_delay(node.children[place - 1].text, child.children[0], scope)
        factor = evaluate(child, scope)
        factors.append(arithmetic.power(factor, S.NegativeOne) if operator == "/" else factor)
    return arithmetic.multiply(factors)


def _refuse_delay(name: str, argument: Node, scope: Scope) -> None:
    if name in scope.varying and argument.kind == "sum" and AT_TIME[0] in argument.children:
        raise ModelError(
            f"{name} is taken at another time than t, and delay equations are not supported",
            "Approximate the delay by a chain of stages; for a product, write *.",
        )


def _call(node: Node, scope: Scope) -> Expr:
    name, first = node.text, node.children[0]
    if name in scope.functions:
        return _apply(name, tuple(evaluate(child, scope) for child in node.children), scope)
    if name in scope.varying:
        if node.children == AT_TIME:
            return evaluate(Node("name", name), scope)
        if node.children == AT_START:
            return start_of(Symbol(name))
        _refuse_delay(name, first, scope)
    if name == "piecewise":
        return _piecewise(node.children, scope)
    if name == "diff":
        return _derivative(node.children, scope)
    arguments = [evaluate(child, scope) for child in node.children]
    if name in OF_ONE_ARGUMENT:
        if len(arguments) != 1:
            raise ModelError(
                f"{name} takes one argument, not {len(arguments)}", f"Write {name}(x)."
            )
        return arithmetic.call(OF_ONE_ARGUMENT[name], arguments)
    if name in EXTREMA:
        if len(arguments) < 2:
            raise ModelError(f"{name} takes two or more arguments", f"Write {name}(a, b).")
        return arithmetic.call(EXTREMA[name], arguments)
    # In a claim, charpoly(0) is the constant term of a characteristic polynomial.
    if first in AT_START and name != "charpoly":
        raise ModelError(
            f"{name}(0) is an initial value, but {name} is not a state",
            f"Give {name} an equation, or check its spelling.",
        )
    if first in AT_TIME or first.children[:1] == AT_TIME:
        raise ModelError(
            f"{name} is written as a function of time, but is neither a state nor defined",
            f"Define it ({name} = ...), drop the brackets, or write * for a product. "
            "Noise and stochastic equations are not supported.",
        )
    return Function(name)(*arguments)


def _piecewise(items: tuple[Node, ...], scope: Scope) -> Expr:
    if len(items) < 2:
        raise ModelError("piecewise needs a condition", "Write piecewise(a, t < 10, b).")
    cases = []
    for place in range(0, len(items), 2):
        holds = _condition(items[place + 1], scope) if place + 1 < len(items) else S.true
        if holds is not S.false:
            cases.append((evaluate(items[place], scope), holds))
        if holds is S.true:
            break
    if not cases:
        raise ModelError("no case of piecewise applies", "End it with a value for all other cases.")
    return arithmetic.call(sympy.Piecewise, cases)


def _condition(node: Node, scope: Scope) -> Any:
    if node.kind == "group" and len(node.children) == 1:
        return _condition(node.children[0], scope)
    if node.kind in ("and", "or"):
        parts = [_condition(child, scope) for child in node.children]
        return arithmetic.call(sympy.And if node.kind == "and" else sympy.Or, parts)
    if node.kind != "relation" or "~=" in node.text:
        raise ModelError(
            "piecewise takes values and conditions in turn", "Write piecewise(a, t < 10, b)."
        )
    links = [arithmetic.call(_RELATIONS[c.op], [c.left, c.right]) for c in comparisons(node, scope)]
    return arithmetic.call(sympy.And, links)


def _derivative(items: tuple[Node, ...], scope: Scope) -> Expr:
    """`diff(g(I), I)`, or `diff(g(I), I, I = 0)` for its value at a point."""
    body = evaluate(items[0], scope)
    variables = [evaluate(item, scope) for item in items[1:] if item.kind != "binding"]
    places = (item.children for item in items[1:] if item.kind == "binding")
    point = {Symbol(name.text): evaluate(value, scope) for name, value in places}
    if not variables or not all(v.is_Symbol and v not in scope.expansions for v in variables):
        raise ModelError(
            "diff takes a formula, then states or parameters", "Write it like diff(f, S)."
        )
    if TIME in variables and any(s.name in scope.varying for s in body.free_symbols):
        raise ModelError(
            "diff is a partial derivative, so it cannot follow a state in time",
            "Write out the right side of that state's equation.",
        )
    for variable in variables:
        body = scope.expanded(body)
        if scope.budget.size(body) > _LARGEST_DIFFERENTIATED or len(variables) > limits.MAX_NESTING:
            raise ModelError("the formula is too large to differentiate", "Shorten it.")
        is_derived = _is_derived(body, scope)
        if is_derived and point:
            raise ModelError("this derivative cannot be taken at a point", "Use 'at' or 'fix:'.")
        body = Function("derivative")(body, variable) if is_derived else body.diff(variable)
    return arithmetic.substitute(body, point)


def _is_derived(body: Expr, scope: Scope) -> bool:
    """Whether it holds R0, `endemic.S` or `trace(dfe)`, which SymPy would take for constants."""
    if any(x in scope.derived or is_coordinate(x) for x in body.free_symbols):
        return True
    return any(call.name not in scope.functions for call in body.atoms(AppliedUndef))


def _apply(name: str, arguments: tuple[Expr, ...], scope: Scope) -> Expr:
    declared, body = scope.functions[name]
    if len(arguments) != len(declared):
        raise ModelError(
            f"{name} is declared with {len(declared)} argument(s) but called with {len(arguments)}",
            f"Call it as {name}({', '.join(map(str, declared))}).",
        )
    if body is None:
        return Function(name)(*arguments)
    if arguments == declared:
        return scope.budget.spend(body)
    # A defined name in the body, such as N = S + I, follows the arguments.
    following = {
        symbol: scope.expansions[symbol]
        for symbol in body.free_symbols - set(declared)
        if symbol in scope.expansions and scope.expansions[symbol].has(*declared)
    }
    body = arithmetic.substitute(body, following)
    rules = dict(zip(declared, arguments, strict=True))
    return scope.budget.spend(arithmetic.substitute(body, rules, rounded=scope.rounded))
