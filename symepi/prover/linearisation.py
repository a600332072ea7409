"""The hints to try for `stable` and `unstable`, and what sampled eigenvalues suggest."""

from collections.abc import Iterator

from symepi.algebra.matrices import diagonal_blocks
from symepi.checker.context import ClaimContext
from symepi.checker.local.jacobian_blocks import Hints
from symepi.checker.local.stability_at_point import stability_at
from symepi.checker.scope import claim_scope
from symepi.derivation import Note
from symepi.errors import NotApplicableError
from symepi.inference.next_generation import next_generation
from symepi.model.system import Predicate
from symepi.prover.premises import simpler_premises
from symepi.prover.signs.witness import sample_points

_SAMPLES = 20


def has_threshold(context: ClaimContext, goal: Predicate) -> bool:
    try:
        return str(goal.arguments[0]) == "dfe" and bool(next_generation(context.system).strains)
    except NotApplicableError:
        return False


def linearisations(context: ClaimContext, goal: Predicate) -> Iterator[Hints]:
    if has_threshold(context, goal):
        yield {"threshold": True}
    if str(goal.arguments[0]) == "dfe":
        yield from (Hints(charted=charted) for charted in (False, True))
        return
    matrix = context.equilibrium(str(goal.arguments[0])).jacobian
    # In the plane, a hypothesis is best compared with the trace and the determinant as they stand.
    is_small = max(map(len, diagonal_blocks(matrix))) <= 2
    for place, hints in enumerate(simpler_premises(context, goal)):
        yield {"charted": not (is_small and place), "narrow": True, **hints}
    yield {"charted": not is_small}


def sampled_eigenvalues(context: ClaimContext, goal: Predicate) -> Iterator[Note]:
    samples = sample_points(claim_scope(context, goal), _SAMPLES)
    found = [stability_at(context, str(goal.arguments[0]), point) for point in samples]
    if found and set(found) == {goal.name}:
        yield Note("claims.sampled", count=len(found))
    elif None in found and goal.name not in found:
        yield Note("claims.critical_case")
