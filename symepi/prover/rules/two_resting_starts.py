"""The search for two endemic states that are both starts."""

from symepi.checker.context import ClaimContext
from symepi.checker.flow.witnesses import defined_starts
from symepi.model.coordinates import coordinate
from symepi.model.system import Predicate
from symepi.prover.attempts import Witness
from symepi.prover.flow.witnesses import against_attraction, witness


@against_attraction("endemic", order=4, least_effort=1, share=1)
def search(context: ClaimContext, goal: Predicate, effort: float) -> Witness | None:
    conditions = list(context.equilibrium("upper").conditions)
    for name in ("lower", "upper"):
        there = {x: coordinate(name, x) for x in context.field}
        conditions += [c.subs(there) for c in defined_starts(context, "endemic")]
    return witness(context, goal, conditions, effort, "two_resting_starts")
