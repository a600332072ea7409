"""Local stability, by Lyapunov's indirect method."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from sympy import Symbol

from symepi.algebra.conditions import Condition, positive
from symepi.algebra.hurwitz import hurwitz_quantities
from symepi.algebra.matrices import Matrix, characteristic_coefficients, components, submatrix
from symepi.algebra.metzler import leading_minors, off_diagonal
from symepi.algebra.rational import RationalFunction
from symepi.algebra.signs import POSITIVE
from symepi.algebra.spectra import characteristic_factors
from symepi.checker.features import Feature
from symepi.checker.handled import LINEARISABLE
from symepi.checker.local.jacobian_blocks import (
    Factor,
    Hints,
    by_threshold,
    charted_blocks,
    linearised,
    require_sign,
)
from symepi.checker.local.premises import narrowed
from symepi.checker.proof import Proof, canonical
from symepi.checker.rulebook import rule
from symepi.checker.signs.implications import start
from symepi.model.system import Predicate

# Beyond this size, minors are cheaper than Hurwitz determinants.
_METZLER_FROM = 3


class Block(NamedTuple):
    states: tuple[Symbol, ...]


class Metzler(NamedTuple):
    """The block is a Metzler matrix, whose leading minors come next."""


class Eigenvalue(NamedTuple):
    states: tuple[Symbol, ...]
    value: RationalFunction


class RouthHurwitz(NamedTuple):
    """Each Hurwitz quantity of the last factor is positive."""

    degree: int


def stable_block(
    proof: Proof, given: Sequence[Condition], states: Sequence[Symbol], block: Matrix
) -> None:
    """A block without `states` is the Schur complement of a Metzler matrix, and so is one too."""
    signs = (proof.holds(given, c) for c in off_diagonal(block))
    if not states or (len(block) >= _METZLER_FROM and all(signs)):
        proof.record(Metzler())
        for k, minor in enumerate(leading_minors(block), 1):
            require_sign(proof, given, minor, Symbol(f"m_{k}"))
        return
    for a in characteristic_factors(block):
        if len(a) == 2:
            proof.record(Eigenvalue(tuple(states), -a[1]))
            is_evident = start(canonical(given)).sign(a[1]) == POSITIVE
            proof.require(given, positive(a[1]), explain=not is_evident)
            continue
        proof.record(Factor(len(a) - 1))
        for letter, k, value in hurwitz_quantities(a):
            require_sign(proof, given, positive(value), Symbol(f"{letter}_{k}"))
        proof.record(RouthHurwitz(len(a) - 1))


def _is_evidently_stable(given: Sequence[Condition], block: Matrix) -> bool:
    """Whether the signs of the coordinates are enough, without the equations that they meet."""
    cell = start(canonical(given))
    return len(block) < 4 and all(
        cell.sign(q) == POSITIVE for *_, q in hurwitz_quantities(characteristic_coefficients(block))
    )


def _blocks(
    proof: Proof, states: Sequence[Symbol], matrices: Sequence[Matrix]
) -> Iterator[tuple[tuple[Symbol, ...], Matrix]]:
    """The diagonal blocks that the branches have in common, each in every form that it takes."""
    links = {
        i: [j for j in range(len(states)) if any(not m[i][j].is_zero for m in matrices)]
        for i in range(len(states))
    }
    for indices in components(links):
        first, *others = (submatrix(m, indices) for m in matrices)
        others = [block for block in others if block != first]
        proof.check(not others or len(indices) <= 2, "branches differ in more than two states")
        yield from ((tuple(states[i] for i in indices), block) for block in (first, *others))


@rule(
    *LINEARISABLE, Feature.EQUILIBRIA_IN_FEASIBLE_SET, Feature.COUNTER_ASSUMPTIONS, Feature.REDUCED
)
def stable(proof: Proof, goal: Predicate, hints: Hints) -> None:
    """Lyapunov's theorem: an equilibrium is stable if each eigenvalue has negative real part.

    Hypotheses: the point is an equilibrium; the field is differentiable there; and each diagonal
    block of the Jacobian is stable, by Routh and Hurwitz, as a Metzler matrix, or as F - V with
    R0 < 1 (van den Driessche and Watmough 2002, theorem 2). On an invariant face that the
    assumptions fix, only the directions within it count.

    On a kink the field is continuous, and two branches meet along one surface. Each block must
    be stable in both, and those that differ may have at most two states (Freire, Ponce, Rodrigo
    and Torres, Int. J. Bifurcation Chaos 8, 1998). With three, two stable branches can make an
    unstable point.
    """
    proof.expect(goal, "stable")
    if Feature.REDUCED in proof.context.features():
        from symepi.checker.general.metzler_blocks import every_block

        for reduced in every_block(proof, goal, hints):
            stable_block(proof, *reduced)
        return
    given, states, matrices = linearised(proof, goal, hints)
    kinks = proof.context.equilibrium(str(goal.arguments[0])).near.kinks
    proof.check(len(matrices) == 1 or len(kinks) == 1, "several kinks meet at the equilibrium")
    if hints.get("threshold"):
        rest = by_threshold(proof, given, states, matrices[0], "<")
        states, matrices = [states[i] for i in rest], [submatrix(matrices[0], rest)]
    for own, block in _blocks(proof, states, matrices):
        entries = (a for row in block for a in row)
        known = narrowed(proof.context, given, entries) if hints.get("narrow") else given
        proof.record(Block(own))
        is_charted = bool(hints.get("charted")) and not _is_evidently_stable(known, block)
        for conditions, charted in charted_blocks(proof, known, block, is_charted):
            stable_block(proof, conditions, own, charted)
