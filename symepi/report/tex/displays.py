"""Displayed formulas: aligned where they fit, broken where they do not."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import sympy

from symepi.derivation import Comparison, Note
from symepi.report.document import Chain, Tex
from symepi.report.tex import boxes
from symepi.report.tex.boxes import LINE, Box, atom, row
from symepi.report.tex.formulas import Formulas
from symepi.report.tex.symbol_names import scripted

WIDEST_LEFT_SIDE = 11.0
MOST_ENTRIES = 150
MOST_ROWS = 20
_COLUMN_GAP = 1.0
# Between two rows, by how many of them hold a fraction.
_ROW_GAPS = (r" \\ ", r" \\[1.6ex] ", r" \\[2.2ex] ")


@dataclass(frozen=True)
class Line:
    """The sides of one formula. A derivative or a matrix keeps a line to itself."""

    sides: Sequence[Box]
    alone: bool = False

    @property
    def box(self) -> Box:
        return row(self.sides, "relation")


def lines_of(items: Sequence[Any], formulas: Formulas) -> list[Line]:
    found = []
    for item in items:
        if isinstance(item, Comparison) and not item.printed:
            item = Chain(item.left, item.op, item.right)
        parts = item.sides if isinstance(item, Chain) else [item]
        if any(isinstance(part, sympy.MatrixBase) for part in parts):
            found.append(_with_matrices(item, parts, formulas))
        else:
            is_rate = isinstance(parts[0], sympy.Symbol) and parts[0].name.endswith("'")
            found.append(Line(formulas.sides(item), is_rate))
    return found


def definitions(formulas: Formulas) -> Iterator[list[Line]]:
    """What the names given to long parts stand for. Setting one display may call for another."""
    while formulas.named:
        named, formulas.named = formulas.named, []
        yield [Line(formulas.related(pair, ["=="])) for pair in named]


def _with_matrices(item: Any, parts: Sequence[Any], formulas: Formulas) -> Line:
    relations = item.relations if isinstance(item, Chain) else ()
    first = None if isinstance(parts[0], sympy.MatrixBase) else formulas.box(parts[0])
    room = LINE - 2.5 - min(first.width if first else 0, WIDEST_LEFT_SIDE)
    is_jacobian = first is not None and "J" in first.tex
    sides = [
        _matrix(part, room, formulas, is_jacobian)
        if isinstance(part, sympy.MatrixBase)
        else formulas.box(part)
        for part in parts[bool(first) :]
    ]
    return Line(formulas.related([first, *sides] if first else sides, relations))


def _matrix(matrix: sympy.MatrixBase, room: float, formulas: Formulas, is_jacobian: bool) -> Box:
    """A matrix in full; else with its widest entries named; else as a list of its entries."""
    rows, columns = matrix.shape
    filled = {(i, j): x for i, r in enumerate(matrix.tolist()) for j, x in enumerate(r) if x != 0}
    if len(filled) > MOST_ENTRIES:
        name = formulas.fresh("M")
        fields = {"rows": rows, "columns": columns, "count": len(filled)}
        formulas.described.append(Note("document.long.matrix", name=Tex(name.tex, "M"), **fields))
        return name
    entries = {place: formulas.box(x) for place, x in filled.items()}

    def total(widths: dict[tuple[int, int], float]) -> float:
        widest = [
            max([0.5, *(w for (_, j), w in widths.items() if j == c)]) for c in range(columns)
        ]
        return sum(widest) + _COLUMN_GAP * (columns - 1) + 2

    def entry_name(letter: str, i: int, j: int) -> Box:
        comma = "," if max(rows, columns) > 9 else ""
        return atom(scripted(letter, "_", f"{i + 1}{comma}{j + 1}" if columns > 1 else f"{i + 1}"))

    widths = {place: box.width for place, box in entries.items()}
    short = entry_name("u", rows - 1, columns - 1).width

    def fits(limit: float, name: float) -> bool:
        return total({p: w if w <= limit else name for p, w in widths.items()}) <= room

    cut = max((w for w in {*widths.values(), short} if w >= short and fits(w, short)), default=None)
    if cut is None or rows > MOST_ROWS:
        name = formulas.fresh("M")
        formulas.named += [(entry_name(f"({name.tex})", *p), box) for p, box in entries.items()]
        fields = {"rows": rows, "columns": columns}
        formulas.described.append(Note("document.sparse", name=Tex(name.tex, "M"), **fields))
        return name
    letter = formulas.entry_letter(is_jacobian)
    names: dict[Any, Box] = {}
    for place, box in entries.items():
        if box.width > cut:
            # Equal entries share a name, and so do opposite ones where the sign has room.
            entry = filled[place]
            if entry not in names:
                names[entry] = entry_name(letter, *place)
                if fits(cut, short + 1):
                    names[-entry] = row([atom("-"), names[entry]])
                formulas.named.append((names[entry], box))
            entries[place] = names[entry]
    tall = {i for (i, _), box in entries.items() if box.height}
    gaps = [_ROW_GAPS[len(tall & {i, i + 1})] for i in range(rows - 1)]
    body = "".join(
        " & ".join(_cell(entries.get((i, j))) for j in range(columns)) + gap
        for i, gap in enumerate([*gaps, ""])
    )
    # pmatrix stops at ten columns.
    if columns > 10:
        tex = rf"\left(\begin{{array}}{{@{{}}{'c' * columns}@{{}}}} {body} \end{{array}}\right)"
    else:
        tex = rf"\begin{{pmatrix}} {body} \end{{pmatrix}}"
    return Box(tex, total({place: box.width for place, box in entries.items()}), rows)


def _cell(box: Box | None) -> str:
    tex = box.tex.replace(r"\frac", r"\dfrac") if box else "0"
    return "{}" + tex if tex.startswith("[") else tex


def layout(lines: Sequence[Line], end: str, formulas: Formulas) -> list[str]:
    """The rows of a display, each with one alignment mark unless there is only one row."""
    marks = [","] * (len(lines) - 1) + [end]
    lines = [
        Line([*line.sides[:-1], _ended(line.sides[-1], mark)], line.alone)
        for line, mark in zip(lines, marks, strict=True)
    ]
    widths = [line.box.width for line in lines]
    packable = not any(line.alone for line in lines)
    if sum(widths) + 2 * (len(lines) - 1) <= LINE and (packable or len(lines) == 1):
        return [r" \qquad ".join(line.box.tex for line in lines)]
    if packable and len(lines) > 3 and max(widths) <= LINE / 2 - 1:
        return _packed(lines)
    left = max(line.sides[0].width for line in lines)
    aligned = all(len(line.sides) > 1 for line in lines) and (
        left + max(w - line.sides[0].width for w, line in zip(widths, lines, strict=True)) <= LINE
        or (left <= WIDEST_LEFT_SIDE and not _breaks_only_if_aligned(lines, left))
    )
    rows = []
    for line in lines:
        head = line.sides[0].tex + " " if aligned else ""
        body = row(line.sides[1:], "relation") if aligned else line.box
        first, *rest = boxes.lines(body, LINE - left * aligned, formulas.name)
        rows.append(f"{head}&{first.tex.strip() if aligned else first.tex}")
        for piece in rest:
            rows.append(("&" if piece.joint == "relation" and aligned else r"&\quad ") + piece.tex)
    return rows


def _breaks_only_if_aligned(lines: Sequence[Line], left: float) -> bool:
    """Whether the widest left side would push a matrix or a fraction off its line."""
    return any(
        line.box.width <= LINE < left + line.box.width - line.sides[0].width and line.box.height
        for line in lines
    )


def _ended(box: Box, mark: str) -> Box:
    return row([box, atom((r"\," if box.height else "") + mark)]) if mark else box


def _packed(lines: Sequence[Line]) -> list[str]:
    """Short formulas, several to a row, in rows of equal length."""
    most = int((LINE + 2) // (max(line.box.width for line in lines) + 2))
    count = -(-len(lines) // -(-len(lines) // most))
    groups = [lines[k : k + count] for k in range(0, len(lines), count)]
    return ["&" + r" \quad &&".join(line.box.tex for line in group) for group in groups]


def stacked(rows: Sequence[str], last: str = "") -> str:
    """Rows with their ends of line; fractions get more air."""
    ends = [
        last + (r" \\[0.6ex]" if r"\frac" in a + b or "matrix}" in a else r" \\")
        for a, b in zip(rows, rows[1:], strict=False)
    ]
    guarded = ("{}" + text if text.startswith("[") else text for text in rows)
    return "\n".join(f"  {text}{end}" for text, end in zip(guarded, [*ends, ""], strict=True))
