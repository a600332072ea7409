"""A time limit that long loops consult, so that they can stop and say how far they got.

A FLINT or SymPy call cannot be interrupted this way: `symepi.worker` gives the hard limit.
"""

import math
import time
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from symepi.errors import TimeLimitError

DEFAULT_SECONDS = 60.0

_end: ContextVar[float] = ContextVar("end", default=math.inf)


@contextmanager
def within(seconds: float) -> Iterator[None]:
    """Allow the block `seconds`, or what an enclosing block has left if that is less."""
    token = _end.set(min(_end.get(), time.monotonic() + seconds))
    try:
        yield
    finally:
        _end.reset(token)


@contextmanager
def lifted() -> Iterator[None]:
    token = _end.set(math.inf)
    try:
        yield
    finally:
        _end.reset(token)


def remaining() -> float:
    return _end.get() - time.monotonic()


def check() -> None:
    if remaining() <= 0:
        raise TimeLimitError("the time limit ran out")
