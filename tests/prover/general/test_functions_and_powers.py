"""Claims for every function and every power."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.optimize import brentq
from support import general_models as models
from support.general_models import decided, jacobian_at, system_of
from sympy import Rational, Symbol, lambdify, symbols

from symepi.algebra.sums import put
from symepi.analysis.general.incidence_cases import incidence
from symepi.analysis.general.results import general_results
from symepi.checker.general.reading import PEAK
from symepi.errors import ModelError
from symepi.inference.next_generation import next_generation
from symepi.inference.record import inferred
from symepi.model.general.general_equilibria import disease_free
from symepi.model.general.general_model import general_model
from symepi.model.general.incidence import line_of
from symepi.model.general.indexed_formulas import at_size
from symepi.model.general.substitution import substituted
from symepi.model.language.printing import to_text
from symepi.numeric.multiprecision import holds

I, R, S, k = symbols("I R S k")
B4 = (
    "(sigma_o + mu_o - dfe(diff(g, O)))*(sigma_l + mu_l)*(sigma_p + mu_p)*mu_w"
    " - rho*sigma_o*sigma_l*sigma_p*dfe(diff(g, W_1))"
)
THEOREM_12 = f"dfe(diff(f, S)) < mu and dfe(diff(g, O)) < sigma_o + mu_o and {B4} > 0 and R0 < 1"


def particular(system, witness):
    """The model with the functions of a witness."""
    sized = at_size(system, {k: witness[k]}) if k in witness else system
    return substituted(sized, {f.name: to_text(e) for f, e in witness.items() if f.is_Function})


def test_theorem_12_fails_by_an_eigenvalue_and_holds_once_repaired():
    system = system_of("soares-mosquito")
    witness = decided(system, f"{THEOREM_12} => stable(dfe)").witness
    model = particular(system, witness)
    point = {
        x: e.xreplace(witness)
        for x, e in disease_free(general_model(inferred(system))).point.values.items()
    }
    assert {f.xreplace(witness | point) for f in model.field.values()} == {0}
    assert np.linalg.eigvals(jacobian_at(model, witness | point)).real.max() > 1e-6
    repaired = f"{THEOREM_12} and dfe(diff(g, W_1)) >= 0 => stable(dfe)"
    assert decided(system, repaired).verdict == "proved"


def test_slopes_at_one_equilibrium_say_nothing_of_another():
    system = system_of("soares-1")
    witness = decided(system, "for all k: dfe(diff(f, S)) < mu => stable(extinction)").witness
    model = particular(system, witness)
    origin = dict.fromkeys(model.states, Rational(0))
    assert {f.xreplace(witness | origin) for f in model.field.values()} == {0}
    assert np.linalg.eigvals(jacobian_at(model, witness | origin)).real.max() > 1e-6


@pytest.mark.parametrize(
    ("name", "claim"),
    [
        (models.CONCAVE_INCIDENCE, "R0 == Lambda*diff(g, I, I = 0)/(mu*(gamma + mu))"),
        (models.CONCAVE_INCIDENCE, "R0 > 1 => count(endemic) == 1 and globally_stable(endemic)"),
        (models.CONCAVE_INCIDENCE, "R0 < 1 => globally_stable(dfe)"),
        (models.ANY_INCREASING_INCIDENCE, "R0 > 1 => count(endemic) >= 1 and unstable(dfe)"),
        (models.ANY_INCREASING_INCIDENCE, "endemic(I*diff(g, I) - g(I)) <= 0 => stable(endemic)"),
        (models.SEIR_WITH_POWERS, "p <= 1 => stable(endemic)"),
        (models.SEIR_WITH_POWERS, "p < 1 => unstable(dfe) and count(endemic) == 1"),
        (models.SEIR_WITH_POWERS, "p > 1 => stable(dfe) and unstable(lower)"),
        (models.SIS_WITH_POWERS, "p < 1 => globally_stable(endemic)"),
        (models.SIS_WITH_POWERS, "p > 1 and peak(endemic) < 1 => globally_stable(dfe)"),
        (models.MIXED_INCIDENCE, "R0 < 1 => stable(dfe)"),
        (models.INCIDENCE_OF_TWO_ARGUMENTS, "R0 > 1 => count(endemic) == 1 and stable(endemic)"),
        ("fonseca", "count(endemic) <= 2"),
        ("fonseca", "p <= 1 and count(endemic) >= 1 => globally_stable(endemic)"),
        ("fonseca", "p == 1 and R0 <= 1 => globally_stable(dfe)"),
    ],
)
def test_true_claims_are_proved(name, claim):
    assert decided(system_of(name), claim).verdict == "proved"


@pytest.mark.parametrize(
    "claim",
    [
        "count(endemic) <= 1",
        "p > 1 => count(endemic) == 2",
        "p < 1 => stable(dfe)",
        "p == 1 => unstable(dfe)",
        "p > 1 => stable(upper)",
        "p > 1 => stable(lower)",
        "p > 1 => globally_stable(dfe)",
        "p > 1 => globally_stable(endemic)",
        "p <= 1 => globally_stable(endemic)",
        "p == 1 and beta*A > m*(m + mu) => count(endemic) == 1",  # False for q = 0.
    ],
)
def test_false_claims_on_powers_are_refuted(claim):
    assert decided(system_of("fonseca"), claim).verdict == "refuted"


@pytest.mark.parametrize(
    ("name", "claim"),
    [
        (models.MIXED_INCIDENCE, "R0 < 1 => count(endemic) == 0"),
        (models.SIS_WITH_POWERS, "p > 1 => globally_stable(endemic)"),
        (models.SIS_WITH_POWERS, "p > 1 => globally_stable(dfe)"),
        # At p = 1 the power of zero is 1, and adds to the slope.
        (
            models.MIXED_INCIDENCE.replace("p > 1", "p >= 1"),
            "beta*Lambda < mu*(gamma + mu) => stable(dfe)",
        ),
    ],
)
def test_false_claims_on_other_incidences_are_refuted(name, claim):
    assert decided(system_of(name), claim).verdict == "refuted"


@pytest.mark.parametrize("claim", ["no_cycles", "p < 1 => well_posed", "p < 1 => R0 > 1"])
def test_false_claims_with_no_simple_witness_are_not_proved(claim):
    assert decided(system_of("fonseca"), claim).verdict in ("refuted", "undecided")


@pytest.mark.parametrize("claim", ["R0 < 1 => count(endemic) == 0", "stable(endemic)"])
def test_a_witness_function_meets_the_assumptions(claim):
    judgement = decided(system_of(models.ANY_INCREASING_INCIDENCE), claim)
    assert judgement.verdict == "refuted"
    (body,) = (e for f, e in judgement.witness.items() if f.is_Function)
    assert body.subs(I, 0) == 0
    assert all(body.diff(I).subs(I, x) > 0 for x in (0, Rational(1, 7), 3, 10**6))


def test_a_function_that_breaks_the_assumptions_is_no_witness():
    claim = "R0 > 1 => endemic(diff(g, I, I)) <= 0 and no_cycles"
    assert decided(system_of(models.CONCAVE_INCIDENCE), claim).verdict == "proved"


LINE = line_of(general_model(inferred(system_of("fonseca"))))
RATES = st.integers(2, 40).map(lambda n: Rational(n, 10))


@pytest.fixture(scope="module")
def fonseca():
    return incidence(LINE)


@given(
    st.sampled_from(["1/2", "1", "3/2", "3"]),
    st.sampled_from(["0", "1/2", "2"]),
    st.lists(RATES, min_size=6, max_size=6),
)
def test_counts_and_jacobians_match_numerical_roots(fonseca, p, q, rates):
    system = LINE.general.system
    values = dict(zip(symbols("A m mu nu alpha beta"), rates, strict=True))
    values |= {Symbol("p"): Rational(p), Symbol("q"): Rational(q), Symbol("A"): 4 * rates[0]}
    A, m, mu, nu = (values[x] for x in symbols("A m mu nu"))
    share = mu / (m + nu)
    growth = lambdify(I, (system.field[I] / I).xreplace(values | {R: share * I}))
    grid = float(A / m / (1 + share)) * np.geomspace(1e-14, 1, 4000)
    signs = np.sign(growth(grid))
    roots = [
        brentq(growth, grid[n], grid[n + 1], xtol=1e-300) for n in np.flatnonzero(np.diff(signs))
    ]
    known = values | {PEAK: 1 + growth(grid).max() / (m + mu)}

    def hold(conditions, known):
        return all(holds(c, known) for c in conditions)

    (case,) = (case for case in fonseca.cases if hold(case.conditions, values))
    known[Symbol("R0")] = case.r0.xreplace(values) if case.r0 else 0
    assert [count for more, count in case.counts if hold(more, known)] == [len(roots)]
    for root in (root for root in roots if 1e-4 < root < 0.999 * grid[-1]):
        level = Rational(root)
        expected = jacobian_at(system, values | {I: level, R: share * level})
        point = {Symbol("endemic.I"): level, Symbol("endemic.S"): A / m - (1 + share) * level}
        trace, det = (
            float(e.xreplace(values | point)) for e in (fonseca.trace, fonseca.determinant)
        )
        assert (trace, det) == pytest.approx(
            (np.trace(expected), np.linalg.det(expected)), rel=1e-6
        )


def test_the_singular_case_is_not_linearised_and_dulacs_condition_is_fonsecas(fonseca):
    singular = [to_text(c.conditions[0]) for c in fonseca.cases if not c.is_differentiable]
    assert singular == ["p < 1"]
    (condition,) = fonseca.dulac[2]
    m, mu, nu, p = symbols("m mu nu p")
    assert (condition.excess - (m + mu) * (1 + (m + nu) / (m + mu) - p)).cancel() == 0


def test_substitution_specialises_r0_and_gives_the_vaccination_threshold():
    system = system_of("soares-2", **models.LOGISTIC)
    found = general_results(system)
    alpha, C, mu, delta = symbols("alpha C mu delta")
    level = {Symbol("dfe.S"): C * mu / (mu + delta) * (1 - mu / alpha)}
    assert (found.r0 / general_results(system_of("soares-2")).r0.xreplace(level)).cancel() == 1
    critical = put(found.critical_values[delta], {k: 2})
    assert next_generation(system).formula.xreplace({delta: critical}).cancel() == 1


def test_substitution_drops_what_was_assumed_and_fixes_parameters():
    system = system_of(models.CONCAVE_INCIDENCE, g="beta*I^2")
    assert (system.assumptions, system.functions) == ((), {})
    assert Symbol("p") not in system_of("fonseca", p="2").parameters


@pytest.mark.parametrize(
    ("formulas", "message"),
    [({"h": "I"}, "h is neither a function nor a parameter"), ({"g": "I\nS' = 0"}, "one line")],
)
def test_a_bad_substitution_is_refused(formulas, message):
    with pytest.raises(ModelError, match=message):
        system_of(models.CONCAVE_INCIDENCE, **formulas)
