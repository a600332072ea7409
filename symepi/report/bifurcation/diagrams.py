"""Diagrams, cycles and phase portraits as sections of a report."""

import math
from collections.abc import Iterator

from sympy import Symbol

from symepi.derivation import Note
from symepi.model.system import R0, System
from symepi.numeric.bifurcation.diagrams import Diagram, SpecialPoint
from symepi.report.bifurcation import diagram_figures
from symepi.report.bifurcation.terminology import (
    by_symbol,
    coefficient_list,
    conventions,
    cycle_table,
    headings,
    known_digits,
    name_of,
    span,
    stability,
    warning_blocks,
)
from symepi.report.document import Block, Figure, Paragraph, Table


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
        yield from cycle_table(diagram.cycles, diagram.states)
    yield from warning_blocks(diagram.warnings)
    names = tuple(map(Symbol, diagram.ranges))
    caption = Note(f"bifurcation.caption.{len(ranges)}", names=names)
    yield Figure(
        "bifurcation",
        diagram_figures.diagram_drawing(diagram, system),
        caption,
        diagram_figures.SIZE,
    )
    if diagram_figures.has_varying_r0(diagram):
        draw = diagram_figures.diagram_drawing(diagram, system, against=R0)
        caption = Note("bifurcation.caption.r0", names=names)
        yield Figure("bifurcation-r0", draw, caption, diagram_figures.SIZE)


def _point_blocks(diagram: Diagram) -> Iterator[Block]:
    points, state = diagram.points, diagram.states[0]
    if not points:
        yield Paragraph(Note(f"bifurcation.no_points.{len(diagram.ranges)}"))
        return
    with_r0 = [R0] * any(point.r0 is not None for point in points)
    header = (
        *headings("type"),
        *map(Symbol, diagram.ranges),
        *headings("precision"),
        *with_r0,
        Symbol(state),
        *headings("coefficients"),
    )
    rows = tuple(
        (
            name_of(p.type, p.criticality or p.direction),
            *(known_digits(value, p.precision) for value in p.values.values()),
            Note("bifurcation.precision", value=10.0 ** math.ceil(math.log10(p.precision))),
            *[p.r0] * len(with_r0),
            p.state[state],
            coefficient_list(p.coefficients),
        )
        for p in points
    )
    yield Table(header, rows, Note("bifurcation.caption.points"))
    evidence = any(point.method == "collocation" for point in points)
    explained = conventions(point.coefficients for point in points)
    yield Paragraph(*explained, Note("bifurcation.evidence") if evidence else None)
    for point in points:
        if point.type == "fold" and point.r0 is not None and 0 < point.r0 < 1:
            yield Paragraph(Note("bifurcation.subthreshold", value=point.r0))
        if "slope" in point.coefficients:
            yield Paragraph(_local_curves(point))


def _local_curves(point: SpecialPoint) -> Note:
    first, second = map(Symbol, point.values)
    found = point.coefficients
    return Note(
        "bifurcation.local_curves",
        values=by_symbol(point.values),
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
            stability(branch.stable),
            span(branch.parameter, 7),
            span(branch.states[state]),
        )
        for branch in diagram.branches
    ]
    rows += [
        (
            Note("bifurcation.kind.cycles"),
            stability(cycles.stable),
            span(cycles.parameter, 7),
            span([cycles.low[state].min(), cycles.high[state].max()]),
        )
        for cycles in diagram.cycle_branches
    ]
    header = (*headings("branch", "stability"), parameter, Symbol(state))
    yield Table(header, tuple(rows), Note("bifurcation.caption.branches"))


def _curve_blocks(diagram: Diagram) -> Iterator[Block]:
    rows = tuple(
        (name_of(curve.type, curve.criticality), *(span(v, 5) for v in curve.values.values()))
        for curve in diagram.curves
    )
    header = (*headings("curve"), *map(Symbol, diagram.ranges))
    yield Table(header, rows, Note("bifurcation.caption.curves"))
    if any(curve.type == "homoclinic" for curve in diagram.curves):
        yield Paragraph(Note("bifurcation.evidence"))
