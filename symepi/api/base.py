"""What every group of `Model` methods shares."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Any, TypeVar

from sympy import Symbol

from symepi import worker
from symepi.api.ill_formed import Failure
from symepi.errors import ModelError, NotApplicableError
from symepi.model.system import System
from symepi.worker import require_time

Found = TypeVar("Found")


def in_words(system: System, function: Callable[..., Found], *arguments: Any) -> Found:
    """For the worker: `function(system, *arguments)`, with each proof in its result worded."""
    from symepi.report.narration import worded

    return worded(function(system, *arguments))


@dataclass(frozen=True)
class ModelBase:
    _system: System
    # The user's own SymPy symbols, where they differ from the plain ones of the system.
    _symbols: dict[Symbol, Symbol] = field(default_factory=dict, compare=False, repr=False)
    # The file's claims that could not be read, where the rest was read without them.
    _unreadable: tuple[Failure, ...] = field(default=(), compare=False, repr=False)

    def _run(self, function: Callable[..., Found], *arguments: Any, timeout: float) -> Found:
        """`function(system, *arguments)` under a hard time limit."""
        require_time(timeout)
        with self._explained():
            return worker.run(function, self._system, *arguments, seconds=timeout)

    @contextmanager
    def _explained(self) -> Iterator[None]:
        """Give errors their wording and the name of the file."""
        try:
            yield
        except ModelError as error:
            raise error.at(self._system.source) from None
        except NotApplicableError as error:
            from symepi.report.wording import plain_text

            raise NotApplicableError(error.note, plain_text(error.note, self._system)) from None
