"""The search for the coordinates of more equilibria than a claim allows."""

from itertools import islice

from symepi.checker.context import ClaimContext
from symepi.checker.exact_points import is_at_rest
from symepi.checker.vocabulary import claimed_count
from symepi.derivation import Comparison
from symepi.prover.attempts import Witness
from symepi.prover.candidate_points import candidates, is_applicable
from symepi.prover.searches import refutes
from symepi.prover.signs.witness import GLANCE


@refutes("count", order=1)
def search(context: ClaimContext, goal: Comparison, effort: float) -> Witness | None:
    name, allowed = claimed_count(goal)
    most = max(allowed, default=0)
    is_pair = (most, name) == (1, "endemic")
    if most and not (is_pair and effort):
        return None
    names = ["lower", "upper"] if is_pair else [name]
    conditions = (*context.given, *context.equilibrium(names[0]).conditions)
    for point in islice(candidates(context, conditions, effort or GLANCE), 10):
        is_shown = all(is_at_rest(context, each, point) for each in names)
        if is_shown and is_applicable(context, goal, point):
            return Witness(point, "more_equilibria", {"pair": is_pair})
    return None
