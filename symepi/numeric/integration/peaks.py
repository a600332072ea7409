"""The greatest value of a solution over time, which the times of output alone may miss."""

from dataclasses import dataclass
from typing import Any

import numpy as np

_FEWEST_TIMES = 201
_RATIO = 1.06
# A peak counts as resolved if its neighbours lie within this share of it.
_FLAT = 0.15


def _parabola(left: Any, right: Any, before: Any, after: Any) -> tuple[Any, Any]:
    """a and b of the a t^2 + b t that has the values `before` at `left` and `after` at `right`."""
    bend = (after / right - before / left) / (right - left)
    return bend, before / left - bend * left


@dataclass(frozen=True)
class PeakGrid:
    """`times` holds the times of output, at the places `asked`, and more of them between.

    An outbreak that grows from a small seed is about as narrow as it is early, so the early times
    are spaced geometrically.
    """

    times: np.ndarray
    asked: np.ndarray

    @staticmethod
    def around(asked: np.ndarray) -> "PeakGrid":
        step = asked[-1] / max(len(asked) - 1, _FEWEST_TIMES - 1)
        turn = step / (_RATIO - 1)
        early = turn * _RATIO ** -np.arange(100.0, 0, -1)
        extra = np.concatenate([early, np.arange(turn, asked[-1], step)])
        after = np.searchsorted(asked, extra).clip(1, len(asked) - 1)
        gap = np.minimum(np.abs(extra - asked[after - 1]), np.abs(asked[after] - extra))
        spacing = np.minimum(extra * (_RATIO - 1), step)
        times = np.union1d(asked, extra[gap > 0.51 * spacing])
        return PeakGrid(times, np.searchsorted(times, asked))

    def peaks(self, values: np.ndarray, *, is_smooth: bool) -> tuple[np.ndarray, np.ndarray]:
        """The peaks along the last axis, and which are too sharp for the grid.

        A smooth and resolved one is refined by a parabola.

        >>> grid = PeakGrid.around(np.array([0, 500, 1000.0]))
        >>> top, is_sharp = grid.peaks(grid.times * np.exp(1 - grid.times), is_smooth=True)
        >>> round(float(top), 4), bool(is_sharp)
        (1.0, False)
        """
        place = np.fmax(values, -np.inf).argmax(axis=-1)
        near = np.stack([place - 1, place, place + 1], axis=-1).clip(0, len(self.times) - 1)
        before, top, after = np.moveaxis(np.take_along_axis(values, near, -1), -1, 0)
        left, middle, right = np.moveaxis(self.times[near], -1, 0)
        is_inner = (left < middle) & (middle < right)
        is_sharp = is_inner & (top - np.fmin(before, after) > _FLAT * np.abs(top))
        with np.errstate(all="ignore"):
            bend, slope = _parabola(left - middle, right - middle, before - top, after - top)
            refined = top - slope**2 / (4 * bend)
            return np.where(is_inner & ~is_sharp & (bend < 0) & is_smooth, refined, top), is_sharp


def peak_of(times: np.ndarray, values: np.ndarray, jumps: list[float]) -> tuple[float, float]:
    """The greatest value, refined by a parabola where it lies between smooth neighbours."""
    if np.isnan(values).all():
        return np.nan, np.nan
    i = int(np.nanargmax(values))
    if 0 < i < len(times) - 1 and not any(times[i - 1] <= jump <= times[i + 1] for jump in jumps):
        (left, right), (a, b) = times[[i - 1, i + 1]] - times[i], values[[i - 1, i + 1]] - values[i]
        bend, slope = _parabola(left, right, a, b)
        if -np.inf < bend < 0 and 1e-3 < -left / right < 1e3:
            return float(times[i] - slope / (2 * bend)), float(values[i] - slope**2 / (4 * bend))
    return float(times[i]), float(values[i])
