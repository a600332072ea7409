"""Values and signs at an exact point."""

from collections.abc import Iterable, Mapping
from fractions import Fraction
from typing import Any, TypeAlias

import sympy
from sympy import Expr, Rational, Symbol

from symepi.algebra.conditions import Condition
from symepi.algebra.rational import RationalFunction, comparable, rational


def sign_of(number: Expr) -> int | None:
    """The sign of a real number, or None where that cannot be settled.

    >>> sign_of(sympy.exp(1) - Rational(27182818284590452353602875, 10**25))
    -1
    """
    if number.is_Rational:
        return (number.p > 0) - (number.p < 0)
    from symepi.algebra.balls import enclosed_sign

    return enclosed_sign(number)


def value_at(f: RationalFunction, point: Mapping[Expr, Any]) -> Expr:
    """`f` at an exact point. Raises ZeroDivisionError where it may be undefined."""
    values = [point.get(v) for v in f.variables]
    if all(isinstance(x, Rational) for x in values) and len(f) < 20:
        top, bottom = (_small_value(p, point) for p in (f.numerator, f.denominator))
        if not bottom:
            raise ZeroDivisionError("division by zero")
        return Rational(*(top / bottom).as_integer_ratio())
    slopes = (d for v in f.variables if v not in point for d in v.atoms(sympy.Derivative))
    if any(x in point for d in slopes for x in d.variables):
        raise ZeroDivisionError("the slope of an unspecified function is no number")
    with comparable():
        rule = {v: point[v] if v in point else v.xreplace(point) for v in f.variables}
    # An atom that is not real would go unnoticed if its coefficient vanished.
    if any(not x.free_symbols and sign_of(x) is None for x in map(sympy.S, rule.values())):
        raise ZeroDivisionError("not a real number")
    bottom = f.denominator.subs(rule).to_sympy()
    if not bottom.free_symbols and not sign_of(bottom):
        raise ZeroDivisionError("division by zero")
    return f.numerator.subs(rule).to_sympy() / bottom


def _small_value(poly: RationalFunction, point: Mapping[Expr, Any]) -> Fraction:
    total, generators = Fraction(0), poly.generators
    for powers, c in poly.terms():
        term = Fraction(c)
        for v, k in zip(generators, powers, strict=True):
            if k:
                term *= Fraction(point[v].p, point[v].q) ** k
        total += term
    return total


def sign_at(f: RationalFunction | Expr, point: Mapping[Expr, Any]) -> int | None:
    """The sign of `f` at an exact point; None if it is undefined there, or cannot be settled."""
    try:
        return sign_of(value_at(rational(f), point))
    except ZeroDivisionError:
        return None


def holds_at(condition: Condition, point: Mapping[Expr, Any]) -> bool | None:
    sign = sign_at(condition.f, point)
    return None if sign is None else sign in condition.signs


Point: TypeAlias = Mapping[Symbol, Expr]


def meets(conditions: Iterable[Condition], point: Point) -> bool:
    return all(c.free_symbols <= point.keys() and holds_at(c, point) for c in conditions)
