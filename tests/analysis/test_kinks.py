"""Models with min, max, abs or piecewise, against numbers from the equations as typed."""

from itertools import product

import numpy as np
import pytest
import sympy
from scipy.integrate import solve_ivp
from scipy.optimize import brentq
from support.varied_models import formula, same

from symepi import Model, NotApplicableError
from symepi.analysis.stages import run_stage
from symepi.inference.compartments import compartments
from symepi.inference.record import inferred
from symepi.model.language.reader import read_system
from symepi.model.structure.compartments import feasible_field
from symepi.model.structure.disease_free import leaks

VALUES = {"A": 10, "d": 0.1, "b": 0.01, "g": 0.1, "r": 1, "c": 1, "K": 1, "a": 0.5, "k": 1}
S, E, I, R = sympy.symbols("S E I R")


def text(incidence="b*S*I", treatment="0", more="", **values):
    first = "E" if "E" in incidence else "I"
    gains = {"E": incidence, "I": "k*E"} if first == "E" else {"I": incidence}
    equations = [
        f"S' = A - d*S - ({incidence})",
        *[f"E' = {incidence} - (k + d)*E"] * (first == "E"),
        f"I' = {gains['I']} - (d + g)*I - ({treatment})",
        f"R' = g*I + {treatment} - d*R",
        more,
    ]
    used = {p.name for p in read_system("\n".join(equations), "m").parameters}
    return "\n".join(
        [*equations, *(f"{p} = {v}" for p, v in (VALUES | values).items() if p in used)]
    )


def system_with(*arguments, **values):
    return read_system(text(*arguments, **values), "m")


def model_with(*arguments, **values):
    return Model.from_text(text(*arguments, **values))


def typed_field(system):
    rates = [f.xreplace(system.values) for f in system.field.values()]
    function = sympy.lambdify([system.states], rates, "math")
    return lambda y: np.array(function(list(y)), dtype=float)


def forward_jacobian(system, y, step=1e-7):
    f, y = typed_field(system), np.array(y, dtype=float)
    return np.array([(f(y + step * e) - f(y)) / step for e in np.eye(len(y))]).T


GUARDED = [
    "b*S*max(I, 0)",
    "b*abs(S)*abs(I)",
    "piecewise(b*S*I, I > 0, 0)",
    "piecewise(0, I == 0, b*S*I)",
    "piecewise(b*S*I, I > 0 and S > 0, 0)",
    "I*piecewise(b*S, I > 0, 0)",
    "piecewise(b*S*I, S*I > 0, 0)",
]
KINKED = [
    "min(b*S*I, a*I)",
    "min(b*S*I, c)",
    "b*S*min(I, 1 - exp(-a*I))",
    "b*S*abs(I - a*I^2)",
    "b*S*I*max(0, 1 - I/K)",
    "b*S*I*piecewise(1, I < K, a)",
    "b*S*I*piecewise(1, S < K, K/S)",
    "b*S*I*piecewise(1, S < 80*K, 2 - S/(80*K), S < 160*K, 0)",
    "piecewise(a*S*I/(S + I + R), S + I + R > 0, 0)",
    "piecewise(a*S*I/(S + I + R), I > 0, 0)",
    "b*S*max(0, I - K)",
]
TREATMENTS = [
    "min(r*I, c)",
    "piecewise(r*I, I < K, r*K)",
    "piecewise(r*I, I <= 2*K, c)",
    "r*max(0, I - K)",
    "min(r*I, c*S)",
]
JUMPS = ["piecewise(c, I > 0, 0)", "piecewise(r*I, I > 0, c)", "piecewise(r, S*I > c*I, a)"]


@pytest.mark.parametrize("incidence", GUARDED)
def test_a_guard_is_dropped(incidence):
    assert feasible_field(system_with(incidence)) == system_with().field


@pytest.mark.parametrize("term", GUARDED + KINKED + TREATMENTS + JUMPS)
def test_the_field_is_the_typed_one_at_feasible_points(term):
    system = system_with(term)
    pair = [f[I].xreplace(system.values) for f in (system.field, feasible_field(system))]
    typed, simpler = (sympy.lambdify([S, I, R], f, "math") for f in pair)
    for point in product([0, 0.5, 1, 2, 90], repeat=3):
        assert simpler(*point) == pytest.approx(typed(*point))


@pytest.mark.parametrize(
    ("incidence", "treatment"),
    [*((i, "0") for i in GUARDED[:3] + KINKED), *(("b*S*I", t) for t in TREATMENTS)],
)
def test_r0_has_the_one_sided_slopes(incidence, treatment):
    system = system_with(incidence, treatment)
    slopes = forward_jacobian(system, [100, 0, 0])
    gain = -slopes[0, 1]
    found, check = run_stage(system, "reproduction")
    assert found.value == pytest.approx(gain / (gain - slopes[1, 1]), abs=1e-5)
    assert check.passed
    assert inferred(system).splitting.F == found.model.F


@pytest.mark.parametrize(
    ("incidence", "treatment", "more", "reason"),
    [
        ("b*S*max(E, I)", "0", "", "no derivative"),
        ("b*S*min(a*E, I)", "0", "", "no derivative"),
        ("b*S*I", "min(r*I, c*R)", "", "no derivative"),
        ("b*S*I", "piecewise(c, I > 0, 0)", "", "no derivative"),
        ("b*S*I*floor(S)", "0", "", "no derivative"),
        ("b*S*I^p", "0", "assume: p >= 1", "no derivative"),
        ("b*S*I*piecewise(1, S < K, a)", "0", "", "switches exactly"),
        ("b*S*I", "min(r*I, c)", "assume: c >= 0", "switches exactly"),
        ("b*min(S, K)*I", "0", "assume: S <= K", "may break the assumption"),
        ("b*S*I^p", "0", "assume: p >= 0", "no disease-free state"),
    ],
)
def test_no_formula_without_a_linearisation(incidence, treatment, more, reason):
    with pytest.raises(NotApplicableError, match=reason):
        model_with(incidence, treatment, more).r0()


def test_an_assumption_picks_the_side_of_a_jump():
    model = model_with("b*S*I*piecewise(1, S < K, a)", "0", "assume: K < A/d")
    assert same(model.r0().formula, formula("a*b*A/(d*(d + g))"))


@pytest.mark.parametrize(
    ("incidence", "more", "does_leak"),
    [
        ("b*S*I^p", "", False),
        ("b*S*I*(1 + I^(p - 1))", "", False),
        ("b*S*I^p", "assume: p >= 0", True),
        ("b*S*I*I^(p - 2)", "", True),
        ("b*S*I*(I + I^2)^(-p)", "", True),
        ("piecewise(b*S*I, I > 0, c)", "", True),
        ("b*S*max(I, K)", "", True),
    ],
)
def test_infection_without_infected(incidence, more, does_leak):
    assert (
        bool(leaks(compartments(system_with(incidence, "0", f"infected: I\n{more}")))) == does_leak
    )


def endemic_levels(b, c):
    """The roots of I'/I, with S at rest, found by a scan."""

    def growth(i):
        return b * 10 / (0.1 + b * i) - 0.2 - min(1, c / i)

    grid = np.geomspace(1e-6, 100, 4000)
    pairs = zip(grid, grid[1:], strict=False)
    return [brentq(growth, x, y) for x, y in pairs if growth(x) * growth(y) < 0]


@pytest.mark.parametrize("treatment", ["min(r*I, c)", "piecewise(r*I, I < c/r, c)"])
@pytest.mark.parametrize(("b", "count"), [(0.003, 0), (0.01, 2), (0.013, 3), (0.02, 1)])
def test_every_equilibrium_under_a_capacity(treatment, b, count):
    system = system_with("b*S*I", treatment, b=b)
    found, _ = run_stage(system, "at_values")
    assert found.is_complete
    assert len(found.points) == 1 + count
    assert [p.point[I] for p in found.points] == pytest.approx([0, *endemic_levels(b, 1)])
    for p in found.points:
        expected = np.linalg.eigvals(forward_jacobian(system, list(p.point.values())))
        assert sorted(z.real for z in p.eigenvalues) == pytest.approx(
            sorted(expected.real), abs=1e-4
        )
        assert p.stable == (expected.real.max() < 0)


def test_an_outbreak_persists_below_the_threshold():
    model, f = model_with("b*S*I", "min(r*I, c)"), typed_field(system_with("b*S*I", "min(r*I, c)"))
    assert model.r0().value < 1
    free, _, high = model.equilibria_at_values().points
    for start, point in (([99.5, 0.5, 0], free), ([80, 20, 0], high)):
        end = solve_ivp(lambda _, y: f(y), (0, 400), start, rtol=1e-9, atol=1e-10).y[:, -1]
        assert point.stable
        assert end == pytest.approx(list(point.point.values()), abs=1e-5)


def test_a_point_on_a_kink_has_no_eigenvalues():
    # S = 50 and I = 25/6, where r*I = c.
    model = model_with("b*S*I", "min(r*I, c)", b=0.024, c="25/6")
    _, on_kink, _ = model.equilibria_at_values().points
    assert (on_kink.point[S], on_kink.eigenvalues, on_kink.stable) == (50, (), None)
    with pytest.raises(NotApplicableError, match="two branches"):
        model.phase_portrait()


def test_branches_that_agree_to_first_order_leave_eigenvalues():
    free = model_with("min(b*S, c)*I").equilibria_at_values().points[0]
    assert [z.real for z in free.eigenvalues] == pytest.approx([0.8, -0.1, -0.1])


def test_a_capacity_of_zero_gives_no_number_for_r0():
    model = model_with("b*S*I", "min(r*I, c)", c=0)
    assert model.r0().value is None
    assert model.equilibria_at_values().points[0].eigenvalues[0] == pytest.approx(0.8)


@pytest.mark.parametrize(("treatment", "r"), [("piecewise(I, r > 0, 0)", 0), ("max(r, 0)*I", -1)])
def test_a_value_outside_its_bound_keeps_its_branch(treatment, r):
    assert model_with("b*S*I", treatment, r=r).r0().value == pytest.approx(5)


def test_exported_formulas_follow_the_branches():
    f = model_with("b*S*max(I, 0)", "min(r*I, c)").functions()
    system = system_with("b*S*max(I, 0)", "min(r*I, c)")
    for b in (0.003, 0.01, 0.013, 0.02):
        levels = [p[1] for p in f.equilibria({"b": b}).values() if not np.isnan(p[1])]
        assert sorted(levels) == pytest.approx([0, *endemic_levels(b, 1)])
    for y in ([100, 0, 0], [50, 0.5, 1], [50, 3, 1]):
        assert f.jacobian(0, y) == pytest.approx(forward_jacobian(system, y), abs=1e-5)


@pytest.mark.parametrize("a", [0.5, 2])
def test_indices_of_an_r0_with_a_minimum(a):
    def r0(v):
        return min(v["b"] * v["A"] / v["d"], v["a"]) / (v["d"] + v["g"])

    values = VALUES | {"a": a}
    indices = model_with("min(b*S*I, a*I)", a=a).sensitivity().indices
    assert len(indices) == 5
    for p, index in indices.items():
        moved = r0(values | {p.name: values[p.name] * (1 + 1e-7)})
        assert index.value == pytest.approx((moved / r0(values) - 1) / 1e-7, abs=1e-5)


def test_no_index_where_the_branches_of_r0_meet():
    indices = model_with("min(b*S*I, a*I)", a=1).sensitivity().indices
    assert {p.name for p, index in indices.items() if index.value is not None} == {"g"}


@pytest.mark.parametrize("incidence", ["b*S*I*min(1, K/S)", "b*S*I/(1 + a*S)"])
def test_no_herd_immunity_where_r0_is_not_proportional_to_the_hosts(incidence):
    with pytest.raises(NotApplicableError):
        model_with(incidence).herd_immunity()


@pytest.mark.parametrize("c", [2, 20])
def test_vaccination_with_a_capacity(c):
    equations = "S' = A - d*S - b*S*I - min(v*S, c)\nV' = min(v*S, c) - d*V\nI' = b*S*I - g*I"
    model = Model.from_text(f"{equations}\nA = 10\nd = 0.1\nb = 0.01\ng = 0.2\nv = 0.3\nc = {c}")
    level = brentq(lambda s: 10 - 0.1 * s - min(0.3 * s, c), 0, 100)
    assert model.r0().value == pytest.approx(0.01 * level / 0.2)
    assert not any("." in x.name for x in model.r0().formula.free_symbols)


@pytest.mark.parametrize(
    ("incidence", "treatment"),
    [("b*S*max(I, 0)", "0"), ("b*S*I", TREATMENTS[2]), ("b*S*max(E, I)", "0"), (KINKED[9], "0")],
)
def test_the_formulas_pass_their_checks(incidence, treatment):
    system = system_with(incidence, treatment)
    for stage in ("equilibria", "linearisation"):
        found, check = run_stage(system, stage)
        assert check.passed
    assert not found.jacobian.has(sympy.Heaviside)


def test_no_diagram_along_a_kink():
    with pytest.raises(NotApplicableError, match="two branches"):
        model_with("b*S*max(E, I)").bifurcation_diagram({"b": (0.001, 0.02)})


def test_no_fold_formulas_across_a_kink():
    with pytest.raises(NotApplicableError, match="without kinks"):
        model_with("b*S*I", "min(r*I, c)").bifurcation_conditions()
