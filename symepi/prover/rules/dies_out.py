"""The search for starts that the disease-free state attracts."""

from sympy import S

from symepi.checker.context import ClaimContext
from symepi.checker.flow.witnesses import defined_starts
from symepi.checker.proof import Proof
from symepi.derivation import Comparison
from symepi.model.coordinates import DFE_R0
from symepi.model.system import Predicate
from symepi.prover.attempts import SEARCH, Witness
from symepi.prover.flow.witnesses import against_attraction, endemic_example, witness


@against_attraction("endemic", order=1, least_effort=0.1)
def search(context: ClaimContext, goal: Predicate, effort: float) -> Witness | None:
    below = context.stated([Comparison(DFE_R0, "<", S.One)])
    if Proof(context, SEARCH).impossible((*context.given, *below)):
        return None
    if not (hints := endemic_example(context, goal, effort)):
        return None
    conditions = (*below, *defined_starts(context, "endemic"))
    return witness(context, goal, conditions, effort, "dies_out", hints)
