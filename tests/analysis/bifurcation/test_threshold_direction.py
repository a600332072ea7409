"""The bifurcation at R0 = 1, against published conditions and the numerical diagram."""

import copy

import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st

from symepi import Model, ModelError, NotApplicableError, Verdict, load
from symepi.analysis.bifurcation.direction import threshold_bifurcation
from symepi.analysis.bifurcation.requests import diagram
from symepi.api.verification import verify
from symepi.inference.reading import read_claim
from symepi.prover.decide import decide

# Zhang and Liu (2008), J. Math. Anal. Appl. 348
TREATMENT = "S' = A - d*S - beta*S*I \n I' = beta*S*I - (d + g)*I - k*I/(1 + c*I)"
# Kribs-Zaleta and Velasco-Hernandez (2000), Math. Biosci. 164
VACCINE = """
S' = -beta*S*I/N - phi*S + g*I + theta*V
I' = beta*(S + sigma*V)*I/N - g*I
V' = phi*S - sigma*beta*V*I/N - theta*V
assume: sigma < 1
"""
NO_INFECTED_EQUATION = "S' = m - beta*S*(1 - S - R) - m*S \n R' = g*(1 - S - R) - m*R"
TWO_ROUTES = """
S' = m*N - (b1*I + b2*W/(K + W))*S - m*S
I' = (b1*I + b2*W/(K + W))*S - (g + m)*I
W' = x*I - d*W
"""


def system_of(text):
    return (Model.from_text(text) if "=" in text else load(text))._system


def judge(text, claim):
    system = system_of(text)
    return decide(system, read_claim(system, claim))


@pytest.mark.parametrize(
    ("text", "condition"),
    [
        (TREATMENT, "A*c*k - (d + g + k)**2"),
        (VACCINE, "g*sigma*(1 - sigma)*phi - (theta + sigma*phi)**2"),
    ],
)
def test_published_conditions_are_derived(text, condition):
    found = threshold_bifurcation(system_of(text)).backward_if
    names = {x.name: x for x in found.free_symbols}
    ratio = sympy.factor(found.excess / sympy.sympify(condition, names))
    assert ratio.subs(dict.fromkeys(names.values(), sympy.Rational(1, 2))) > 0
    assert sympy.numer(ratio).is_number


@settings(max_examples=6)
@given(st.integers(1, 40), st.integers(1, 30), st.integers(1, 9))
def test_the_formula_for_reinfection_agrees_with_the_diagram(beta2, beta3, p):
    values = {"beta2": f"{beta2}/10", "beta3": f"{beta3}/10", "p": f"{p}/10"}
    system = load("tuberculosis-reinfection", values=values)._system
    found = threshold_bifurcation(system)
    level = found.critical_value
    points = diagram(system, {"beta1": (0.99 * level, 1.01 * level)}, False).points
    (crossing,) = [point for point in points if point.type == "transcritical"]
    assert crossing.parameter == pytest.approx(level)
    is_backward = bool(found.backward_if.excess.xreplace(system.values) > 0)
    assert crossing.direction == found.at_values == ("backward" if is_backward else "forward")


def test_a_and_b_give_the_slope_of_the_endemic_branch():
    system = system_of("seir")
    found = threshold_bifurcation(system)
    names = {x.name: x for x in system.parameters}
    # Along the branch E = mu (gamma + mu) (R0 - 1)/(beta sigma), and E is the first component.
    slope = sympy.sympify("mu*(gamma + mu)/sigma", names) / found.critical**2
    assert sympy.simplify(-2 * found.b / found.a - slope) == 0


@pytest.mark.parametrize(
    ("text", "claim", "verdict"),
    [
        ("seir", "forward", "proved"),
        ("seir", "backward", "refuted"),
        ("ross-macdonald", "forward", "proved"),
        (TWO_ROUTES, "forward", "proved"),
        (NO_INFECTED_EQUATION, "forward", "proved"),
        (TREATMENT, "forward", "refuted"),
        (TREATMENT, "backward", "refuted"),
        (TREATMENT, "A*c*k > (d + g + k)^2 => backward", "proved"),
        (TREATMENT, "A*c*k < (d + g + k)^2 => forward", "proved"),
        (TREATMENT, "A*c*k < 1.001*(d + g + k)^2 => forward", "refuted"),
        (TREATMENT, "R0 > 1 => forward", "vacuous"),
        (VACCINE, "g <= theta => forward", "proved"),
        ("tuberculosis-reinfection", "beta3 == 0 and beta2 <= beta1 => forward", "proved"),
        ("tuberculosis-reinfection", "beta3 == 0 => forward", "refuted"),
    ],
)
def test_claims_of_direction(text, claim, verdict):
    assert judge(text, claim).verdict == verdict


@pytest.mark.parametrize(
    ("text", "claim"),
    [
        # a = 0, and the cubic term makes it backward.
        ("S' = 1 - S \n I' = beta*S*I*(1 + I^2) - I \n infected: I", "forward"),
        # The root outweighs every quadratic term.
        ("S' = 1 - S - beta*S*I*(1 + sqrt(I)) \n I' = beta*S*I*(1 + sqrt(I)) - I", "forward"),
        # With q = 0 the branch is not endemic.
        ("S' = 1 - S - beta*S*I \n I' = beta*S*I - I \n J' = q*I - J \n infected: I, J \n"
         "assume: q >= 0", "forward"),
        ("S' = 1 - S - b*S*I - c*S*J \n I' = b*S*I - I \n J' = c*S*J - J", "forward"),
    ],
)  # fmt: skip
def test_nothing_is_proved_outside_the_theorem(text, claim):
    assert judge(text, claim).verdict is not Verdict.PROVED


def test_a_certificate_is_accepted_for_its_own_claim_only():
    certificate = judge(TREATMENT, "A*c*k > (d + g + k)^2 => backward").certificate
    assert verify(certificate).accepted
    forged = copy.deepcopy(certificate)
    forged["claim"] = forged["claim"].replace("backward", "forward")
    assert not verify(forged).accepted


@pytest.mark.parametrize(
    ("name", "message"), [("sir-closed", "not simple"), ("fonseca-rescaled", "No parameter")]
)
def test_models_without_such_a_bifurcation_are_told_why(name, message):
    with pytest.raises(NotApplicableError, match=message):
        load(name).threshold_bifurcation()


@pytest.mark.parametrize(
    ("text", "claim", "verdict"),
    [
        (TREATMENT, "R0 == 1 and A*c*k < (d + g + k)^2 => saddle_node(dfe)", "proved"),
        (TREATMENT, "R0 == 1 => saddle_node(dfe)", "refuted"),
        ("fonseca-rescaled", "det(endemic) == 0 and n <= 1 => saddle_node(endemic)", "proved"),
        ("fonseca-rescaled", "det(endemic) == 0 => saddle_node(endemic)", "refuted"),
        ("fonseca-rescaled", "bogdanov_takens(endemic) => bt_a(endemic) > 0", "refuted"),
        (
            "fonseca-rescaled",
            "trace(endemic) == 0 and det(endemic) > 0 => subcritical(endemic)",
            "refuted",
        ),
    ],
)
def test_claims_of_planar_type(text, claim, verdict):
    assert judge(text, claim).verdict == verdict


@pytest.mark.parametrize(
    ("name", "claim", "message"),
    [
        ("tuberculosis-reinfection", "focal(endemic, 1) < 0", "defined in the plane"),
        ("fonseca-rescaled", "centre(dfe, 1) < 0", "Choose from 2 to 7"),
    ],
)
def test_misused_coefficients_are_explained(name, claim, message):
    with pytest.raises(ModelError, match=message):
        judge(name, claim)
