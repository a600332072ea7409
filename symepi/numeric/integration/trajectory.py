"""One trajectory, by SciPy's integrators with the exact Jacobian."""

import logging
import math
import warnings
from collections.abc import Callable
from functools import lru_cache
from typing import Any

import numpy as np

from symepi import deadline
from symepi.derivation import Note
from symepi.errors import NotApplicableError
from symepi.numeric.compile import compile_function, jacobian_of
from symepi.numeric.integration.problem import Problem
from symepi.numeric.integration.segments import Run, Segment, resurfaced, run_segments

logger = logging.getLogger(__name__)

TOLERANCE = 1e-11
_OVERFLOW = 1e250
_BLOW_UP = 1e6
# Here the fault is the solution's, so that no other method would do better.
_FINAL = ("simulation.blow_up", "simulation.overflow", "simulation.underflow")
# A solver gives up if, at the pace of its last so many steps, it would need 300 times as many.
_PATIENCE = {"LSODA": 20_000, "Radau": 2_000}


class IntegrationError(NotApplicableError):
    """The solution cannot be continued; `note` says when and why."""


def trajectory(
    problem: Problem, times: np.ndarray, inputs: Any = (), steps: list[float] | None = None
) -> Run:
    """A run with one member. `steps` collects the times at which the solver's steps end.

    LSODA changes between a stiff and a non-stiff method by itself. Should it fail, Radau tries.
    """

    def solve(segment: Segment) -> None:
        if not len(segment.states) or segment.end[0] <= segment.begin[0]:
            return
        with warnings.catch_warnings(action="ignore"), np.errstate(all="ignore"):
            try:
                _advance(segment, "LSODA", steps)
            except IntegrationError as error:
                if error.note.key in _FINAL:
                    raise
                logger.info("LSODA gave up, so Radau tries: %r", error.note)
                _advance(segment, "Radau", steps)

    return run_segments(problem, np.reshape(inputs, (len(problem.inputs), 1)), times, solve)


@lru_cache(maxsize=32)
def _functions(problem: Problem) -> tuple[Callable[..., Any], Callable[..., Any]]:
    jacobian = jacobian_of(problem.field, problem.states)
    return (
        compile_function(problem.field, problem.arguments, backend="float"),
        compile_function(jacobian, problem.arguments, backend="float"),
    )


def _advance(segment: Segment, method: str, steps: list[float] | None) -> None:
    import scipy.integrate  # slow to import

    field, jacobian = _functions(segment.problem)
    names, constants = segment.problem.states, segment.constants[:, 0].tolist()
    start, begin, end = segment.states[:, 0].copy(), segment.begin.item(), segment.end.item()
    first, last = (time.item() for time in segment.interior())
    undefined: list[Note] = []
    # The rounding of a linear solve would otherwise seed an infection that is absent.
    moves = ~segment.stays_zero()
    coupled = moves & moves[:, None]

    # The solver's clock starts at 0, where it can take the smallest steps.
    def rates(clock: float, y: np.ndarray) -> list[float]:
        found = field(min(max(begin + clock, first), last), y, constants)
        if not math.isfinite(sum(found)) and np.isfinite(y).all():
            state = names[np.isfinite(found).argmin()]
            undefined[:] = [Note("simulation.undefined", state=state, time=begin + float(clock))]
        return found

    def slopes(clock: float, y: np.ndarray) -> np.ndarray:
        found = np.array(jacobian(min(max(begin + clock, first), last), y, constants), dtype=float)
        return np.where(np.isfinite(found) & coupled, found, 0)

    def failure(clock: float, y: np.ndarray) -> IntegrationError:
        size, time = np.abs(y), begin + float(clock)
        state, speed = names[size.argmax()], abs(rates(clock, y)[size.argmax()])
        if size.max() > _OVERFLOW and speed * clock < _BLOW_UP * size.max():
            return IntegrationError(Note("simulation.overflow", state=state, time=time))
        if size.max() > 10 * np.abs(start).max() and speed * clock > 1e9 * size.max():
            return IntegrationError(Note("simulation.blow_up", state=state, time=time))
        return IntegrationError(undefined[0] if undefined else Note("simulation.stall", time=time))

    if not np.isfinite(start).all():
        state = names[np.isfinite(start).argmin()]
        raise IntegrationError(Note("simulation.no_start", state=state, time=begin))
    rates(0, start)
    if undefined:
        raise IntegrationError(undefined[0])
    floors = segment.floors(follow_small=method == "LSODA")[:, 0]
    sunk = np.zeros(len(start), dtype=bool)
    solver = getattr(scipy.integrate, method)(
        rates,
        0,
        start,
        end - begin,
        jac=slopes,
        rtol=TOLERANCE if method == "LSODA" else 10 * TOLERANCE,
        atol=TOLERANCE * floors,
        max_step=segment.longest_step,
    )
    done, stop = np.searchsorted(segment.times, [begin, end], side="right")
    clocks = segment.times[:stop] - begin
    count, tiny, mark = 0, 0, 0.0
    while solver.status == "running":
        before, state = solver.t, solver.y
        try:
            solver.step()
        except ValueError:  # Radau's linear algebra met a value that is not finite.
            raise failure(before, state) from None
        tiny = tiny + 1 if solver.t - before <= 1e-14 * before else 0
        size = np.abs(solver.y).max()
        if solver.status == "failed" or tiny > 50 or not math.isfinite(size):
            raise failure(before, state)
        if size > _OVERFLOW:
            raise failure(solver.t, solver.y)
        if done < stop and clocks[done] <= solver.t:
            reached = np.searchsorted(clocks, solver.t, side="right")
            segment.solution[:, 0, done:reached] = solver.dense_output()(clocks[done:reached])
            done = reached
        if steps is not None:
            steps.append(begin + solver.t)
        count += 1
        if count % 50 == 0:
            deadline.check()
            if (lost := resurfaced(solver.y, floors, sunk)).any():
                time, name = begin + float(solver.t), names[lost.argmax()]
                raise IntegrationError(Note("simulation.underflow", state=name, time=time))
        if count % _PATIENCE[method] == 0:
            if 300 * (solver.t - mark) < end - begin - solver.t:
                raise failure(solver.t, solver.y)
            mark = solver.t
    # A stiff method can hold a state at zero where it should have grown back.
    resurfaced(solver.y, floors, sunk)
    if sunk.any():
        growth = np.linalg.eigvals(slopes(solver.t, solver.y)[np.ix_(sunk, sunk)]).real.max()
        if growth * solver.t > 500:
            name = names[sunk.argmax()]
            raise IntegrationError(Note("simulation.underflow", state=name, time=end))
    segment.states[:, 0] = solver.y
