"""Well-posedness: solutions exist for all time, are unique, and stay feasible."""

from dataclasses import replace
from typing import TypedDict

from symepi.checker.context import ClaimContext
from symepi.checker.features import Feature
from symepi.checker.flow.boundedness import CeilingHint, closed, require_bounded, require_invariant
from symepi.checker.flow.flow_features import FLOW_PROOFS
from symepi.checker.flow.invariant_set import InvariantSet, distinct
from symepi.checker.flow.regularity import (
    Unique,
    away_from_poles,
    require_defined_at_starts,
    require_unique,
)
from symepi.checker.proof import Proof
from symepi.checker.rulebook import rule
from symepi.model.system import Predicate


class Hints(TypedDict):
    within: bool
    bounds: list[CeilingHint]


@rule(*FLOW_PROOFS, Feature.TIME, Feature.TIME_IN_CLAIM, Feature.COUNTERS_IN_CLAIM)
def well_posed(proof: Proof, goal: Predicate, hints: Hints) -> None:
    """From each start at t = 0 there is one solution, for all time, and it stays feasible.

    Hypotheses, on the feasible set or on its part `within` the claim's region: the field is locally
    Lipschitz (Picard-Lindelöf) but for poles that no solution reaches; no start lies on a pole,
    unless the field extends to it; the set is invariant; and linear totals bound every state.
    """
    proof.expect(goal, "well_posed")
    context, whole = proof.context, InvariantSet.feasible(proof.context, counters=True)
    region = distinct((*whole.facts, *(context.region if hints["within"] else ())))
    whole = closed(whole.naming(context, *context.claim.region), region)
    space, singular = away_from_poles(proof, whole)
    for p in singular:
        require_defined_at_starts(proof, whole, (*region, *context.region), p)
    require_unique(proof, space)
    proof.record(Unique())
    require_invariant(proof, space, region)
    require_bounded(proof, _without_counters(context, space), hints["bounds"], attracting=False)


def _without_counters(context: ClaimContext, space: InvariantSet) -> InvariantSet:
    counters = {*space.field} - {*context.field}
    facts = tuple(c for c in space.facts if c.free_symbols.isdisjoint(counters))
    return replace(space, field={x: space.field[x] for x in context.field}, facts=facts)
