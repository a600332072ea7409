"""Dulac multipliers for a block of one or two states, and the steps that use them."""

from collections.abc import Iterator, Sequence
from itertools import combinations, islice, product
from math import prod

import sympy
from sympy import Symbol

from symepi.algebra.conditions import negative, nonnegative, positive
from symepi.algebra.encoding import encode
from symepi.algebra.rational import ONE, ZERO, RationalFunction, rational
from symepi.checker.flow.invariant_set import InvariantSet, monomials
from symepi.checker.flow.planar import divergence, nullcline_gap
from symepi.checker.proof import Proof
from symepi.model.coordinates import coordinate
from symepi.prover.flow.frames import Frame
from symepi.prover.flow.totals import gains

_MAX_MULTIPLIERS = 30


def sides(space: InvariantSet, block: Sequence[Symbol]) -> list[Symbol]:
    """The compartments that vary with the block alone."""
    own = ((x, space.states_in(space.reduce(x))) for x in space.compartments)
    return [x for x, states in own if states and {*states} <= {*block}]


def multipliers(
    proof: Proof, space: InvariantSet, block: Sequence[Symbol]
) -> list[RationalFunction]:
    """One over a product of compartments and of a contact rate, with or without its hosts."""
    parts, states = proof.context.parts, sides(space, block)
    rates = Frame.of(parts, space).rates
    contacts = [k for x in states for k in rates[x] if len(k.variables) > 1 or k.degree(x) > 1]
    hosts = [rational(x) for x in states if x not in parts.infected]
    bases = [ONE, *(k / k.gcd(prod(hosts, start=ONE)) for k in contacts), *contacts]
    extras = [
        prod(map(rational, c), start=ONE) for n in (0, 1, 2, 3) for c in combinations(states, n)
    ]
    pairs = sorted(
        product(enumerate(dict.fromkeys(bases)), enumerate(extras)), key=lambda p: p[0][0] + p[1][0]
    )
    found = dict.fromkeys(1 / (base * extra) for (_, base), (_, extra) in pairs)
    own = (h for h in found if {*space.states_in(space.reduce(h))} <= {*block})
    return list(islice(own, _MAX_MULTIPLIERS))


def _vanishing(space: InvariantSet, multiplier: RationalFunction) -> list[Symbol]:
    """The compartments that are factors of its denominator."""
    factors = {
        x for p, _ in multiplier.denominator.factors()[1] if len(p) == 1 for x in p.free_symbols
    }
    return [x for x in space.compartments if x in factors]


def sinks(
    proof: Proof, space: InvariantSet, block: Sequence[Symbol]
) -> Iterator[tuple[list[Symbol], dict]]:
    """Steps that show a block to have only sinks, each after the states that it needs positive."""
    step = {"step": "sinks", "block": [x.name for x in block]}
    candidates = multipliers(proof, space, block)
    if len(block) == 1:
        yield from ((_vanishing(space, h), step | {"scales": [encode(h)]}) for h in candidates[:6])
        return
    for h in candidates:
        inner = space.knowing(*map(positive, _vanishing(space, h)))
        if inner.holds(proof, negative(divergence(space, block, space.reduce(h)))):
            per_head = [
                1 / rational(x) if x in proof.context.parts.infected else ONE for x in block
            ]
            natural = [h if scale != 1 else ONE for scale in per_head]
            needed = _vanishing(space, prod(per_head, start=h))
            for scales in dict.fromkeys((tuple(per_head), tuple(natural), (ONE, ONE))):
                yield needed, step | {"multiplier": encode(h), "scales": [*map(encode, scales)]}
            return


def _loss(space: InvariantSet, side: Symbol, frame: Frame) -> RationalFunction:
    """A rate k such that the compartment x has x' >= -k x."""
    own = ((c, kernel / rational(side)) for kernel, c in frame.rates[side].items())
    return sum(
        (gains(-c) * k for c, k in own if side not in k.denominator.variables or len(k.den) > 1),
        ZERO,
    )


def acyclic(proof: Proof, space: InvariantSet, block: Sequence[Symbol]) -> Iterator[dict]:
    """Steps that rule out the cycles of a planar block."""
    frame, confining, unsettled = Frame.of(proof.context.parts, space), [], []
    powers = {
        x for y in block for a in space.field[y].variables if a.is_Pow for x in a.free_symbols
    }
    for h in multipliers(proof, space, block):
        faces = [x for x in sides(space, block) if x in powers or x in _vanishing(space, h)]
        step = {
            "step": "acyclic",
            "block": [x.name for x in block],
            "faces": [[x.name, encode(_loss(space, x, frame))] for x in faces],
            "multiplier": encode(h),
        }
        flux, inner = (
            divergence(space, block, space.reduce(h)),
            space.knowing(*map(positive, faces)),
        )
        for expands, sign in ((False, negative), (True, positive)):
            if inner.plainly(proof, sign(flux)):
                yield step | {"expands": expands}
            else:
                unsettled.append((step | {"expands": expands}, inner, sign(flux)))
        if len(space.states_in(flux)) == 1 and space.is_rational(flux):
            confining.append((step, flux))
    for step, flux in confining:
        (x,) = space.states_in(flux)
        ordered = sorted(block, key=lambda y: y != x)
        floor = -flux.numerator
        step = step | {"block": [y.name for y in ordered]}
        if space.field[ordered[1]].degree(ordered[1]) == 1:
            for root in _least_roots(proof, space, ordered):
                yield step | {"floor": {"function": encode(floor), "root": encode(root)}}
            yield step | {"floor": {"function": encode(floor)}}
    # Last, since a long hypothesis makes each wrong multiplier slow to rule out.
    yield from (step for step, inner, goal in unsettled if inner.holds(proof, goal))


def _least_roots(
    proof: Proof, space: InvariantSet, block: Sequence[Symbol]
) -> Iterator[RationalFunction]:
    """The least equilibrium on the nullcline, as the hypothesis names it."""
    x = block[0]
    if any((lower := coordinate("lower", x)) in c.free_symbols for c in space.given):
        yield rational(lower)
    radicals = {a for c in space.given for a in c.f.variables if a.is_Pow and a.exp == sympy.S.Half}
    for p, _ in nullcline_gap(space, block)[1].numerator.factors()[1]:
        if p.degree(x) == 2 and len(monomials(p, [x])) == 3:
            c, b, a = p.coefficients(x)
            for radical in sorted(radicals, key=str):
                if rational(radical.base) == b * b - 4 * a * c:
                    sign = 1 if space.parameters.holds(proof, nonnegative(a)) else -1
                    yield (-b - sign * rational(radical)) / (2 * a)
