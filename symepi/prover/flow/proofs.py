"""What the searches for proofs about the flow have in common."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from functools import wraps
from typing import Any

from symepi.algebra.conditions import Condition, positive
from symepi.algebra.encoding import encode
from symepi.checker.context import ClaimContext
from symepi.checker.flow import attractor, boundedness
from symepi.checker.flow.invariant_set import InvariantSet
from symepi.checker.flow.regularity import poles
from symepi.checker.proof import Proof
from symepi.model.system import Predicate
from symepi.prover.candidate_points import candidates
from symepi.prover.flow.narrowing import FAILURES, Path
from symepi.prover.flow.totals import Totals, floors

Prove = Callable[[ClaimContext, Predicate], Iterator[Any]]


def quietly(prove: Prove) -> Prove:
    """A search that the checker's steps turn down has no more to offer."""

    @wraps(prove)
    def offered(context: ClaimContext, goal: Predicate) -> Iterator[Any]:
        with suppress(*FAILURES):
            yield from prove(context, goal)

    return offered


def regular(proof: Proof, space: InvariantSet, region: Sequence[Condition]) -> InvariantSet:
    space = boundedness.closed(space, (*space.facts, *region))
    return space.knowing(*map(positive, poles(proof, space, *space.field.values())))


def example_in(context: ClaimContext, conditions: Sequence[Condition]) -> dict[str, Any]:
    point = next(candidates(context, conditions, 1), {})
    return {x.name: encode(value) for x, value in point.items()}


def attractor_of(
    proof: Proof, space: InvariantSet, starts: Sequence[Condition], *, within: bool
) -> tuple[Path, dict]:
    """The space that holds the attractor, and the hints that lead to it. Raises Rejected."""
    inner = regular(proof, space, attractor.convex_part(proof, space) if within else ())
    bounds = [ceiling.hint for ceiling in Totals(proof, inner).found]
    hints = {"within": within, "bounds": bounds, "floors": list(floors(proof, space, inner))}
    return Path(attractor.dissipative(proof, space, hints, starts)), hints
