"""The premises and the coordinates in which to try a comparison."""

from collections.abc import Iterator

from symepi.algebra.conditions import Condition
from symepi.algebra.numbers import holds_at
from symepi.checker.context import ClaimContext
from symepi.checker.local.premises import narrowed
from symepi.checker.rules.comparison import Hints
from symepi.checker.scope import claim_scope
from symepi.checker.vocabulary import comparisons_of
from symepi.derivation import Note
from symepi.model.coordinates import EQUILIBRIA, owners
from symepi.model.system import Assertion
from symepi.prover.candidate_points import counterexample
from symepi.prover.premises import simpler_premises
from symepi.prover.searches import proves, suggests
from symepi.prover.signs.witness import sample_points

_SAMPLES = 40
_LONG = 300


@proves("comparison")
def search(context: ClaimContext, goal: Assertion) -> Iterator[Hints]:
    parts = comparisons_of(goal)
    options: list[Hints] = [{**hints} for hints in simpler_premises(context, goal)]
    longest = max((context.condition(part).f for part in parts), key=len)
    named = owners(longest.free_symbols).intersection(EQUILIBRIA)
    if len(longest) > _LONG and len(named) == 1:
        charted: list[Hints] = [{**hints, "charted": min(named)} for hints in options]
        options = charted + options[-1:]
    elif not named and any(part.op != "==" for part in parts):
        options = options[-1:]
    for hints in options:
        yield {"narrow": True, **hints}
    scope = claim_scope(context, goal)
    if narrowed(context, scope, [longest]) != scope:
        yield {}


@suggests("comparison")
def samples(context: ClaimContext, goal: Assertion) -> Iterator[Note]:
    scope, parts = claim_scope(context, goal), comparisons_of(goal)
    for guard in (c for part in parts for c in context.guards(part)):
        if (point := counterexample(context, goal, [guard.negated()], 0)) is not None:
            yield Note("claims.undefined_at", point=point)
            return
    conditions: list[Condition] = [context.condition(part) for part in parts]
    samples = list(sample_points(scope, _SAMPLES))
    if samples and all(holds_at(c, point) for point in samples for c in conditions):
        yield Note("claims.sampled", count=len(samples))
