"""The search for starts that the disease-free state attracts."""

from sympy import S

from symepi.checker.context import ClaimContext
from symepi.checker.proof import Proof
from symepi.derivation import Comparison
from symepi.model.coordinates import DFE_R0
from symepi.model.system import Predicate
from symepi.prover.attempts import SEARCH, Witness
from symepi.prover.flow.witnesses import against_attraction, endemic_example, starts, witness


@against_attraction("endemic", order=1, least_effort=0.1)
def search(context: ClaimContext, goal: Predicate, effort: float) -> Witness | None:
    below = context.stated([Comparison(DFE_R0, "<", S.One)])
    if Proof(context, SEARCH).impossible((*context.given, *below)):
        return None
    if not (applies := endemic_example(context, goal, effort)):
        return None
    conditions = (*below, *starts(context, goal))
    return witness(context, goal, conditions, effort, "dies_out", {"example": applies})
