"""A start on an invariant face that does not hold the equilibrium."""

from dataclasses import replace
from typing import TypedDict

from sympy import Symbol

from symepi.algebra.conditions import zero
from symepi.algebra.numbers import Point, meets, sign_of
from symepi.algebra.rational import rational
from symepi.checker.context import ClaimContext
from symepi.checker.features import Feature
from symepi.checker.flow.flow_features import FLOW
from symepi.checker.flow.invariant_set import InvariantSet
from symepi.checker.flow.witnesses import (
    at_equilibrium,
    attractor_name,
    continuous,
    require_claimed_start,
    start_conditions,
    with_all_states,
)
from symepi.checker.proof import Proof
from symepi.checker.rulebook import witness_rule
from symepi.model.system import Predicate


class Hints(TypedDict):
    """The compartments that are zero on the face."""

    face: list[str]


def is_invariant_face(context: ClaimContext, absent: list[Symbol]) -> bool:
    """Whether the rates of these compartments, as typed, vanish wherever they all do."""
    space = InvariantSet.feasible(context)
    space = face = replace(
        space, field={x: space.reduce(context.system.field[x]) for x in space.field}
    )
    for x in absent:
        face = face.face(rational(x))
    return all(face.reduce(space.rate(x)).is_zero for x in absent)


@witness_rule(*FLOW, Feature.COUNTERS_IN_CLAIM)
def trapped(proof: Proof, goal: Predicate, point: Point, hints: Hints) -> None:
    """A solution on an invariant face tends to no equilibrium off that face.

    Hypotheses: the start lies on the face, where the field is Lipschitz; the face is invariant;
    the equilibrium is off it. If the face could hold another endemic state, the witness's own must
    be a start, and so the only one that could attract.
    """
    context, name = proof.context, attractor_name(proof, goal, "dfe", "endemic")
    space = require_claimed_start(proof, name, point)
    absent, there = space.block(hints["face"]), at_equilibrium(proof, name, point)
    on_face = (*space.reduced(map(zero, absent)), *continuous(context, space))
    proof.check(meets(on_face, point), "the start is not a regular point of the face")
    proof.check(is_invariant_face(context, absent), "the face is not invariant")
    proof.check(any(sign_of(there[x]) for x in absent), "the equilibrium lies on the face")
    if name == "endemic" and {*absent}.isdisjoint(context.parts.infected):
        is_start = meets(start_conditions(context, name), there)
        proof.check(is_start, "another endemic state may attract the starts")
    proof.witness |= with_all_states(space, point)
