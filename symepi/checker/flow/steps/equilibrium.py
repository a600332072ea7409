"""An equilibrium in the attractor, by theorem 4.7 of Magal and Zhao (2005)."""

from dataclasses import replace
from typing import Literal, TypedDict

from symepi.algebra.conditions import Condition, nonnegative
from symepi.checker.flow.boundedness import faces
from symepi.checker.flow.invariant_set import InvariantSet, distinct, star, substitute
from symepi.checker.flow.narrowing import step
from symepi.checker.local.r0_hypotheses import at_rest
from symepi.checker.proof import Proof


class Hints(TypedDict):
    step: Literal["equilibrium"]
    kind: Literal["dfe", "endemic"]


def _require_start(proof: Proof, space: InvariantSet, name: str) -> None:
    """The equilibrium of this name exists and is one of the starts, so their attractor holds it."""
    there = proof.context.equilibrium(name)
    closure = map(nonnegative, faces(proof.context.feasible))
    inside = (Condition(substitute(c.f, there.point), c.op) for c in (*closure, *space.starts))
    space.parameters.require(proof, *there.conditions, *distinct(inside))
    if name == "dfe":
        space.parameters.require(proof, *at_rest(proof.context))


@step("attractor")
def equilibrium(proof: Proof, space: InvariantSet, hints: Hints) -> InvariantSet:
    """Name an equilibrium in the attractor of the starts. Being convex, they hold one.

    An equilibrium that has its name already, as the disease-free one has, must be shown to exist
    and to be a start.
    """
    context = proof.context
    proof.check(space.anchor is None, "an equilibrium is already named")
    if hints["kind"] == "dfe":
        _require_start(proof, space, "dfe")
        return replace(space, anchor="dfe", point=context.equilibrium("dfe").point)
    named = {star(x) for x in context.parts.states}
    if any(c.free_symbols & named for c in space.conditions):
        # The hypothesis speaks of an equilibrium by this name, so that one must be in the set.
        _require_start(proof, space, "endemic")
    return replace(space, anchor="endemic")
