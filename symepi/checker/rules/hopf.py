"""A Hopf point, near which there are cycles."""

from typing import TypedDict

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
from symepi.algebra.numbers import Point, meets, sign_at, value_at
from symepi.algebra.rational import RationalFunction, rational
from symepi.checker.context import ClaimContext
from symepi.checker.features import Feature
from symepi.checker.flow.flow_features import FLOW
from symepi.checker.flow.invariant_set import InvariantSet
from symepi.checker.flow.regularity import regular_near
from symepi.checker.flow.witnesses import defined, open_part, require_met, with_all_states
from symepi.checker.local.r0_hypotheses import definedness
from symepi.checker.proof import Proof
from symepi.checker.rulebook import witness_rule
from symepi.model.system import Predicate

# A count or the stability of an equilibrium may well change at the Hopf point itself.
HANDLED = FLOW - {Feature.WORDS_IN_HYPOTHESIS, Feature.EQUILIBRIA_IN_HYPOTHESIS}


class Hints(TypedDict):
    block: int
    parameter: str


def _inside(context: ClaimContext) -> tuple[Condition, ...]:
    region = context.stated(context.claim.region)
    return (*context.given, *InvariantSet.feasible(context).facts, *region)


def hopf_sets(context: ClaimContext) -> list[tuple[RationalFunction, list[Condition]]]:
    """For each block of the Jacobian, its last Hurwitz determinant, and its Hopf points.

    There that determinant is zero, and each other quantity of Routh and Hurwitz is positive.
    """
    space = InvariantSet.feasible(context)
    rates = list(space.field.values())
    matrix, minors, tests = jacobian(rates, list(space.field)), [], []
    for block in diagonal_blocks(matrix):
        a = characteristic_coefficients(submatrix(matrix, block))
        minors += [*(hurwitz_determinant(a, k) for k in range(1, len(block))), a[-1]]
        tests += [len(minors) - 2] if len(block) > 1 else []
    rest = [*open_part(_inside(context), space.field), *defined(context, space), *map(zero, rates)]
    return [
        (minors[k], [*rest, *(zero(f) if i == k else positive(f) for i, f in enumerate(minors))])
        for k in tests
    ]


def _is_free(context: ClaimContext, parameter: Symbol, point: Point) -> bool:
    """Whether the claim applies, and the field is smooth, as the states and this parameter vary."""
    moving = (*context.field, parameter)
    kept = (*_inside(context), *(definedness(context) if context.names_r0 else ()))
    is_explicit = all(c.free_symbols <= {*moving, *context.parameters} for c in kept)
    smooth = regular_near(context.parts.reduced.values(), moving, smooth=True)
    return is_explicit and meets((*open_part(kept, moving), *smooth), point)


def _crosses(
    context: ClaimContext, test: RationalFunction, parameter: Symbol, point: Point
) -> bool:
    """Whether `test` has a nonzero derivative along the branch of equilibria."""
    bordered = jacobian((*context.field.values(), test), [*context.field, parameter])
    numbers = [[rational(value_at(a, point)) for a in row] for row in bordered]
    return bool(sign_at(determinant(numbers), {}))


@witness_rule(*HANDLED)
def hopf(proof: Proof, goal: Predicate, point: Point, hints: Hints) -> None:
    """Hopf's theorem, by the criterion of Liu (J. Math. Anal. Appl. 182, 1994).

    Hypotheses: the point is an equilibrium inside the feasible set and the claim's region, where
    the field is smooth; one pair of eigenvalues is imaginary and the others are stable; the pair
    crosses the axis as a parameter varies; and the claim's hypothesis leaves that parameter free.
    """
    proof.expect(goal, "no_cycles")
    context, sets, parameter = proof.context, hopf_sets(proof.context), Symbol(hints["parameter"])
    proof.check(hints["block"] in range(len(sets)), "the Jacobian has no such block")
    test, conditions = sets[hints["block"]]
    require_met(proof, conditions, point, "the witness is no Hopf point inside the region")
    is_own = parameter in context.parameters
    proof.check(is_own and _is_free(context, parameter, point), "the parameter is not free to vary")
    proof.check(_crosses(context, test, parameter, point), "the eigenvalues may not cross the axis")
    proof.witness |= with_all_states(InvariantSet.feasible(context), point)
