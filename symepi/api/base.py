"""What every group of `Model` methods shares."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any, TypeVar

from symepi import worker
from symepi.errors import ModelError, NotApplicableError
from symepi.model.system import System

Result = TypeVar("Result")


@dataclass(frozen=True)
class ModelBase:
    _system: System

    def _run(self, function: Callable[..., Result], *arguments: Any, timeout: float) -> Result:
        """`function(system, *arguments)` under a hard time limit."""
        if not timeout > 0:
            raise ModelError(f"the time limit is {timeout}", "Give a positive number of seconds.")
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
