"""The steps of a proof about a cell. Each is checked, and gives cells that cover the first.

A step is JSON: its name, then its arguments. A fact is named by its position in the cell.
While a proof is sought, formulas may stand unencoded.

| Step                       | What it does                                                      |
| -------------------------- | ----------------------------------------------------------------- |
| `solve, fact, x`           | solves an equation that is linear in x                            |
| `let, formula, x`          | gives a formula a new name, and solves that definition for x      |
| `split, formula, op`       | two cases: `formula op 0`, and the opposite                       |
| `square, fact, r`          | removes r >= 0, whose square the fact gives, by cases of squaring |
| `derive, terms`            | states the sign of a sum of products of known signs               |
| `drop, fact`               | forgets a fact                                                    |
| `isolate, x`               | no cases: the facts on x alone have no common solution            |
"""

from collections.abc import Callable
from itertools import product
from math import prod
from typing import Any

from sympy import Expr, Symbol, sqrt

from symepi.algebra.conditions import (
    Condition,
    negative,
    nonnegative,
    nonpositive,
    nonzero,
    positive,
    zero,
)
from symepi.algebra.encoding import decode
from symepi.algebra.rational import ONE, ZERO, RationalFunction, rational
from symepi.algebra.signs import ANY, NONNEGATIVE, NULL, POSITIVE, Signs
from symepi.checker.signs.cells import Cell, Fact

MAX_CASES = 81


class InvalidStep(ValueError):
    """A step does not apply to its cell."""


def _check(truth: Any, why: str) -> None:
    if not truth:
        raise InvalidStep(why)


def _fact(cell: Cell, position: Any) -> Fact:
    _check(type(position) is int and 0 <= position < len(cell.facts), "there is no such fact")
    return list(cell.facts.values())[position]


def _formula(cell: Cell, data: Any) -> RationalFunction:
    f = rational(data if isinstance(data, RationalFunction | Expr) else decode(data))
    known = all(x.is_Symbol and x.name in cell.names for x in f.variables)
    _check(known, "a formula holds an unknown variable")
    _check(0 not in cell.sign(f.denominator), "a denominator may vanish")
    return f


def _variable(data: Any) -> Symbol:
    x = data if isinstance(data, Symbol) else decode(data)
    _check(x.is_Symbol, "a variable is expected")
    return x


def _solved(cell: Cell, equation: RationalFunction, x: Symbol) -> list[Cell]:
    _check(equation.degree(x) == 1, "the equation is not linear in the variable")
    constant, pivot = equation.coefficients(x)
    _check(0 not in cell.sign(pivot), "the pivot may vanish")
    return [cell.substituted(x, -constant / pivot)]


def _solve(cell: Cell, position: Any, x: Any) -> list[Cell]:
    fact = _fact(cell, position)
    _check(fact.signs == NULL, "the fact is not an equation")
    return _solved(cell, fact.poly, _variable(x))


def _let(cell: Cell, formula: Any, x: Any) -> list[Cell]:
    value, name = _formula(cell, formula), cell.fresh()
    w, signs = rational(name), cell.sign(value)
    cell = cell.given([] if signs == ANY else [Condition.with_signs(w, signs)])
    cell.names |= {name.name}
    _check(signs != NULL and _variable(x) != name, "the definition is degenerate")
    return _solved(cell, (w - value).numerator, _variable(x))


def _split(cell: Cell, formula: Any, op: Any) -> list[Cell]:
    _check(op in (">", ">=", "==", "!="), "there is no such comparison")
    case = Condition(_formula(cell, formula), op)
    return [cell.given([case]), cell.given([case.negated()])]


def _squared(c: Condition, r: Symbol, square: RationalFunction) -> list[tuple[Condition, ...]]:
    """Alternatives, free of r, whose union is the condition."""
    parts = c.f.coefficients(r)
    a, b = (sum((p * square**k for k, p in enumerate(parts[i::2])), ZERO) for i in (0, 1))
    gap = a * a - b * b * square
    if c.op == "==":
        return [(zero(gap), nonpositive(a * b))]
    if c.op == "!=":
        return [(nonzero(gap),), (zero(gap), positive(a * b))]
    first = Condition(a, c.op)
    return [
        (first, nonnegative(b)),
        (first, negative(b), Condition(gap, c.op)),
        (first.negated(), positive(b), Condition(-gap, c.op)),
    ]


def _square(cell: Cell, position: Any, variable: Any) -> list[Cell]:
    equation, r = _fact(cell, position), _variable(variable)
    _check(equation.signs == NULL and equation.poly.degree(r) == 2, "no square is given")
    constant, linear, pivot = equation.poly.coefficients(r)
    signs = cell.signs.get(r, ANY)
    _check(linear.is_zero and -1 not in signs and 0 not in cell.sign(pivot), "no root is given")
    square = -constant / pivot
    moved = [fact for fact in cell.facts.values() if fact.poly.degree(r)]
    rest = cell.without(moved)
    del rest.signs[r]
    rest.changes += ((r, rational(sqrt(square.to_sympy()))),)
    rest = rest.given([Condition.with_signs(square, signs)])
    cases = [rest]
    for fact in moved:
        if fact is not equation:
            pairs = product(cases, _squared(fact.condition, r, square))
            cases = [case.given(option, is_goal=fact.is_goal) for case, option in pairs]
            cases = [case for case in cases if not case.is_empty]
            _check(len(cases) <= MAX_CASES, "there are too many cases")
    return cases


def _mean(cell: Cell, data: dict[str, Any]) -> RationalFunction:
    """A weighted sum of monomials, less their geometric mean times the total weight: >= 0."""
    variables = [_variable(x) for x in data["variables"]]
    _check(all(-1 not in cell.signs.get(x, ANY) for x in variables), "a variable may be negative")
    scaled = [rational(x) / _number(t) for x, t in zip(variables, data["at"], strict=True)]
    weights = [_number(w) for w in data["weights"]]
    total = sum(weights, ZERO)
    points = data["powers"]
    _check(all(type(k) is int and 0 <= k <= 1000 for p in points for k in p), "a power is invalid")
    centre = [
        (sum((w * k for w, k in zip(weights, column, strict=True)), ZERO) / total).as_fraction()
        for column in zip(*points, strict=True)
    ]
    _check(all(k.denominator == 1 for k in centre), "the geometric mean is not a monomial")

    def monomial(powers: list[Any]) -> RationalFunction:
        return prod((x ** int(k) for x, k in zip(scaled, powers, strict=True) if k), start=ONE)

    terms = (w * monomial(p) for w, p in zip(weights, points, strict=True))
    return sum(terms, -total * monomial(centre))


def _number(data: Any) -> RationalFunction:
    number = decode(data)
    _check(number.is_Rational and number > 0, "a positive number is expected")
    return rational(number)


def factor_of(cell: Cell, data: Any) -> tuple[RationalFunction, Signs]:
    """One factor of a term of `derive`: a fact, a square, a mean, or a formula."""
    if isinstance(data, int):
        fact = _fact(cell, data)
        return fact.poly, fact.signs
    if isinstance(data, dict) and "square" in data:
        base = _formula(cell, data["square"])
        return base**2, cell.sign(base) ** 2
    if isinstance(data, dict):
        return _mean(cell, data), NONNEGATIVE
    f = _formula(cell, data)
    return f, cell.sign(f)


def _derive(cell: Cell, terms: Any) -> list[Cell]:
    total, signs = ZERO, NULL
    for term in terms:
        value, sign = ONE, POSITIVE
        for f, s in (factor_of(cell, data) for data in term):
            value, sign = value * f, sign * s
        total, signs = total + value, signs + sign
    _check(signs and signs != ANY, "the sum has no known sign")
    return [cell.given([Condition.with_signs(total, signs)], is_goal=True)]


def _drop(cell: Cell, position: Any) -> list[Cell]:
    return [cell.without([_fact(cell, position)])]


def _isolate(cell: Cell, variable: Any) -> list[Cell]:
    from symepi.checker.signs.sign_table import sign_table

    x = _variable(variable)
    own = [c for c in cell.conditions if c.f.variables == (x,)]
    for _, signs in sign_table([c.f for c in own], x):
        met = all(s in c.signs for s, c in zip(signs, own, strict=True))
        _check(not met, "the conditions have a common solution")
    return []


_STEPS: dict[str, Callable[..., list[Cell]]] = {
    "solve": _solve,
    "let": _let,
    "split": _split,
    "square": _square,
    "derive": _derive,
    "drop": _drop,
    "isolate": _isolate,
}


def take(cell: Cell, step: Any) -> list[Cell]:
    """The cells that a step leaves, less those that are evidently empty."""
    return [case for case in cases_of(cell, step) if not case.is_empty]


def cases_of(cell: Cell, step: Any) -> list[Cell]:
    _check(isinstance(step, list) and step and step[0] in tuple(_STEPS), "there is no such step")
    return _STEPS[step[0]](cell, *step[1:])


def leaves(cell: Cell, tree: Any) -> list[Cell]:
    """The cells that a tree of steps leaves open. They cover `cell`.

    A tree is a list of steps. Where one leaves several cases it ends the list, followed by a
    tree for each case.
    """
    _check(isinstance(tree, list), "a proof is malformed")
    cases = [] if cell.is_empty else [cell]
    for i, step in enumerate(tree):
        _check(cases, "a step follows the end of the proof")
        cases = take(cases[0], step)
        if len(cases) > 1:
            _check(len(tree) - i - 1 == len(cases), "the cases do not match their proofs")
            return [c for pair in zip(cases, tree[i + 1 :], strict=True) for c in leaves(*pair)]
    return cases
