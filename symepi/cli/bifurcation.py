"""The commands `bifurcate` and `portrait`."""

from typing import Annotated

import typer

from symepi.api.bifurcation import DIAGRAM_SECONDS
from symepi.cli.common import (
    FigureOption,
    JsonOption,
    Language,
    LanguageOption,
    ModelArgument,
    OutOption,
    SetOption,
    TimeoutOption,
    app,
    progress,
)
from symepi.cli.models import deliver, open_model
from symepi.deadline import DEFAULT_SECONDS
from symepi.errors import ModelError


def _ranges(option: str, items: list[str] | None) -> dict[str, tuple[str, str]]:
    found = {}
    for item in items or ():
        name, _, ends = (part.strip() for part in item.partition("="))
        low, colon, high = ends.partition(":")
        if not (name and low and colon and high):
            raise ModelError(f"cannot read {option} {item}", f"Write {option} NAME=LOW:HIGH.")
        if name in found:
            raise ModelError(f"{option} names {name} twice", "Give each name one range.")
        found[name] = low, high
    return found


@app.command()
def bifurcate(
    model: ModelArgument,
    vary: Annotated[
        list[str] | None,
        typer.Option(metavar="NAME=LOW:HIGH", help="A parameter and its range; give one or two."),
    ] = None,
    settings: SetOption = None,
    cycles: Annotated[bool, typer.Option(help="Follow limit cycles and homoclinic loops.")] = True,
    formulas: Annotated[
        bool, typer.Option("--formulas", help="Derive the conditions as formulas too.")
    ] = False,
    figure: FigureOption = None,
    state: Annotated[
        str | None, typer.Option(metavar="NAME", help="The state that --figure shows.")
    ] = None,
    against: Annotated[
        str | None, typer.Option(metavar="R0", help="Draw --figure against R0.")
    ] = None,
    out: OutOption = None,
    lang: LanguageOption = Language.en,
    as_json: JsonOption = False,
    timeout: TimeoutOption = DIAGRAM_SECONDS,
) -> None:
    """Find the branches of equilibria and cycles, and their bifurcations."""
    ranges, opened = _ranges("--vary", vary), open_model(model, settings)
    with progress() as show:
        show("Following the branches")
        result = opened.bifurcation_diagram(ranges, cycles=cycles, timeout=timeout)
        if formulas:
            show("Deriving the conditions")
            result = result._with(opened.bifurcation_conditions(*ranges, timeout=timeout))
    drawn = result.plot(state, against=against, lang=lang) if figure or state or against else None
    deliver(result, as_json, out, lang, figure, drawn)


@app.command()
def portrait(
    model: ModelArgument,
    window: Annotated[
        list[str] | None, typer.Option(metavar="STATE=LOW:HIGH", help="The range of an axis.")
    ] = None,
    settings: SetOption = None,
    figure: FigureOption = None,
    out: OutOption = None,
    lang: LanguageOption = Language.en,
    as_json: JsonOption = False,
    timeout: TimeoutOption = DEFAULT_SECONDS,
) -> None:
    """Classify the equilibria and cycles of a planar model, and draw its phase portrait."""
    edges = _ranges("--window", window)
    result = open_model(model, settings).phase_portrait(edges, timeout=timeout)
    deliver(result, as_json, out, lang, figure)
