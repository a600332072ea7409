"""Terms that look like infections, and brackets that look like compartments, but are not."""

import pytest
import sympy
from support.varied_models import formula, same

from symepi import Model
from symepi.api import pipeline

SEI = "S' = A - b*S*I - d*S \n"
BEDS = "(m0 + (m1 - m0)*k/(k + I))*I"


@pytest.mark.parametrize(
    ("recovery", "at_zero"),
    [
        (BEDS, "m1"),
        ("(m0*I + m1*k*I/(k + I) - m0*k*I/(k + I))", "m1"),
        ("(m1 - m0/(1 + I))*I", "m1 - m0"),
        ("(m0 + (m1 - m0)*u)*I", "m0 + (m1 - m0)*u"),
    ],
)
def test_a_difference_within_a_recovery_rate_is_no_infection(recovery, at_zero):
    text = f"{SEI} I' = b*S*I - d*I - {recovery} \n R' = {recovery} - d*R \n assume: m1 > m0"
    assert same(Model.from_text(text).r0().formula, formula(f"A*b/(d*(d + {at_zero}))"))


@pytest.mark.parametrize("returning", [BEDS, "0"])
def test_hospital_beds_with_no_recovered_class(returning):
    text = f"S' = A - b*S*I - d*S + {returning} \n I' = b*S*I - d*I - {BEDS}"
    assert same(Model.from_text(text).r0().formula, formula("A*b/(d*(d + m1))"))


def test_births_within_the_bracket_of_an_exit_are_infections():
    text = "S' = d*(1 - p*I) - b*S*I - d*S \n I' = b*S*I - (d + g - p*d)*I"
    assert same(Model.from_text(text).r0().formula, formula("(b + p*d)/(d + g)"))


@pytest.mark.parametrize(
    "hosts",
    [
        "S' = d - b*(1 - x)*S*I - d*S \n I' = b*(1 - x)*S*I - (d + g)*I",
        "S' = d*(1 - x) - b*S*I - d*S \n I' = b*S*I - (d + g)*I",
    ],
)
def test_a_habit_that_fades_without_infection_is_absent_at_the_disease_free_state(hosts):
    model = Model.from_text(hosts + "\n x' = k*x*(1 - x)*(m*I - c)")
    assert same(model.r0().formula, formula("b/(d + g)"))
    assert not model.structure().restored


def test_a_logistic_reservoir_that_infection_fills_has_no_ceiling():
    model = Model.from_text("""
        T' = s - d*T - k*T*V
        L' = k*T*V + r*L*(1 - L/M) - a*L
        V' = p*L - c*V
        s = 10, d = 0.1, k = 0.01, r = 0.05, M = 1, a = 0.2, p = 20, c = 3
        T(0) = 100, L(0) = 1, V(0) = 1
    """)
    settled = model.simulate(2000).values["L"][-1]
    (endemic,) = (p for p in model.equilibria_at_values().points if p.kind == "endemic")
    assert 1 < settled == pytest.approx(endemic.point[sympy.Symbol("L")])
    assert model.check("endemic.L <= M").verdict == "refuted"


# Each expected R0 is the spectral radius of F V^-1, worked out for the usual split.
SHAPES = {
    "capacity": (
        SEI + "I' = b*S*I - d*I - k*I*(1 - Q/K); Q' = k*I*(1 - Q/K) - d*Q",
        "A*b/(d*(d + k))",
    ),
    "infectious in a ward with a capacity": (
        "S' = A - b*S*(I + H) - d*S; I' = b*S*(I + H) - d*I - k*I*(1 - H/K);"
        "H' = k*I*(1 - H/K) - d*H",
        "A*b/d^2",
    ),
    "failed treatment": (
        SEI + "I' = b*S*I - (d + r)*I + p*r*I; R' = (1 - p)*r*I - d*R",
        "A*b/(d*(d + (1 - p)*r))",
    ),
    "births from two stages": (
        SEI + "I' = b*S*I + h*(I + J) - (k + d)*I; J' = k*I - g*J",
        "(A*b/d + h + h*k/g)/(k + d)",
    ),
    "vertical transmission in vectors, in proportions": (
        "x' = a*y*(1 - x) - g*x; y' = c*x*(1 - y) - m*y + q*m*y",
        "(q + sqrt(q^2 + 4*a*c/(g*m)))/2",
    ),
    "one share in recruitment and in progression": (
        "S' = p*A - b*S*I - d*S; V' = (1 - p)*A - d*V; E' = b*S*I - (k + d)*E;"
        "I' = p*k*E - g*I; J' = (1 - p)*k*E - g*J",
        "A*b*k*p^2/(d*g*(k + d))",
    ),
    "ageing with the susceptibles eliminated": (
        "I' = b*(M - I)*(I + J) - (g + a)*I; J' = b*(N - J)*(I + J) + a*I - g*J",
        "b*(M + N)/g",
    ),
    "a predator with a numerical conversion": (
        "S' = r*S*(1 - S/K) - b*S*I - a*S*Y; I' = b*S*I - c*I; Y' = 0.5*a*S*Y - d*Y",
        "2*b*d/(a*c)",
    ),
    "a total that is a share": (
        "x' = b*y*(1 - x) - g*x; y' = c*x*(1 - p - y) - m*y; assume: p < 1",
        "sqrt(b*c*(1 - p)/(g*m))",
    ),
    "reinfection with the susceptibles eliminated": (
        "I' = b*(1 - I - R + s*R)*I - (g + d)*I; R' = g*I - s*b*R*I - d*R",
        "b/(g + d)",
    ),
    "a leaky vaccine within the bracket": (
        "I' = b*I*(N - I - (1 - s)*V)/N - g*I; V' = f*(N - I - V) - s*b*V*I/N - h*V",
        "b*(f*s + h)/(g*(f + h))",
    ),
    "a bracket with one fraction bar": (
        "I' = b*I*(1 - (I + R)/N) - g*I; R' = g*I - w*R",
        "b/g",
    ),
    "a fatal disease in proportions": (
        "e' = b*(1 - e - i - z)*i - (k + a)*e + d*e*i; i' = k*e - (g + d + a)*i + d*i^2;"
        "z' = g*i - a*z + d*z*i",
        "b*k/((k + a)*(g + d + a))",
    ),
    "virions absorbed by every cell": (
        "T' = s - d*T - k*T*V; I' = k*T*V - a*I; V' = p*I - c*V - k*V*(T + I)",
        "p*k*s/(a*(c*d + k*s))",
    ),
}


@pytest.mark.parametrize("name", SHAPES)
def test_r0_of_a_shape(name):
    text, expected = SHAPES[name]
    found = Model.from_text(text.replace(";", "\n")).r0().formula
    names = sorted(found.free_symbols | formula(expected).free_symbols, key=str)
    point = {x: sympy.Rational(3 + k, 17 + 2 * k) for k, x in enumerate(names)}
    assert float(found.subs(point)) == pytest.approx(float(formula(expected).subs(point)))


def test_migration_with_the_susceptibles_eliminated_is_no_infection():
    patch = "{0}' = {2}*(N - {0})*{0}/N - g*{0} - {3}*{0} + {4}*{1}\n"
    model = Model.from_text(patch.format(*"xyamn") + patch.format(*"yxbnm"))
    assert sympy.diag(*sympy.symbols("a b")) == model.r0().F


def test_a_diseased_predator_that_reads_like_the_disease_gets_a_warning():
    text = "X' = r*X*(1 - X/K) - a*X*S \n S' = a*X*S - b*S*I - d*S \n I' = b*S*I - g*I"
    assert "name the infected states" in Model.from_text(text).structure().warnings[0]
    declared = Model.from_text(text + "\n infected: I")
    assert not declared.structure().warnings
    assert same(declared.r0().formula, formula("b*r*(1 - d/(a*K))/(a*g)"))


@pytest.mark.parametrize(("growth", "warns"), [(3, True), (1, False)])
def test_a_disease_free_state_that_repels_at_the_values_gets_a_warning(growth, warns):
    model = Model.from_text(f"""
        S' = 1 - b*S*I - S
        I' = b*S*I - I
        W' = r*W*(1 - W) - 2*W
        disease-free: W = 0
        b = 2, r = {growth}
    """)
    found = pipeline.analyze(model._system, 60, stages=("reproduction", "warnings"))
    assert ("review.repelling" in [note.key for note in found.warnings]) == warns
