"""Phase portraits and limit cycles: their figures, and their sections of a report."""

from collections.abc import Iterator, Sequence
from functools import partial
from typing import Any

import numpy as np
from sympy import Symbol

from symepi.derivation import Note
from symepi.model.system import TIME, System
from symepi.numeric.bifurcation.diagrams import LimitCycle, PlanarEquilibrium, Portrait
from symepi.report.bifurcation.diagram_figures import finish
from symepi.report.bifurcation.terminology import (
    by_symbol,
    coefficient_list,
    conventions,
    cycle_table,
    span,
    stability,
    warning_blocks,
)
from symepi.report.document import Block, Figure, Paragraph, Table, headings
from symepi.report.figures import COLOURS, DASHES, label, legend_below, panels

SIZE = (5.8, 5.0)
_MARKERS = {"node": "s", "focus": "o", "saddle": "X", "weak focus": "h"}


def equilibrium_name(equilibrium: PlanarEquilibrium) -> Note:
    name = Note(f"bifurcation.planar.{equilibrium.type.replace(' ', '_')}")
    if equilibrium.type in ("node", "focus", "weak focus"):
        name = Note(f"bifurcation.planar.{equilibrium.stable}".lower(), name=name)
    if equilibrium.type in ("node", "saddle") and not equilibrium.hyperbolic:
        name = Note("bifurcation.planar.semi_hyperbolic", name=name)
    return name


def draw_portrait(portrait: Portrait, system: System | None, figure: Any, lang: str) -> None:
    axes, entries = figure.add_subplot(), {}
    style: dict[str, Any]
    x, y = (np.linspace(*edges, portrait.velocity.shape[1]) for edges in portrait.window)
    velocity = np.ma.masked_invalid(portrait.velocity)
    if (outside := np.ma.getmaskarray(velocity[0])).any():
        axes.contourf(x, y, outside, levels=[0.5, 1.5], colors=["#eeeeee"])
    if not outside.all():
        axes.streamplot(x, y, *velocity, color="#c4c4c4", linewidth=0.5, density=0.9, arrowsize=0.7)
    for name, rate, dashes in zip(portrait.states, velocity, (DASHES[3], DASHES[2]), strict=True):
        style = {"color": "#555555", "linestyle": dashes, "linewidth": 0.9}
        for curve in _zero_curves(x, y, rate):
            (line,) = axes.plot(*curve.T, **style)
            entries[Note("bifurcation.legend.nullcline", state=Symbol(f"{name}'"))] = line
    for key, curves, style in (
        ("stable", portrait.stable_manifolds, {"color": COLOURS[0], "linestyle": "-"}),
        ("unstable", portrait.unstable_manifolds, {"color": COLOURS[1], "linestyle": DASHES[4]}),
    ):
        for curve in curves:
            (line,) = axes.plot(*curve.T, linewidth=1.1, **style)
            entries[Note(f"bifurcation.legend.manifold.{key}")] = line
    for cycle in portrait.cycles:
        points = [cycle.states[name] for name in portrait.states]
        pattern = "-" if cycle.stable else (0, (2.2, 1.1))
        (line,) = axes.plot(*points, color="black", linestyle=pattern, linewidth=2.3)
        entries[Note(f"bifurcation.legend.cycle.{cycle.stable}".lower())] = line
    for equilibrium in portrait.equilibria:
        place = [equilibrium.point[name] for name in portrait.states]
        if all(a <= v <= b for v, (a, b) in zip(place, portrait.window, strict=True)):
            entries[equilibrium_name(equilibrium)] = _mark(axes, place, equilibrium)
    axes.set(xlim=portrait.window[0], ylim=portrait.window[1])
    finish(figure, list(map(Symbol, portrait.states)), entries, system, lang)


def _zero_curves(x: np.ndarray, y: np.ndarray, rate: np.ndarray) -> list[np.ndarray]:
    """The zeros of a rate, but for an axis on which it vanishes throughout."""
    from contourpy import contour_generator

    still = (rate == 0).filled(True)
    on_axis = still.all(axis=0)[None, :] | still.all(axis=1)[:, None]
    lines = contour_generator(x, y, np.ma.masked_where(on_axis, rate), line_type="Separate")
    return [np.asarray(line) for line in lines.lines(0)]


def _mark(axes: Any, place: Sequence[float], equilibrium: PlanarEquilibrium) -> Any:
    marker = _MARKERS.get(equilibrium.type, "D")
    face = "black" if equilibrium.stable else "white"
    size = 9 if marker == "X" else 6.5
    return axes.plot(*place, marker, color="black", mfc=face, ms=size, zorder=5, clip_on=False)[0]


def draw_cycles(
    cycles: Sequence[LimitCycle], system: System | None, figure: Any, lang: str
) -> None:
    """A panel for each state, up to six, and a line for each cycle."""
    if not cycles:
        figure.text(0.5, 0.5, label(Note("bifurcation.no_cycles"), system, lang), ha="center")
        return
    names, entries = list(cycles[0].states)[:6], {}
    for name, axes in zip(names, panels(figure, len(names)), strict=True):
        for cycle in cycles:
            kind = Note(f"bifurcation.legend.cycle.{cycle.stable}".lower())
            note = Note("bifurcation.legend.period", kind=kind, period=cycle.period)
            entries[note] = axes.plot(cycle.t, cycle.states[name])[0]
        axes.set(xlabel=label(TIME, system, lang), ylabel=label(Symbol(name), system, lang))
    legend_below(figure, entries, system, lang)


def cycle_blocks(
    cycles: Sequence[LimitCycle], notes: Sequence[Note], system: System | None
) -> Iterator[Block]:
    if cycles:
        yield cycle_table(cycles, list(cycles[0].states))
        draw = partial(draw_cycles, cycles, system)
        yield Figure("cycles", draw, Note("bifurcation.caption.one_period"))
    else:
        yield Note("bifurcation.no_cycles")
    yield from warning_blocks(notes)


def portrait_blocks(portrait: Portrait, system: System | None) -> Iterator[Block]:
    states = tuple(map(Symbol, portrait.states))
    held = Note("bifurcation.portrait.values", values=portrait.held) if portrait.held else None
    yield Paragraph(Note("bifurcation.portrait.plane", states=states), held)
    rows = tuple(
        (
            Note(f"values.kind.{e.kind}"),
            *(span([e.point[x]], 7) for x in portrait.states),
            equilibrium_name(e),
            stability(e.stable),
            e.eigenvalues or None,
        )
        for e in portrait.equilibria
    )
    first, *rest = headings("bifurcation.column", "equilibrium", "type", "stability", "eigenvalues")
    yield Table((first, *states, *rest), rows, Note("bifurcation.caption.equilibria"))
    for e in portrait.equilibria:
        if coefficients := coefficient_list(e.coefficients):
            place = by_symbol({x: e.point[x] for x in portrait.states})
            decided = Note("bifurcation.portrait.decided", place=place, coefficients=coefficients)
            yield Paragraph(decided, *conventions([e.coefficients]))
    yield (
        cycle_table(portrait.cycles, portrait.states)
        if portrait.cycles
        else Note("bifurcation.no_cycles")
    )
    yield from warning_blocks(portrait.warnings)
    draw = partial(draw_portrait, portrait, system)
    yield Figure("portrait", draw, Note("bifurcation.caption.portrait"), SIZE)
