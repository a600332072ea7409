"""Columns over time, as every study shows them: panels, entries of tables, and CSV."""

import csv
import io
import math
import textwrap
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import partial
from typing import Any, TypeVar

import numpy as np
from sympy import Symbol

from symepi.derivation import Note
from symepi.model.system import TIME, System
from symepi.report.document import Block, Figure, Formatted, display, equalities
from symepi.report.figures import figure_size, label, panel_grid, panels

Item = TypeVar("Item")

_PANELS_IN_FIGURE = 6


def in_groups(items: Sequence[Item], size: int) -> list[Sequence[Item]]:
    """Groups of at most `size`, as even as can be."""
    count = math.ceil(len(items) / size)
    edges = [math.ceil(i * len(items) / count) for i in range(count + 1)] if items else []
    return [items[left:right] for left, right in zip(edges, edges[1:], strict=False)]


def time_panels(
    figure: Any, names: Sequence[Symbol], system: System, lang: str
) -> dict[Symbol, Any]:
    """A labelled panel for each name, with time across."""
    found = dict(zip(names, panels(figure, len(names)), strict=True))
    for i, (name, axes) in enumerate(found.items()):
        axes.set_ylabel(label(name, system, lang))
        axes.margins(x=0)
        axes.ticklabel_format(axis="y", useOffset=False)
        if i >= len(names) - panel_grid(len(names))[1]:
            axes.set_xlabel(label(TIME, system, lang))
        if (about := system.descriptions.get(name)) and about.text:
            title = textwrap.shorten(about.text, 36, placeholder="...")
            axes.set_title(label(title, system, lang), fontsize="small", loc="right")
    return found


def figures(
    stem: str, names: Sequence[Item], draw: Callable[..., None], caption: Note
) -> Iterator[Figure]:
    """As many figures as the panels need. `draw` takes their names, a figure and a language."""
    for i, group in enumerate(in_groups(names, _PANELS_IN_FIGURE)):
        name = f"{stem}-{i + 1}" if i else stem
        yield Figure(name, partial(draw, group), caption, figure_size(len(group)))


def number(value: float, digits: int = 5) -> Formatted | None:
    """A table's entry; a dash where there is no number."""
    if not math.isfinite(value):
        return None
    if 10 ** (digits - 1) <= abs(value) < 1e9:
        return Formatted(round(value), "")
    return Formatted(float(f"{value:.{digits}g}"), ".9g")


def scenario_note(name: str | None) -> Note | None:
    return None if name is None else Note("simulation.scenario_is", name=name)


def output_blocks(system: System, names: Iterable[Symbol]) -> list[Block]:
    """The definitions of the outputs among `names`."""
    formulas = {x: system.outputs[x] for x in names if system.outputs.get(x, x) != x}
    return display(Note("simulation.outputs", names=tuple(formulas)), equalities(formulas))


def csv_text(columns: Mapping[str, np.ndarray]) -> str:
    """A table with every digit that matters. A heading is never taken for a formula."""
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow(f"'{name}" if name[0] in "=+-@" else name for name in columns)
    rows = np.column_stack(list(columns.values())) + 0.0
    writer.writerows([f"{value:.12g}" for value in row] for row in rows.tolist())
    return text.getvalue()
