"""The errors that symepi raises on purpose. Anything else is a bug."""

import difflib
import os
from collections.abc import Collection

from symepi.derivation import Note


class SymepiError(Exception):
    """Base class of symepi's own errors."""


class ModelError(SymepiError, ValueError):
    """Bad input: says where, why, and what to change."""

    def __init__(
        self, cause: str, remedy: str = "", source: str | None = None, line: int | None = None
    ) -> None:
        super().__init__(cause, remedy, source, line)
        self.cause, self.remedy, self.source, self.line = cause, remedy, source, line

    def at(self, source: str | None, line: int | None = None) -> "ModelError":
        """The same error, with its place filled in where it was unknown."""
        return ModelError(self.cause, self.remedy, self.source or source, self.line or line)

    def __str__(self) -> str:
        place = ", ".join(filter(None, [self.source, f"line {self.line}" if self.line else None]))
        text = f"{place}: {self.cause}" if place else self.cause
        return f"{text}. {self.remedy}" if self.remedy else text


class NotApplicableError(SymepiError, ValueError):
    """The model is valid but lacks the thing asked for, such as an R0.

    `note` holds the reason in a form that reports can translate. The public API fills in
    `message`, since the wording lives in the report package.
    """

    def __init__(self, note: Note, message: str = "") -> None:
        super().__init__(note, message)
        self.note, self.message = note, message

    def __str__(self) -> str:
        return self.message or self.note.key


class TimeLimitError(SymepiError, TimeoutError):
    """The time limit ran out."""


class TooLargeError(SymepiError, ArithmeticError):
    """An exact computation would not fit in time or memory, so it was not started."""


class MissingExtraError(SymepiError, ImportError):
    """An optional dependency is not installed."""

    def __init__(self, extra: str, purpose: str) -> None:
        super().__init__(extra, purpose)
        self.extra, self.purpose = extra, purpose

    def __str__(self) -> str:
        return f'{self.purpose} needs an extra. Install it with: pip install "symepi[{self.extra}]"'


def own_fault(error: Exception) -> str:
    """A bug, in words for its report. With SYMEPI_DEBUG set, as in the tests, it is raised."""
    if os.environ.get("SYMEPI_DEBUG"):
        raise error
    return f"{type(error).__name__}: {error}"[:200]


def suggestion(name: str, names: Collection[str], heading: str) -> str:
    if close := difflib.get_close_matches(name, names, 1):
        return f"Did you mean {close[0]}?"
    return f"{heading}: {', '.join(list(names)[:30])}{', ...' * (len(names) > 30)}."
