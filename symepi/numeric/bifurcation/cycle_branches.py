"""Branches of limit cycles in one parameter, with their folds and their ends."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from itertools import groupby, pairwise

import numpy as np
from scipy.optimize import brentq

from symepi import deadline
from symepi.derivation import Note
from symepi.numeric.bifurcation.collocation import Chart, Orbit
from symepi.numeric.bifurcation.continuation import LostCurveError
from symepi.numeric.bifurcation.diagrams import CycleBranch, SpecialPoint
from symepi.numeric.bifurcation.family import Family
from symepi.numeric.bifurcation.special_points import located

_FIRST_AMPLITUDE = 2e-3
_LONGEST_STEP = 0.15
_MAX_STEPS = 400
_MAX_INTERVALS = 400


@dataclass
class Track:
    """The cycles met along one branch, in order, and what was found on the way."""

    orbits: list[Orbit]
    points: list[SpecialPoint] = field(default_factory=list)
    notes: list[Note] = field(default_factory=list)
    last_hopf: SpecialPoint | None = None

    def at(self, value: float) -> Iterator[Orbit]:
        """The cycles of this branch at one value of the parameter."""
        for a, b in pairwise(self.orbits):
            low, high = sorted([a.parameters[0], b.parameters[0]])
            if low <= value <= high:
                try:
                    orbit = _zero(lambda orbit: orbit.parameters[0] - value, a, b)
                except LostCurveError:
                    continue
                yield orbit.moved(orbit.holding(1)[0] * (value - orbit.parameters[0]))


def small_cycle(family: Family, z: np.ndarray, frequency: float) -> tuple[Orbit, np.ndarray]:
    """A cycle next to a Hopf point, and the direction in which it grows."""
    n = family.size
    chart = Chart.around(family, z[:n])
    centre = chart.coordinates(z[:n])
    values, vectors = np.linalg.eig(chart.linearised(centre[None], z[n:])[1][0, :, :n])
    q = vectors[:, np.argmin(np.abs(values - 1j * frequency))]

    def wave(times: np.ndarray) -> np.ndarray:
        return np.outer(np.exp(2j * np.pi * times), q).real

    still = Orbit.sampled(chart, lambda t: centre + 0 * wave(t), 2 * np.pi / frequency, z[n:])
    direction = Orbit.sampled(chart, wave, 1.0, 0 * z[n:]).vector
    for amplitude in _FIRST_AMPLITUDE * 0.2 ** np.arange(5):
        guess = still.moved(amplitude * direction)
        try:
            orbit, tangent = guess.solved(direction * guess.metric)
        except LostCurveError:
            continue
        if abs(orbit.tail[0] - still.tail[0]) < 0.01:
            return orbit, tangent
    raise LostCurveError


def follow_cycles(start: Orbit, tangent: np.ndarray, known: Sequence[SpecialPoint]) -> Track:
    """The branch from `start` in one direction. `known` are the bifurcations of equilibria."""
    track, step = Track([start]), min(_LONGEST_STEP / 4, start.amplitude / 2)
    while len(track.orbits) < _MAX_STEPS and step > 1e-4 * min(start.amplitude, 0.01):
        deadline.check()
        last = track.orbits[-1]
        try:
            orbit, direction = advance(last, tangent, step)
        except LostCurveError:
            step /= 2
            continue
        if _inside(orbit) < 0:
            try:
                orbit = _zero(_inside, last, orbit)
            except LostCurveError:
                return track
            _extend(track, orbit)
            if _margin(orbit) < 1e-6:
                track.notes.append(_note("bifurcation.cycles_infeasible", orbit))
            return track
        _extend(track, orbit)
        if _ends(track, direction, known):
            return track
        turn = direction @ (orbit.metric * replace(last, vector=tangent).on(orbit.mesh).vector)
        swell = np.ptp(replace(orbit, vector=direction).nodes, axis=0).max() / 2 + 1e-300
        shrinking = orbit.amplitude < last.amplitude
        step *= 1.6 if turn > 0.98 else 1
        step = min(step, _LONGEST_STEP, orbit.amplitude / swell * (0.5 if shrinking else 1))
        tangent = direction
    track.notes.append(_note("bifurcation.lost_cycles", track.orbits[-1]))
    return track


def _note(key: str, orbit: Orbit) -> Note:
    return Note(key, values=orbit.chart.family.parameters_of(orbit.tail), period=orbit.period)


def _margin(orbit: Orbit) -> float:
    return orbit.chart.family.margin(orbit.points) + 1e-9


def _inside(orbit: Orbit) -> float:
    return min(orbit.chart.family.range_margin(orbit.points[:, 0]), _margin(orbit))


def advance(
    last: Orbit, tangent: np.ndarray, step: float, fixed: Sequence[int] = ()
) -> tuple[Orbit, np.ndarray]:
    """The next cycle of a branch and its tangent, with the entries `fixed` of the tail held."""
    intervals = len(last.mesh) - 1
    if last.roughness > 1e-5:
        intervals = min(_MAX_INTERVALS, intervals * 3 // 2)
    mesh = last.adapted_mesh(intervals)
    tangent = replace(last, vector=tangent).on(mesh).vector
    guess = last.on(mesh).moved(step * tangent)
    orbit, direction = guess.solved(*guess.holding(*fixed), tangent * guess.metric)
    if direction @ (guess.metric * tangent) < 0.9:
        raise LostCurveError
    return orbit, direction


def _zero(test: Callable[[Orbit], float], a: Orbit, b: Orbit) -> Orbit:
    """The cycle between two neighbours at which `test` changes sign."""
    a = a.on(b.mesh)
    chord = b.vector - a.vector

    def between(share: float) -> Orbit:
        return a.moved(share * chord).solved(chord * b.metric)[0]

    try:
        return between(brentq(lambda share: test(between(share)), 0, 1, xtol=1e-9, disp=False))
    except ValueError:
        # On the new mesh the zero has slipped just beyond one end.
        return min(between(0), b, key=lambda orbit: abs(test(orbit)))


def _growing(orbit: Orbit) -> int:
    return int((np.abs(orbit.multipliers) > 1).sum())


def _exponent(k: int, orbit: Orbit) -> float:
    """The logarithm of the size of multiplier k."""
    return float(np.log(abs(orbit.multipliers[k]) + 1e-300))


def _extend(track: Track, orbit: Orbit) -> None:
    """Add a cycle, after the one at which a multiplier crosses the unit circle, if any does."""
    last, family = track.orbits[-1], orbit.chart.family
    k = min(_growing(last), _growing(orbit))
    if _growing(last) != _growing(orbit):
        test = partial(_exponent, k)
        try:
            # Next to a Hopf point a multiplier is 1 to rounding.
            if max(abs(test(last)), abs(test(orbit))) > 1e-6:
                rough = _zero(test, last, orbit)
                fine = _zero(test, last, orbit.on(orbit.adapted_mesh(2 * len(orbit.mesh))))
                if abs(test(fine)) > 1e-3:
                    raise LostCurveError
                error = abs(fine.parameters[0] - rough.parameters[0]) + 1e-10 * family.spans[0]
                track.orbits.append(fine)
                track.points.append(_point(_crossing_type(fine.multipliers[k]), fine, error))
        except LostCurveError:
            track.notes.append(_note("bifurcation.cycles_change", orbit))
    track.orbits.append(orbit)


def _crossing_type(multiplier: complex) -> str:
    if abs(multiplier.imag) > 1e-4:
        return "torus"
    return "fold-of-cycles" if multiplier.real > 0 else "period-doubling"


def _point(type: str, orbit: Orbit, error: float) -> SpecialPoint:
    points = orbit.points
    top = points[:, np.argmax(points[orbit.chart.family.leading])]
    point = located(orbit.chart.family, top, type, "collocation", float(error))
    return replace(point, coefficients={"period": orbit.period})


def _ends(track: Track, tangent: np.ndarray, known: Sequence[SpecialPoint]) -> bool:
    """Whether the branch has reached a Hopf point or an orbit of infinite period."""
    last, orbit = track.orbits[-2:]
    family, value = orbit.chart.family, orbit.parameters[0]
    largest = max(o.amplitude for o in track.orbits)
    if orbit.amplitude < min(last.amplitude, 0.02 * largest, 2 * _FIRST_AMPLITUDE):
        hopf = [point for point in known if point.type == "hopf"]
        gaps = [np.abs(family.vector(p) - orbit.points[:, 0]).max() for p in hopf]
        track.last_hopf = hopf[np.argmin(gaps)] if hopf else None
        return True
    if orbit.period <= last.period:
        return False
    # How far the parameter still moves while the period grows by a factor e.
    drift = abs(tangent[-1] / tangent[-2])
    travelled = np.ptp([o.parameters[0] for o in track.orbits])
    saddles = passed_saddles(orbit) if drift < 1e-4 * travelled + 1e-7 * abs(value) else []
    if saddles:
        growth = family.spectrum(np.r_[saddles[0], value]).real
        away, back = growth[growth > 0].min(), growth[growth < 0].max()
        # The gap to the loop shrinks like exp(-rate * period), until the mesh limits it.
        if drift < 1e-8 * travelled or min(away, -back) * orbit.period > 30:
            try:
                fine, error = orbit.polished(0)
            except LostCurveError:
                fine, error = orbit, np.abs(orbit.tail - last.tail)
            kind = "homoclinic" if len(saddles) == 1 else "heteroclinic"
            bound = float(error[1] + drift + 1e-12 * abs(value))
            point = located(family, np.r_[saddles[0], fine.parameters], kind, "collocation", bound)
            track.points.append(
                replace(point, coefficients={"saddle_quantity": float(away + back)})
            )
            return True
    for fold in (point for point in known if point.type == "fold"):
        centre = orbit.chart.coordinates(family.vector(fold)[:-1])
        near = np.abs(orbit.nodes - centre).max(axis=1).min() < 1e-2 * orbit.amplitude
        gap = abs(fold.parameter - value)
        # On an invariant circle the period grows as the inverse square root of the gap.
        if near and gap < 1e-4 * family.spans[0] and abs(drift / (2 * gap + 1e-300) - 1) < 0.2:
            loop = replace(fold, type="saddle-node-loop", method="collocation", coefficients={})
            track.points.append(loop)
            return True
    if orbit.period > 1e4 * min(o.period for o in track.orbits):
        track.notes.append(_note("bifurcation.period_grows", orbit))
        return True
    return False


def passed_saddles(orbit: Orbit) -> list[np.ndarray]:
    """The saddles at which the cycle lingers."""
    family, points = orbit.chart.family, orbit.points
    n = family.size
    size = np.ptp(points[:n], axis=1) + 1e-12 * orbit.chart.scale
    speeds = np.abs(family.fields(points) / size[:, None]).max(axis=0)
    slow = (speeds <= np.minimum(np.roll(speeds, 1), np.roll(speeds, -1))) & (
        speeds < 0.01 * speeds.max()
    )
    saddles: list[np.ndarray] = []
    for start in points.T[slow]:
        z = start.copy()
        try:
            for _ in range(6):
                step = family.newton_step(z)
            growth = family.spectrum(z).real
        except np.linalg.LinAlgError:
            continue
        close = np.abs((z - start)[:n] / size).max() < 0.01 and np.abs(step / size).max() < 1e-8
        fresh = all(np.abs((z[:n] - other) / size).max() > 1e-4 for other in saddles)
        if close and fresh and growth.min() < 0 < growth.max():
            saddles.append(z[:n])
    return saddles


def as_branches(orbits: Sequence[Orbit]) -> Iterator[CycleBranch]:
    """The cycles of a track, in pieces of one stability."""

    def is_stable(pair: tuple[Orbit, Orbit]) -> bool:
        return sum(_exponent(0, orbit) for orbit in pair) < 0

    for stable, group in groupby(pairwise(orbits), is_stable):
        pairs = list(group)
        piece = [pairs[0][0], *(second for _, second in pairs)]
        if max(abs(abs(orbit.multipliers[0]) - 1) for orbit in piece) < 1e-6 and len(piece) < 6:
            continue
        ranges = [orbit.extremes() for orbit in piece]
        low, high = ({x: np.array([r[x][k] for r in ranges]) for x in ranges[0]} for k in (0, 1))
        values = np.array([orbit.parameters for orbit in piece]).T
        periods = np.array([orbit.period for orbit in piece])
        r0 = piece[0].chart.family.reproduction_numbers(values)
        yield CycleBranch(bool(stable), values[0], periods, low, high, r0)
