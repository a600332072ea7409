"""What ends one attempt of a search about the flow, and is no bug."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import wraps
from typing import TypeAlias, TypeVar

from symepi.checker.context import ClaimContext
from symepi.checker.rejection import Rejected
from symepi.errors import NotApplicableError, TooLargeError
from symepi.model.system import Predicate

FAILURES = (Rejected, NotApplicableError, TooLargeError, ZeroDivisionError)

Hints = TypeVar("Hints")
Prove: TypeAlias = Callable[[ClaimContext, Predicate], Iterator[Hints]]


def quietly(prove: Prove[Hints]) -> Prove[Hints]:
    """A search that the checker's steps turn down has no more to offer."""

    @wraps(prove)
    def offered(context: ClaimContext, goal: Predicate) -> Iterator[Hints]:
        with suppress(*FAILURES):
            yield from prove(context, goal)

    return offered
