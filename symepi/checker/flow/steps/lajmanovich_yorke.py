"""The theorem of Lajmanovich and Yorke (1976), on cooperative blocks that are sublinear."""

from typing import Literal, NamedTuple, TypedDict

from sympy import Symbol

from symepi.algebra.conditions import Condition, nonnegative, positive
from symepi.algebra.matrices import dot, jacobian, reachable
from symepi.algebra.metzler import off_diagonal
from symepi.algebra.rational import ZERO, rational
from symepi.checker.flow.invariant_set import InvariantSet, substitute
from symepi.checker.flow.narrowing import closed_block, step
from symepi.checker.proof import Proof


class Hints(TypedDict):
    step: Literal["sublinear"]
    block: list[str]


class StrictlySublinear(NamedTuple):
    states: tuple[Symbol, ...]


@step("attractor")
def sublinear(proof: Proof, space: InvariantSet, hints: Hints) -> InvariantSet:
    """No ratio x/x* exceeds 1 or falls below it.

    Where a ratio takes an extreme value s other than 1, compare x with s x*. The rate of that state
    is not zero, unless it is linear along the ray and each state that feeds it has the ratio s too.

    Hypotheses: the block is closed, rational and positive; it is cooperative and sublinear on a
    convex set that holds each s x* in question; and a strictly sublinear rate feeds every state.
    """
    space, block = closed_block(proof, space, hints["block"])
    rates, origin = [space.field[x] for x in block], dict.fromkeys(block, ZERO)
    proof.check(all(map(space.is_rational, rates)), "the block is not rational")
    space.require(proof, *map(positive, block))
    constant = [c for c in space.conditions if space.is_constant(c.f)]

    def survives_shrinking(c: Condition) -> bool:
        is_own = c.op in (">", ">=") and {*space.states_in(c.f)} <= {*block}
        is_side = is_own and not space.is_constant(c.f) and space.is_affine(c.f)
        return is_side and proof.holds(constant, nonnegative(substitute(c.f, origin)))

    cone = (*constant, *map(positive, block), *filter(survives_shrinking, space.facts))
    matrix = jacobian(rates, block)
    defects = [f - dot(row, map(rational, block)) for f, row in zip(rates, matrix, strict=True)]
    defined = (nonnegative(f.denominator**-2) for f in rates)
    proof.require(cone, *defined, *off_diagonal(matrix), *map(nonnegative, defects), explain=False)
    concave = [i for i, defect in enumerate(defects) if proof.holds(cone, positive(defect))]
    feeds = {
        j: [i for i, row in enumerate(matrix) if i != j and proof.holds(cone, positive(row[j]))]
        for j in range(len(block))
    }
    proof.check(len(reachable(concave, feeds)) == len(block), "the block is not strictly sublinear")
    proof.record(StrictlySublinear(tuple(block[i] for i in concave)))
    return space.settled(block)
