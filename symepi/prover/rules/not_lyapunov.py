"""The search for a point at which a given function is no Lyapunov function."""

from collections.abc import Iterator

from symepi.algebra.conditions import Condition, nonzero, zero
from symepi.checker.context import ClaimContext
from symepi.checker.flow.candidates import candidate
from symepi.checker.rules.not_lyapunov import Hints, lyapunov_failures, offsets
from symepi.model.system import Predicate
from symepi.prover.attempts import Witness
from symepi.prover.flow.witnesses import witness
from symepi.prover.searches import refutes


def _lyapunov_sets(context: ClaimContext, goal: Predicate) -> Iterator[tuple[str, list[Condition]]]:
    """Each set on which the claim fails, after the thin parts of it that sampling would miss."""
    given = candidate(context, goal.arguments[0], str(goal.arguments[1]))
    gaps = offsets(given)
    axes = {x: [nonzero(gaps[x]), *(zero(g) for y, g in gaps.items() if y != x)] for x in gaps}
    # A sum of Volterra terms is often still where the infected states are all in proportion.
    infected, at_rest = context.parts.infected, given.space.at_equilibrium
    doubled = [zero(g - at_rest(x) * (x in infected)) for x, g in gaps.items()]
    for failure, (quantity, conditions) in lyapunov_failures(context, goal).items():
        thin = {
            "not_minimum": [axis for x, axis in axes.items() if x not in quantity.free_symbols],
            "stalls": [[*line, zero(quantity)] for line in (*axes.values(), doubled)],
        }
        yield from ((failure, [*conditions, *part]) for part in thin.get(failure, ()))
        yield failure, conditions


@refutes("lyapunov", "strict_lyapunov")
def search(context: ClaimContext, goal: Predicate, effort: float) -> Witness | None:
    found = (
        witness(context, goal, conditions, effort, "not_lyapunov", Hints(failure=failure))
        for failure, conditions in _lyapunov_sets(context, goal)
    )
    return next(filter(None, found), None)
