"""Tables that fit the page: columns wrap, then split; long tables run over pages."""

import numbers
import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import sympy

from symepi.derivation import Note
from symepi.report.document import Table
from symepi.report.tex.escape import identifier
from symepi.report.tex.markup import text_width, width
from symepi.report.tex.wording import LatexWording
from symepi.report.wording import MATHEMATICS

# In em of the table's smaller type.
PAGE = 41.0
GAP = 1.25
NARROWEST = 9.0
LINES_OF_A_FLOAT = 24
LINES_IN_PLACE = 16
WIDEST_FRACTION = 24.0
_TYPE = r"\small\renewcommand{\arraystretch}{1.12}"


@dataclass
class _Column:
    items: list[Any]
    natural: float
    least: float
    width: float = 0.0


def _measure(written: str) -> float:
    written = re.sub(r"\\(eq)?ref\{.*?\}", "(00.00)", written)
    parts = re.split(r"(?<!\\)\$", written.replace(r"\allowbreak", ""))
    words = "".join(parts[::2])
    typewriter = sum(map(len, re.findall(r"\\texttt\{([^}]*)", words)))
    words = re.sub(r"\\text[a-z]+\{\}", "<", words)
    plain = text_width(re.sub(r"\\[A-Za-z]+|[{}\\]", "", words)) + 0.15 * typewriter
    return 1.04 * (plain + sum(map(width, parts[1::2])))


def _cell(item: Any, wording: LatexWording, room: float) -> str:
    """A formula that is alone in its cell keeps its fraction bars, if it then fits."""
    formulas = wording.formulas
    if isinstance(item, MATHEMATICS) and not getattr(item, "is_Number", False):
        mark = len(formulas.described)
        box = formulas.box(item)
        if box.height == 1 and 1.04 * box.width <= min(room, WIDEST_FRACTION):
            return f"${box.tex}$".replace(r"\frac", r"\dfrac")
        del formulas.described[mark:]
    return wording.within(room, item)


def _column(items: list[Any], trial: LatexWording) -> _Column:
    cells = [_cell(item, trial, 1000) for item in items]
    widths = [_measure(cell) for cell in cells]
    longest_word = max(
        (_measure(word) for word in re.findall(r"(?:\$.*?\$|\S)+", cells[0])), default=0
    )
    natural = max(widths[1:])
    # A long heading wraps rather than widen a column of numbers.
    natural = max(natural, longest_word, min(widths[0], max(7.0, widths[0] / 2 + 1.5)))
    return _Column(items, natural, min(natural, max(NARROWEST, min(longest_word, 14))), widths[0])


def _groups(columns: Sequence[_Column]) -> list[list[_Column]]:
    """Columns that fit a page together; the first column is repeated in each group."""
    groups = [list(columns[:1])]
    for column in columns[1:]:
        if sum(c.least + GAP for c in [*groups[-1], column]) - GAP > PAGE and len(groups[-1]) > 1:
            groups.append([columns[0]])
        groups[-1].append(column)
    return groups


def _widths(columns: Sequence[_Column]) -> list[float]:
    """Every column as wide as it likes, or as wide as the others that must wrap."""
    room = PAGE - GAP * (len(columns) - 1)
    whole = [max(c.natural, c.width) for c in columns]
    if sum(whole) <= room:
        return whole
    cap = room
    while cap > 0 and sum(max(c.least, min(c.natural, cap)) for c in columns) > room:
        cap -= 0.25
    return [max(c.least, min(c.natural, cap)) for c in columns]


def _is_number(item: Any) -> bool:
    return item is None or isinstance(item, numbers.Real | sympy.Number)


def table_tex(table: Table, wording: LatexWording) -> str:
    trial = LatexWording(wording.system, wording.lang)
    count = max(len(row) for row in (table.header, *table.rows))
    rows = [(*row, *[""] * (count - len(row))) for row in (table.header, *table.rows)]
    columns = [_column(list(items), trial) for items in zip(*rows, strict=True)]
    room = PAGE - GAP * (count - 1)
    for column, share in zip(columns, table.widths, strict=False):
        column.least = room * share / sum(table.widths) - 0.01
        column.natural = PAGE
    parts = []
    for k, group in enumerate(_groups(columns)):
        caption = "" if table.caption is None else wording(table.caption)
        if caption and k:
            caption += f" ({wording(Note('document.continued'))})"
        label = rf"\label{{{identifier(table.label)}}}" if table.label and not k else ""
        caption = caption and rf"\caption[]{{{caption}}}{label}"
        parts.append(_tabular(group, caption, wording, floats=bool(table.label)))
    return "\n\n".join(parts)


def _tabular(columns: Sequence[_Column], caption: str, wording: LatexWording, floats: bool) -> str:
    """A table that the text refers to may float."""
    widths = _widths(columns)
    kinds, cells = [], []
    for column, room in zip(columns, widths, strict=True):
        right = all(map(_is_number, column.items[1:]))
        if max(column.natural, column.width) <= room:
            kinds.append("r" if right else "l")
        else:
            side = "left" if right else "right"
            kinds.append(rf">{{\ragged{side}\arraybackslash}}p{{{room:.1f}em}}")
        cells.append(
            [_cell(x, wording, 1000 if column.natural <= room else room) for x in column.items]
        )
    header, *rows = zip(*cells, strict=True)
    heights = [
        max(_measure(cell) // (room + 0.1) + 1 + (r"\dfrac" in cell) for cell, room in pairs)
        for pairs in (zip(row, widths, strict=True) for row in rows)
    ]
    airy = max(heights) > 1
    body = (" \\addlinespace\n" if airy else "\n").join(f"  {' & '.join(r)} \\\\" for r in rows)
    head = "  \\toprule\n" + (f"  {' & '.join(header)} \\\\\n  \\midrule\n" if any(header) else "")
    layout = f"{{@{{}}{''.join(kinds)}@{{}}}}"
    if sum(heights) + airy * len(rows) / 2 > (LINES_OF_A_FLOAT if floats else LINES_IN_PLACE):
        first = f"  {caption} \\\\\n{head}  \\endfirsthead\n" if caption else ""
        return (
            f"{{{_TYPE}\n\\begin{{longtable}}{layout}\n{first}{head}  \\endhead\n"
            f"  \\bottomrule\n  \\endfoot\n{body}\n\\end{{longtable}}}}"
            + r"\addtocounter{table}{-1}"
            * (not caption)
        )
    tabular = f"\\begin{{tabular}}{layout}\n{head}{body}\n  \\bottomrule\n\\end{{tabular}}"
    if not caption:
        return f"\\begin{{center}}{_TYPE}\n{tabular}\n\\end{{center}}"
    place = "htbp" if floats else "H"
    return f"\\begin{{table}}[{place}]\n\\centering{_TYPE}\n{caption}\n{tabular}\n\\end{{table}}"
