"""Monte Carlo propagation of distributions to the solution, its outputs and R0."""

import tempfile
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from concurrent.futures import Executor
from dataclasses import dataclass
from graphlib import CycleError, TopologicalSorter
from itertools import compress
from typing import IO

import numpy as np
from sympy import Expr, Function, Symbol

from symepi.analysis.studies.global_sensitivity import (
    Estimate,
    SobolDesign,
    partial_rank_correlations,
    proportion,
)
from symepi.analysis.studies.setup import Progress, Study, Varied, evaluate, holds
from symepi.derivation import Comparison, Note
from symepi.errors import ModelError
from symepi.model.language.printing import to_text
from symepi.model.system import R0
from symepi.numeric.distributions import quantile
from symepi.numeric.integration.ensemble import solve_ensemble
from symepi.numeric.integration.peaks import PeakGrid
from symepi.numeric.integration.trajectory import IntegrationError

QUANTILES = (0.025, 0.05, 0.25, 0.5, 0.75, 0.95, 0.975)
METHODS = ("latin", "random")
PEAK, FINAL = Function("peak"), Function("final")
_MOST_SAMPLES = 10_000_000
_BYTES_IN_MEMORY = 2**27
_NUMBERS_TO_SORT = 4_000_000


@dataclass(frozen=True)
class Sampling:
    samples: int
    method: str
    seed: int
    sobol: int
    keep_inadmissible: bool

    def __post_init__(self) -> None:
        if not 2 <= self.samples <= _MOST_SAMPLES:
            remedy = f"Give a whole number from 2 to {_MOST_SAMPLES}."
            raise ModelError(f"the number of samples is {self.samples}", remedy)
        if self.method not in METHODS:
            raise ModelError(f"there is no method {self.method}", f"Use {' or '.join(METHODS)}.")
        if self.seed < 0:
            raise ModelError(f"the seed is {self.seed}", "Give a whole number from 0.")
        if self.sobol and (not 8 <= self.sobol <= 2**18 or self.sobol.bit_count() != 1):
            remedy = "Give a power of two, such as 1024."
            raise ModelError(f"the base sample for Sobol indices is {self.sobol}", remedy)


@dataclass(frozen=True)
class Propagation:
    """`draws`, `used` and `summaries` have an entry for every draw, in order.

    `summaries` holds R0 and each column's peak and final value; a draw not used has nan.
    `bands` gives each column a row for each of `QUANTILES`.
    """

    study: Study
    sampling: Sampling
    varied: Varied
    draws: dict[Symbol, np.ndarray]
    used: np.ndarray
    broken: dict[Comparison, int]
    inadmissible: int
    failures: dict[int, Note]
    stiff: int
    bands: dict[Symbol, np.ndarray]
    summaries: dict[Expr, np.ndarray]
    above_threshold: Estimate | None
    prcc: dict[Expr, list[Estimate]]
    sobol: dict[Expr, list[tuple[Estimate, Estimate]]]
    warnings: tuple[Note, ...]

    @property
    def focus(self) -> Symbol:
        """The column of most interest: the first output, or else the last infected state."""
        outputs = [name for name in self.bands if name in self.study.system.outputs]
        infected = [name for name in self.varied.infected if name in self.bands]
        return next(iter([*outputs, *infected[-1:], *self.bands]))


def propagate(
    study: Study, sampling: Sampling, executor: Executor | None, progress: Progress
) -> Propagation:
    varied = Varied.of(study, fuzzy=False)
    size = len(varied.declared)
    design = (
        SobolDesign(len(varied.inputs), sampling.sobol, sampling.seed) if sampling.sobol else None
    )
    # Every declared input has its row, so that scenarios and choices of columns share draws.
    unit = dict(zip(varied.declared, _unit_sample(size, sampling), strict=True))
    ensemble = _Ensemble(study, varied, unit, sampling.keep_inadmissible)
    if not ensemble.used.any():
        worst = max(ensemble.broken, key=ensemble.broken.__getitem__)
        raise ModelError(
            f"every draw breaks an assumption, most often {to_text(worst)}",
            "Change the distribution, or the assumption.",
        )
    with tempfile.SpooledTemporaryFile(_BYTES_IN_MEMORY) as file:
        counts = []
        for block in ensemble.solve(executor, progress):
            file.write(np.ascontiguousarray(block.transpose(0, 2, 1)).data.cast("B"))
            counts.append(block.shape[1])
        if not counts:
            first = ensemble.failure(min(ensemble.failures))
            raise IntegrationError(Note("uncertainty.all_failed", first=first))
        bands = _bands(file, counts, len(study.columns), len(study.times))
    inputs = np.array(list(ensemble.draws.values()))
    prcc = {k: partial_rank_correlations(inputs, v) for k, v in ensemble.summaries.items()}
    warnings = [*varied.warnings, *ensemble.warnings()]
    r0 = ensemble.summaries.get(R0, np.empty(0))
    r0 = r0[~np.isnan(r0)]
    sobol = {}
    if design:
        points = dict(zip([item.symbol for item in varied.inputs], design.points, strict=True))
        second = _Ensemble(study, varied, points, sampling.keep_inadmissible)
        for _ in second.solve(executor, progress):
            pass
        sobol = {name: design.indices(values) for name, values in second.summaries.items()}
        if lost := np.count_nonzero(~design.complete(second.used)):
            warnings.append(Note("uncertainty.sobol_lost", lost=int(lost), base=design.base))
    return Propagation(
        study=study,
        sampling=sampling,
        varied=varied,
        draws=ensemble.draws,
        used=ensemble.used,
        broken=ensemble.broken,
        inadmissible=ensemble.inadmissible,
        failures=ensemble.failures,
        stiff=ensemble.stiff,
        bands=dict(zip(study.columns, bands, strict=True)),
        summaries=ensemble.summaries,
        above_threshold=proportion(int(np.sum(r0 > 1)), len(r0)) if len(r0) else None,
        prcc={name: found for name, found in prcc.items() if found},
        sobol={name: found for name, found in sobol.items() if found},
        warnings=tuple(warnings),
    )


def _unit_sample(dimension: int, sampling: Sampling) -> np.ndarray:
    random = np.random.default_rng(sampling.seed)
    if sampling.method == "random":
        return random.random((sampling.samples, dimension)).T
    from scipy.stats import qmc  # slow to import

    return qmc.LatinHypercube(dimension, seed=random).random(sampling.samples).T


def draw(varied: Varied, unit: Mapping[Symbol, np.ndarray]) -> dict[Symbol, np.ndarray]:
    """Points of the unit cube as draws. A distribution's arguments may be drawn themselves."""
    items = {item.symbol: item for item in varied.inputs}
    needs = {name: set().union(*(a.free_symbols for a in varied.arguments[name])) for name in items}
    try:
        order = list(TopologicalSorter(needs).static_order())
    except CycleError as error:
        cycle = " -> ".join(map(str, error.args[1]))
        raise ModelError(f"the distributions are circular: {cycle}", "Give numbers.") from None
    draws: dict[Symbol, np.ndarray] = {}
    for name in order:
        arguments = [evaluate(argument, draws) for argument in varied.arguments[name]]
        draws[name] = quantile(
            items[name].distribution, arguments, unit[name].clip(1e-16, 1 - 1e-16)
        )
    return {name: draws[name] for name in items}


class _Ensemble:
    """The draws at given points of the unit cube, and what becomes of each."""

    def __init__(
        self, study: Study, varied: Varied, unit: Mapping[Symbol, np.ndarray], keep: bool
    ) -> None:
        self.study, self.varied, self.keep = study, varied, keep
        self.draws = draw(varied, unit)
        self.size = len(next(iter(unit.values())))
        admissible = np.ones(self.size, dtype=bool)
        self.broken: dict[Comparison, int] = {}
        for assumption, in_inputs in varied.assumptions.items():
            met = holds(in_inputs, self.draws)
            admissible &= met
            if not met.all():
                self.broken[assumption] = int(np.sum(~met))
        self.inadmissible = int(np.sum(~admissible))
        self.used = admissible | keep
        self.failures: dict[int, Note] = {}
        self.stiff = 0
        self.sharp: set[Symbol] = set()
        self.summaries: dict[Expr, np.ndarray] = {}

    def solve(self, executor: Executor | None, progress: Progress) -> Iterator[np.ndarray]:
        """The columns of the draws that are used, in blocks; `summaries` is filled at the end."""
        problem, members = self.varied.problem, np.flatnonzero(self.used)
        inputs = np.reshape([self.draws[s][members] for s in problem.inputs], (-1, len(members)))
        peaks, finals = np.full((2, len(problem.columns), self.size), np.nan)
        progress(0, len(members))
        grid = PeakGrid.around(self.study.times)
        for chunk in solve_ensemble(problem, inputs, grid.times, executor):
            these = members[chunk.first : chunk.first + chunk.columns.shape[1]]
            peaks[:, these], is_sharp = grid.peaks(chunk.columns, is_smooth=not problem.changes)
            self.sharp.update(compress(self.study.columns, map(np.any, is_sharp)))
            columns = chunk.columns[:, :, grid.asked]
            finals[:, these] = columns[:, :, -1]
            self.stiff += chunk.stiff
            for member, note in chunk.failures.items():
                self.failures[int(members[member])], self.used[members[member]] = note, False
            if self.used[these].any():
                yield columns[:, self.used[these]] if chunk.failures else columns
            progress(chunk.first + len(these), len(members))
        if self.varied.r0 is not None:
            self.summaries[R0] = np.where(self.used, evaluate(self.varied.r0, self.draws), np.nan)
        for name, peak, final in zip(self.study.columns, peaks, finals, strict=True):
            self.summaries |= {PEAK(name): peak, FINAL(name): final}

    def failure(self, member: int) -> Note:
        point = (draws[member] for draws in self.draws.values())
        return self.varied.failure_at(point, self.failures[member])

    def warnings(self) -> Iterator[Note]:
        if self.broken:
            each = tuple(
                Note("uncertainty.broken", assumption=c, count=n) for c, n in self.broken.items()
            )
            key = "uncertainty.kept" if self.keep else "uncertainty.left_out"
            yield Note(key, count=self.inadmissible, total=self.size, each=each)
        for key, count in Counter(note.key for note in self.failures.values()).items():
            first = self.failure(next(i for i, note in self.failures.items() if note.key == key))
            yield Note("uncertainty.failed", count=count, total=self.size, first=first)
        if self.sharp:
            yield Note("uncertainty.sharp", names=tuple(sorted(self.sharp, key=str)))
        if R0 in self.summaries and (count := np.isnan(self.summaries[R0][self.used]).sum()):
            yield Note("uncertainty.no_r0", count=int(count))


def _bands(file: IO[bytes], counts: Sequence[int], columns: int, points: int) -> np.ndarray:
    """Quantiles of the blocks in `file`, a few times at once so that memory stays bounded."""
    rows, edges = columns * points, np.cumsum([0, *counts]).tolist()
    height = max(_NUMBERS_TO_SORT // edges[-1], 1)
    found = []
    for top in range(0, rows, height):
        values = np.empty((min(height, rows - top), edges[-1]))
        for left, count in zip(edges, counts, strict=False):
            file.seek(8 * (left * rows + top * count))
            block = np.frombuffer(file.read(8 * len(values) * count))
            values[:, left : left + count] = block.reshape(-1, count)
        found.append(quantiles_of(values))
    return np.concatenate(found).reshape(columns, points, -1).transpose(0, 2, 1)


def quantiles_of(values: np.ndarray) -> np.ndarray:
    """`QUANTILES` along the last axis, as `np.nanquantile` gives them but many times as fast."""
    last = (np.count_nonzero(~np.isnan(values), axis=-1, keepdims=True) - 1).clip(min=0)
    place = last * np.array(QUANTILES)
    ranks = np.array([np.floor(place), np.ceil(place)], dtype=int)
    needed = np.unique(ranks)
    few = len(needed) <= 2 * len(QUANTILES)
    ordered = np.partition(values, needed) if few else np.sort(values)
    below, above = (np.take_along_axis(ordered, rank, -1) for rank in ranks)
    with np.errstate(invalid="ignore"):
        return np.where(above == below, below, below + (above - below) * (place % 1))
