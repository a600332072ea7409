"""Trajectories: their figure, and their tables."""

from collections.abc import Iterator, Sequence
from functools import partial
from typing import Any

import numpy as np
from sympy import Symbol

from symepi.analysis.studies.simulation import Runs, Trajectory
from symepi.derivation import Note
from symepi.model.system import R0, TIME, start_of
from symepi.report.document import Block, Formatted, Paragraph, Table, headings, listing
from symepi.report.figures import COLOURS, DASHES, legend_below
from symepi.report.studies.time_series import (
    figures,
    in_groups,
    number,
    output_blocks,
    scenario_note,
    time_panels,
)

_MOST_OBSERVATIONS_LISTED = 60
_ROWS_OF_TIMES = 11


def _name(scenario: str | None) -> Note | str:
    return Note("simulation.baseline") if scenario is None else scenario


def draw_trajectories(runs: Runs, names: Sequence[Symbol], figure: Any, lang: str) -> None:
    system, several = runs.study.system, len(runs.trajectories) > 1
    origin = runs.observations.origin if runs.observations else 0.0
    lines, marks = {}, {}
    for name, axes in time_panels(figure, names, system, lang).items():
        for i, run in enumerate(runs.trajectories):
            colour, dash = COLOURS[i % len(COLOURS)], DASHES[(i + i // len(COLOURS)) % len(DASHES)]
            times, columns = run.curves
            (line,) = axes.plot(times + origin, columns[name], color=colour, linestyle=dash)
            if several or runs.observations:
                lines[_name(run.name) if several else Note("simulation.model")] = line
            for time in run.interventions:
                line = axes.axvline(time + origin, color="0.75", linewidth=0.6, zorder=0)
                marks[Note("simulation.intervention")] = line
        if runs.observations and name.name in runs.observations.series:
            seen = runs.observations.times + origin, runs.observations.series[name.name]
            style = {"marker": "o", "markersize": 3.5, "linestyle": "none", "color": "black"}
            (marks[Note("simulation.observed")],) = axes.plot(*seen, **style, clip_on=False)
        marks |= _mark_equilibria(axes, runs.trajectories, name)
    legend_below(figure, lines | marks, system, lang)


def _mark_equilibria(axes: Any, runs: Sequence[Trajectory], name: Symbol) -> dict[Note, Any]:
    """Stable equilibria; unstable ones too, for a single run, if they are in view."""
    marks: dict[Note, Any] = {}
    bottom, top = axes.get_ylim()
    for i, run in enumerate(runs):
        for state in run.equilibria:
            level = run.level(name, state)
            if state.stable and np.isfinite(level):
                colour = COLOURS[i % len(COLOURS)] if len(runs) > 1 else "0.15"
                line = axes.axhline(level, color=colour, linewidth=0.7, linestyle=(0, (6, 3)))
                marks.setdefault(Note("simulation.stable"), line)
            elif state.stable is False and len(runs) == 1 and bottom <= level <= top:
                line = axes.axhline(level, color="0.45", linewidth=0.8, linestyle=":")
                marks[Note("simulation.unstable")] = line
    return marks


def simulation_blocks(runs: Runs) -> Iterator[Block]:
    system, first = runs.study.system, runs.trajectories[0]
    names = list(first.columns)
    until = float(runs.study.times[-1])
    yield Paragraph(Note("simulation.method", until=until), *_setting(runs), *runs.warnings)
    yield from output_blocks(system, names)
    yield from listing(Note("simulation.restarts"), _interventions(runs))
    if len(runs.trajectories) > 1:
        yield _scenario_table(runs)
    yield from figures(
        "trajectories", names, partial(draw_trajectories, runs), Note("simulation.figure")
    )
    yield _summary_table(runs, names)
    if len(runs.trajectories) == 1:
        times = runs.study.times
        places = sorted({round(i) for i in np.linspace(0, len(times) - 1, _ROWS_OF_TIMES).tolist()})
        for group in in_groups(names, 6):
            columns = [times, *(first.columns[name] for name in group)]
            rows = ([number(column[i]) for column in columns] for i in places)
            yield Table((TIME, *group), rows, Note("simulation.values_table"))
    if runs.observations:
        yield from _fit_tables(runs)


def _setting(runs: Runs) -> Iterator[Note | None]:
    if len(runs.trajectories) == 1:
        (run,) = runs.trajectories
        yield scenario_note(run.name)
        if run.r0 is not None:
            yield Note("simulation.r0_is", value=number(run.r0, 7))
    if not runs.study.system.is_autonomous:
        yield Note("simulation.forced")
    elif any(run.interventions for run in runs.trajectories):
        yield Note("simulation.after_interventions")


def _interventions(runs: Runs) -> Iterator[Note]:
    shown = {None, *(run.name for run in runs.trajectories)}
    for item in runs.study.system.interventions:
        changes = [Note("simulation.becomes", name=k, value=v) for k, v in item.changes.items()]
        note = Note("simulation.change", time=item.time, changes=changes)
        if (name := item.scenario) in shown:
            yield Note("simulation.in_scenario", name=name, note=note) if name else note


def _scenario_table(runs: Runs) -> Table:
    states, rows = runs.study.system.states, []
    for run in runs.trajectories:
        changes = run.study.scenario.values if run.study.scenario else {}
        shown = {
            start_of(k) if k in states else k: v.evalf(9) if v.is_Number and not v.is_Integer else v
            for k, v in changes.items()
        }
        rows.append((_name(run.name), shown or None, None if run.r0 is None else number(run.r0, 7)))
    header = Note("simulation.scenario"), Note("simulation.changed"), R0
    return Table(header, rows, Note("simulation.scenario_table"))


def _summary_table(runs: Runs, names: Sequence[Symbol]) -> Table:
    rows = []
    for name in names:
        for i, run in enumerate(runs.trajectories):
            time, height = run.peak(name)
            stable = [number(run.level(name, state)) for state in run.equilibria if state.stable]
            cells = number(height), number(time, 4), number(run.columns[name][-1])
            levels = Formatted(stable, "or") if any(stable) else None
            rows.append(("" if i else name, *_scenario(runs, _name(run.name)), *cells, levels))
    header = [
        "",
        *_scenario(runs, Note("simulation.scenario")),
        *headings("simulation", "maximum", "reached"),
        Note("simulation.at_time", time=float(runs.study.times[-1])),
        Note("simulation.stable"),
    ]
    width = len(header) - (not any(row[-1] for row in rows))
    return Table(header[:width], (row[:width] for row in rows), Note("simulation.summary_table"))


def _scenario(runs: Runs, cell: Note | str) -> list[Note | str]:
    """A table has a column of scenarios only if there are several."""
    return [cell] * (len(runs.trajectories) > 1)


def _fit_tables(runs: Runs) -> Iterator[Table]:
    assert runs.observations
    fits = [fit for run in runs.trajectories for fit in run.fits]
    source, origin = runs.observations.source, runs.observations.origin
    summary, details = [], []
    for fit in fits:
        lead = [Symbol(fit.name), *_scenario(runs, _name(fit.scenario))]
        summary.append([*lead, len(fit.t), number(fit.rmse), number(fit.largest_error)])
        for t, seen, model in zip(fit.t, fit.observed, fit.modelled, strict=True):
            values = (number(x, 7) for x in (t + origin, seen, model))
            relative = number((model - seen) / seen, 3) if seen else None
            details.append([*lead, *values, number(model - seen), relative])
    lead = ["", *_scenario(runs, Note("simulation.scenario"))]
    header = [*lead, *headings("data", "count", "rmse", "largest")]
    yield Table(header, summary, Note("data.summary_table", source=source))
    if len(details) <= _MOST_OBSERVATIONS_LISTED:
        header = [*lead, TIME, *headings("simulation", "observed", "model")]
        header += headings("data", "error", "relative")
        yield Table(header, details, Note("data.table", source=source))
