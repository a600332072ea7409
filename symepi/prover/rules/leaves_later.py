"""The search for a solution that leaves a set some time after its start."""

import warnings
from contextlib import suppress

import numpy as np
from sympy import Rational, S

from symepi import deadline
from symepi.algebra.encoding import encode
from symepi.checker.context import ClaimContext
from symepi.checker.flow.claimed_set import ClaimedSet, claimed_set
from symepi.checker.proof import Proof
from symepi.checker.rules.leaves_later import Hints, claimed_set_starts, typed_field
from symepi.model.system import Predicate
from symepi.numeric.compile import compile_function
from symepi.prover.attempts import SEARCH, Witness, is_accepted
from symepi.prover.candidate_points import completed
from symepi.prover.flow.witnesses import SETBACKS
from symepi.prover.searches import refutes
from symepi.prover.signs.witness import Point, sample_points

_SAMPLES, _MAX_STEPS, _HORIZON, _MARGIN = 60, 200, 20, 1e-2
_MAX_CHECKED = 4


def _departure(
    context: ClaimContext, claimed: ClaimedSet, point: Point
) -> tuple[int, int, float] | None:
    """The steps that it takes to get well outside a side, that side, and the time."""
    from scipy.integrate import RK23

    field = typed_field(context, claimed, point)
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


def _soonest(context: ClaimContext, goal: Predicate) -> Witness | None:
    """Numerical solutions suggest the starts. Those that leave soonest are easiest to enclose."""
    Proof(context, SEARCH).admit("leaves_later", goal)
    claimed, found = claimed_set(context, goal), []
    conditions = (*context.given, *claimed_set_starts(context, goal, claimed))
    for sample in sample_points(conditions, _SAMPLES, spread=0.7):
        deadline.check()
        point = dict.fromkeys(claimed.space.field, S.One) | completed(context, sample)
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            try:
                departure = _departure(context, claimed, point)
            except ArithmeticError:
                continue
        found += [(departure, point)] if departure else []
    for (steps, side, time), point in sorted(found, key=lambda pair: pair[0])[:_MAX_CHECKED]:
        hints = Hints(side=side, time=encode(Rational(f"{time:.3g}")), steps=50 + 8 * steps)
        if is_accepted(context, goal, witness := Witness(point, "leaves_later", hints)):
            return witness
    return None


@refutes("well_posed", "invariant", "invariant_set")
def search(context: ClaimContext, goal: Predicate, effort: float) -> Witness | None:
    claimed = claimed_set(context, goal)
    # Otherwise each point of the boundary is a start, and nothing is gained by waiting.
    if 0 < effort <= 1 and (claimed.at_start or claimed.region):
        with suppress(*SETBACKS), deadline.within(deadline.remaining() / 2):
            return _soonest(context, goal)
    return None
