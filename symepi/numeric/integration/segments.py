"""Runs a problem from one intervention to the next, for any number of members at once."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache
from itertools import compress

import numpy as np
from sympy import Expr, S, Symbol

from symepi.model.system import TIME
from symepi.numeric.compile import compile_function
from symepi.numeric.integration import pulses
from symepi.numeric.integration.problem import Problem

_NEGLIGIBLE = 1e-280
_LEAD_IN = 1e-3


@dataclass(frozen=True)
class Segment:
    """A stretch with no intervention. Arrays have one member in each column.

    A solver takes `states` from `begin` to `end` in place, and writes the solution at those
    `times` that lie in (begin, end] to `solution`, whose axes are state, member and time.
    """

    problem: Problem
    states: np.ndarray
    constants: np.ndarray
    begin: np.ndarray
    end: np.ndarray
    times: np.ndarray
    solution: np.ndarray

    @property
    def is_forced(self) -> bool:
        return any(rate.has(TIME) for rate in self.problem.field)

    @property
    def longest_step(self) -> float:
        if not self.is_forced:
            return np.inf
        return pulses.longest_step(self.problem, self.constants, float(self.times[-1]))

    def interior(self) -> tuple[np.ndarray, np.ndarray]:
        """The first and last time at which to evaluate a rate that may jump at either end."""
        margin = np.minimum(4 * np.spacing(self.end), (self.end - self.begin) / 2)
        return self.begin + margin, self.end - margin

    def stays_zero(self) -> np.ndarray:
        """For a single member, the states that are zero and that nothing feeds."""
        empty = frozenset(compress(self.problem.states, self.states[:, 0] == 0))
        return _self_sustained(self.problem, empty)

    def floors(self, *, follow_small: bool = True) -> np.ndarray:
        """The size of each state below which its error is judged absolutely.

        An infection may fall to 1e-40 and return, and the time of its return depends on its
        leading digits. So a state whose rate vanishes with it has no floor to speak of.
        """
        size = np.abs(self.states)
        smallest = np.where(size > 0, size, 1).min(axis=0, initial=1)
        floor = 1e-3 * np.maximum(smallest, 1e-12 * size.max(axis=0, initial=0))
        followed = _self_sustained(self.problem)[:, None] & (size > 0) & follow_small
        return np.where(followed, _NEGLIGIBLE, floor)


def resurfaced(states: np.ndarray, floors: np.ndarray, sunk: np.ndarray) -> np.ndarray:
    """Which states have come back from where no digit was left. `sunk` is kept up to date."""
    size = np.abs(states)
    sunk |= (size < 1e20 * _NEGLIGIBLE) & (floors == _NEGLIGIBLE)
    return sunk & (size > 1e-100)


@lru_cache(maxsize=32)
def _self_sustained(problem: Problem, among: frozenset[Symbol] | None = None) -> np.ndarray:
    """The largest set of states whose rates all vanish when they do."""
    pairs = zip(problem.states, problem.field, strict=True)
    rates = {x: rate for x, rate in pairs if among is None or x in among}
    while True:
        zero = dict.fromkeys(rates, S.Zero)
        kept = {x: f for x, f in rates.items() if _vanishes(f, zero)}
        if len(kept) == len(rates):
            return np.array([x in kept for x in problem.states], dtype=bool)
        rates = kept


def _vanishes(rate: Expr, zero: dict[Expr, Expr]) -> bool:
    try:
        return rate.xreplace(zero) in (S.Zero, S.NaN)
    except (TypeError, ValueError):  # 0/0 inside a comparison or a maximum
        return False


@dataclass(frozen=True)
class Run:
    """`columns` has the axes column, member and time; the rest is as at the last time."""

    columns: np.ndarray
    states: np.ndarray
    constants: np.ndarray


def run_segments(
    problem: Problem, inputs: np.ndarray, times: np.ndarray, solve: Callable[[Segment], None]
) -> Run:
    """Solve for each column of `inputs`. At the time of a change, the new values are given."""
    members, size, until = inputs.shape[1], len(problem.states), times[-1]

    def at_start(formulas: list) -> np.ndarray:
        found = compile_function(formulas, [problem.inputs])(inputs)
        return np.broadcast_to(found.T, (members, len(formulas))).T.copy()

    variables = at_start(list(problem.start))
    states, constants = variables[:size], variables[size:]
    place = {name: i for i, name in enumerate(problem.states + problem.constants)}
    due = _snapped(at_start([change.time for change in problem.changes]), times)
    late = np.array([change.just_after for change in problem.changes], dtype=bool)
    due[late] = np.nextafter(due[late], np.inf)
    solution = np.full((size, members, len(times)), np.nan)
    solution[:, :, times == 0] = states[:, :, None]
    history = list(constants[:, :, None].copy())
    now = np.zeros(members)

    def advance(end: np.ndarray) -> None:
        if (states[_self_sustained(problem)] == 0).any():
            # A state is followed to small values only once it has left zero.
            stride(now + _LEAD_IN * (end - now))
        stride(end)

    def stride(end: np.ndarray) -> None:
        # No solver can take a step as short as a rounding error.
        brief = (end > now) & (end - now < 1e-14 * until)
        if brief.any():
            passed = brief[:, None] & (times > now[:, None]) & (times <= end[:, None])
            np.copyto(solution, states[:, :, None], where=passed)
        solve(Segment(problem, states, constants, np.where(brief, end, now), end, times, solution))
        now[:] = end

    for turn in np.argsort(due, axis=0, kind="stable"):
        time = due[turn, np.arange(members)]
        advance(np.fmin(time, until))
        for index in np.unique(turn):
            chosen, values = (turn == index) & (time <= until), problem.changes[index].values
            new = compile_function([value for _, value in values], problem.arguments)
            for (name, _), row in zip(values, new(now, states, constants), strict=True):
                i = place[name]
                variables[i, chosen] = row[chosen]
                if i < size:
                    at_once = chosen[:, None] & (times == now[:, None])
                    np.copyto(solution[i], row[:, None], where=at_once)
                else:
                    later = chosen[:, None] & (times >= now[:, None])
                    history[i - size] = np.where(later, row[:, None], history[i - size])
    advance(np.full(members, until))
    if problem.columns != problem.states:
        solution = compile_function(problem.columns, problem.arguments)(times, solution, history)
    return Run(solution.reshape(len(problem.columns), members, len(times)), states, constants)


def _snapped(due: np.ndarray, times: np.ndarray) -> np.ndarray:
    """Times from 0, moved onto an output time from which they differ by rounding alone."""
    nearest = times[np.searchsorted(times, due * (1 - 1e-14)).clip(max=len(times) - 1)]
    return np.where(np.abs(nearest - due) <= 1e-14 * nearest, nearest, due).clip(min=0)
