"""The linearisation of a group of states where it is absent, for extinction and persistence."""

from collections.abc import Sequence

from sympy import Symbol

from symepi.algebra.conditions import compare, nonnegative, positive
from symepi.algebra.encoding import Formula
from symepi.algebra.matrices import Matrix, components, diagonal_blocks, submatrix
from symepi.algebra.metzler import leading_minors, off_diagonal
from symepi.algebra.rational import ONE, RationalFunction, rational
from symepi.checker.flow.invariant_set import InvariantSet
from symepi.checker.proof import Proof
from symepi.checker.rejection import Rejected
from symepi.errors import NotApplicableError
from symepi.model.coordinates import DFE_R0


def require_spread(proof: Proof, space: InvariantSet, block: Sequence[Symbol]) -> None:
    """Where one state of the block is positive on an invariant set, they all are."""
    space.require(proof, *map(nonnegative, block))
    feeds: dict[Symbol, list[Symbol]] = {}
    for x in block:
        face, rate = space.flux(rational(x))
        feeds[x] = [
            y
            for y in block
            if y in rate.free_symbols and face.knowing(positive(y)).holds(proof, positive(rate))
        ]
    proof.check(len(components(feeds)) == 1, "the states of the block do not all feed each other")


def require_irreducible(proof: Proof, space: InvariantSet, matrix: Matrix) -> None:
    space.require(proof, *off_diagonal(matrix))
    links = {
        i: [
            j
            for j, a in enumerate(row)
            if i != j and not a.is_zero and space.holds(proof, positive(a))
        ]
        for i, row in enumerate(matrix)
    }
    proof.check(len(components(links)) == 1, "the linearisation is reducible")


def threshold_matrix(proof: Proof, space: InvariantSet, block: Sequence[Symbol], op: str) -> Matrix:
    """The block of F - V, once its spectral bound is known to lie on the side of 0 that `op` says.

    That of F - V has the sign of R0 - 1 (van den Driessche and Watmough, 2002, theorem 2).
    """
    try:
        method = proof.context.structure.splitting
    except NotApplicableError:
        raise Rejected("the model has no R0") from None
    proof.check({*block} <= {*method.infected}, "the block is not infected")
    new, transfer = (
        [[rational(a) for a in row] for row in m.tolist()] for m in (method.F, -method.V)
    )
    signs = [nonnegative(a) for row in new for a in row if not a.is_zero]
    r0 = compare(proof.context.translate(DFE_R0), op, ONE)
    space.parameters.require(proof, r0, *signs, *off_diagonal(transfer), *leading_minors(transfer))
    whole = [
        [a + b for a, b in zip(*rows, strict=True)] for rows in zip(new, transfer, strict=True)
    ]
    inside = [method.infected.index(x) for x in block]
    if op == ">":
        # Only a diagonal block with new infections can be the unstable one.
        for other in (b for b in diagonal_blocks(whole) if {*b} != {*inside}):
            idle = all(a.is_zero for row in submatrix(new, other) for a in row)
            proof.check(idle, "R0 > 1 may be due to another block")
    return submatrix(whole, inside)


def read_weights(
    proof: Proof, space: InvariantSet, block: Sequence[Symbol], hints: list[Formula]
) -> list[RationalFunction]:
    weights = [space.read_constant(proof, w) for w in hints]
    proof.check(len(weights) == len(block), "each state needs one weight")
    space.require(proof, *map(positive, weights))
    return weights
