"""The search for exact points at which a claim about the flow fails."""

from collections.abc import Callable, Iterable
from contextlib import suppress
from itertools import islice
from typing import Any

from symepi import deadline
from symepi.algebra.conditions import Condition
from symepi.algebra.encoding import encode
from symepi.checker.context import ClaimContext
from symepi.checker.flow.invariant_set import InvariantSet, distinct
from symepi.checker.flow.regularity import defined
from symepi.checker.flow.witnesses import start_conditions
from symepi.checker.points import meets
from symepi.checker.proof import Proof
from symepi.checker.rejection import Rejected
from symepi.checker.signs.implications import FALSE
from symepi.errors import NotApplicableError, TimeLimitError, TooLargeError
from symepi.model.system import Predicate
from symepi.prover.attempts import SEARCH, Witness, is_accepted
from symepi.prover.candidate_points import candidates, example
from symepi.prover.searches import Search, refutes
from symepi.prover.signs.witness import Point, shortened

Refute = Callable[[ClaimContext, Predicate, float], Witness | None]

SETBACKS = (Rejected, NotApplicableError, ZeroDivisionError, TimeLimitError, TooLargeError)


def witness(
    context: ClaimContext,
    goal: Predicate,
    conditions: Iterable[Condition],
    effort: float,
    rule: str,
    *options: dict[str, Any],
) -> Witness | None:
    """A point of the set, in short numbers, that the rule accepts with one of these hints."""
    Proof(context, SEARCH).admit(rule, goal)
    conditions = distinct((*context.given, *conditions))
    if FALSE in conditions:
        return None
    for point in islice(candidates(context, conditions, effort), int(4 + 20 * effort)):
        for hints in options or ({},):

            def is_good(point: Point, hints: dict[str, Any] = hints) -> bool:
                found = Witness(point, rule, hints)
                return meets(conditions, point) and is_accepted(context, goal, found)

            if is_good(point):
                return Witness(shortened(point, is_good), rule, hints)
    return None


def starts(context: ClaimContext, goal: Predicate) -> tuple[Condition, ...]:
    own = start_conditions(context, str(goal.arguments[0]))
    return (*own, *defined(context, InvariantSet.feasible(context)))


def accepted(
    context: ClaimContext, goal: Predicate, found: Witness | None, rule: str, **hints: Any
) -> Witness | None:
    """A witness against a weaker claim, if this rule makes it one against the goal."""
    found = found and Witness(found.point, rule, hints)
    return found if found and is_accepted(context, goal, found) else None


def endemic_example(context: ClaimContext, goal: Predicate, effort: float) -> dict[str, Any]:
    return {x.name: encode(v) for x, v in (example(context, goal, effort) or {}).items()}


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
