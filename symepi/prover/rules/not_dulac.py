"""The search for points at which a divergence has both signs."""

from symepi.checker.context import ClaimContext
from symepi.checker.rules.not_dulac import dulac_failure
from symepi.model.system import Predicate
from symepi.prover.attempts import Witness
from symepi.prover.flow.witnesses import witness
from symepi.prover.searches import refutes


@refutes("dulac")
def search(context: ClaimContext, goal: Predicate, effort: float) -> Witness | None:
    return witness(context, goal, dulac_failure(context, goal)[1], effort, "not_dulac")
