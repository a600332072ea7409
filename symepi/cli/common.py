"""The Typer application, and the options and output that its commands share."""

import json
import sys
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from enum import StrEnum
from pathlib import Path
from typing import Annotated, Any

import typer
from rich.console import Console
from rich.text import Text

from symepi import __version__
from symepi.api.json_data import as_json

JSON_FORMAT = 1

app = typer.Typer(
    help="Symbolic analysis of epidemic ODE models.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
)


def _show_version(is_asked: bool) -> None:
    if is_asked:
        print(f"symepi {__version__}")
        raise typer.Exit


@app.callback()
def options(
    version: Annotated[
        bool,
        typer.Option("--version", callback=_show_version, is_eager=True, help="Print the version."),
    ] = False,
) -> None:
    """Symbolic analysis of epidemic ODE models."""


class Language(StrEnum):
    en = "en"
    pt = "pt"


ModelArgument = Annotated[
    str, typer.Argument(metavar="MODEL", help="A model file, or a name from 'symepi catalog'.")
]
SetOption = Annotated[
    list[str] | None,
    typer.Option("--set", metavar="NAME=VALUE", help="Replace a value, a fix or an index bound."),
]
JsonOption = Annotated[bool, typer.Option("--json", help="Print one JSON object and nothing else.")]
TimeoutOption = Annotated[float, typer.Option(metavar="SECONDS", help="The time limit.")]
OutOption = Annotated[Path | None, typer.Option(metavar="DIR", help="Write the report here.")]
LanguageOption = Annotated[Language, typer.Option(help="The language of the report.")]
FigureOption = Annotated[
    Path | None, typer.Option(metavar="FILE", help="Save the figure as .pdf, .png or .svg.")
]


def print_json(data: Mapping[str, Any]) -> None:
    """One object with the format version."""
    print(json.dumps({"format": JSON_FORMAT, **as_json(data)}, indent=2))


def tell(message: str) -> None:
    """A message on standard error, which leaves standard output to the result."""
    print(message, file=sys.stderr)


@contextmanager
def progress() -> Iterator[Callable[[str], None]]:
    """A function that shows what is being worked on, when standard error is a terminal."""
    console = Console(stderr=True)
    if not console.is_terminal:
        yield lambda _: None
        return
    with console.status("") as status:
        yield lambda message: status.update(Text(message))
