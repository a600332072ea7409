"""The search for a point with R0 = 1 at which the coefficient a has the other sign."""

from symepi.checker.context import ClaimContext
from symepi.checker.local.transcritical import OPPOSITE, direction_condition
from symepi.model.bifurcation.castillo_chavez_song import centre_manifold
from symepi.model.system import Predicate
from symepi.prover.attempts import Witness
from symepi.prover.candidate_points import counterexample
from symepi.prover.searches import refutes


@refutes("forward", "backward")
def search(context: ClaimContext, goal: Predicate, effort: float) -> Witness | None:
    other = direction_condition(centre_manifold(context.structure), OPPOSITE[goal.name])
    point = counterexample(context, goal, [other], effort)
    return None if point is None else Witness(point, "other_direction")
