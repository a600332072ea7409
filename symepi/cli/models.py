"""Opening a model, and printing what is found of it."""

import textwrap
from pathlib import Path

from rich.console import Console

from symepi.api.ill_formed import error_of
from symepi.api.model import Model, load, load_despite_claims
from symepi.api.result import Result
from symepi.cli.common import tell
from symepi.errors import ModelError
from symepi.report import render
from symepi.report.publish import Published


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


def print_result(result: Result, lang: str) -> None:
    Console().print(render.terminal(list(result._blocks()), result._system, lang))


def tell_written(published: Published, *others: Path) -> None:
    """Where a report is, and how to get its PDF if there is none."""
    tell(f"Wrote {' and '.join(map(str, [published.pdf or published.tex, *others]))}")
    if published.advice:
        tell(published.advice)
