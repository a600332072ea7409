"""Trajectories, one for each scenario, and their distance from observed data."""

import logging
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from sympy import Expr, Symbol

from symepi.analysis.studies.equilibrium_maps import steady_states
from symepi.analysis.studies.reproduction_numbers import basic_number
from symepi.analysis.studies.setup import (
    UNAVAILABLE,
    Study,
    evaluate,
    formulas_of,
    remarks_on,
    symbolic,
)
from symepi.derivation import Note
from symepi.errors import ModelError
from symepi.fallback import attempt
from symepi.model.studies import Scenario
from symepi.numeric.equilibria import NumericEquilibrium
from symepi.numeric.inputs import MissingValueError, Values
from symepi.numeric.integration.peaks import peak_of
from symepi.numeric.integration.problem import Problem, build_problem
from symepi.numeric.integration.trajectory import IntegrationError, trajectory
from symepi.numeric.observations import Observations

logger = logging.getLogger(__name__)

_GRID_POINTS = 1001
_MOST_STEPS_DRAWN = 4000
_SECONDS_FOR_DETAIL = 60.0


@dataclass(frozen=True)
class Fit:
    """One observed series beside the model. `scenario` is None for the file's own values."""

    name: str
    scenario: str | None
    t: np.ndarray
    observed: np.ndarray
    modelled: np.ndarray

    @property
    def errors(self) -> np.ndarray:
        """The model less the observation."""
        return self.modelled - self.observed

    @property
    def rmse(self) -> float:
        return float(np.sqrt(np.mean(self.errors**2)))

    @property
    def largest_error(self) -> float:
        return float(np.abs(self.errors).max())


@dataclass(frozen=True)
class Trajectory:
    """One scenario. `columns` are at the study's times; the rest is found when first asked for."""

    study: Study
    problem: Problem
    columns: dict[Symbol, np.ndarray]
    fits: tuple[Fit, ...]
    last: dict[Symbol, float]
    steps: np.ndarray

    @property
    def name(self) -> str | None:
        return self.study.scenario.name if self.study.scenario else None

    @cached_property
    def interventions(self) -> list[float]:
        times = [float(evaluate(c.time, {})) for c in self.problem.changes if c.values]
        return sorted({time for time in times if 0 <= time <= self.study.times[-1]})

    @cached_property
    def curves(self) -> tuple[np.ndarray, dict[Symbol, np.ndarray]]:
        """Times that follow every turn and jump of the solution, and the columns at them."""
        until = self.study.times[-1]
        jumps = np.outer(self.interventions, [1 - 1e-12, 1, 1 + 1e-12]).ravel()
        times = np.concatenate([np.linspace(0, until, _GRID_POINTS), self.steps, jumps])
        times = np.unique(times.clip(max=until))
        columns = trajectory(self.problem, times).columns[:, 0]
        return times, dict(zip(self.columns, columns, strict=False))

    def peak(self, name: Symbol) -> tuple[float, float]:
        """The time and height of a column's maximum."""
        return peak_of(self.curves[0], self.curves[1][name], self.interventions)

    @cached_property
    def r0(self) -> float | None:
        """At the values in force before any intervention."""
        system = self.study.system
        with attempt(logger, "R0 of a run", *UNAVAILABLE):
            formula = Values(system, self.study.scenario).of(symbolic(basic_number, system))
            value = float(evaluate(formula, {}))
            return None if np.isnan(value) else value
        return None

    @cached_property
    def equilibria(self) -> tuple[NumericEquilibrium, ...]:
        """At the parameters and conserved totals in force at the end."""
        if self.study.system.is_autonomous:
            with attempt(logger, "the equilibria", *UNAVAILABLE, seconds=_SECONDS_FOR_DETAIL):
                return symbolic(steady_states, self.study.system, self.last)
        return ()

    def level(self, name: Symbol, equilibrium: NumericEquilibrium) -> float:
        """A column's value at an equilibrium, or nan if it has none, as a running total."""
        column = self.problem.columns[list(self.columns).index(name)]
        at = {k: v for k, v in self.last.items() if k in self.problem.constants} | equilibrium.point
        return float(evaluate(column, at)) if column.free_symbols <= at.keys() else np.nan


@dataclass(frozen=True)
class Runs:
    study: Study
    trajectories: tuple[Trajectory, ...]
    observations: Observations | None
    warnings: tuple[Note, ...]


def simulate(study: Study, observations: Observations | None) -> Runs:
    """The study's scenario; or, if it has none, the file's own values and every scenario."""
    system = study.system
    warnings: list[Note] = []
    columns = study.columns
    if observations:
        observations = _within(observations, study.times[-1])
        warnings += observations.warnings
        observed = formulas_of(system, [Symbol(name) for name in observations.series])
        columns = columns | {name: f for name, f in observed.items() if name not in columns}
    scenarios: list[Scenario | None] = (
        [study.scenario] if study.scenario else [None, *system.scenarios]
    )
    trajectories = []
    for scenario in scenarios:
        values, own = Values(system, scenario), replace(study, scenario=scenario)
        try:
            trajectories.append(_run(own, values, columns, observations))
        except MissingValueError:
            # A value may be left to the scenarios.
            if scenario is None and system.scenarios:
                continue
            raise
        except IntegrationError as error:
            raise IntegrationError(_named(scenario, error.note)) from None
        for note in (*remarks_on(values), *_faults(trajectories[-1])):
            if note not in warnings:
                warnings.append(_named(scenario, note))
    return Runs(study, tuple(trajectories), observations, tuple(warnings))


def _named(scenario: Scenario | None, note: Note) -> Note:
    return Note("simulation.in_scenario", name=scenario.name, note=note) if scenario else note


def _within(observations: Observations, until: float) -> Observations:
    times = observations.times
    inside = (times >= 0) & (times <= until)
    if not inside.any():
        raise ModelError(
            f"the observations run from t = {times.min():g} to {times.max():g}, "
            f"and the simulation from 0 to {until:g}",
            "Say which of their times is t = 0 with --origin, or simulate for longer.",
            observations.source,
        )
    lost = () if inside.all() else (Note("data.outside", count=int(np.sum(~inside))),)
    series = {name: values[inside] for name, values in observations.series.items()}
    series = {name: values for name, values in series.items() if not np.isnan(values).all()}
    return replace(
        observations, times=times[inside], series=series, warnings=observations.warnings + lost
    )


def _run(
    study: Study, values: Values, columns: dict[Symbol, Expr], observations: Observations | None
) -> Trajectory:
    problem = build_problem(values, list(columns.values()))
    times = np.union1d(study.times, observations.times if observations else [])
    steps: list[float] = []
    run = trajectory(problem, times, steps=steps)
    found = dict(zip(columns, run.columns[:, 0], strict=True))
    fits = []
    if observations:
        scenario = study.scenario.name if study.scenario else None
        for name, observed in observations.series.items():
            seen = ~np.isnan(observed)
            modelled = found[Symbol(name)][np.searchsorted(times, observations.times[seen])]
            fits.append(Fit(name, scenario, observations.times[seen], observed[seen], modelled))
    last = np.concatenate([run.states, run.constants])[:, 0].tolist()
    return Trajectory(
        study,
        problem,
        {name: column[np.searchsorted(times, study.times)] for name, column in found.items()},
        tuple(fits),
        dict(zip(problem.states + problem.constants, last, strict=True)),
        np.array(steps[:: len(steps) // _MOST_STEPS_DRAWN + 1]),
    )


def _faults(run: Trajectory) -> Iterator[Note]:
    """States that turn negative, and outputs that are undefined."""
    for name, values in run.columns.items():
        negative = values < -1e-8 * np.abs(values).max()
        if name in run.study.system.states and negative.any() and not negative[0]:
            time = float(run.study.times[negative.argmax()])
            yield Note("simulation.negative", state=name, time=time)
        if not np.isfinite(values).all():
            time = float(run.study.times[np.isfinite(values).argmin()])
            yield Note("simulation.undefined_column", name=name, time=time)
