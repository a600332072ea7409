"""The context lists what a model and a claim use, and a rule gets only what it declares."""

from dataclasses import dataclass, replace

import pytest
import sympy

from symepi.checker import rulebook
from symepi.checker.features import Feature
from symepi.checker.rejection import Refused
from symepi.inference.reading import context_of, read_claim
from symepi.model.language.reader import read_system
from symepi.model.system import Claim, Predicate
from symepi.prover.attempts import attempt
from symepi.prover.decide import decide
from symepi.prover.inquiry import refusal
from symepi.report.wording import plain_text

RULES = {name: rulebook.load(name) for name in rulebook.names()}


def model(incidence="b*S*I", more=""):
    return read_system(f"S' = A - {incidence} - d*S \n I' = {incidence} - g*I \n {more}")


def features(system, text="stable(dfe)"):
    claim = read_claim(system, text)
    return {str(f) for f in context_of(system, claim).features(*claim.conclusion)}


@pytest.mark.parametrize(
    ("incidence", "more", "expected"),
    [
        ("b*S*I", "", ""),
        ("S*min(b*I, c)", "", "kinks"),
        ("S*I*piecewise(b, I < 1, c)", "", "cases"),
        ("b*S*max(I, 0)", "", "guards"),
        ("S*I*ceil(S)", "", "stairs"),
        ("b*t*S*I", "", "time"),
        ("b*sqrt(S)*I", "", "roots"),
        ("b*S^q*I", "", "symbolic_powers"),
        ("b*S*I*exp(-I)", "", "elementary_functions"),
        ("b*S*tanh(I)", "", "special_functions"),
        ("exp(-b)*S*I", "", "parameter_functions"),
        ("f(S)*I", "function: f(S)", "unspecified_functions"),
        (
            "f(S)*I",
            "function: f(S) \n assume: f(S) > 0",
            "unspecified_functions function_assumptions",
        ),
        ("b*S*I", "C' = g*I", "counters"),
        ("b*S*I", "assume: S + I <= 1", "state_inequalities"),
        ("b*S*I", "assume: S + I == 1", "state_equations"),
        ("b*S*I", "assume: S >= -1", "state_inequalities signed_states"),
        ("b*S*I", "assume: exp(S) <= 2", "state_inequalities curved_assumptions"),
        (
            "b*S*I",
            "C' = g*I \n assume: S + C <= 1",
            "counters state_inequalities room_for_counters",
        ),
        (
            "b*S*I",
            "C' = g*I \n assume: S + C <= 1, C >= 1/2",
            "counters state_inequalities counter_assumptions",
        ),
        (
            "b*S*I",
            "assume: I^(p - 1) <= 1",
            "state_inequalities curved_assumptions powers_of_zero",
        ),
        ("S*I*piecewise(b, C >= 0, c)", "C' = -I", "guards counters counters_in_switches"),
        ("b*S*I", "assume: t < b", "time_assumptions"),
        ("b*S*I", "assume: g >= 0", "zero_parameters"),
        ("b*S*I", "assume: g > -1", "zero_parameters negative_parameters"),
        ("b*S*I", "assume: R0 > 1", "derived_assumptions"),
        (
            "b*S*I",
            "assume: S <= dfe.S",
            "derived_assumptions equilibria_in_feasible_set state_inequalities",
        ),
    ],
)
def test_the_features_of_a_model(incidence, more, expected):
    assert features(model(incidence, more)) == set(expected.split())


@pytest.mark.parametrize(
    ("claim", "expected"),
    [
        ("R0 > 1 => stable(endemic)", ""),
        ("well_posed on S > 0", "region"),
        ("invariant(I <= endemic.I)", "equilibria_in_region"),
        ("invariant(S <= 1 + t)", "time_in_claim"),
        ("min(S, I) <= S", "switches_in_claim"),
        ("exp(S) > 0", "functions_in_claim"),
        ("S > 1 => rate(I) > 0", "states_in_hypothesis"),
        ("endemic.I > 1 => R0 > 1", "equilibria_in_hypothesis"),
        ("count(endemic) == 1 => R0 > 1", "words_in_hypothesis"),
        ("dfe(S) > 0", "general_words"),
    ],
)
def test_the_features_of_a_claim(claim, expected):
    assert features(model(), claim) == set(expected.split())


@dataclass(frozen=True)
class LaterClaim(Claim):
    unless: tuple = ("something",)


def _later_additions():
    """A function, a statement, a word and a clause that the language does not have today."""
    system = model()
    claim = read_claim(system, "R0 < 1 => stable(dfe)")
    S = system.states[0]
    field = system.field | {S: system.field[S] + sympy.erf(S)}
    yield replace(system, text=system.text + "# erf", field=field), claim, "the function erf"
    statements = (*system.statements, replace(system.statements[0], kind="delay"))
    yield (
        replace(system, text=system.text + "# delay", statements=statements),
        claim,
        "the statement delay",
    )
    yield system, replace(claim, hypothesis=(Predicate("chaotic"),)), "the word chaotic"
    yield system, LaterClaim(**vars(claim)), "the clause unless"


@pytest.mark.parametrize(("system", "claim", "feature"), list(_later_additions()))
def test_what_is_added_to_the_language_is_refused_by_every_rule(system, claim, feature):
    context = context_of(system, claim)
    assert feature in context.features(*claim.conclusion)
    assert not any(feature in rule.handles for rule in RULES.values())
    with pytest.raises(Refused, match=feature):
        attempt(context, claim.conclusion[0], "stable", {})


def test_each_rule_states_its_theorem_and_declares_known_features():
    for name, rule in RULES.items():
        assert rule.check.__doc__, name
        assert rule.handles <= set(Feature), name


def test_a_refusal_names_the_feature_in_both_languages():
    system = model("b*S*I", "assume: t < b")
    found = decide(system, read_claim(system, "R0 > 1 => unstable(dfe)"))
    assert found.verdict == "undecided"
    assert any("assumptions on time" in plain_text(step.note) for step in found.argument)
    for feature in Feature:
        assert len({plain_text(refusal([feature]).note, None, lang) for lang in ("en", "pt")}) == 2
