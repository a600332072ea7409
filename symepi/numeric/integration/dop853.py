"""DOP853 on many members at once, each with its own time, step size and error control.

The method is that of Hairer, Nørsett and Wanner, Solving Ordinary Differential Equations I
(1993), section II.10; the coefficients are SciPy's. Sums use `einsum` and not BLAS, whose
rounding depends on the number of threads.
"""

from collections.abc import Callable
from functools import lru_cache
from typing import Any

import numpy as np
from sympy import Expr, Symbol

from symepi import deadline
from symepi.model.system import TIME
from symepi.numeric.compile import compile_function, raw_function
from symepi.numeric.integration.problem import Problem
from symepi.numeric.integration.segments import Segment, resurfaced

TOLERANCE = 3e-8
# The interpolant's last term, at most 0.0084 of its coefficient, is about ten times its error.
_LAST_TERM = 0.00084
_STAGES = 12
_REVIEW_EVERY = 50
_MOST_STEPS = 200_000
# |h lambda| where the method's region of stability ends is about 6.4.
_NEAR_STABILITY_LIMIT = 3.0


@lru_cache(maxsize=1)
def _tableau() -> tuple[list[np.ndarray], np.ndarray, np.ndarray, np.ndarray]:
    """The weights of each of 16 stages, their times, and the weights of errors and interpolant."""
    from scipy.integrate import DOP853 as method  # slow to import

    rows = [*method.A, method.B, *method.A_EXTRA]
    nodes = np.concatenate([method.C, [1], method.C_EXTRA])
    errors = np.array([method.E5, method.E3])[:, :_STAGES]
    return [row[:i] for i, row in enumerate(rows)], nodes, errors, method.D


@lru_cache(maxsize=32)
def _functions(problem: Problem) -> tuple[Callable[..., Any], Callable[..., Any]]:
    """The coefficients of the field, which are computed once, and the field in terms of them."""
    moving = (TIME, *problem.states)
    coefficients: dict[Expr, Symbol] = {}

    def hoisted(expr: Expr) -> Expr:
        if not expr.free_symbols or expr in moving:
            return expr
        if isinstance(expr, Expr) and not expr.has(*moving):
            return coefficients.setdefault(expr, Symbol(f"coefficient {len(coefficients)}"))
        parts = expr.args
        if expr.is_Add or expr.is_Mul:
            constant = expr.func(*[part for part in parts if not part.has(*moving)])
            parts = (constant, *(part for part in parts if part.has(*moving)))
        return expr.func(*map(hoisted, parts))

    field = [hoisted(rate) for rate in problem.field]
    return (
        compile_function(list(coefficients), [problem.constants]),
        raw_function(field, [TIME, problem.states, list(coefficients.values())]),
    )


class Batch:
    """The members of a segment that are still under way. Every array has them on its last axis."""

    _ARRAYS = "members y rate coefficients origin reach floor sunk t end first last h done mark"

    def __init__(self, segment: Segment, members: np.ndarray, tolerance: float) -> None:
        coefficients, self.field = _functions(segment.problem)
        self.segment, self.tolerance, self.members = segment, tolerance, np.arange(len(members))
        self.is_forced, self.longest_step = segment.is_forced, segment.longest_step
        self.abandoned = np.zeros(len(members), dtype=bool)
        self.y, self.origin = segment.states.copy(), segment.states.copy()
        self.reach, self.floor = np.zeros_like(self.y), segment.floors()
        self.sunk = np.zeros(self.y.shape, dtype=bool)
        self.coefficients = coefficients(segment.constants).reshape(-1, len(members))
        self.t, self.end, self.mark = segment.begin.copy(), segment.end, segment.begin.copy()
        self.first, self.last = segment.interior()
        self.done = np.searchsorted(segment.times, self.t, side="right")
        self.rate = np.empty_like(self.y)
        self._evaluate(self.t, self.y, list(self.coefficients), self.rate)
        pace = np.where(self.y != 0, np.abs(self.rate / self.y), 0).max(axis=0)
        self.h = np.fmin(0.01 / pace, (self.end - self.t) / 100)
        self._keep(members & (self.t < self.end))

    def _keep(self, kept: np.ndarray) -> None:
        self.segment.states[:, self.members] = self.y
        for name in self._ARRAYS.split():
            setattr(self, name, np.ascontiguousarray(getattr(self, name)[..., kept]))
        self.stages = np.empty((16, *self.y.shape))

    def _evaluate(self, t: Any, y: np.ndarray, coefficients: list, out: np.ndarray) -> None:
        time = t.clip(self.first, self.last) if self.is_forced else 0.0
        for i, rate in enumerate(self.field(time, y, coefficients)):
            out[i] = rate

    def _stage(self, index: int, h: np.ndarray, coefficients: list) -> np.ndarray:
        """Fill in one stage, and return the state at which it was evaluated."""
        weights, nodes = _tableau()[:2]
        y = np.einsum("s,sij->ij", weights[index], self.stages[:index])
        y *= h
        y += self.y
        t = self.t + nodes[index] * h if self.is_forced else None
        self._evaluate(t, y, coefficients, self.stages[index])
        return y

    def _allowed(self, new: np.ndarray, reach: np.ndarray) -> np.ndarray:
        """The error allowed, which is relative both to the size of each state and to how far it
        has moved: 74,999 susceptibles may change by a handful."""
        size = np.maximum(np.abs(self.y), np.abs(new))
        return self.tolerance * (np.minimum(size, reach + 1e-4 * size) + self.floor)

    def _error(self, h: np.ndarray, allowed: np.ndarray) -> np.ndarray:
        errors = np.einsum("es,sij->eij", _tableau()[2], self.stages[:_STAGES]) / allowed
        fifth, third = np.einsum("eij,eij->ej", errors, errors)
        return h * fifth / np.sqrt(fifth + 0.01 * third + 1e-300)

    def _interpolant(self, h: np.ndarray, new: np.ndarray, coefficients: list) -> np.ndarray:
        for index in range(_STAGES + 1, 16):
            self._stage(index, h, coefficients)
        terms = np.empty((8, *new.shape))
        terms[0], terms[1] = self.y, new - self.y
        terms[2] = h * self.stages[0] - terms[1]
        terms[3] = terms[1] - h * self.stages[_STAGES] - terms[2]
        terms[4:] = h * np.einsum("ds,sij->dij", _tableau()[3], self.stages)
        return terms

    def _record(self, h: np.ndarray, terms: np.ndarray, counts: np.ndarray) -> None:
        """Interpolate at the next `counts` output times of each member."""
        times, solution = self.segment.times, self.segment.solution
        owner = np.repeat(np.arange(len(counts)), counts)
        index = np.arange(len(owner)) + (self.done + counts - counts.cumsum())[owner]
        x = (times[index] - self.t[owner]) / h[owner]
        factors = (x, 1 - x)
        values = terms[7].take(owner, axis=1)
        for power in range(6, -1, -1):
            values *= factors[power % 2]
            values += terms[power].take(owner, axis=1)
        index += self.members[owner] * len(times)
        for row, value in zip(solution.reshape(len(solution), -1), values, strict=True):
            row[index] = value
        self.done += counts

    def _step(self) -> Callable[[], np.ndarray]:
        """Try one step for each member. Returns a function that estimates |h lambda|."""
        coefficients, left = list(self.coefficients), self.end - self.t
        h = np.minimum(np.minimum(self.h, self.longest_step), left)
        stages = self.stages
        stages[0] = self.rate
        for index in range(1, _STAGES):
            near = self._stage(index, h, coefficients)
        new = self._stage(_STAGES, h, coefficients)
        reach = np.maximum(self.reach, np.abs(new - self.origin))
        allowed = self._allowed(new, reach)
        error = self._error(h, allowed)
        accepted = (error <= 1) & (left > 0) & np.isfinite(new + stages[_STAGES]).all(axis=0)
        t = np.where(h == left, self.end, self.t + h)
        counts = (np.searchsorted(self.segment.times, t, side="right") - self.done) * accepted
        if counts.any():
            # Near the limit of stability the ends of a step are far better than its inside.
            terms = self._interpolant(h, new, coefficients)
            inside = _LAST_TERM * (np.abs(terms[7]) / allowed).max(axis=0)
            error = np.where(counts > 0, np.maximum(error, inside), error)
            accepted &= error <= 1
            self._record(h, terms, counts * accepted)
        for old, value in [(self.y, new), (self.rate, stages[_STAGES]), (self.reach, reach)]:
            np.copyto(old, value, where=accepted)
        np.copyto(self.t, t, where=accepted)
        factor = np.fmax(0.85 / np.sqrt(np.sqrt(np.sqrt(error))), 0.2)
        self.h = h * np.minimum(factor, np.where(accepted, 6, 0.85))
        return lambda: h * _norm(stages[_STAGES] - stages[_STAGES - 1]) / _norm(new - near)

    def _hopeless(self, stiffness: np.ndarray, count: int) -> np.ndarray:
        """The members that a stiff method, taking them one by one, should finish sooner."""
        needed = _REVIEW_EVERY * (self.end - self.t) / (self.t - self.mark)
        self.mark = self.t.copy()
        stiff = ~(stiffness < _NEAR_STABILITY_LIMIT)
        # A step costs much the same for one member as for hundreds.
        affordable = min(200 + 20 * np.count_nonzero(stiff & (needed > 200)), 10_000)
        lost = resurfaced(self.y, self.floor, self.sunk).any(axis=0)
        return lost | (stiff & (needed > affordable)) | (needed + count > _MOST_STEPS)

    def run(self) -> np.ndarray:
        """Finish the segment, and return which members were given up."""
        count, stiffness = 0, np.zeros(len(self.abandoned))
        while len(self.members):
            deadline.check()
            estimate = self._step()
            count += 1
            running = self.t < self.end
            if -count % _REVIEW_EVERY < 5:
                stiffness[self.members] = np.maximum(stiffness[self.members], estimate())
            if count % _REVIEW_EVERY == 0:
                hopeless = running & self._hopeless(stiffness[self.members], count)
                self.abandoned[self.members[hopeless]] = True
                stiffness[:] = 0
                self._keep(running & ~hopeless)
            elif np.count_nonzero(running) < 0.85 * len(running):
                self._keep(running)
        return self.abandoned


def _norm(vectors: np.ndarray) -> np.ndarray:
    return np.sqrt(np.einsum("ij,ij->j", vectors, vectors))
