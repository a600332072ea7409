"""Sets of signs with their arithmetic, and the signs that a polynomial's coefficients show."""

from collections.abc import Callable, Mapping, Set
from functools import cache

from sympy import Expr

from symepi.algebra.rational import RationalFunction


class Signs(frozenset[int]):
    """Those of -1, 0 and 1 that the sign of a quantity may be.

    >>> POSITIVE + NONPOSITIVE**2 == POSITIVE
    True
    >>> NONNEGATIVE.direction, NONNEGATIVE.strict
    (1, False)
    """

    @property
    def direction(self) -> int | None:
        """1 if it is never negative, -1 if never positive, 0 if both, and None if neither."""
        return None if self >= NONZERO else sum(self)

    @property
    def strict(self) -> bool:
        """Whether it is positive throughout, or negative throughout."""
        return self in (POSITIVE, NEGATIVE)

    @property
    def text(self) -> str:
        """One of + - 0 where the sign is fixed, and ? otherwise."""
        return {POSITIVE: "+", NEGATIVE: "-", NULL: "0"}.get(self, "?")

    def __mul__(self, other: frozenset[int]) -> "Signs":
        return _product(self, other)

    def __add__(self, other: "Signs") -> "Signs":
        return Signs(u for s in self for t in other for u in (ANY if s * t < 0 else [s or t]))

    def __pow__(self, k: int) -> "Signs":
        return self if k % 2 else Signs(s * s for s in self)

    def __and__(self, other: Set[object]) -> "Signs":
        return Signs(self.intersection(other))

    def __or__(self, other: Set[int]) -> "Signs":  # type: ignore[override]
        return Signs(self.union(other))

    def __sub__(self, other: Set[object]) -> "Signs":
        return Signs(self.difference(other))


POSITIVE, NEGATIVE, NULL = Signs({1}), Signs({-1}), Signs({0})
NONNEGATIVE, NONPOSITIVE, NONZERO = POSITIVE | NULL, NEGATIVE | NULL, POSITIVE | NEGATIVE
ANY = NONZERO | NULL

SignsOf = Callable[[Expr], Signs]


@cache
def _product(a: frozenset[int], b: frozenset[int]) -> Signs:
    return Signs(s * t for s in a for t in b)


def coefficient_sign(poly: RationalFunction, signs: Mapping[Expr, Signs]) -> Signs:
    """The signs that a polynomial can take, to judge by its coefficients and its variables."""
    coefficients = poly.num.coeffs()
    if not coefficients:
        return NULL
    if min(coefficients) < 0 < max(coefficients):
        return ANY
    vanishing = {}
    for i, (x, degree) in enumerate(zip(poly.generators, poly.num.degrees(), strict=True)):
        if degree > 0 and (known := signs.get(x, ANY)) != POSITIVE:
            if -1 in known and any(powers[i] % 2 for powers in poly.num.monoms()):
                return ANY
            if 0 in known:
                vanishing[i] = 0
    sign = POSITIVE if coefficients[0] > 0 else NEGATIVE
    return sign | NULL if vanishing and poly.num.subs(vanishing).is_zero() else sign


def is_negated(term: Expr) -> bool:
    """Whether a term is printed with a leading minus."""
    number = term.as_coeff_Mul()[0]
    return bool(number.is_Rational and number.p < 0 or number.is_Float and number < 0)


def above_zero(strict: bool) -> Signs:
    return POSITIVE if strict else NONNEGATIVE


def plain_sign(p: RationalFunction, signs: Mapping[Expr, Signs]) -> Signs:
    """The same, but a variable with no sign may not be real, so even its square says nothing."""
    return coefficient_sign(p, signs) if all(x in signs for x in p.variables) else ANY
