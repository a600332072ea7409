"""A disease-free state that is stable at R0 = 1, in spite of its zero eigenvalue."""

from typing import Any, Literal, TypedDict

from sympy import Symbol

from symepi.algebra.numbers import Point, meets
from symepi.checker.handled import LINEARISABLE, QUANTIFIED
from symepi.checker.local.transcritical import AT_THRESHOLD, STABLE, UNSTABLE
from symepi.checker.proof import Proof
from symepi.checker.rulebook import witness_rule
from symepi.checker.witness_scope import require_within
from symepi.model.system import Assertion, Claim


class Hints(TypedDict):
    rule: Literal["stable", "attracting"]
    hints: Any


@witness_rule(*LINEARISABLE - QUANTIFIED)
def attracts_at_threshold(proof: Proof, goal: Assertion, point: Point, hints: Hints) -> None:
    """At these parameters R0 = 1, and the rule in the hints proves `stable(dfe)`."""
    proof.check(goal == UNSTABLE, "the rule refutes unstable(dfe), and the claim is another")
    context = proof.context
    require_within(proof, goal, point)
    proof.check(meets(context.stated([AT_THRESHOLD]), point), "the witness does not have R0 = 1")
    inner = proof.about(context.about(stable_at(context.parameters, point)))
    inner.apply(hints["rule"], STABLE, hints["hints"])
    proof.record(*inner.facts)


def stable_at(parameters: tuple[Symbol, ...], point: Point) -> Claim:
    return Claim("", "", (), (STABLE,), at=tuple((x, point[x]) for x in parameters))
