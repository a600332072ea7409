"""False claims are not proved, and each witness is confirmed here on the equations as written."""

import numpy as np
import pytest
import sympy
from support.dynamics_claims import DIES_OUT, FARIA_U, SETTLES, judged, rates_at, volterra
from support.dynamics_models import system
from sympy import Symbol

from symepi.derivation import Verdict
from symepi.inference.next_generation import next_generation

SEIR_V = volterra("S", "E", ("(sigma + mu)/sigma", "I"))
CUBE = ", ".join(f"0 <= {x} <= 1" for x in ("S_B", "I_B", "S_H", "I_H", "R_H"))

FALSE = [
    ("sir", "R0 < 1 + 1e-30 => globally_stable(dfe)"),
    ("sir", "R0 > 1 - 1e-30 => globally_stable(endemic)"),
    ("sir", "globally_stable(endemic)"),
    ("sir", "invariant(I <= Lambda/mu)"),
    ("sir", "invariant(S + I + R <= Lambda/(mu + gamma))"),
    ("sir", "invariant(S > Lambda/mu)"),
    ("sir", "invariant(R == 0)"),
    ("sir", "R0 <= 1 => lyapunov(I, dfe) on S <= dfe.S"),
    ("sir", "lyapunov(S - dfe.S - dfe.S*log(S/dfe.S) + I, dfe)"),
    ("sir", "R0 <= 1 => strict_lyapunov(S - dfe.S - dfe.S*log(S/dfe.S) + I, dfe)"),
    ("sir", f"lyapunov(-({volterra('S', 'I')}), endemic)"),
    ("seir", f"lyapunov({volterra('S', 'E', 'I')}, endemic)"),
    ("seir", f"strict_lyapunov({SEIR_V}, endemic)"),
    ("sir-closed", "R0 < 1 => globally_stable(dfe)"),
    ("two-strains", SETTLES),
    ("treatment", DIES_OUT),
    ("treatment", SETTLES),
    ("malaria-fatal", "R0 < 1 => globally_stable(dfe)"),
    ("logistic-hosts", DIES_OUT),
    ("logistic-hosts", SETTLES),
    ("faria", "R0 > 1 => globally_stable(endemic) on I_H > 0"),
    ("faria", "invariant_set(0 <= S_B + I_B <= 1, 0 <= S_H + I_H + R_H <= 1)"),
    ("faria", f"invariant_set({CUBE})"),
    ("faria-monteiro", "well_posed"),
    ("fonseca-1-2", "dulac(1)"),
    ("fonseca-rescaled", "dulac((1 + a*I^2)/I^2)"),
    ("fonseca-rescaled", "B^2 <= 4*n*(n*a + b + 1) => globally_stable(dfe)"),
    ("fonseca-rescaled", "n <= 4 => no_cycles"),
    ("predator", "dulac(1/(x*y))"),
]

# False too, though no exact witness of the kinds that symepi looks for exists.
UNPROVABLE = [
    ("predator", "no_cycles"),
    ("explosive", "well_posed"),
    ("square-root", "well_posed"),
    ("dengue", "well_posed"),
    ("growing", "invariant(S + I <= exp(t))"),
    ("quarantine", "invariant(C <= 1)"),
    ("sir", "invariant(S < 0)"),
    ("sir", "S > 1000 => globally_stable(dfe)"),
    ("sis-standard", "invariant(S + I == 0)"),
]


@pytest.mark.parametrize(("name", "text"), FALSE, ids=lambda item: item[:45])
def test_a_false_claim_is_refuted(name, text):
    assert judged(name, text, effort=1).verdict is Verdict.REFUTED


@pytest.mark.parametrize(("name", "text"), UNPROVABLE, ids=lambda item: item[:45])
def test_a_false_claim_is_not_proved(name, text):
    assert judged(name, text, effort=0).verdict is not Verdict.PROVED


def test_an_endemic_state_that_never_exists_makes_the_claim_vacuous():
    assert judged("sir", "R0 < 1 => globally_stable(endemic)").verdict is Verdict.VACUOUS


def test_reinfection_keeps_tuberculosis_endemic_below_the_threshold():
    model = system("tuberculosis-reinfection")
    judgement = judged("tuberculosis-reinfection", "R0 < 1 => globally_stable(dfe)")
    assert judgement.verdict is Verdict.REFUTED
    point = judgement.witness
    assert set(rates_at(model, point).values()) == {0}
    assert all(point[x] > 0 for x in model.states)
    assert next_generation(model).formula.subs(point) < 1


def test_the_printed_bound_lets_the_function_of_faria_grow():
    text = "R0 < 1 and m < beta_B/R0 - beta_B and c < m/(alpha_H*beta_H) => lyapunov(U, dfe)"
    model, judgement = system("faria", FARIA_U), judged("faria", text, FARIA_U, effort=1)
    assert judgement.verdict is Verdict.REFUTED
    function, point = model.expansions[Symbol("U")], judgement.witness
    assert sum(function.diff(x).subs(point) * f for x, f in rates_at(model, point).items()) > 0


def test_a_solution_leaves_the_simplex_of_the_short_paper():
    model, point = (
        system("faria-monteiro"),
        judged("faria-monteiro", "well_posed", effort=1).witness,
    )
    humans = sympy.symbols("S_H I_H R_H")
    assert sum(point[x] for x in humans) == 1
    assert sum(rates_at(model, point)[x] for x in humans) > 0


def test_the_witness_against_no_cycles_is_a_hopf_point():
    model = system("fonseca-rescaled")
    point = judged("fonseca-rescaled", "n <= 4 => no_cycles", effort=1).witness
    matrix = sympy.Matrix(list(model.field.values())).jacobian(model.states).subs(point)
    roots = np.linalg.eigvals(np.array(matrix, dtype=float))
    assert set(rates_at(model, point).values()) == {0}
    assert np.abs(roots.real).max() < 1e-9 < np.abs(roots.imag).min()


def test_an_open_problem_is_undecided_with_evidence():
    judgement = judged("seirs", SETTLES)
    assert judgement.verdict is Verdict.UNDECIDED
    (note,) = judgement.evidence
    assert note.fields["count"] == note.fields["tried"] > 0
