"""The command `convert`."""

import sys
from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from symepi.cli.common import ModelArgument, SetOption, app, tell
from symepi.cli.models import open_model


class Format(StrEnum):
    epi = "epi"
    sbml = "sbml"
    latex = "latex"


@app.command()
def convert(
    name: ModelArgument,
    output: Annotated[
        Path | None,
        typer.Argument(help="A .epi, .xml, .sbml or .tex file. By default, standard output."),
    ] = None,
    to: Annotated[Format | None, typer.Option(help="The format, where no suffix tells it.")] = None,
    equation: Annotated[
        str | None,
        typer.Option(metavar="LABEL", help="The number or label of a system in a LaTeX document."),
    ] = None,
    settings: SetOption = None,
) -> None:
    """Convert a model between .epi, SBML and LaTeX."""
    model = open_model(name, settings, equation=equation, echo=output is not None)
    if output is None:
        # A file is UTF-8 whatever the console is, and SBML declares as much.
        sys.stdout.buffer.write(model.to_text(to or "epi").encode())
    else:
        tell(f"Wrote {model.save(output, format=to)}")
