"""Rational functions written as a person would: factored, with like terms collected."""

from fractions import Fraction
from functools import lru_cache

from sympy import Expr, Mul, Rational, S

from symepi.algebra.domain import Domain
from symepi.algebra.rational import RationalFunction, rational
from symepi.derivation import Comparison

# Beyond this many terms nobody reads a polynomial, so collecting them is not worth its time.
_MAX_COLLECTED = 80


def size(expr: Expr) -> int:
    """The number of names and numbers printed."""
    if expr.is_Pow and expr.exp.is_Integer:
        return size(expr.base)
    return sum(map(size, expr.args)) if expr.args else int(expr is not S.NegativeOne)


def factored(function: RationalFunction | Expr, domain: Domain | None = None) -> Expr:
    """A short product form. With a domain, factors are turned to be positive on it.

    >>> from sympy.abc import p, v, m
    >>> factored((v - p*v + m) / (v*m + m*m))
    (m + v*(1 - p))/(m*(m + v))
    """
    f = rational(function)
    if len(f.num) <= 1 and len(f.den) == 1:
        return f.to_sympy()
    number, factors = f.factors()
    undecided = []
    for i, (factor, power) in enumerate(factors):
        coefficients = factor.num.coeffs()
        negatives = sum(c < 0 for c in coefficients)
        if not negatives:
            continue
        direction = domain.sign(factor).direction if domain else None
        if direction is None:
            undecided += [i] if power % 2 else []
            lowest = min(factor.terms(), key=lambda term: sum(term[0]))
            turn = lowest[1] < 0 if not any(lowest[0]) else 2 * negatives > len(coefficients)
        else:
            turn = direction < 0
        if turn:
            factors[i], number = (-factor, power), number * Fraction(-1) ** power
    if number < 0 and undecided:
        i = max(undecided, key=lambda i: len(factors[i][0]))
        factors[i], number = (-factors[i][0], factors[i][1]), -number
    parts = [
        (_collected(p, domain) if 2 < len(p) <= _MAX_COLLECTED else p.to_sympy()) ** power
        for p, power in factors
    ]
    return Mul(Rational(number.numerator, number.denominator), *parts)


@lru_cache(maxsize=4096)
def _weight(p: RationalFunction) -> int:
    """The size of a polynomial once factored, with nothing collected."""
    return sum(sum(map(bool, k)) for f, _ in p.factors()[1] for k, _ in f.terms())


@lru_cache(maxsize=512)
def _collected(p: RationalFunction, domain: Domain | None) -> Expr:
    """An irreducible polynomial, split by the variable whose two parts factor best."""
    rests = [p.coefficients(x)[0] for x in p.variables]
    weight, rest = min(((_weight(r) + _weight(p - r), r) for r in rests), key=lambda pair: pair[0])
    if weight >= _weight(p):
        return p.to_sympy()
    return factored(rest, domain) + factored(p - rest, domain)


def positive_condition(f: RationalFunction, op: str = ">") -> Comparison:
    """`f > 0`, with the negative terms of a short polynomial moved to the right."""
    if not f.den.is_constant() or len(f) > 12:
        return Comparison(factored(f), op, S.Zero)
    gains = RationalFunction.from_terms(f.generators, {k: c for k, c in f.terms() if c > 0})
    left, right = factored(gains), factored(gains - f.numerator)
    if left.is_number and not right.is_number:
        return Comparison(right, op.replace(">", "<"), left)
    return Comparison(left, op, right)
