"""The Jacobian at an equilibrium, block by block: what the rules `stable` and `unstable` share."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import chain
from typing import NamedTuple

from sympy import Expr, Symbol

from symepi.algebra.conditions import Condition, compare, zero
from symepi.algebra.matrices import Matrix, diagonal_blocks, dot, inverse, submatrix
from symepi.algebra.rational import ONE, ZERO, RationalFunction, rational
from symepi.algebra.signs import POSITIVE
from symepi.checker.context import ClaimContext
from symepi.checker.local.indirect_method import held_states, smoothness
from symepi.checker.local.premises import Premises, premises
from symepi.checker.local.r0_hypotheses import require_defined, require_equilibrium
from symepi.checker.proof import Proof, canonical
from symepi.checker.signs.cells import Cell
from symepi.checker.signs.implications import FALSE, start
from symepi.model.coordinates import DFE_R0
from symepi.model.system import Predicate


class Hints(Premises, total=False):
    threshold: bool  # F - V is judged by R0
    charted: bool  # the equations of the equilibrium are solved first
    opaque: bool  # from here on, for a reduced claim: see `general.metzler_blocks`
    balance: bool
    part: int


class Linearisation(NamedTuple):
    """The Jacobian of each branch at an equilibrium, within the face of the `held` states."""

    name: str
    states: list[Symbol]
    matrices: list[Matrix]
    held: Mapping[Symbol, RationalFunction]


class Threshold(NamedTuple):
    """The block of these states is F - V, and R0 `op` 1: by hypothesis, or by the last lemma."""

    states: tuple[Symbol, ...]
    op: str
    is_given: bool


class Factor(NamedTuple):
    """A factor of the characteristic polynomial, whose Hurwitz quantities come next."""

    degree: int


class Sign(NamedTuple):
    """The quantity `name` is positive: evidently, in this cell, or else by the next lemma."""

    name: Expr
    goal: Condition
    evident_in: Cell | None


def linearised(
    proof: Proof, goal: Predicate, hints: Hints
) -> tuple[tuple[Condition, ...], list[Symbol], list[Matrix]]:
    """The set of parameters and equilibria, the states, and the Jacobian of each branch there."""
    context, name = proof.context, str(goal.arguments[0])
    given, there = premises(proof, goal, hints), context.equilibrium(name)
    needed = smoothness(there.near, context.field, there.at)
    proof.check(FALSE not in needed, "the field is not shown to be differentiable")
    proof.require(given, *needed, explain=False)
    if name == "dfe":
        require_equilibrium(proof, given)
    states, matrices = list(context.field), there.jacobians
    if held := held_states(context.quantities.equilibria):
        proof.require(given, *(zero(there.point[x] - v) for x, v in held.items()), explain=False)
        free = [i for i, x in enumerate(states) if x not in held]
        states, matrices = [states[i] for i in free], [submatrix(m, free) for m in matrices]
    if hints.get("threshold"):
        proof.check(name == "dfe", "R0 speaks of the disease-free state")
        proof.check(len(matrices) == 1 and not held, "F - V is no block of J")
        states, matrix = _in_infected_states(context, states, matrices[0])
        matrices = [matrix]
    proof.record(Linearisation(name, states, matrices, held))
    return given, states, matrices


def _in_infected_states(
    context: ClaimContext, states: list[Symbol], matrix: Matrix
) -> tuple[list[Symbol], Matrix]:
    """A similar matrix, in coordinates that hold the infected states that a total had replaced."""
    parts, old = context.parts, list(states)
    change = [[ONE if x == y else ZERO for y in old] for x in old]
    for y in (y for y in parts.infected if y in parts.eliminated):
        row = [rational(parts.eliminated[y]).diff(x) for x in old]
        for i, x in enumerate(states):
            if x in old and x not in parts.infected and row[i].is_constant and not row[i].is_zero:
                states[i], change[i] = y, row
                break
    if states == old or not all(a.is_constant for row in change for a in row):
        return old, matrix
    return states, _product(_product(change, matrix), inverse(change))


def _product(left: Matrix, right: Matrix) -> Matrix:
    return [[dot(row, column) for column in zip(*right, strict=True)] for row in left]


def by_threshold(
    proof: Proof, given: Sequence[Condition], states: list[Symbol], matrix: Matrix, op: str
) -> list[int]:
    """The spectral bound of F - V has the sign of R0 - 1. Gives the states that this leaves."""
    context, number = proof.context, DFE_R0
    require_defined(proof)
    covered: list[int] = []
    for strain in context.structure.strains:
        proof.check({*strain.states} <= {*states}, "F - V is no block of J")
        inside = [states.index(x) for x in strain.states]
        expected = [
            [f - v for f, v in zip(*rows, strict=True)]
            for rows in zip(*context.quantities.splitting(strain), strict=True)
        ]
        apart = all({*b} <= {*inside} or {*b}.isdisjoint(inside) for b in diagonal_blocks(matrix))
        pairs = zip(chain(*submatrix(matrix, inside)), chain(*expected), strict=True)
        is_same = all(a == b or proof.holds(given, zero(a - b)) for a, b in pairs)
        proof.check(apart and is_same, "F - V is no block of J")
        covered += inside
    proof.check(covered, "no infection is transmitted")
    side = compare(context.translate(number), op, ONE)
    known = (*given, *context.needs(number))
    proof.require(known, side, explain=side not in given)
    proof.record(Threshold(tuple(states[i] for i in sorted(covered)), op, side in given))
    return [i for i in range(len(states)) if i not in covered]


def charted_blocks(
    proof: Proof, given: Sequence[Condition], matrix: Matrix, is_charted: bool
) -> Iterator[tuple[Sequence[Condition], Matrix]]:
    """The set, in pieces on which the equations of the equilibrium are solved."""
    if not is_charted:
        yield given, matrix
        return
    blocks = (submatrix(matrix, block) for block in diagonal_blocks(matrix))
    entries = [a for block in blocks for row in block for a in row if not a.is_constant]
    for chart in proof.in_charts(given, entries):
        yield chart.conditions, [[chart.apply(a) for a in row] for row in matrix]


def require_sign(proof: Proof, given: Sequence[Condition], goal: Condition, name: Expr) -> None:
    """`goal` says that the quantity `name` is positive."""
    cell = start(canonical(given))
    is_evident = cell.sign(goal.f) == POSITIVE
    proof.record(Sign(name, goal, cell if is_evident else None))
    proof.require(given, goal, explain=not is_evident)
