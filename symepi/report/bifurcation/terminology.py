"""What diagrams and portraits share: names of points and coefficients, and the table of cycles."""

import math
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from sympy import Symbol

from symepi.derivation import Comparison, Note
from symepi.numeric.bifurcation.diagrams import LimitCycle
from symepi.report.document import Block, Formatted, Table, Tex, equalities, headings, listing

SYMBOLS = {
    "frequency": Tex(r"\omega", "omega"),
    "l1": Tex(r"\ell_1", "l1"),
    "l2": Tex(r"\ell_2", "l2"),
    "transversality": Tex(r"\tau", "tau"),
    "period": Tex("T", "T"),
    "saddle_quantity": Tex(r"\sigma_0", "sigma_0"),
    "a20": Tex("a_{20}", "a20"),
    "b11": Tex("b_{11}", "b11"),
} | {f"c{k}": Tex(f"c_{k}", f"c{k}") for k in range(2, 10)}
_STATES_SHOWN = 3
# Which sentence explains each coefficient.
_CONVENTIONS = {
    "c2": "centre",
    "l1": "hopf",
    "a20": "bogdanov_takens",
    "saddle_quantity": "saddle_quantity",
    "period": "period",
}


def name_of(type: str, quality: str | None = None) -> Note:
    """A bifurcation, with its criticality or direction."""
    name = Note(f"bifurcation.type.{type}")
    is_qualified = quality and type != "generalised-hopf"
    return Note(f"bifurcation.quality.{quality}", name=name) if is_qualified else name


def coefficient_list(coefficients: Mapping[str, float]) -> tuple[Comparison, ...] | None:
    return equalities({SYMBOLS[k]: x for k, x in coefficients.items() if k in SYMBOLS}) or None


def known_digits(value: float, precision: float) -> Formatted:
    """A number with as many digits as are known, from four to ten."""
    known = math.log10(abs(value) / precision) if value else 10
    return Formatted(float(f"{value:.{max(4, min(10, math.floor(known)))}g}"), ".10g")


def by_symbol(values: Mapping[str, Any]) -> dict[Symbol, Any]:
    return {Symbol(name): value for name, value in values.items()}


def stability(stable: bool | None) -> Note:
    return Note(f"bifurcation.stability.{stable}".lower())


def warning_blocks(notes: Sequence[Note]) -> list[Block]:
    return listing(Note("bifurcation.warnings", notes=tuple(notes)), notes)


def conventions(tables: Iterable[Mapping[str, float]]) -> list[Note]:
    used = {name for coefficients in tables for name in coefficients}
    return [Note(f"bifurcation.convention.{key}") for k, key in _CONVENTIONS.items() if k in used]


def span(values: Any, digits: int = 4) -> Note | Formatted:
    """From the first value to the last."""
    noise = 1e-14 * max(map(abs, values))
    start, end = (float(f"{v:.{digits}g}") * (abs(v) > noise) for v in (values[0], values[-1]))
    if start == end:
        return Formatted(start, ".10g")
    return Note("bifurcation.span", start=start, end=end)


def cycle_table(cycles: Sequence[LimitCycle], states: Sequence[str]) -> Table:
    shown = states[:_STATES_SHOWN]
    rows = (
        (
            stability(cycle.stable),
            known_digits(cycle.period, max(cycle.precision, 1e-8 * cycle.period)),
            cycle.multipliers[:_STATES_SHOWN],
            *(span(cycle.ranges[name], 6) for name in shown),
        )
        for cycle in cycles
    )
    header = (
        *headings("bifurcation.column", "stability", "period", "multipliers"),
        *map(Symbol, shown),
    )
    return Table(header, rows, Note("bifurcation.caption.cycles"))
