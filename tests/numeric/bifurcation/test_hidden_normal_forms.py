"""Normal forms with known coefficients, behind a random change of coordinates."""

import random

import pytest
import sympy
from sympy import Matrix, Rational, symbols

from symepi import Model
from symepi.analysis.bifurcation.requests import diagram, portrait

p, q = symbols("p q")
NAMES = symbols("x y z w")


def hidden(form, size, seed, bend=1):
    """The model of u' = form(u), in coordinates where the origin lies at (5, 5, ...)."""
    chance, states = random.Random(seed), NAMES[:size]
    mix = sympy.zeros(size)
    while abs(mix.det()) < 2:
        mix = Matrix(size, size, lambda *_: chance.randint(-3, 3))
    change = mix * Matrix([x - 5 for x in states])
    change[0] += bend * Rational(chance.choice([-2, -1, 1, 2]), 3) * change[1] ** 2
    slope = change.jacobian(states)
    field = slope.adjugate() * Matrix(form(*change)) / mix.det()
    lines = [f"{x}' = {sympy.expand(f)}" for x, f in zip(states, field, strict=True)]
    return Model.from_text("\n".join([*lines, "assume: p >= -1, q >= -1" if field.has(q) else ""]))


def at_centre(points):
    (point,) = [x for x in points if all(abs(v - 5) < 1e-9 for v in x.state.values())]
    return point


@pytest.mark.parametrize(("size", "seed"), [(2, 0), (2, 1), (2, 2), (2, 3), (3, 4), (3, 5), (4, 6)])
def test_hopf(size, seed):
    frequency, sign = Rational(seed + 2, 3), (-1) ** seed

    def form(u, v, *rest):
        growth = p - 1 + sign * (u**2 + v**2)
        return [
            growth * u - frequency * v,
            frequency * u + growth * v,
            *(u**2 - 2 * r for r in rest),
        ]

    found = diagram(hidden(form, size, seed)._system, {"p": (0.9, 1.2)}, False)
    point = at_centre(found.points)
    assert (point.type, point.parameter) == ("hopf", pytest.approx(1))
    assert point.coefficients["frequency"] == pytest.approx(float(frequency))
    assert point.coefficients["transversality"] == pytest.approx(1)
    assert point.criticality == ("subcritical" if sign > 0 else "supercritical")


@pytest.mark.parametrize(("size", "seed"), [(2, 1), (3, 2)])
def test_bogdanov_takens(size, seed):
    sign = (-1) ** seed

    def form(u, v, *rest):
        return [v, p + q * u + u**2 + sign * u * v, *(u**2 - r for r in rest)]

    vary = {"p": (-0.01, 0.012), "q": (-0.1, 0.13)}
    point = at_centre(diagram(hidden(form, size, seed, int(size == 2))._system, vary, False).points)
    assert point.type == "bogdanov-takens"
    assert point.coefficients["a20"] * point.coefficients["b11"] * sign > 0


def weak_focus(u, v, sign):
    growth = sign * (u**2 + v**2) ** 2
    return [growth * u - v, u + growth * v]


@pytest.mark.parametrize(
    ("form", "kind", "stable", "hyperbolic"),
    [
        (lambda u, v: [-u, -2 * v], "node", True, True),
        (lambda u, v: [u - 3 * v, 3 * u + v], "focus", False, True),
        (lambda u, v: [u, -v], "saddle", False, True),
        (lambda u, v: [u**2, -v], "saddle-node", False, False),
        (lambda u, v: [u * v, -v - u**2], "node", True, False),
        (lambda u, v: [u * v, -v + u**2], "saddle", False, False),
        (lambda u, v: weak_focus(u, v, -1), "weak focus", True, False),
        (lambda u, v: [v, u**2 + u * v], "cusp", False, False),
        (lambda u, v: [-v, u], "centre or focus", None, False),
    ],
)
def test_planar_types(form, kind, stable, hyperbolic, monkeypatch):
    if stable and not hyperbolic:
        # Orbits creep into such a point, so that the search for cycles takes half a minute.
        monkeypatch.setattr("symepi.numeric.bifurcation.portrait.find_cycles", lambda *_: [])
    found = portrait(hidden(form, 2, 7, int(kind != "weak focus"))._system, {})
    (centre,) = [e for e in found.equilibria if e.point == pytest.approx({"x": 5, "y": 5})]
    assert (centre.type, centre.stable, centre.hyperbolic) == (kind, stable, hyperbolic)
    assert not found.cycles
