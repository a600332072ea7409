"""Local stability and instability, by Lyapunov's theorem on the linearisation."""

from collections.abc import Iterator, Sequence
from typing import Any

import sympy
from sympy import Add, Expr, ImmutableMatrix, Symbol
from sympy.core.function import AppliedUndef

from symepi.algebra.conditions import (
    POSITIVE,
    Condition,
    compare,
    negative,
    nonnegative,
    nonzero,
    positive,
)
from symepi.algebra.forms import factored
from symepi.algebra.hurwitz import hurwitz_quantities
from symepi.algebra.implications import FALSE, start
from symepi.algebra.matrices import (
    Matrix,
    characteristic_coefficients,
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
from symepi.checker.kernel import Proof, canonical, rule
from symepi.checker.narration import evident, is_short
from symepi.checker.rules.comparisons import ALGEBRAIC, told
from symepi.checker.rules.premises import narrowed, premises
from symepi.checker.rules.reproduction import require_defined, require_equilibrium
from symepi.checker.setting import Setting
from symepi.derivation import Comparison, Note
from symepi.model.system import Predicate

_SMOOTH = (sympy.exp, sympy.log, sympy.sin, sympy.cos, AppliedUndef)
_MAX_SHOWN_STATES = 7
# Beyond this size, minors are cheaper than Hurwitz determinants.
_METZLER_FROM = 3

LINEARISABLE = ALGEBRAIC


def smoothness(setting: Setting, name: str) -> list[Condition]:
    """What makes the field continuously differentiable near an equilibrium."""
    there, found = setting.equilibrium(name), []
    for rate in setting.parts.reduced.values():
        for part in sympy.postorder_traversal(rate):
            if not isinstance(part, Expr) or part.is_Atom or part.is_Add or part.is_Mul:
                continue
            moves = not part.free_symbols.isdisjoint(setting.field)
            if part.is_Pow and part.exp.is_Integer:
                found += [nonzero(there.at(rational(part.base)))] if part.exp < 0 else []
            elif part.is_Pow or isinstance(part, sympy.log):
                inner = there.at(rational(part.args[0]))
                found.append(positive(inner) if moves or not part.is_Pow else nonnegative(inner))
            elif moves and not isinstance(part, _SMOOTH):
                found.append(FALSE)
    return list(dict.fromkeys(found))


def _linearised(
    proof: Proof, goal: Predicate, hints: dict[str, Any]
) -> tuple[tuple[Condition, ...], list[Symbol], Matrix]:
    """The set of parameters and equilibria, the states, and the Jacobian there."""
    setting, name = proof.setting, str(goal.arguments[0])
    given = premises(proof, goal, hints)
    proof.check(FALSE not in smoothness(setting, name), "the field is not differentiable")
    proof.require(given, *smoothness(setting, name), explain=False)
    if name == "dfe":
        require_equilibrium(proof, given)
    states, matrix = list(setting.field), setting.equilibrium(name).jacobian
    if hints.get("threshold"):
        proof.check(name == "dfe", "R0 speaks of the disease-free state")
        states, matrix = _in_infected_states(setting, states, matrix)
    if len(states) <= _MAX_SHOWN_STATES and all(is_short(a) for row in matrix for a in row):
        shown = ImmutableMatrix([[factored(a) for a in row] for row in matrix])
        proof.say("claims.jacobian", Comparison(Symbol("J"), "==", shown), states=tuple(states),
                  which=Note(f"claims.at.{name}"))  # fmt: skip
    else:
        proof.say("claims.large_jacobian", states=tuple(states), which=Note(f"claims.at.{name}"))
    return given, states, matrix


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
        inside = [states.index(x) for x in strain.states]
        expected = [
            [f - v for f, v in zip(*rows, strict=True)]
            for rows in zip(*setting.quantities.splitting(strain), strict=True)
        ]
        apart = all({*b} <= {*inside} or {*b}.isdisjoint(inside) for b in diagonal_blocks(matrix))
        proof.check(apart and submatrix(matrix, inside) == expected, "F - V is no block of J")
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


@rule(*LINEARISABLE)
def stable(proof: Proof, goal: Predicate, hints: dict[str, Any]) -> None:
    """Every eigenvalue has negative real part."""
    proof.expect(goal, "stable")
    given, states, matrix = _linearised(proof, goal, hints)
    proof.method = Note("claims.method.hurwitz")
    if hints.get("threshold"):
        rest = _by_threshold(proof, given, states, matrix, "<")
        states, matrix = [states[i] for i in rest], submatrix(matrix, rest)
        proof.method = Note("claims.method.m_matrix")
    for indices in diagonal_blocks(matrix):
        block, own = submatrix(matrix, indices), tuple(states[i] for i in indices)
        entries = (a for row in block for a in row)
        known = narrowed(proof.setting, given, entries) if hints.get("narrow") else given
        if len(own) > 1:
            proof.say("claims.block", states=own)
        is_charted = bool(hints.get("charted")) and not _is_evidently_stable(known, block)
        for conditions, charted in _charts(proof, known, block, is_charted):
            _stable_block(proof, conditions, own, charted)
    proof.say("claims.so_stable")


@rule(*LINEARISABLE)
def unstable(proof: Proof, goal: Predicate, hints: dict[str, Any]) -> None:
    """An eigenvalue has positive real part, so that almost every near start leaves."""
    proof.expect(goal, "unstable")
    setting = proof.setting
    proof.check(all(c.op != "==" for c in setting.feasible), "the feasible set has no interior")
    given, states, matrix = _linearised(proof, goal, hints)
    there = setting.equilibrium(str(goal.arguments[0]))
    proof.require(given, *(c.subs(there.point) for c in setting.feasible), explain=False)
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
