"""The spectral radius of F V^-1 as a function in formulas, for when it has no closed form."""

import math
from typing import Any

import numpy as np
import sympy

_NUMBERS_AT_ONCE = 2_000_000


class SpectralRadius(sympy.Function):
    """Its arguments are the entries of F, then those of V, row by row."""


def spectral_radius(*entries: Any) -> Any:
    """The value of `SpectralRadius`, for numbers or arrays; nan where V is singular."""
    size, arrays = math.isqrt(len(entries) // 2), np.broadcast_arrays(*entries)
    found = np.full(arrays[0].size, np.nan)
    stride = max(_NUMBERS_AT_ONCE // len(entries), 1)
    for first in range(0, len(found), stride):
        block = np.array([array.flat[first : first + stride] for array in arrays], dtype=float)
        F, V = block.T.reshape(-1, 2, size, size).swapaxes(0, 1)
        with np.errstate(invalid="ignore"):
            sound = np.isfinite(block).all(axis=0) & (np.linalg.slogdet(V).sign != 0)
        # F V^-1 has the nonzero eigenvalues of its part on the states where infections begin.
        rows = np.flatnonzero(F[sound].any(axis=(0, 2)))
        small = F[sound][:, rows] @ np.linalg.inv(V[sound])[:, :, rows]
        radii = np.abs(np.linalg.eigvals(small)).max(axis=1, initial=0)
        found[first : first + stride][sound] = radii
    return found.reshape(arrays[0].shape)[()]
