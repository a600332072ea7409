"""What points, equilibria and coefficients are called."""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any

from sympy import Symbol

from symepi.derivation import Note
from symepi.numeric.bifurcation.diagrams import LimitCycle
from symepi.report.document import Block, Chain, Items, Paragraph, Table, Tex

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


def name_of(type: str, quality: str | None = None) -> Note:
    """A bifurcation, with its criticality or direction."""
    name = Note(f"bifurcation.type.{type}")
    return (
        Note(f"bifurcation.quality.{quality}", name=name)
        if quality and type != "generalised-hopf"
        else name
    )


def coefficient_list(coefficients: Mapping[str, float]) -> tuple[Chain, ...] | None:
    known = [(SYMBOLS[k], value) for k, value in coefficients.items() if k in SYMBOLS]
    return tuple(Chain(name, "==", value) for name, value in known) or None


_STATES_SHOWN = 3
# Which sentence explains each coefficient.
_CONVENTIONS = {
    "c2": "centre",
    "l1": "hopf",
    "a20": "bogdanov_takens",
    "saddle_quantity": "saddle_quantity",
    "period": "period",
}


def headings(*keys: str) -> tuple[Note, ...]:
    return tuple(Note(f"bifurcation.column.{key}") for key in keys)


def known_digits(value: float, precision: float) -> Note:
    """A number with as many digits as are known, from four to ten."""
    known = math.log10(abs(value) / precision) if value else 10
    digits = max(4, min(10, math.floor(known)))
    return Note("bifurcation.digits", value=float(f"{value:.{digits}g}"))


def by_symbol(values: Mapping[str, Any]) -> dict[Symbol, Any]:
    return {Symbol(name): value for name, value in values.items()}


def stability(stable: bool | None) -> Note:
    return Note(f"bifurcation.stability.{stable}".lower())


def warning_blocks(notes: Sequence[Note]) -> Iterator[Block]:
    if notes:
        yield Paragraph(Note("bifurcation.warnings", notes=tuple(notes)))
        yield Items(*notes)


def conventions(tables: Iterable[Mapping[str, float]]) -> list[Note]:
    used = {name for coefficients in tables for name in coefficients}
    return [Note(f"bifurcation.convention.{key}") for k, key in _CONVENTIONS.items() if k in used]


def span(values: Any, digits: int = 4) -> Note:
    """From the first value to the last."""
    noise = 1e-14 * max(map(abs, values))
    start, end = (float(f"{v:.{digits}g}") * (abs(v) > noise) for v in (values[0], values[-1]))
    if start == end:
        return Note("bifurcation.digits", value=start)
    return Note("bifurcation.span", start=start, end=end)


def cycle_table(cycles: Sequence[LimitCycle], states: Sequence[str]) -> Iterator[Block]:
    shown = states[:_STATES_SHOWN]
    rows = tuple(
        (
            stability(cycle.stable),
            known_digits(cycle.period, max(cycle.precision, 1e-8 * cycle.period)),
            cycle.multipliers[:_STATES_SHOWN],
            *(span(cycle.ranges[name], 6) for name in shown),
        )
        for cycle in cycles
    )
    header = (*headings("stability", "period", "multipliers"), *map(Symbol, shown))
    yield Table(header, rows, Note("bifurcation.caption.cycles"))
