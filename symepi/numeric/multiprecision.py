"""Formulas and comparisons at numbers, evaluated by mpmath with many digits."""

import math
from collections.abc import Iterable, Mapping
from typing import Any

import mpmath
from sympy import Expr, Rational, Symbol

from symepi.derivation import Comparison
from symepi.errors import ModelError
from symepi.numeric.compile import compile_function

DIGITS = 50

Numbers = dict[Symbol, mpmath.mpf]


def to_mpf(number: Expr | float) -> mpmath.mpf:
    """An exact or floating-point number, at the precision in force."""
    if isinstance(number, Rational):
        return mpmath.mpf(number.p) / number.q
    return mpmath.mpf(number.evalf(mpmath.mp.dps) if isinstance(number, Expr) else number)


def _evaluated(expr: Expr, known: dict[Expr, Any]) -> Any:
    """Most formulas are evaluated once or twice, so plain arithmetic is not worth compiling."""
    if expr not in known:
        if expr.is_Rational:
            known[expr] = to_mpf(expr)
        elif expr.is_Add or expr.is_Mul:
            parts = [_evaluated(part, known) for part in expr.args]
            known[expr] = mpmath.fsum(parts) if expr.is_Add else math.prod(parts)
        elif expr.is_Pow and expr.exp.is_Integer:
            known[expr] = _evaluated(expr.base, known) ** int(expr.exp)
        else:
            names = sorted(expr.free_symbols, key=str)
            function = compile_function(expr, [names], backend="mpmath")
            known[expr] = mpmath.mpmathify(function([known[name] for name in names]))
    return known[expr]


def precise_values(
    expressions: list[Expr], values: Mapping[Symbol, Expr | float]
) -> list[mpmath.mpf] | None:
    """The formulas at the precision in force; None if a value is missing, or one is not real."""
    names = sorted(set().union(*(e.free_symbols for e in expressions)), key=str)
    if not values.keys() >= set(names):
        return None
    try:
        known = {name: to_mpf(values[name]) for name in names}
        found = [_evaluated(e, known) for e in expressions]
    except (ArithmeticError, ModelError, TypeError, ValueError):
        # mpmath raises TypeError where a complex number is compared, or taken for a real one.
        return None
    return found if all(isinstance(v, mpmath.mpf) and mpmath.isfinite(v) for v in found) else None


def real_values(expressions: Iterable[Expr], at: Numbers) -> list[mpmath.mpf]:
    """As `precise_values`, but raises ArithmeticError in place of returning None."""
    if (found := precise_values(list(expressions), at)) is None:
        raise ArithmeticError("no real value")
    return found


def extended(at: Numbers, formulas: Mapping[Symbol, Expr]) -> Numbers:
    """`at`, with the value there of each named formula."""
    return at | dict(zip(formulas, real_values(formulas.values(), at), strict=True))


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


def broken(
    comparisons: Iterable[Comparison], values: Mapping[Symbol, Expr | float]
) -> list[Comparison]:
    """The comparisons that have a value, and fail."""
    return [c for c in comparisons if holds(c, values) is False]
