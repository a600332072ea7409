"""Work that may be given up for another method, with the reason logged."""

import math
from collections.abc import Iterator
from contextlib import contextmanager
from logging import Logger

from symepi import deadline
from symepi.errors import TimeLimitError, TooLargeError

TOO_COSTLY = (TimeLimitError, TooLargeError)


@contextmanager
def attempt(
    logger: Logger, what: str, *errors: type[Exception], seconds: float = math.inf
) -> Iterator[None]:
    """Like `contextlib.suppress`, with a time limit. The errors are `TOO_COSTLY` by default."""
    logger.debug("trying %s", what)
    caught = errors or TOO_COSTLY
    try:
        with deadline.within(seconds):
            yield
    except caught as error:
        logger.info("gave up %s: %s", what, str(error) or type(error).__name__)
