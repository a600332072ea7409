"""Naming a bifurcation point of equilibria from its spectrum and its normal form."""

import logging
import math
from collections.abc import Callable, Iterable
from dataclasses import replace
from typing import Any

import mpmath
import numpy as np

from symepi.fallback import attempt
from symepi.numeric.bifurcation.diagrams import SpecialPoint
from symepi.numeric.bifurcation.family import Family
from symepi.numeric.bifurcation.normal_forms import Expansion, Probe, newton, sizes
from symepi.numeric.bifurcation.spectral_tests import double_zero_test, pair_test, zero_test
from symepi.numeric.linear_algebra import UNDEFINED, null_vectors, solve_singular

logger = logging.getLogger(__name__)


def located(
    family: Family, z: np.ndarray, type: str, method: str, error: float = 0
) -> SpecialPoint:
    """A point with its place filled in. Rounding to a float bounds its precision."""
    at = np.array(z, dtype=float)
    size = sizes(family, at)
    at[np.abs(at) < 1e-18 * size] = 0
    parameters = at[family.size :]
    r0 = family.reproduction_numbers(parameters[:, None])
    return SpecialPoint(
        type,
        dict(zip(family.names, parameters.tolist(), strict=True)),
        {name: float(x) for name, x in family.coordinates(at).items()},
        max(error, 1e-18, *(math.ulp(p) for p in parameters)),
        method,
        r0=None if r0 is None else float(r0[0]),
    )


def classified(family: Family, z: np.ndarray, method: str) -> SpecialPoint | None:
    """The bifurcation at an equilibrium known to 20 digits, or None if it is hyperbolic."""
    try:
        probe = Probe(family, z)
        singular, balanced, square = probe(
            lambda at: [zero_test(at.spectrum), *pair_test(at.spectrum)]
        )
    except UNDEFINED:
        return None
    oscillating = balanced == 0 and square > 0
    if singular != 0 and not oscillating:
        return None  # Opposite real eigenvalues make a neutral saddle, which is no bifurcation.
    point = located(family, z, "degenerate", method)
    with attempt(logger, f"the normal form at {point.values}", *UNDEFINED):
        if singular != 0:
            return _hopf(point, probe)
        if oscillating:
            frequency = float(mpmath.sqrt(square))
            return replace(point, type="zero-hopf", coefficients={"frequency": frequency})
        if family.size > 1 and not any(probe(lambda at: double_zero_test(at.spectrum))):
            a, b = probe(Expansion.bogdanov_takens)
            kind = "bogdanov-takens" if a and b else "degenerate"
            return replace(point, type=kind, coefficients=_floats(a20=a, b11=b))
        return _simple_zero(point, probe)
    return point


def _floats(**values: Any) -> dict[str, float]:
    return {name: float(mpmath.re(value)) for name, value in values.items()}


def _hopf(point: SpecialPoint, probe: Probe) -> SpecialPoint:
    first, speed = probe(lambda at: [at.first_lyapunov(), at.crossing_speed()])
    found = _floats(frequency=probe.here.frequency, l1=first, transversality=speed)
    leading = first
    if first == 0 and probe.here.family.size == 2:
        leading = probe.value(Expansion.second_lyapunov)
        found |= _floats(l2=leading)
    criticality = None if leading == 0 else "subcritical" if leading > 0 else "supercritical"
    kind = "hopf" if first or len(point.values) == 1 else "generalised-hopf"
    return replace(point, type=kind, criticality=criticality, coefficients=found)


def _oriented_null_vectors(at: Expansion) -> tuple[np.ndarray, np.ndarray]:
    """Null vectors with q towards more infection, or else with its first large entry positive."""
    p, q = null_vectors(at.jacobian)
    pull = at.family.infection_gradient @ q
    if abs(pull) < 1e-12:
        pull = next(x for x in q if abs(x) > 1e-6)
    return (p, q) if pull > 0 else (-p, -q)


def _simple_zero(point: SpecialPoint, probe: Probe) -> SpecialPoint:
    def coefficients(at: Expansion) -> list[Any]:
        p, q = _oriented_null_vectors(at)
        spread = at.family.infection_gradient @ q
        return [spread, *at.fold_coefficients(p, q), *(p @ at.by_parameters)]

    spread, a, c, *speeds = probe(coefficients)
    found = _floats(c2=a) if a else _floats(c2=a, c3=c)
    if any(speeds):
        kind = "fold" if a else "cusp" if c else "degenerate"
        return replace(point, type=kind, coefficients=found | _floats(transversality=speeds[0]))
    point = replace(point, coefficients=found)
    family, leading = probe.here.family, a or c
    if leading and spread and family.kind(probe.here.z) == "disease-free":
        point = replace(point, direction="backward" if leading > 0 else "forward")
    if a or not c:
        return replace(point, type="transcritical" if a else "degenerate")
    return replace(point, type="pitchfork", criticality="subcritical" if c > 0 else "supercritical")


def defining_system(family: Family, type: str) -> Callable[[np.ndarray], np.ndarray]:
    """Equations of which a generic point of this type is a regular zero."""

    def equations(z: np.ndarray) -> np.ndarray:
        at = Expansion(family, z)
        if type == "bogdanov-takens":
            tests = double_zero_test(at.spectrum)
        else:
            tests = [] if type in ("hopf", "generalised-hopf") else [zero_test(at.spectrum)]
        if type.endswith("hopf"):
            tests.append(pair_test(at.spectrum)[0])
        if type == "generalised-hopf":
            tests.append(at.first_lyapunov())
        if type in ("transcritical", "pitchfork"):
            tests.append(solve_singular(at.jacobian.T) @ at.by_parameters[:, 0])
        if type in ("cusp", "pitchfork"):
            p, q = (
                solve_singular(at.jacobian.T),
                solve_singular(at.jacobian),
            )
            tests.append(p @ at.second(q) @ q)
        return np.array([*family.precise_field(z), *tests], dtype=object)

    return equations


def refined(family: Family, z: np.ndarray, types: Iterable[str]) -> SpecialPoint | None:
    """The point of one of these types next to z, by Newton's method at high precision."""
    free = [i for i in range(len(z)) if i not in family.extinct(z)]
    for type in types:
        found = newton(defining_system(family, type), z, family, free)
        if found is not None and (point := classified(family, found, "newton")):
            return point
    return None


def distinct(points: Iterable[SpecialPoint]) -> tuple[SpecialPoint, ...]:
    """The points in order, each once."""

    def same(a: SpecialPoint, b: SpecialPoint) -> bool:
        slack = 4 * (a.precision + b.precision)
        if a.type != b.type or any(abs(a.values[p] - b.values[p]) > slack for p in a.values):
            return False
        noise = 1e-9 * max(map(abs, a.state.values())) + 1e-12
        is_cycle = a.method == "collocation"
        return is_cycle or all(abs(a.state[x] - b.state[x]) <= noise for x in a.state)

    kept: list[SpecialPoint] = []
    for point in points:
        if not any(same(point, other) for other in kept):
            kept.append(point)
    return tuple(sorted(kept, key=lambda point: point.parameter))
