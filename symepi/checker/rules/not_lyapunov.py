"""A point at which a given function is no Lyapunov function."""

from typing import TypedDict

from sympy import Symbol

from symepi.algebra.conditions import Condition, nonnegative, nonpositive, positive
from symepi.algebra.numbers import Point
from symepi.algebra.rational import ZERO, RationalFunction, rational
from symepi.checker.context import ClaimContext
from symepi.checker.flow.candidates import Candidate, candidate
from symepi.checker.flow.flow_features import FLOW
from symepi.checker.flow.invariant_set import InvariantSet
from symepi.checker.flow.regularity import regular_near
from symepi.checker.flow.witnesses import continuous, defined, require_met, with_all_states
from symepi.checker.proof import Proof
from symepi.checker.rulebook import witness_rule
from symepi.model.system import Predicate


class Hints(TypedDict):
    failure: str


def offsets(given: Candidate) -> dict[Symbol, RationalFunction]:
    """How far from the equilibrium each state is on which the function is judged."""
    space = given.space
    return {x: rational(x) - space.at_equilibrium(x) for x in given.subsystem or space.field}


def lyapunov_failures(
    context: ClaimContext, goal: Predicate
) -> dict[str, tuple[RationalFunction, list[Condition]]]:
    """For each way to fail, the quantity that shows it, and the points at which it does."""
    name = str(goal.arguments[1])
    given = candidate(context, goal.arguments[0], name)
    space, function = given.space, given.function
    known = [*space.conditions, *context.equilibrium(name).conditions]
    known += defined(context, InvariantSet.feasible(context))
    smooth = regular_near(function.variables, space.field, smooth=True)
    moves, rate = [*known, *continuous(context, space), *smooth], space.rate(function)
    height = function - space.at_equilibrium(function)
    apart = positive(sum((gap**2 for gap in offsets(given).values()), ZERO))
    found = {
        "grows": (rate, [*moves, positive(rate)]),
        "not_minimum": (height, [*known, apart, nonpositive(height)]),
    }
    if goal.name == "strict_lyapunov":
        found["stalls"] = rate, [*moves, apart, nonnegative(rate)]
    return found


@witness_rule(*FLOW)
def not_lyapunov(proof: Proof, goal: Predicate, point: Point, hints: Hints) -> None:
    """At the point V' > 0; or away from the equilibrium V <= V* or, against a strict one, V' >= 0.

    Hypotheses: the point is feasible and in the region; the equilibrium is a true one; V has a
    value; and, where V' is used, V is smooth and the field continuous.
    """
    proof.expect(goal, "lyapunov", "strict_lyapunov")
    failures = lyapunov_failures(proof.context, goal)
    proof.check(hints["failure"] in failures, "that is no way for the claim to fail")
    conditions = failures[hints["failure"]][1]
    require_met(proof, conditions, point, "the function is not shown to fail at the witness")
    proof.witness |= with_all_states(InvariantSet.feasible(proof.context), point)
