"""Bifurcation diagrams. Dashes and markers carry the meaning, so that they read in grey."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

import numpy as np
from sympy import Symbol

from symepi.derivation import Note
from symepi.errors import ModelError
from symepi.model.system import R0, System
from symepi.numeric.bifurcation.diagrams import CycleBranch, Diagram
from symepi.numeric.inputs import suggestion
from symepi.report.bifurcation.terminology import name_of
from symepi.report.figures import COLOURS, DASHES, label, legend_below

SIZE = (5.8, 4.3)

_BRANCHES: dict[bool | None, dict[str, Any]] = {
    True: {"color": COLOURS[0], "linestyle": "-", "linewidth": 2.0},
    False: {"color": COLOURS[1], "linestyle": DASHES[1]},
    None: {"color": COLOURS[7], "linestyle": DASHES[3]},
}
_CURVES: dict[tuple[str, str | None], dict[str, Any]] = {
    ("fold", None): {"color": COLOURS[3], "linestyle": "-"},
    ("hopf", "supercritical"): {"color": COLOURS[0], "linestyle": DASHES[2]},
    ("hopf", "subcritical"): {"color": COLOURS[1], "linestyle": DASHES[1]},
    ("homoclinic", None): {"color": COLOURS[2], "linestyle": DASHES[3], "linewidth": 1.9},
    ("transcritical", None): {"color": COLOURS[7], "linestyle": DASHES[4]},
}
_OTHER_CURVE = {"color": COLOURS[4], "linestyle": DASHES[5]}
_MARKERS = {
    "fold": "s",
    "hopf": "D",
    "transcritical": "X",
    "pitchfork": "p",
    "homoclinic": "*",
    "heteroclinic": "*",
    "saddle-node-loop": "*",
    "fold-of-cycles": "v",
    "period-doubling": "^",
    "torus": "h",
    "cusp": "^",
    "bogdanov-takens": "o",
    "generalised-hopf": "D",
    "zero-hopf": "h",
}


def has_varying_r0(diagram: Diagram) -> bool:
    values = [branch.r0 for branch in diagram.branches if branch.r0 is not None]
    return bool(values) and np.ptp(np.concatenate(values)) > 1e-9


def diagram_drawing(
    diagram: Diagram, system: System | None, state: Any = None, against: Any = None
) -> Callable[[Any, str], None]:
    """What fills a figure, once the choice of axes has been checked."""
    if len(diagram.ranges) == 2:
        if state is not None or against is not None:
            raise ModelError("this diagram has the two parameters as its axes", "Choose no other.")
        return partial(_draw_curves, diagram, system)
    name = diagram.states[0] if state is None else str(state)
    if name not in diagram.states:
        raise ModelError(f"the diagram has no state {name}", suggestion(name, diagram.states))
    (parameter,) = diagram.ranges
    by_r0 = against is not None and str(against) != parameter
    if by_r0 and str(against) != R0.name:
        raise ModelError(f"cannot draw against {against}", f"Choose {parameter} or R0.")
    if by_r0 and not has_varying_r0(diagram):
        raise ModelError(
            f"the model has no R0 that varies with {parameter}", f"Draw against {parameter}."
        )
    return partial(_draw_branches, diagram, system, name, by_r0)


def _draw_branches(
    diagram: Diagram, system: System | None, state: str, by_r0: bool, figure: Any, lang: str
) -> None:
    axes, entries = figure.add_subplot(), {}
    ((parameter, limits),) = diagram.ranges.items()

    def across(item: Any) -> Any:
        return item.r0 if by_r0 else item.parameter

    for branch in sorted(diagram.branches, key=lambda branch: not branch.stable):
        (line,) = axes.plot(across(branch), branch.states[state], **_BRANCHES[branch.stable])
        entries[Note(f"bifurcation.legend.equilibrium.{branch.stable}".lower())] = line
    for cycles in diagram.cycle_branches:
        line = _draw_cycles(axes, across(cycles), cycles, state)
        entries[Note(f"bifurcation.legend.cycles.{cycles.stable}".lower())] = line
    _mark(axes, diagram, [(across(p), p.state[state]) for p in diagram.points], entries)
    axes.margins(x=0)
    if not by_r0:
        axes.set_xlim(*limits)
    _keep_to_finite_part(axes, diagram, state)
    finish(figure, [R0 if by_r0 else Symbol(parameter), Symbol(state)], entries, system, lang)


def _draw_cycles(axes: Any, across: np.ndarray, cycles: CycleBranch, state: str) -> Any:
    """The largest and smallest values, as filled circles if stable and open ones if not."""
    style = {"marker": "o", "markersize": 3.6, "markevery": 0.035, "markeredgewidth": 0.7}
    face = COLOURS[2] if cycles.stable else "white"
    for edge in (cycles.low, cycles.high):
        (line,) = axes.plot(
            across, edge[state], "-", color=COLOURS[2], linewidth=0.7, mfc=face, **style
        )
    return line


def _keep_to_finite_part(axes: Any, diagram: Diagram, state: str) -> None:
    """A branch that runs off to infinity must not flatten the rest."""
    typical = [abs(np.median(branch.states[state])) for branch in diagram.branches]
    typical += [abs(point.state[state]) for point in diagram.points]
    typical += [np.abs(cycles.high[state]).max() for cycles in diagram.cycle_branches]
    low, high = axes.dataLim.intervaly
    if 0 < (size := 4 * max(typical, default=0)) < max(-low, high) / 3:
        axes.set_ylim(max(low, -size) - 0.04 * size, min(high, size))


def _draw_curves(diagram: Diagram, system: System | None, figure: Any, lang: str) -> None:
    axes, entries = figure.add_subplot(), {}
    for curve in diagram.curves:
        style = _CURVES.get((curve.type, curve.criticality), _OTHER_CURVE)
        (line,) = axes.plot(*curve.values.values(), **style)
        entries[name_of(curve.type, curve.criticality)] = line
    _mark(axes, diagram, [tuple(point.values.values()) for point in diagram.points], entries)
    across, up = diagram.ranges.values()
    axes.set(xlim=across, ylim=up)
    finish(figure, list(map(Symbol, diagram.ranges)), entries, system, lang)


def _mark(axes: Any, diagram: Diagram, places: Sequence[tuple], entries: dict[Note, Any]) -> None:
    for point, place in zip(diagram.points, places, strict=True):
        marker = _MARKERS.get(point.type, "P")
        quality = point.criticality or point.direction
        face = "white" if quality in ("subcritical", "backward") else "black"
        size = {"*": 11, "X": 8, "D": 5.5}.get(marker, 6)
        (line,) = axes.plot(
            *place, marker, color="black", mfc=face, ms=size, mew=0.9, zorder=5, clip_on=False
        )
        entries[name_of(point.type, quality)] = line


def finish(
    figure: Any, names: Sequence[Symbol], entries: dict[Note, Any], system: System | None, lang: str
) -> None:
    """Name the axes, and put the legend below them."""
    across, up = (label(name, system, lang) for name in names)
    figure.axes[0].set(xlabel=across, ylabel=up)
    legend_below(figure, entries, system, lang)
