"""The results of `bifurcation_diagram`, `phase_portrait` and `limit_cycles`."""

from collections.abc import Iterable
from dataclasses import asdict, dataclass, field, replace
from functools import partial
from typing import Any

import numpy as np

from symepi.api.bifurcation_formulas import BifurcationConditions
from symepi.api.json_data import as_json
from symepi.api.result import Result, sentences
from symepi.derivation import Note
from symepi.model.system import System
from symepi.numeric.bifurcation.diagrams import (
    BifurcationCurve,
    Branch,
    CycleBranch,
    Diagram,
    LimitCycle,
    PlanarEquilibrium,
    Portrait,
    SpecialPoint,
)
from symepi.report.bifurcation import diagram_figures, phase_portraits
from symepi.report.bifurcation.diagrams import diagram_blocks
from symepi.report.bifurcation.phase_portraits import cycle_blocks, portrait_blocks
from symepi.report.document import Block, Section
from symepi.report.figures import figure_of


def _cycles_json(cycles: Iterable[LimitCycle]) -> list[dict[str, Any]]:
    return [
        {
            "period": cycle.period,
            "precision": cycle.precision,
            "stable": cycle.stable,
            "multipliers": [complex(m) for m in cycle.multipliers],
            "ranges": cycle.ranges,
        }
        for cycle in cycles
    ]


@dataclass(frozen=True, repr=False, eq=False)
class BifurcationDiagram(Result):
    """`points` are the bifurcations, in the order of the first parameter.

    With one parameter there are `branches` of equilibria, `cycle_branches`, and the `cycles` at
    the model's own value of it. With two there are `curves`. `method` is "elimination", which
    misses no equilibrium, or "continuation".
    """

    _untitled = "bifurcation.title"
    points: tuple[SpecialPoint, ...]
    branches: tuple[Branch, ...]
    cycle_branches: tuple[CycleBranch, ...]
    cycles: tuple[LimitCycle, ...]
    curves: tuple[BifurcationCurve, ...]
    method: str
    warnings: tuple[str, ...]
    _found: Diagram = field(kw_only=True)
    _formulas: BifurcationConditions | None = field(default=None, kw_only=True)

    @classmethod
    def _of(cls, found: Diagram, system: System) -> "BifurcationDiagram":
        parts = found.points, found.branches, found.cycle_branches, found.cycles, found.curves
        warnings = sentences(found.warnings, system)
        return cls(*parts, found.method, warnings, _found=found, _system=system)

    def _with(self, formulas: BifurcationConditions) -> "BifurcationDiagram":
        return replace(self, _formulas=formulas)

    def plot(self, state: Any = None, *, against: Any = None, lang: str = "en") -> Any:
        """A Matplotlib figure. With one parameter it shows `state`, by default an infected one,
        against that parameter or, with `against="R0"`, against R0."""
        draw = diagram_figures.diagram_drawing(self._found, self._system, state, against)
        return figure_of(draw, lang, diagram_figures.SIZE)

    def _json(self) -> dict[str, Any]:
        data = {
            "vary": self._found.ranges,
            "method": self.method,
            "points": [{"parameter": p.parameter} | asdict(p) for p in self.points],
            "branches": self.branches,
            "cycle_branches": self.cycle_branches,
            "cycles": _cycles_json(self.cycles),
            "curves": self.curves,
            "warnings": self.warnings,
        }
        return as_json(data | ({"formulas": self._formulas._json()} if self._formulas else {}))

    def _blocks(self) -> Iterable[Block]:
        numbers = diagram_blocks(self._found, self._system)
        if self._formulas is None:
            return numbers
        formulas = Section(Note("bifurcation.formulas.title"), self._formulas._blocks())
        return [formulas, Section(Note("bifurcation.numbers.title"), numbers)]


@dataclass(frozen=True, repr=False, eq=False)
class PhasePortrait(Result):
    """The plane of the two `states`. Each branch of a saddle's manifold has a point in a row."""

    _untitled = "bifurcation.portrait.title"
    states: tuple[str, str]
    equilibria: tuple[PlanarEquilibrium, ...]
    cycles: tuple[LimitCycle, ...]
    stable_manifolds: tuple[np.ndarray, ...]
    unstable_manifolds: tuple[np.ndarray, ...]
    warnings: tuple[str, ...]
    _found: Portrait = field(kw_only=True)

    @classmethod
    def _of(cls, found: Portrait, system: System) -> "PhasePortrait":
        curves = found.cycles, found.stable_manifolds, found.unstable_manifolds
        warnings = sentences(found.warnings, system)
        return cls(found.states, found.equilibria, *curves, warnings, _found=found, _system=system)

    def plot(self, *, lang: str = "en") -> Any:
        """A Matplotlib figure with the nullclines, equilibria, separatrices and cycles."""
        draw = partial(phase_portraits.draw_portrait, self._found, self._system)
        return figure_of(draw, lang, phase_portraits.SIZE)

    def _json(self) -> dict[str, Any]:
        equilibria = [
            asdict(e) | {"eigenvalues": [complex(z) for z in e.eigenvalues]}
            for e in self.equilibria
        ]
        data = {"states": self.states, "equilibria": equilibria}
        return as_json(data | {"cycles": _cycles_json(self.cycles), "warnings": self.warnings})

    def _blocks(self) -> Iterable[Block]:
        return portrait_blocks(self._found, self._system)


@dataclass(frozen=True, repr=False, eq=False)
class LimitCycles(Result):
    """`cycles` holds those that were found, shortest period first."""

    cycles: tuple[LimitCycle, ...]
    warnings: tuple[str, ...]
    _notes: tuple[Note, ...] = field(kw_only=True)

    @classmethod
    def _of(
        cls, cycles: tuple[LimitCycle, ...], notes: tuple[Note, ...], system: System
    ) -> "LimitCycles":
        warnings = sentences(notes, system)
        return cls(cycles, warnings, _notes=notes, _system=system)

    def plot(self, *, lang: str = "en") -> Any:
        """A Matplotlib figure of each state over one period."""
        return figure_of(partial(phase_portraits.draw_cycles, self.cycles, self._system), lang)

    def _blocks(self) -> Iterable[Block]:
        return cycle_blocks(self.cycles, self._notes, self._system)
