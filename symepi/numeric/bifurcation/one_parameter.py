"""The bifurcation diagram in one parameter: equilibria first, then the cycles."""

import logging
from collections.abc import Iterator, Sequence
from contextlib import suppress
from fractions import Fraction

import numpy as np
from sympy import Symbol

from symepi import deadline
from symepi.derivation import Note
from symepi.errors import TimeLimitError
from symepi.fallback import attempt
from symepi.model.system import System
from symepi.numeric.bifurcation.arcs import Arc, joined
from symepi.numeric.bifurcation.by_continuation import trace
from symepi.numeric.bifurcation.by_elimination import eliminate
from symepi.numeric.bifurcation.collocation import Orbit
from symepi.numeric.bifurcation.continuation import LostCurveError
from symepi.numeric.bifurcation.cycle_branches import Track, as_branches, follow_cycles, small_cycle
from symepi.numeric.bifurcation.cycle_search import find_cycles, same_cycle
from symepi.numeric.bifurcation.diagrams import Diagram, SpecialPoint
from symepi.numeric.bifurcation.family import Family
from symepi.numeric.bifurcation.special_points import distinct
from symepi.numeric.linear_algebra import high_precision

logger = logging.getLogger(__name__)

# Elimination gives way to continuation after this share of the time that is left.
_ELIMINATION_SHARE = 0.4


def equilibrium_arcs(
    family: Family, low: Fraction, high: Fraction
) -> tuple[str, list[Arc], tuple[SpecialPoint, ...], list[Note]]:
    """The method that was used, and what it found."""
    found = None
    if family.is_rational:
        seconds = _ELIMINATION_SHARE * deadline.remaining()
        with attempt(logger, "a diagram by elimination", seconds=seconds):
            found = eliminate(family, low, high)
    arcs, points, notes = found or trace(family)
    notes += [Note("bifurcation.elimination_too_large")] * (family.is_rational and not found)
    return "elimination" if found else "continuation", arcs, distinct(points), notes


def one_parameter_diagram(
    system: System, parameter: Symbol, low: Fraction, high: Fraction, with_cycles: bool
) -> Diagram:
    family = Family(system, {parameter: (float(low), float(high))})
    with high_precision():
        method, arcs, points, notes = equilibrium_arcs(family, low, high)
    if not arcs and not notes:
        notes.append(Note("bifurcation.no_equilibria"))
    own = float(family.parts.values.get(parameter, np.nan))
    tracks: list[Track] = []
    cycles = []
    try:
        for track in _tracks(family, arcs, points, own, notes) if with_cycles else ():
            tracks.append(track)
        for orbit in _once([orbit for track in tracks for orbit in track.at(own)]):
            with attempt(logger, "refining a cycle", LostCurveError):
                cycles.append(orbit.as_cycle())
    except TimeLimitError:
        notes.append(Note("bifurcation.cycles_unfinished"))
    return family.diagram(
        method,
        points=distinct([*points, *(point for track in tracks for point in track.points)]),
        warnings=tuple(dict.fromkeys([*notes, *(n for track in tracks for n in track.notes)])),
        branches=tuple(joined(family, arcs, points)),
        cycle_branches=tuple(branch for track in tracks for branch in as_branches(track.orbits)),
        cycles=tuple(cycles),
    )


def _once(orbits: Sequence[Orbit]) -> list[Orbit]:
    kept = [a for i, a in enumerate(orbits) if not any(same_cycle(a, b) for b in orbits[:i])]
    return sorted(kept, key=lambda orbit: orbit.period)


def _tracks(
    family: Family,
    arcs: Sequence[Arc],
    points: Sequence[SpecialPoint],
    own: float,
    notes: list[Note],
) -> Iterator[Track]:
    """Branches from each Hopf point, then through the cycles that a search at a few values adds."""
    tracks: list[Track] = []
    for point in points:
        if point.type != "hopf" or any(point is track.last_hopf for track in tracks):
            continue
        z = family.vector(point)
        try:
            if point.criticality is None:
                raise LostCurveError
            start = small_cycle(family, z, point.coefficients["frequency"])
        except LostCurveError:
            notes.append(Note("bifurcation.no_first_cycle", values=family.parameters_of(z)))
            continue
        first = start[0].points
        if family.margin(first) > -1e-9 and family.range_margin(first[:, 0]) > 0:
            tracks.append(follow_cycles(*start, points))
            yield tracks[-1]
    ((low, high),) = family.ranges
    for value in [own] * bool(low < own < high) + list(low + (high - low) * np.r_[0.003, 0.997]):
        for orbit in find_cycles(family, list(_equilibria_at(family, arcs, value))):
            if any(same_cycle(orbit, other) for track in tracks for other in track.at(value)):
                continue
            with attempt(logger, f"the cycles through {value:g}", LostCurveError):
                orbit, tangent = orbit.solved(*orbit.holding(1))
                back, on = (follow_cycles(orbit, sign * tangent, points) for sign in (-1, 1))
                orbits = back.orbits[:0:-1] + on.orbits
                tracks.append(Track(orbits, back.points + on.points, back.notes + on.notes))
                yield tracks[-1]


def _equilibria_at(family: Family, arcs: Sequence[Arc], value: float) -> Iterator[np.ndarray]:
    for path in (arc.path for arc in arcs if arc.path[0, -1] <= value <= arc.path[-1, -1]):
        z = np.array([np.interp(value, path[:, -1], column) for column in path.T])
        with suppress(np.linalg.LinAlgError):
            for _ in range(0 if family.extinct(z) else 8):
                family.newton_step(z)
            yield z
