"""Local stability and instability, from the linearisation."""

from collections.abc import Iterator, Sequence
from functools import partial
from itertools import chain
from typing import Any

import sympy
from sympy import Add, Expr, ImmutableMatrix, Symbol

from symepi.algebra.conditions import (
    POSITIVE,
    Condition,
    compare,
    negative,
    nonnegative,
    nonzero,
    positive,
    zero,
)
from symepi.algebra.forms import factored
from symepi.algebra.hurwitz import hurwitz_quantities
from symepi.algebra.implications import FALSE, start
from symepi.algebra.matrices import (
    Matrix,
    characteristic_coefficients,
    components,
    diagonal_blocks,
    dot,
    inverse,
    submatrix,
)
from symepi.algebra.rational import ONE, ZERO, RationalFunction, rational
from symepi.algebra.spectra import (
    characteristic_factors,
    growth_tests,
    leading_minors,
    off_diagonal,
)
from symepi.checker.features import Feature
from symepi.checker.kernel import Proof, canonical, rule
from symepi.checker.linearisation import held_states, room, smoothness
from symepi.checker.narration import evident, is_short
from symepi.checker.rules.comparisons import ALGEBRAIC, told
from symepi.checker.rules.premises import narrowed, premises
from symepi.checker.rules.reproduction import require_defined, require_equilibrium
from symepi.checker.setting import Setting
from symepi.derivation import Comparison, Note
from symepi.model.system import Predicate

_MAX_SHOWN_STATES = 7
# Beyond this size, minors are cheaper than Hurwitz determinants.
_METZLER_FROM = 3

# What these need is checked at the equilibrium itself, by `smoothness` and `room`.
LINEARISABLE = ALGEBRAIC - {Feature.TIME, Feature.STAIRS, Feature.REGION}


def _linearised(
    proof: Proof, goal: Predicate, hints: dict[str, Any]
) -> tuple[tuple[Condition, ...], list[Symbol], list[Matrix]]:
    """The set of parameters and equilibria, the states, and the Jacobian of each branch there."""
    setting, name = proof.setting, str(goal.arguments[0])
    given, there = premises(proof, goal, hints), setting.equilibrium(name)
    needed = smoothness(there.near, setting.field, there.at)
    proof.check(FALSE not in needed, "the field is not shown to be differentiable")
    proof.require(given, *needed, explain=False)
    if name == "dfe":
        require_equilibrium(proof, given)
    states, matrices = list(setting.field), there.jacobians
    if held := held_states(setting.quantities.equilibria):
        proof.require(given, *(zero(there.point[x] - v) for x, v in held.items()), explain=False)
        proof.say(
            "claims.within_face",
            face=tuple(Comparison(x, "==", factored(v)) for x, v in held.items()),
        )
        free = [i for i, x in enumerate(states) if x not in held]
        states, matrices = [states[i] for i in free], [submatrix(m, free) for m in matrices]
    if hints.get("threshold"):
        proof.check(name == "dfe", "R0 speaks of the disease-free state")
        proof.check(len(matrices) == 1 and not held, "F - V is no block of J")
        states, matrix = _in_infected_states(setting, states, matrices[0])
        matrices = [matrix]
    if len(matrices) > 1:
        proof.say("claims.on_kink")
    for matrix in matrices:
        _say_jacobian(proof, name, states, matrix)
    return given, states, matrices


def _say_jacobian(proof: Proof, name: str, states: list[Symbol], matrix: Matrix) -> None:
    fields = {"states": tuple(states), "which": Note(f"claims.at.{name}")}
    if 0 < len(states) <= _MAX_SHOWN_STATES and all(is_short(a) for row in matrix for a in row):
        shown = ImmutableMatrix([[factored(a) for a in row] for row in matrix])
        proof.say("claims.jacobian", Comparison(Symbol("J"), "==", shown), **fields)
    elif states:
        proof.say("claims.large_jacobian", **fields)


def _in_infected_states(
    setting: Setting, states: list[Symbol], matrix: Matrix
) -> tuple[list[Symbol], Matrix]:
    """A similar matrix, in coordinates that hold the infected states that a total had replaced."""
    parts, old = setting.parts, list(states)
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


def _by_threshold(
    proof: Proof, given: Sequence[Condition], states: list[Symbol], matrix: Matrix, op: str
) -> list[int]:
    """The spectral bound of F - V has the sign of R0 - 1. Gives the states that this leaves."""
    setting, number = proof.setting, Symbol("dfe.R0")
    require_defined(proof)
    covered: list[int] = []
    for strain in setting.structure.strains:
        proof.check({*strain.states} <= {*states}, "F - V is no block of J")
        inside = [states.index(x) for x in strain.states]
        expected = [
            [f - v for f, v in zip(*rows, strict=True)]
            for rows in zip(*setting.quantities.splitting(strain), strict=True)
        ]
        apart = all({*b} <= {*inside} or {*b}.isdisjoint(inside) for b in diagonal_blocks(matrix))
        pairs = zip(chain(*submatrix(matrix, inside)), chain(*expected), strict=True)
        is_same = all(a == b or proof.holds(given, zero(a - b)) for a, b in pairs)
        proof.check(apart and is_same, "F - V is no block of J")
        covered += inside
    proof.check(covered, "no infection is transmitted")
    side = compare(setting.translate(number), op, ONE)
    known = (*given, *setting.needs(number))
    before = len(proof.steps)
    proof.require(known, side, explain=side not in given)
    if len(proof.steps) > before:
        proof.say("claims.so_r0", condition=Comparison(Symbol("R0"), op, sympy.S.One))
    key = "claims.threshold_below" if op == "<" else "claims.threshold_above"
    proof.say(key, states=tuple(states[i] for i in sorted(covered)))
    return [i for i in range(len(states)) if i not in covered]


def _charts(
    proof: Proof, given: Sequence[Condition], matrix: Matrix, is_charted: bool
) -> Iterator[tuple[Sequence[Condition], Matrix]]:
    """The set, in pieces on which the equations of the equilibrium are solved."""
    if not is_charted:
        yield given, matrix
        return
    blocks = (submatrix(matrix, block) for block in diagonal_blocks(matrix))
    entries = [a for block in blocks for row in block for a in row if not a.is_constant]
    for chart in told(proof, proof.charts(given, entries)):
        yield chart.conditions, [[chart.apply(a) for a in row] for row in matrix]


def _polynomial(proof: Proof, degree: int) -> None:
    x = Symbol("z")
    terms = (Symbol(f"a_{k}") * x ** (degree - k) for k in range(1, degree + 1))
    proof.say("claims.factor", polynomial=Add(x**degree, *terms))


def _require_sign(proof: Proof, given: Sequence[Condition], goal: Condition, name: Expr) -> None:
    """`goal` says that the quantity `name` is positive."""
    cell = start(canonical(given))
    if cell.sign(goal.f) == POSITIVE:
        proof.require(given, goal, explain=False)
        step = evident(cell, goal, name)
        if step.formulas:
            proof.say("claims.positive", *step.formulas)
        else:
            proof.say("claims.long_positive", name=name, reason=step.note)
        return
    if is_short(goal.f):
        proof.say("claims.to_show", Comparison(name, "==", factored(goal.f)))
    else:
        proof.say("claims.long_to_show", name=name, terms=len(goal.f))
    proof.require(given, goal)


def _stable_block(
    proof: Proof, given: Sequence[Condition], states: Sequence[Symbol], block: Matrix
) -> None:
    if len(block) >= _METZLER_FROM and all(proof.holds(given, c) for c in off_diagonal(block)):
        proof.say("claims.metzler")
        for k, minor in enumerate(leading_minors(block), 1):
            _require_sign(proof, given, minor, Symbol(f"m_{k}"))
        return
    for a in characteristic_factors(block):
        if len(a) == 2:
            value = factored(-a[1]) if is_short(a[1]) else Symbol("z")
            proof.say("claims.eigenvalue", states=tuple(states), value=value)
            is_evident = start(canonical(given)).sign(a[1]) == POSITIVE
            proof.require(given, positive(a[1]), explain=not is_evident)
            continue
        _polynomial(proof, len(a) - 1)
        for letter, k, value in hurwitz_quantities(a):
            _require_sign(proof, given, positive(value), Symbol(f"{letter}_{k}"))
        proof.say("claims.routh_hurwitz" if len(a) < 5 else "claims.lienard_chipart")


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


@rule(*LINEARISABLE, Feature.EQUILIBRIA_IN_FEASIBLE_SET, Feature.COUNTER_ASSUMPTIONS)
def stable(proof: Proof, goal: Predicate, hints: dict[str, Any]) -> None:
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
    given, states, matrices = _linearised(proof, goal, hints)
    kinks = proof.setting.equilibrium(str(goal.arguments[0])).near.kinks
    proof.check(len(matrices) == 1 or len(kinks) == 1, "several kinks meet at the equilibrium")
    proof.method = Note("claims.method.hurwitz")
    if hints.get("threshold"):
        rest = _by_threshold(proof, given, states, matrices[0], "<")
        states, matrices = [states[i] for i in rest], [submatrix(matrices[0], rest)]
        proof.method = Note("claims.method.m_matrix")
    for own, block in _blocks(proof, states, matrices):
        entries = (a for row in block for a in row)
        known = narrowed(proof.setting, given, entries) if hints.get("narrow") else given
        if len(own) > 1:
            proof.say("claims.block", states=own)
        is_charted = bool(hints.get("charted")) and not _is_evidently_stable(known, block)
        for conditions, charted in _charts(proof, known, block, is_charted):
            _stable_block(proof, conditions, own, charted)
    proof.say("claims.so_stable")


@rule(*LINEARISABLE - {Feature.TIME_ASSUMPTIONS})
def unstable(proof: Proof, goal: Predicate, hints: dict[str, Any]) -> None:
    """An equilibrium is unstable if an eigenvalue has positive real part.

    Hypotheses: the point is a feasible equilibrium; the field is differentiable there; the
    feasible set has an interior next to it, since the starts that stay near have measure zero;
    and a coefficient or a Hurwitz determinant of a factor of the characteristic polynomial is
    negative, or F - V is a block of the Jacobian and R0 > 1.
    """
    proof.expect(goal, "unstable")
    setting = proof.setting
    given, states, (matrix, *others) = _linearised(proof, goal, hints)
    proof.check(not others, "the equilibrium lies on a kink")
    there = setting.equilibrium(str(goal.arguments[0]))
    proof.require(given, *(c.subs(there.point) for c in setting.feasible), explain=False)
    has_room = room(setting.quantities.equilibria, there.at, partial(proof.holds, given))
    proof.check(has_room, "the feasible set is not shown to have an interior at the equilibrium")
    if hints.get("threshold"):
        _by_threshold(proof, given, states, matrix, ">")
        proof.method = Note("claims.method.m_matrix")
    else:
        for conditions, charted in _charts(proof, given, matrix, bool(hints.get("charted"))):
            _unstable_matrix(proof, conditions, charted)
        proof.method = Note("claims.method.hurwitz")
    proof.say("claims.so_unstable")


def _unstable_matrix(proof: Proof, given: Sequence[Condition], matrix: Matrix) -> None:
    doubtful = []
    for a, letter, k, value in growth_tests(matrix):
        if proof.holds(given, negative(value)):
            _polynomial(proof, len(a) - 1)
            _require_sign(proof, given, negative(value), -Symbol(f"{letter}_{k}"))
            proof.say("claims.negative_quantity")
            return
        doubtful.append(value)
    _not_all_nonnegative(proof, given, doubtful)


def _not_all_nonnegative(
    proof: Proof, given: Sequence[Condition], values: Sequence[RationalFunction]
) -> None:
    defined = (nonzero(value.denominator) for value in values)
    proof.require(given, *defined, explain=False)
    proof.say("claims.suppose_no_growth")
    proof.require((*given, *map(nonnegative, values)), FALSE)
