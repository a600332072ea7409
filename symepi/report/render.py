"""One set of blocks, in each output. `blocks` is a block or any nesting of lists of them.

Each writer is imported on first use, so that printing a sentence loads no LaTeX.
"""

import io
from typing import Any

from symepi.model.system import System
from symepi.report.document import Document
from symepi.report.wording import Wording


def latex_document(document: Document, lang: str = "en") -> str:
    from symepi.report.tex.writer import Writer

    return Writer(document.system, lang).document(document)


def latex_fragment(blocks: Any, system: System | None = None, lang: str = "en") -> str:
    from symepi.report.tex.writer import Writer

    return Writer(system, lang).fragment(blocks)


def markdown(blocks: Any, system: System | None = None, lang: str = "en") -> str:
    from symepi.report.notebook import MarkdownWording, NotebookWriter

    return "\n\n".join(NotebookWriter(MarkdownWording(system, lang)).pieces(blocks))


def terminal(blocks: Any, system: System | None = None, lang: str = "en") -> Any:
    """Something for a Rich console to print."""
    from rich.console import Group

    from symepi.report.console import ConsoleWriter

    return Group(*ConsoleWriter(Wording(system, lang)).pieces(blocks))


def plain(blocks: Any, system: System | None = None, lang: str = "en", width: int = 100) -> str:
    from rich.console import Console

    buffer = io.StringIO()
    console = Console(
        file=buffer, width=width, color_system=None, force_jupyter=False, legacy_windows=False
    )
    console.print(terminal(blocks, system, lang))
    return "\n".join(line.rstrip() for line in buffer.getvalue().splitlines())
