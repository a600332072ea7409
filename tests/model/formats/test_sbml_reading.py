"""SBML features, against closed forms; and what is refused by name."""

import sys

import numpy as np
import pytest
from support.sbml_files import (
    event,
    math,
    new_model,
    parameter,
    reaction,
    species,
    text_of,
    untidy_sir,
)

import symepi


def read(document):
    return symepi.Model.from_text(text_of(document))


@pytest.mark.parametrize("edition", [(2, 4), (3, 1), (3, 2)])
def test_an_untidy_model_simulates_and_has_its_r0(edition):
    model = read(untidy_sir(*edition)[0])
    assert [x.name for x in model.states] == ["S", "I", "R"]
    amounts = model.simulate(20, points=3).values
    densities = model.simulate(20, points=3, concentrations=True).values
    assert list(amounts) == ["S", "I", "R", "N", "beta"]
    assert (amounts["S"][0], densities["S"][0], densities["N"][0]) == (198, 99, 100)
    assert list(amounts["beta"]) == [0.5, 0, 0]
    assert amounts["I"][2] == pytest.approx(amounts["I"][1] * np.exp(-1), rel=1e-6)
    assert model.r0().value == pytest.approx(5)


def test_a_model_with_no_differential_equation_simulates():
    document, model = new_model()
    parameter(model, "y", 0, constant=False)
    rule = model.createAssignmentRule()
    rule.setVariable("y"), rule.setMath(math("piecewise(time^2, time < 2, 7)"))
    assert list(read(document).simulate(3, points=4).values["y"]) == [0, 1, 7, 7]


def test_an_id_that_the_language_reserves_is_renamed_with_a_warning():
    document, model = new_model()
    species(model, "x", 1), parameter(model, "t", 2)
    reaction(model, "x", "", "t*x")
    found = read(document)
    assert found.simulate(1, points=2).values["x"][1] == pytest.approx(np.exp(-2))
    assert "'t_'" in found.warnings[0]


def add_algebraic_rule(model):
    model.createAlgebraicRule().setMath(math("S + I + R - N"))


REFUSED = {
    "algebraic rules are not supported": add_algebraic_rule,
    "delays are not supported": lambda m: reaction(m, "R", "S", "delay(R, 3)"),
    "not at a fixed time": lambda m: event(m, "I > 10", "beta", "0"),
    "fast reactions": lambda m: reaction(m, "R", "S", "R").setFast(True),
    "omega is used but never declared": lambda m: reaction(m, "R", "S", "omega*R"),
    "no kinetic law": lambda m: reaction(m, "R", "S", "R").unsetKineticLaw(),
    "given twice": lambda m: parameter(m, "extra", 1) or m.getParameter("extra").setId("S"),
}


@pytest.mark.parametrize("cause", REFUSED)
def test_a_feature_is_refused_by_name_on_its_line(cause):
    document, model = untidy_sir(3, 1)
    REFUSED[cause](model)
    with pytest.raises(symepi.ModelError, match=rf"line \d+: .*{cause}"):
        read(document)


@pytest.mark.parametrize(
    ("text", "cause"),
    [("<html/>", "not SBML"), ("<sbml", "not well-formed"), (text_of(new_model()[0])[:-9], "XML")],
)
def test_other_xml(text, cause):
    with pytest.raises(symepi.ModelError, match=cause):
        symepi.Model.from_text(text)


def test_a_missing_extra_gives_the_command_that_installs_it(monkeypatch):
    text = text_of(untidy_sir()[0])
    monkeypatch.setitem(sys.modules, "libsbml", None)
    for attempt in (
        lambda: symepi.Model.from_text(text),
        lambda: symepi.load("sir").to_text("sbml"),
    ):
        with pytest.raises(symepi.MissingExtraError, match=r'pip install "symepi\[sbml\]"'):
            attempt()
