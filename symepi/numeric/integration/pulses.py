"""The longest step that passes over no pulse in a rate that depends on time.

A solver senses only what it evaluates, so one day of vaccination a year can fall between steps.
"""

from collections.abc import Iterator
from functools import lru_cache

import numpy as np
from sympy import And, Expr, Function, Max, Min, Piecewise, Pow, S, cos, sin
from sympy.core.relational import Relational

from symepi.model.system import TIME
from symepi.numeric.compile import compile_function
from symepi.numeric.integration.problem import Problem

_SAMPLES = 2**20
_FEWEST_STEPS = 2**9
# The share of its rises and falls that a signal must keep, wherever the steps begin.
_KEPT = 0.9


def longest_step(problem: Problem, constants: np.ndarray, until: float) -> float:
    """`constants` has a column for each member; those with an extreme value stand for the rest."""
    step = until / _FEWEST_STEPS
    for signal in _signals(problem):
        names = tuple(name for name in problem.constants if signal.has(name))
        own = constants[[*map(problem.constants.index, names)]]
        for member in {0, *own.argmin(axis=1), *own.argmax(axis=1)}:
            values = tuple(zip(names, own[:, member].tolist(), strict=True))
            step = min(step, _resolving(signal, values, until))
    return step


@lru_cache(maxsize=32)
def _signals(problem: Problem) -> set[Expr]:
    """The parts of the rates that depend on time alone, each nan outside its own case."""

    def within(part: Expr, case: Expr) -> Iterator[Expr]:
        if not part.has(TIME):
            return
        if isinstance(part, Piecewise):
            for value, condition in part.args:
                on_time = And(*(c for c in And.make_args(condition) if not c.has(*problem.states)))
                if not _is_restarted(case & on_time):
                    yield Piecewise((1, case & on_time), (0, True))
                yield from within(value, case & on_time)
                case = case & ~on_time if on_time == condition else case
            return
        # A plain wave is never flat, so the solver senses it.
        is_signal = isinstance(part, Function | Pow | Min | Max) and not isinstance(part, sin | cos)
        if is_signal and not part.has(*problem.states):
            yield Piecewise((part, case), (S.NaN, True))
        for argument in part.args:
            yield from within(argument, case)

    return {signal for rate in problem.field for signal in within(rate, S.true)}


def _is_restarted(case: Expr) -> bool:
    """Whether it begins and ends at times that the problem holds among its changes."""
    slopes = ((r.lhs - r.rhs).diff(TIME) for r in case.atoms(Relational))
    return not any(slope.has(TIME) for slope in slopes)


@lru_cache(maxsize=256)
def _resolving(signal: Expr, values: tuple[tuple[Expr, float], ...], until: float) -> float:
    function = compile_function(signal, [TIME, *(name for name, _ in values)])
    times = np.linspace(0, until, _SAMPLES)
    samples = function(times, *(value for _, value in values))
    if not (defined := np.abs(samples) < 1e300).any():
        return until
    samples = np.interp(times, times[defined], samples[defined])

    def variation(stride: int) -> float:
        rows = samples.reshape(-1, stride)
        ends = np.abs(rows[0] - samples[0]) + np.abs(rows[-1] - samples[-1])
        return float((np.abs(np.diff(rows, axis=0)).sum(axis=0) + ends).min())

    whole, stride = variation(1), _SAMPLES // _FEWEST_STEPS
    while stride > 1 and variation(stride) < _KEPT * whole:
        stride //= 2
    return until * stride / _SAMPLES
