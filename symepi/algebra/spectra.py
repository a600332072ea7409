"""Where the eigenvalues of a matrix lie, in terms of the signs of its entries and minors."""

from collections.abc import Iterator

from symepi.algebra.encoding import auxiliary
from symepi.algebra.hurwitz import hurwitz_determinant
from symepi.algebra.matrices import Matrix, characteristic_coefficients, diagonal_blocks, submatrix
from symepi.algebra.rational import ZERO, RationalFunction, rational

GrowthTest = tuple[list[RationalFunction], str, int, RationalFunction]

_MAX_FACTORED_TERMS = 30_000


def characteristic_factors(matrix: Matrix) -> Iterator[list[RationalFunction]]:
    """Monic factors of det(xI - A), each as its coefficients, highest power first."""
    x = auxiliary("eigenvalue")
    for block in diagonal_blocks(matrix):
        a = characteristic_coefficients(submatrix(matrix, block))
        if len(a) < 3 or sum(map(len, a)) > _MAX_FACTORED_TERMS:
            yield a
            continue
        whole = sum((c * rational(x) ** k for k, c in enumerate(reversed(a))), ZERO)
        factors = [f.coefficients(x)[::-1] for f, _ in whole.numerator.factors()[1] if f.degree(x)]
        for factor in sorted(factors, key=lambda f: (len(f), repr(f))):
            yield [c / factor[0] for c in factor]


def growth_tests(matrix: Matrix) -> Iterator[GrowthTest]:
    """Quantities of which any one, if negative, proves an eigenvalue with positive real part.

    Each comes after its factor and its name. The likeliest and cheapest are first.
    """
    factors = list(characteristic_factors(matrix))
    for a in factors:
        yield from ((a, "a", k, a[k]) for k in range(len(a) - 1, 0, -1))
    for a in factors:
        for k in range(2, len(a) - 1):
            yield a, "Delta", k, hurwitz_determinant(a, k)
