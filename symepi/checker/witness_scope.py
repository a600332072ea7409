"""Whether a witness is one that its conclusion speaks of."""

from symepi.algebra.numbers import Point, meets
from symepi.checker.exact_points import require_equilibria
from symepi.checker.proof import Proof
from symepi.checker.scope import claim_scope
from symepi.model.system import Assertion


def require_within(proof: Proof, goal: Assertion, point: Point) -> None:
    """The conclusion speaks of the point, whose coordinates solve the equations as typed."""
    context = proof.context
    proof.check(meets(claim_scope(context, goal), point), "the claim does not speak of its witness")
    require_equilibria(proof, point, *["dfe"] * context.names_dfe_itself)
