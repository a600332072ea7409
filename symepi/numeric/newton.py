"""Newton's method on many systems at once, one in each column."""

from collections.abc import Callable

import numpy as np

from symepi import deadline


def newton_steps(matrices: np.ndarray, residuals: np.ndarray) -> np.ndarray:
    """The solution of each linear system, or nan where it is singular or not finite."""
    stack, steps = np.moveaxis(matrices, 2, 0), np.full_like(residuals, np.nan)
    usable = np.isfinite(np.linalg.slogdet(stack).logabsdet)
    steps[:, usable] = np.linalg.solve(stack[usable], residuals.T[usable, :, None])[..., 0].T
    return steps


def roots_from(
    field: Callable[[np.ndarray], np.ndarray],
    jacobian: Callable[[np.ndarray], np.ndarray],
    z: np.ndarray,
    logarithmic: np.ndarray,
) -> np.ndarray:
    """Where the starts z converge. Rows after those of the states are parameters, and stay.

    The `logarithmic` states move on that scale, and their equations are divided by them, so that
    a face does not attract the search. A state that starts at 0 stays, and has no equation.
    """
    n, logarithmic, done = len(logarithmic), logarithmic[:, None], []
    moving = z[:n] != 0
    with np.errstate(all="ignore"):
        for _ in range(80):
            deadline.check()
            x, residual = z[:n], np.where(moving, field(z), 0)
            units = np.where(logarithmic, x, 1 + np.abs(x))
            matrix = jacobian(z)[:, :n] * units
            matrix[range(n), range(n)] -= residual * logarithmic
            matrix = np.where(moving & moving[:, None], matrix, np.eye(n)[:, :, None])
            rows = np.abs(matrix).max(axis=1)
            step = newton_steps(matrix / rows[:, None], residual / rows)
            length = np.abs(step).max(axis=0)
            step *= np.minimum(1, 2 / length)
            z = np.vstack([np.where(logarithmic, x * np.exp(-step), x - step * units), z[n:]])
            done.append(z[:, length < 1e-10])
            going = (length >= 1e-10) & (np.abs(z).max(axis=0) < 1e18)
            z, moving = z[:, going], moving[:, going]
            if not going.any():
                break
    roots = np.hstack(done)
    return np.where(np.abs(roots) < 1e-40, 0, roots)
