"""SymPy equations as `.epi` text."""

import re
from collections.abc import Iterable, Mapping
from fractions import Fraction
from numbers import Integral, Real
from typing import Any

import sympy
from sympy import Basic, Derivative, Expr, Float, Rational, S, Symbol
from sympy.core.function import AppliedUndef

from symepi.derivation import Comparison
from symepi.errors import ModelError
from symepi.model.language import mistakes
from symepi.model.language.lines import plain_spelling, quote
from symepi.model.language.parser import parse
from symepi.model.language.printing import node_text, to_text
from symepi.model.language.reserved_words import FUNCTIONS, NAMES
from symepi.model.language.syntax import NAME
from symepi.model.system import TIME

_EQUATIONS = "Give {S: -beta*S*I, ...}, or [Eq(S(t).diff(t), -beta*S(t)*I(t)), ...]."


def text_from_sympy(
    equations: Mapping[Any, Any] | Iterable[sympy.Eq],
    *,
    values: Mapping[Any, Any] | None = None,
    initial: Mapping[Any, Any] | None = None,
    infected: Iterable[Any] | None = None,
    assumptions: Iterable[Any] | None = None,
    title: str = "",
) -> str:
    """A model file for the equations. In a list, `Eq(N, S + I)` is a definition.

    >>> x, r = sympy.symbols("x r")
    >>> print(text_from_sympy({x: r * x * (1 - x)}, values={r: 0.1}, initial={x: 0.5}), end="")
    x' = r*x*(1 - x)
    r = 1/10
    x(0) = 1/2
    """
    rows = _rows(equations)
    writer = _Writer([left for left, _, _ in rows])
    lines = [f"title: {quote(title)}"] if title else []
    for left, is_rate, right in rows:
        lines.append(f"{writer.name(left)}{chr(39) * is_rate} = {writer.text(right)}")
    states = {writer.name(left) for left, _, _ in rows}
    named = set(states)
    for name, value in (values or {}).items():
        text = writer.text(value)
        keyword = "" if re.fullmatch(r"[-\d/]+", text) else "value: "
        lines.append(f"{keyword}{writer.name(name)} = {text}")
        named.add(writer.name(name))
    lines += [f"{writer.name(x)}(0) = {writer.text(v)}" for x, v in (initial or {}).items()]
    assumed = [writer.comparison(c) for item in _listed(assumptions) for c in _conjuncts(item)]
    for name, symbol in writer.symbols.items():
        if name not in states and symbol.is_nonnegative and not symbol.is_positive:
            assumed.append(f"{name} >= 0")
    lists = {
        "infected": [writer.name(x) for x in _listed(infected)],
        "assume": assumed,
        "parameters": [name for name in writer.symbols if name not in named],
    }
    lines += [f"{keyword}: {', '.join(items)}" for keyword, items in lists.items() if items]
    lines += [f"function: {head}" for head in writer.functions.values()]
    return "\n".join(lines) + "\n"


def _listed(items: Any) -> list[Any]:
    return [items] if isinstance(items, str | Basic) else list(items or ())


def _conjuncts(item: Any) -> Iterable[Any]:
    return item.args if isinstance(item, sympy.And) else () if item is S.true else (item,)


def _rows(equations: Any) -> list[tuple[Any, bool, Any]]:
    """Each left side, whether the right side is its rate of change, and the right side."""
    if isinstance(equations, Mapping):
        return [(left, True, right) for left, right in equations.items()]
    if isinstance(equations, str) or not isinstance(equations, Iterable | sympy.Eq):
        raise ModelError("the equations are neither a mapping nor a list", _EQUATIONS)
    rows = []
    for item in _listed(equations):
        if not isinstance(item, sympy.Eq):
            raise ModelError(f"{str(item)[:60]} is not an equation", _EQUATIONS)
        left, right = item.args[::-1] if isinstance(item.rhs, Derivative) else item.args
        rows.append((left, isinstance(left, Derivative), right))
    return rows


class _Writer:
    def __init__(self, lefts: list[Any]) -> None:
        self.symbols: dict[str, Symbol] = {}
        self.functions: dict[str, str] = {}
        derivatives = [left for left in lefts if isinstance(left, Derivative)]
        if any(d.derivative_count != 1 for d in derivatives):
            raise ModelError(*mistakes.HIGHER_ORDER)
        calls = [x for x in (*lefts, *(d.expr for d in derivatives)) if isinstance(x, AppliedUndef)]
        if any(len(call.args) != 1 for call in calls):
            raise ModelError(*mistakes.PARTIAL)
        self.times = {d.variables[0] for d in derivatives} | {call.args[0] for call in calls}
        if len(self.times) > 1 or not all(isinstance(t, Symbol) for t in self.times):
            raise ModelError("the states are not functions of one time", _EQUATIONS)
        self.of_time = {call.func for call in calls}

    def name(self, item: Any) -> str:
        item = item.expr if isinstance(item, Derivative) else item
        if not isinstance(item, str | Symbol | AppliedUndef):
            raise ModelError(f"{str(item)[:60]} stands where a name is expected", _EQUATIONS)
        typed = item if isinstance(item, str) else item.name
        name = plain_spelling(typed.replace("\\", ""))
        if not re.fullmatch(NAME, name):
            raise ModelError(f"{typed!r} cannot be a name", "Use letters, digits and underscores.")
        return name

    def _symbol(self, symbol: Symbol) -> Symbol:
        if symbol in self.times or (symbol.name == TIME.name and not self.times):
            return TIME
        name = self.name(symbol)
        if self.symbols.setdefault(name, symbol) != symbol or name == TIME.name:
            raise ModelError(
                f"two different symbols are called {name}",
                "Create each symbol once; symbols with different assumptions differ. t is time.",
            )
        return Symbol(name)

    def _call(self, call: AppliedUndef) -> Expr:
        name = self.name(call)
        if call.args == (TIME,) and call.func in self.of_time:
            return Symbol(name)
        if call.func not in self.of_time and call.args != (TIME,):
            is_plain = all(a.is_Symbol for a in call.args) and len({*call.args}) == len(call.args)
            own = call.args if is_plain else [f"x{n + 1}" for n in range(len(call.args))]
            self.functions.setdefault(name, f"{name}({', '.join(map(str, own))})")
        return sympy.Function(name)(*call.args)

    def text(self, value: Any) -> str:
        if isinstance(value, str):
            return node_text(parse(value, "sum"))
        if isinstance(value, Real) and not isinstance(value, Basic):
            exact = isinstance(value, Integral | Fraction)
            value = Rational(value.numerator, value.denominator) if exact else Float(float(value))  # type: ignore[attr-defined]
        if not isinstance(value, Expr):
            raise ModelError(f"{str(value)[:60]} is not a formula", "Give a SymPy expression.")
        if value.has(S.ImaginaryUnit, S.NaN, S.Infinity, S.NegativeInfinity, S.ComplexInfinity):
            raise ModelError(
                f"{str(value)[:60]} is not real and finite",
                'sympy.I is the imaginary unit: for a state, use Symbol("I").',
            )
        if any(d.expr.func in self.of_time for d in value.atoms(Derivative)):
            raise ModelError(*mistakes.DERIVATIVE_ON_THE_RIGHT)
        if value.has(sympy.Heaviside, sympy.sign):
            value = value.rewrite([sympy.Heaviside, sympy.sign], sympy.Piecewise)
        if value.has(sympy.Integral, sympy.Sum, sympy.Product, sympy.Indexed):
            raise ModelError(
                "integrals, sums and indexed symbols are not read from SymPy",
                "Write them out, or use the indexed families of the model language.",
            )
        for call in value.atoms(sympy.Function) - value.atoms(AppliedUndef, sympy.Piecewise):
            if (name := NAMES.get(type(call), type(call).__name__)) not in FUNCTIONS:
                raise ModelError(f"the function {name} is not supported", "Write it otherwise.")
        rules = {x: self._symbol(x) for x in sorted(value.free_symbols, key=str)}
        value = value.xreplace(rules | {x: _decimal(x) for x in value.atoms(Float)})
        return to_text(value.replace(lambda x: isinstance(x, AppliedUndef), self._call))

    def comparison(self, item: Any) -> str:
        if isinstance(item, str):
            return node_text(parse(item, "assumptions"))
        if isinstance(item, sympy.Rel):
            item = Comparison(item.lhs, item.rel_op, item.rhs)
        if not isinstance(item, Comparison):
            raise ModelError(f"{str(item)[:60]} cannot be assumed", "Give comparisons, as p < 1.")
        return f"{self.text(item.left)} {item.op} {self.text(item.right)}"


def _decimal(number: Float) -> Rational:
    """The decimal that a float was typed as."""
    return Rational(repr(float(number)) if number._prec <= 53 else str(number))
