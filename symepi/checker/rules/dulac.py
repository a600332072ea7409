"""A function that the user gives is a Dulac multiplier."""

from typing import TypedDict

from symepi.algebra.conditions import negative, positive, zero
from symepi.algebra.encoding import Formula
from symepi.checker.flow.boundedness import require_inhabited
from symepi.checker.flow.candidates import plane, require_differentiable, weak_sides
from symepi.checker.flow.flow_features import FLOW_PROOFS
from symepi.checker.flow.invariant_set import InvariantSet
from symepi.checker.flow.planar import divergence
from symepi.checker.flow.regularity import regular_near, require_regular
from symepi.checker.proof import Proof
from symepi.checker.rulebook import rule
from symepi.model.system import Predicate


class Hints(TypedDict):
    point: dict[str, Formula]
    expands: bool


def _require_edges(proof: Proof, space: InvariantSet) -> None:
    """The zeros of each side are no part of the interior, as those of (S - I)^2 >= 0 would be."""
    sides = weak_sides(proof.context, space)
    flat = [positive(g) for g in sides if space.is_affine(g)]
    for g in (g for g in sides if not space.is_affine(g)):
        slope = space.steepness(g)
        smooth = regular_near(g.variables, space.field, smooth=True)
        proof.require((*space.given, *flat, zero(g)), *smooth, positive(slope), explain=False)


@rule(*FLOW_PROOFS)
def dulac(proof: Proof, goal: Predicate, hints: Hints) -> None:
    """Inside the region, the multiplier times the field is smooth, with a divergence of one sign.

    Hypotheses: two states form a closed block; the interior is where each side is strict, and is
    not empty; and the sign is strict. That says nothing of cycles round a hole in the region.
    """
    proof.expect(goal, "dulac")
    given, block = plane(proof.context, goal.arguments[0])
    space = given.space
    guards = proof.context.quantities.quantity(goal.arguments[0]).guards
    space.require(proof, *guards)
    _require_edges(proof, space)
    require_inhabited(proof, space.conditions, hints["point"])
    require_regular(proof, space, smooth=True)
    require_differentiable(proof, given)
    flux = divergence(space, block, given.function)
    space.require(proof, (positive if hints["expands"] else negative)(flux))
