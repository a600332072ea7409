"""What numerical solutions suggest about a global claim that was not decided."""

import warnings
from collections.abc import Iterator

import numpy as np
from sympy import Symbol

from symepi import deadline
from symepi.algebra.numbers import value_at
from symepi.analysis.claims.attempts import SEARCH
from symepi.checker.certificate import new_proof
from symepi.checker.rules.dynamics.regularity import poles
from symepi.checker.rules.dynamics.space import Space
from symepi.checker.rules.dynamics.starts import claimed_starts
from symepi.checker.setting import Setting
from symepi.derivation import Note
from symepi.model.system import Predicate
from symepi.numeric.compile import compile_function, jacobian_of
from symepi.proof.witness import Point, sample_points

_SAMPLES = 10
_MAX_STEPS = 3000


def _converges(setting: Setting, name: str, point: Point) -> bool:
    from scipy.integrate import LSODA

    states, rates = list(setting.field), list(setting.parts.reduced.values())
    names: list[Symbol] = list(setting.parameters)
    numbers = [float(point.get(p, 1)) for p in names]
    field, slopes = (
        compile_function(f, [states, names], backend="float")
        for f in (rates, jacobian_of(rates, states))
    )
    target = np.array([float(value_at(setting.equilibrium(name).point[x], point)) for x in states])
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


def convergence(setting: Setting, goal: Predicate) -> Iterator[Note]:
    name = str(goal.arguments[0])
    if name in ("dfe", "endemic") and not setting.system.functions:
        conditions = (*setting.scope(goal), *setting.feasible, *claimed_starts(setting, name))
        found = [
            _converges(setting, name, p) for p in sample_points(conditions, _SAMPLES, spread=0.7)
        ]
        if found:
            yield Note("dynamics.evidence.converged", count=sum(found), tried=len(found))


def singular_starts(setting: Setting, goal: Predicate) -> Iterator[Note]:
    space = Space.feasible(setting).knowing(*setting.region)
    if found := poles(new_proof(setting, SEARCH), space, *space.field.values()):
        yield Note("dynamics.evidence.singular", totals=tuple(map(space.arranged, found)))
