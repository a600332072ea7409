"""The search for the equilibria at which given infected states are present."""

import math
import random

import numpy as np
from scipy.optimize import root

from soundness.arithmetic import NO_VALUE, STEP, Numbers, Unsure, mp, sign


class _Equations:
    """The field, with the present states in logarithms and per head, which keeps them off zero."""

    def __init__(self, point, present, precise=False):
        instance = point.instance
        self.names = [x for x in instance.states if x in present or x not in instance.infected]
        self.is_logarithm = np.array([x in present for x in self.names])
        self._rows = [(x, instance.rates[x], x in present) for x in self.names]
        self._exp, self._log = (mp.exp, mp.log) if precise else (math.exp, math.log)
        self.numbers = point.state({})
        if not precise:
            self.numbers = Numbers({name: float(y) for name, y in self.numbers.items()})

    def coordinates(self, state):
        return [self._log(state[x]) if present else state[x] for x, _, present in self._rows]

    def __call__(self, z):
        v = self.numbers
        for (x, _, present), value in zip(self._rows, z, strict=True):
            v[x] = self._exp(value) if present else value
        return [f(v) / v[x] if present else f(v) for x, f, present in self._rows]


def _newton(function, start, steps):
    options = {"maxfev": steps * (len(start) + 1), "factor": 1, "xtol": 1e-11}
    try:
        z = root(lambda z: function(z.tolist()), start, options=options).x
        return z if max(map(abs, function(z.tolist()))) < 1e-8 else None
    except NO_VALUE:
        return None


def _scan(point, equations, pivot):
    """Holds one state at rising levels and the rest still; its own rate changes sign at a root."""
    j = equations.names.index(pivot)

    def others(rest):
        rates = equations([*rest[:j], level, *rest[j:]])
        return rates[:j] + rates[j + 1 :]

    low, high, count = (-4, 0.5, 12) if point.effort == 1 else (-12, 3, 300)
    levels = math.log(point.scale) + math.log(10) * (
        high + (low - high) * np.linspace(1, 0, count) ** 1.7
    )
    z = np.where(equations.is_logarithm, levels[0], point.scale / 2)
    last = None
    for level in levels.tolist():
        rest = np.delete(z + equations.is_logarithm * (level - z[j]), j)
        if len(rest) and (rest := _newton(others, rest, 20)) is None:
            continue
        z = np.insert(rest, j, level)
        try:
            rate = float(equations(z.tolist())[j])
        except NO_VALUE:
            continue
        if last and last[1] * rate < 0:
            yield (last[0] * rate - z * last[1]) / (rate - last[1])
        last = z, rate


def _starts(point, equations, present):
    for guess in point.guesses:
        if all(guess[x] > 0 for x in present):
            yield equations.coordinates({x: float(y) for x, y in guess.items()})
    if present in point.instance.strains:
        yield from _scan(point, equations, present[0])
    rng = random.Random(0)
    for j in range((2 if present in point.instance.strains else 6) * point.effort):
        size = 10 ** (-rng.uniform(0, 1.5) * (j % 3) ** 2 + (j > 12) * rng.uniform(-3, 2))
        share = 10 ** -rng.uniform(0, 2 - j % 2 * 1.5)
        start = {
            x: point.scale * rng.uniform(0.2, 1) * (size if x in present else share)
            for x in equations.names
        }
        yield equations.coordinates(start | {"Y": min(size, 1) * rng.random()})


def search(point, present):
    """Yields each feasible equilibrium, and None for one that is degenerate."""
    equations, seen, found = _Equations(point, present), [], []
    for start in _starts(point, equations, present):
        z = _newton(equations, start, 25 * min(point.effort, 4))
        if z is None or any(np.allclose(z, other, rtol=1e-6, atol=1e-9) for other in seen):
            continue
        seen.append(z)
        state = point.state({x: mp.mpf(equations.numbers[x]) for x in equations.names})
        if any(state.value(face.removesuffix(" >= 0")) < -1e-6 for face in point.instance.faces):
            continue
        try:
            state = polished(point, state)
            is_new = all(any(sign(state[x], y[x]) for x in equations.names) for y in found)
            if is_new and point.is_feasible(state):
                found.append(state)
                yield state
        except NO_VALUE:
            # Otherwise the search has only crept towards a face.
            if min(state[x] for x in present) > 1e-6 * min(point.scale, 1):
                yield None


def polished(point, state):
    """The regular equilibrium next to `state`, to 100 digits."""
    equations = _Equations(point, [x for x in point.instance.infected if state[x]], precise=True)
    z = equations.coordinates(state)
    for turn in range(14):
        if turn in (0, 2):
            moved = [
                equations([a + STEP * (i == j) for i, a in enumerate(z)]) for j in range(len(z))
            ]
            here = equations(z)
            columns = [[(a - b) / STEP for a, b in zip(c, here, strict=True)] for c in moved]
            matrix = np.array(columns, dtype=float).T
            sizes = np.abs(matrix).max(axis=1, keepdims=True)
            if not sizes.all() or np.linalg.cond(matrix / sizes) > 1e11:
                break
            inverse = np.linalg.inv(matrix)
        step = inverse @ np.array(equations(z), dtype=float)
        if np.abs(step).max() < 1e-100:
            values = {x: equations.numbers[x] for x in equations.names}
            return point.state({x: y for x, y in values.items() if abs(y) > 1e-90})
        if np.abs(step).max() > 0.1 * max(1, point.scale):
            break
        z = [a - b for a, b in zip(z, step.tolist(), strict=True)]
    raise Unsure("the equilibrium is degenerate")
