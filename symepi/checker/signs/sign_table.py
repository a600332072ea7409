"""The signs of polynomials in one variable along the whole real line, by root isolation."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import reduce
from math import floor, prod

from flint import fmpq, fmpz_poly
from sympy import Expr, Rational, sqrt

from symepi.algebra.encoding import real_root
from symepi.algebra.rational import RationalFunction
from symepi.algebra.univariate import midpoint, real_roots, univariate
from symepi.errors import TooLargeError

MAX_DEGREE = 400
_MAX_NAMED_DEGREE = 12


def _sign(poly: fmpz_poly, x: Fraction) -> int:
    value = poly(fmpq(x.numerator, x.denominator))
    return (value > 0) - (value < 0)


def _root(factor: fmpz_poly, left: Fraction, index: int) -> Expr | None:
    """The first root to the right of `left`, which has `index` real roots before it."""
    c, b, *higher = map(int, factor.coeffs())
    if not higher:
        return Rational(-c, b)
    if len(higher) > 1 or abs(b * b - 4 * higher[0] * c) > 10**30:
        return real_root([c, b, *higher], index) if len(higher) < _MAX_NAMED_DEGREE else None
    return (-b - _sign(factor, left) * sqrt(b * b - 4 * higher[0] * c)) / (2 * higher[0])


def sign_table(
    polynomials: Sequence[RationalFunction], x: Expr, *, name_roots: bool = False
) -> Iterator[tuple[Expr | None, list[int]]]:
    """A point, and the signs there, for each interval between the real roots and for each root.

    The point is None at a root, unless `name_roots` is given and its degree is low.

    >>> from sympy.abc import x
    >>> list(sign_table([RationalFunction.from_sympy(x**2 - 2)], x, name_roots=True))
    [(-2, [1]), (0, [-1]), (2, [1]), (-sqrt(2), [0]), (sqrt(2), [0])]
    """
    if sum(p.degree(x) for p in polynomials) > MAX_DEGREE:
        raise TooLargeError("root isolation at a very high degree")
    polys = [univariate(p, x) for p in polynomials]
    factors = list({str(f): f for p in polys if p != 0 for f, _ in p.factor()[1]}.values())
    roots = real_roots(prod(factors, start=fmpz_poly([1])))
    balls = [(midpoint(root), midpoint(root.rad())) for root in roots]
    lows = [None, *(middle + radius for middle, radius in balls)]
    highs = [*(middle - radius for middle, radius in balls), None]
    samples = [simplest_between(low, high) for low, high in zip(lows, highs, strict=True)]
    for s in samples:
        yield Rational(s.numerator, s.denominator), [_sign(p, s) for p in polys]
    passed: list[fmpz_poly] = []
    for left, right in zip(samples, samples[1:], strict=False):
        (factor,) = (f for f in factors if _sign(f, left) != _sign(f, right))
        signs = [0 if p.gcd(factor).degree() > 0 else _sign(p, left) for p in polys]
        yield _root(factor, left, passed.count(factor)) if name_roots else None, signs
        passed.append(factor)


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
