"""Fuzzy parameters and initial values, carried to the solution, R0 and the equilibria."""

import logging
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Executor
from dataclasses import dataclass
from itertools import compress

import numpy as np
from sympy import Expr, Symbol

from symepi.analysis.studies.equilibrium_maps import EquilibriumMap, equilibrium_maps
from symepi.analysis.studies.monotone_cuts import LEVEL, Monotone, monotone_cuts
from symepi.analysis.studies.setup import (
    UNAVAILABLE,
    Progress,
    Study,
    Varied,
    evaluate,
    holds,
    reason,
    symbolic,
)
from symepi.derivation import Comparison, Note
from symepi.errors import ModelError, NotApplicableError
from symepi.fallback import TOO_COSTLY, attempt
from symepi.numeric.compile import compile_function
from symepi.numeric.fuzzy import FuzzyNumber, extend
from symepi.numeric.integration.ensemble import solve_ensemble
from symepi.numeric.integration.peaks import PeakGrid
from symepi.numeric.integration.trajectory import IntegrationError

logger = logging.getLogger(__name__)

_MOST_LEVELS = 101
_FINE_LEVELS = np.linspace(0, 1, 41)
_FORMULA_LEVELS = np.linspace(0, 1, 1001)


@dataclass(frozen=True)
class Quantity:
    number: FuzzyNumber
    monotone: Monotone | None


@dataclass(frozen=True)
class ExtendedEquilibrium:
    """Its cuts are taken where it exists. `whole_from` is the lowest level at which that is the
    whole box, and `stable` holds if it is stable, or unstable, wherever it was found."""

    kind: str
    coordinates: dict[Symbol, Quantity]
    whole_from: float | None
    stable: bool | None


@dataclass(frozen=True)
class Extension:
    """`cuts` gives each column an array with the axes level, time, and (low, high)."""

    study: Study
    varied: Varied
    levels: np.ndarray
    inputs: dict[Symbol, FuzzyNumber]
    cuts: dict[Symbol, np.ndarray]
    peaks: dict[Symbol, FuzzyNumber]
    solutions: int
    r0: Quantity | None
    equilibria: tuple[ExtendedEquilibrium, ...]
    warnings: tuple[Note, ...]


def extend_solution(
    study: Study, level_count: int, executor: Executor | None, progress: Progress
) -> Extension:
    if not 2 <= level_count <= _MOST_LEVELS:
        remedy = f"Give a whole number from 2 to {_MOST_LEVELS}."
        raise ModelError(f"the number of levels is {level_count}", remedy)
    varied, levels = Varied.of(study, fuzzy=True), np.arange(level_count) / (level_count - 1)
    box, warnings = _Box(varied), list(varied.warnings)
    if broken := box.broken():
        warnings.append(Note("fuzzy.outside", assumptions=broken))
    solved, grid, sharp = 0, PeakGrid.around(study.times), set[Symbol]()

    def solutions(points: np.ndarray) -> Iterator[np.ndarray]:
        nonlocal solved
        total = solved + points.shape[1]
        inputs = points[[box.names.index(name) for name in varied.problem.inputs]]
        for chunk in solve_ensemble(varied.problem, inputs, grid.times, executor):
            for member, note in chunk.failures.items():
                raise IntegrationError(varied.failure_at(points[:, member], note))
            solved += chunk.columns.shape[1]
            progress(solved, total)
            peaks, is_sharp = grid.peaks(chunk.columns, is_smooth=not varied.problem.changes)
            sharp.update(compress(study.columns, map(np.any, is_sharp)))
            columns = np.dstack([chunk.columns[:, :, grid.asked], peaks])
            yield columns.swapaxes(0, 1).reshape(columns.shape[1], -1)

    cuts = extend(solutions, box.corners, levels, depth=10, noise=1e-7)
    cuts = cuts.reshape(level_count, len(study.columns), len(study.times) + 1, 2).swapaxes(0, 1)
    if sharp:
        warnings.append(Note("uncertainty.sharp", names=tuple(sorted(sharp, key=str))))
    r0 = None if varied.r0 is None else box.of_formulas([varied.r0])[0]
    equilibria: tuple[ExtendedEquilibrium, ...] = ()
    if study.system.is_autonomous:
        try:
            found = symbolic(equilibrium_maps, varied.values, box.names, box.samples())
            equilibria = tuple(filter(None, map(box.of_equilibrium, found)))
        except UNAVAILABLE as error:
            warnings.append(Note("fuzzy.no_equilibria", reason=reason(error)))
    return Extension(
        study=study,
        varied=varied,
        levels=levels,
        inputs={
            name: FuzzyNumber(np.array([0.0, 1.0]), np.array([[a, d], [b, c]]))
            for name, (a, b, c, d) in zip(box.names, box.corners, strict=True)
        },
        cuts=dict(zip(study.columns, cuts[:, :, :-1], strict=True)),
        peaks={x: FuzzyNumber(levels, c[:, -1]) for x, c in zip(study.columns, cuts, strict=True)},
        solutions=solved,
        r0=r0,
        equilibria=equilibria,
        warnings=tuple(warnings),
    )


class _Box:
    """The fuzzy inputs, and the extension to them of what needs no integration."""

    def __init__(self, varied: Varied) -> None:
        self.varied, self.names = varied, [item.symbol for item in varied.inputs]
        given = {name: varied.arguments[name] for name in self.names}
        self.exact = {name: (c[0], c[1], c[-2], c[-1]) for name, c in given.items()}
        self.corners = np.array([*self.exact.values()], dtype=float)

    def samples(self) -> np.ndarray:
        """The middle of the core, then some corners of the support; one point in each column."""
        a, b, c, d = self.corners.T[:, :, None]
        upper = np.random.default_rng(0).random((len(a), 12)) < 0.5
        return np.hstack([(b + c) / 2, np.unique(np.hstack([a, d, np.where(upper, d, a)]), axis=1)])

    def _cuts(self, function: Callable[[np.ndarray], np.ndarray], levels: np.ndarray) -> np.ndarray:
        def blocks(points: np.ndarray) -> Iterator[np.ndarray]:
            found = function(points)
            yield np.broadcast_to(found.T, (points.shape[1], len(found)))

        return extend(blocks, self.corners, levels, depth=16, noise=1e-11)

    def broken(self) -> tuple[Comparison, ...]:
        """The assumptions that fail somewhere in the support."""
        assumptions = self.varied.assumptions

        def met(points: np.ndarray) -> np.ndarray:
            at = dict(zip(self.names, points, strict=True))
            return np.array([holds(c, at) for c in assumptions.values()], dtype=float)

        least = self._cuts(met, np.zeros(1))[0, :, 0] if assumptions else np.zeros(0)
        return tuple(c for c, value in zip(assumptions, least, strict=True) if not value)

    def of_formulas(self, formulas: Sequence[Expr]) -> list[Quantity]:
        proofs: list[Monotone | None] = [None] * len(formulas)
        with attempt(logger, "proofs of monotonicity", NotApplicableError, *TOO_COSTLY):
            proofs = symbolic(monotone_cuts, formulas, self.exact)
        rest = [formula for formula, proof in zip(formulas, proofs, strict=True) if proof is None]
        searched = iter(self._numbers(compile_function(rest, [self.names])) if rest else ())
        return [_from_proof(proof) if proof else Quantity(next(searched), None) for proof in proofs]

    def _numbers(self, function: Callable[[np.ndarray], np.ndarray]) -> list[FuzzyNumber]:
        cuts = self._cuts(function, _FINE_LEVELS).swapaxes(0, 1)
        return [FuzzyNumber(_FINE_LEVELS, each) for each in cuts]

    def of_equilibrium(self, equilibrium: EquilibriumMap) -> ExtendedEquilibrium | None:
        def survey(points: np.ndarray) -> np.ndarray:
            coordinates, growth = equilibrium.at(points)
            return np.vstack([coordinates, ~np.isnan(coordinates).any(axis=0), np.sign(growth)])

        *numbers, exists, growth = self._numbers(survey)
        if not exists.cuts[0, 1]:
            return None
        quantities = [Quantity(number, None) for number in numbers]
        if equilibrium.formulas and exists.cuts[0, 0]:
            quantities = self.of_formulas(equilibrium.formulas)
        whole, (least, most) = _FINE_LEVELS[exists.cuts[:, 0] == 1], growth.cuts[0]
        return ExtendedEquilibrium(
            kind=equilibrium.kind,
            coordinates=dict(zip(equilibrium.states, quantities, strict=True)),
            whole_from=float(whole[0]) if len(whole) else None,
            stable=True if most < 0 else False if least > 0 else None,
        )


def _from_proof(proof: Monotone) -> Quantity:
    ends = [evaluate(end, {LEVEL: _FORMULA_LEVELS}) for end in proof.ends]
    return Quantity(FuzzyNumber(_FORMULA_LEVELS, np.sort(np.transpose(ends)), proof.ends), proof)
