"""The phase plane at the model's values: equilibria by type, separatrices and cycles."""

import logging
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from functools import partial
from typing import Any

import numpy as np
from flint import arb
from sympy import Symbol

from symepi.algebra.matrices import reachable
from symepi.algebra.planar import centre_manifold_flow, mirrored
from symepi.derivation import Note
from symepi.errors import NotApplicableError, TooLargeError
from symepi.fallback import attempt
from symepi.inference.compartments import compartments
from symepi.model.system import System
from symepi.numeric.bifurcation.by_elimination import equilibrium_curves
from symepi.numeric.bifurcation.collocation import Orbit
from symepi.numeric.bifurcation.continuation import LostCurveError
from symepi.numeric.bifurcation.cycle_search import find_cycles, flow
from symepi.numeric.bifurcation.diagrams import LimitCycle, PlanarEquilibrium, Portrait
from symepi.numeric.bifurcation.family import Family
from symepi.numeric.bifurcation.normal_forms import Expansion, Probe, newton, sizes
from symepi.numeric.bifurcation.seeds import searched_equilibria
from symepi.numeric.linear_algebra import UNDEFINED, high_precision, lifted, solve_singular

logger = logging.getLogger(__name__)

_GRID = 241
_CENTRE_MANIFOLD_ORDER = 7


def plane_of(system: System) -> tuple[Symbol, ...]:
    """The two independent states, or the only two that drive all the others."""
    field = compartments(system).reduced
    if len(field) == 2:
        return tuple(field)
    needs = {x: f.free_symbols & field.keys() for x, f in field.items()}
    driving = [x for x in field if x in reachable(needs[x] - {x}, needs)]
    if len(driving) != 2 or reachable(driving, needs) != set(driving):
        raise NotApplicableError(Note("bifurcation.not_planar", states=tuple(field)))
    return tuple(driving)


def _equilibria(family: Family) -> tuple[list[np.ndarray], list[Note]]:
    """The feasible equilibria, at high precision."""
    with attempt(logger, "equilibria by elimination", TooLargeError):
        if family.is_rational:
            curves, surfaces = equilibrium_curves(family, Fraction(0))
            points = [lifted(map(arb.mid, x)) for c in curves for x in c.points(Fraction(0), 200)]
            notes = [Note("bifurcation.continuum")] * surfaces
            return [z for z in points if family.is_precisely_feasible(z)], notes
    found = []
    for z in searched_equilibria(family, np.empty((1, 0))):
        free = [i for i in range(family.size) if i not in family.extinct(z)]
        better = newton(family.precise_field, z, family, free) if free else None
        found.append(lifted(z) if better is None else better)
    return found, [Note("bifurcation.searched")]


def _as_cycles(orbits: Sequence[Orbit], notes: list[Note]) -> Iterator[LimitCycle]:
    for orbit in orbits:
        try:
            yield orbit.as_cycle()
        except LostCurveError:
            notes.append(Note("bifurcation.rough_cycle", period=orbit.period))


def limit_cycles(system: System) -> tuple[tuple[LimitCycle, ...], tuple[Note, ...]]:
    family = Family(system, {})
    with high_precision():
        points, notes = _equilibria(family)
    cycles = tuple(_as_cycles(find_cycles(family, [z.astype(float) for z in points]), notes))
    return cycles, (*notes, *[Note("bifurcation.only_stable_cycles")] * (family.size > 2))


def phase_portrait(system: System, window: Mapping[Symbol, tuple[float, float]]) -> Portrait:
    family = Family(system, {}, states=plane_of(system))
    with high_precision():
        exact, notes = _equilibria(family)
        exact.sort(key=lambda z: (z[family.leading], *z))
        equilibria = tuple(_classified(family, z) for z in exact)
    points = [z.astype(float) for z in exact]
    orbits = find_cycles(family, points)
    box = _window(family, np.hstack([np.reshape(points, (-1, 2)).T, *(o.points for o in orbits)]))
    box = np.array([window.get(x, edges) for x, edges in zip(family.states, box, strict=True)])
    grid = np.array(np.meshgrid(*(np.linspace(low, high, _GRID) for low, high in box)))
    feasible = (family.clearances(grid) >= -1e-12).all(axis=0)
    saddles = [z for z, e in zip(points, equilibria, strict=True) if e.type.startswith("saddle")]
    cycles = tuple(_as_cycles(orbits, notes))
    return Portrait(
        states=(family.states[0].name, family.states[1].name),
        held=family.held,
        window=(tuple(box[0].tolist()), tuple(box[1].tolist())),
        equilibria=equilibria,
        cycles=cycles,
        stable_manifolds=tuple(c for z in saddles for c in _separatrices(family, z, box, -1)),
        unstable_manifolds=tuple(c for z in saddles for c in _separatrices(family, z, box, 1)),
        velocity=np.where(feasible, family.fields(grid), np.nan),
        warnings=tuple(notes),
    )


def _window(family: Family, marks: np.ndarray) -> np.ndarray:
    """A box round the marks, or over the feasible set along a state on which they agree."""
    box = []
    for i, values in enumerate(marks):
        low, high = (values.min(), values.max()) if values.size else (0.0, 0.0)
        lengths = np.geomspace(1e-6, 1e12, 3601)
        outside = family.clearances(np.outer(np.eye(2)[i], lengths)).min(axis=0, initial=0) < 0
        edge = lengths[np.argmax(outside)] if outside.any() and not outside[0] else np.inf
        if high > low:
            pad = 0.35 * (high - low)
        elif high:
            pad = 0.5 * abs(high)
        else:
            pad = edge if edge < np.inf else np.abs(marks).max(initial=0) / 2 or 1.0
        if family.nonnegative[i]:
            box.append([0.0, min(high + pad, max(edge, 1.05 * high))])
        else:
            box.append([low - pad, high + pad])
    return np.array(box)


def _invariants(at: Expansion) -> list:
    (a, b), (c, d) = at.jacobian
    return [a + d, a * d - b * c, (a - d) ** 2 + 4 * b * c]


def _centre_manifold(vertical: bool, order: int, at: Expansion) -> Any:
    f, g = mirrored(*at.jets(order)) if vertical else at.jets(order)
    a, b = max((f[1, 0], f[0, 1]), (g[1, 0], g[0, 1]), key=lambda row: abs(row[1]))
    return centre_manifold_flow(f, g, -a / b, order)[-1]


def _classified(family: Family, z: np.ndarray) -> PlanarEquilibrium:
    if family.is_on_kink(z.astype(float)):
        raise NotApplicableError(Note("bifurcation.on_kink"))
    point = {name: float(x) for name, x in family.coordinates(z.astype(float)).items()}
    found = PlanarEquilibrium(family.kind(z, exact=True), "degenerate", None, False, point, ())
    with attempt(logger, f"the type of the equilibrium {point}", *UNDEFINED):
        probe = Probe(family, z)
        trace, determinant, discriminant = map(float, probe(_invariants))
        roots = np.roots([1, -trace, determinant]) if discriminant else [trace / 2] * 2
        spectrum = tuple(r if r.imag else r.real for r in map(complex, roots))
        found = replace(found, eigenvalues=spectrum)
        if determinant < 0:
            return replace(found, type="saddle", stable=False, hyperbolic=True)
        if determinant and trace:
            kind = "focus" if discriminant < 0 else "node"
            return replace(found, type=kind, stable=trace < 0, hyperbolic=True)
        if determinant:
            for name, value in (
                ("l1", Expansion.first_lyapunov),
                ("l2", Expansion.second_lyapunov),
            ):
                if size := float(probe.value(value)):
                    found = replace(found, coefficients={name: size})
                    return replace(found, type="weak focus", stable=size < 0)
            return replace(found, type="centre or focus")
        if trace:
            found = replace(found, stable=None if trace < 0 else False)
            return _semi_hyperbolic(family, probe, found)
        a, b = map(float, probe(Expansion.bogdanov_takens))
        if a:
            return replace(found, type="cusp", stable=False, coefficients={"a20": a, "b11": b})
    return found


def _semi_hyperbolic(family: Family, probe: Probe, found: PlanarEquilibrium) -> PlanarEquilibrium:
    """By the first term of the flow on the centre manifold (Perko 2001, section 2.11)."""
    kernel, trace = solve_singular(probe.here.jacobian), sum(found.eigenvalues).real
    moves = abs(kernel[family.leading]) > 1e-9 * max(abs(kernel))
    axis = family.leading if moves else 1 - family.leading
    for order in range(2, _CENTRE_MANIFOLD_ORDER + 1):
        if size := float(probe.value(partial(_centre_manifold, axis == 1, order))):
            found = replace(found, coefficients={f"c{order}": size})
            if order % 2:
                kind = "node" if size * trace > 0 else "saddle"
                return replace(found, type=kind, stable=size < 0 and trace < 0)
            # A saddle-node on a wall attracts if its repelling side is not feasible.
            side = np.sign(size) * (kernel / kernel[axis]).astype(float)
            z = probe.here.z.astype(float)
            beyond = z + 1e-7 * sizes(family, z).max() * side / np.abs(side).max()
            attracts = trace < 0 and family.margin(beyond) < -1e-10
            return replace(found, type="saddle-node", stable=attracts)
    return found


def _separatrices(
    family: Family, z: np.ndarray, box: np.ndarray, sense: int
) -> Iterator[np.ndarray]:
    """The orbits that leave a saddle (`sense` 1) or enter it (-1)."""
    values, vectors = np.linalg.eig(family.jacobian_at(z))
    widths, centre = box[:, 1] - box[:, 0], box.mean(axis=1)
    index = np.argmax(sense * values.real)
    rate = sense * values[index].real
    if rate < 1e-7 * np.abs(values).max():
        return
    direction = vectors[:, index].real / widths

    def inside(y: np.ndarray) -> float:
        return min(2 - np.abs(y).max(), family.margin(centre + y * widths) + 1e-6)

    def velocity(y: np.ndarray) -> np.ndarray:
        return sense * family.field_at(centre + y * widths) / widths

    for side in (1, -1):
        start = (z - centre) / widths + side * 1e-5 * direction / np.abs(direction).max()
        if family.margin(centre + start * widths) < -1e-12:
            continue
        patience = 12 / rate + 40 / max(np.abs(values).min(), 1e-2 * rate)
        for until in (patience, patience / 10):
            if solution := flow(velocity, start, until, inside, tolerance=1e-8, dense=True):
                count = len(solution.t)
                times = np.interp(np.arange(0, count, 0.5), range(count), solution.t)
                yield np.vstack([z, centre + solution.sol(times).T * widths])
                break
