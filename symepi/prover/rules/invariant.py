"""The sides of a region to rely on, and barriers for those that are curved or move."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import Any

from symepi.algebra.conditions import Condition, nonnegative
from symepi.algebra.encoding import encode
from symepi.algebra.rational import ZERO, RationalFunction, rational
from symepi.checker.context import ClaimContext
from symepi.checker.flow.claimed_set import ClaimedSet, claimed_set
from symepi.checker.flow.invariant_set import InvariantSet
from symepi.checker.proof import Proof
from symepi.checker.rejection import Rejected
from symepi.checker.rules.invariant import barrier
from symepi.model.system import Predicate
from symepi.prover.attempts import SEARCH
from symepi.prover.flow.narrowing import FAILURES
from symepi.prover.flow.proofs import example_in, quietly, regular
from symepi.prover.flow.totals import Totals
from symepi.prover.searches import proves


def _growth_rates(space: InvariantSet, g: RationalFunction) -> Iterator[RationalFunction]:
    """Guesses at a k with g' >= k g: none, or what leaves g' free of one state."""
    yield ZERO
    rate = space.rate(g)
    for x in (x for x in space.states_in(g) if x not in g.diff(x).free_symbols):
        with suppress(ZeroDivisionError):
            yield (rate - rate.subs({x: rational(x) - g / g.diff(x)})) / g
            yield rate.diff(x).subs(dict.fromkeys(space.field, ZERO)) / g.diff(x)


def _barriers(proof: Proof, space: InvariantSet, sides: Sequence[Condition]) -> list[list[Any]]:
    """For the sides that are curved or move, an order in which each is kept by those before it."""
    waiting = [n for n, c in enumerate(sides) if c.op == "!=" or not space.is_affine(c.f)]
    known = regular(proof, space, [c for n, c in enumerate(sides) if n not in waiting])
    found: list[list[Any]] = []
    for _ in list(waiting):
        options = [(n, k) for n in waiting for k in _growth_rates(known, sides[n].f)]
        for n, k in options:
            with suppress(Rejected):
                known = barrier(proof, known, sides[n], k)
                found.append([n, encode(k)])
                waiting.remove(n)
                break
        else:
            break
    return found


def _usual_bounds(proof: Proof, claimed: ClaimedSet) -> list[RationalFunction]:
    """The bounds on a state or a total that the starts meet, and that no solution crosses."""
    space = regular(proof, InvariantSet.feasible(proof.context), ())
    found = [c.bound - c.total for c in Totals(proof, space).found if c.kind == "level"]
    with suppress(*FAILURES):
        free = proof.context.equilibrium("dfe").point
        found += [free[x] - rational(x) for x in space.field if not free[x].is_zero]
    return [
        g
        for g in dict.fromkeys(found)
        if proof.holds(claimed.starts, nonnegative(g))
        and (face := space.face(g)).holds(proof, nonnegative(face.reduce(space.rate(g))))
    ]


@proves("invariant", "invariant_set")
@quietly
def search(context: ClaimContext, goal: Predicate) -> Iterator[Any]:
    proof, claimed = Proof(context, SEARCH), claimed_set(context, goal)
    space = regular(proof, claimed.space, [c for c in claimed.sides if c.op != "!="])
    point = example_in(context, (*space.conditions, *claimed.starts))
    usable = [n for n, c in enumerate(claimed.region) if c.op != "!="]
    for within in dict.fromkeys([(), tuple(usable), *((n,) for n in usable)]):
        hints = {"point": point, "within": list(within)}
        yield hints
        if barriers := _barriers(proof, claimed.space, claimed.kept(within)):
            yield hints | {"barriers": barriers}
    if through := _usual_bounds(proof, claimed):
        barriers = _barriers(
            proof, claimed.space.knowing(*map(nonnegative, through)), claimed.sides
        )
        yield ({"point": point, "through": [*map(encode, through)], "barriers": barriers})
