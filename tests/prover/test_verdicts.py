"""Edges, thin sets and empty hypotheses: the places where a prover goes wrong."""

import json
from fractions import Fraction

import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st

import symepi
from symepi import catalog

SIR = symepi.load("sir")
EDGE = symepi.Model.from_text(
    "S' = A - beta*S*I - m*S + nu*I\nI' = beta*S*I - (m + nu)*I\nassume: nu >= 0"
)


@pytest.mark.parametrize(
    ("claim", "verdict"),
    [
        ("beta^2 + mu^2 >= 2*beta*mu", "proved"),
        ("beta^2 + mu^2 > 2*beta*mu", "refuted"),
        ("beta^2 + mu^2 >= (2 + 1e-30)*beta*mu", "refuted"),
        ("beta^2 - beta*mu + mu^2 > 0", "proved"),
        ("beta^4*mu^2 + beta^2*mu^4 + 1 >= 3*beta^2*mu^2", "proved"),
        ("(beta^2 - 2)^2 > 0", "refuted"),
        ("(beta - 1234567/7654321)^2*mu > 0", "refuted"),
        ("beta < 1e40", "refuted"),
        ("(beta^2 - mu^2)/(beta - mu) == beta + mu", "undecided"),
        ("beta != mu => (beta^2 - mu^2)/(beta - mu) == beta + mu", "proved"),
        ("sqrt((beta - mu)^2) == beta - mu", "refuted"),
        ("R0 == beta*Lambda/(mu*(gamma + mu))*(1 + 1e-30)", "refuted"),
        ("R0 > 1 => sensitivity(R0, beta) == 1 and derivative(endemic.I, beta) > 0", "proved"),
        ("R0 >= 1 => count(endemic) == 1", "refuted"),
        ("R0 >= 1 => unstable(dfe)", "refuted"),
        ("R0 <= 1 => stable(dfe)", "proved"),
        ("R0 > 1 and R0 < 1 => stable(dfe)", "vacuous"),
        ("R0 <= 1 => unstable(endemic)", "vacuous"),
        ("beta < 0 => 1 < 0", "vacuous"),
    ],
)
def test_verdict(claim, verdict):
    assert SIR.check(claim).verdict == verdict


@pytest.mark.parametrize(
    ("claim", "verdict"),
    [
        ("critical(p) > 0", "refuted"),
        ("critical(p) == 1 - d*g/(A*b^2)", "proved"),
        ("A*b^2 == d*g => critical(p) == 0", "proved"),
        ("p > critical(p) => R0 < 1", "proved"),
        ("p < 1 => critical(b)^2 == d*g/(A*(1 - p))", "proved"),
        ("critical(b) > 1", "refuted"),
    ],
)
def test_the_sign_of_a_critical_value_is_not_assumed(claim, verdict):
    text = "S' = (1 - p)*A - b^2*S*I - d*S \n I' = b^2*S*I - g*I \n assume: 0 <= p < 1"
    assert symepi.Model.from_text(text).check(claim).verdict == verdict


def test_claims_say_that_they_leave_interventions_out(cli, tmp_path):
    path = tmp_path / "lockdown.epi"
    path.write_text(SIR.text + "\nat t = 10: beta = beta/10\n")
    assert "without its interventions" in cli("check", path, "--claim", "R0 > 0").stdout
    assert "without its interventions" in symepi.load(path).check("R0 > 0").assumes[0]


def test_the_edge_of_the_domain_counts():
    assert EDGE.check("R0 <= beta*A/m^2").verdict == "proved"
    strict = EDGE.check("R0 < beta*A/m^2")
    assert {x.name: value for x, value in strict.witness.items()}["nu"] == 0


def test_a_definition_may_hold_a_coordinate_but_an_equation_may_not():
    text = "S' = A - beta*S*I - m*S\nI' = beta*S*I - g*I\nlevel = beta*endemic.S"
    assert symepi.Model.from_text(text).check("level == g").verdict == "proved"
    with pytest.raises(symepi.ModelError, match="line 2: an equation depends on the coordinate"):
        symepi.Model.from_text(text.replace("g*I", "level*I"))


def test_no_point_of_a_continuum_is_stable():
    assert symepi.load("sir-closed").check("R0 < 1 => stable(dfe)").verdict == "refuted"


def test_reinfection_sustains_tuberculosis_below_the_threshold():
    found = symepi.load("tuberculosis-reinfection").check("R0 < 1 => globally_stable(dfe)")
    assert found.verdict == "refuted"


@given(st.integers(1, 9), st.integers(-19, 19), st.integers(1, 9), st.sampled_from([">", ">="]))
def test_a_quadratic_form_is_decided_as_its_discriminant_says(a, b, c, op):
    found = SIR.check(f"{a}*beta^2 + ({b})*beta*mu + {c}*mu^2 {op} 0")
    holds = b >= 0 or b * b < 4 * a * c or (op == ">=" and b * b == 4 * a * c)
    assert found.verdict == ("proved" if holds else "refuted")
    if not holds:
        at = {x.name: value for x, value in found.witness.items()}
        value = sympy.simplify(a * at["beta"] ** 2 + b * at["beta"] * at["mu"] + c * at["mu"] ** 2)
        assert value < 0 or (op == ">" and value == 0)


@pytest.mark.parametrize(
    "name",
    [p.stem for p in sorted(catalog.FOLDER.glob("*.epi")) if "\nclaim " in p.read_text("utf-8")],
)
def test_every_certificate_of_the_catalogue_verifies(name):
    found = symepi.load(name).check(timeout=180)
    assert "undecided" not in [d.verdict for d in found]
    assert all(symepi.verify(d.certificate) for d in found if d.verdict == "proved")


@pytest.mark.parametrize(
    ("claims", "status"),
    [(["R0 > 0"], 0), (["R0 > 0", "R0 < 0 => 1 < 2"], 3), (["R0 < 0 => 1 < 2", "R0 > 1"], 1)],
)
def test_the_exit_status(cli, claims, status):
    done = cli("check", "sir", "--json", *(word for c in claims for word in ("--claim", c)))
    assert done.returncode == status
    last = json.loads(done.stdout)["claims"][-1]
    if status == 1:
        v = {name: Fraction(value) for name, value in last["witness"].items()}
        assert v["beta"] * v["Lambda"] <= v["mu"] * (v["gamma"] + v["mu"])


def test_a_region_does_not_hide_the_default_starts():
    claim = "R0 > 1 => globally_stable(endemic) on "
    assert SIR.check(claim + "I == 0").verdict == "vacuous"
    assert "where S > 0. Global stability speaks of the starts with I > 0" in " ".join(
        SIR.check(claim + "S > 0").text().split()
    )


def test_global_stability_needs_its_equilibrium():
    assert SIR.check("R0 >= 1 => globally_stable(endemic)").verdict == "refuted"


def test_a_hypothesis_on_one_equilibrium_is_worded_so():
    found = symepi.load("fonseca-rescaled").check("det(endemic) < 0 => unstable(endemic)")
    assert "then that endemic equilibrium is unstable" in " ".join(found.text().split())


def test_two_endemic_states_may_have_the_same_number_infected():
    # With b == c the strains are alike, and any split of N - g/b between them is at rest.
    twins = symepi.Model.from_text("S -> I: b*S*I\nS -> J: c*S*J\nI -> S: g*I\nJ -> S: g*J")
    assert twins.check("count(endemic) >= 2 => b > c").verdict == "refuted"
    assert twins.check("count(endemic) >= 2 => b == c").verdict == "proved"


def test_a_region_may_hold_no_state():
    assert SIR.check("globally_stable(endemic) on 1 > 0").verdict == "refuted"
