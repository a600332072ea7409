"""Fuzzy numbers as nested intervals, and Zadeh's extension of functions to them."""

from dataclasses import dataclass

import numpy as np
from sympy import Expr

from symepi.errors import ModelError
from symepi.numeric.compass_search import Evaluator, extremes


@dataclass(frozen=True, repr=False)
class FuzzyNumber:
    """`cuts[i]` is the interval at `levels[i]`; between levels, its ends are interpolated.

    `formulas` are the two ends in terms of the symbol `alpha`, where monotonicity is proved.
    A cut is nan where the quantity does not exist.

    >>> about_two = FuzzyNumber(np.array([0, 1]), np.array([[1, 6], [2, 2]]))
    >>> about_two.cut(0.5), about_two.membership(5), about_two.centroid
    ((1.5, 4.0), 0.25, 3.0)
    """

    levels: np.ndarray
    cuts: np.ndarray
    formulas: tuple[Expr, Expr] | None = None

    def cut(self, level: float) -> tuple[float, float]:
        if not 0 <= level <= 1:
            raise ModelError(f"the level is {level}", "Give a number from 0 to 1.")
        low, high = (float(np.interp(level, self.levels, ends)) for ends in self.cuts.T)
        return low, high

    def membership(self, value: float) -> float:
        """The highest level whose cut holds `value`."""
        inside = np.flatnonzero((self.cuts[:, 0] <= value) & (value <= self.cuts[:, 1]))
        if not len(inside):
            return 0.0
        i = inside[-1]
        if i == len(self.levels) - 1 or np.isnan(self.cuts[i + 1]).any():
            return float(self.levels[i])
        outer, inner = self.cuts[i : i + 2, int(value > self.cuts[i + 1, 1])]
        share = (value - outer) / (inner - outer)
        return float(self.levels[i] + share * (self.levels[i + 1] - self.levels[i]))

    @property
    def centroid(self) -> float:
        """The defuzzified value: the centre of the area under the membership function."""
        exists = ~np.isnan(self.cuts).any(axis=1)
        return float(centroids(self.levels[exists], self.cuts[exists])) if exists.any() else np.nan

    def __repr__(self) -> str:
        (a, d), (b, c) = self.cut(0), self.cut(1)
        return f"<FuzzyNumber: [{a:.6g}, {d:.6g}] at level 0, [{b:.6g}, {c:.6g}] at level 1>"


def centroids(levels: np.ndarray, cuts: np.ndarray) -> np.ndarray:
    """The centroids of fuzzy numbers; `cuts` has the levels first, and (low, high) last."""
    middle, width = cuts.mean(axis=-1).T, (cuts[..., 1] - cuts[..., 0]).T
    m0, m1, w0, w1 = middle[..., :-1], middle[..., 1:], width[..., :-1], width[..., 1:]
    area = (np.diff(levels) * (w0 + w1) / 2).sum(axis=-1)
    moment = (np.diff(levels) * (m0 * (2 * w0 + w1) + m1 * (w0 + 2 * w1)) / 6).sum(axis=-1)
    with np.errstate(invalid="ignore", divide="ignore"):
        return np.where(area > 0, moment / area, middle[..., -1]).T


def extend(
    evaluate: Evaluator, corners: np.ndarray, levels: np.ndarray, *, depth: int, noise: float
) -> np.ndarray:
    """The cuts of each function, with the axes level, function, and (low, high).

    Each row of `corners` is a trapezoid. With the minimum as t-norm, the cut of a continuous
    function is its range over the box of the inputs' cuts (Nguyen, 1978).
    """
    a, b, c, d = corners.T
    alpha = levels[:, None]
    lows, highs = (
        np.where(alpha == 1, b, a + alpha * (b - a)),
        np.where(alpha == 1, c, d - alpha * (d - c)),
    )
    cuts = extremes(evaluate, lows, highs, depth=depth, noise=noise)
    # What an inner box attains, an outer one does too.
    cuts[::-1, :, 0] = np.fmin.accumulate(cuts[::-1, :, 0])
    cuts[::-1, :, 1] = np.fmax.accumulate(cuts[::-1, :, 1])
    return cuts
