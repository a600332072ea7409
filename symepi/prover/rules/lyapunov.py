"""The sums that show the signs of a given function and of its derivative."""

from collections.abc import Iterator

from symepi.algebra.rational import ONE, RationalFunction
from symepi.checker.context import ClaimContext
from symepi.checker.flow.candidates import candidate
from symepi.checker.flow.descent import Descent
from symepi.checker.flow.invariant_set import InvariantSet
from symepi.checker.proof import Proof
from symepi.checker.rules.lyapunov import Hints, above_rest
from symepi.model.system import Predicate
from symepi.prover.attempts import SEARCH
from symepi.prover.flow.candidates import descents
from symepi.prover.flow.descent import as_squares, by_infected, descent_hint, unproved_signs
from symepi.prover.flow.failures import quietly
from symepi.prover.flow.frames import Frame
from symepi.prover.searches import proves


def _heights(
    context: ClaimContext, space: InvariantSet, rest: RationalFunction
) -> Iterator[Descent]:
    point = {x: space.at_equilibrium(x) for x in space.field}
    frame = Frame(context.parts, {x: {} for x in space.field}, (), point)
    squares = as_squares(frame, rest)
    if rest.is_zero or not squares.products:
        yield Descent() if rest.is_zero else squares
        return
    if space.anchor == "dfe":
        yield by_infected(frame, rest)
    yield squares
    yield Descent(products=[(ONE, rest)])


@proves("lyapunov", "strict_lyapunov")
@quietly
def search(context: ClaimContext, goal: Predicate) -> Iterator[Hints]:
    written, name = goal.arguments
    given, proof = candidate(context, written, str(name)), Proof(context, SEARCH)
    rest = above_rest(given.space, given.function)[1]
    heights = list(_heights(context, given.space, rest))
    signed = (d for d in heights if next(unproved_signs(proof, given.space, d), None) is None)
    height = next(signed, heights[-1])
    for descent in descents(context, given.space, written):
        yield {"height": descent_hint(height), "descent": descent_hint(descent)}
