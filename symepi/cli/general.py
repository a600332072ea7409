"""The commands `general` and `transform`."""

from pathlib import Path
from typing import Annotated, Any

import typer

from symepi.cli.common import (
    JsonOption,
    Language,
    LanguageOption,
    ModelArgument,
    OutOption,
    SetOption,
    TimeoutOption,
    app,
    tell,
)
from symepi.cli.models import deliver, open_model, pair
from symepi.deadline import DEFAULT_SECONDS
from symepi.derivation import Verdict
from symepi.errors import ModelError
from symepi.files import write_atomically


def _formulas(text: str) -> Any:
    return typer.Option(metavar="NAME=FORMULA", help=text)


def _pairs(option: str, items: list[str] | None) -> dict[str, str]:
    pairs = [pair(option, item, "NAME=FORMULA") for item in items or ()]
    if len(dict(pairs)) < len(pairs):
        raise ModelError(
            f"{option} gives a name twice", f"Write {option} NAME=FORMULA, once a name."
        )
    return dict(pairs)


@app.command()
def general(
    model: ModelArgument,
    substitute: Annotated[
        list[str] | None, _formulas("Give a function a formula, or fix a parameter.")
    ] = None,
    out: OutOption = None,
    lang: LanguageOption = Language.en,
    settings: SetOption = None,
    timeout: TimeoutOption = DEFAULT_SECONDS,
    as_json: JsonOption = False,
) -> None:
    """Derive what holds for every number of stages, every function and every power."""
    opened = open_model(model, settings)
    if formulas := _pairs("--substitute", substitute):
        opened = opened.substitute(**formulas)
    found = opened.general(timeout=timeout)
    deliver(found, as_json, out, lang.value)


@app.command()
def transform(
    model: ModelArgument,
    state: Annotated[list[str] | None, _formulas("A new state, in the old names.")] = None,
    time: Annotated[
        str | None, typer.Option(metavar="FORMULA", help="The new time is this times the old.")
    ] = None,
    parameter: Annotated[list[str] | None, _formulas("A new parameter, in the old ones.")] = None,
    where: Annotated[list[str] | None, _formulas("A state on an invariant set.")] = None,
    proportions: Annotated[
        bool, typer.Option("--proportions", help="Divide each state by its population.")
    ] = False,
    drop: Annotated[
        list[str] | None, typer.Option(metavar="STATE", help="The proportion to leave out.")
    ] = None,
    nondimensional: Annotated[
        bool, typer.Option("--nondimensional", help="Find the form with the fewest parameters.")
    ] = False,
    written: Annotated[
        str | None, typer.Option(metavar="MODEL", help="Check this system against the result.")
    ] = None,
    save: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Write the new system as a .epi file.")
    ] = None,
    out: OutOption = None,
    lang: LanguageOption = Language.en,
    settings: SetOption = None,
    timeout: TimeoutOption = DEFAULT_SECONDS,
    as_json: JsonOption = False,
) -> None:
    """Change variables. Exit 1 if a written system is refuted, and 3 if it stays undecided."""
    is_stated = bool(state or time or parameter or where)
    if is_stated + proportions + nondimensional != 1:
        raise ModelError(
            "transform needs one kind of change",
            "Give --proportions, or --nondimensional, "
            "or any of --state, --time, --parameter and --where.",
        )
    if (drop and not proportions) or (written and nondimensional):
        raise ModelError(
            "--drop goes with --proportions, and --written with a change that you state",
            "Leave that option out.",
        )
    opened = open_model(model, settings)
    if (
        save
        and save.exists()
        and any(Path(p).exists() and save.samefile(p) for p in (model, written or "") if p)
    ):
        raise ModelError(
            "--save would overwrite a model that is being read", "Choose another file."
        )
    other = open_model(written, None) if written else None
    if nondimensional:
        found = opened.nondimensional(timeout=timeout)
    elif proportions:
        found = opened.proportions(drop=drop or (), written=other, timeout=timeout)
    else:
        found = opened.transform(
            states=_pairs("--state", state),
            time=time or 1,
            parameters=_pairs("--parameter", parameter),
            where=_pairs("--where", where),
            written=other,
            timeout=timeout,
        )
    text = found.model.text if save else ""
    deliver(found, as_json, out, lang.value)
    if save:
        write_atomically(save, text)
        tell(f"Wrote {save}")
    if found.judgement and found.judgement.verdict is not Verdict.PROVED:
        raise typer.Exit(1 if found.differences else 3)
