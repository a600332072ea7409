"""Blocks that are constant on a cycle: one state, or two by the Bendixson-Dulac criterion."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Literal, NotRequired, TypedDict

from sympy import Symbol

from symepi.algebra.conditions import negative, nonnegative, nonzero, positive
from symepi.algebra.encoding import Formula
from symepi.algebra.rational import RationalFunction, rational
from symepi.checker.flow.invariant_set import InvariantSet, root_of, substitute
from symepi.checker.flow.narrowing import closed_block, step
from symepi.checker.flow.planar import divergence, read_multiplier
from symepi.checker.flow.regularity import require_regular
from symepi.checker.proof import Proof


class ScalarHints(TypedDict):
    step: Literal["scalar"]
    block: list[str]


class ConfinementHint(TypedDict):
    """A `function` that is positive on each cycle, perhaps since x is at least a `root` there."""

    function: Formula
    root: NotRequired[Formula]


class AcyclicHints(TypedDict):
    """Each of the `faces` is the name of a compartment x, and a k with x' >= -k x."""

    step: Literal["acyclic"]
    block: list[str]
    faces: list[list[Formula]]
    multiplier: Formula
    expands: NotRequired[bool]
    floor: NotRequired[ConfinementHint]


def _frozen(space: InvariantSet, block: list[Symbol]) -> InvariantSet:
    """The block is constant along the cycle, so its states are parameters of the rest."""
    return replace(space, field={x: f for x, f in space.field.items() if x not in block})


@step("cycle")
def scalar(proof: Proof, space: InvariantSet, hints: ScalarHints) -> InvariantSet:
    """A periodic solution of one autonomous equation is constant."""
    space, block = closed_block(proof, space, hints["block"])
    proof.check(len(block) == 1, "the block must have one state")
    return _frozen(space, block)


@step("cycle")
def acyclic(proof: Proof, space: InvariantSet, hints: AcyclicHints) -> InvariantSet:
    """A planar block has no cycle, by Dulac's criterion on a convex set that holds them all.

    Hypotheses: the block is closed; no cycle meets the `faces`; and off them the field and a
    positive multiplier are of class C^1, with a divergence of one strict sign.
    """
    space, block = closed_block(proof, space, hints["block"])
    proof.check(len(block) == 2, "the block must have two states")
    sides = [space.block([name])[0] for name, _ in hints["faces"]]
    for side, (_, hint) in zip(sides, hints["faces"], strict=True):
        g = space.reduce(side)
        slopes = [g.diff(x) for x in space.states_in(g)]
        is_line = {*space.states_in(g)} <= {*block} and any(s.is_constant for s in slopes)
        proof.check(is_line, "a face is not a line of the block's plane")
        # g' >= -k g for a continuous k, so a periodic solution is on the face always or never.
        loss = space.reduce(space.read(proof, hint))
        space.require(proof, nonnegative(g), nonnegative(space.rate(g) + loss * g))
    inner = space.with_positive(sides)
    require_regular(proof, inner, smooth=True)
    multiplier = read_multiplier(proof, inner, block, hints["multiplier"])
    flux = divergence(space, block, multiplier)
    if "floor" in hints:
        inner = _confine(proof, inner, block, hints["floor"])
    inner.require(proof, (positive if hints.get("expands") else negative)(flux))
    return _frozen(space, block)


def nullcline_gap(
    space: InvariantSet, block: Sequence[Symbol]
) -> tuple[RationalFunction, RationalFunction]:
    """The curve y = Y(x) on which y' = 0, for an equation linear in y, and x' along it."""
    x, y = block
    curve = root_of(space.field[y], y)
    return curve, substitute(space.field[x], {y: curve})


def _confine(
    proof: Proof, space: InvariantSet, block: list[Symbol], hint: ConfinementHint
) -> InvariantSet:
    """The cycles lie where an increasing function of the first state is positive.

    Where x is least on a cycle, x' = 0 and x'' >= 0. If x' is monotone in y, and y' falls linearly
    in y, it follows that x' >= 0 at the point with the same x on the nullcline of y.
    """
    x, y = block
    damping, pull = space.field[y].diff(y), space.field[x].diff(y)
    for rate, slope in (("second", damping), ("first", pull)):
        is_linear = not slope.is_zero and y not in slope.free_symbols
        proof.check(is_linear, f"the {rate} rate is not linear in the second state")
    space.require(proof, positive(x), negative(damping), nonzero(pull))
    # Only x is kept: the nullcline may leave the set, and so may the values below the least.
    constant = [c for c in space.conditions if c.free_symbols.isdisjoint(space.field)]
    least = (*constant, positive(x), nonnegative(nullcline_gap(space, block)[1]))
    floor = space.reduce(space.read(proof, hint["function"]))
    is_polynomial = space.is_rational(floor) and floor.den.is_constant()
    proof.check(space.states_in(floor) == [x] and is_polynomial, "the floor is not a polynomial")
    proof.require((*constant, positive(x)), nonnegative(floor.diff(x)), explain=False)
    if "root" not in hint:
        proof.require(least, positive(floor), explain=False)
    else:
        root = space.read_constant(proof, hint["root"])
        proof.require(least, nonnegative(rational(x) - root), explain=False)
        at_root = substitute(floor, {x: root})
        proof.require(constant, positive(root), positive(at_root), explain=False)
    return space.with_positive([floor])
