"""Diagrams, cycles and phase portraits as sections of a report."""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import partial
from typing import Any

from sympy import Symbol

from symepi.derivation import Note
from symepi.model.system import R0, System
from symepi.numeric.bifurcation.diagrams import Diagram, LimitCycle, Portrait, SpecialPoint
from symepi.report.bifurcation import drawing, phase_plane
from symepi.report.bifurcation.names import coefficient_list, name_of
from symepi.report.document import Block, Figure, Items, Paragraph, Table

_STATES_SHOWN = 3
# Which sentence explains each coefficient.
_CONVENTIONS = {
    "c2": "centre",
    "l1": "hopf",
    "a20": "bogdanov_takens",
    "saddle_quantity": "saddle_quantity",
    "period": "period",
}


def _headings(*keys: str) -> tuple[Note, ...]:
    return tuple(Note(f"bifurcation.column.{key}") for key in keys)


def _digits(value: float, precision: float) -> Note:
    """A number with as many digits as are known, from four to ten."""
    known = math.log10(abs(value) / precision) if value else 10
    digits = max(4, min(10, math.floor(known)))
    return Note("bifurcation.digits", value=float(f"{value:.{digits}g}"))


def _by_symbol(values: Mapping[str, Any]) -> dict[Symbol, Any]:
    return {Symbol(name): value for name, value in values.items()}


def _stability(stable: bool | None) -> Note:
    return Note(f"bifurcation.stability.{stable}".lower())


def _warnings(notes: Sequence[Note]) -> Iterator[Block]:
    if notes:
        yield Paragraph(Note("bifurcation.warnings", notes=tuple(notes)))
        yield Items(*notes)


def diagram_blocks(diagram: Diagram, system: System | None) -> Iterator[Block]:
    ranges = tuple(
        Note("bifurcation.range", name=Symbol(p), low=low, high=high)
        for p, (low, high) in diagram.ranges.items()
    )
    method = "curves" if len(ranges) == 2 else diagram.method
    held = Note("bifurcation.held", values=diagram.held) if diagram.held else None
    opening = Note("bifurcation.varied", ranges=ranges)
    yield Paragraph(opening, held, Note(f"bifurcation.method.{method}"))
    yield from _point_blocks(diagram)
    yield from _curve_blocks(diagram) if len(ranges) == 2 else _branch_blocks(diagram)
    if diagram.cycles:
        yield from _cycle_table(diagram.cycles, diagram.states)
    yield from _warnings(diagram.warnings)
    names = tuple(map(Symbol, diagram.ranges))
    caption = Note(f"bifurcation.caption.{len(ranges)}", names=names)
    yield Figure("bifurcation", drawing.diagram_drawing(diagram, system), caption, drawing.SIZE)
    if drawing.has_varying_r0(diagram):
        draw = drawing.diagram_drawing(diagram, system, against=R0)
        caption = Note("bifurcation.caption.r0", names=names)
        yield Figure("bifurcation-r0", draw, caption, drawing.SIZE)


def _point_blocks(diagram: Diagram) -> Iterator[Block]:
    points, state = diagram.points, diagram.states[0]
    if not points:
        yield Paragraph(Note(f"bifurcation.no_points.{len(diagram.ranges)}"))
        return
    with_r0 = [R0] * any(point.r0 is not None for point in points)
    header = (
        *_headings("type"),
        *map(Symbol, diagram.ranges),
        *_headings("precision"),
        *with_r0,
        Symbol(state),
        *_headings("coefficients"),
    )
    rows = tuple(
        (
            name_of(p.type, p.criticality or p.direction),
            *(_digits(value, p.precision) for value in p.values.values()),
            Note("bifurcation.precision", value=10.0 ** math.ceil(math.log10(p.precision))),
            *[p.r0] * len(with_r0),
            p.state[state],
            coefficient_list(p.coefficients),
        )
        for p in points
    )
    yield Table(header, rows, Note("bifurcation.caption.points"))
    evidence = any(point.method == "collocation" for point in points)
    conventions = _conventions(point.coefficients for point in points)
    yield Paragraph(*conventions, Note("bifurcation.evidence") if evidence else None)
    for point in points:
        if point.type == "fold" and point.r0 is not None and 0 < point.r0 < 1:
            yield Paragraph(Note("bifurcation.subthreshold", value=point.r0))
        if "slope" in point.coefficients:
            yield Paragraph(_local_curves(point))


def _conventions(tables: Iterable[Mapping[str, float]]) -> list[Note]:
    used = {name for coefficients in tables for name in coefficients}
    return [Note(f"bifurcation.convention.{key}") for k, key in _CONVENTIONS.items() if k in used]


def _local_curves(point: SpecialPoint) -> Note:
    first, second = map(Symbol, point.values)
    found = point.coefficients
    return Note(
        "bifurcation.local_curves",
        values=_by_symbol(point.values),
        first=first,
        second=second,
        side=Note("bifurcation.side.above" if found["side"] > 0 else "bifurcation.side.below"),
        **{key: found[key] for key in ("slope", "fold", "hopf", "homoclinic")},
    )


def _branch_blocks(diagram: Diagram) -> Iterator[Block]:
    parameter, state = Symbol(next(iter(diagram.ranges))), diagram.states[0]
    rows = [
        (
            Note(f"bifurcation.kind.{branch.kind}"),
            _stability(branch.stable),
            _span(branch.parameter, 7),
            _span(branch.states[state]),
        )
        for branch in diagram.branches
    ]
    rows += [
        (
            Note("bifurcation.kind.cycles"),
            _stability(cycles.stable),
            _span(cycles.parameter, 7),
            _span([cycles.low[state].min(), cycles.high[state].max()]),
        )
        for cycles in diagram.cycle_branches
    ]
    header = (*_headings("branch", "stability"), parameter, Symbol(state))
    yield Table(header, tuple(rows), Note("bifurcation.caption.branches"))


def _span(values: Any, digits: int = 4) -> Note:
    """From the first value to the last."""
    noise = 1e-14 * max(map(abs, values))
    start, end = (float(f"{v:.{digits}g}") * (abs(v) > noise) for v in (values[0], values[-1]))
    if start == end:
        return Note("bifurcation.digits", value=start)
    return Note("bifurcation.span", start=start, end=end)


def _curve_blocks(diagram: Diagram) -> Iterator[Block]:
    rows = tuple(
        (name_of(curve.type, curve.criticality), *(_span(v, 5) for v in curve.values.values()))
        for curve in diagram.curves
    )
    header = (*_headings("curve"), *map(Symbol, diagram.ranges))
    yield Table(header, rows, Note("bifurcation.caption.curves"))
    if any(curve.type == "homoclinic" for curve in diagram.curves):
        yield Paragraph(Note("bifurcation.evidence"))


def _cycle_table(cycles: Sequence[LimitCycle], states: Sequence[str]) -> Iterator[Block]:
    shown = states[:_STATES_SHOWN]
    rows = tuple(
        (
            _stability(cycle.stable),
            _digits(cycle.period, max(cycle.precision, 1e-8 * cycle.period)),
            cycle.multipliers[:_STATES_SHOWN],
            *(_span(cycle.ranges[name], 6) for name in shown),
        )
        for cycle in cycles
    )
    header = (*_headings("stability", "period", "multipliers"), *map(Symbol, shown))
    yield Table(header, rows, Note("bifurcation.caption.cycles"))


def cycle_blocks(
    cycles: Sequence[LimitCycle], notes: Sequence[Note], system: System | None
) -> Iterator[Block]:
    if cycles:
        yield from _cycle_table(cycles, list(cycles[0].states))
        draw = partial(phase_plane.draw_cycles, cycles, system)
        yield Figure("cycles", draw, Note("bifurcation.caption.one_period"))
    else:
        yield Paragraph(Note("bifurcation.no_cycles"))
    yield from _warnings(notes)


def portrait_blocks(portrait: Portrait, system: System | None) -> Iterator[Block]:
    states = tuple(map(Symbol, portrait.states))
    held = Note("bifurcation.portrait.values", values=portrait.held) if portrait.held else None
    yield Paragraph(Note("bifurcation.portrait.plane", states=states), held)
    rows = tuple(
        (
            Note(f"bifurcation.kind.{e.kind}"),
            *(_span([e.point[x]], 7) for x in portrait.states),
            phase_plane.equilibrium_name(e),
            _stability(e.stable),
            e.eigenvalues or None,
        )
        for e in portrait.equilibria
    )
    header = (*_headings("equilibrium"), *states, *_headings("type", "stability", "eigenvalues"))
    yield Table(header, rows, Note("bifurcation.caption.equilibria"))
    for e in portrait.equilibria:
        if coefficients := coefficient_list(e.coefficients):
            place = _by_symbol({x: e.point[x] for x in portrait.states})
            decided = Note("bifurcation.portrait.decided", place=place, coefficients=coefficients)
            yield Paragraph(decided, *_conventions([e.coefficients]))
    if portrait.cycles:
        yield from _cycle_table(portrait.cycles, portrait.states)
    else:
        yield Paragraph(Note("bifurcation.no_cycles"))
    yield from _warnings(portrait.warnings)
    draw = partial(phase_plane.draw_portrait, portrait, system)
    yield Figure("portrait", draw, Note("bifurcation.caption.portrait"), phase_plane.SIZE)
