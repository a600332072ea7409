"""Formulas at numbers."""

import math
from collections.abc import Mapping

import mpmath
from sympy import Expr, Rational, Symbol

from symepi.derivation import Comparison
from symepi.errors import ModelError
from symepi.numeric.compile import compile_function

DIGITS = 50


def to_mpf(number: Expr | float) -> mpmath.mpf:
    """An exact or floating-point number, at the precision in force."""
    if isinstance(number, Rational):
        return mpmath.mpf(number.p) / number.q
    return mpmath.mpf(number.evalf(mpmath.mp.dps) if isinstance(number, Expr) else number)


def precise_values(
    expressions: list[Expr], values: Mapping[Symbol, Expr | float]
) -> list[mpmath.mpf] | None:
    """The formulas at the precision in force; None if a value is missing, or one is not real."""
    names = sorted(set().union(*(e.free_symbols for e in expressions)), key=str)
    if not values.keys() >= set(names):
        return None
    try:
        function = compile_function(expressions, [names], backend="mpmath")
        found = [mpmath.mpmathify(v) for v in function([to_mpf(values[name]) for name in names])]
    except (ArithmeticError, ModelError, TypeError, ValueError):
        return None
    return found if all(isinstance(v, mpmath.mpf) and mpmath.isfinite(v) for v in found) else None


def value_of(expr: Expr | None, values: Mapping[Symbol, Expr | float]) -> float | None:
    """A formula as a float, computed with enough digits that cancellation does no harm."""
    with mpmath.workdps(DIGITS):
        found = None if expr is None else precise_values([expr], values)
        return float(found[0]) if found and math.isfinite(found[0]) else None


def holds(comparison: Comparison, values: Mapping[Symbol, Expr | float]) -> bool | None:
    """Whether a comparison holds at the values, or None where it cannot be evaluated."""
    with mpmath.workdps(DIGITS):
        sides = precise_values([comparison.left, comparison.right], values)
        if sides is None:
            return None
        left, right = sides
        if abs(left - right) <= abs(left) * mpmath.mpf(10) ** (10 - DIGITS):
            return comparison.op in ("==", "<=", ">=")
        return comparison.op in (("<", "<=", "!=") if left < right else (">", ">=", "!="))
