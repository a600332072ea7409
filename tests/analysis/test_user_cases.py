"""Inputs that defeat other programs."""

import json
import time

import pytest
from support.varied_models import TEXTS, formula, model_of, same, system_of, text_of
from sympy import Symbol

from symepi import Model, NotApplicableError, Verdict
from symepi.inference.compartments import compartments


def test_a_closed_population_is_taken_wholly_susceptible():
    model = Model.from_text(text_of("closed"))
    found = model.r0()
    assert found.formula == formula("beta/gamma")
    assert found.disease_free[Symbol("S")] == Symbol("N")
    said = " ".join(model.analyze().summary().split())
    assert "closed" in said and "susceptible" in said


def test_zero_eigenvalues_are_explained():
    model = model_of("waning-deaths")
    found = model.linearisation()
    (form,) = found.at
    roots = {f.eigenvalue.subs("R0", model.r0().formula).cancel() for f in form.factors}
    assert roots == {formula("-zeta"), formula("alpha*N - beta - rho"), 0}
    # The fourth eigenvalue, also 0, went with the conserved total.
    assert len(found.states) == 3
    text = " ".join(found.text().split())
    assert "conserved" in text and "continuum" in text
    assert model.equilibria().endemic == ()
    assert same(model.r0().formula, formula("alpha*N/(beta + rho)"))


def test_a_population_with_no_level(cli, tmp_path):
    (tmp_path / "m.epi").write_text(text_of("no-level"))
    start = time.monotonic()
    done = cli("analyze", "m.epi", "--json", "--timeout", "20")
    assert done.returncode == 0 and time.monotonic() - start < 120
    report = json.loads(done.stdout)
    assert report["r0"] is None
    assert any("d = c" in warning for warning in report["warnings"])


def test_a_flow_that_leaves_the_wrong_compartment():
    model = model_of("misplaced-flow")
    assert Symbol("pi") in model.parameters
    (warning,) = model.structure().warnings
    assert "s*U" in warning and "s*A" in warning


def test_a_state_that_can_turn_negative():
    model = model_of("negative-latent")
    assert any("negative" in w and "p*b*r*v" in w for w in model.structure().warnings)
    with pytest.raises(NotApplicableError):
        model.r0()


def test_nothing_is_dropped_and_no_r0_is_invented():
    model, system = model_of("not-invariant"), system_of("not-invariant")
    flows = compartments(system).flows
    for x, rate in system.field.items():
        net = sum(f.rate * ((f.target == x) - (f.source == x)) for f in flows)
        assert (net - rate).expand() == 0
    assert any("invariant" in warning for warning in model.structure().warnings)
    with pytest.raises(NotApplicableError, match="no R0"):
        model.r0()


def test_a_volterra_function_with_a_shift():
    verdicts = model_of("eliminated").analyze().verdicts
    assert verdicts["R0 > 1 => globally_stable(endemic)"] is Verdict.PROVED


def test_r0_holds_parameters_only():
    model = model_of("host-vector")
    assert model.r0().formula.free_symbols <= set(model.parameters)


def test_spaces_are_products():
    model = Model.from_text("E' = b V - k E \n I' = k E - d I \n V' = a b I (1 - g)")
    assert model.equations[Symbol("I")] == formula("k*E - d*I")
    assert same(model.equations[Symbol("V")], formula("a*b*I*(1 - g)"))


def test_a_share_stays_one_flow():
    text = """
        S' = A - beta*S*I - mu*S
        L' = beta*S*I - (v + mu)*L
        I' = q*v*L - (mu + g)*I
        J' = (1 - q)*v*L - (mu + g)*J
        assume: q < 1
    """
    model = Model.from_text(text)
    arriving = [f for f in compartments(model._system).flows if f.target == Symbol("J")]
    assert [(f.source, f.rate) for f in arriving] == [(Symbol("L"), formula("(1 - q)*v*L"))]
    assert model.structure().warnings == ()


@pytest.mark.parametrize("name", TEXTS)
def test_flows_add_up_to_the_equations(name):
    parts = compartments(system := system_of(name))
    for x, rate in parts.field.items():
        net = sum(f.rate * ((f.target == x) - (f.source == x)) for f in parts.flows)
        assert same(system.expand(net), rate)


def test_a_bracket_of_mixed_signs_is_one_flow():
    flows = compartments(system_of("media")).flows
    assert [(f.source.name, f.target.name) for f in flows if f.source and f.target] == [("S", "I")]
