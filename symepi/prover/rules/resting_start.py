"""The search for a start that never moves, and is not the disease-free state."""

from symepi.algebra.conditions import nonzero, positive, zero
from symepi.algebra.rational import ZERO, rational
from symepi.checker.context import ClaimContext
from symepi.checker.flow.invariant_set import InvariantSet
from symepi.checker.flow.witnesses import defined_starts
from symepi.model.system import Predicate
from symepi.prover.attempts import Witness
from symepi.prover.flow.witnesses import against_attraction, witness


@against_attraction("dfe", order=1, least_effort=0.1)
def search(context: ClaimContext, goal: Predicate, effort: float) -> Witness | None:
    space, parts = InvariantSet.feasible(context), context.parts
    free = context.equilibrium("dfe").point
    at_rest = (*defined_starts(context, "dfe"), *map(zero, space.field.values()))
    infected = [space.reduce(x) for x in parts.infected]
    healthy = [x for x in space.field if x not in parts.infected]
    differences = [
        [*map(positive, infected)],
        *([[positive(sum(infected, ZERO))]] if len(infected) > 1 else []),
        *([*map(zero, infected), nonzero(rational(x) - free[x])] for x in healthy),
    ]
    found = (witness(context, goal, (*at_rest, *d), effort, "resting_start") for d in differences)
    return next(filter(None, found), None)
