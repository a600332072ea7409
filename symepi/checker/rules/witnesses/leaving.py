"""A solution that leaves a set: at once, from its boundary, or later."""

from typing import Any

from sympy import Piecewise, S, Symbol

from symepi.algebra.conditions import Condition, negative, nonzero, positive, zero
from symepi.algebra.enclosures import enclosure
from symepi.algebra.encoding import decode
from symepi.algebra.numbers import ball, value_at
from symepi.algebra.rational import ONE, ZERO, RationalFunction, rational
from symepi.checker.features import Feature
from symepi.checker.guards import kink_guards
from symepi.checker.kernel import Proof, rule
from symepi.checker.points import Point
from symepi.checker.rejection import Rejected
from symepi.checker.rules.dynamics.handled import FLOW
from symepi.checker.rules.dynamics.invariance import ClaimedSet, claimed_set
from symepi.checker.rules.dynamics.regularity import continuous, defined, open_part, regular_near
from symepi.checker.rules.dynamics.space import equals, inequality, prime
from symepi.checker.rules.witnesses.on_flow import on_states, require_met, with_all_states
from symepi.checker.setting import Setting
from symepi.derivation import Note
from symepi.model.system import TIME, Predicate


def _narrowing(setting: Setting, goal: Predicate) -> list[Condition]:
    if goal.name == "invariant_set" and on_states(setting):
        raise Rejected("the hypothesis speaks of feasible states, and the set does not")
    return on_states(setting)


def exit_conditions(
    setting: Setting, goal: Predicate, claimed: ClaimedSet, side: Condition
) -> list[Condition]:
    """The points through which a solution of the claim leaves by this side."""
    space, g = claimed.space, side.f
    others = [*space.facts, *claimed.sides, *claimed.region, *claimed.guards]
    others += _narrowing(setting, goal)
    field = continuous(setting, space)
    may_jump = any(f.has(Piecewise) for f in setting.system.field.values())
    if side.op in (">", "!="):
        twins = [Condition(g, op) for op in ((">", ">=", "!=") if side.op == ">" else ("!=",))]
        slope = sum((g.diff(x) ** 2 for x in space.states_in(g)), ZERO)
        others = [*open_part((c for c in others if c not in twins), space.field), positive(slope)]
    elif goal.name == "well_posed" and not may_jump:
        field = defined(setting, space)
    smooth = regular_near(g.variables, (*space.field, TIME), smooth=True)
    outwards = (nonzero if side.op in ("==", "!=") else negative)(space.rate(g))
    return [*space.given, *claimed.at_start, *field, *smooth, *others, zero(g), outwards]


@rule(*FLOW, Feature.TIME, Feature.TIME_IN_CLAIM, Feature.COUNTERS_IN_CLAIM)
def leaves(proof: Proof, goal: Any, point: Point, hints: dict[str, Any]) -> None:
    """Where a side g >= 0 has g = 0 and g' < 0, the solution leaves the set at once.

    Hypotheses: the point is a start, so t = 0 and it lies in the claim's region; g is smooth
    there, and g' counts its own change with time; the field is continuous, so a solution sets out.
    Against `well_posed` it need not: no solution is as bad. For a strict side the point is no start
    itself. Then g must vary with the states, and all else must hold at every point near it.
    """
    proof.expect(goal, "well_posed", "invariant", "invariant_set")
    claimed = claimed_set(proof.setting, goal)
    proof.check(hints["side"] in range(len(claimed.sides)), "the set has no such side")
    space, side = claimed.space, claimed.sides[hints["side"]]
    conditions = exit_conditions(proof.setting, goal, claimed, side)
    require_met(proof, conditions, point, "no solution is shown to leave the set at the witness")
    named = next((x for x, f in space.value.items() if f == side.f), None)
    edge = inequality(space, side.f if named is None else rational(named), "==")
    moving = edge.left - edge.right if TIME in edge.right.free_symbols else edge.left
    speed = equals(prime(moving), value_at(space.rate(moving), point))
    key = "dynamics.leaves_nearby" if side.op in (">", "!=") else "dynamics.leaves"
    proof.say(key, face=edge, rate=speed)
    proof.witness |= with_all_states(space, point)


def start_conditions(setting: Setting, goal: Predicate, claimed: ClaimedSet) -> list[Condition]:
    field = defined(setting, claimed.space)
    return [*claimed.starts, *claimed.guards, *_narrowing(setting, goal), *field]


def typed_field(
    setting: Setting, claimed: ClaimedSet, point: Point
) -> dict[Symbol, RationalFunction]:
    """The equations as typed, at the point's parameters, with time as one more state."""
    space, rates = claimed.space, setting.system.field
    if kink_guards(rates.values(), (*rates, TIME)):
        raise Rejected("the equations as typed may have a kink")
    values = {x: point[x] for x in setting.parameters}
    return {x: space.reduce(rates[x]).subs(values) for x in space.field} | {TIME: ONE}


@rule(
    *FLOW - {Feature.KINKS, Feature.CASES},
    Feature.TIME,
    Feature.TIME_IN_CLAIM,
    Feature.COUNTERS_IN_CLAIM,
)
def leaves_later(proof: Proof, goal: Any, point: Point, hints: dict[str, Any]) -> None:
    """The solution from the point is outside a side of the set at a later time.

    Hypotheses: the point is a start; the equations as typed are smooth along the way; and the side
    fails throughout a rigorous enclosure of the solution at that time.
    """
    proof.expect(goal, "well_posed", "invariant", "invariant_set")
    setting, claimed, end = proof.setting, claimed_set(proof.setting, goal), decode(hints["time"])
    proof.check(hints["side"] in range(len(claimed.sides)), "the set has no such side")
    proof.check(end.is_Rational and end > 0 and hints["steps"] > 0, "time must go forward")
    start, side = {**point, TIME: S.Zero}, claimed.sides[hints["side"]]
    field = typed_field(setting, claimed, point)
    require_met(proof, start_conditions(setting, goal, claimed), point, "the witness is no start")
    proof.check(start.keys() >= field.keys(), "the witness leaves out a state")
    box = enclosure(field, start, end, hints["steps"])
    there = {x: ball(value) for x, value in point.items()} | (box or {})
    is_out = box and side.op != "!=" and ball(side.f.to_sympy(), there) < 0
    proof.check(is_out, "the solution is not shown to be outside the set")
    proof.say("dynamics.leaves_later", side=inequality(claimed.space, side.f, side.op), time=end)
    proof.method = Note("dynamics.method.enclosure")
    proof.witness |= with_all_states(claimed.space, point)
