"""The Poincaré-Bendixson theorem: a block of one or two states without cycles comes to rest."""

from typing import Literal, NotRequired, TypedDict

from symepi.algebra.conditions import negative, nonnegative, positive, zero
from symepi.algebra.encoding import Formula
from symepi.algebra.matrices import determinant, jacobian
from symepi.algebra.rational import rational
from symepi.checker.flow.invariant_set import InvariantSet
from symepi.checker.flow.narrowing import Linearised, closed_block, step
from symepi.checker.flow.planar import divergence, read_multiplier
from symepi.checker.flow.regularity import require_no_kinks
from symepi.checker.proof import Proof


class SinksHints(TypedDict):
    step: Literal["sinks"]
    block: list[str]
    scales: list[Formula]
    multiplier: NotRequired[Formula]


class LoneSinkHints(TypedDict):
    step: Literal["lone_sink"]
    block: list[str]


@step("attractor")
def sinks(proof: Proof, space: InvariantSet, hints: SinksHints) -> InvariantSet:
    """With no cycle and only sinks for equilibria, a connected attractor is one point.

    Hypotheses: the block is closed and of class C^1. In the plane, a positive multiplier makes the
    divergence negative, and the determinant is positive at each equilibrium; on a line, the slope
    is negative at each.
    """
    require_no_kinks(proof, space)
    space, block = closed_block(proof, space, hints["block"])
    proof.check(len(block) == len(hints["scales"]) <= 2, "the block must have one or two states")
    if len(block) == 2:
        multiplier = read_multiplier(proof, space, block, hints["multiplier"])
        space.require(proof, negative(divergence(space, block, multiplier)))
    # At an equilibrium, scaling the equations by positive functions keeps the determinant's sign.
    scales = [read_multiplier(proof, space, block, h) for h in hints["scales"]]
    rates = [h * space.field[x] for h, x in zip(scales, block, strict=True)]
    matrix = jacobian(rates, block)
    goal = (positive if len(block) == 2 else negative)(determinant(matrix))
    if not space.holds(proof, goal):
        proof.require((*space.conditions, *map(zero, rates)), goal, explain=False)
    proof.record(Linearised(matrix))
    return space.settled(block)


@step("attractor")
def lone_sink(proof: Proof, space: InvariantSet, hints: LoneSinkHints) -> InvariantSet:
    """The only equilibrium of a planar block is a sink on the boundary, which no cycle encloses.

    By Poincaré and Bendixson it is then the attractor. The block must be closed and of class C^1.
    """
    require_no_kinks(proof, space)
    space, block = closed_block(proof, space, hints["block"])
    proof.check(len(block) == 2, "the block must have two states")
    x, y = block
    proof.check(space.at_equilibrium(x).is_zero, "the equilibrium is not on the boundary")
    space.require(proof, nonnegative(x))
    at_rest = space.knowing(*(zero(space.field[z]) for z in block))
    inner = at_rest.with_positive([x])
    proof.check(proof.impossible(inner.conditions), "there may be other equilibria")
    at_rest.face(rational(x)).require(proof, zero(rational(y) - space.at_equilibrium(y)))
    slopes = jacobian((space.field[z] for z in block), block)
    matrix = [[space.at_equilibrium(a) for a in row] for row in slopes]
    space.require(proof, negative(matrix[0][0] + matrix[1][1]), positive(determinant(matrix)))
    proof.record(Linearised(matrix))
    return space.settled(block)
