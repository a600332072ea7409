"""The commands `simulate`, `uncertainty` and `fuzzy`."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer
from rich.console import Console

from symepi.api.simulation import ENSEMBLE_SECONDS, POINTS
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
    print_json,
    tell,
)
from symepi.cli.models import open_model, print_result, tell_written
from symepi.cli.parallel import SchedulerOption, WorkersOption, open_executor
from symepi.deadline import DEFAULT_SECONDS
from symepi.errors import ModelError
from symepi.files import write_atomically

if TYPE_CHECKING:
    from symepi.api.studies import FuzzySolution, Simulation, Uncertainty


class Method(StrEnum):
    latin = "latin"
    random = "random"


UntilOption = Annotated[float, typer.Option(metavar="T", help="The last time; the first is 0.")]
PointsOption = Annotated[int, typer.Option(metavar="N", help="The number of times, from 0 to T.")]
ScenarioOption = Annotated[str | None, typer.Option(metavar="NAME", help="Run this scenario.")]
ColumnsOption = Annotated[
    str | None,
    typer.Option(metavar="A,B", help="States, outputs, definitions or parameters; also R0 and Rt."),
]


def _names(columns: str | None) -> list[str] | None:
    return [name.strip() for name in columns.split(",") if name.strip()] if columns else None


def _pairs(matches: list[str]) -> dict[str, str]:
    pairs = {}
    for item in matches:
        heading, _, name = item.rpartition("=")
        if not (heading.strip() and name.strip()):
            raise ModelError(f"cannot read --match {item}", 'Write --match "HEADING=NAME".')
        pairs[heading.strip()] = name.strip()
    return pairs


@contextmanager
def _progress_bar() -> Iterator[Callable[[int, int], None]]:
    from rich.progress import MofNCompleteColumn, Progress

    console = Console(stderr=True)
    columns = *Progress.get_default_columns(), MofNCompleteColumn()
    with Progress(
        *columns, console=console, transient=True, disable=not console.is_terminal
    ) as bar:
        task = bar.add_task("Solving", total=None)
        yield lambda done, total: bar.update(task, completed=done, total=total)


def _deliver(
    result: "Simulation | Uncertainty | FuzzySolution",
    as_json: bool,
    figure: Path | None,
    out: Path | None,
    lang: str,
) -> None:
    """Write the files, then print: CSV for a simulation, and a summary for the others."""
    from symepi.api.studies import Simulation
    from symepi.report.figures import save_figure

    if figure:
        tell(f"Wrote {save_figure(result.plot(lang=lang), figure)}")
    if out:
        published = result.report(out, lang=lang)
        tell_written(published, write_atomically(out / "values.csv", result.csv()))
    if as_json or isinstance(result, Simulation):
        for warning in result.warnings:
            tell(f"warning: {warning}")
    if as_json:
        print_json(result._json())
    elif isinstance(result, Simulation):
        for fit in result.fits:
            where = "" if fit.scenario is None else f" in {fit.scenario}"
            tell(
                f"{fit.name}{where} against {len(fit.t)} observation(s): "
                f"root mean square error {fit.rmse:.6g}, largest error {fit.largest_error:.6g}"
            )
        sys.stdout.write(result.csv())
    else:
        print_result(result, lang)


@app.command()
def simulate(
    model: ModelArgument,
    until: UntilOption,
    points: PointsOption = POINTS,
    settings: SetOption = None,
    scenario: ScenarioOption = None,
    columns: ColumnsOption = None,
    concentrations: Annotated[
        bool, typer.Option("--concentrations", help="Divide SBML species by their volumes.")
    ] = False,
    data: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help="Compare with the observations in a CSV file."),
    ] = None,
    match: Annotated[
        list[str] | None,
        typer.Option(metavar="HEADING=NAME", help="Say which name a column of the data observes."),
    ] = None,
    origin: Annotated[
        str | None,
        typer.Option(metavar="TIME", help="The time, or date, in the data at which t = 0."),
    ] = None,
    figure: FigureOption = None,
    out: OutOption = None,
    lang: LanguageOption = Language.en,
    as_json: JsonOption = False,
    timeout: TimeoutOption = DEFAULT_SECONDS,
) -> None:
    """Integrate the model, and print the solution as CSV."""
    result = open_model(model, settings).simulate(
        until,
        points=points,
        scenario=scenario,
        columns=_names(columns),
        concentrations=concentrations,
        data=data,
        match=_pairs(match or []),
        origin=origin,
        timeout=timeout,
    )
    _deliver(result, as_json, figure, out, lang.value)


@app.command()
def uncertainty(
    model: ModelArgument,
    until: UntilOption,
    points: PointsOption = POINTS,
    samples: Annotated[int, typer.Option(metavar="N", help="The number of draws.")] = 1000,
    seed: Annotated[int, typer.Option(metavar="S", help="One seed gives one result.")] = 0,
    method: Annotated[
        Method, typer.Option(help="Latin hypercube sampling, or plain Monte Carlo.")
    ] = Method.latin,
    sobol: Annotated[
        int, typer.Option(metavar="N", help="Add Sobol indices, from a base sample such as 1024.")
    ] = 0,
    keep_inadmissible: Annotated[
        bool, typer.Option("--keep-inadmissible", help="Keep the draws that break an assumption.")
    ] = False,
    settings: SetOption = None,
    scenario: ScenarioOption = None,
    columns: ColumnsOption = None,
    workers: WorkersOption = 1,
    scheduler: SchedulerOption = None,
    figure: FigureOption = None,
    out: OutOption = None,
    lang: LanguageOption = Language.en,
    as_json: JsonOption = False,
    timeout: TimeoutOption = ENSEMBLE_SECONDS,
) -> None:
    """Draw the parameters from their distributions: bands, R0 and sensitivity indices."""
    opened = open_model(model, settings)
    with open_executor(workers, scheduler) as executor, _progress_bar() as progress:
        result = opened.uncertainty(
            until,
            points=points,
            samples=samples,
            method=method.value,
            seed=seed,
            sobol=sobol,
            keep_inadmissible=keep_inadmissible,
            scenario=scenario,
            columns=_names(columns),
            executor=executor,
            progress=progress,
            timeout=timeout,
        )
    _deliver(result, as_json, figure, out, lang.value)


@app.command()
def fuzzy(
    model: ModelArgument,
    until: UntilOption,
    points: PointsOption = POINTS,
    levels: Annotated[
        int, typer.Option(metavar="N", help="The number of levels, from 0 to 1.")
    ] = 11,
    settings: SetOption = None,
    scenario: ScenarioOption = None,
    columns: ColumnsOption = None,
    workers: WorkersOption = 1,
    scheduler: SchedulerOption = None,
    figure: FigureOption = None,
    out: OutOption = None,
    lang: LanguageOption = Language.en,
    as_json: JsonOption = False,
    timeout: TimeoutOption = ENSEMBLE_SECONDS,
) -> None:
    """Extend the solution, R0 and the equilibria to fuzzy parameters and initial values."""
    opened = open_model(model, settings)
    with open_executor(workers, scheduler) as executor, _progress_bar() as progress:
        result = opened.fuzzy(
            until,
            points=points,
            levels=levels,
            scenario=scenario,
            columns=_names(columns),
            executor=executor,
            progress=progress,
            timeout=timeout,
        )
    _deliver(result, as_json, figure, out, lang.value)
