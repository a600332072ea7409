"""The search for exact points at which a claim about the flow fails."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import suppress
from itertools import islice

from symepi import deadline
from symepi.algebra.conditions import Condition
from symepi.algebra.encoding import Formula, encode
from symepi.algebra.numbers import meets
from symepi.checker.context import ClaimContext
from symepi.checker.flow.invariant_set import distinct
from symepi.checker.flow.witnesses import ExampleHints
from symepi.checker.proof import Proof
from symepi.checker.signs.implications import FALSE
from symepi.errors import TimeLimitError
from symepi.model.system import Predicate
from symepi.prover.attempts import SEARCH, Witness, is_accepted
from symepi.prover.candidate_points import candidates, example
from symepi.prover.flow.failures import FAILURES
from symepi.prover.searches import Search, refutes
from symepi.prover.signs.witness import Point, shortened

Refute = Callable[[ClaimContext, Predicate, float], Witness | None]

SETBACKS = (*FAILURES, TimeLimitError)


def witness(
    context: ClaimContext,
    goal: Predicate,
    conditions: Iterable[Condition],
    effort: float,
    rule: str,
    *options: Mapping[str, object],
) -> Witness | None:
    """A point of the set, in short numbers, that the rule accepts with one of these hints."""
    Proof(context, SEARCH).admit(rule, goal)
    conditions = distinct((*context.given, *conditions))
    if FALSE in conditions:
        return None
    for point in islice(candidates(context, conditions, effort), int(4 + 20 * effort)):
        for hints in options or ({},):

            def is_good(point: Point, hints: Mapping[str, object] = hints) -> bool:
                found = Witness(point, rule, hints)
                return meets(conditions, point) and is_accepted(context, goal, found)

            if is_good(point):
                return Witness(shortened(point, is_good), rule, hints)
    return None


def accepted(
    context: ClaimContext,
    goal: Predicate,
    found: Witness | None,
    rule: str,
    hints: Mapping[str, object],
) -> Witness | None:
    """A witness against a weaker claim, if this rule makes it one against the goal."""
    found = found and Witness(found.point, rule, hints)
    return found if found and is_accepted(context, goal, found) else None


def example_in(context: ClaimContext, conditions: Sequence[Condition]) -> dict[str, Formula]:
    point = next(candidates(context, conditions, 1), {})
    return {x.name: encode(value) for x, value in point.items()}


def endemic_example(context: ClaimContext, goal: Predicate, effort: float) -> ExampleHints | None:
    point = example(context, goal, effort)
    return {"example": {x.name: encode(value) for x, value in point.items()}} if point else None


def against_attraction(
    *names: str, order: int, least_effort: float = 0, share: float = 0.5
) -> Callable[[Refute], Search]:
    """A search against the global stability of these equilibria, in a `share` of the time left.

    A proof costs less than most of these, so the first look leaves them for later.
    """

    def declare(find: Refute) -> Search:
        def search(context: ClaimContext, goal: Predicate, effort: float) -> Witness | None:
            if str(goal.arguments[0]) in names:
                with suppress(*SETBACKS), deadline.within(share * deadline.remaining()):
                    return find(context, goal, effort if effort >= 1 else 0)
            deadline.check()
            return None

        return refutes("globally_stable", order=order, least_effort=least_effort)(search)

    return declare
