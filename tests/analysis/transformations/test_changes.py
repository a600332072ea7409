"""Changes of variables, and the two commands."""

import json

import numpy as np
import pytest
from scipy.integrate import solve_ivp
from support import general_models as models
from support.general_models import system_of
from sympy import Rational, Symbol, lambdify, symbols

import symepi
from symepi import Model, ModelError
from symepi.analysis.transformations.written_systems import fewest_parameters
from symepi.report.publish import has_tex

SCALE = "sqrt(beta/(m + nu))"
TO_4_3 = {
    "states": {"I": f"{SCALE}*I", "R": f"{SCALE}*R"},
    "time": "m + nu",
    "parameters": {
        "a": "alpha*(m + nu)/beta",
        "B": f"A/m*{SCALE}",
        "n": "(m + mu)/(m + nu)",
        "b": "mu/(m + nu)",
    },
}
GROWING = """
N = S + I + R
S' = b*N - beta*S*I/N - d*S
I' = beta*S*I/N - (gamma + d + alpha)*I
R' = gamma*I - d*R
"""


def end_of(field, start, until):
    rates = lambdify([[*field]], [*field.values()])
    found = solve_ivp(
        lambda _, y: rates(y), (0, until), [*map(float, start)], rtol=1e-10, atol=1e-12
    )
    return dict(zip(field, found.y[:, -1], strict=True))


def assert_same_solution(system, found):
    """Solving and then changing variables is changing variables and then solving."""
    values = {p: Rational(3 + 2 * n, 11) for n, p in enumerate(system.parameters)}
    start = {x: Rational(1 + n, 9) for n, x in enumerate(system.states)}
    new = {p: e.xreplace(values) for p, e in found.substitution.parameters.items()}
    old_end = end_of({x: f.xreplace(values) for x, f in system.field.items()}, start.values(), 1)
    field = {x: f.xreplace(values | new) for x, f in found.field.items()}
    first = [found.states[x].xreplace(values | start) for x in field]
    new_end = end_of(field, first, float(found.substitution.time.xreplace(values)))
    expected = [float(found.states[x].xreplace(values | old_end)) for x in field]
    np.testing.assert_allclose([*new_end.values()], expected, rtol=1e-7)


@pytest.mark.parametrize(
    ("name", "count"),
    [("sir", 2), ("seir", 3), ("fonseca-2-2", 4), ("fonseca", 6), ("faria-herd", 8), (GROWING, 4)],
)
def test_the_nondimensional_form_has_the_same_solutions_and_few_parameters(name, count):
    system = system_of(name)
    found = fewest_parameters(system).transformation
    assert len(found.parameters) == count
    assert_same_solution(system, found)


def test_fonsecas_rescaling_is_derived_with_its_assumptions_and_values():
    change = symepi.load("fonseca-2-2").transform(**TO_4_3, written=symepi.load("fonseca-rescaled"))
    assert (change.judgement.verdict, change.differences) == ("proved", ())
    assert symepi.verify(change.judgement.certificate).accepted
    assert change.model.values[Symbol("B")] == Rational("10.02")
    assert {"assume: n > b", "assume: a >= 0"} <= {*change.model.text.splitlines()}
    assert models.decided(change.model._system, "n - b <= 1").verdict == "proved"


def test_the_misprint_in_b_is_shown_as_a_term():
    printed = TO_4_3 | {"parameters": TO_4_3["parameters"] | {"B": "A/m*sqrt(m/(m + nu))"}}
    change = symepi.load("fonseca-2-2").transform(
        **printed, written=symepi.load("fonseca-rescaled")
    )
    (difference,) = change.differences
    assert (change.judgement.verdict, difference.state) == ("refuted", Symbol("I"))
    assert ((difference.derived / difference.written) ** 2).cancel() == Symbol("beta") / Symbol("m")


def test_farias_reduction_and_the_short_papers_slip():
    counts = symepi.load("faria-counts")
    assert (
        counts.proportions(drop=["L_B", "L_H"], written=symepi.load("faria")).judgement.verdict
        == "proved"
    )
    other = counts.proportions(drop=["L_B", "L_H"], written=symepi.load("faria-monteiro"))
    assert [(str(d.written), str(d.derived)) for d in other.differences] == [
        ("R_H*delta_H", "R_H*gamma_H")
    ]


def test_proportions_of_a_growing_population():
    model = Model.from_text(GROWING)
    change = model.proportions()
    assert [*map(str, change.equations)] == ["S", "I", "N"]
    assert_same_solution(model._system, change._change.transformation)


def test_results_carry_back():
    model = symepi.load("seir")
    change = model.nondimensional()
    assert (change.back(change.model.r0().formula) - model.r0().formula).cancel() == 0
    Lambda, mu = symbols("Lambda mu")
    assert change.back("endemic.S") == mu * Symbol("endemic.S") / Lambda


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"where": {"S": "1 - I - R"}}, "is not invariant"),
        ({"states": {"x": "I/zeta"}}, "zeta is not a name of the model"),
        ({"states": {"x": "S + I", "y": "2*S + 2*I"}}, "does not give back an old one"),
        ({"states": {"x": "I +"}}, "cannot read 'I \\+'"),
        ({"states": {"x + y": "I"}}, "is not a name"),
        ({"states": {"mu": "2*I"}}, "two meanings"),
        ({"time": "beta - gamma"}, "not seen to be positive"),
        ({"parameters": {"a": "beta*I"}}, "holds a state"),
        ({"time": "mu", "written": "x' = -x"}, "the written system has the states x"),
        ({"time": "mu", "written": "S' = z\nI' = 0\nR' = 0"}, "has a parameter z"),
    ],
)
def test_a_bad_change_is_refused(options, message):
    with pytest.raises(ModelError, match=message):
        symepi.load("sir").transform(**options)


def test_a_parameter_of_either_sign_makes_no_model():
    change = symepi.load("sir").transform(parameters={"r": "beta - gamma"})
    with pytest.raises(ModelError, match="r may be negative"):
        _ = change.model


def test_the_transform_command(cli, tmp_path):
    done = cli("transform", "sir", "--nondimensional", "--json", "--save", "new.epi")
    assert json.loads(done.stdout)["parameters"] == {"a_1": "gamma/mu", "a_2": "Lambda*beta/mu^2"}
    assert len(symepi.load(tmp_path / "new.epi").parameters) == 2
    slip = ["--proportions", "--drop", "L_B", "--drop", "L_H", "--written", "faria-monteiro"]
    done = cli("transform", "faria-counts", *slip)
    assert (done.returncode, "gamma_H*R_H" in done.stdout) == (1, True)
    done = cli("transform", "new.epi", "--time", "2", "--save", "new.epi")
    assert (done.returncode, "would overwrite" in done.stderr) == (2, True)


def test_the_general_command(cli, tmp_path):
    (tmp_path / "groups.epi").write_text(models.PARALLEL)
    found = json.loads(cli("general", "groups.epi", "--json").stdout)
    assert found["r0"] == "Lambda*sum(p[j]*beta[j]/(mu + nu[j]), j = 1..n)/mu"
    assert "for all n: R0 < 1 => stable(dfe)" in found["theorems"]
    done = cli("general", "sir")
    assert (done.returncode, "no index bound" in done.stderr) == (2, True)


@pytest.mark.skipif(not has_tex(), reason="needs pdflatex")
@pytest.mark.parametrize(("name", "lang"), [("soares-2", "pt"), ("fonseca", "en")])
def test_reports_fit_the_page(name, lang, tmp_path):
    found = symepi.load(name).general(timeout=600)
    published = found.report(tmp_path, lang=lang)
    assert (bool(published.pdf), published.overfull) == (True, ())
    assert "[general." not in published.tex.read_text(encoding="utf-8")
