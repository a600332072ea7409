"""Each attempt in the log, with its time and what came of it."""

import logging
import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass

from symepi.checker.rejection import Rejected
from symepi.errors import NotApplicableError, SymepiError

logger = logging.getLogger("symepi.prover")


@dataclass
class Entry:
    outcome: str = "accepted"


def reason(error: Exception) -> str:
    return "the model lacks what it needs" if isinstance(error, NotApplicableError) else str(error)


@contextmanager
def logged(what: str) -> Iterator[Entry]:
    """A block that ends otherwise than by an error may set the `outcome` itself."""
    entry, began = Entry(), time.monotonic()
    try:
        yield entry
    except (Rejected, SymepiError, ZeroDivisionError) as error:
        entry.outcome = reason(error)
        raise
    except BaseException as error:
        entry.outcome = f"stopped by {type(error).__name__}"
        raise
    finally:
        logger.info("%6.2f s  %s: %s", time.monotonic() - began, what, entry.outcome)
