"""Uniform persistence (Hale and Waltman 1989; Magal and Zhao 2005, theorem 3.7)."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Literal, NotRequired, TypedDict

from sympy import Symbol

from symepi.algebra.conditions import nonnegative, positive, zero
from symepi.algebra.encoding import Formula
from symepi.algebra.matrices import dot, jacobian
from symepi.algebra.rational import ZERO
from symepi.checker.flow.invariant_set import InvariantSet, size_of, substitute
from symepi.checker.flow.invasion import (
    read_weights,
    require_irreducible,
    require_spread,
    threshold_matrix,
)
from symepi.checker.flow.narrowing import Linearised, StepHint, narrow, step
from symepi.checker.flow.regularity import require_no_kinks
from symepi.checker.proof import Proof


class Hints(TypedDict):
    """`face` narrows the attractor of the face. With `spread` each state persists, not just one."""

    step: Literal["persistence"]
    block: list[str]
    face: list[StepHint]
    spread: bool
    weights: NotRequired[list[Formula]]


def without(space: InvariantSet, block: Sequence[Symbol]) -> InvariantSet:
    """The part of the attractor that belongs to the starts at which the block is zero."""
    return replace(space.emptied(block), starts=(*space.starts, zero(size_of(block))))


@step("attractor")
def persistence(proof: Proof, space: InvariantSet, hints: Hints) -> InvariantSet:
    """The attractor of the starts keeps away from the face on which the block is zero.

    Hypotheses: the field is of class C^1; the block is nonnegative, and its face is invariant; the
    attractor within the face is one point, so the face holds no chain of invariant sets; and the
    block grows near that point, by a linear function or because R0 > 1 is due to it.
    """
    block = space.block(hints["block"])
    proof.check(space.anchor is None, "persistence comes before an equilibrium is named")
    whole = InvariantSet.feasible(proof.context).with_free(block)
    require_no_kinks(proof, whole)
    whole.require(proof, *map(nonnegative, block))
    nothing = dict.fromkeys(block, ZERO)
    still = all(substitute(whole.field[x], nothing).is_zero for x in block)
    proof.check(still, "the face is not invariant")
    space = space.with_free(block)
    slopes = jacobian((space.field[x] for x in block), block)
    start = without(space, block)
    face = narrow(proof, start, hints["face"])
    proof.check(face.anchor != "endemic", "the face holds no endemic state")
    proof.check(face.starts == start.starts and not face.field, "the face is not shown to settle")
    matrix = [[face.reduce(a) for a in row] for row in slopes]
    if "weights" in hints:
        weights = read_weights(proof, space, block, hints["weights"])
        growth = [dot(weights, column) for column in zip(*matrix, strict=True)]
        if not all(space.holds(proof, positive(g)) for g in growth):
            require_irreducible(proof, space, matrix)
            space.require(proof, *map(nonnegative, growth), positive(sum(growth, ZERO)))
    else:
        require_irreducible(proof, space, matrix)
        expected = threshold_matrix(proof, space, block, ">")
        proof.check(matrix == expected, "the linearisation is not a block of F - V")
    if hints["spread"]:
        require_spread(proof, space, block)
    proof.record(Linearised(matrix))
    space = replace(space, starts=(*space.starts, positive(size_of(block))))
    return space.with_positive(block if hints["spread"] else [size_of(block)])
