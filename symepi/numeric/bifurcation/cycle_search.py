"""Limit cycles at fixed parameters, with no starting guess.

In the plane a cycle surrounds an equilibrium that is no saddle, so the return map of a ray from
each such point is searched for fixed points, stable or not. In more dimensions only stable cycles
are found, by integration.
"""

import logging
import math
import warnings
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from functools import partial
from itertools import pairwise
from typing import Any

import numpy as np
from scipy.integrate import ode, solve_ivp
from scipy.optimize import brentq, minimize_scalar

from symepi import deadline
from symepi.fallback import attempt
from symepi.numeric.bifurcation.collocation import Chart, Orbit
from symepi.numeric.bifurcation.continuation import LostCurveError
from symepi.numeric.bifurcation.family import Family

logger = logging.getLogger(__name__)

_RAY_POINTS = 22
_MAX_EVALUATIONS = 30_000


class _TooLongError(Exception):
    """An integration used up its evaluations."""


def flow(
    rate: Callable[[np.ndarray], Any],
    start: np.ndarray,
    until: float,
    stop: Callable[[np.ndarray], float] | None = None,
    *,
    tolerance: float = 1e-10,
    dense: bool = False,
    effort: int = _MAX_EVALUATIONS,
) -> Any:
    """SciPy's solution up to a time, or until `stop` turns negative; None if it is too costly."""
    calls = 0

    def counted(_: float, y: np.ndarray) -> Any:
        nonlocal calls
        calls += 1
        found = rate(y)
        if calls > effort or not np.isfinite(sum(found)):
            raise _TooLongError
        return found

    def event(_: float, y: np.ndarray) -> float:
        return stop(y) if stop else 1.0

    event.terminal, event.direction = True, -1  # type: ignore[attr-defined]
    deadline.check()
    with attempt(logger, "an orbit", _TooLongError, ValueError), np.errstate(all="ignore"):
        options = {"rtol": tolerance, "atol": tolerance / 100, "dense_output": dense}
        return solve_ivp(counted, (0, until), start, "LSODA", events=event, **options)
    return None


def _rate(chart: Chart, parameters: list[float], y: np.ndarray) -> np.ndarray:
    x = chart.states(y)
    units = np.where(chart.logarithmic, x, chart.scale)
    return chart.family.velocity(x.tolist() + parameters) / units


def find_cycles(family: Family, equilibria: Sequence[np.ndarray]) -> list[Orbit]:
    """The feasible cycles at the parameters of these equilibria, shortest first."""
    found: list[Orbit] = []
    for z in equilibria:
        if family.size < 2 or not np.isfinite(family.jacobian_at(z)).all():
            continue
        for guess in (_planar_guesses if family.size == 2 else _attractors)(family, z):
            try:
                orbit = _fitted(guess)
            except LostCurveError:
                logger.info("no cycle next to an orbit that returns after %g", guess.period)
                continue
            # In a continuum of closed orbits, none is a limit cycle.
            isolated = np.abs(np.abs(orbit.multipliers) - 1).min() > 1e-7
            # In a chaotic attractor, an orbit passes close to any number of unstable cycles.
            if family.size > 2 and abs(orbit.multipliers[0]) > 1:
                continue
            if isolated and orbit.amplitude > 1e-6 and family.margin(orbit.points) > -1e-9:
                found += [] if any(same_cycle(orbit, other) for other in found) else [orbit]
    return sorted(found, key=lambda orbit: orbit.period)


def same_cycle(a: Orbit, b: Orbit) -> bool:
    first, second = (np.array(list(orbit.extremes().values())) for orbit in (a, b))
    slack = 2e-3 * np.ptp(first, axis=1, keepdims=True) + 1e-9 * np.abs(first).max()
    return abs(a.period / b.period - 1) < 1e-3 and bool(np.all(np.abs(first - second) <= slack))


def _fitted(guess: Orbit) -> Orbit:
    """The cycle next to a finely sampled guess, on as coarse a mesh as suits it."""
    for intervals in (48, 96, 192, 384):
        orbit = guess.on(guess.adapted_mesh(intervals))
        if orbit.roughness < 1e-5:
            break
    return orbit.solved(*orbit.holding(*range(1, len(orbit.tail))))[0]


def _guess(chart: Chart, solution: Any, start: float, end: float, z: np.ndarray) -> Orbit:
    n = chart.family.size

    def shape(times: np.ndarray) -> np.ndarray:
        return solution.sol(start + times * (end - start))[:n].T

    return Orbit.sampled(chart, shape, abs(end - start), z[n:], 600)


class _ReturnMap:
    """Orbits that start on the ray from an equilibrium along the first coordinate, forwards in
    time (`sense` 1) or backwards. A third coordinate counts the angle turned."""

    def __init__(self, chart: Chart, z: np.ndarray, sense: int) -> None:
        self.velocity, self.sense = chart.family.velocity, sense
        self.centre, self.parameters = chart.coordinates(z[:2]).tolist(), z[2:].tolist()
        self.axes = list(zip(chart.logarithmic.tolist(), chart.scale.tolist(), strict=True))
        self.patience = 300 / np.abs(chart.family.spectrum(z)).min()

    def _rate(self, y: np.ndarray) -> list[float]:
        # Plain floats: this is the inner loop of the search.
        u, v, _ = y.tolist()
        (log_u, unit_u), (log_v, unit_v) = self.axes
        first = unit_u * (math.exp(max(-300, min(u, 300))) if log_u else u)
        second = unit_v * (math.exp(max(-300, min(v, 300))) if log_v else v)
        du, dv = self.velocity([first, second, *self.parameters])
        du *= self.sense / (first if log_u else unit_u)
        dv *= self.sense / (second if log_v else unit_v)
        u, v = u - self.centre[0], v - self.centre[1]
        return [du, dv, (u * dv - v * du) / (u * u + v * v + 1e-300)]

    def _left(self, y: np.ndarray, radius: float) -> float:
        """Negative once the orbit has turned fully, fallen into the equilibrium or escaped."""
        distance = math.hypot(y[0] - self.centre[0], y[1] - self.centre[1])
        return min(math.tau - abs(y[2]), distance / radius - 1e-4, 1 - distance / 200)

    def _start(self, radius: float) -> np.ndarray:
        return np.array([self.centre[0] + radius, self.centre[1], 0])

    def turn(self, radius: float) -> Any:
        """One turn with dense output, by a method that stands stiffness; None if there is none."""
        stop = partial(self._left, radius=radius)
        solution = flow(self._rate, self._start(radius), self.patience, stop, dense=True)
        return solution if solution and abs(solution.y[2, -1]) > math.tau - 1e-6 else None

    def gain(self, radius: float) -> float:
        """The logarithm of the factor by which one turn stretches the radius, or nan."""
        deadline.check()
        options = {"rtol": 1e-10, "atol": 1e-11 * min(radius, 1), "nsteps": 600}
        solver = ode(lambda _, y: self._rate(y)).set_integrator("dop853", **options)
        solver.set_solout(lambda _, y: -1 if self._left(y, radius) < 0 else 0)
        with warnings.catch_warnings(action="ignore"):
            end = solver.set_initial_value(self._start(radius)).integrate(self.patience)
            if abs(end[2]) >= math.tau:
                # Henon's step back to the ray, with the angle as time.
                solver = ode(lambda _, y: np.divide(rate := self._rate(y), rate[2]))
                solver.set_integrator("dop853", **options).set_initial_value(end, end[2])
                end = solver.integrate(math.copysign(math.tau, end[2]))
            elif solver.get_return_code() in (-2, -4) and self.sense > 0:
                end = solution.y[:, -1] if (solution := self.turn(radius)) else end
        returned = abs(abs(end[2]) - math.tau) < 1e-6 and end[0] > self.centre[0]
        return math.log((end[0] - self.centre[0]) / radius) if returned else math.nan


def _planar_guesses(family: Family, z: np.ndarray) -> Iterator[Orbit]:
    if family.spectrum(z).prod().real <= 0 or family.margin(z) < 1e-13 or family.extinct(z):
        return
    chart = Chart.around(family, z[:2])
    reach = _reach(chart, chart.coordinates(z[:2]), z[2:])
    # A strongly repelling cycle is found only backwards in time, where it attracts.
    for sense in (1, -1):
        returns = _ReturnMap(chart, z, sense)
        for radius in _fixed_points(returns.gain, reach):
            if solution := returns.turn(radius):
                start, end = [0, solution.t[-1]][::sense]
                yield _guess(chart, solution, start, end, z)


def _reach(chart: Chart, centre: np.ndarray, parameters: np.ndarray) -> float:
    """How far the ray along the first coordinate runs in the feasible set."""
    radii = np.geomspace(1e-4, 12 if chart.logarithmic[0] else 30, 400)
    points = chart.points(centre + np.outer(radii, [1, 0]), parameters)
    outside = np.flatnonzero((chart.family.clearances(points) < 0).any(axis=0))
    return radii[max(outside[0] - 1, 1) if outside.size else -1]


def _fixed_points(gain: Callable[[float], float], reach: float) -> Iterator[float]:
    """The zeros of a function that is nan where the orbit does not return."""
    gains: dict[float, float] = {}

    def value(radius: float) -> float:
        if radius not in gains:
            gains[radius] = gain(radius)
        return gains[radius]

    failures = 0
    for radius in np.geomspace(1e-4 * reach, reach, _RAY_POINTS):
        failures = failures + 1 if np.isnan(value(radius)) else 0
        if failures > 1 and not np.isnan(list(gains.values())).all():
            break
    for a, b in pairwise(sorted(gains)):
        # A cycle close to a separatrix lies just inside the last orbit that returns.
        for _ in range(14 * (np.isnan(gains[a]) != np.isnan(gains[b]))):
            middle = (a + b) / 2
            a, b = (middle, b) if np.isnan(value(middle)) == np.isnan(gains[a]) else (a, middle)
    radii = sorted(gains)
    for a, b, c in zip(radii, radii[1:], radii[2:], strict=False):
        # Two close cycles show only as a dip towards zero.
        side = np.sign(gains[b])
        if 1e-8 < side * gains[b] < 0.98 * np.minimum(side * gains[a], side * gains[c]):
            dip = lambda r, side=side: np.nan_to_num(side * value(r), nan=1e3)  # noqa: E731
            minimize_scalar(dip, bounds=(a, c), method="bounded", options={"xatol": 1e-3 * b})
    for a, b in pairwise(sorted(gains)):
        if gains[a] * gains[b] < 0 and max(abs(gains[a]), abs(gains[b])) > 1e-7:
            with suppress(ValueError):
                yield brentq(value, a, b, rtol=1e-8, disp=False)


def _attractors(family: Family, z: np.ndarray) -> Iterator[Orbit]:
    """Guesses from the orbits that leave an unstable equilibrium, and from the initial values."""
    n, spectrum = family.size, family.spectrum(z)
    swinging = spectrum[spectrum.imag > 0]
    if not swinging.size or family.extinct(z):
        return
    chart = Chart.around(family, z[:n])
    centre, rate = chart.coordinates(z[:n]), partial(_rate, chart, z[n:].tolist())
    period = 2 * np.pi / swinging[np.argmax(swinging.real)].imag
    starts = [centre + 0.05 * np.cos(np.arange(n))] * bool(spectrum.real.max() > 0)
    if family.parts.initial.keys() >= set(family.states):
        initial = np.array([float(family.parts.initial[x]) for x in family.states])
        starts.append(chart.coordinates(np.where(initial == 0, 1e-6 * z[:n], initial)))
    for y in starts:
        for _ in range(6):
            solution = flow(rate, y, 40 * period, tolerance=1e-7, dense=True, effort=200_000)
            if not solution or np.abs((y := solution.y[:, -1]) - centre).max() < 1e-3:
                break
            if (lap := _last_lap(solution, rate(y))) is not None:
                yield _guess(chart, solution, lap, solution.t[-1], z)
                break


def _last_lap(solution: Any, velocity: np.ndarray) -> float | None:
    """The latest time at which the orbit passed, in the same direction, where it now is."""
    offsets = solution.y.T - solution.y[:, -1]
    ahead = offsets @ velocity
    for i in np.flatnonzero((ahead[:-2] < 0) & (ahead[1:-1] >= 0))[::-1][:16]:
        share = ahead[i] / (ahead[i] - ahead[i + 1])
        gap = np.abs(offsets[i] + share * (offsets[i + 1] - offsets[i])).max()
        if gap < 0.01 * np.abs(offsets[i:]).max() > 1e-5:
            return solution.t[i] + share * (solution.t[i + 1] - solution.t[i])
    return None
