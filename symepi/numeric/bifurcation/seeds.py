"""Equilibria of any field by Newton's method from many starts. It may miss some."""

import numpy as np

from symepi import deadline
from symepi.numeric.bifurcation.family import Family

_STARTS = 120


def searched_equilibria(family: Family, parameters: np.ndarray) -> list[np.ndarray]:
    """Feasible equilibria at each row of `parameters`, on each invariant face in turn."""
    random = np.random.default_rng(0)
    n = family.size
    found: list[np.ndarray] = []
    for face in family.faces:
        free = [i for i in range(n) if i not in face]
        count = _STARTS * len(parameters)
        typical = np.where(random.random(count) < 0.5, family.population, 1.0)
        x = typical * 10 ** (random.normal(0, 1.5, count) + random.uniform(-2.5, 0.5, (n, count)))
        x[~family.nonnegative] *= random.choice([-1, 1], (n, count))[~family.nonnegative]
        x[list(face)] = 0
        z = np.vstack([x, np.repeat(parameters, _STARTS, axis=0).T])
        for point in (_converged(family, z, free) if free else z).T:
            size = np.abs(point) + 1e-9 * np.abs(point[:n]).max() + 1e-12
            known = any(np.all(np.abs(point - other) <= 1e-6 * size) for other in found[::-1])
            if not known and family.margin(point) >= -1e-12:
                found.append(point)
    return found


def _converged(family: Family, z: np.ndarray, free: list[int]) -> np.ndarray:
    """The columns of z that converge. Nonnegative states move on a logarithmic scale, and their
    equations are divided by them, so that a face does not attract the search."""
    logarithmic = family.nonnegative[free][:, None]
    diagonal = np.arange(len(free))
    done = []
    with np.errstate(all="ignore"):
        for _ in range(80):
            deadline.check()
            x, residual = z[free], family.fields(z)[free]
            units = np.where(logarithmic, x, 1 + np.abs(x))
            matrix = family.jacobians(z)[np.ix_(free, free)] * units
            matrix[diagonal, diagonal] -= residual * logarithmic
            rows = np.abs(matrix).max(axis=1)
            matrix, residual = (matrix / rows[:, None]).transpose(2, 0, 1), (residual / rows).T
            usable = np.abs(np.nan_to_num(np.linalg.det(matrix))) > 1e-200
            step = np.linalg.solve(matrix[usable], residual[usable, :, None])[..., 0].T
            z, x, units = z[:, usable], x[:, usable], units[:, usable]
            length = np.abs(step).max(axis=0)
            step *= np.minimum(1, 2 / length)
            z[free] = np.where(logarithmic, x * np.exp(-step), x - step * units)
            done.append(z[:, length < 1e-10])
            z = z[:, (length >= 1e-10) & (np.abs(z).max(axis=0) < 1e18)]
            if not z.size:
                break
    points = np.hstack(done)
    points[:, :][np.abs(points) < 1e-40] = 0
    return points
