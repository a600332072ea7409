"""Equilibria of any field by Newton's method from many starts. It may miss some."""

import numpy as np

from symepi.numeric.bifurcation.family import Family
from symepi.numeric.newton import roots_from

_STARTS = 120


def searched_equilibria(family: Family, parameters: np.ndarray) -> list[np.ndarray]:
    """Feasible equilibria at each row of `parameters`, on each invariant face in turn."""
    random = np.random.default_rng(0)
    n = family.size
    found: list[np.ndarray] = []
    for face in family.faces:
        count = _STARTS * len(parameters)
        typical = np.where(random.random(count) < 0.5, family.population, 1.0)
        x = typical * 10 ** (random.normal(0, 1.5, count) + random.uniform(-2.5, 0.5, (n, count)))
        x[~family.nonnegative] *= random.choice([-1, 1], (n, count))[~family.nonnegative]
        x[list(face)] = 0
        z = np.vstack([x, np.repeat(parameters, _STARTS, axis=0).T])
        for point in roots_from(family.fields, family.jacobians, z, family.nonnegative).T:
            size = np.abs(point) + 1e-9 * np.abs(point[:n]).max() + 1e-12
            known = any(np.all(np.abs(point - other) <= 1e-6 * size) for other in found[::-1])
            if not known and family.margin(point) >= -1e-12:
                found.append(point)
    return found
