"""Dulac multipliers for a block of two states."""

from collections.abc import Sequence

from sympy import Symbol

from symepi.algebra.conditions import positive
from symepi.algebra.encoding import Formula
from symepi.algebra.rational import ZERO, RationalFunction
from symepi.checker.flow.invariant_set import InvariantSet
from symepi.checker.proof import Proof


def divergence(
    space: InvariantSet, block: Sequence[Symbol], multiplier: RationalFunction
) -> RationalFunction:
    return sum(((multiplier * space.field[x]).diff(x) for x in block), ZERO)


def read_multiplier(
    proof: Proof, space: InvariantSet, block: Sequence[Symbol], hint: Formula
) -> RationalFunction:
    multiplier = space.reduce(space.read(proof, hint))
    proof.check({*space.states_in(multiplier)} <= {*block}, "a multiplier depends on other states")
    space.require(proof, positive(multiplier))
    return multiplier
