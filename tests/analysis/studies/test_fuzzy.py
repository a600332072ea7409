import json

import numpy as np
import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st

from symepi import Model, ModelError
from symepi.numeric.compass_search import extremes

SIS = "S' = -beta*S*I + gamma*I\nI' = beta*S*I - gamma*I\nS(0) = 0.99\nI(0) = 0.01\ngamma = 1\n"


def run(text, until=1, **options):
    return Model.from_text(text).fuzzy(until, **({"points": 3, "levels": 3} | options))


@given(st.lists(st.floats(-0.5, 1.5), min_size=1, max_size=8))
def test_the_search_finds_a_maximum_anywhere_in_the_box(centre):
    def evaluate(points):
        yield -((points.T - centre) ** 2).sum(axis=1, keepdims=True)

    size, centre = len(centre), np.array(centre)
    ((least, most),) = extremes(
        evaluate, np.zeros((1, size)), np.ones((1, size)), depth=12, noise=0
    )[0]
    assert most == pytest.approx(-((centre.clip(0, 1) - centre) ** 2).sum(), abs=1e-6)
    assert least == pytest.approx(-(np.maximum(centre, 1 - centre) ** 2).sum())


def test_corners_are_not_enough():
    found = run("x' = sin(a) + b*(2 - b)\nx(0) = 0\na ~ fuzzy(1, 1.2, 3)\nb ~ fuzzy(0.3, 0.5, 2)")
    assert found.cuts["x"][0][-1] == pytest.approx([np.sin(3), 2], abs=1e-5)
    assert found.cuts["x"][1][-1] == pytest.approx([np.sin(1.2) + 0.75] * 2)


def test_trapezoids_for_a_rate_and_a_start():
    found = run("x' = -k*x\nk ~ fuzzy(1, 2, 3, 5)\nx(0) ~ fuzzy(1, 2, 4)")
    assert found.cuts["x"][1][-1] == pytest.approx(2 * np.exp([-3, -2]))
    assert found.cuts["x"][0.5][-1] == pytest.approx([1.5 * np.exp(-4), 3 * np.exp(-1.5)])
    assert found.centroids["x"][0] == pytest.approx(7 / 3)


def test_cuts_are_nested():
    found = run("x' = y\ny' = -k*x\nx(0) = 1\ny(0) = 0\nk ~ fuzzy(1, 2, 9)", 9, points=10, levels=6)
    cuts = np.array(list(found.cuts["x"].values()))
    assert (np.diff(cuts[..., 0], axis=0) >= 0).all() and (np.diff(cuts[..., 1], axis=0) <= 0).all()
    assert cuts[0, 4:] == pytest.approx(np.array([[-1, 1]] * 6), abs=1e-3)


def test_threshold_and_an_equilibrium_that_exists_in_part():
    found = run(SIS + "beta ~ fuzzy(0.5, 2, 4)")
    assert found.r0.membership(1) == pytest.approx(1 / 3)
    assert "cross the threshold 1 at levels up to 0.3333, and lie above" in " ".join(
        found.text().split()
    )
    free, endemic = found.equilibria
    assert (free.stable, endemic.stable) == (None, True)
    assert endemic.point["I"].cut(0) == pytest.approx((0, 0.75), abs=1e-3)
    assert endemic.point["I"].cut(0.5) == pytest.approx((0.2, 2 / 3))


def test_formulas_need_a_proof_of_monotonicity():
    alpha = sympy.Symbol("alpha")
    rising = run(SIS + "beta = 16*a*(1 - a)\na ~ fuzzy(0.25, 0.375, 0.5)").r0
    assert sympy.expand(rising.formulas[1] - (4 - alpha**2 / 4)) == 0
    humped = run(SIS + "beta = 16*a*(1 - a)\na ~ fuzzy(0.25, 0.375, 0.51)").r0
    assert humped.formulas is None and humped.cut(0) == pytest.approx((3, 4))
    jumping = run(SIS + "beta = piecewise(a, a < 2, a - 1/2)\na ~ fuzzy(1, 1.5, 2.1)").r0
    assert jumping.formulas is None and jumping.cut(0) == pytest.approx((1, 2), abs=1e-4)


def test_an_equilibrium_with_no_formula_is_followed():
    text = "S' = 1 - S - beta*S*I/(1 + I^3)\nI' = beta*S*I/(1 + I^3) - I\nS(0) = 1\nI(0) = 0.1\n"
    endemic = run(text + "beta ~ fuzzy(2, 3, 4)").equilibria[-1]
    roots = [
        min(np.roots([1, 0, beta, 1 - beta]), key=lambda z: abs(z.imag)).real for beta in (2, 4)
    ]
    assert endemic.kind == "endemic" and endemic.point["I"].cut(0) == pytest.approx(roots)


def test_a_support_that_breaks_an_assumption_is_noted():
    assert "do not meet k > 0" in " ".join(run("x' = -k*x\nx(0) = 1\nk ~ fuzzy(-1, 1, 2)").warnings)


@pytest.mark.parametrize(
    ("lines", "cause"),
    [
        ("k ~ fuzzy(1, 3, 2)", r"line 3: k ~ fuzzy\(1, 3, 2\) is impossible.*increasing"),
        ("k ~ fuzzy(1, 2)", r"fuzzy\(low, peak, high\)"),
        ("k ~ uniform(1, 2)", "nothing has a fuzzy number"),
        ("k ~ fuzzy(0.1, 0.2, 1.01)", "with k = 1.01: The solution blows up"),
    ],
)
def test_errors_name_the_cause(lines, cause):
    with pytest.raises(ModelError, match=cause):
        run("x' = k*x^2\nx(0) = 1\n" + lines)


def test_command_line(cli):
    data = json.loads(cli("fuzzy", "soares-si-rate", "--until", 9, "--points", 2, "--json").stdout)
    assert data["t"] == [0, 9]
    assert list(data["cuts"]["I"]) == ["0", *(f"0.{i}" for i in range(1, 10)), "1"]
    assert data["cuts"]["I"]["0"][0] == [20, 20]
    assert data["r0"]["cuts"]["0"] == pytest.approx([20 / 9, 40 / 9])
