"""What the signs of an equilibrium polynomial's coefficients say of its positive roots."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise, product

from sympy import Expr, S, Symbol

from symepi import deadline
from symepi.algebra.domain import Domain
from symepi.algebra.rational import RationalFunction
from symepi.analysis.in_terms_of_r0 import MAX_TERMS, Threshold, in_terms_of, is_affordable
from symepi.derivation import Comparison

Trade = dict[Symbol, RationalFunction]


@dataclass(frozen=True)
class RootCount:
    """Descartes's rule where `condition` holds (always, if None).

    `signs` are those of the coefficients, highest power first: "+", "-", "0" or "?". `counts` are
    the numbers of positive roots that they allow.
    """

    condition: Comparison | None
    signs: tuple[str, ...]
    counts: tuple[int, ...]


@dataclass(frozen=True)
class EquilibriumPolynomial:
    """The polynomial whose positive roots give the equilibria, highest power first.

    A coefficient too long to print is None; `lengths` has the number of terms of each.
    """

    variable: Symbol
    coefficients: tuple[Expr | None, ...]
    lengths: tuple[int, ...]
    root_counts: tuple[RootCount, ...]


def equilibrium_polynomial(
    equation: RationalFunction,
    x: Symbol,
    name: Symbol,
    numbers: Sequence[Threshold],
    domain: Domain,
) -> EquilibriumPolynomial:
    """`equation` as a polynomial in x, which is printed as `name`."""
    coefficients = equation.coefficients(x)[::-1]
    leading = domain.sign(coefficients[0]).direction
    if leading == -1 or (leading is None and coefficients[0].num.leading_coefficient() < 0):
        coefficients = [-c for c in coefficients]
    regimes: list[tuple[Comparison | None, Domain, list[Trade]]] = [(None, domain, [])]
    for number in numbers:
        base = domain.with_(Comparison(number.name, ">", S.Zero))
        # The traded parameter must be defined for every value of the reproduction number.
        trades = [
            t for t in number.trades() if all(base.sign(v.denominator).strict for v in t.values())
        ]
        if trades and not coefficients[-1].gcd(number.value - 1).is_constant:
            sides = [Comparison(number.name, op, S.One) for op in "><"]
            regimes = [(side, base.with_(side), trades) for side in sides]
    counts = []
    for condition, region, trades in regimes:
        signs = tuple(_sign_text(c, region, trades) for c in coefficients)
        counts.append(RootCount(condition, signs, descartes_counts(signs)))
    return EquilibriumPolynomial(
        variable=name,
        coefficients=tuple(
            in_terms_of(c, numbers, domain) if len(c) <= MAX_TERMS else None for c in coefficients
        ),
        lengths=tuple(map(len, coefficients)),
        root_counts=tuple(counts),
    )


def _sign_text(f: RationalFunction, domain: Domain, trades: Sequence[Trade]) -> str:
    weak = "?"
    for trade in ({}, *(t for t in trades if is_affordable(f, t))):
        deadline.check()
        sign = domain.sign(f.subs(trade))
        if sign.text != "?":
            return sign.text
        if sign.direction:
            weak = "+0" if sign.direction == 1 else "-0"
    return weak


def descartes_counts(signs: Sequence[str]) -> tuple[int, ...]:
    """The numbers of positive roots, with multiplicity, that these signs allow.

    >>> descartes_counts(["+", "?", "-"]), descartes_counts(["+", "?", "+"])
    ((1,), (0, 2))
    """
    if signs.count("?") > 6:
        return tuple(range(len(signs)))
    allowed: set[int] = set()
    for choice in product(*("+-0" if sign == "?" else sign for sign in signs)):
        changes = sum(a != b for a, b in pairwise(s for s in choice if s != "0"))
        allowed.update(range(changes, -1, -2))
    return tuple(sorted(allowed))
