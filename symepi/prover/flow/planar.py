"""Dulac multipliers for a block of one or two states."""

from collections.abc import Sequence
from itertools import combinations, islice, product
from math import prod

from sympy import Symbol

from symepi.algebra.rational import ONE, RationalFunction, rational
from symepi.checker.flow.invariant_set import InvariantSet
from symepi.model.structure.compartments import Compartments
from symepi.prover.flow.frames import Frame

_MAX_MULTIPLIERS = 30


def sides_of(space: InvariantSet, block: Sequence[Symbol]) -> list[Symbol]:
    """The compartments that vary with the block alone."""
    own = ((x, space.states_in(space.reduce(x))) for x in space.compartments)
    return [x for x, states in own if states and {*states} <= {*block}]


def multipliers(
    parts: Compartments, space: InvariantSet, block: Sequence[Symbol]
) -> list[RationalFunction]:
    """One over a product of compartments and of a contact rate, with or without its hosts."""
    states, rates = sides_of(space, block), Frame.of(parts, space).rates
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


def in_denominator(space: InvariantSet, multiplier: RationalFunction) -> list[Symbol]:
    """The compartments that are factors of its denominator."""
    factors = {
        x for p, _ in multiplier.denominator.factors()[1] if len(p) == 1 for x in p.free_symbols
    }
    return [x for x in space.compartments if x in factors]
