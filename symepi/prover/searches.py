"""What a search is, and how one is found: `rules/NAME.py` seeks the hints of the rule NAME.

A search is a function under `proves`, `refutes` or `suggests`, which say for which goals it is:
a word of the claim language, `count`, or `comparison`. With no goal named, it is for all.
A search is `on` one kind of context, which is that of ordinary models unless it names another.
"""

import importlib
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import cache, partial
from typing import Any

from symepi.checker import rulebook
from symepi.checker.context import ClaimContext
from symepi.checker.rejection import Rejected, WrongStructure
from symepi.checker.vocabulary import comparisons_of, counted
from symepi.derivation import Note
from symepi.model.system import Assertion, Predicate
from symepi.prover.attempts import Candidate, Witness
from symepi.prover.log import logged

# A proof by one rule comes first, then one by cases, then one through a stronger theorem.
DIRECT, BY_CASES, INDIRECT = 0, 10, 20


@dataclass(frozen=True)
class Search:
    """Those of one kind run by their `order`, if the effort that is asked for is enough."""

    kind: str
    goals: tuple[str, ...]
    find: Callable[..., Any]
    order: int = DIRECT
    least_effort: float = 0
    on: type[ClaimContext] = ClaimContext
    rule: str = ""


def _declare(kind: str, *goals: str, **options: Any) -> Callable[[Callable[..., Any]], Search]:
    return lambda find: Search(kind, goals, find, **options)


# (context, goal) yields hints, the most promising first.
proves = partial(_declare, "proof")
# (context, goal, effort) returns a Witness or None, and at effort 0 must be quick.
refutes = partial(_declare, "witness")
# (context, goal) yields notes of numerical evidence on a goal that was left undecided.
suggests = partial(_declare, "evidence")
# (context) yields hints that may refute all of a general claim, and notes on what it has tried.
refutes_whole = partial(_declare, "whole claim")


@cache
def _every() -> list[Search]:
    modules = {n: importlib.import_module(f"symepi.prover.rules.{n}") for n in rulebook.names()}
    found = (
        replace(search, rule=name)
        for name, module in modules.items()
        for search in vars(module).values()
        if isinstance(search, Search)
    )
    return sorted(found, key=lambda search: search.order)


def _suited(kind: str, context: ClaimContext, goal: Assertion, effort: float) -> Iterator[Search]:
    if isinstance(goal, Predicate) and not comparisons_of(goal):
        word = goal.name
    else:
        word = "count" if counted(goal) else "comparison"
    for search in _every():
        is_for = search.kind == kind and search.on is type(context)
        if is_for and word in (search.goals or [word]) and effort >= search.least_effort:
            yield search


def _drawn(search: Search, *arguments: Any) -> Iterator[Candidate]:
    found: Iterator[Any] | None = None
    while True:
        with logged(f"search for hints to {search.rule}") as entry:
            hints = next(found := found or iter(search.find(*arguments)), None)
            entry.outcome = "no more" if hints is None else "found"
        if hints is None:
            return
        yield search.rule, hints


def offers(
    context: ClaimContext, goal: Assertion, effort: float = 1, before: float = float("inf")
) -> Iterator[Candidate]:
    """Rules that may prove the goal, with hints, from the searches `before` some order."""
    for search in (s for s in _suited("proof", context, goal, effort) if s.order < before):
        yield from _drawn(search, context, goal)


def refutation(context: ClaimContext, goal: Assertion, effort: float) -> Witness | None:
    """The first witness that a search finds. The checker has yet to judge it."""
    for search in _suited("witness", context, goal, effort):
        found = None
        try:
            with logged(f"search for a witness by {search.rule}, at effort {effort:g}") as entry:
                found = search.find(context, goal, effort)
                entry.outcome = "found" if found else "none found"
        except WrongStructure:
            raise
        except Rejected:
            continue
        if found:
            return found
    return None


def whole_refutations(context: ClaimContext) -> Iterator[tuple[str, Any]]:
    for search in (s for s in _every() if s.kind == "whole claim"):
        yield from _drawn(search, context)


def evidence(context: ClaimContext, goal: Assertion) -> list[Note]:
    return [
        note
        for search in _suited("evidence", context, goal, 0)
        for note in search.find(context, goal)
    ]
