"""An ensemble: its bands, the distribution of R0, and the sensitivity indices."""

from collections.abc import Iterator, Sequence
from functools import partial
from typing import Any

import numpy as np
from sympy import Expr, Symbol

from symepi.analysis.studies.global_sensitivity import Estimate, varies
from symepi.analysis.studies.uncertainty import FINAL, PEAK, QUANTILES, Propagation, quantiles_of
from symepi.derivation import Note
from symepi.model.system import R0
from symepi.numeric.inputs import Input
from symepi.report.document import Block, Figure, Formatted, Paragraph, Table, headings
from symepi.report.figures import COLOURS, label, legend_below, panels
from symepi.report.studies.time_series import (
    figures,
    number,
    output_blocks,
    scenario_note,
    time_panels,
)

_SHOWN = (0.025, 0.25, 0.5, 0.75, 0.975)
_ROWS = [QUANTILES.index(share) for share in _SHOWN]
_ORDERS = headings("uncertainty", "first_order", "total")


def draw_bands(found: Propagation, names: Sequence[Symbol], figure: Any, lang: str) -> None:
    system, times, colour = found.study.system, found.study.times, COLOURS[0]
    for name, axes in time_panels(figure, names, system, lang).items():
        lowest, lower, median, upper, highest = found.bands[name][_ROWS]
        wide = axes.fill_between(times, lowest, highest, color=colour, alpha=0.15, linewidth=0)
        narrow = axes.fill_between(times, lower, upper, color=colour, alpha=0.35, linewidth=0)
        (line,) = axes.plot(times, median, color=colour, linestyle="-")
    notes = headings("uncertainty", "median", "quartiles", "wide")
    legend_below(figure, dict(zip(notes, (line, narrow, wide), strict=True)), system, lang)


def draw_r0(found: Propagation, figure: Any, lang: str) -> None:
    values = found.summaries[R0][np.isfinite(found.summaries[R0])]
    (axes,) = panels(figure, 1)
    # A long tail would leave the bulk in one bin.
    low, high = (
        np.quantile(values, [0, 0.995]) if varies(values) else values[0] + np.array([-0.5, 0.5])
    )
    axes.hist(values, bins=40, range=(low, high), color=COLOURS[0], alpha=0.7)
    axes.axvline(1, color="black", linewidth=0.8, linestyle="--")
    axes.set_xlabel(label(R0, None, lang))
    axes.set_ylabel(label(Note("uncertainty.draws"), None, lang))


def draw_indices(
    found: Propagation, sobol: bool, targets: Sequence[Expr], figure: Any, lang: str
) -> None:
    system, inputs = found.study.system, found.varied.inputs
    grid = figure.subplots(1, len(targets), sharey=True, squeeze=False)[0]
    for target, axes in zip(targets, grid, strict=True):
        series = list(zip(*found.sobol[target], strict=True)) if sobol else [found.prcc[target]]
        bars = []
        for i, estimates in enumerate(series):
            value, low, high = np.array([(e.value, e.low, e.high) for e in estimates]).T
            height = 0.7 / len(series)
            places = np.arange(len(inputs)) + (i - (len(series) - 1) / 2) * height
            errors = np.abs([value - low, high - value])
            style = {"color": COLOURS[i], "alpha": 0.85 - 0.35 * i, "error_kw": {"linewidth": 0.8}}
            bars.append(axes.barh(places, value, height, xerr=errors, **style))
        axes.axvline(0, color="black", linewidth=0.6)
        axes.set_title(label(_target(found, target), system, lang), fontsize="medium")
        axes.set_xlim(-0.05 if sobol else -1.05, 1.05)
    grid[0].set_yticks(range(len(inputs)), [label(i.quantity, system, lang) for i in inputs])
    grid[0].invert_yaxis()
    if sobol:
        legend_below(figure, dict(zip(_ORDERS, bars, strict=True)), system, lang)


def _target(found: Propagation, target: Expr) -> Note | Expr:
    if target.func == PEAK:
        return Note("uncertainty.peak_of", name=target.args[0])
    until = float(found.study.times[-1])
    return target if target == R0 else Note("uncertainty.final_of", name=target.args[0], time=until)


def _chief_targets(found: Propagation, indices: dict[Expr, Any]) -> list[Expr]:
    """R0, and the peak and final value of the column of most interest, where they vary."""
    return [target for target in (R0, PEAK(found.focus), FINAL(found.focus)) if target in indices]


def declaration(item: Input) -> Note:
    """A distribution as the file gives it."""
    arguments = [number(float(a), 9) if a.is_number else a for a in item.distribution.arguments]
    return Note("uncertainty.family", family=item.distribution.family, arguments=arguments)


def _interval(estimate: Estimate) -> Note:
    value, low, high = (round(x, 3) + 0.0 for x in (estimate.value, estimate.low, estimate.high))
    return Note("uncertainty.estimate", value=value, low=low, high=high)


def uncertainty_blocks(found: Propagation) -> Iterator[Block]:
    study, sampling, inputs = found.study, found.sampling, found.varied.inputs
    method = Note(f"uncertainty.{sampling.method}")
    yield Paragraph(
        Note("uncertainty.method", count=sampling.samples, method=method, seed=sampling.seed),
        scenario_note(study.scenario.name if study.scenario else None),
        Note("uncertainty.stiff", count=found.stiff) if found.stiff else None,
        *found.warnings,
    )
    shares = tuple(Note("uncertainty.share", share=100 * share) for share in _SHOWN)
    header, names = ("", Note("uncertainty.distribution"), *shares[::2]), list(study.columns)
    drawn = (_spread(found.draws[item.symbol][found.used])[::2] for item in inputs)
    rows = [(x.quantity, declaration(x), *own) for x, own in zip(inputs, drawn, strict=True)]
    yield Table(header, rows, Note("uncertainty.inputs_table"))
    yield from output_blocks(study.system, names)
    yield from figures("bands", names, partial(draw_bands, found), Note("uncertainty.figure"))
    rows = [(_target(found, name), *_spread(values)) for name, values in found.summaries.items()]
    yield Table(("", *shares), rows, Note("uncertainty.summary_table"))
    if found.above_threshold:
        yield Paragraph(
            Note("uncertainty.threshold", probability=_interval(found.above_threshold)),
            Note("uncertainty.before") if study.system.interventions else None,
        )
        yield Figure("r0", partial(draw_r0, found), Note("uncertainty.r0_figure"), (5.8, 2.6))
    yield from _index_blocks(found)


def _spread(values: np.ndarray) -> list[Formatted | None]:
    return [number(value, 4) for value in quantiles_of(values)[_ROWS].tolist()]


def _index_blocks(found: Propagation) -> Iterator[Block]:
    quantities = [item.quantity for item in found.varied.inputs]
    size = (5.8, 1.2 + 0.25 * min(len(quantities), 28))
    if targets := _chief_targets(found, found.prcc):
        caption, header = Note("uncertainty.prcc"), ("", *(_target(found, t) for t in targets))
        columns = (map(_interval, found.prcc[t]) for t in targets)
        yield Table(header, zip(quantities, *columns, strict=True), caption)
        yield Figure("prcc", partial(draw_indices, found, False, targets), caption, size)
    if targets := _chief_targets(found, found.sobol):
        caption = Note("uncertainty.sobol", base=found.sampling.sobol)
        rows = (
            ("" if i else _target(found, t), q, *map(_interval, found.sobol[t][i]))
            for t in targets
            for i, q in enumerate(quantities)
        )
        yield Table(("", "", *_ORDERS), rows, caption)
        yield Figure("sobol", partial(draw_indices, found, True, targets), caption, size)
