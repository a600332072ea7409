"""Opening a model, and printing what is found of it."""

import textwrap
from pathlib import Path
from typing import Any

from rich.console import Console

from symepi.api.ill_formed import error_of
from symepi.api.model import Model, load, load_despite_claims
from symepi.api.result import Result
from symepi.cli.common import print_json, tell
from symepi.errors import ModelError
from symepi.report import render
from symepi.report.publish import Published


def pair(option: str, item: str, form: str) -> tuple[str, str]:
    name, _, value = map(str.strip, item.partition("="))
    if not (name and value):
        raise ModelError(f"cannot read {option} {item}", f"Write {option} {form}.")
    return name, value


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
    values = dict(pair("--set", setting, "NAME=VALUE") for setting in settings or ())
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


def deliver(
    result: Any,
    as_json: bool,
    out: Path | None,
    lang: str,
    figure: Path | None = None,
    drawn: Any = None,
) -> None:
    """Print first, so that a file that cannot be written does not cost the result."""
    if as_json:
        print_json(result._json())
    else:
        print_result(result, lang)
    if figure:
        from symepi.report.figures import save_figure

        tell(f"Wrote {save_figure(drawn or result.plot(lang=lang), figure)}")
    if out:
        tell_written(result.report(out, lang=lang))
