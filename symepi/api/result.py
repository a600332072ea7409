"""What every result can do: print itself, typeset itself, and become a report."""

import os
from collections.abc import Iterable
from dataclasses import dataclass, field
from types import ModuleType
from typing import TYPE_CHECKING, Any, ClassVar

from symepi.derivation import Note
from symepi.model.system import System

if TYPE_CHECKING:
    from symepi.report.document import Block
    from symepi.report.publish import Published


def _render() -> ModuleType:
    """The report is loaded only when a result is shown."""
    from symepi.report import render

    return render


def sentences(notes: Iterable[Note], system: System | None = None) -> tuple[str, ...]:
    from symepi.report.wording import plain_text

    return tuple(plain_text(note, system) for note in notes)


@dataclass(frozen=True, repr=False)
class Result:
    """A subclass holds the data, and gives its derivation in `_blocks`."""

    # The key of the phrase that heads the report of a model with no title.
    _untitled: ClassVar[str] = ""
    _system: System | None = field(default=None, kw_only=True, repr=False, compare=False)

    def _blocks(self) -> "Iterable[Block]":
        raise NotImplementedError

    def _title(self) -> Any:
        title = self._system.title if self._system else ""
        return title or (self._untitled and Note(self._untitled))

    def latex(self, *, lang: str = "en") -> str:
        """A fragment to paste into a document, in English ("en") or Portuguese ("pt")."""
        return _render().latex_fragment(list(self._blocks()), self._system, lang)

    def text(self, *, lang: str = "en") -> str:
        """The same as plain text, with formulas in the model language."""
        return _render().plain(list(self._blocks()), self._system, lang)

    def report(self, folder: str | os.PathLike[str], *, lang: str = "en") -> "Published":
        """Write report.tex and its figures into `folder`, and report.pdf if TeX is installed."""
        from symepi.report.document import Document
        from symepi.report.publish import publish

        return publish(Document(self._title(), self._blocks(), self._system), folder, lang)

    def __str__(self) -> str:
        return self.text()

    def __repr__(self) -> str:
        return self.text()

    def _repr_markdown_(self) -> str:
        return _render().markdown(list(self._blocks()), self._system)

    def _repr_latex_(self) -> str:
        """For a notebook exported to PDF; on screen, Jupyter prefers the Markdown."""
        return _render().latex_fragment(list(self._blocks()), self._system)
