"""Families with exceptions, narrowed feasible sets, zero parameters, and parts that never apply."""

import numpy as np
import pytest
from support.general_models import CONCAVE_INCIDENCE, ERLANG, decided, jacobian_at, system_of
from sympy import Rational, Symbol, symbols

from symepi.algebra.sums import put
from symepi.analysis.general.results import general_results
from symepi.checker.features import Feature
from symepi.checker.general.contexts import GeneralContext
from symepi.inference.reading import read_claim
from symepi.inference.record import inferred
from symepi.model.general.indexed_formulas import at_size

CHAIN = """
index: n = 2, r = 3
X' = A - X*sum(c[j]*Y[j], j = 1..n) - d*X
Y[1]' = X*sum(c[j]*Y[j], j = 1..n) - (v + d)*Y[1]
Y[j]' = v*Y[j-1] - (v + d)*Y[j]  for j = 2..n
"""
EARLY = CHAIN + "c[j] = q  for j = 1..r"
LAST = CHAIN + "out[j] = v + d  for j = 1..n-1\nout[n] = {}"
FACE = """
index: n = 2
X' = A - q*X*Y[n] - b*X*Z - d*X
Z' = b*X*Z - e*Z
Y[1]' = q*X*Y[n] - (v + d)*Y[1]
Y[j]' = v*Y[j-1] - (v + d)*Y[j]  for j = 2..n
assume: Z == 0
"""
HALF_SATURATED = """
X' = A - b*Y^p*X/(H + X) - d*X
Y' = b*Y^p*X/(H + X) - (v + d)*Y
assume: H >= 0
"""
TWO_STRAINS = """
function: h(X, Y)
X' = A - h(X, Y) - b*X*Z - d*X
Y' = h(X, Y) - (v + d)*Y
Z' = b*X*Z - e*Z
assume: h(X, 0) == 0, h(X, Y) > 0
"""
SAME_RATE = "R0 == q*A/d*sum(v^(j-1)/(v + d)^j, j = 1..n)"
BY_EXITS = "R0 == A/d*sum(c[j]*v^(j-1)/prod(out[l], l = 1..j), j = 1..n)"
ONE_STATE = "for all n: R0 > 1 => count(endemic) == 1"
POPULATION = "X + sum(Y[j], j = 1..n)"
n = Symbol("n")


@pytest.mark.parametrize(
    ("model", "claim", "size"),
    [
        (EARLY, f"for all n: {SAME_RATE}", 4),
        (EARLY.replace("r = 3", "r = 5"), f"for all n: {SAME_RATE}", 6),
        (CHAIN + "fix: c[j] = q for j = 1..2", f"for all n: {SAME_RATE}", 3),
        (LAST.format("d"), f"for all n: {BY_EXITS}", 1),
        (LAST.format("d"), "for all n: out[1] > d", 1),
        (CHAIN + "u[j] = v for j = 1..n\nspare = u[n+1]", "for all n: spare == v", 1),
        (CHAIN + "assume: c[n+1] > -1", "for all n: c[n+1] > 0", 1),
        (CHAIN + "assume: c[n] >= 0", "for all n: c[1] > 0", 1),
        (CHAIN + "assume: c[j] > 1 for j = 1..r", "for all n: c[n] > 1", 4),
        (CHAIN + f"assume: {POPULATION} <= 1", ONE_STATE, 1),
        (CHAIN + "assume: Y[j] <= 1 for j = 3..n", ONE_STATE, 3),
        (CHAIN + "assume: R0 > 1", "for all n: stable(dfe)", 1),
        (FACE, "for all n: b*A > d*e => unstable(dfe)", 1),
    ],
)
def test_an_exception_refutes_a_claim_at_the_first_size_that_shows_it(model, claim, size):
    judgement = decided(system_of(model), claim)
    assert (judgement.verdict, judgement.witness[n]) == ("refuted", size)


@pytest.mark.parametrize(
    ("model", "claim"),
    [
        (EARLY, "for all n: R0 < 1 => stable(dfe)"),
        (CHAIN + "c[j] = q for j = 1..n", f"for all n: {SAME_RATE}"),
        (LAST.format("d + v"), f"for all n: {BY_EXITS}"),
        (LAST.format("d"), "for all n >= 2: out[1] > d"),
        (CHAIN + "u[j+1] = c[j] for j = 1..n", "for all n: u[n+1] == c[n]"),
        (CHAIN + f"assume: {POPULATION} <= A/d", ONE_STATE),
        (CHAIN + f"assume: {POPULATION} <= A/d", "for all n: R0 > 1 => unstable(dfe)"),
        (CHAIN + "assume: R0 > 1", "for all n: unstable(dfe)"),
        (FACE, "for all n: q*A*v^(n-1) < d*(v + d)^n => stable(dfe)"),
        (HALF_SATURATED, "p < 1 and H > 0 => count(endemic) == 1"),
        (HALF_SATURATED, "p < 1 => count(endemic) <= 1"),
    ],
)
def test_true_claims_on_irregular_models_are_proved(model, claim):
    assert decided(system_of(model), claim).verdict == "proved"


def test_a_large_file_with_a_partial_range_is_unstable_at_its_witness():
    system = at_size(system_of(EARLY), {n: 11})
    claim = "q*A/d*sum(v^(j-1)/(v + d)^j, j = 1..n) < 1 => stable(dfe)"
    witness, (A, d, X) = decided(system, claim).witness, symbols("A d X")
    point = dict.fromkeys(system.states, Rational(0)) | {X: witness[A] / witness[d]}
    assert np.linalg.eigvals(jacobian_at(system, witness | point)).real.max() > 0


def test_the_printed_r0_of_a_partial_range_is_that_of_the_matrices():
    assert general_results(system_of(EARLY)).r0 is None  # No formula holds for all n and r.
    found = general_results(system_of(EARLY.replace(", r = 3", "").replace("1..r", "1..3")))
    assert found.least[n] == 3
    values = dict(zip(symbols("A d v q c_4 c_5"), (2, 1, 1, 1, 16, 32), strict=True))
    # Stage j is reached with chance 2^(1-j), and lasts 1/2.
    assert put(found.r0, {n: 5}).xreplace(values) == 2 * (Rational(7, 8) + 1 + 1)


def test_the_context_lists_partial_ranges():
    def features(model):
        system = system_of(model)
        claim = read_claim(system, "for all n: R0 > 0")
        return GeneralContext(inferred(system), claim).features(*claim.conclusion)

    assert Feature.PARTIAL_RANGES in features(LAST.format("d"))
    assert Feature.PARTIAL_RANGES not in features(CHAIN + "c[j] = q for j = 1..n")


def test_without_saturation_the_only_root_may_lie_beyond_the_feasible_set():
    witness = decided(system_of(HALF_SATURATED), "p < 1 => count(endemic) == 1").witness
    A, b, v, d, p, H = (witness[x] for x in symbols("A b v d p H"))
    level = (b / (v + d)) ** (1 / (1 - p))
    assert H == 0 and (v + d) * level > A


def test_an_exponent_that_may_be_zero_is_counted_apart():
    system = system_of(HALF_SATURATED.replace("X/(H + X)", "X^H"))
    assert decided(system, "p < 1 and H > 0 => count(endemic) == 1").verdict == "proved"
    assert decided(system, "p < 1 => count(endemic) == 1").witness[Symbol("H")] == 0


def test_a_function_that_is_positive_on_a_face_is_a_witness():
    witness = decided(system_of(TWO_STRAINS), "count(boundary) == 0").witness
    (body,), (X, Y) = (e for f, e in witness.items() if f.is_Function), symbols("X Y")
    assert body.subs(Y, 0) == 0 and body.subs({X: 0, Y: 1}) > 0


@pytest.mark.parametrize(
    ("claim", "verdict"),
    [
        ("R0 < 1 => endemic.S > 0 and count(endemic) >= 1", "refuted"),
        ("R0 < 1 => endemic.S > 0 and stable(dfe)", "proved"),
        ("R0 < 1 => endemic.S > 0 and unstable(endemic)", "vacuous"),
    ],
)
def test_a_claim_is_vacuous_only_if_every_part_is(claim, verdict):
    judgement = decided(system_of(CONCAVE_INCIDENCE), claim)
    idle = [note for note in judgement.provisos if note.key == "provisos.idle_part"]
    assert (judgement.verdict, len(idle)) == (verdict, verdict == "proved")


@pytest.mark.parametrize(
    ("model", "claim", "proviso"),
    [
        (ERLANG, "for all m, k: R0 > 1 => unstable(dfe)", "total.incidence"),
        ("soares-1", "for all k: R0 > 1 => unstable(dfe)", "dfe_implicit"),
        (CHAIN.replace("A -", "A - B -"), "for all n: R0 < 1 => stable(dfe)", "dfe_exists"),
        (CHAIN + "Z' = v*Y[n-1] - d*Z", "for all n: R0 < 1 => stable(dfe)", "no_such_size"),
        (CONCAVE_INCIDENCE, "R0 > 1 => globally_stable(endemic)", "starts"),
        (CONCAVE_INCIDENCE + "assume: g(I) > 0", "R0 < 1 => stable(dfe)", "gives_way"),
    ],
)
def test_a_verdict_states_what_it_assumes(model, claim, proviso):
    judgement = decided(system_of(model), claim)
    assert judgement.verdict == "proved"
    assert f"provisos.{proviso}" in [note.key for note in judgement.provisos]
