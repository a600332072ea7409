"""Polynomials in one variable: certified real roots, and division."""

from fractions import Fraction

from flint import arb, fmpz_poly
from sympy import Expr, Symbol

from symepi import deadline
from symepi.algebra.rational import RationalFunction, rational


def real_roots(polynomial: fmpz_poly) -> list[arb]:
    """Disjoint enclosures of the real roots, in increasing order, at FLINT's working precision."""
    # FLINT's balls are disjoint, and a root is real exactly when its imaginary part is zero.
    roots = [z.real for z, _ in polynomial.complex_roots() if z.imag.is_zero()]
    return sorted(roots, key=arb.mid)


def pseudo_remainder(f: RationalFunction, divisor: RationalFunction, x: Symbol) -> RationalFunction:
    """The remainder of one polynomial by another in x, up to factors of the leading coefficient."""
    degree, leading = divisor.degree(x), divisor.coefficients(x)[-1]
    while (excess := f.degree(x) - degree) >= 0:
        deadline.check()
        top = f.coefficients(x)[-1]
        common = top.gcd(leading)
        f = f * (leading / common) - (top / common) * rational(x) ** excess * divisor
    return f


def univariate(f: RationalFunction, x: Expr) -> fmpz_poly:
    """The numerator, which must hold no other variable."""
    return fmpz_poly([int(c.as_fraction()) for c in f.coefficients(x)])


def midpoint(ball: arb) -> Fraction:
    mantissa, exponent = ball.mid().man_exp()
    return int(mantissa) * Fraction(2) ** int(exponent)
