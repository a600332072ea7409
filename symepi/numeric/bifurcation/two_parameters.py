"""Fold, Hopf and transcritical curves in two parameters, with their points of codimension two."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import partial
from itertools import pairwise

import numpy as np
from sympy import Rational, Symbol

from symepi.derivation import Note
from symepi.errors import TimeLimitError
from symepi.model.system import System
from symepi.numeric.bifurcation.by_continuation import Test, lost_note, tracer_on, typical_sizes
from symepi.numeric.bifurcation.continuation import Tracer
from symepi.numeric.bifurcation.diagrams import BifurcationCurve, Diagram, SpecialPoint
from symepi.numeric.bifurcation.family import Family
from symepi.numeric.bifurcation.homoclinic import homoclinic_curve
from symepi.numeric.bifurcation.normal_forms import Expansion, newton, sizes
from symepi.numeric.bifurcation.one_parameter import equilibrium_arcs
from symepi.numeric.bifurcation.special_points import defining_system, distinct, located, refined
from symepi.numeric.bifurcation.spectral_tests import double_zero_test, pair_test, zero_test
from symepi.numeric.linear_algebra import UNDEFINED, high_precision, lifted

# Each curve is found where it crosses one of these lines, in either direction.
_SLICES = [Fraction(k, 997) for k in (1, 251, 503, 743, 996)]

Ranges = Mapping[Symbol, tuple[Fraction, Fraction]]


@dataclass
class _Findings:
    curves: list[BifurcationCurve] = field(default_factory=list)
    points: list[SpecialPoint] = field(default_factory=list)
    notes: list[Note] = field(default_factory=list)


def two_parameter_diagram(system: System, ranges: Ranges, with_cycles: bool) -> Diagram:
    family, found = Family(system, ranges), _Findings()
    followed: list[tuple[str, Sequence[int], np.ndarray]] = []
    with high_precision():
        seeds, states = _seeds(system, ranges, found.notes)
        steady = family.steadied([seed for _, seed in seeds])
        for kind, seed in seeds:
            face = family.extinct(seed)
            tracer = _tracer(steady, kind, face, typical_sizes(family, states))
            same = [path for k, f, path in followed if (k, f) == (kind, face)]
            if any(tracer.passes(path, seed) for path in same):
                continue
            path, lost = tracer.follow(seed)
            followed.append((kind, face, path))
            known = len(found.points)
            _survey(family, tracer, kind, path, found)
            ends = [family.vector(point) for point in found.points[known:]]
            for z in lost:
                if not any(np.abs((z - end) / tracer.scale(z)).max() < 1e-3 for end in ends):
                    found.notes.append(lost_note(family, z, "bifurcation.lost_curve"))
        points = [
            _with_local_curves(family, point) if point.type == "bogdanov-takens" else point
            for point in distinct(found.points)
        ]
    hopf_paths = [path for kind, _, path in followed if kind == "hopf"]
    try:
        for point in points:
            if with_cycles and point.type == "bogdanov-takens":
                path, notes = homoclinic_curve(family, family.vector(point), hopf_paths)
                found.curves += [_curve(family, "homoclinic", None, path)] * (len(path) > 1)
                found.notes += notes
    except TimeLimitError:
        found.notes.append(Note("bifurcation.cycles_unfinished"))
    return family.diagram(
        "continuation",
        points=tuple(points),
        warnings=tuple(found.notes),
        curves=tuple(found.curves),
    )


def _seeds(
    system: System, ranges: Ranges, notes: list[Note]
) -> tuple[list[tuple[str, np.ndarray]], list[np.ndarray]]:
    """Bifurcation points on a grid of lines, and a sample of the equilibria there."""
    seeds, states = [], []
    for index, (held, (low, high)) in enumerate(ranges.items()):
        (varied,) = ranges.keys() - {held}
        for share in _SLICES:
            value = low + share * (high - low)
            line = Family(system, {varied: ranges[varied]}, {held: Rational(value)})
            _, arcs, points, remarks = equilibrium_arcs(line, *ranges[varied])
            states += [arc.path[len(arc.path) // 2] for arc in arcs]
            for remark in remarks:
                if all(remark.key != note.key for note in notes):
                    notes.append(remark)
            for point in points:
                z = np.insert(line.vector(point), line.size + index, float(value))
                if point.type in ("fold", "hopf", "transcritical", "pitchfork"):
                    seeds.append((point.type, z))
    return seeds, states


def _tracer(family: Family, kind: str, face: Sequence[int], typical: np.ndarray) -> Tracer:
    if kind != "hopf":
        return tracer_on(family, face, typical, lambda z: zero_test(family.spectrum(z)))
    tracer = tracer_on(family, face, typical, lambda z: pair_test(family.spectrum(z))[0])

    def square_frequency(z: np.ndarray) -> float:
        return float(pair_test(family.spectrum(z))[1])

    # Past a Bogdanov-Takens point the same equations describe neutral saddles.
    return replace(tracer, margin=lambda z: min(tracer.margin(z), square_frequency(z)))


def _first_lyapunov(family: Family, z: np.ndarray) -> float:
    with suppress(*UNDEFINED):
        return float(Expansion(family, lifted(z)).first_lyapunov())
    return np.nan


def _null_vectors(family: Family, z: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    left, _, right = np.linalg.svd(family.jacobian_at(z)[:, : family.size])
    return left[:, -1], right[-1]


def _quadratic_test(family: Family, near: np.ndarray) -> Test:
    """The quadratic coefficient on the centre manifold, with null vectors turned as at `near`."""
    n, reference = family.size, _null_vectors(family, near)

    def test(z: np.ndarray) -> float:
        p, q = (
            v * np.sign(v @ r) for v, r in zip(_null_vectors(family, z), reference, strict=True)
        )
        step = np.r_[q, 0, 0] * 1e-5 * sizes(family, z)[:n].min()
        return p @ (family.jacobian_at(z + step) - family.jacobian_at(z - step))[:, :n] @ q

    return test


def _tests(family: Family, kind: str, near: np.ndarray) -> Iterator[tuple[list[str], Test]]:
    """Functions that change sign at the points of codimension two on a curve of this kind."""

    def others(z: np.ndarray) -> np.ndarray:
        return np.array(sorted(family.spectrum(z), key=abs)[1:])

    if kind == "hopf":
        yield ["zero-hopf"], lambda z: zero_test(family.spectrum(z))
        yield ["generalised-hopf"], partial(_first_lyapunov, family)
        return
    if kind != "pitchfork":
        yield ["cusp" if kind == "fold" else "pitchfork"], _quadratic_test(family, near)
    if kind == "fold":
        yield ["bogdanov-takens"], lambda z: zero_test(others(z))


def _survey(family: Family, tracer: Tracer, kind: str, path: np.ndarray, found: _Findings) -> None:
    """Add the special points of a curve, and the curve in pieces between them."""
    pieces: list[list[np.ndarray]] = [[path[0]]]
    ends = [
        refined(family, z, ["bogdanov-takens"]) if kind == "hopf" else None for z in path[[0, -1]]
    ]
    for index, end in zip((0, -1), ends, strict=True):
        if end and family.range_margin(family.vector(end)) >= 0:
            gap = np.abs((family.vector(end) - path[index]) / tracer.scale(path[index])).max()
            if gap < 1e-4:
                found.points.append(end)
                # The Lyapunov coefficient has a pole there, so the last point stops just short.
                path[index] += 1e-4 * (path[1 if index == 0 else -2] - path[index])
    for a, b in pairwise(path):
        for types, test in _tests(family, kind, a):
            if test(a) * test(b) < 0:
                z = tracer.zero(test, a, b)
                point = refined(family, z, types)
                # A test also changes sign at a pole, where it is large.
                if not point and abs(test(z)) < 1e-3 * min(abs(test(a)), abs(test(b))):
                    error = np.abs(b - a)[family.size :].max()
                    point = located(family, z, types[0], "bisection", float(error))
                if point:
                    found.points.append(point)
                    pieces[-1].append(z)
                    pieces.append([z])
                    break
        pieces[-1].append(b)
    for piece in pieces:
        middle = piece[len(piece) // 2] if len(piece) > 2 else (piece[0] + piece[-1]) / 2
        sign = np.sign(_first_lyapunov(family, middle)) if kind == "hopf" else 0
        criticality = {1: "subcritical", -1: "supercritical"}.get(sign)
        found.curves.append(_curve(family, kind, criticality, np.array(piece)))


def _curve(
    family: Family, kind: str, criticality: str | None, path: np.ndarray
) -> BifurcationCurve:
    values = dict(zip(family.names, path.T[family.size :], strict=False))
    return BifurcationCurve(kind, criticality, values, family.coordinates(path.T))


def _with_local_curves(family: Family, point: SpecialPoint) -> SpecialPoint:
    """At a Bogdanov-Takens point, add s and each k in d2 = s d1 + k d1^2, where d1 and d2 are the
    changes of the parameters, and the sign of d1 on the Hopf and homoclinic curves."""
    n, step = family.size, 1e-12 * family.spans[0]
    centre = newton(defining_system(family, point.type), family.vector(point), family)
    if centre is None:
        return point
    shift, found = np.eye(n + 2, dtype=int)[n] * step, {}
    for kind in ("fold", "hopf"):
        equations, free = defining_system(family, kind), [*range(n), n + 1]
        before, after = (newton(equations, centre + s * shift, family, free) for s in (-1, 1))
        if before is None or after is None:
            return point
        determinant = double_zero_test(Expansion(family, after).spectrum)[1]
        found["slope"] = (after[-1] - before[-1]) / (2 * step)
        found[kind] = (after[-1] + before[-1] - 2 * centre[-1]) / (2 * step**2)
    found["homoclinic"] = found["fold"] + (found["hopf"] - found["fold"]) * 49 / 25
    found["side"] = 1 if determinant > 0 else -1
    return replace(point, coefficients=point.coefficients | {k: float(v) for k, v in found.items()})
