from fractions import Fraction

import pytest
from hypothesis import Phase, find, given, settings
from hypothesis.errors import NoSuchExample

import symepi
from symepi.testing import cases, parameters, states

GOMES, SIR, FARIA = (symepi.load(name) for name in ("gomes", "sir", "faria"))
QUICK = settings(max_examples=60, database=None, derandomize=True, deadline=None)
UNSHRUNK = settings(QUICK, phases=[Phase.generate])


def gomes_r0(v):
    """Gomes (2004), 4.47, worked out from the equations."""
    exit_ = v["mu"] + v["mu_t"] + v["c"]
    latent = (1 - v["p"] + v["p"] * v["c"] / exit_) / (v["v"] + v["mu"] - v["c"] * v["v"] / exit_)
    return v["beta"] * v["Pi"] / v["mu"] * (v["p"] * v["f"] + v["q"] * v["v"] * latent) / exit_


@given(parameters(GOMES, "R0 > 1"))
def test_parameters_meet_the_assumptions_and_the_hypothesis(values):
    assert all(value > 0 for value in values.values())
    assert max(values["p"], values["f"], values["q"]) < 1
    assert gomes_r0(values) > 1


@given(parameters(GOMES, "R0 == 1"))
def test_an_equation_is_met_by_construction(values):
    assert gomes_r0(values) == 1


@given(states(FARIA, "I_B > 1/2"))
def test_states_are_feasible(values):
    assert values["I_B"] > Fraction(1, 2)
    assert values["S_B"] >= 0 and values["S_B"] + values["I_B"] <= 1
    assert values["S_H"] + values["I_H"] + values["R_H"] <= 1


@given(cases(GOMES, "R0 > 1 => stable(endemic)"))
def test_a_theorem_in_three_lines(case):
    assert case.holds


def assert_is_refuted_there(claim, case):
    at = ", ".join(f"{name} = {case.values[name]}" for name in map(str, SIR.parameters))
    assert SIR.check(f"{claim} at {at}").verdict == "refuted"


def test_a_false_claim_shrinks_to_short_numbers():
    case = find(cases(SIR, "endemic.I < endemic.S"), lambda case: not case.holds, settings=QUICK)
    assert all(len(str(value)) <= 3 for value in case.values.values())
    assert_is_refuted_there("endemic.I < endemic.S", case)


@pytest.mark.parametrize("claim", ["R0 > 1/2 => count(endemic) == 1", "R0 < 3 => stable(dfe)"])
def test_a_false_claim_fails_at_a_true_counterexample(claim):
    case = find(cases(SIR, claim), lambda case: not case.holds, settings=UNSHRUNK)
    assert_is_refuted_there(claim, case)


def test_a_claim_about_the_flow_is_covered_too():
    few = settings(UNSHRUNK, max_examples=3)
    with pytest.raises(NoSuchExample):
        find(cases(SIR, "R0 < 1 => globally_stable(dfe)"), lambda c: not c.holds, settings=few)
    assert find(cases(SIR, "R0 > 1 => globally_stable(dfe)"), lambda c: not c.holds, settings=few)


def test_an_impossible_hypothesis_is_an_error_and_not_a_pass():
    with pytest.raises(symepi.ModelError, match="no point was found"):
        parameters(SIR, "R0 > 2 and R0 < 1")
