"""The search for a point of the boundary at which the field points outwards."""

from symepi.checker.context import ClaimContext
from symepi.checker.flow.claimed_set import claimed_set
from symepi.checker.proof import Proof
from symepi.checker.rules.leaves import Hints, exit_conditions
from symepi.model.system import Predicate
from symepi.prover.attempts import SEARCH, Witness
from symepi.prover.flow.witnesses import witness
from symepi.prover.searches import refutes


@refutes("well_posed", "invariant", "invariant_set", order=1)
def search(context: ClaimContext, goal: Predicate, effort: float) -> Witness | None:
    proof, claimed = Proof(context, SEARCH), claimed_set(context, goal)
    for number, side in enumerate(claimed.sides):
        conditions = exit_conditions(context, goal, claimed, side)
        if claimed.space.is_constant(side.f) or proof.impossible(conditions):
            continue
        if found := witness(context, goal, conditions, effort, "leaves", Hints(side=number)):
            return found
    return None
