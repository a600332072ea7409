"""A bifurcation diagram as a section of a report: its points, branches and curves."""

import math
from collections.abc import Iterator
from typing import Any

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
    known_digits,
    name_of,
    span,
    stability,
    warning_blocks,
)
from symepi.report.document import Block, Figure, Formatted, Paragraph, Table, headings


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
    yield cycle_table(diagram.cycles, diagram.states)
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
        yield Note(f"bifurcation.no_points.{len(diagram.ranges)}")
        return
    kind, precision, rest = headings("bifurcation.column", "type", "precision", "coefficients")
    with_r0 = [R0] * any(point.r0 is not None for point in points)
    header = (kind, *map(Symbol, diagram.ranges), precision, *with_r0, Symbol(state), rest)
    rows = (
        (
            name_of(p.type, p.criticality or p.direction),
            *(known_digits(value, p.precision) for value in p.values.values()),
            Formatted(10.0 ** math.ceil(math.log10(p.precision)), ".0e"),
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
            yield Note("bifurcation.subthreshold", value=point.r0)
        if "slope" in point.coefficients:
            yield _local_curves(point)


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
    kinds: list[tuple[Note, Any, Any]]
    kinds = [(Note(f"values.kind.{b.kind}"), b, b.states[state]) for b in diagram.branches]
    kinds += [
        (Note("bifurcation.kind.cycles"), c, [c.low[state].min(), c.high[state].max()])
        for c in diagram.cycle_branches
    ]
    rows = ((kind, stability(b.stable), span(b.parameter, 7), span(x)) for kind, b, x in kinds)
    header = (*headings("bifurcation.column", "branch", "stability"), parameter, Symbol(state))
    yield Table(header, rows, Note("bifurcation.caption.branches"))


def _curve_blocks(diagram: Diagram) -> Iterator[Block]:
    rows = tuple(
        (name_of(curve.type, curve.criticality), *(span(v, 5) for v in curve.values.values()))
        for curve in diagram.curves
    )
    header = (Note("bifurcation.column.curve"), *map(Symbol, diagram.ranges))
    yield Table(header, rows, Note("bifurcation.caption.curves"))
    if any(curve.type == "homoclinic" for curve in diagram.curves):
        yield Note("bifurcation.evidence")
