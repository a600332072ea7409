"""Blocks of one or two states: Dulac's criterion and the Poincaré-Bendixson theorem."""

from collections.abc import Sequence
from dataclasses import replace

from sympy import Function, S, Symbol

from symepi.algebra.conditions import (
    Condition,
    negative,
    nonnegative,
    nonzero,
    positive,
    zero,
)
from symepi.algebra.forms import factored
from symepi.algebra.matrices import determinant, jacobian
from symepi.algebra.rational import ZERO, RationalFunction, rational
from symepi.checker.flow.invariant_set import InvariantSet, equals, prime, read, substitute, unused
from symepi.checker.flow.limit_sets import closed_block, settle, settled, system_of
from symepi.checker.flow.regularity import require_no_kinks, require_regular
from symepi.checker.proof import Proof
from symepi.derivation import Comparison


def divergence(
    space: InvariantSet, block: Sequence[Symbol], multiplier: RationalFunction
) -> RationalFunction:
    return sum(((multiplier * space.field[x]).diff(x) for x in block), ZERO)


def _multiplier(
    proof: Proof, space: InvariantSet, block: Sequence[Symbol], hint: object
) -> RationalFunction:
    multiplier = space.reduce(read(proof, space, hint))
    proof.check({*space.states_in(multiplier)} <= {*block}, "a multiplier depends on other states")
    space.require(proof, positive(multiplier))
    return multiplier


def say_dulac(
    proof: Proof, space: InvariantSet, multiplier: RationalFunction, flux: RationalFunction
) -> None:
    h, f = unused(proof, "H", "D", "G"), unused(proof, "f", "F", "X")
    shown = equals(Function("div")(h * f), space.arranged(flux))
    proof.say("dynamics.dulac", shown, field=f, multiplier=equals(h, factored(multiplier)))


def sinks(proof: Proof, space: InvariantSet, hint: dict) -> InvariantSet:
    """With no cycle and only sinks for equilibria, a connected attractor is one point.

    Hypotheses: the block is closed and of class C^1. In the plane, a positive multiplier makes the
    divergence negative, and the determinant is positive at each equilibrium; on a line, the slope
    is negative at each.
    """
    require_no_kinks(proof, space)
    space, block = closed_block(proof, space, hint["block"])
    proof.check(len(block) == len(hint["scales"]) <= 2, "the block must have one or two states")
    proof.say("dynamics.block", *system_of(space, block), states=tuple(block))
    if len(block) == 2:
        multiplier = _multiplier(proof, space, block, hint["multiplier"])
        flux = divergence(space, block, multiplier)
        space.require(proof, negative(flux))
        say_dulac(proof, space, multiplier, flux)
        proof.say("dynamics.dulac_negative")
    # At an equilibrium, scaling the equations by positive functions keeps the determinant's sign.
    scales = [_multiplier(proof, space, block, h) for h in hint["scales"]]
    rates = [h * space.field[x] for h, x in zip(scales, block, strict=True)]
    index = determinant(jacobian(rates, block))
    goal = positive(index) if len(block) == 2 else negative(index)
    if not space.holds(proof, goal):
        proof.require((*space.conditions, *map(zero, rates)), goal, explain=False)
    name = unused(proof, "J", "M")
    shown = equals(Function("det")(name) if len(block) == 2 else name, space.arranged(index))
    key = "dynamics.index" if len(block) == 2 else "dynamics.slope"
    key = "dynamics.plain_slope" if scales == [1] else key
    proof.say(key, shown, name=name, scales=tuple(map(factored, scales)))
    space = settle(space, block)
    proof.say(
        "dynamics.one_sink" if len(block) == 2 else "dynamics.one_root",
        result=settled(space, block),
    )
    return space


def lone_sink(proof: Proof, space: InvariantSet, hint: dict) -> InvariantSet:
    """The only equilibrium of a planar block is a sink on the boundary, which no cycle encloses.

    By Poincaré and Bendixson it is then the attractor. The block must be closed and of class C^1.
    """
    require_no_kinks(proof, space)
    space, block = closed_block(proof, space, hint["block"])
    proof.check(len(block) == 2, "the block must have two states")
    x, y = block
    proof.check(space.at_equilibrium(x).is_zero, "the equilibrium is not on the boundary")
    space.require(proof, nonnegative(x))
    at_rest = space.knowing(*(zero(space.field[z]) for z in block))
    proof.check(
        proof.impossible(at_rest.knowing(positive(x)).conditions), "there may be other equilibria"
    )
    at_rest.face(rational(x)).require(proof, zero(rational(y) - space.at_equilibrium(y)))
    matrix = [
        [space.at_equilibrium(a) for a in row]
        for row in jacobian((space.field[z] for z in block), block)
    ]
    trace, index = matrix[0][0] + matrix[1][1], determinant(matrix)
    space.require(proof, negative(trace), positive(index))
    proof.say("dynamics.block", *system_of(space, block), states=tuple(block))
    space = settle(space, block)
    proof.say(
        "dynamics.lone_sink",
        state=x,
        trace=factored(trace),
        index=factored(index),
        result=settled(space, block),
    )
    return space


def _frozen(space: InvariantSet, block: Sequence[Symbol]) -> InvariantSet:
    """The block is constant along the cycle, so its states are parameters of the rest."""
    return replace(space, field={x: f for x, f in space.field.items() if x not in block})


def scalar(proof: Proof, space: InvariantSet, hint: dict) -> InvariantSet:
    """A periodic solution of one autonomous equation is constant."""
    space, block = closed_block(proof, space, hint["block"])
    proof.check(len(block) == 1, "the block must have one state")
    proof.say("dynamics.scalar", rate=system_of(space, block)[0], state=block[0])
    return _frozen(space, block)


def _stays_off(proof: Proof, space: InvariantSet, g: RationalFunction, hint: object) -> None:
    """g' >= -k g for a continuous k, so a periodic solution is on the face always or never."""
    loss = space.reduce(read(proof, space, hint))
    space.require(proof, nonnegative(g), nonnegative(space.rate(g) + loss * g))


def acyclic(proof: Proof, space: InvariantSet, hint: dict) -> InvariantSet:
    """A planar block has no cycle, by Dulac's criterion on a convex set that holds them all.

    Hypotheses: the block is closed; no cycle meets the `faces`; and off them the field and a
    positive multiplier are of class C^1, with a divergence of one strict sign.
    """
    space, block = closed_block(proof, space, hint["block"])
    proof.check(len(block) == 2, "the block must have two states")
    proof.say("dynamics.block", *system_of(space, block), states=tuple(block))
    inner, sides = space, []
    for name, loss in hint["faces"]:
        (side,) = space.block([name])
        g = space.reduce(side)
        slopes = [g.diff(x) for x in space.states_in(g)]
        is_line = {*space.states_in(g)} <= {*block} and any(s.is_constant for s in slopes)
        proof.check(is_line, "a face is not a line of the block's plane")
        _stays_off(proof, space, g, loss)
        inner = inner.knowing(positive(g))
        sides.append(Comparison(side, ">", S.Zero))
    if sides:
        proof.say("dynamics.cycles_inside", sides=tuple(sides))
    require_regular(proof, inner, smooth=True)
    multiplier = _multiplier(proof, inner, block, hint["multiplier"])
    flux = divergence(space, block, multiplier)
    if "floor" in hint:
        inner = _confine(proof, inner, block, hint["floor"])
    inner.require(proof, (positive if hint.get("expands") else negative)(flux))
    say_dulac(proof, space, multiplier, flux)
    proof.say("dynamics.dulac_no_cycle", states=tuple(block))
    return _frozen(space, block)


def nullcline_gap(
    space: InvariantSet, block: Sequence[Symbol]
) -> tuple[RationalFunction, RationalFunction]:
    """The curve y = Y(x) on which y' = 0, for an equation linear in y, and x' along it."""
    x, y = block
    rate = space.field[y]
    curve = rational(y) - rate / rate.diff(y)
    return curve, substitute(space.field[x], {y: curve})


def _confine(
    proof: Proof, space: InvariantSet, block: Sequence[Symbol], hint: dict
) -> InvariantSet:
    """The cycles lie where an increasing function of the first state is positive.

    Where x is least on a cycle, x' = 0 and x'' >= 0. If x' is monotone in y, and y' falls linearly
    in y, it follows that x' >= 0 at the point with the same x on the nullcline of y.
    """
    x, y = block
    damping, pull = space.field[y].diff(y), space.field[x].diff(y)
    proof.check(
        y not in damping.free_symbols and not damping.is_zero, "the second rate is not linear"
    )
    proof.check(
        not pull.is_zero and y not in pull.free_symbols,
        "the first rate is not linear in the second state",
    )
    space.require(proof, positive(x), negative(damping), nonzero(pull))
    # Only x is kept: the nullcline may leave the set, and so may the values below the least.
    ray = (*(c for c in space.conditions if c.free_symbols.isdisjoint(space.field)), positive(x))
    curve, gap = nullcline_gap(space, block)
    floor = space.reduce(read(proof, space, hint["function"]))
    is_polynomial = space.is_rational(floor) and floor.den.is_constant()
    proof.check(space.states_in(floor) == [x] and is_polynomial, "the floor is not a polynomial")
    proof.require(ray, nonnegative(floor.diff(x)), explain=False)
    proof.say(
        "dynamics.least",
        equals(y, space.arranged(curve)),
        Comparison(space.arranged(gap), ">=", S.Zero),
        x=x,
        y=y,
        slope=prime(x),
    )
    _require_floor(proof, space, ray, block, floor, hint)
    proof.say("dynamics.confined_cycles", x=x, floor=Comparison(space.arranged(floor), ">", S.Zero))
    return space.knowing(positive(floor))


def _require_floor(
    proof: Proof,
    space: InvariantSet,
    ray: tuple[Condition, ...],
    block: Sequence[Symbol],
    floor: RationalFunction,
    hint: dict,
) -> None:
    """`floor` is positive at each x > 0 at which x' >= 0 on the nullcline."""
    x = block[0]
    gap = nullcline_gap(space, block)[1]
    if "root" not in hint:
        proof.require((*ray, nonnegative(gap)), positive(floor), explain=False)
        return
    root = space.reduce(read(proof, space, hint["root"], constant=True))
    proof.require((*ray, nonnegative(gap)), nonnegative(rational(x) - root), explain=False)
    proof.require(ray[:-1], positive(root), positive(substitute(floor, {x: root})), explain=False)
    proof.say("dynamics.least_root", bound=Comparison(x, ">=", factored(root)))
