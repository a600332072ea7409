"""A Hopf point, which refutes `no_cycles`."""

from functools import partial

from sympy import Symbol

from symepi.algebra.conditions import Condition, positive, zero
from symepi.algebra.hurwitz import hurwitz_determinant
from symepi.algebra.matrices import (
    characteristic_coefficients,
    determinant,
    diagonal_blocks,
    jacobian,
    submatrix,
)
from symepi.algebra.numbers import sign_at, value_at
from symepi.algebra.rational import RationalFunction, rational
from symepi.analysis.claims.attempts import Refutation
from symepi.analysis.dynamics.witnesses import defined, witness
from symepi.checker.rules.dynamics.space import Space, equals
from symepi.checker.setting import Setting
from symepi.derivation import Note, Step
from symepi.model.system import Predicate
from symepi.proof.witness import Point

_MAX_ORDER = 5


def _crossing(setting: Setting, test: RationalFunction, point: Point) -> Symbol | None:
    """A parameter that the hypothesis leaves free, and along whose branch `test` changes sign."""
    states = list(setting.field)
    tight = {x for c in setting.given if not sign_at(c.f, point) for x in c.free_symbols}
    is_tied = (
        setting.others
        or not tight <= {*setting.parameters}
        or any(c.free_symbols - {*setting.parameters} for c in setting.given)
    )
    for p in (p for p in setting.parameters if p not in tight and not is_tied):
        bordered = jacobian((*setting.field.values(), test), [*states, p])
        if sign_at(
            determinant([[rational(value_at(a, point)) for a in row] for row in bordered]), {}
        ):
            return p
    return None


def has_cycles(setting: Setting, goal: Predicate, effort: float) -> Refutation | None:
    """By the criterion of Liu (J. Math. Anal. Appl. 182, 1994), on one block of the Jacobian.

    The other blocks are stable, so Hopf's theorem gives cycles as near as one likes.
    """
    space = Space.feasible(setting)
    rates = list(space.field.values())
    if not setting.system.is_autonomous or not all(map(space.is_rational, rates)):
        return None
    matrix = jacobian(rates, list(space.field))
    blocks = diagonal_blocks(matrix)
    sides = (*space.facts, *setting.region)
    if max(map(len, blocks), default=0) > (_MAX_ORDER if effort else 2) or any(
        c.op == "==" for c in sides
    ):
        return None
    inside = [Condition(c.f, c.op.replace(">=", ">")) for c in sides]
    minors = []
    for block in blocks:
        a = characteristic_coefficients(submatrix(matrix, block))
        minors.append([*(hurwitz_determinant(a, k) for k in range(1, len(block))), a[-1]])
    for own in (own for own in minors if len(own) > 1):
        test = own[-2]
        signs = [positive(f) for group in minors for f in group if f is not test]
        conditions = (*inside, *defined(setting, space), *map(zero, rates), zero(test), *signs)
        if point := witness(setting, conditions, effort, partial(_crossing, setting, test)):
            state = tuple(equals(x, point[x]) for x in space.field)
            steps = (
                Step(Note("dynamics.hopf"), state),
                Step(Note("dynamics.hopf_crossing", parameter=_crossing(setting, test, point))),
            )
            return Refutation(point, Note("dynamics.method.hopf"), steps)
    return None
