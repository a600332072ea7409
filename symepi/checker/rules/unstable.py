"""Instability, by Lyapunov's indirect method."""

from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

from sympy import Symbol

from symepi.algebra.conditions import Condition, negative, nonnegative, nonzero
from symepi.algebra.matrices import Matrix
from symepi.algebra.rational import RationalFunction
from symepi.algebra.spectra import growth_tests
from symepi.checker.features import Feature
from symepi.checker.handled import LINEARISABLE
from symepi.checker.local.indirect_method import room
from symepi.checker.local.jacobian_blocks import (
    Factor,
    Hints,
    by_threshold,
    charted_blocks,
    linearised,
    require_sign,
)
from symepi.checker.proof import Proof
from symepi.checker.rulebook import rule
from symepi.checker.signs.implications import FALSE
from symepi.model.system import Predicate


class Growth(NamedTuple):
    """A Hurwitz quantity is negative: the last one, or else some one, by the next lemma."""

    is_named: bool


@rule(*LINEARISABLE - {Feature.TIME_ASSUMPTIONS}, Feature.REDUCED)
def unstable(proof: Proof, goal: Predicate, hints: Hints) -> None:
    """An equilibrium is unstable if an eigenvalue has positive real part.

    Hypotheses: the point is a feasible equilibrium; the field is differentiable there; the
    feasible set has an interior next to it, since the starts that stay near have measure zero;
    and a coefficient or a Hurwitz determinant of a factor of the characteristic polynomial is
    negative, or F - V is a block of the Jacobian and R0 > 1.
    """
    proof.expect(goal, "unstable")
    context = proof.context
    if Feature.REDUCED in context.features():
        from symepi.checker.general.metzler_blocks import growing_part

        if reduced := growing_part(proof, goal, hints, hints.get("part", 0)):
            _unstable_matrix(proof, *reduced)
        return
    given, states, (matrix, *others) = linearised(proof, goal, hints)
    proof.check(not others, "the equilibrium lies on a kink")
    there = context.equilibrium(str(goal.arguments[0]))
    proof.require(given, *(c.subs(there.point) for c in context.feasible), explain=False)
    has_room = room(context.quantities.equilibria, there.at, partial(proof.holds, given))
    proof.check(has_room, "the feasible set is not shown to have an interior at the equilibrium")
    if hints.get("threshold"):
        by_threshold(proof, given, states, matrix, ">")
    else:
        for conditions, charted in charted_blocks(proof, given, matrix, bool(hints.get("charted"))):
            _unstable_matrix(proof, conditions, charted)


def _unstable_matrix(proof: Proof, given: Sequence[Condition], matrix: Matrix) -> None:
    doubtful = []
    for a, letter, k, value in growth_tests(matrix):
        if proof.holds(given, negative(value)):
            proof.record(Factor(len(a) - 1))
            require_sign(proof, given, negative(value), -Symbol(f"{letter}_{k}"))
            proof.record(Growth(is_named=True))
            return
        doubtful.append(value)
    _not_all_nonnegative(proof, given, doubtful)


def _not_all_nonnegative(
    proof: Proof, given: Sequence[Condition], values: Sequence[RationalFunction]
) -> None:
    defined = (nonzero(value.denominator) for value in values)
    proof.require(given, *defined, explain=False)
    proof.record(Growth(is_named=False))
    proof.require((*given, *map(nonnegative, values)), FALSE)
