"""What ends one attempt of a search about the flow, and is no bug."""

from collections.abc import Callable, Iterator
from functools import wraps
from typing import TypeAlias, TypeVar

from symepi.checker.context import ClaimContext
from symepi.checker.rejection import Rejected
from symepi.errors import NotApplicableError, TooLargeError
from symepi.model.system import Predicate
from symepi.prover.log import logger, reason

FAILURES = (Rejected, NotApplicableError, TooLargeError, ZeroDivisionError)

Hints = TypeVar("Hints")
Prove: TypeAlias = Callable[[ClaimContext, Predicate], Iterator[Hints]]


def quietly(prove: Prove[Hints]) -> Prove[Hints]:
    """A search that the checker's steps turn down has no more to offer."""

    @wraps(prove)
    def offered(context: ClaimContext, goal: Predicate) -> Iterator[Hints]:
        try:
            yield from prove(context, goal)
        except FAILURES as error:
            logger.info("          the search gives up: %s", reason(error))

    return offered
