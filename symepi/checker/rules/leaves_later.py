"""A solution that is outside a set at a later time, by a rigorous enclosure."""

from typing import TypedDict

from sympy import S, Symbol

from symepi.algebra.balls import ball
from symepi.algebra.conditions import Condition
from symepi.algebra.enclosures import enclosure
from symepi.algebra.encoding import Formula, decode
from symepi.algebra.numbers import Point
from symepi.algebra.rational import ONE, RationalFunction
from symepi.checker.context import ClaimContext
from symepi.checker.features import Feature
from symepi.checker.flow.claimed_set import ClaimedSet, claimed_set
from symepi.checker.flow.flow_features import FLOW
from symepi.checker.flow.witnesses import (
    defined,
    hypothesis_on_starts,
    require_met,
    with_all_states,
)
from symepi.checker.guards import kink_guards
from symepi.checker.proof import Proof
from symepi.checker.rejection import Rejected
from symepi.checker.rulebook import witness_rule
from symepi.model.system import TIME, Predicate


class Hints(TypedDict):
    side: int
    time: Formula
    steps: int


def claimed_set_starts(
    context: ClaimContext, goal: Predicate, claimed: ClaimedSet
) -> list[Condition]:
    field = defined(context, claimed.space)
    return [*claimed.starts, *claimed.guards, *hypothesis_on_starts(context, goal), *field]


def typed_field(
    context: ClaimContext, claimed: ClaimedSet, point: Point
) -> dict[Symbol, RationalFunction]:
    """The equations as typed, at the point's parameters, with time as one more state."""
    space, rates = claimed.space, context.system.field
    if kink_guards(rates.values(), (*rates, TIME)):
        raise Rejected("the equations as typed may have a kink")
    values = {x: point[x] for x in context.parameters}
    return {x: space.reduce(rates[x]).subs(values) for x in space.field} | {TIME: ONE}


@witness_rule(
    *FLOW - {Feature.KINKS, Feature.CASES},
    Feature.TIME,
    Feature.TIME_IN_CLAIM,
    Feature.COUNTERS_IN_CLAIM,
)
def leaves_later(proof: Proof, goal: Predicate, point: Point, hints: Hints) -> None:
    """The solution from the point is outside a side of the set at a later time.

    Hypotheses: the point is a start; the equations as typed are smooth along the way; and the side
    fails throughout a rigorous enclosure of the solution at that time.
    """
    proof.expect(goal, "well_posed", "invariant", "invariant_set")
    context, claimed, end = proof.context, claimed_set(proof.context, goal), decode(hints["time"])
    proof.check(hints["side"] in range(len(claimed.sides)), "the set has no such side")
    proof.check(end.is_Rational and end > 0 and hints["steps"] > 0, "time must go forward")
    start, side = {**point, TIME: S.Zero}, claimed.sides[hints["side"]]
    field = typed_field(context, claimed, point)
    require_met(proof, claimed_set_starts(context, goal, claimed), point, "the witness is no start")
    proof.check(start.keys() >= field.keys(), "the witness leaves out a state")
    box = enclosure(field, start, end, hints["steps"])
    there = {x: ball(value) for x, value in point.items()} | (box or {})
    is_out = box and side.op != "!=" and ball(side.f.to_sympy(), there) < 0
    proof.check(is_out, "the solution is not shown to be outside the set")
    proof.witness |= with_all_states(claimed.space, point)
