"""The results of `simulate`, `uncertainty` and `fuzzy`."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from functools import partial
from typing import Any

import numpy as np
from sympy import Symbol

from symepi.analysis.studies.fuzzy import Extension
from symepi.analysis.studies.global_sensitivity import Estimate
from symepi.analysis.studies.simulation import Fit, Runs
from symepi.analysis.studies.uncertainty import QUANTILES, Propagation, quantiles_of
from symepi.api.json_data import as_json
from symepi.api.result import Result, sentences
from symepi.errors import ModelError
from symepi.model.language.printing import to_text
from symepi.model.system import R0
from symepi.numeric.fuzzy import FuzzyNumber, centroids
from symepi.numeric.inputs import suggestion
from symepi.report.document import Block
from symepi.report.figures import figure_of, figure_size
from symepi.report.studies.fuzzy import draw_cuts, fuzzy_blocks
from symepi.report.studies.simulation import draw_trajectories, simulation_blocks
from symepi.report.studies.time_series import csv_text
from symepi.report.studies.uncertainty import draw_bands, uncertainty_blocks
from symepi.report.wording import plain_text


def _plot(draw: Callable[..., None], known: Iterable[str], names: Sequence[str], lang: str) -> Any:
    known = list(known)
    for name in names:
        if str(name) not in known:
            raise ModelError(f"the result has no column {name}", suggestion(name, known))
    chosen = [Symbol(str(name)) for name in dict.fromkeys(names or known)]
    return figure_of(partial(draw, chosen), lang, figure_size(len(chosen)))


@dataclass(frozen=True, repr=False, eq=False)
class Simulation(Result):
    """`values[name]` is a column at the times `t`, for the first run; `scenarios[scenario][name]`
    is the same for each named scenario. `fits` compare each run with the observed data."""

    _untitled = "simulation.title"
    t: np.ndarray
    values: dict[str, np.ndarray]
    scenarios: dict[str, dict[str, np.ndarray]]
    fits: tuple[Fit, ...]
    warnings: tuple[str, ...]
    _runs: Runs = field(kw_only=True)

    @classmethod
    def _of(cls, runs: Runs) -> "Simulation":
        system, each = runs.study.system, runs.trajectories
        columns = [{name.name: values for name, values in run.columns.items()} for run in each]
        return cls(
            t=runs.study.times,
            values=columns[0],
            scenarios={r.name: c for r, c in zip(each, columns, strict=True) if r.name is not None},
            fits=tuple(fit for run in each for fit in run.fits),
            warnings=sentences(runs.warnings, system),
            _runs=runs,
            _system=system,
        )

    def csv(self) -> str:
        """`t`, the columns of the first run, then those of the others, headed `I [scenario]`."""
        others = {
            f"{name} [{run.name}]": values
            for run in self._runs.trajectories[1:]
            for name, values in run.columns.items()
        }
        return csv_text({"t": self.t} | self.values | others)

    def plot(self, *names: str, lang: str = "en") -> Any:
        """A Matplotlib figure with a panel for each name, by default for every column."""
        return _plot(partial(draw_trajectories, self._runs), self.values, names, lang)

    def _json(self) -> dict[str, Any]:
        fits = [
            as_json(fit) | {"rmse": fit.rmse, "largest_error": fit.largest_error}
            for fit in self.fits
        ]
        data = {"t": self.t, "values": self.values, "scenarios": self.scenarios}
        return as_json(data) | {"fits": fits, "warnings": self.warnings}

    def _blocks(self) -> Iterable[Block]:
        return simulation_blocks(self._runs)


@dataclass(frozen=True, repr=False, eq=False)
class Uncertainty(Result):
    """`quantiles[name][0.5]` is the median of a column at the times `t`.

    `draws`, `used` and `summaries` have an entry for every draw. The summaries are `R0`, and
    `peak(X)` and `final(X)` for each column; `prcc` and `sobol` go by summary, then by input.
    `broken` counts the draws that break each assumption, and `failures` says, by draw, why it has
    no solution. `above_threshold` is the probability that R0 > 1.
    """

    _untitled = "uncertainty.title"
    t: np.ndarray
    quantiles: dict[str, dict[float, np.ndarray]]
    draws: dict[str, np.ndarray]
    used: np.ndarray
    summaries: dict[str, np.ndarray]
    above_threshold: Estimate | None
    prcc: dict[str, dict[str, Estimate]]
    sobol: dict[str, dict[str, dict[str, Estimate]]]
    broken: dict[str, int]
    failures: dict[int, str]
    warnings: tuple[str, ...]
    _found: Propagation = field(kw_only=True)

    @classmethod
    def _of(cls, found: Propagation) -> "Uncertainty":
        system, inputs = found.study.system, [name.name for name in found.draws]
        return cls(
            t=found.study.times,
            quantiles={
                k.name: dict(zip(QUANTILES, v, strict=True)) for k, v in found.bands.items()
            },
            draws={name.name: values for name, values in found.draws.items()},
            used=found.used,
            summaries={str(name): values for name, values in found.summaries.items()},
            above_threshold=found.above_threshold,
            prcc={str(k): dict(zip(inputs, v, strict=True)) for k, v in found.prcc.items()},
            sobol={
                str(target): {
                    name: {"first": first, "total": total}
                    for name, (first, total) in zip(inputs, indices, strict=True)
                }
                for target, indices in found.sobol.items()
            },
            broken={to_text(assumption): count for assumption, count in found.broken.items()},
            failures={i: plain_text(note, system) for i, note in found.failures.items()},
            warnings=sentences(found.warnings, system),
            _found=found,
            _system=system,
        )

    def csv(self) -> str:
        """`t`, then each quantile of each column, headed `I [0.5]`."""
        bands = {f"{k} [{q:g}]": v for k, each in self.quantiles.items() for q, v in each.items()}
        return csv_text({"t": self.t} | bands)

    def plot(self, *names: str, lang: str = "en") -> Any:
        """A Matplotlib figure of the median and the bands of each name, or of every column."""
        return _plot(partial(draw_bands, self._found), self.quantiles, names, lang)

    def _json(self) -> dict[str, Any]:
        found, r0 = self._found, None
        if self.above_threshold:
            quantiles = dict(zip(QUANTILES, quantiles_of(found.summaries[R0]), strict=True))
            r0 = {"quantiles": quantiles, "above_threshold": self.above_threshold}
        return as_json(
            {
                "t": self.t,
                "quantiles": self.quantiles,
                "samples": found.sampling.samples,
                "method": found.sampling.method,
                "seed": found.sampling.seed,
                "used": int(self.used.sum()),
                "inadmissible": found.inadmissible,
                "broken": self.broken,
                "failures": [
                    {"draw": i, "reason": why, "inputs": {k: v[i] for k, v in self.draws.items()}}
                    for i, why in self.failures.items()
                ],
                "r0": r0,
                "prcc": self.prcc,
                "sobol": self.sobol,
                "warnings": self.warnings,
            }
        )

    def _blocks(self) -> Iterable[Block]:
        return uncertainty_blocks(self._found)


@dataclass(frozen=True)
class FuzzyEquilibrium:
    """`stable` is True or False if the eigenvalues say so at every point tried, else None."""

    kind: str
    point: dict[str, FuzzyNumber]
    stable: bool | None


@dataclass(frozen=True, repr=False, eq=False)
class FuzzySolution(Result):
    """`cuts[name][level]` has a row (low, high) for each of the times `t`, and `centroids[name]`
    the defuzzified solution. `r0.membership(1)` is the highest level that meets the threshold."""

    _untitled = "fuzzy.title"
    t: np.ndarray
    cuts: dict[str, dict[float, np.ndarray]]
    centroids: dict[str, np.ndarray]
    peaks: dict[str, FuzzyNumber]
    r0: FuzzyNumber | None
    equilibria: tuple[FuzzyEquilibrium, ...]
    warnings: tuple[str, ...]
    _found: Extension = field(kw_only=True)

    @classmethod
    def _of(cls, found: Extension) -> "FuzzySolution":
        levels = found.levels.tolist()
        return cls(
            t=found.study.times,
            cuts={k.name: dict(zip(levels, v, strict=True)) for k, v in found.cuts.items()},
            centroids={k.name: centroids(found.levels, v) for k, v in found.cuts.items()},
            peaks={name.name: peak for name, peak in found.peaks.items()},
            r0=found.r0.number if found.r0 else None,
            equilibria=tuple(
                FuzzyEquilibrium(
                    e.kind, {x.name: q.number for x, q in e.coordinates.items()}, e.stable
                )
                for e in found.equilibria
            ),
            warnings=sentences(found.warnings, found.study.system),
            _found=found,
            _system=found.study.system,
        )

    def csv(self) -> str:
        """`t`, then for each column its centroid and its cuts, headed `I [0.5 low]`."""
        columns = {"t": self.t}
        for name, cuts in self.cuts.items():
            columns[f"{name} [centroid]"] = self.centroids[name]
            for level, (low, high) in ((level, cut.T) for level, cut in cuts.items()):
                columns |= {f"{name} [{level:g} low]": low, f"{name} [{level:g} high]": high}
        return csv_text(columns)

    def plot(self, *names: str, lang: str = "en") -> Any:
        """A Matplotlib figure of each name, or of every column, shaded by membership."""
        return _plot(partial(draw_cuts, self._found), self.cuts, names, lang)

    def _json(self) -> dict[str, Any]:
        def written(number: FuzzyNumber) -> dict[str, Any]:
            cuts = {level: number.cut(level) for level in self._found.levels.tolist()}
            formulas = number.formulas and [to_text(end) for end in number.formulas]
            return as_json({"cuts": cuts, "centroid": number.centroid, "formulas": formulas})

        return as_json({"t": self.t, "cuts": self.cuts, "centroids": self.centroids}) | {
            "peaks": {name: written(peak) for name, peak in self.peaks.items()},
            "r0": self.r0 and written(self.r0) | {"threshold_level": self.r0.membership(1)},
            "equilibria": [
                {
                    "kind": e.kind,
                    "point": {x: written(n) for x, n in e.point.items()},
                    "stable": e.stable,
                }
                for e in self.equilibria
            ],
            "warnings": self.warnings,
        }

    def _blocks(self) -> Iterable[Block]:
        return fuzzy_blocks(self._found)
