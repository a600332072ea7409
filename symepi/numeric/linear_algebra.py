"""Linear algebra at high precision, by FLINT, on NumPy arrays of mpmath numbers."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any

import flint
import mpmath
import numpy as np

BITS = 400
# What evaluating a formula at a singular point, or solving a singular system, may raise.
UNDEFINED = (ZeroDivisionError, ValueError)


@contextmanager
def high_precision() -> Iterator[None]:
    with mpmath.workprec(BITS), flint.ctx.workprec(BITS):
        yield


def lifted(values: Any) -> np.ndarray:
    return np.array([mpmath.mpf(v) for v in values], dtype=object)


def _to_flint(matrix: np.ndarray) -> flint.acb_mat:
    return flint.acb_mat([[flint.acb(mpmath.mpmathify(a)) for a in row] for row in matrix])


def _from_flint(z: flint.acb) -> Any:
    real, imaginary = mpmath.mpf(z.real.mid()), mpmath.mpf(z.imag.mid())
    if not (z.is_finite() and mpmath.isfinite(real)):
        raise ZeroDivisionError("singular matrix")
    return mpmath.mpc(real, imaginary) if imaginary else real


def solve(matrix: np.ndarray, right: Sequence[Any] | np.ndarray) -> np.ndarray:
    found = _to_flint(matrix).solve(_to_flint(np.array([right]).T), algorithm="approx")
    return np.array([_from_flint(z) for z in found.entries()], dtype=object)


def eigenvalues(matrix: np.ndarray) -> list[Any]:
    return [_from_flint(z) for z in _to_flint(matrix).eig(algorithm="approx")]


def solve_singular(matrix: np.ndarray, right: np.ndarray | None = None) -> np.ndarray:
    """A solution for a matrix of corank one; a null vector if there is no right side."""
    n = len(matrix)
    column, row = np.random.default_rng(0).uniform(1, 2, (2, n))
    bordered = np.block([[matrix, column[:, None]], [row, 0]])
    return solve(bordered, [0] * n + [1] if right is None else [*right, 0])[:n]


def null_vectors(matrix: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """p and q with p A = 0 = A q, |q| = 1 and p q = 1, for a simple zero eigenvalue."""
    p, q = solve_singular(matrix.T), solve_singular(matrix)
    q = q / mpmath.norm(q)
    return p / (p @ q), q
