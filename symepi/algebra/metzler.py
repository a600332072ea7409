"""Metzler matrices: those with no negative entry off the diagonal."""

from symepi.algebra.conditions import Condition, nonnegative, positive
from symepi.algebra.matrices import Matrix, determinant, diagonal_blocks, submatrix


def off_diagonal(matrix: Matrix) -> list[Condition]:
    """What makes it a Metzler matrix."""
    entries = (a for i, row in enumerate(matrix) for j, a in enumerate(row) if i != j)
    return [nonnegative(a) for a in entries if not a.is_zero]


def leading_minors(matrix: Matrix) -> list[Condition]:
    """What makes a Metzler matrix stable (Berman and Plemmons, 1994, theorem 6.2.3)."""
    return [
        positive(determinant(submatrix(matrix, block[:k])) * (-1) ** k)
        for block in diagonal_blocks(matrix)
        for k in range(1, len(block) + 1)
    ]
