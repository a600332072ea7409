"""A point of the region of a given multiplier, and the sign of its divergence."""

from collections.abc import Iterator
from typing import Any

from symepi.checker.context import ClaimContext
from symepi.checker.flow.candidates import plane
from symepi.model.system import Predicate
from symepi.prover.flow.proofs import example_in, quietly
from symepi.prover.searches import proves


@proves("dulac")
@quietly
def search(context: ClaimContext, goal: Predicate) -> Iterator[Any]:
    point = example_in(context, plane(context, goal.arguments[0])[0].space.conditions)
    for expands in (False, True):
        yield {"point": point, "expands": expands}
