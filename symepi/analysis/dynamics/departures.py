"""The search for a solution that leaves a set some time after its start."""

import warnings

import numpy as np
from sympy import Rational, S

from symepi import deadline
from symepi.algebra.encoding import encode
from symepi.analysis.claims.attempts import SEARCH, Witness, is_accepted
from symepi.analysis.claims.points import completed
from symepi.checker.certificate import new_proof
from symepi.checker.rules.dynamics.invariance import ClaimedSet, claimed_set
from symepi.checker.rules.witnesses.leaving import start_conditions, typed_field
from symepi.checker.setting import Setting
from symepi.model.system import Predicate
from symepi.numeric.compile import compile_function
from symepi.proof.witness import Point, sample_points

_SAMPLES, _MAX_STEPS, _HORIZON, _MARGIN = 60, 200, 20, 1e-2
_MAX_CHECKED = 4


def _departure(
    setting: Setting, claimed: ClaimedSet, point: Point
) -> tuple[int, int, float] | None:
    """The steps that it takes to get well outside a side, that side, and the time."""
    from scipy.integrate import RK23

    field = typed_field(setting, claimed, point)
    values = {x: value for x, value in point.items() if x not in field}
    rates, sides = (
        compile_function([f.to_sympy() for f in own], [list(field)], backend="float")
        for own in (field.values(), [c.f.subs(values) for c in claimed.sides])
    )
    start = [float(point.get(x, 0)) for x in field]
    solver = RK23(lambda t, y: rates(y.tolist()), 0, start, _HORIZON, max_step=0.1)
    for steps in range(_MAX_STEPS):
        if solver.status != "running":
            break
        solver.step()
        for number, value in enumerate(np.ravel(sides(solver.y.tolist()))):
            if value < -_MARGIN and claimed.sides[number].op != "!=":
                return steps, number, solver.t
    return None


def leaves_later(setting: Setting, goal: Predicate) -> Witness | None:
    """Numerical solutions suggest the starts. Those that leave soonest are easiest to enclose."""
    new_proof(setting, SEARCH).admit("leaves_later", goal)
    claimed, found = claimed_set(setting, goal), []
    conditions = (*setting.given, *start_conditions(setting, goal, claimed))
    for sample in sample_points(conditions, _SAMPLES, spread=0.7):
        deadline.check()
        point = dict.fromkeys(claimed.space.field, S.One) | completed(setting, sample)
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            try:
                departure = _departure(setting, claimed, point)
            except ArithmeticError:
                continue
        found += [(departure, point)] if departure else []
    for (steps, side, time), point in sorted(found, key=lambda pair: pair[0])[:_MAX_CHECKED]:
        hints = {"side": side, "time": encode(Rational(f"{time:.3g}")), "steps": 50 + 8 * steps}
        if is_accepted(setting, goal, witness := Witness(point, "leaves_later", hints)):
            return witness
    return None
