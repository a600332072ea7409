"""Irrational numbers in rigorous ball arithmetic (Arb)."""

from collections.abc import Mapping
from functools import reduce
from operator import add, mul

import sympy
from flint import arb, ctx, fmpq, fmpz_poly
from sympy import CRootOf, Expr

from symepi.algebra.encoding import auxiliary
from symepi.algebra.rational import rational
from symepi.algebra.univariate import pseudo_remainder, real_roots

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
        real = real_roots(fmpz_poly([int(c) for c in expr.poly.all_coeffs()[::-1]]))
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
        rest = pseudo_remainder(rest, minimal, x)
    return rest.is_zero


def enclosed_sign(number: Expr) -> int | None:
    """None where no precision settles it."""
    for bits in _PRECISIONS:
        with ctx.workprec(bits):
            near = ball(number)
            if near.is_finite() and not near.contains(0):
                return 1 if near > 0 else -1
        if near.is_finite() and _vanishes(number):
            return 0
    return None
