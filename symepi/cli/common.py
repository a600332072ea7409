"""The Typer application, and the options and output that its commands share."""

import json
import math
import sys
import textwrap
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from enum import StrEnum
from pathlib import Path
from typing import Annotated, Any

import typer
from rich.console import Console
from rich.text import Text

from symepi.api.ill_formed import error_of
from symepi.api.model import Model, load, load_despite_claims
from symepi.api.result import Result
from symepi.errors import ModelError
from symepi.report import render
from symepi.report.publish import Published

JSON_FORMAT = 1

app = typer.Typer(
    help="Symbolic analysis of epidemic ODE models.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
)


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


def open_model(
    name: str,
    settings: list[str] | None,
    *,
    equation: str | None = None,
    echo: bool = True,
    warn: bool = True,
    despite_claims: bool = False,
) -> Model:
    """The model. `warn` tells its warnings, and `echo` how LaTeX was understood."""
    values = {}
    for setting in settings or ():
        key, equals, value = setting.partition("=")
        if not (equals and key.strip() and value.strip()):
            raise ModelError(f"cannot read --set {setting}", "Write --set NAME=VALUE.")
        values[key.strip()] = value.strip()
    if despite_claims:
        model = load_despite_claims(name, values)
    else:
        model = load(name, values=values, equation=equation)
    if echo and model.format == "latex":
        tell(f"{name} is read as:\n{textwrap.indent(model.text, '    ')}")
    for warning in model.warnings if warn else ():
        tell(f"warning: {warning}")
    return model


def tell_unreadable(model: Model) -> None:
    for failure in model._unreadable:
        tell(f"warning: a claim is left out. {error_of(failure.judgement)}")


def _finite(data: Any) -> Any:
    if isinstance(data, float) and not math.isfinite(data):
        return None
    if isinstance(data, Mapping):
        return {key: _finite(value) for key, value in data.items()}
    return [_finite(item) for item in data] if isinstance(data, list | tuple) else data


def print_json(data: Mapping[str, Any]) -> None:
    """One object with the format version. JSON has no NaN or infinity, so they become null."""
    print(json.dumps({"format": JSON_FORMAT, **_finite(data)}, indent=2))


def tell(message: str) -> None:
    """A message on standard error, which leaves standard output to the result."""
    print(message, file=sys.stderr)


def print_result(result: Result, lang: str) -> None:
    Console().print(render.terminal(list(result._blocks()), result._system, lang))


def tell_written(published: Published, *others: Path) -> None:
    """Where a report is, and how to get its PDF if there is none."""
    tell(f"Wrote {' and '.join(map(str, [published.pdf or published.tex, *others]))}")
    if published.advice:
        tell(published.advice)


@contextmanager
def progress() -> Iterator[Callable[[str], None]]:
    """A function that shows what is being worked on, when standard error is a terminal."""
    console = Console(stderr=True)
    if not console.is_terminal:
        yield lambda _: None
        return
    with console.status("") as status:
        yield lambda message: status.update(Text(message))
