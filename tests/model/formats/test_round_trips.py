"""What is written reads back the same, is valid SBML or LaTeX, and runs in another simulator."""

import random

import libsbml
import numpy as np
import pytest

import symepi
from symepi.catalog import model_files
from symepi.report.publish import has_tex, run_tex

EVERYTHING = r"""title: "A <b> & ""c"" \input{x} 50% ]]> -->"
source: Nobody (2000)
index: k = 2
function: h(x) = x/(1 + a*x)
N = Suscetível + sum(I[i], i = 1..k)
season = 1 + e*cos(2*acos(-1)*t) + piecewise(0.5, t < 3 or t > 8 and N > 1, 0)
-> Suscetível: pi
Suscetível -> I[1]: season*beta1*Suscetível*h(I[1])^p/N
I[i] -> I[i+1]: beta_1*I[i] for i = 1..k-1
I[2]' = -max(time, lambda)*I[2]
cases' = abs(I[1] - 2)/e^a + sqrt(I[2]) + log(1 + N)
fix: p = 2
value: lambda = 2*beta_1
a = 0.1, e = 0.2, pi = 1/70, beta1 = 2.5, beta_1 = 1.5e-1, time = 0.25
Suscetível(0) = 100 - I[1](0)
I[i](0) = i for i = 1..k
cases(0) = 0
assume: e < 1
infected: I[1..k]
a ~ uniform(0, 1)
describe a: "% & <a>", unit "1/day"
at t = 5: beta1 = beta1/2, I[1] = I[1] + 1
at t = 5: beta1 = beta1 + 1
scenario "low": a = 0.01
at t > 2 in "low": a = 1
lyapunov "V" at dfe: I[1]
claim "c": R0 < 1 and a < 1 => stable(dfe) on N < 5 at a = 1
"""
KEPT = "field values initial fixed definitions title citation assumptions infected outputs"


def meaning(model):
    system = model._system
    return (
        {key: getattr(system, key) for key in KEPT.split()},
        [(c.label, c.hypothesis, c.conclusion, c.region, c.at) for c in system.claims
         if "for all" not in c.text],
        {(i.time, i.scenario, i.just_after, *i.changes.items()) for i in system.interventions},
        [(s.name, s.values) for s in system.scenarios],
        [(d.name, d.family, d.arguments) for d in system.distributions.values()],
    )  # fmt: skip


def faults(text):
    document = libsbml.readSBMLFromString(text)
    document.checkConsistency()
    errors = map(document.getError, range(document.getNumErrors()))
    return [error.getMessage() for error in errors if error.isError() or error.isFatal()]


@pytest.mark.parametrize("format", ["sbml", "latex"])
def test_every_statement_survives_two_round_trips(format):
    model = symepi.Model.from_text(EVERYTHING)
    once = symepi.Model.from_text(model.to_text(format))
    twice = symepi.Model.from_text(once.to_text(format))
    assert meaning(model) == meaning(once) == meaning(twice)
    assert model._system.descriptions == once._system.descriptions
    assert (once.format, once.warnings) == (format, ())


@pytest.mark.parametrize("name", model_files())
def test_the_catalogue_survives(name):
    model = symepi.load(name)
    assert meaning(symepi.Model.from_text(model.to_text("latex"))) == meaning(model)
    if model._system.functions:
        with pytest.raises(symepi.ModelError, match="unspecified function"):
            model.to_text("sbml")
    else:
        assert faults(text := model.to_text("sbml")) == []
        assert meaning(symepi.Model.from_text(text)) == meaning(model)


@pytest.mark.parametrize("format", ["epi", "sbml", "latex"])
def test_settings_are_written(format):
    values = {"k": 3, "p": 1, "a": 0.5, "lambda": 1, "I_3(0)": 7}
    model = symepi.Model.from_text(EVERYTHING).with_values(values)
    assert meaning(symepi.Model.from_text(model.to_text(format))) == meaning(model)


def test_a_parameter_called_pi_stays_one_inside_an_angle():
    model = symepi.Model.from_text("x' = sin(pi*t)*x")
    assert symepi.Model.from_text(model.to_text("latex")).equations == model.equations


def test_a_claim_for_all_sizes_is_not_put_to_the_model_at_one_size():
    text = "index: k = 2\nx[i]' = -x[i] for i = 1..k\nclaim for all k: well_posed"
    assert "claim" not in symepi.Model.from_text(text).to_text("sbml")


def test_libroadrunner_runs_an_export_to_the_same_numbers():
    roadrunner = pytest.importorskip("roadrunner")
    model = symepi.Model.from_text(EVERYTHING.replace("Suscetível", "S").replace("time", "u"))
    assert faults(text := model.to_text("sbml")) == []
    runner = roadrunner.RoadRunner(text)
    runner.integrator.relative_tolerance = 1e-10
    names = [x.name for x in model.states]
    theirs, ours = runner.simulate(0, 10, 8, names), model.simulate(10, points=8)
    for name in names:
        np.testing.assert_allclose(ours.values[name], theirs[name], rtol=1e-5, atol=1e-8)


@pytest.mark.skipif(not has_tex(), reason="needs pdflatex")
def test_the_latex_compiles_within_the_margins():
    terms = " + ".join(f"beta_{n}*J_{n}/(1 + J_{n})" for n in range(1, 30))
    model = symepi.Model.from_text(f"{EVERYTHING}\nlong' = {terms}")
    pdf, log = run_tex(model.to_text("latex"), {}, 60)
    assert pdf and "Overfull" not in log, log[-1500:]


NAMES = ["x", "y", "d", "e", "t", "pi", "beta_1", "beta1", "S_h_bar", "rate", "E", "W", "xi", "f"]


def formula(rng, depth):
    if depth == 0 or rng.random() < 0.15:
        return rng.choice([*NAMES, "2", "10", "0.5", "1.5e-3"])
    a, b, c = (formula(rng, depth - 1) for _ in range(3))
    name = rng.choice(NAMES)
    return rng.choice([
        f"{a} + {b}", f"{a} - ({b})", f"({a})*({b})", f"{a}*{b}", f"({a})/({name} + 1)",
        f"{a}/{name}*{b}", f"-{a}", f"{name}^({a})", f"({a})^2", f"{a}*{name}^-{name}",
        f"exp({a})", f"sin({a})*{b}", f"min({a}, {name})", f"abs({a})", f"sqrt({name})",
        f"log({name})", f"tanh({a})", f"floor({name})", f"piecewise({a}, x < {name}, {c})",
        f"piecewise({b}, (x < 1 or y < {name}) and {name} < 1, {c})", f"ceil({name})*({a})",
        f"log10({name})^2", f"cos(acos(-1)*{a})", f"{name}^({name}/{name}*y)", f"d*x/(d*t)*{a}",
    ])  # fmt: skip


@pytest.mark.parametrize("format", ["sbml", "latex"])
def test_random_formulas_keep_their_values(format, fuzz_rounds):
    rng = random.Random(1)
    for _ in range(fuzz_rounds // 10):
        text = f"x' = {formula(rng, 3)}\ny' = {formula(rng, 1)}"
        model = symepi.Model.from_text(text)
        again = symepi.Model.from_text(model.to_text(format))
        point = {name: rng.uniform(0.5, 1.5) for name in NAMES}
        for x, rate in model.equations.items():
            if again.equations[x] != rate:
                before, after = (complex(f.subs(point)) for f in (rate, again.equations[x]))
                assert after == pytest.approx(before), text
