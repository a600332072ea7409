"""Signs at a point, found exactly or by rigorous ball arithmetic (Arb)."""

from collections.abc import Mapping
from fractions import Fraction
from functools import reduce
from math import floor
from operator import add, mul
from typing import Any

import sympy
from flint import arb, ctx, fmpq, fmpz_poly
from sympy import CRootOf, Expr, Rational

from symepi.algebra.conditions import Condition
from symepi.algebra.encoding import auxiliary
from symepi.algebra.rational import RationalFunction, comparable, rational

_PRECISIONS = (128, 1024, 8192)
_MAX_MULTIPLIED = 100
_FUNCTIONS = {
    sympy.exp: arb.exp,
    sympy.log: arb.log,
    sympy.sin: arb.sin,
    sympy.cos: arb.cos,
    sympy.tanh: arb.tanh,
    sympy.sinh: arb.sinh,
    sympy.cosh: arb.cosh,
    sympy.atan: arb.atan,
    sympy.Abs: abs,
}
_FOLDS = {sympy.Add: add, sympy.Mul: mul, sympy.Max: arb.max, sympy.Min: arb.min}


def ball(expr: Expr, names: Mapping[Expr, arb] | None = None) -> arb:
    """An enclosure; not finite where the number is unknown or not real."""
    if names and expr.is_Symbol:
        return names.get(expr, arb("nan"))
    if expr.is_Rational:
        return arb(fmpq(expr.p, expr.q))
    if expr is sympy.E:
        return arb(1).exp()
    if isinstance(expr, CRootOf):
        found = fmpz_poly([int(c) for c in expr.poly.all_coeffs()[::-1]]).complex_roots()
        real = sorted((z.real for z, _ in found if z.imag.is_zero()), key=arb.mid)
        return real[expr.index] if expr.index < len(real) else arb("nan")
    if expr.is_Pow:
        base = ball(expr.base, names)
        if expr.exp.is_Integer and 0 < expr.exp <= _MAX_MULTIPLIED and base.contains(0):
            return reduce(mul, [base] * int(expr.exp))  # Arb has no power of a ball round zero
        return base ** (int(expr.exp) if expr.exp.is_Integer else ball(expr.exp, names))
    if type(expr) in _FOLDS:
        return reduce(_FOLDS[type(expr)], (ball(a, names) for a in expr.args))
    if type(expr) in _FUNCTIONS:
        return _FUNCTIONS[type(expr)](ball(expr.args[0], names))
    return arb("nan")


def _vanishes(number: Expr) -> bool:
    """Whether a number that has a value is seen to be zero."""
    roots = number.atoms(CRootOf)
    if not roots:
        return number.as_numer_denom()[0].expand() == 0
    names = {root: auxiliary(f"root_{i}") for i, root in enumerate(roots)}
    rest = rational(number.xreplace(names)).numerator
    for root, x in names.items():
        minimal = rational(root.poly.as_expr().xreplace({root.poly.gen: x}))
        while rest.degree(x) >= minimal.degree(x):
            shift = rational(x) ** (rest.degree(x) - minimal.degree(x))
            lead, pivot = rest.coefficients(x)[-1], minimal.coefficients(x)[-1]
            rest = pivot * rest - lead * shift * minimal
    return rest.is_zero


def sign_of(number: Expr) -> int | None:
    """The sign of a real number, or None where that cannot be settled.

    >>> sign_of(sympy.exp(1) - Rational(27182818284590452353602875, 10**25))
    -1
    """
    if number.is_Rational:
        return (number.p > 0) - (number.p < 0)
    for bits in _PRECISIONS:
        with ctx.workprec(bits):
            near = ball(number)
            if near.is_finite() and not near.contains(0):
                return 1 if near > 0 else -1
        if near.is_finite() and _vanishes(number):
            return 0
    return None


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


def simplest_between(low: Fraction | None, high: Fraction | None) -> Fraction:
    """The rational with the smallest denominator in an open interval; None is unbounded.

    >>> simplest_between(Fraction(3, 10), Fraction(4, 10))
    Fraction(1, 3)
    """
    if low is None or low < 0:
        if high is None or high > 0:
            return Fraction(0)
        return -simplest_between(-high, None if low is None else -low)
    wholes = []
    while high is not None and floor(low) + 1 >= high:
        whole = floor(low)
        wholes.append(whole)
        low, high = 1 / (high - whole), 1 / (low - whole) if low > whole else None
    return reduce(lambda x, whole: whole + 1 / x, reversed(wholes), Fraction(floor(low) + 1))
