"""Pseudo-arclength continuation of a curve given by m equations in m + 1 unknowns."""

import logging
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from scipy.optimize import brentq

from symepi import deadline

logger = logging.getLogger(__name__)

_LONGEST_STEP = 0.012
_SHORTEST_STEP = 1e-9
_MAX_POINTS = 4000


class LostCurveError(ArithmeticError):
    """The corrector did not converge."""


@dataclass(frozen=True)
class Tracer:
    """`equations` gives the residual and its Jacobian in all coordinates, of which only those in
    `free` move. `scale` gives the units of length at a point, and `margin` is negative outside
    the region of interest."""

    equations: Callable[[np.ndarray], tuple[np.ndarray, np.ndarray]]
    free: list[int]
    scale: Callable[[np.ndarray], np.ndarray]
    margin: Callable[[np.ndarray], float]

    def _linearised(self, z: np.ndarray, scale: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        try:
            residual, jacobian = self.equations(z)
        except np.linalg.LinAlgError:
            raise LostCurveError from None
        matrix = (jacobian * scale)[:, self.free]
        if not (np.isfinite(matrix).all() and np.isfinite(residual).all()):
            raise LostCurveError
        rows = np.abs(matrix).max(axis=1, initial=1e-300)
        return residual / rows, matrix / rows[:, None]

    def tangent(self, z: np.ndarray) -> np.ndarray:
        scale, direction = self.scale(z), np.zeros(len(z))
        matrix = self._linearised(z, scale)[1]
        direction[self.free] = np.linalg.svd(np.vstack([matrix, np.zeros(len(self.free))]))[2][-1]
        return direction * scale

    def corrected(self, guess: np.ndarray, direction: np.ndarray) -> np.ndarray:
        """The point of the curve in the plane through `guess` normal to `direction`."""
        z, scale = guess.copy(), self.scale(guess)
        normal = (direction / scale)[self.free]
        last = 0.5
        for _ in range(12):
            residual, matrix = self._linearised(z, scale)
            try:
                step = np.linalg.solve(np.vstack([matrix, normal]), np.append(residual, 0))
            except np.linalg.LinAlgError:
                break
            z[self.free] -= step * scale[self.free]
            length = float(np.linalg.norm(step))
            # Steps that stop shrinking when already small are rounding in the field.
            if length < 1e-11 or last / 2 <= length < 1e-8:
                return z
            if not length < last:
                break
            last = length
        raise LostCurveError

    def between(self, a: np.ndarray, b: np.ndarray, share: float) -> np.ndarray:
        return (a, b)[int(share)] if share in (0, 1) else self.corrected(a + share * (b - a), b - a)

    def zero(self, test: Callable[[np.ndarray], float], a: np.ndarray, b: np.ndarray) -> np.ndarray:
        """Where `test` changes sign between neighbouring points, as nearly as can be reached."""
        best = min((a, b), key=lambda z: abs(test(z)))

        def value(share: float) -> float:
            nonlocal best
            z = self.between(a, b, share)
            best = min((best, z), key=lambda z: abs(test(z)))
            return test(z)

        try:
            return self.between(a, b, brentq(value, 0, 1, xtol=1e-10, disp=False))
        except (LostCurveError, ValueError):
            return best  # The curve is singular where another one crosses it.

    def follow(self, start: np.ndarray) -> tuple[np.ndarray, list[np.ndarray]]:
        """The curve through `start`, a point a row, and the ends at which it was lost."""
        try:
            direction = self.tangent(start)
        except LostCurveError:
            return start[None], [start]
        ahead, end = self._half(start, direction)
        behind, other = ([start], end) if end == "closed" else self._half(start, -direction)
        lost = [path[-1] for path, how in ((behind, other), (ahead, end)) if how == "lost"]
        return np.array(behind[:0:-1] + ahead), lost

    def _half(self, start: np.ndarray, direction: np.ndarray) -> tuple[list[np.ndarray], str]:
        path, step = [start], _LONGEST_STEP / 8
        while len(path) < _MAX_POINTS and step > _SHORTEST_STEP:
            deadline.check()
            z = path[-1]
            scale = self.scale(z)
            direction = direction / np.linalg.norm(direction / scale)
            try:
                new = self.corrected(z + step * direction, direction)
                tangent = self.tangent(new)
            except LostCurveError:
                step /= 2
                continue
            cosine = (tangent / scale) @ (direction / scale) / np.linalg.norm(tangent / scale)
            if abs(cosine) < 0.99 or np.linalg.norm((new - z) / scale) > 1.02 * step:
                step /= 2
                continue
            if self.margin(new) < 0:
                return path + [self.zero(self.margin, z, new)] * (self.margin(z) > 0), "edge"
            if len(path) > 3 and self.passes(np.array([z, new]), start):
                return [*path, start], "closed"
            path.append(new)
            direction = tangent * np.sign(cosine)
            step = min(_LONGEST_STEP, step * (1.5 if abs(cosine) > 0.998 else 1))
        logger.info("continuation stopped after %d points, at a step of %g", len(path), step)
        return path, "edge" if self.margin(path[-1]) < 1e-6 else "lost"

    def passes(self, path: np.ndarray, z: np.ndarray) -> bool:
        """Whether a point that solves the equations lies on this part of the curve."""
        scale = self.scale(z)
        if np.linalg.norm((path - z) / scale, axis=1).min() < 1e-7:
            return True
        chords, offsets = np.diff(path, axis=0) / scale, (z - path[:-1]) / scale
        squares = (chords**2).sum(axis=1) + 1e-300
        shares = (chords * offsets).sum(axis=1) / squares
        gaps = ((offsets - np.clip(shares, 0, 1)[:, None] * chords) ** 2).sum(axis=1)
        for i in np.flatnonzero(gaps < 0.01 * squares):
            try:
                on_curve = self.between(path[i], path[i + 1], shares[i])
            except LostCurveError:
                return True
            if np.linalg.norm((on_curve - z) / scale) < 1e-4 * np.sqrt(squares[i]) + 1e-8:
                return True
        return False
