"""Each hypothesis of the rules for general models fails alone, beside a twin that is accepted."""

import copy
from typing import get_args

import pytest
from support.general_models import CONCAVE_INCIDENCE, decided, system_of
from sympy import sympify

from symepi import deadline
from symepi.algebra.encoding import encode
from symepi.algebra.sums import OutOfScope, Reason
from symepi.checker.general.contexts import GeneralContext
from symepi.checker.rejection import Rejected
from symepi.derivation import Note
from symepi.errors import TooLargeError
from symepi.inference.reading import context_of, read_claim
from symepi.prover.attempts import attempt, certified
from symepi.prover.decide import decide
from symepi.prover.rules.reduction import reduction_of
from symepi.report.wording import plain_text

CHAIN = """
index: n = 2
X' = A - b*X*Y[n] - d*X
Y[1]' = b*X*Y[n] - (v + d)*Y[1]
Y[j]' = v*Y[j-1] - (v + d)*Y[j]  for j = 2..n
"""
POWER = """
X' = A - b*Y^p*X - d*X
Y' = b*Y^p*X - (v + d)*Y
"""
ONE_STATE = "X' = v*Y - b*Y^p*X/(H + X)\nY' = b*Y^p*X/(H + X) - v*Y\n"
BELOW, ABOVE = "for all n: R0 < 1 => stable(dfe)", "for all n: R0 > 1 => unstable(dfe)"
COUNT = "for all n: R0 > 1 => count(endemic) == 1"


def context(model, claim):
    system = system_of(model)
    return context_of(system, read_claim(system, claim))


def argue(model, claim):
    own = context(model, claim)
    reduction_of(GeneralContext(own.structure, own.typed), *own.typed.conclusion)


@pytest.mark.parametrize(
    ("sound", "change", "claim", "reason"),
    [
        (CHAIN, "assume: b > -1", BELOW.replace("R0 < 1", "R0 < 1 and b != 0"), "may be negative"),
        (CHAIN, "assume: v > -1", BELOW, "may be negative"),
        (CHAIN + "Z' = B - e*Z\n", "assume: e >= 0", BELOW, "not proved|lacks"),
        (CHAIN, "assume: Y[1] <= 0", ABOVE, "no interior"),
        (CHAIN, "assume: Y[1] == Y[n]", ABOVE, "lacks"),
        (CHAIN, "assume: X >= 1", COUNT, "count - 1 == 0 is not proved"),
        (CHAIN, "assume: X > -1", COUNT, "signed states"),
        (CHAIN, "assume: v > t", BELOW, "time assumptions"),
        (
            CHAIN.replace("- d*X", "- d*X + w*Y[1]^2/(H + Y[1])"),
            "assume: H >= 0",
            BELOW,
            "differentiable",
        ),
        (POWER, "assume: X + Y <= 1", "p < 1 => count(endemic) == 1", "not proved"),
        (POWER.replace("*X -", "*X/(H + Y) -"), "assume: H >= 0", "p > 1 => stable(dfe)", "lacks"),
        (POWER.replace("*X -", "*X/(H + X) -"), "assume: H >= 0", "p < 1 => no_cycles", "proved"),
        (ONE_STATE, "assume: H >= 0", "p < 1 => globally_stable(endemic)", "endemic|not proved"),
    ],
)
def test_an_argument_needs_each_hypothesis(sound, change, claim, reason):
    argue(sound, claim)
    with pytest.raises(Rejected, match=reason):
        argue(sound + change, claim)


def test_a_block_that_grows_with_the_model_must_be_metzler():
    model = CHAIN + "Z[1]' = B + c*Z[n] - e*Z[1]\nZ[j]' = e*Z[j-1] - e*Z[j]  for j = 2..n\n"
    argue(model + "assume: c < e", BELOW)
    with pytest.raises(Rejected, match="not Metzler"):
        argue(model + "assume: -e < c < e", BELOW)


def test_an_assumed_equation_says_nothing_at_a_negative_argument():
    model = POWER.replace("b*Y^p*X", "h(X, Y)") + "function: h(X, Y)\nassume: h(X, 0) == 0"
    argue(model, "h(A, 0) == 0")
    with pytest.raises(Rejected):
        argue(model, "h(-A, 0) == 0")


def test_a_proof_that_grows_too_large_is_rejected():
    model = CHAIN.replace("n = 2", "n = 12") + "assume: b*A < d^2"
    irregular = model.replace("v*Y[j-1]", "u[j]*Y[j-1]") + "\nu[j] = v for j = 2..10"
    with pytest.raises(TooLargeError):
        argue(irregular, "stable(dfe)")


def test_time_in_a_claim_is_well_formed_and_refused():
    judgement = decided(system_of(CONCAVE_INCIDENCE), "dfe(g(I)) + t >= 0")
    assert judgement.verdict == "undecided"
    assert [step.note.key for step in judgement.argument] == ["features.refused"]


def formula(text):
    return encode(sympify(text, {"I": sympify("Symbol('I')")}, rational=True))


AT_SIZE = CHAIN, "for all n >= 2: stable(dfe)"
INSTANCE = CONCAVE_INCIDENCE, "gamma < 50 => stable(dfe)"
PARTICULAR = (
    POWER + "Z' = c*X*Z - e*Z\nX -> : c*X*Z\nassume: p >= 1",
    "count(boundary) == 0",
)
IDLE = CONCAVE_INCIDENCE, "R0 < 1 => stable(dfe) and stable(endemic)"
EVERY_SIZE, UNSTABLE, UNIQUE = (
    (CHAIN, BELOW),
    (CHAIN, ABOVE),
    (POWER, "p < 1 => count(endemic) == 1"),
)
PART = "conclusions", 0, 1
SPLIT = *PART, "cases", 0, 1


@pytest.mark.parametrize(
    ("case", "path", "value", "reason"),
    [
        (AT_SIZE, ["sizes", "n"], 1, "does not speak of that size"),
        (AT_SIZE, ["sizes"], {}, "does not speak of that size"),
        (AT_SIZE, ["plan", "witness", "b"], formula("1/10**6"), "may well be stable"),
        (INSTANCE, ["part"], 1, "no such part"),
        (INSTANCE, ["instance", "functions", "g"], formula("1000*I + I**2"), "not shown to fail"),
        (INSTANCE, ["instance", "functions", "g"], formula("1000*I/(1 - I)"), "not shown to fail"),
        (INSTANCE, ["instance", "functions", "g"], formula("I/10**6"), "not shown to fail"),
        (INSTANCE, ["instance", "point", "gamma"], formula("0"), "not shown to fail"),
        (PARTICULAR, ["case", "point", "p"], formula("1/2"), "hypothesis|admissible"),
        (PARTICULAR, ["case", "point", "v"], formula("1"), "more than exponents"),
        (IDLE, ["examples", 0], None, "may never apply"),
        (IDLE, [*PART, "idle"], True, "proves stable"),
        (IDLE, ["examples", 0, "point", "Lambda"], formula("10**6"), "not apply at its example"),
        (IDLE, ["conclusions", 1, 1, "idle"], False, "does not show that the claim never"),
        (EVERY_SIZE, ["conclusions", 0], ["stable", {}], "not written for all sizes"),
        (EVERY_SIZE, ["conclusions", 0], ["never_applies", {}], "not written for all sizes"),
        (EVERY_SIZE, [*PART, "cases", 0], ["centre_manifold", {}], "not written for reduced"),
        (EVERY_SIZE, [*PART, "least"], {}, "does not speak of those sizes"),
        (EVERY_SIZE, [*PART, "least", "n"], 2, "small size has no proof"),
        (EVERY_SIZE, [*PART, "cases", 0], ["never_applies", {}], "may be met"),
        (UNSTABLE, [*PART, "cases", 0, 1], {"part": 99}, "no such part"),
        (UNSTABLE, [*PART, "cases", 0, 1], {"part": 1}, "not proved"),
        (UNIQUE, [*SPLIT, "cases"], [], "each regime needs one proof"),
        (UNIQUE, [*SPLIT, "by"], "falling", "exponents must be split first"),
        (UNIQUE, [*SPLIT, "by"], "zero", "no quantity that may vanish"),
        (UNIQUE, [*SPLIT, "by"], "chain", "no chain"),
        (UNIQUE, [*SPLIT, "cases", 0, 1, "by"], "unimodal", "does not start at zero"),
        (UNIQUE, [*SPLIT, "cases", 0, 1, "by"], "at_most_one", "holds the susceptible"),
        (UNIQUE, [*SPLIT, "cases", 0, 1, "by"], "crossing", "not proved"),
    ],
)
def test_a_forged_plan_is_rejected(case, path, value, reason):
    model, claim = case
    plan = copy.deepcopy(decided(system_of(model), claim).certificate["plan"])
    hints = plan["whole"][1]
    for key in path[:-1]:
        hints = hints[key]
    hints[path[-1]] = value
    with pytest.raises(Rejected, match=reason):
        certified(context(model, claim), plan)


@pytest.mark.parametrize(
    ("case", "stricter", "reason"),
    [
        (INSTANCE, "assume: Lambda > 10^6", "not shown to fail"),
        (INSTANCE, "assume: R0 < 1", "not shown to fail"),
        (INSTANCE, "assume: I <= 0", "not linear but for one incidence"),
        (INSTANCE, "assume: g(I) <= I/10^6", "not shown to fail"),
        (PARTICULAR, "assume: p > 7", "hypothesis|admissible"),
    ],
)
def test_a_witness_is_held_against_every_assumption(case, stricter, reason):
    model, claim = case
    plan = decided(system_of(model), claim).certificate["plan"]
    with pytest.raises(Rejected, match=reason):
        certified(context(f"{model}\n{stricter}", claim), plan)


def test_a_missing_equilibrium_does_not_attract():
    plan = decided(system_of(CONCAVE_INCIDENCE), "R0 < 1 => stable(endemic)").certificate["plan"]
    ((rule, hints),) = plan["whole"][1]["vacuous"]
    own = context(CONCAVE_INCIDENCE, "R0 < 1 => globally_stable(endemic)")
    general, (goal,) = GeneralContext(own.structure, own.typed), own.typed.conclusion
    attempt(general, goal, rule, hints)
    with pytest.raises(Rejected, match="may be met"):
        attempt(general, goal, rule, hints | {"idle": False})


def test_parts_that_agree_at_the_files_size_are_each_proved():
    claim = "for all n: v > 0 and v > 0"
    plan = decided(system_of(CHAIN), claim).certificate["plan"]
    with pytest.raises(Rejected, match="not proved"):
        certified(context(CHAIN, "for all n: v > 0 and v > n - 2"), plan)


@pytest.mark.parametrize(
    ("model", "claim", "reason"),
    [
        (CHAIN, "for all n: R0 < 1 => no_cycles", "theorem"),
        (CHAIN + "assume: Y[1] == Y[n]", "for all n >= 2: R0 > 1 => unstable(dfe)", "face"),
    ],
)
def test_a_claim_that_is_out_of_scope_says_why(model, claim, reason):
    system = system_of(model)
    with deadline.within(10):
        judgement = decide(system, read_claim(system, claim))
    assert judgement.verdict == "undecided"
    told = Note("general.scope", reason=OutOfScope(reason).note)
    assert told in [step.note for step in judgement.argument]


def test_each_reason_is_worded_in_both_languages():
    for note in (OutOfScope(reason).note for reason in get_args(Reason)):
        assert len({note.key, *(plain_text(note, None, lang) for lang in ("en", "pt"))}) == 3
