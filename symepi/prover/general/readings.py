"""The ways to read a reduced claim, and the ways in which a search on one fails."""

from collections.abc import Iterator
from contextlib import contextmanager

from symepi.checker.general.contexts import Reduced
from symepi.checker.general.metzler_blocks import ReadingHints
from symepi.checker.general.reading import UNREADABLE
from symepi.checker.general.statements import words
from symepi.checker.rejection import Rejected
from symepi.errors import TooLargeError
from symepi.model.general.incidence import line_of
from symepi.model.system import Assertion

FAILURES = (Rejected, TooLargeError, *UNREADABLE)


@contextmanager
def rejecting() -> Iterator[None]:
    """What a search cannot read is a rejection, as it is within a rule."""
    try:
        yield
    except UNREADABLE as error:
        raise Rejected("the rules for general models cannot read this claim") from error


def readings(context: Reduced, goal: Assertion) -> Iterator[ReadingHints]:
    """The cheapest first: few proofs need the formula for R0, or an endemic state's equation."""
    named, line = words(*context.typed.hypothesis, goal), line_of(context.general)
    if "R0" in named and not line:
        yield {"opaque": True}
    yield {}
    if line and named & {"endemic", "lower", "upper"}:
        yield {"balance": True}
