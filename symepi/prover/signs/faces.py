"""The search for an unstable matrix in a family, on the faces of its orthant.

A numerical climb is drawn to the limits in which an oscillation is undamped yet never grows. So
as many coordinates as possible are set to zero first. On such a face the Hurwitz determinants are
short enough to expand, and their negative terms show the way.
"""

import random
from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import islice

from sympy import Expr, Rational, Symbol

from symepi import deadline
from symepi.algebra.conditions import negative, positive
from symepi.algebra.matrices import Matrix, characteristic_coefficients
from symepi.algebra.numbers import sign_at
from symepi.algebra.signs import ANY
from symepi.algebra.spectra import growth_tests
from symepi.checker.signs.cells import Cell
from symepi.errors import TooLargeError
from symepi.prover.signs.witness import Point, points

_ORDERS = 10
_MAX_TERMS = 200_000


def _at(matrix: Matrix, values: Point) -> Matrix:
    deadline.check()
    return [[a.subs(values) for a in row] for row in matrix]


def _face(matrix: Matrix, order: Sequence[Symbol], generic: Point) -> frozenset[Symbol]:
    """Coordinates that can vanish together, and leave at most one eigenvalue at zero.

    That one is allowed since a total is often conserved in the limit.
    """
    vanishing: dict[Symbol, Expr] = {}
    for x in order:
        with suppress(ZeroDivisionError):
            trial = vanishing | {x: Rational(0)}
            if not any(
                c.is_zero for c in characteristic_coefficients(_at(matrix, generic | trial))[:-1]
            ):
                vanishing = trial
    return frozenset(vanishing)


def _grows(matrix: Matrix, point: Point) -> bool:
    return any(sign_at(test[-1], {}) == -1 for test in growth_tests(_at(matrix, point)))


def _lifted(matrix: Matrix, base: Point, vanishing: frozenset[Symbol]) -> Point | None:
    """A point near the face, and no nearer than it must be."""
    sizes = [Rational(1, 10**digits) for digits in (0, 1, 2, 3, 4, 5, 6, 9, 12, 18, 30)]
    trials = (base | dict.fromkeys(vanishing, size) for size in sizes)
    return next((point for point in trials if _grows(matrix, point)), None)


def unstable_points(chart: Cell, matrix: Matrix) -> Iterator[Point]:
    """Positive coordinates at which the matrix has a growing mode. Facts are ignored."""
    variables = sorted({x for row in matrix for a in row for x in a.variables}, key=str)
    if not all(isinstance(x, Symbol) and -1 not in chart.signs.get(x, ANY) for x in variables):
        return
    ones = dict.fromkeys([*variables, *chart.signs], Rational(1))
    chance = random.Random(0)
    generic = {x: Rational(chance.randint(2, 999)) for x in variables}
    orders = (chance.sample(variables, len(variables)) for _ in range(_ORDERS))
    faces = dict.fromkeys(_face(matrix, order, generic) for order in orders)
    for vanishing in sorted(faces, key=len, reverse=True):
        with suppress(TooLargeError, ZeroDivisionError):
            for *_, test in growth_tests(_at(matrix, dict.fromkeys(vanishing, Rational(0)))):
                if len(test) > _MAX_TERMS:
                    break
                if chart.coefficient_sign(test.numerator) == ANY:
                    wanted = [*map(positive, test.variables), negative(test)]
                    for inner in islice(points(wanted), 1):
                        if point := _lifted(matrix, ones | inner, vanishing):
                            yield point
