"""Naming a bifurcation point of equilibria from its spectrum and its normal form."""

import math
from collections.abc import Callable, Iterable
from dataclasses import replace
from typing import Any

import mpmath
import numpy as np

from symepi.algebra.planar import lyapunov_coefficients
from symepi.numeric.bifurcation import normal_forms
from symepi.numeric.bifurcation.diagrams import SpecialPoint
from symepi.numeric.bifurcation.family import Family
from symepi.numeric.bifurcation.normal_forms import Expansion, Probe, eigenvalues


def located(
    family: Family, z: np.ndarray, type: str, method: str, error: float = 0
) -> SpecialPoint:
    """A point with its place filled in. Rounding to a float bounds its precision."""
    at = np.array(z, dtype=float)
    size = normal_forms.sizes(family, at)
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
        singular, balanced, square = probe(_tests)
    except normal_forms.UNDEFINED:
        return None
    oscillating = balanced == 0 and square > 0
    if singular != 0 and not oscillating:
        return None  # Opposite real eigenvalues make a neutral saddle, which is no bifurcation.
    point = located(family, z, "degenerate", method)
    try:
        if singular != 0:
            return _hopf(point, probe)
        if oscillating:
            frequency = float(mpmath.sqrt(square))
            return replace(point, type="zero-hopf", coefficients={"frequency": frequency})
        if family.size > 1 and not any(probe(_double_zero)):
            a, b = probe(Expansion.bogdanov_takens)
            kind = "bogdanov-takens" if a and b else "degenerate"
            return replace(point, type=kind, coefficients=_floats(a20=a, b11=b))
        return _simple_zero(point, probe)
    except normal_forms.UNDEFINED:
        return point


def _floats(**values: Any) -> dict[str, float]:
    return {name: float(mpmath.re(value)) for name, value in values.items()}


def _tests(at: Expansion) -> list[Any]:
    spectrum = eigenvalues(at.jacobian)
    first, second = normal_forms.opposite_pair(spectrum) if len(spectrum) > 1 else (1, 1)
    return [normal_forms.zero_test(spectrum), (first + second).real, (first * second).real]


def _double_zero(at: Expansion) -> list[Any]:
    return normal_forms.double_zero_test(eigenvalues(at.jacobian))


def frequency(at: Expansion) -> Any:
    return mpmath.sqrt(abs(_tests(at)[2]))


def first_lyapunov(at: Expansion) -> Any:
    return at.first_lyapunov(frequency(at))


def second_lyapunov(at: Expansion) -> Any:
    """In the plane only."""
    return lyapunov_coefficients(*at.jets(5), 2)[1] / frequency(at)


def _crossing_speed(at: Expansion) -> Any:
    """The derivative of the critical real part in the first parameter, along the branch."""
    n = at.family.size
    p, q = normal_forms.null_vectors(at.jacobian - np.eye(n, dtype=int) * (1j * frequency(at)))
    tangent = np.append(-normal_forms.solve(at.jacobian, at.by_parameters[:, 0]), 1)
    return (p @ at.second(tangent) @ q).real


def _hopf(point: SpecialPoint, probe: Probe) -> SpecialPoint:
    first, speed = probe(lambda at: [first_lyapunov(at), _crossing_speed(at)])
    found = _floats(frequency=frequency(probe.here), l1=first, transversality=speed)
    leading = first
    if first == 0 and probe.here.family.size == 2:
        leading = probe.value(second_lyapunov)
        found |= _floats(l2=leading)
    criticality = None if leading == 0 else "subcritical" if leading > 0 else "supercritical"
    kind = "hopf" if first or len(point.values) == 1 else "generalised-hopf"
    return replace(point, type=kind, criticality=criticality, coefficients=found)


def oriented_null_vectors(at: Expansion) -> tuple[np.ndarray, np.ndarray]:
    """Null vectors with q towards more infection, or else with its first large entry positive."""
    p, q = normal_forms.null_vectors(at.jacobian)
    pull = at.family.infection_gradient @ q
    if abs(pull) < 1e-12:
        pull = next(x for x in q if abs(x) > 1e-6)
    return (p, q) if pull > 0 else (-p, -q)


def _simple_zero(point: SpecialPoint, probe: Probe) -> SpecialPoint:
    def coefficients(at: Expansion) -> list[Any]:
        p, q = oriented_null_vectors(at)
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
        spectrum = eigenvalues(at.jacobian)
        if type == "bogdanov-takens":
            tests = normal_forms.double_zero_test(spectrum)
        else:
            tests = (
                [] if type in ("hopf", "generalised-hopf") else [normal_forms.zero_test(spectrum)]
            )
        if type.endswith("hopf"):
            tests.append(sum(normal_forms.opposite_pair(spectrum)).real)
        if type == "generalised-hopf":
            tests.append(first_lyapunov(at))
        if type in ("transcritical", "pitchfork"):
            tests.append(normal_forms.solve_singular(at.jacobian.T) @ at.by_parameters[:, 0])
        if type in ("cusp", "pitchfork"):
            p, q = (
                normal_forms.solve_singular(at.jacobian.T),
                normal_forms.solve_singular(at.jacobian),
            )
            tests.append(p @ at.second(q) @ q)
        return np.array([*family.precise_field(z), *tests], dtype=object)

    return equations


def refined(family: Family, z: np.ndarray, types: Iterable[str]) -> SpecialPoint | None:
    """The point of one of these types next to z, by Newton's method at high precision."""
    free = [i for i in range(len(z)) if i not in family.extinct(z)]
    for type in types:
        found = normal_forms.newton(defining_system(family, type), z, family, free)
        if found is not None and (point := classified(family, found, "newton")):
            return point
    return None


def distinct(points: Iterable[SpecialPoint]) -> tuple[SpecialPoint, ...]:
    """The points in order, each once."""

    def same(a: SpecialPoint, b: SpecialPoint) -> bool:
        slack = 4 * (a.precision + b.precision)
        size = max(map(abs, a.state.values()))
        return (
            a.type == b.type
            and all(abs(a.values[p] - b.values[p]) <= slack for p in a.values)
            and (
                a.method == "collocation"
                or all(abs(a.state[x] - b.state[x]) <= 1e-9 * size + 1e-12 for x in a.state)
            )
        )

    kept: list[SpecialPoint] = []
    for point in points:
        if not any(same(point, other) for other in kept):
            kept.append(point)
    return tuple(sorted(kept, key=lambda point: point.parameter))
