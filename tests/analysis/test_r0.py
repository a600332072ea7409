import numpy as np
import pytest
import sympy
from support.varied_models import formula, model_of, same, text_of

import symepi
from symepi import Model, ModelError, NotApplicableError

# Derived on paper from the equations.
KNOWN = {
    "eliminated": ("I", "beta*N/nu"),
    "saturating": ("I", "beta*Lambda/(mu*(mu + gamma + delta))"),
    "varying-total": ("E I", "beta*sigma/((sigma + mu)*(gamma + mu + delta))"),
    "host-vector": (
        "E_h I_h E_v I_v",
        "sqrt(b^2*p_h*p_v*Lambda_v*mu_h*nu_h*nu_v"
        "/(Lambda_h*mu_v^2*(nu_h + mu_h)*(gamma + mu_h)*(nu_v + mu_v)))",
    ),
    "reservoir": ("I B", "H*(beta_h + beta*xi/(K*delta))/(gamma + mu)"),
    "in-host": ("I V", "N*k*s/(c*d + k*s)"),
    "in-host-logistic": (
        "I V",
        "k*p/(c*delta)*T_max/(2*r)*(r - d + sqrt((r - d)^2 + 4*r*s/T_max))",
    ),
    "immune-response": ("y v", "beta*lambda*k/(a*d*u)"),
    "vertical": ("I", "(beta*N + q*b)/(b + gamma)"),
    "two-strains": (
        "I_1 I_2",
        "Max(beta_1*Lambda/(mu*(mu + gamma_1)), beta_2*Lambda/(mu*(mu + gamma_2)))",
    ),
    "logistic": ("I", "beta*K/(mu + gamma)"),
    "logistic-total": ("I", "beta*K*(1 - d/b)/(d + alpha + gamma)"),
    "survival": ("I", "beta*exp(-mu*tau)*Lambda/(mu*(mu + gamma))"),
    "leaky-vaccine": ("I", "beta*(mu + theta + sigma*phi)/((mu + theta + phi)*(mu + gamma))"),
    "treatment": ("I", "beta*A/(d*(d + gamma + r))"),
    "closed-stages": ("E A I H", "beta*(p/(gamma + h) + k*(1 - p)/gamma)"),
    "net-rate": ("I", "(b0 - b1)*Lambda/(mu*(mu + gamma))"),
    "media": ("I", "b0*Lambda/(mu*(mu + gamma))"),
    "predator": ("I", "beta*K/c"),
    "relapse": ("I R", "beta*(mu + rho)/(mu*(mu + gamma + rho))"),
}


@pytest.mark.parametrize("name", KNOWN)
def test_infected_states_and_formula(name):
    infected, expected = KNOWN[name]
    found = model_of(name).r0()
    assert [x.name for x in found.infected] == infected.split()
    assert same(found.formula, formula(expected))


def test_names_play_no_part():
    model = Model.from_text("I' = a - b*I*R - c*I \n R' = b*I*R - (c + d)*R \n S' = d*R - c*S")
    assert [x.name for x in model.r0().infected] == ["R"]


def test_routes_add_up_and_matrices_agree():
    found = model_of("quarantine").r0()
    assert len(found.routes) == 3
    assert same(sum(value for _, value in found.routes), found.formula)
    assert (found.V * found.V_inverse).applyfunc(sympy.cancel) == sympy.eye(4)
    assert same(found.K.trace(), found.formula)
    assert found.hypotheses == dict.fromkeys(["A1", "A2", "A3", "A4", "A5"], True)


def test_without_a_closed_form():
    model = model_of("three-groups")
    found = model.r0()
    contacts = np.array([[1, 0.2, 0.1], [0.3, 0.8, 0.2], [0.1, 0.4, 0.5]])
    expected = max(np.linalg.eigvals(contacts / [0.9, 0.7, 0.6]).real)
    assert found.formula is None
    assert found.value == pytest.approx(expected)
    at = model.values | {sympy.Symbol("R0"): expected}
    assert abs(found.polynomial.subs(at)) < 1e-12
    # Scaling every contact rate scales R0.
    indices = model.sensitivity().indices
    assert sum(i.value for p, i in indices.items() if p.name[0] == "b") == pytest.approx(1)


def test_a_sign_that_r0_needs_is_a_condition():
    model = model_of("net-rate")
    assert len(model.r0().conditions) == 1
    assert model.with_values({"b1": 1}).r0().value is None


@pytest.mark.parametrize("name", ["no-infection", "seasonal", "no-level", "not-invariant"])
def test_no_r0_is_invented(name):
    with pytest.raises(NotApplicableError) as caught:
        model_of(name).r0()
    assert " " in str(caught.value)


def test_a_rate_that_decays_is_taken_at_the_start():
    model = Model.from_text("I' = beta*exp(-k*t)*(1 - I)*I - gamma*I")
    assert model.r0().formula == formula("beta/gamma")
    assert "t = 0" in model.structure().warnings[0]


def test_declarations_that_disagree():
    text = "E' = b*(1 - E - I)*I - s*E \n I' = s*E - g*I \n new infections: E = c*I"
    with pytest.raises(ModelError, match="which no equation has"):
        Model.from_text(text).r0()


def test_from_sympy_keeps_the_users_symbols():
    S, I, beta, gamma, mu = sympy.symbols("S I beta gamma mu", positive=True)
    model = Model.from_sympy({S: mu - beta * S * I - mu * S, I: beta * S * I - gamma * I})
    assert model.states == (S, I)
    assert model.r0().formula == beta / gamma
    assert model.sensitivity().indices[gamma].formula == -1
    assert model.equilibria().endemic[0].exact[S] == gamma / beta


def test_gomes_published_numbers():
    model = symepi.load("gomes")
    assert model.r0().value == pytest.approx(1.89486, abs=1e-5)
    (critical,) = model.critical_value("c").values
    assert model.with_values({"c": critical}).r0().value == pytest.approx(1)


SEI = "S' = A - b*S*I - d*S \n"


@pytest.mark.parametrize(
    ("rest", "infected", "expected"),
    [
        # Treatment up to a capacity.
        ("I' = b*S*I - d*I - min(k*I, k*C)", "I", "A*b/(d*(d + k))"),
        # A pathogen that grows logistically is no eliminated compartment.
        (
            "I' = b*S*I + c*S*W - d*I \n W' = r*W*(1 - W/K) + x*I - e*W",
            "I W",
            "A*(b + c*x/(e - r))/d^2",
        ),
        # A last stage that dies faster than the healthy is infected.
        ("I' = b*S*I - (d + g)*I \n P' = g*I - (d + a)*P", "I P", "A*b/(d*(d + g))"),
    ],
)
def test_less_common_shapes(rest, infected, expected):
    found = Model.from_text(SEI + rest).r0()
    assert same(found.formula, formula(expected))
    assert [x.name for x in found.infected] == infected.split()


def test_ageing_does_not_make_the_recovered_infected():
    text = """
        S' = B - b*(I + J)*S - (a + mu)*S
        I' = b*(I + J)*S - (a + mu + g)*I
        R' = g*I - (a + mu)*R
        U' = a*S - b*(I + J)*U - mu*U
        J' = a*I + b*(I + J)*U - (mu + g)*J
        W' = a*R + g*J - mu*W
    """
    assert [x.name for x in Model.from_text(text).r0().infected] == ["I", "J"]


def test_a_declared_level_with_a_square_root():
    level = "(sqrt(4*s*r*T_max + T_max^2*(d - r)^2) + T_max*(r - d))/(2*r)"
    model = Model.from_text(text_of("in-host-logistic") + f"disease-free: T = {level}")
    assert same(model.r0().formula, formula(f"k*p*{level}/(c*delta)"))


@pytest.mark.parametrize("moves", ["m*({1} - {0})", "m*{1} - m*{0}"])
def test_migration_between_patches_in_proportions_is_no_infection(moves):
    patch = "{0}' = {2}*{0}*(1 - {0}) - g*{0} + " + moves + "\n"
    model = Model.from_text(patch.format(*"xya") + patch.format(*"yxb"))
    assert sympy.diag(*sympy.symbols("a b")) == model.r0().F
    assert model.structure().warnings == ()
