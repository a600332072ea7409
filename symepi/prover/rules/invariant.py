"""The sides of a region to rely on, and barriers for those that are curved or move."""

from collections.abc import Iterator, Sequence
from contextlib import suppress

from symepi.algebra.conditions import Condition, nonnegative
from symepi.algebra.encoding import Formula, encode
from symepi.algebra.rational import ZERO, RationalFunction, rational
from symepi.checker.context import ClaimContext
from symepi.checker.flow.claimed_set import ClaimedSet, claimed_set
from symepi.checker.flow.invariant_set import InvariantSet, root_of
from symepi.checker.proof import Proof
from symepi.checker.rejection import Rejected
from symepi.checker.rules.invariant import Hints, barrier
from symepi.model.system import Predicate
from symepi.prover.attempts import SEARCH
from symepi.prover.flow.boundedness import Totals, off_poles
from symepi.prover.flow.failures import FAILURES, quietly
from symepi.prover.flow.witnesses import example_in
from symepi.prover.searches import proves


def _growth_rates(space: InvariantSet, g: RationalFunction) -> Iterator[RationalFunction]:
    """Guesses at a k with g' >= k g: none, or what leaves g' free of one state."""
    yield ZERO
    rate = space.rate(g)
    for x in (x for x in space.states_in(g) if x not in g.diff(x).free_symbols):
        with suppress(ZeroDivisionError):
            yield (rate - rate.subs({x: root_of(g, x)})) / g
            yield rate.diff(x).subs(dict.fromkeys(space.field, ZERO)) / g.diff(x)


def _barriers(
    proof: Proof, space: InvariantSet, sides: Sequence[Condition]
) -> list[list[int | Formula]]:
    """For the sides that are curved or move, an order in which each is kept by those before it."""
    waiting = [n for n, c in enumerate(sides) if c.op == "!=" or not space.is_affine(c.f)]
    known = off_poles(proof, space, [c for n, c in enumerate(sides) if n not in waiting])
    found: list[list[int | Formula]] = []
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
    space = off_poles(proof, InvariantSet.feasible(proof.context), ())
    found = [c.bound - c.total for c in Totals(proof, space).found if c.is_level]
    with suppress(*FAILURES):
        free = proof.context.equilibrium("dfe").point
        found += [free[x] - rational(x) for x in space.field if not free[x].is_zero]
    met = {g: space.flux(g) for g in found if proof.holds(claimed.starts, nonnegative(g))}
    return [g for g, (face, flux) in met.items() if face.holds(proof, nonnegative(flux))]


@proves("invariant", "invariant_set")
@quietly
def search(context: ClaimContext, goal: Predicate) -> Iterator[Hints]:
    proof, claimed = Proof(context, SEARCH), claimed_set(context, goal)
    space = off_poles(proof, claimed.space, [c for c in claimed.sides if c.op != "!="])
    point = example_in(context, (*space.conditions, *claimed.starts))
    usable = [n for n, c in enumerate(claimed.region) if c.op != "!="]
    for within in dict.fromkeys([(), tuple(usable), *((n,) for n in usable)]):
        hints: Hints = {"point": point, "within": list(within)}
        yield hints
        if barriers := _barriers(proof, claimed.space, claimed.kept(within)):
            yield {**hints, "barriers": barriers}
    if through := _usual_bounds(proof, claimed):
        bounded = claimed.space.knowing(*map(nonnegative, through))
        barriers = _barriers(proof, bounded, claimed.sides)
        yield {"point": point, "through": [*map(encode, through)], "barriers": barriers}
