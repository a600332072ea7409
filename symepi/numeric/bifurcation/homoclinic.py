"""The curve of homoclinic loops that leaves a Bogdanov-Takens point, as numerical evidence.

Cycles are followed from the Hopf curve until they meet the saddle. The last one is then followed
in both parameters at a fixed, long period.
"""

import logging
from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from sympy import Rational

from symepi.derivation import Note
from symepi.fallback import attempt
from symepi.numeric.bifurcation.collocation import Orbit
from symepi.numeric.bifurcation.continuation import LostCurveError
from symepi.numeric.bifurcation.cycle_branches import (
    advance,
    follow_cycles,
    passed_saddles,
    small_cycle,
)
from symepi.numeric.bifurcation.family import Family

logger = logging.getLogger(__name__)

_MAX_STEPS = 300
_LONGEST_STEP = 0.12


def homoclinic_curve(
    family: Family, origin: np.ndarray, hopf_paths: Sequence[np.ndarray]
) -> tuple[np.ndarray, list[Note]]:
    """The saddle and the parameters along the curve, a point a row, from `origin` on."""
    n = family.size

    def distances(path: np.ndarray) -> np.ndarray:
        return np.abs((path[:, n:] - origin[n:]) / family.spans).max(axis=1)

    arms = [arm for path in hopf_paths for arm in (path, path[::-1]) if distances(arm)[0] < 1e-4]
    for arm in arms[:1]:
        for reach in (0.15, 0.04):
            index = min(int((np.maximum.accumulate(distances(arm)) < reach).sum()), len(arm) - 2)
            with attempt(logger, f"a homoclinic curve from the distance {reach}", LostCurveError):
                start, tangent = _first_loop(family, arm[index], arm[index + 1] - arm[index])
                halves = [_loops(start, sign * tangent, origin) for sign in (-1, 1)]
                (inner, _), (outer, lost) = sorted(halves, key=lambda h: distances(h[0]).min())
                path = np.vstack([origin, inner[:0:-1], outer])
                note = Note("bifurcation.lost_loops", values=family.parameters_of(path[-1]))
                return path, [note] * lost
    note = Note("bifurcation.lost_loops", values=family.parameters_of(origin))
    return origin[None], [note] * bool(arms)


def _first_loop(family: Family, hopf: np.ndarray, along: np.ndarray) -> tuple[Orbit, np.ndarray]:
    """A loop, reached by moving the parameter that leads away from the Hopf curve fastest."""
    n = family.size
    k = int(np.argmin(np.abs(along[n:] / family.spans)))
    low, high = family.ranges[k] + family.spans[k] * np.array([-1, 1])
    held = {family.varied[1 - k]: Rational(hopf[n + 1 - k])}
    line = Family(family.system, {family.varied[k]: (low, high)}, held)
    spectrum = family.spectrum(hopf)
    frequency = abs(spectrum[np.argmin(np.abs(spectrum.real))].imag)
    track = follow_cycles(*small_cycle(line, np.delete(hopf, n + 1 - k), frequency), ())
    if not any(point.type == "homoclinic" for point in track.points):
        raise LostCurveError
    last = track.orbits[-1]
    vector = np.insert(last.vector, len(last.vector) - k, hopf[n + 1 - k])
    orbit = Orbit(replace(last.chart, family=family), last.mesh, vector)
    return orbit.solved(*orbit.holding(0, 2 - k))


def _loops(orbit: Orbit, tangent: np.ndarray, origin: np.ndarray) -> tuple[np.ndarray, bool]:
    """The curve in one direction, and whether it was lost before it left the ranges."""
    family, step = orbit.chart.family, _LONGEST_STEP / 2
    path: list[np.ndarray] = []
    while len(path) < _MAX_STEPS and (saddles := passed_saddles(orbit)):
        path.append(np.r_[saddles[0], orbit.parameters])
        gap = np.abs((orbit.parameters - origin[family.size :]) / family.spans).max()
        if gap < 0.01 or family.range_margin(path[-1]) < 0:
            return np.array(path), False
        while step > 1e-4:
            try:
                orbit, tangent = _lengthened(*advance(orbit, tangent, step, fixed=(0,)))
                step = min(_LONGEST_STEP, 1.5 * step, orbit.amplitude / 2)
                break
            except LostCurveError:
                step /= 2
        else:
            break
    if not path:
        raise LostCurveError
    return np.array(path), True


def _lengthened(orbit: Orbit, tangent: np.ndarray) -> tuple[Orbit, np.ndarray]:
    """The same loop with more time at the saddle, if the saddle has become slower."""
    family = orbit.chart.family
    for saddle in passed_saddles(orbit)[:1]:
        slowest = np.abs(family.spectrum(np.r_[saddle, orbit.parameters]).real).min()
        if slowest * orbit.period < 20:
            speeds = np.abs(orbit.chart.linearised(orbit.nodes, orbit.parameters)[0]).max(axis=1)
            widths = np.diff(orbit.mesh)
            widths[np.argmin(speeds) * len(widths) // len(speeds)] += 0.15
            longer = replace(orbit, mesh=np.r_[0, np.cumsum(widths)] / 1.15)
            longer = longer.moved(np.log(1.15) * longer.holding(0)[0])
            return advance(longer, tangent, 0.0, fixed=(0,))
    return orbit, tangent
