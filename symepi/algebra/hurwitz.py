"""The Routh-Hurwitz criterion, after Gantmacher, The Theory of Matrices, vol. 2, chapter XV.

A polynomial is its list of coefficients `[a0, a1, ..., an]`, highest power first, with a0 > 0.
"""

from collections.abc import Iterator, Sequence
from typing import TypeVar

from symepi.algebra.matrices import determinant, submatrix
from symepi.algebra.rational import ZERO, RationalFunction

Entry = TypeVar("Entry")


def hurwitz_matrix(coefficients: Sequence[Entry], zero: Entry) -> list[list[Entry]]:
    """
    >>> hurwitz_matrix([1, 2, 3, 4], 0)
    [[2, 4, 0], [1, 3, 0], [0, 2, 4]]
    """
    n = len(coefficients) - 1
    return [
        [coefficients[k] if 0 <= (k := 2 * j - i + 1) <= n else zero for j in range(n)]
        for i in range(n)
    ]


def hurwitz_determinant(coefficients: Sequence[RationalFunction], order: int) -> RationalFunction:
    """The leading principal minor of this order of the Hurwitz matrix."""
    return determinant(submatrix(hurwitz_matrix(coefficients, ZERO), range(order)))


def lienard_chipart_orders(degree: int) -> list[int]:
    """The determinants that must be positive, given that every coefficient is.

    >>> lienard_chipart_orders(5)
    [2, 4]
    """
    return sorted(range(degree - 1, 1, -2))


def hurwitz_quantities(
    a: Sequence[RationalFunction],
) -> Iterator[tuple[str, int, RationalFunction]]:
    """The coefficients ("a", k, a_k), then the determinants ("Delta", k, D_k) that are needed.

    All are positive exactly when every root has negative real part.
    """
    yield from (("a", k, a[k]) for k in range(1, len(a)))
    for k in lienard_chipart_orders(len(a) - 1):
        yield "Delta", k, hurwitz_determinant(a, k)
