"""An equilibrium that is not locally stable, and so not globally stable."""

from symepi.algebra.conditions import Condition
from symepi.algebra.numbers import Point, meets
from symepi.checker.context import ClaimContext
from symepi.checker.flow.flow_features import FLOW
from symepi.checker.flow.witnesses import (
    at_equilibrium,
    attractor_name,
    open_part,
    start_conditions,
)
from symepi.checker.proof import Proof
from symepi.checker.rulebook import NoHints, witness_rule
from symepi.model.system import Predicate


def surroundings(context: ClaimContext, name: str) -> list[Condition]:
    """Where every feasible point nearby is a start."""
    own = (c for c in start_conditions(context, name) if c not in context.feasible)
    return list(open_part(own, context.field))


@witness_rule(*FLOW)
def not_stable(proof: Proof, goal: Predicate, point: Point, hints: NoHints) -> None:
    """What is not locally stable is not globally stable.

    Hypotheses: those of `other_stability`; and every feasible point near the equilibrium is a
    start, since a region could leave out just the directions in which it repels.
    """
    name = attractor_name(proof, goal, "dfe", "endemic")
    is_inside = meets(surroundings(proof.context, name), at_equilibrium(proof, name, point))
    proof.check(is_inside, "the starts do not surround the equilibrium")
    proof.refute("other_stability", Predicate("stable", goal.arguments), point, {})
