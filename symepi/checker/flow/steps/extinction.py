"""A group of states dies out, by a linear Lyapunov function or by comparison with F - V."""

from typing import Literal, NotRequired, TypedDict

from symepi.algebra.conditions import negative, nonnegative, nonpositive
from symepi.algebra.encoding import Formula
from symepi.algebra.matrices import dot
from symepi.algebra.rational import ZERO, rational
from symepi.checker.flow.invariant_set import InvariantSet
from symepi.checker.flow.invasion import (
    read_weights,
    require_irreducible,
    require_spread,
    threshold_matrix,
)
from symepi.checker.flow.narrowing import Linearised, step
from symepi.checker.flow.steps.linear import SignHints, strict
from symepi.checker.proof import Proof


class Hints(TypedDict):
    """`below` says that R0 < 1. `then` are forms that are positive wherever the block is."""

    step: Literal["extinction"]
    block: list[str]
    weights: NotRequired[list[Formula]]
    below: NotRequired[bool]
    then: NotRequired[list[SignHints]]


@step("attractor", "cycle")
def extinction(proof: Proof, space: InvariantSet, hints: Hints) -> InvariantSet:
    """The block is zero, by a linear function and LaSalle's principle, or by comparison.

    Hypotheses: its states are nonnegative. Either a sum with positive `weights` never grows; or
    x' <= (F - V) x, with R0 < 1 or else with R0 <= 1 and that block irreducible. Unless R0 < 1, the
    states feed each other, and the decline is strict where they are positive. No derivative of the
    field is used, so it may have kinks.
    """
    block = space.block(hints["block"])
    space = space.with_free(block)
    states, rates = [rational(x) for x in block], [space.field[x] for x in block]
    space.require(proof, *map(nonnegative, block))
    if "weights" in hints:
        weights = read_weights(proof, space, block, hints["weights"])
        decline = dot(weights, rates)
        space.require(proof, nonpositive(decline))
    else:
        is_below = hints.get("below", False)
        matrix = threshold_matrix(proof, space, block, "<" if is_below else "<=")
        excess = [f - dot(row, states) for f, row in zip(rates, matrix, strict=True)]
        space.require(proof, *map(nonpositive, excess))
        proof.record(Linearised(matrix))
        if is_below:
            return space.emptied(block)
        require_irreducible(proof, space, matrix)
        decline = sum(excess, ZERO)
    require_spread(proof, space, block)
    supposed = space.with_positive(block)
    for hint in hints.get("then", ()):
        supposed = strict(proof, supposed, hint)
    supposed.require(proof, negative(decline))
    return space.emptied(block)
