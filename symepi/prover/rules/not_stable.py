"""The search for an unstable equilibrium, against global stability."""

from symepi.checker.context import ClaimContext
from symepi.model.system import Predicate
from symepi.prover.attempts import Witness
from symepi.prover.flow.witnesses import accepted, against_attraction
from symepi.prover.rules import other_stability


@against_attraction("dfe", "endemic", order=2, least_effort=0.1)
def search(context: ClaimContext, goal: Predicate, effort: float) -> Witness | None:
    found = other_stability.search.find(context, Predicate("stable", goal.arguments), effort)
    return accepted(context, goal, found, "not_stable", {})
