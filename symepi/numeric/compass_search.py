"""The least and greatest values of many functions over each of several boxes.

A grid over each box gives a first answer. A compass search (Kolda, Lewis and Torczon, 2003) then
refines every extreme on a lattice that halves at each failure. All extremes share the lattice, so
one evaluation serves every function, and none is made twice.
"""

import itertools
from collections.abc import Callable, Iterable
from typing import TypeAlias

import numpy as np

from symepi import deadline

# Takes one point in each column; yields blocks with a row for each point, a column a function.
Evaluator: TypeAlias = Callable[[np.ndarray], Iterable[np.ndarray]]

# The number of grid cells on each axis, as a power of two, by the dimension of the box.
_GRID_DEPTH = {0: 0, 1: 6, 2: 4, 3: 3, 4: 2, 5: 1, 6: 1}
_MOST_CORNERS = 1024
_SCATTERED_POINTS = 256
_MOST_ROUNDS = 200


class _Search:
    """One box. A target is the maximum of a function, or of its negative."""

    def __init__(self, low: np.ndarray, high: np.ndarray, depth: int) -> None:
        self.low, self.high, self.side = low, high, 2**depth
        self.axes = np.flatnonzero(high > low)
        self.coarse = self.side >> (_GRID_DEPTH.get(len(self.axes), 1) + 1)
        self.seen: set[tuple[int, ...]] = set()
        self.best = np.empty(0)

    def _first_points(self) -> np.ndarray:
        size, random = len(self.axes), np.random.default_rng(0)
        if size in _GRID_DEPTH:
            ticks = range(0, self.side + 1, self.side >> _GRID_DEPTH[size])
            return np.array(list(itertools.product(ticks, repeat=size)), dtype=int)
        if 2**size <= _MOST_CORNERS:
            corners = np.array(list(itertools.product((0, 1), repeat=size)))
        else:
            corners = random.integers(0, 2, (_MOST_CORNERS, size))
        inside = random.integers(0, 5, (_SCATTERED_POINTS, size)) * (self.side // 4)
        return np.concatenate([corners * self.side, inside])

    def propose(self) -> np.ndarray:
        """The lattice points to evaluate next, one in each row."""
        if not self.seen:
            points = self._first_points()
        else:
            centres = np.unique(np.column_stack([self.place, self.step])[self.step > 0], axis=0)
            unit = np.eye(len(self.axes), dtype=int)
            moves = np.concatenate([unit, -unit]) * centres[:, -1, None, None]
            points = (centres[:, None, :-1] + moves).clip(0, self.side)
            points = points.reshape(len(centres) * len(unit) * 2, len(unit))
            self.moved = np.zeros(len(self.step), dtype=bool)
        fresh = [p for p in dict.fromkeys(map(tuple, points.tolist())) if p not in self.seen]
        self.seen.update(fresh)
        return np.array(fresh, dtype=int).reshape(len(fresh), len(self.axes))

    def coordinates(self, points: np.ndarray) -> np.ndarray:
        share = np.zeros((len(points), len(self.low)))
        share[:, self.axes] = points / self.side
        return np.where(share == 1, self.high, self.low + share * (self.high - self.low)).T

    def absorb(self, points: np.ndarray, values: np.ndarray, noise: float) -> None:
        if not self.best.size:
            self.best = np.full(2 * values.shape[1], -np.inf)
            self.place = np.zeros((len(self.best), len(self.axes)), dtype=int)
            self.step = np.full(len(self.best), self.coarse)
            self.moved = np.ones(len(self.best), dtype=bool)
        signed = np.fmax(np.concatenate([-values, values], axis=1), -np.inf)
        top = signed.max(axis=0)
        # A gain within the noise moves nothing, and the first point of those that tie is taken:
        # where a function is flat, the search would otherwise wander.
        with np.errstate(invalid="ignore"):
            enough = top - noise * np.abs(top)
        better = enough > self.best
        self.place[better] = points[(signed[:, better] >= enough[better]).argmax(axis=0)]
        self.moved |= better
        self.best = np.maximum(self.best, top)

    def adapt(self) -> None:
        """Halve the steps that found nothing. At a corner, the finest step decides at once."""
        at_corner = (self.place % self.side == 0).all(axis=1)
        shorter = np.where(at_corner, np.minimum(self.step // 2, 1), self.step // 2)
        # A move by the finest step, or by another's step, leaves the scale unknown.
        again = np.where(self.step <= 1, max(self.coarse // 2, 1), self.step)
        self.step = np.where(self.moved, again, shorter) * np.isfinite(self.best)


def extremes(
    evaluate: Evaluator, lows: np.ndarray, highs: np.ndarray, *, depth: int, noise: float
) -> np.ndarray:
    """An array with the axes box, function, and (least, greatest).

    Each row of `lows` and `highs` is a box. The finest lattice has 2^`depth` cells on each axis,
    and `noise` is the relative error of the functions. Every value returned is attained, and nan
    values are passed over.
    """
    searches = [_Search(low, high, depth) for low, high in zip(lows, highs, strict=True)]
    for _ in range(_MOST_ROUNDS):
        deadline.check()
        proposals = [search.propose() for search in searches]
        owners = np.repeat(np.arange(len(searches)), [len(points) for points in proposals])
        places = np.concatenate([np.arange(len(points)) for points in proposals])
        wanted = np.hstack([s.coordinates(p) for s, p in zip(searches, proposals, strict=True)])
        first = 0
        for block in evaluate(wanted) if len(owners) else ():
            rows = slice(first, first + len(block))
            for i in np.unique(owners[rows]):
                own = owners[rows] == i
                searches[i].absorb(proposals[i][places[rows][own]], block[own], noise)
            first = rows.stop
        for search in searches:
            search.adapt()
        if not any(search.step.any() for search in searches):
            break
    found = np.array([search.best.reshape(2, -1).T for search in searches])
    return np.where(found == -np.inf, np.nan, found) * [-1, 1] + 0.0
