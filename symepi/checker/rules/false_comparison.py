"""A point at which a comparison fails."""

from typing import TypedDict

from symepi.algebra.numbers import Point, meets
from symepi.checker.handled import ALGEBRAIC, QUANTIFIED
from symepi.checker.proof import Proof
from symepi.checker.rulebook import witness_rule
from symepi.checker.vocabulary import comparisons_of
from symepi.checker.witness_scope import require_within
from symepi.model.system import Assertion


class Hints(TypedDict):
    part: int


@witness_rule(*ALGEBRAIC - QUANTIFIED)
def false_comparison(proof: Proof, goal: Assertion, point: Point, hints: Hints) -> None:
    """A comparison, or one of those that define a type such as `saddle`, fails at the point.

    Hypotheses: the point lies in the claim's region and gives true equilibria; both sides have a
    value there; and their difference has, exactly, a sign that the comparison excludes.
    """
    context, parts = proof.context, comparisons_of(goal)
    proof.check(hints["part"] in range(len(parts)), "the claim is not a comparison")
    part = parts[hints["part"]]
    require_within(proof, goal, point)
    proof.check(meets(context.guards(part), point), "a side has no value at the witness")
    is_false = meets([context.condition(part).negated()], point)
    proof.check(is_false, "the comparison is not shown to fail at the witness")
