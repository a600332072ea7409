"""Witnesses with R0 = 1, where the disease-free state has a zero eigenvalue."""

from dataclasses import replace
from typing import Any

from sympy import S, Symbol

from symepi.algebra.numbers import holds_at, value_at
from symepi.checker.kernel import Proof, rule
from symepi.checker.points import Point, applies, meets
from symepi.checker.rules.bifurcation import SMOOTH, direction_condition, regularity
from symepi.checker.rules.stability import LINEARISABLE
from symepi.checker.rules.witnesses.local import QUANTIFIED, require_within
from symepi.derivation import Comparison, Note
from symepi.model.bifurcation.names import coefficient_name
from symepi.model.bifurcation.threshold import centre_manifold
from symepi.model.system import Assertion, Claim, Predicate

STABLE, UNSTABLE = (Predicate(word, (Symbol("dfe"),)) for word in ("stable", "unstable"))
FORWARD = Predicate("forward")
AT_THRESHOLD = Comparison(Symbol("dfe.R0"), "==", S.One)
OPPOSITE = {"forward": "backward", "backward": "forward"}


@rule(*SMOOTH - QUANTIFIED)
def other_direction(proof: Proof, goal: Assertion, point: Point, hints: Any) -> None:
    """At the point, the rule `centre_manifold` gives the opposite direction.

    Hypotheses: R0 is defined there and equals 1, and those of that rule hold at the point.
    """
    proof.expect(goal, *OPPOSITE)
    assert isinstance(goal, Predicate)
    setting, other = proof.setting, OPPOSITE[goal.name]
    proof.check(applies(proof, goal, point), "the witness does not have R0 = 1")
    require_within(proof, goal, point)
    centre = centre_manifold(setting.structure)
    needed = regularity(setting, lambda condition: bool(holds_at(condition, point)))
    proof.check(meets(needed, point), "the bifurcation at the witness is not regular")
    is_other = meets([direction_condition(centre, other)], point)
    proof.check(is_other, f"the bifurcation at the witness is not shown to be {other}")
    name = coefficient_name(setting.parts, "a")
    value = Comparison(name, "==", value_at(centre.a, point))
    proof.say("bifurcation.proof.at_witness", value, state=centre.strain[0])
    proof.say(f"bifurcation.proof.{other}", name=name)
    proof.method = Note("bifurcation.method.centre_manifold")


@rule(*SMOOTH - QUANTIFIED)
def repels_at_threshold(proof: Proof, goal: Assertion, point: Point, hints: Any) -> None:
    """Where the bifurcation is backward, the disease-free state is not stable at R0 = 1.

    The flow on the centre manifold is u' = a u^2/2 + ..., with a > 0 and u > 0 feasible.
    """
    proof.check(goal == STABLE, "the rule refutes stable(dfe), and the claim is another")
    setting = proof.setting
    require_within(proof, goal, point)
    inner = proof.about(setting.about(replace(setting.claim, conclusion=(FORWARD,))))
    inner.refute("other_direction", FORWARD, point, {})
    proof.method = inner.method
    proof.steps += inner.steps
    proof.say("claims.threshold_repels")


@rule(*LINEARISABLE - QUANTIFIED)
def attracts_at_threshold(proof: Proof, goal: Assertion, point: Point, hints: Any) -> None:
    """At these parameters R0 = 1, and the rule in the hints proves `stable(dfe)`."""
    proof.check(goal == UNSTABLE, "the rule refutes unstable(dfe), and the claim is another")
    setting = proof.setting
    require_within(proof, goal, point)
    proof.check(meets(setting.stated([AT_THRESHOLD]), point), "the witness does not have R0 = 1")
    inner = proof.about(setting.about(stable_at(setting.parameters, point)))
    proof.check(hints["rule"] in ("stable", "attracting"), "the rule does not show stability")
    inner.apply(hints["rule"], STABLE, hints["hints"])
    proof.say("claims.threshold_attracts")
    proof.method = inner.method
    proof.steps += inner.steps


def stable_at(parameters: tuple[Symbol, ...], point: Point) -> Claim:
    return Claim("", "", (), (STABLE,), at=tuple((x, point[x]) for x in parameters))
