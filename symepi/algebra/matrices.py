"""Matrices of rational functions, as lists of rows: blocks, determinants, linear systems."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from typing import TypeAlias, TypeVar

from sympy import Symbol
from sympy.utilities.iterables import strongly_connected_components

from symepi import deadline
from symepi.algebra.rational import ONE, ZERO, RationalFunction, unify

Matrix: TypeAlias = Sequence[Sequence[RationalFunction]]
Vertex = TypeVar("Vertex", bound=Hashable)


def components(depends_on: Mapping[Vertex, Iterable[Vertex]]) -> list[list[Vertex]]:
    """Strongly connected components, each after those that it depends on."""
    rank = {v: i for i, v in enumerate(depends_on)}
    edges = [(v, w) for v in rank for w in sorted(depends_on[v], key=rank.__getitem__)]
    found = strongly_connected_components((list(rank), edges))
    return [sorted(block, key=rank.__getitem__) for block in found]


def reachable(start: Iterable[Vertex], edges: Mapping[Vertex, Iterable[Vertex]]) -> set[Vertex]:
    """`start`, and every vertex that a path leads to from it."""
    seen = set(start)
    stack = list(seen)
    while stack:
        fresh = set(edges.get(stack.pop(), ())) - seen
        seen |= fresh
        stack.extend(fresh)
    return seen


def diagonal_blocks(matrix: Matrix) -> list[list[int]]:
    """The index sets of the diagonal blocks of the finest block-triangular form."""
    return components(
        {i: [j for j, a in enumerate(row) if not a.is_zero] for i, row in enumerate(matrix)}
    )


def submatrix(matrix: Matrix, indices: Sequence[int]) -> list[list[RationalFunction]]:
    return [[matrix[i][j] for j in indices] for i in indices]


def jacobian(
    field: Iterable[RationalFunction], states: Sequence[Symbol]
) -> list[list[RationalFunction]]:
    return [[f.diff(x) for x in states] for f in field]


def dot(row: Iterable[RationalFunction], column: Iterable[RationalFunction]) -> RationalFunction:
    pairs = zip(row, column, strict=False)
    return sum((a * b for a, b in pairs if not (a.is_zero or b.is_zero)), ZERO)


def characteristic_coefficients(matrix: Matrix) -> list[RationalFunction]:
    """`[1, a1, ..., an]` with det(xI - A) = x^n + a1 x^(n-1) + ... + an.

    Berkowitz's method (Inf. Process. Lett. 18, 1984), which never divides.
    """
    n = len(matrix)
    flat = unify(*(a for row in matrix for a in row))
    rows = [flat[i * n : (i + 1) * n] for i in range(n)]
    coefficients = [ONE]
    for k in range(n):
        deadline.check()
        column = [rows[i][k] for i in range(k)]
        toeplitz = [ONE, -rows[k][k]]
        for power in range(k):
            if power:
                column = [dot(rows[i], column) for i in range(k)]
            toeplitz.append(-dot(rows[k], column))
        coefficients = [dot(toeplitz[i::-1], coefficients) for i in range(k + 2)]
    return coefficients


def determinant(matrix: Matrix) -> RationalFunction:
    """By expansion in minors, which suits small sparse polynomial matrices."""
    result = ONE
    for block in diagonal_blocks(matrix):
        minors = {0: ONE}  # keyed by the bit set of the columns used so far
        for row in submatrix(matrix, block):
            larger: dict[int, RationalFunction] = {}
            for used, minor in minors.items():
                deadline.check()
                for j, entry in enumerate(row):
                    if not (used >> j & 1 or entry.is_zero or minor.is_zero):
                        term = -entry * minor if (used >> j).bit_count() % 2 else entry * minor
                        larger[used | 1 << j] = larger.get(used | 1 << j, ZERO) + term
            minors = larger
        result *= next(iter(minors.values()), ZERO)
    return result


def row_reduce(matrix: Matrix) -> tuple[list[list[RationalFunction]], list[int]]:
    """The reduced row echelon form for generic values of the variables, and its pivot columns."""
    rows = [list(row) for row in matrix]
    pivots: list[int] = []
    for j in range(len(rows[0]) if rows else 0):
        deadline.check()
        k = len(pivots)
        usable = [i for i in range(k, len(rows)) if not rows[i][j].is_zero]
        if not usable:
            continue
        best = min(usable, key=lambda i: sum(map(len, rows[i])))
        rows[k], rows[best] = rows[best], rows[k]
        pivot = rows[k][j]
        rows[k] = [a if a.is_zero else a / pivot for a in rows[k]]
        for i, row in enumerate(rows):
            if i != k and not row[j].is_zero:
                pairs = zip(row, rows[k], strict=True)
                rows[i] = [a if b.is_zero else a - row[j] * b for a, b in pairs]
        pivots.append(j)
    return rows[: len(pivots)], pivots


def solve(matrix: Matrix, right: Matrix) -> list[list[RationalFunction]]:
    """X with `matrix` X = `right`. Raises ZeroDivisionError if `matrix` is singular."""
    n = len(matrix)
    rows, pivots = row_reduce([[*a, *b] for a, b in zip(matrix, right, strict=True)])
    if pivots != list(range(n)):
        raise ZeroDivisionError("singular matrix")
    return [row[n:] for row in rows]


def inverse(matrix: Matrix) -> list[list[RationalFunction]]:
    n = len(matrix)
    return solve(matrix, [[ONE if i == j else ZERO for j in range(n)] for i in range(n)])


def null_space(matrix: Matrix) -> list[list[RationalFunction]]:
    """A basis of the kernel, for generic values of the variables."""
    rows, pivots = row_reduce(matrix)
    basis = []
    for free in range(len(matrix[0])):
        if free not in pivots:
            vector = [ONE if j == free else ZERO for j in range(len(matrix[0]))]
            for row, j in zip(rows, pivots, strict=True):
                vector[j] = -row[free]
            basis.append(vector)
    return basis
