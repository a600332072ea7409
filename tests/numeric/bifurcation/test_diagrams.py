"""Diagrams against Fonseca (2017), closed forms and classical systems."""

import math

import numpy as np
import pytest
from scipy.integrate import solve_ivp

from symepi import Model, ModelError, NotApplicableError, load
from symepi.analysis.bifurcation.requests import diagram

TREATMENT = """
S' = A - d*S - beta*S*I
I' = beta*S*I - (d + g)*I - {treatment}
A = 10
d = 0.1
g = 0.2
k = 1
beta = 0.01
"""


def run(model, cycles=True, **vary):
    return diagram(model._system, vary, cycles)


def by_type(found):
    return {point.type: point for point in found.points}


@pytest.fixture(scope="module")
def example():
    return run(load("fonseca-rescaled"), B=(9, 11))


def test_the_example_has_its_three_points(example):
    fold, hopf, loop = example.points
    assert (fold.type, hopf.type, loop.type) == ("fold", "hopf", "homoclinic")
    assert abs(fold.parameter - math.sqrt(86.4)) <= 2 * fold.precision < 1e-13
    assert abs(hopf.parameter - math.sqrt(14641 / 150)) <= 2 * hopf.precision < 1e-13
    assert hopf.criticality == "subcritical"
    assert hopf.coefficients["l1"] == pytest.approx(0.19705046255, rel=1e-10)
    assert hopf.coefficients["frequency"] == pytest.approx(1.7759071355, rel=1e-10)
    assert loop.parameter == pytest.approx(10.16491575, abs=1e-8)
    assert loop.method == "collocation"
    assert not example.warnings


def test_the_unstable_cycle_closes_under_integration(example):
    (cycle,) = example.cycles
    assert cycle.period == pytest.approx(4.239023, abs=1e-6)
    assert cycle.multipliers[0] == pytest.approx(3.0271, abs=1e-4)
    assert cycle.ranges["I"] == pytest.approx((0.772179, 1.874658), abs=2e-6)

    def rate(_, z):
        return z[0] ** 2 * (10.02 - z[0] - z[1]) / (1 + 0.2 * z[0] ** 2) - 4 * z[0], 3.6 * z[0] - z[
            1
        ]

    start = [cycle.states[x][0] for x in "IR"]
    end = solve_ivp(rate, (0, cycle.period), start, "DOP853", rtol=1e-12, atol=1e-12).y[:, -1]
    assert end == pytest.approx(start, abs=1e-7)


def test_branches_cut_off_from_the_disease_free_one_are_found(example):
    found = sorted((b.kind, b.stable, b.unstable_directions) for b in example.branches)
    endemic = [("endemic", False, 1), ("endemic", False, 2), ("endemic", True, 0)]
    assert found == [("disease-free", True, 0), *endemic]
    for branch in example.branches[1:]:
        infectious = branch.states["I"]
        assert branch.parameter == pytest.approx(5.4 * infectious + 4 / infectious)


@pytest.mark.parametrize(
    ("values", "ends", "hopf", "l1", "cycles"),
    [
        ((6, 5.5, 0.01, 16.9), (16.8, 17), 16.9562846398, -0.01579238569, [(1.365431, 0.9369)]),
        (
            (5, 4.5, 0.02, 13.227),
            (13.2, 13.25),
            13.2287565553,
            -0.0039627955302,
            [(1.700903, 0.9974), (1.931379, 1.0366)],
        ),
    ],
)
def test_the_supercritical_cases(values, ends, hopf, l1, cycles):
    found = run(load("fonseca-rescaled", values=dict(zip("nbaB", values, strict=True))), B=ends)
    point = by_type(found)["hopf"]
    assert (point.parameter, point.coefficients["l1"]) == pytest.approx((hopf, l1), rel=1e-9)
    assert point.criticality == "supercritical"
    assert ("fold-of-cycles" in by_type(found)) == (len(cycles) == 2)
    for cycle, (period, multiplier) in zip(found.cycles, cycles, strict=True):
        assert cycle.period == pytest.approx(period, abs=1e-6)
        assert cycle.multipliers[0] == pytest.approx(multiplier, abs=1e-4)


def test_the_second_coefficient_decides_where_the_first_vanishes():
    model = load("fonseca-rescaled", values={"n": 5, "b": "453/110", "a": "1/50"})
    (point,) = run(model, False, B=(12, 13)).points
    assert point.coefficients["l1"] == 0 < point.coefficients["l2"]
    assert point.criticality == "subcritical"


@pytest.mark.parametrize(
    ("values", "ends", "hopf", "l1", "period"),
    [
        ({}, (6.8, 7), 83 / 12, 0.02879421054, 2.779252),
        (
            {"alpha": 0.01, "beta": 1, "mu": 20, "A": 49.79},
            (49.7, 50),
            49.8401547884,
            -0.001299259082,
            0.487871,
        ),
    ],
)
def test_a_fractional_power_is_followed_by_continuation(values, ends, hopf, l1, period):
    found = run(load("fonseca", values=values), A=ends)
    point = by_type(found)["hopf"]
    assert found.method == "continuation"
    assert (point.parameter, point.coefficients["l1"]) == pytest.approx((hopf, l1), rel=1e-9)
    assert found.cycles[0].period == pytest.approx(period, abs=1e-6)


def test_points_a_millionth_apart_are_told_apart():
    model = load("fonseca-rescaled", values={"n": 3.01, "a": "23/36", "b": "29/12"})
    found = run(model, False, B=(1, 100))
    assert [p.parameter for p in found.points] == pytest.approx([8.0181204503, 8.01812158], 1e-10)


def test_a_neutral_saddle_is_no_hopf_point():
    # Here the trace vanishes on the branch of saddles.
    model = load("fonseca-rescaled", values={"n": 2, "a": 1, "b": 1.5})
    assert [point.type for point in run(model, B=(1, 30)).points] == ["fold"]


def test_a_tiny_isolated_branch_is_not_missed():
    found = run(Model.from_text("x' = 1 - (x - 2)^2 - 10^8*(p - 2)^2"), p=(0, 10))
    assert [(p.type, p.parameter) for p in found.points] == [("fold", 1.9999), ("fold", 2.0001)]


def test_lorenz_has_a_subcritical_hopf_point_and_a_loop():
    text = "x' = 10*(y - x) \n y' = x*(r - z) - y \n z' = x*y - 8/3*z \n assume: x >= -99, y >= -99"
    points = by_type(run(Model.from_text(text), r=(0.5, 25)))
    assert points.keys() == {"pitchfork", "homoclinic", "hopf"}
    assert points["hopf"].parameter == pytest.approx(470 / 19, rel=1e-14)
    assert points["hopf"].criticality == "subcritical"
    assert points["homoclinic"].parameter == pytest.approx(13.926557, abs=1e-6)


def test_goodwin_has_a_supercritical_hopf_point_and_stable_cycles():
    text = "x' = 1/(1 + z^10) - k*x \n y' = x - k*y \n z' = y - k*z \n k = 0.5"
    found = run(Model.from_text(text), k=(0.4, 1.5))
    (point,) = found.points
    # By the secant condition, z^10 = 4 there.
    assert point.parameter == pytest.approx((5 * 4**0.1) ** (-1 / 3))
    assert point.coefficients["frequency"] == pytest.approx(math.sqrt(3) * point.parameter)
    assert point.criticality == "supercritical"
    assert [cycle.stable for cycle in found.cycles] == [True]


def test_elimination_and_continuation_agree():
    exact, followed = (
        run(Model.from_text(TREATMENT.format(treatment=term)), False, beta=(0.001, 0.03))
        for term in ("k*I/(1 + I)", "k*I/(1 + I)*exp(-I/10^30)")
    )
    assert (exact.method, followed.method) == ("elimination", "continuation")
    assert {p.type for p in exact.points} >= {"fold", "transcritical"}
    for a, b in zip(exact.points, followed.points, strict=True):
        assert (a.type, a.direction, a.criticality) == (b.type, b.direction, b.criticality)
        assert a.parameter == pytest.approx(b.parameter, rel=1e-12)


def test_a_branch_lost_at_a_kink_is_reported():
    model = Model.from_text(TREATMENT.format(treatment="min(k*I, 3)"))
    warnings = run(model, False, beta=(0.001, 0.03)).warnings
    assert {note.key for note in warnings} == {"bifurcation.lost_branch"}
    assert list(warnings[0].fields["values"].values()) == pytest.approx([1.3 / 61])


def test_reinfection_bends_the_branch_below_the_threshold():
    fold, crossing = run(load("tuberculosis-reinfection"), False, beta1=(0.5, 2)).points
    assert (fold.type, crossing.type, crossing.direction) == ("fold", "transcritical", "backward")
    assert fold.r0 < crossing.r0 == pytest.approx(1)


def test_a_hopf_curve_ends_at_the_bogdanov_takens_point():
    model = load("fonseca-rescaled", values={"a": "23/36", "b": "29/12"})
    found = run(model, n=(2.8, 3.4), B=(7.5, 9))
    (point,) = found.points
    assert (point.type, point.values) == ("bogdanov-takens", {"n": 3, "B": 8})
    assert point.coefficients["a20"] == pytest.approx(-256 / 87)
    assert point.coefficients["b11"] == pytest.approx(-1024 / 261)
    curves = {curve.type: curve.values for curve in found.curves}
    assert curves["hopf"]["n"].min() == pytest.approx(3, abs=1e-4)
    n, total = curves["fold"].values()
    assert total**2 == pytest.approx(4 * n * (n * 23 / 36 + 41 / 12))
    assert np.interp(3.3, *curves["homoclinic"].values()) == pytest.approx(8.5414407764, abs=1e-5)


def test_a_cusp_at_the_origin():
    model = Model.from_text("x' = a + b*x - x^3 \n assume: x >= -10, a >= -5, b >= -5")
    (point,) = run(model, a=(-1, 1), b=(-1, 2)).points
    assert point.type == "cusp"
    assert list(point.values.values()) == pytest.approx([0, 0], abs=1e-15)


def test_a_generalised_hopf_point_is_a_zero_of_gamma():
    model = load("fonseca-rescaled", values={"a": "1/50", "b": "453/110"})
    (point,) = run(model, False, n=(4.2, 5.1), B=(11, 14)).points
    assert point.type == "generalised-hopf"
    assert list(point.values.values()) == pytest.approx([5, math.sqrt(18928 / 121)], rel=1e-14)


@pytest.mark.parametrize(
    ("vary", "message"),
    [
        ({"C": (1, 2)}, "no parameter C"),
        ({"I": (1, 2)}, "is a state"),
        ({"R0": (1, 2)}, "--against R0"),
        ({"B": (2, 1)}, "is empty"),
        ({"B": (1, math.inf)}, "cannot read the range"),
        ({"B": "12"}, "cannot read the range"),
        ({"B": 3}, "cannot read the range"),
        ({"B": (1, "1e999999999")}, "cannot read the range"),
        ({"B": (1, 1e200)}, "too wide"),
        ({}, "one or two parameters"),
    ],
)
def test_bad_requests_are_explained(vary, message):
    with pytest.raises(ModelError, match=message):
        run(load("fonseca-rescaled"), **vary)


def test_a_missing_value_and_time_are_explained():
    with pytest.raises(ModelError, match="no value for g"):
        Model.from_text("x' = k - g*x").bifurcation_diagram({"k": (1, 2)})
    with pytest.raises(NotApplicableError, match="depend on time"):
        Model.from_text("x' = k*sin(t) - x").bifurcation_diagram({"k": (1, 2)})
