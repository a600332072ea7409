"""Observed data, read from a CSV file as spreadsheets save it."""

import codecs
import csv
import io
import math
import os
import re
from collections.abc import Collection, Mapping
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path

import numpy as np

from symepi.derivation import Note
from symepi.errors import ModelError

_TIME_NAMES = "t time day days week month year date tempo dia dias semana mês mes ano data"
_EMPTY = {"", "-", "–", "—", ".", "..", "...", "na", "n/a", "nan", "null", "#n/a", "#n/d"}
_NUMBER = re.compile(r"[-+]?[.,]?\d[\d.,]*([eE][-+]?\d+)?%?")
_DATE = re.compile(r"\d{4}-\d\d?-\d\d?|\d\d?/\d\d?/\d{4}")

Row = tuple[int, list[str]]


@dataclass(frozen=True)
class Observations:
    """`times` are the model's, so `origin` is already taken off. An empty cell is nan."""

    source: str
    times: np.ndarray
    series: dict[str, np.ndarray]
    origin: float
    warnings: tuple[Note, ...]


def read_observations(
    path: str | os.PathLike[str],
    names: Collection[str],
    match: Mapping[str, str] | None = None,
    origin: float | str | None = None,
) -> Observations:
    """The columns headed by one of `names`, or by a heading that `match` maps to a name.

    `origin` is the time or date in the file at which t = 0. Dates count in days.
    """
    try:
        rows = _rows(_decoded(Path(path).read_bytes()))
        return _observations(Path(path).name, rows, names, match or {}, origin)
    except OSError as error:
        cause = f"cannot read the file ({error.strerror})"
        raise ModelError(cause, "Check the path.", str(path)) from None
    except ModelError as error:
        raise error.at(str(path)) from None


def _decoded(raw: bytes) -> str:
    if raw.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return raw.decode("utf-16", errors="replace")
    if b"\0" in raw:
        raise ModelError("this is not a text file", "Save the sheet as CSV.")
    try:
        return raw.decode("utf-8-sig")
    except UnicodeDecodeError:
        return raw.decode("cp1252", errors="replace")


def _rows(text: str) -> list[Row]:
    """The rows that hold something, each with its line number."""
    lines = [line for line in text.splitlines() if line.strip()]
    delimiter = next((d for d in "\t;" if 2 * sum(d in line for line in lines) > len(lines)), ",")
    reader = csv.reader(io.StringIO(text, newline=""), delimiter=delimiter, skipinitialspace=True)
    try:
        rows = [(reader.line_num, [cell.strip() for cell in cells]) for cells in reader]
    except csv.Error as error:
        cause = f"the file is not CSV ({error})"
        raise ModelError(cause, "Save the sheet as CSV.", line=reader.line_num) from None
    return [(line, cells) for line, cells in rows if any(cells)]


def _name_of(heading: str, names: Collection[str], match: Mapping[str, str]) -> str | None:
    if heading in match:
        return match[heading]
    bare = re.sub(r"\s*(\(.*\)|\[\D*\])$", "", heading)
    return bare if bare in names else None


def _observations(
    source: str,
    rows: list[Row],
    names: Collection[str],
    match: Mapping[str, str],
    origin: float | str | None,
) -> Observations:
    for heading, name in match.items():
        if name not in names:
            raise ModelError(f"the model has nothing called {name}", f"It has: {', '.join(names)}.")
        if not any(heading in cells for _, cells in rows):
            raise ModelError(f"no column is headed {heading!r}", "Give the heading as it is typed.")
    headers = (
        i
        for i, (_, cells) in enumerate(rows)
        if sum(map(bool, cells)) > 1 and any(_name_of(cell, names, match) for cell in cells)
    )
    if (top := next(headers, None)) is None:
        raise ModelError(
            "no column is headed by a name of the model",
            f'Head them with t and some of {", ".join(names)}, or use --match "HEADING=NAME".',
        )
    (header_line, header), width = rows[top], len(rows[top][1])
    for line, cells in rows[top + 1 :]:
        if any(cells[width:]) and _NUMBER.fullmatch(cells[0]):
            raise ModelError(
                f"the row has {len(cells)} cells, and the header {width}",
                "With decimal commas, separate the cells by semicolons.",
                line=line,
            )
    body = [(line, [_compact(c) for c in cells] + [""] * width) for line, cells in rows[top + 1 :]]
    clock = _time_column(header, body, names, match, header_line)
    columns: dict[str, int] = {}
    warnings = []
    for i, heading in enumerate(header):
        if i != clock and (found := _name_of(heading, names, match)):
            if columns.setdefault(found, i) != i:
                cause = f"two columns give {found}"
                raise ModelError(cause, "Rename one of them.", line=header_line)
        elif i != clock and heading:
            warnings.append(Note("data.unused_column", heading=heading))
    timed = []
    for line, cells in body:
        if _NUMBER.fullmatch(cells[clock]) or _DATE.fullmatch(cells[clock]):
            timed.append((line, cells))
        elif any(_NUMBER.fullmatch(cells[i]) for i in columns.values()):
            warnings.append(Note("data.no_time", line=line))
    mark, doubt = _decimal_mark(
        [cells[i] for _, cells in timed for i in (clock, *columns.values())]
    )
    if doubt:
        warnings.append(Note("data.ambiguous", cell=doubt, value=_number(doubt, mark, 0)))
    series = {
        name: np.array([_number(cells[i], mark, line) for line, cells in timed])
        for name, i in columns.items()
    }
    series = {name: values for name, values in series.items() if not np.isnan(values).all()}
    if not series:
        raise ModelError("there is no observation", "Put a time and a number in each row.")
    times, start = _times([(line, cells[clock]) for line, cells in timed], mark, origin)
    return Observations(source, times, series, start, tuple(warnings))


def _compact(cell: str) -> str:
    """A cell without the spaces that group digits."""
    return re.sub(r"(?<=\d)\s(?=\d{3}\b|%)", "", cell).replace("−", "-")


def _time_column(
    header: list[str], body: list[Row], names: Collection[str], match: Mapping[str, str], line: int
) -> int:
    free = [
        i
        for i, heading in enumerate(header)
        if not _name_of(heading, names, match) and (heading or any(c[i] for _, c in body))
    ]
    named = [i for i in free if _name_of(header[i].lower(), _TIME_NAMES.split(), {})]
    if not free:
        raise ModelError("there is no column of times", "Add one, headed t.", line=line)
    return next((i for i in named if header[i] == "t"), (named or free)[0])


def _pattern(mark: str) -> re.Pattern[str]:
    point, group = re.escape(mark), re.escape("," if mark == "." else ".")
    whole = rf"(\d*|[1-9]\d{{0,2}}({group}\d{{3}})+)"
    return re.compile(rf"[-+]?{whole}({point}\d*)?([eE][-+]?\d+)?%?")


def _decimal_mark(cells: list[str]) -> tuple[str, str | None]:
    """The mark that reads the most cells, and a cell such as 1.234 if the other would do too."""
    marked = [cell for cell in cells if _NUMBER.fullmatch(cell) and re.search("[.,]", cell)]
    points, commas = (sum(bool(_pattern(m).fullmatch(cell)) for cell in marked) for m in ".,")
    if points != commas or not marked:
        return "," if commas > points else ".", None
    return "," if "," in marked[0] else ".", marked[0]


def _number(cell: str, mark: str, line: int) -> float:
    if cell.lower() in _EMPTY:
        return math.nan
    if not (_NUMBER.fullmatch(cell) and _pattern(mark).fullmatch(cell)):
        remedy = f"Write it like 12{mark}5, as in the other cells, or leave the cell empty."
        raise ModelError(f"{cell!r} is not a number", remedy, line=line)
    plain = cell.replace("," if mark == "." else ".", "").replace(",", ".")
    return float(plain[:-1]) / 100 if plain.endswith("%") else float(plain)


def _times(
    cells: list[tuple[int, str]], mark: str, origin: float | str | None
) -> tuple[np.ndarray, float]:
    """Times since the origin, and the origin if it is a number."""
    dated = any(_DATE.fullmatch(cell) for _, cell in cells)
    try:
        start = 0.0 if dated or origin is None else float(origin)
        day = datetime.fromisoformat(str(origin)).toordinal() if dated and origin else None
    except ValueError:
        example = "a date such as 2020-03-01" if dated else "a number such as 2010"
        raise ModelError(f"cannot read the origin {origin}", f"Give {example}.") from None
    if not dated:
        return np.array([_number(cell, mark, line) for line, cell in cells]) - start, start
    readings = set()
    for form in ("%Y-%m-%d", "%d/%m/%Y", "%m/%d/%Y"):
        try:
            readings.add(tuple(datetime.strptime(cell, form).toordinal() for _, cell in cells))
        except ValueError:
            continue
    if len(readings) != 1:
        cause = "the dates may be day/month or month/day" if readings else "a date cannot be read"
        raise ModelError(cause, "Write them all like 2020-03-01.")
    days = np.array(readings.pop(), dtype=float)
    return days - (day or days.min()), 0.0
