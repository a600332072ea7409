"""Normalised sensitivity indices, as tables and as ranked bars."""

import math
from collections.abc import Iterator, Sequence
from functools import partial
from typing import Any

from sympy import Expr, Symbol

from symepi.algebra.forms import size
from symepi.analysis.sensitivity import Index, Indices
from symepi.derivation import Note
from symepi.model.system import System
from symepi.report.decimals import localised
from symepi.report.document import (
    FIGURE_SIZE,
    Block,
    Chain,
    Equations,
    Figure,
    Paragraph,
    Ref,
    Table,
    Tex,
    display,
    headings,
)
from symepi.report.figures import COLOURS, label
from symepi.report.sections.notation import Notation, coordinate_name
from symepi.report.tex.symbol_names import Names

_LONGEST = 50
_WIDEST = 40
_WIDEST_CELL = 22
_MOST_DISPLAYED = 6
_MOST_BARS = 15
_MOST_PANELS = 3
_MOST_ROWS = 30
_MOST_COLUMNS = 12


def _formulas(notation: Notation, found: Indices) -> dict[Symbol, Expr]:
    """The indices that are short enough to print."""
    plausible = (i for i in found.indices if i.formula is not None)
    short = {
        i.parameter: notation.signed(i.formula) for i in plausible if size(i.formula) < 4 * _LONGEST
    }
    wide = [p for p, formula in short.items() if not notation.fits(formula, _WIDEST_CELL)]
    shown = [p for p in wide if notation.fits(short[p], _WIDEST)][:_MOST_DISPLAYED]
    return {p: formula for p, formula in short.items() if p in shown or p not in wide}


def _index_name(notation: Notation, quantity: Symbol, parameter: Symbol) -> Tex:
    names = Names(notation.system)
    latex = rf"\Upsilon_{{{names[parameter.name]}}}^{{{names[quantity.name]}}}"
    return Tex(latex, f"sensitivity({quantity}, {parameter})")


def _index_blocks(notation: Notation, found: Indices) -> tuple[Table | None, list[Block]]:
    """A table without the columns that would be empty, and a display of its wider formulas."""
    name, indices = f"indices-{found.quantity}", found.indices[:_MOST_ROWS]
    formulas = _formulas(notation, Indices(found.quantity, indices))
    wide = {p: f for p, f in formulas.items() if not notation.fits(f, _WIDEST_CELL)}
    cells = formulas | dict.fromkeys(wide, Note("chapter.see", place=Ref(f"eq-{name}")))
    has_signs = any(index.sign != "?" for index in indices)
    rows = (
        (
            i.parameter,
            cells.get(i.parameter),
            i.value,
            Note(f"sensitivity.sign.{i.sign}") if has_signs else None,
        )
        for i in indices
    )
    header = (
        Note("model.column.parameter"),
        *headings("sensitivity.column", "formula", "value", "sign"),
    )
    key = "sensitivity.caption.leading" if found.indices[_MOST_ROWS:] else "sensitivity.caption"
    caption = Note(key, name=found.quantity, count=len(indices))
    table = Table(header, rows, caption, f"tab-{name}").without_empty_columns()
    lines = [Chain(_index_name(notation, found.quantity, p), "==", f) for p, f in wide.items()]
    longer = display(Note("sensitivity.longer", n=lines, name=found.quantity), lines, f"eq-{name}")
    return table if table.header[1:] else None, longer


def _bars(found: Indices) -> list[Index]:
    return found.ranked[:_MOST_BARS]


def _bar_text(value: float, lang: str) -> str:
    if abs(value) < 0.0005:
        return "\u2248 0"
    text = f"{value:.3g}" if abs(value) >= 0.1 else f"{value:.3f}"
    return localised(text, lang).replace("-", "\u2212")


def indices_size(found: Sequence[Indices]) -> tuple[float, float]:
    """The size of the figure that `draw_indices` needs."""
    panels = [own for own in found if _bars(own)]
    height = 0.75 + 0.23 * max((len(_bars(own)) for own in panels), default=1)
    return FIGURE_SIZE[0], height * max(1, math.ceil(len(panels) / _MOST_PANELS))


def draw_indices(found: Sequence[Indices], system: System, figure: Any, lang: str) -> None:
    """A panel for each quantity, with the largest index on top."""
    panels = [own for own in found if _bars(own)]
    across = min(len(panels), _MOST_PANELS)
    for k, own in enumerate(panels, 1):
        axes = figure.add_subplot(math.ceil(len(panels) / across), across, k)
        indices = _bars(own)
        values = [index.value or 0.0 for index in indices]
        colours = [COLOURS[0] if value > 0 else COLOURS[6] for value in values]
        bars = axes.barh(range(len(values)), values, height=0.65, color=colours)
        texts = [_bar_text(value, lang) for value in values]
        axes.bar_label(bars, texts, padding=3, fontsize=8.5)
        axes.set_yticks(range(len(values)), [label(i.parameter, system, lang) for i in indices])
        axes.tick_params(axis="y", length=0, labelsize=10.5)
        axes.invert_yaxis()
        axes.axvline(0, color="black", linewidth=0.7, linestyle="-")
        axes.spines["left"].set_visible(False)
        low, high = min(0, *values), max(0, *values)
        margin = (high - low) * (0.13, 0.3, 0.62)[across - 1]
        axes.set_xlim(low - margin * (low < 0), high + margin * (high > 0))
        name = Note("sensitivity.axis", name=own.quantity) if across == 1 else own.quantity
        axes.set_xlabel(label(name, system, lang))


def _figure(notation: Notation, found: Sequence[Indices], name: str) -> Figure | None:
    has_words = not all(notation.fits(p, 3) for p in notation.parts.parameters)
    panels = [own for own in found if _bars(own)][: _MOST_PANELS - has_words]
    if not panels:
        return None
    caption = Note("sensitivity.figure", names=tuple(own.quantity for own in panels))
    draw = partial(draw_indices, panels, notation.system)
    return Figure(name, draw, caption, indices_size(panels))


def _leading(found: Indices) -> Note | None:
    ranked = _bars(found)
    if not ranked:
        return None
    top = abs(ranked[0].value or 0)
    first = tuple(i.parameter for i in ranked if abs(i.value or 0) > top * (1 - 1e-9))
    return Note("sensitivity.leading", names=first, name=found.quantity, value=float(f"{top:.3g}"))


def _pointers(tables: Sequence[Table], figure: Figure | None) -> Iterator[Note]:
    if tables:
        yield Note("sensitivity.see_tables", tables=tuple(Ref(table.label) for table in tables))
    if figure:
        yield Note("sensitivity.see_figure", figure=Ref(figure.label))
    if any(cell is None for table in tables for row in table.rows for cell in row[1:2]):
        yield Note("sensitivity.dash")


def definition_blocks() -> list[Block]:
    formula = r"\Upsilon_{\theta}^{Q} = \frac{\theta}{Q}\,\frac{\partial Q}{\partial \theta}"
    return [
        Note("sensitivity.definition"),
        Equations(Tex(formula, "(theta/Q)*dQ/dtheta"), label="eq-index", end=","),
        Note("sensitivity.meaning"),
    ]


def r0_index_blocks(notation: Notation, found: Sequence[Indices]) -> Iterator[Block]:
    shown = found[1:] or found
    written = [_index_blocks(notation, own) for own in shown[:_MOST_PANELS]]
    tables = [table for table, _ in written if table]
    figure = _figure(notation, shown, "sensitivity")
    if not tables:
        number = notation.findings.reproduction
        key = "sensitivity.zero" if number and not number.strains else "sensitivity.none"
        yield Note(key, name=found[0].quantity)
        return
    strains = Note("sensitivity.strains", name=found[0].quantity) if len(found) > 1 else None
    yield Paragraph(strains, *_pointers(tables, figure), _leading(found[0]))
    yield from (*(block for _, longer in written for block in longer), *tables, figure)


def endemic_index_blocks(notation: Notation, found: Sequence[Indices]) -> Iterator[Block]:
    """The values of all coordinates side by side, and the formulas of the simplest infected one."""
    infected = {coordinate_name("endemic", x) for x in notation.parts.infected}
    chief = [own for own in found if own.quantity in infected] or list(found)

    def length(own: Indices) -> int:
        sizes = (_LONGEST if i.formula is None else size(i.formula) for i in own.indices)
        return sum(sizes) // len(own.indices)

    detailed = found if notation.is_alone or len(found) == 1 else [min(chief, key=length)]
    written = [
        _index_blocks(notation, own)
        for own in detailed
        if len(found) == 1 or 2 * len(_formulas(notation, own)) >= len(own.indices)
    ]
    every = (_side_by_side(notation, found[:_MOST_COLUMNS]), *(table for table, _ in written))
    tables, figure = [t for t in every if t], _figure(notation, chief, "sensitivity-endemic")
    if tables:
        values = Note("sensitivity.endemic.values") if figure else None
        yield Paragraph(Note("sensitivity.endemic"), *_pointers(tables, figure), values)
        yield from (*(block for _, longer in written for block in longer), *tables, figure)


def _side_by_side(notation: Notation, found: Sequence[Indices]) -> Table | None:
    values = [{i.parameter: i.value for i in own.indices} for own in found]
    if len(found) < 2 or all(value is None for own in values for value in own.values()):
        return None
    used: list[Symbol] = [p for p in notation.parts.parameters if any(p in own for own in values)]
    rows = tuple((p, *(own.get(p, 0) for own in values)) for p in used[:_MOST_ROWS])
    header = (Note("model.column.parameter"), *(own.quantity for own in found))
    return Table(header, rows, Note("sensitivity.caption.endemic"), "tab-indices-endemic")
