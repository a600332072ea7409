"""A solution that leaves a set at once, from its boundary."""

from typing import TypedDict

from sympy import Piecewise

from symepi.algebra.conditions import Condition, negative, nonzero, positive, zero
from symepi.algebra.numbers import Point
from symepi.checker.context import ClaimContext
from symepi.checker.features import Feature
from symepi.checker.flow.claimed_set import ClaimedSet, claimed_set
from symepi.checker.flow.flow_features import FLOW
from symepi.checker.flow.regularity import regular_near
from symepi.checker.flow.witnesses import (
    continuous,
    defined,
    hypothesis_on_starts,
    open_part,
    require_met,
    with_all_states,
)
from symepi.checker.proof import Proof
from symepi.checker.rulebook import witness_rule
from symepi.model.system import TIME, Predicate


class Hints(TypedDict):
    side: int


def exit_conditions(
    context: ClaimContext, goal: Predicate, claimed: ClaimedSet, side: Condition
) -> list[Condition]:
    """The points through which a solution of the claim leaves by this side."""
    space, g = claimed.space, side.f
    others = [*space.facts, *claimed.sides, *claimed.region, *claimed.guards]
    others += hypothesis_on_starts(context, goal)
    field = continuous(context, space)
    may_jump = any(f.has(Piecewise) for f in context.system.field.values())
    if side.op in (">", "!="):
        twins = [Condition(g, op) for op in ((">", ">=", "!=") if side.op == ">" else ("!=",))]
        slope = space.steepness(g)
        others = [*open_part((c for c in others if c not in twins), space.field), positive(slope)]
    elif goal.name == "well_posed" and not may_jump:
        field = defined(context, space)
    smooth = regular_near(g.variables, (*space.field, TIME), smooth=True)
    outwards = (nonzero if side.op in ("==", "!=") else negative)(space.rate(g))
    return [*space.given, *claimed.at_start, *field, *smooth, *others, zero(g), outwards]


@witness_rule(*FLOW, Feature.TIME, Feature.TIME_IN_CLAIM, Feature.COUNTERS_IN_CLAIM)
def leaves(proof: Proof, goal: Predicate, point: Point, hints: Hints) -> None:
    """Where a side g >= 0 has g = 0 and g' < 0, the solution leaves the set at once.

    Hypotheses: the point is a start, so t = 0 and it lies in the claim's region; g is smooth
    there, and g' counts its own change with time; the field is continuous, so a solution sets out.
    Against `well_posed` it need not: no solution is as bad. For a strict side the point is no start
    itself. Then g must vary with the states, and all else must hold at every point near it.
    """
    proof.expect(goal, "well_posed", "invariant", "invariant_set")
    claimed = claimed_set(proof.context, goal)
    proof.check(hints["side"] in range(len(claimed.sides)), "the set has no such side")
    space, side = claimed.space, claimed.sides[hints["side"]]
    conditions = exit_conditions(proof.context, goal, claimed, side)
    require_met(proof, conditions, point, "no solution is shown to leave the set at the witness")
    proof.witness |= with_all_states(space, point)
