"""The equilibria of any smooth field over a range of one parameter, by continuation."""

import logging
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import pairwise

import numpy as np

from symepi.derivation import Note
from symepi.fallback import attempt
from symepi.numeric.bifurcation.arcs import Arc, stability
from symepi.numeric.bifurcation.continuation import LostCurveError, Tracer
from symepi.numeric.bifurcation.diagrams import SpecialPoint
from symepi.numeric.bifurcation.family import Family
from symepi.numeric.bifurcation.seeds import searched_equilibria
from symepi.numeric.bifurcation.special_points import located, refined
from symepi.numeric.bifurcation.spectral_tests import hopf_test, zero_test
from symepi.numeric.linear_algebra import lifted

logger = logging.getLogger(__name__)

_SLICES = 13
_MAX_BRANCHES = 60
# A state this many times its usual size is on its way to infinity.
_UNBOUNDED = 1e4

Test = Callable[[np.ndarray], float]


def tracer_on(
    family: Family, face: Sequence[int], typical: np.ndarray, test: Test | None = None
) -> Tracer:
    """Follows the equilibria at which the states `face` vanish, and with them `test`."""
    n = family.size
    rows = [i for i in range(n) if i not in face]
    free = [*rows, *range(n, n + len(family.varied))]

    def scale(z: np.ndarray) -> np.ndarray:
        return np.append(2 * np.maximum(np.abs(z[:n]), typical), family.spans)

    def equations(z: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        residual, jacobian = family.field_at(z)[rows], family.jacobian_at(z)[rows]
        if test is None:
            return residual, jacobian
        steps = 1e-6 * np.append(np.maximum(np.abs(z[:n]), 0.01 * typical), family.spans)
        slope = np.zeros(len(z))
        for i, h in zip(free, np.diag(steps)[free], strict=True):
            slope[i] = (test(z + h) - test(z - h)) / (2 * steps[i])
        return np.append(residual, test(z)), np.vstack([jacobian, slope])

    def margin(z: np.ndarray) -> float:
        bounded = 1 - np.abs(z[:n] / typical).max() / _UNBOUNDED
        return min(family.margin(z, face), family.range_margin(z), bounded)

    return Tracer(equations, free, scale, margin)


def typical_sizes(family: Family, points: Sequence[np.ndarray]) -> np.ndarray:
    """For each state, a size below which its changes count absolutely."""
    states = np.abs(np.array(points)[:, : family.size])
    largest = states.max() or 1.0
    present = (x[x > 1e-9 * largest] for x in states.T)
    return np.array([np.median(x) if x.size else largest / 10 for x in present])


def lost_note(family: Family, z: np.ndarray, key: str = "bifurcation.lost_branch") -> Note:
    state = dict(zip(family.states, z.tolist(), strict=False))
    return Note(key, values=family.parameters_of(z), state=state)


def trace(family: Family) -> tuple[list[Arc], list[SpecialPoint], list[Note]]:
    ((low, high),) = family.ranges
    # Uneven shares keep the slices away from round values, where bifurcations tend to be.
    shares = (np.arange(_SLICES) + 0.0137) / (_SLICES - 0.9771)
    seeds = searched_equilibria(family, (low + (high - low) * shares)[:, None])
    if not seeds:
        return [], [], []
    family, typical = family.steadied(seeds), typical_sizes(family, seeds)
    followed: list[tuple[Sequence[int], np.ndarray]] = []
    arcs: list[Arc] = []
    points: list[SpecialPoint] = []
    notes: list[Note] = []
    while seeds:
        seed = seeds.pop(0)
        face = family.extinct(seed)
        tracer = tracer_on(family, face, typical)
        if tracer.margin(seed) < 0 or any(
            face == other and tracer.passes(path, seed) for other, path in followed
        ):
            continue
        if len(followed) == _MAX_BRANCHES:
            notes.append(Note("bifurcation.too_many_branches", count=_MAX_BRANCHES))
            break
        path, lost = tracer.follow(seed)
        followed.append((face, path))
        notes += [lost_note(family, z) for z in lost]
        pieces = [[path[0]]]
        for a, b in pairwise(path):
            for z, point in _events(family, tracer, a, b):
                pieces[-1].append(z)
                pieces.append([z])
                points.append(point)
                if point.type in ("transcritical", "pitchfork"):
                    seeds += _crossing_branch(family, tracer_on(family, (), typical), z, b - a)
            pieces[-1].append(b)
        arcs += [arc for piece in pieces for arc in _monotone(family, np.array(piece))]
    return arcs, points, notes


def _events(
    family: Family, tracer: Tracer, a: np.ndarray, b: np.ndarray, depth: int = 0
) -> Iterator[tuple[np.ndarray, SpecialPoint]]:
    """The bifurcations between two neighbouring points of a branch, in order."""
    try:
        spectra = family.spectrum(a), family.spectrum(b)
    except np.linalg.LinAlgError:
        return
    singular, balanced = (
        test(spectra[0]) * test(spectra[1]) < 0 for test in (zero_test, hopf_test)
    )
    noise = 1e-11 * np.abs(spectra).max()
    before, after = (int((spectrum.real > noise).sum()) for spectrum in spectra)
    change = abs(before - after)
    explained = change == 1 and not balanced if singular else change == 0 or balanced
    if not explained and depth < 20:
        with suppress(LostCurveError):
            middle = tracer.between(a, b, 0.5)
            yield from _events(family, tracer, a, middle, depth + 1)
            yield from _events(family, tracer, middle, b, depth + 1)
            return
    if singular:
        z = tracer.zero(lambda z: zero_test(family.spectrum(z)), a, b)
        turns = (z[-1] - a[-1]) * (b[-1] - z[-1]) <= 0
        types = ["fold"] * bool(turns) + ["transcritical", "pitchfork", "fold"]
    elif balanced and change:
        z, types = tracer.zero(lambda z: hopf_test(family.spectrum(z)), a, b), ["hopf"]
    elif change and depth == 20:
        z, types = a, []
    else:
        return
    error = abs(b[-1] - a[-1]) + abs(z[-1] - a[-1])
    yield z, refined(family, z, types) or located(family, z, "degenerate", "bisection", error)


def _crossing_branch(
    family: Family, tracer: Tracer, z: np.ndarray, along: np.ndarray
) -> list[np.ndarray]:
    """A point on each side of z, of the branch that crosses the one that runs `along`."""
    scale = tracer.scale(z)
    matrix = np.vstack([family.jacobian_at(z) * scale, along / scale])
    across = np.linalg.svd(matrix / np.abs(matrix).max(initial=1e-300))[2][-1] * scale
    found = []
    for step in (1e-4, -1e-4):
        with attempt(logger, "a switch of branches", LostCurveError):
            point = tracer.corrected(z + step * across, across)
            point[: family.size][np.abs(point / scale)[: family.size] < 1e-14] = 0
            found.append(point)
    return found


def _monotone(family: Family, path: np.ndarray) -> Iterator[Arc]:
    """A piece of a branch as arcs on which the parameter increases."""
    rising = np.diff(path[:, -1]) > 0
    turns = [0, *(np.flatnonzero(rising[1:] != rising[:-1]) + 1), len(path) - 1]
    for start, end in pairwise(turns):
        part = path[start : end + 1]
        if len(part) > 2:
            middle = part[len(part) // 2]
            arc = Arc(part, family.kind(middle), *stability(family, lifted(middle), 1e-11))
            yield arc if rising[start] else replace(arc, path=part[::-1])
