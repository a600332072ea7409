"""The direction of the bifurcation at R0 = 1, by the theorem of Castillo-Chavez and Song."""

from symepi.checker.handled import SMOOTH
from symepi.checker.local.transcritical import direction_condition, regularity
from symepi.checker.proof import Proof
from symepi.checker.rulebook import NoHints, rule
from symepi.checker.scope import claim_scope
from symepi.model.bifurcation import castillo_chavez_song
from symepi.model.system import Predicate


@rule(*SMOOTH)
def centre_manifold(proof: Proof, goal: Predicate, hints: NoHints) -> None:
    """Castillo-Chavez and Song (2004), theorem 4.1: forward if a < 0, and backward if a > 0.

    Hypotheses, at each admissible point with R0 = 1: the field is twice differentiable at the
    disease-free state; the Jacobian is block triangular with F - V as a block; that block is
    irreducible and feeds every infected state, and no other block is singular, so that the zero
    eigenvalue is simple with a positive vector; and the branch lies in the feasible set.
    """
    proof.expect(goal, "forward", "backward")
    context = proof.context
    given = claim_scope(context, goal)
    centre = castillo_chavez_song.centre_manifold(context.structure)
    conditions = regularity(context, lambda condition: proof.holds(given, condition))
    proof.require(given, *conditions, explain=False)
    proof.record(centre)
    proof.require(given, direction_condition(centre, goal.name))
