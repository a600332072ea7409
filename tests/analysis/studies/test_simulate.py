import csv
import io
import json
import re

import mpmath
import numpy as np
import pytest
from scipy.integrate import solve_ivp

import symepi
from symepi import Model, ModelError

SIR = """
S -> I: beta*S*I/N
I -> R: gamma*I
N = S + I + R
beta = 0.5
gamma = 0.2
S(0) = 1000 - I(0)
I(0) = 10
R(0) = 0
"""
DECAY = "x' = -k*x\nk = 1\nx(0) = 1\n"


def run(text, until, **options):
    return Model.from_text(text).simulate(until, **options)


def test_logistic_growth_has_its_closed_form():
    found = run("x' = r*x*(1 - x/K)\nr = 0.7\nK = 1e6\nx(0) = 1", 40)
    assert found.values["x"] == pytest.approx(1e6 / (1 + 999999 * np.exp(-0.7 * found.t)), rel=1e-8)


def test_robertson_is_stiff_and_needs_no_option():
    text = """
    a' = -0.04*a + 1e4*b*c
    b' = 0.04*a - 1e4*b*c - 3e7*b^2
    c' = 3e7*b^2
    a(0) = 1
    b(0) = 0
    c(0) = 0
    """
    # The reference solution of the Test Set for IVP Solvers (Mazzia and Magherini, 2008).
    expected = [0.2083340149701255e-7, 0.8333360770334713e-13, 0.9999999791665050]
    assert [v[-1] for v in run(text, 1e11).values.values()] == pytest.approx(expected, 1e-5, 0)


def test_an_infection_returns_on_time_from_a_deep_trough():
    text = "S' = mu*(1 - S) - beta*S*I\nI' = beta*S*I - gamma*I\n"
    found = run(text + "mu = 0.0001\nbeta = 1\ngamma = 0.25\nS(0) = 0.99\nI(0) = 0.01", 7000)

    def in_logarithms(_, y):
        return [1e-4 * (1 - y[0]) - y[0] * np.exp(y[1]), y[0] - 0.25]

    options = {"t_eval": found.t, "rtol": 1e-12, "atol": 1e-13, "max_step": 10, "method": "DOP853"}
    exact = solve_ivp(in_logarithms, (0, 7000), [0.99, np.log(0.01)], **options).y[1]
    assert exact.min() < np.log(1e-80) < np.log(1e-3) < exact[100:].max() + 5
    assert np.log(found.values["I"]) == pytest.approx(exact, abs=1e-4)


def test_tiny_states_keep_their_digits():
    found = run("x' = a - x\ny' = x - y\na = 1e-18\nx(0) = 2e-18\ny(0) = 0", 3, points=4)
    assert found.values["y"][-1] * 1e18 == pytest.approx(1 + 2 * np.exp(-3), rel=1e-8)


def test_outputs():
    outputs = """
    output: incidence = 100000*beta*S*I/N^2, cases = cumulative(beta*S*I/N)
    output: attack = cases/S(0), effective = Rt, basic = R0
    """
    v = run(SIR + outputs, 60).values
    assert v["incidence"] == pytest.approx(0.05 * v["S"] * v["I"])
    assert v["cases"] == pytest.approx(990 - v["S"], abs=1e-6)
    assert v["attack"] == pytest.approx(1 - v["S"] / 990, abs=1e-9)
    assert v["effective"] == pytest.approx(2.5 * v["S"] / 1000)
    assert v["basic"] == pytest.approx(2.5)


@pytest.mark.parametrize("name", ["gomes", "faria", "ross-macdonald", "seir"])
def test_effective_number_is_1_at_the_endemic_state(name):
    assert symepi.load(name).simulate(3e6, points=2, columns=["Rt"]).values["Rt"][-1] == (
        pytest.approx(1, abs=1e-5)
    )


def test_effective_number_starts_at_r0():
    model = symepi.load("gomes", values={"S(0)": 37500, "T_i(0)": 0})
    assert model.simulate(1, columns=["Rt"]).values["Rt"] == pytest.approx(1.89486, abs=1e-5)


def test_a_name_of_the_model_wins_over_rt():
    assert run(DECAY + "Rt = 7\noutput: y = Rt", 1).values["y"] == pytest.approx(7)


def test_interventions_restart_the_integration():
    found = run(DECAY + "at t = 2: k = 3*k\nat t = 1: x = x + 1\noutput: flux = k*x", 3, points=4)
    after = 1 + np.exp(-1)
    expected = [1, after, after * np.exp(-1), after * np.exp(-4)]
    assert found.values["x"] == pytest.approx(expected, rel=1e-9)
    assert found.values["flux"] == pytest.approx(np.array(expected) * [1, 1, 3, 3], rel=1e-9)


def test_changes_are_made_at_once_and_at_the_very_ends():
    text = "x' = 0\ny' = 0\nx(0) = 1\ny(0) = 2\nat t = 0: x = y, y = x\nat t = 0.3: x = 5\n"
    found = run(text + "at t > 0.1: y = 7\nat t = 9: x = 0", 0.3, points=4)
    assert found.values["x"].tolist() == [2, 2, 2, 5]
    assert found.values["y"].tolist() == [1, 1, 7, 7]


@pytest.mark.parametrize(
    ("rate", "area"),
    [
        ("piecewise(1000, t > 700 and t < 700.001, 0)", 1),
        ("max(0, 0.01 - abs(t - 700))", 1e-4),
        ("exp(-(t - 700)^2)", np.sqrt(np.pi)),
        ("exp(-100*(t - 712.3)^2)", np.sqrt(np.pi) / 10),
        ("piecewise(1, t - 100*floor(t/100) < 0.3, 0)", 3),
        ("piecewise(0, t/99 - floor(t/99) < 0.5, 1, t/99 - floor(t/99) < 0.503, 0)", 2.97),
        ("piecewise(1, x < 9 and sin(t/50) > 0.5 and sin(t/50 - 0.01) < 0.5, 0)", 2),
        ("piecewise(1, sin(t/50) > 0.99999, 0)", 300 * np.arccos(0.99999)),
    ],
)
def test_a_short_pulse_is_not_stepped_over(rate, area):
    assert run(f"x' = {rate}\nx(0) = 0", 1000, points=2).values["x"][-1] == pytest.approx(
        area, 1e-6
    )


def test_a_pole_outside_its_case_does_not_slow_the_solver():
    found = run("x' = piecewise(0, t < 9, 1/(t - 8))\nx(0) = 0", 1000, points=2)
    assert found.values["x"][-1] == pytest.approx(np.log(992))
    assert found._runs.trajectories[0].steps[1:].size < 1500


def test_every_draw_meets_every_yearly_pulse():
    text = "x' = piecewise(1, t - 365*floor(t/365) < w, 0)\nx(0) = 0\nw ~ uniform(1, 9)"
    found = Model.from_text(text).uncertainty(3650, points=2, samples=20)
    assert found.summaries["final(x)"] == pytest.approx(10 * found.draws["w"], 1e-5)


def test_seasonal_rate_agrees_with_mpmath():
    found = run("I' = b*(1 + cos(t))*I*(1 - I) - I\nb = 2\nI(0) = 0.1", 3, points=2)
    exact = mpmath.odefun(lambda t, I: 2 * (1 + mpmath.cos(t)) * I * (1 - I) - I, 0, 0.1)(3)
    assert found.values["I"][-1] == pytest.approx(float(exact), rel=1e-8)
    assert "do not cover" in found.text()


def test_scenarios_stand_side_by_side():
    text = SIR + 'scenario "half": beta = beta/2, I(0) = 20\nat t = 5 in "half": gamma = 1'
    found = run(text, 10, points=3)
    alone = run(text, 10, points=3, scenario="half")
    plain = Model.from_text(SIR + "at t = 5: gamma = 1").with_values({"beta": 0.25, "I(0)": 20})
    assert found.csv().splitlines()[0] == "t,S,I,R,S [half],I [half],R [half]"
    assert found.values["I"] == pytest.approx(run(SIR, 10, points=3).values["I"])
    assert found.scenarios["half"]["S"][0] == 980
    assert alone.values["I"] == pytest.approx(plain.simulate(10, points=3).values["I"])


def test_a_value_may_be_left_to_the_scenarios():
    found = run('x\' = -k*x\nx(0) = 1\nscenario "a": k = 1\nscenario "b": k = 2', 1)
    assert found.scenarios["b"]["x"][-1] == pytest.approx(np.exp(-2))


def test_a_scenario_name_stays_text_in_csv():
    found = run(DECAY + 'scenario "=1+2, %$_{": k = 2', 1)
    assert next(csv.reader(io.StringIO(found.csv())))[2] == "x [=1+2, %$_{]"


def test_the_peak_is_found_between_output_times():
    (only,) = run(SIR, 1000, points=2)._runs.trajectories
    exact = 1000 - 400 * (1 + np.log(990 / 400))
    assert only.peak(symepi.load("sir").states[1])[1] == pytest.approx(exact, rel=1e-5)


@pytest.mark.parametrize(
    ("text", "warning"),
    [
        ("x' = -k*x\nk = 0\nx(0) = 1", "k > 0"),
        ("x' = -k\nk = 1\nx(0) = 1", "x is negative"),
        ("x' = -k*x\nk ~ uniform(1, 2)\nx(0) = 1", "median.*k = 1.5"),
    ],
)
def test_warnings(text, warning):
    assert re.search(warning, " ".join(run(text, 2).warnings))


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("x' = -a*b*x", r"no value for a, b, x\(0\)"),
        ("x' = x^2\nx(0) = 1", "blows up: x becomes infinite near t = 1"),
        ("x' = exp(x)\nx(0) = 0", "blows up: x becomes infinite near t = 1"),
        ("x' = 100*x\nx(0) = 1", "blows up: x outgrows"),
        ("x' = 200*(t - 3)*x\nx(0) = 1", "x falls below the smallest"),
        ("x' = -1\ny' = sqrt(x)\nx(0) = 1\ny(0) = 0", "equation for y has no value near t = 1"),
        ("x' = x/y\ny' = 0\nx(0) = 1\ny(0) = 0", "equation for x has no value near t = 0"),
        ("x' = piecewise(-1, x > 0, 1)\nx(0) = 1", "stalls at t = 1"),
        ("function: f(x)\nx' = f(x)\nx(0) = 1", "function f has no formula"),
        (DECAY + 'scenario "a": kk = 2', "line 4: the model uses no parameter or state kk"),
        (DECAY + 'at t = 1 in "b": k = 2', 'line 4: there is no scenario "b"'),
        (DECAY + "at t = x: k = 2", "depends on t or on a state"),
        (DECAY + "at t = 1: x = 1/(k - 1)", "value given to x at t = 1"),
        (DECAY + "output: a = b, b = a", "circular"),
    ],
)
def test_errors_name_the_cause(text, cause):
    with pytest.raises(ModelError, match=cause):
        run(text, 10)


def test_a_long_run_stops_at_the_time_limit():
    with pytest.raises(symepi.TimeLimitError, match="--timeout"):
        run("x' = y\ny' = -x\nx(0) = 1\ny(0) = 0", 1e5, timeout=0.05)


def test_command_line(cli, tmp_path):
    (tmp_path / "sir.epi").write_text(SIR)
    done = cli("simulate", "sir.epi", "--until", 30, "--points", 4, "--set", "I(0)=5")
    header, *rows = done.stdout.splitlines()
    assert (done.returncode, header, rows[0]) == (0, "t,S,I,R", "0,995,5,0")
    assert [row.split(",")[0] for row in rows] == ["0", "10", "20", "30"]
    data = json.loads(cli("simulate", "sir.epi", "--until", 1, "--json", "--columns", "N").stdout)
    assert data["format"] == 1 and data["values"]["N"] == pytest.approx([1000] * 201)
    refused = cli("simulate", "sir.epi", "--until", -1)
    assert refused.returncode == 2 and "positive" in refused.stderr and not refused.stdout
