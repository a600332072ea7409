"""What numerical solutions suggest about a global claim that was not decided."""

import warnings
from collections.abc import Iterator

import numpy as np
from sympy import Symbol

from symepi import deadline
from symepi.algebra.numbers import value_at
from symepi.checker.context import ClaimContext
from symepi.checker.flow.starts import claimed_starts
from symepi.checker.scope import claim_scope
from symepi.derivation import Note
from symepi.model.system import Predicate
from symepi.numeric.compile import compile_function, jacobian_of
from symepi.prover.signs.witness import Point, sample_points

_SAMPLES = 10
_MAX_STEPS = 3000


def _converges(context: ClaimContext, name: str, point: Point) -> bool:
    from scipy.integrate import LSODA

    states, rates = list(context.field), list(context.parts.reduced.values())
    names: list[Symbol] = list(context.parameters)
    numbers = [float(point.get(p, 1)) for p in names]
    field, slopes = (
        compile_function(f, [states, names], backend="float")
        for f in (rates, jacobian_of(rates, states))
    )
    target = np.array([float(value_at(context.equilibrium(name).point[x], point)) for x in states])
    start = np.array([float(point[x]) for x in states])
    scale = max(np.abs(target).max(), np.abs(start).max())
    solver = LSODA(
        lambda t, y: field(y.tolist(), numbers),
        0,
        start,
        1e12,
        rtol=1e-8,
        atol=1e-14 * scale,
        jac=lambda t, y: slopes(y.tolist(), numbers),
    )
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        for _ in range(_MAX_STEPS):
            deadline.check()
            if solver.status != "running":
                break
            solver.step()
    return bool(np.abs(solver.y - target).max() < 1e-5 * scale)


def convergence(context: ClaimContext, goal: Predicate) -> Iterator[Note]:
    name = str(goal.arguments[0])
    if name in ("dfe", "endemic") and not context.system.functions:
        conditions = (
            *claim_scope(context, goal),
            *context.feasible,
            *claimed_starts(context, name),
        )
        found = [
            _converges(context, name, p) for p in sample_points(conditions, _SAMPLES, spread=0.7)
        ]
        if found:
            yield Note("dynamics.evidence.converged", count=sum(found), tried=len(found))
