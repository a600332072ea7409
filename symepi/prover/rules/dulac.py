"""A point of the region of a given multiplier, and the sign of its divergence."""

from collections.abc import Iterator

from symepi.checker.context import ClaimContext
from symepi.checker.flow.candidates import plane
from symepi.checker.rules.dulac import Hints
from symepi.model.system import Predicate
from symepi.prover.flow.failures import quietly
from symepi.prover.flow.witnesses import example_in
from symepi.prover.searches import proves


@proves("dulac")
@quietly
def search(context: ClaimContext, goal: Predicate) -> Iterator[Hints]:
    point = example_in(context, plane(context, goal.arguments[0])[0].space.conditions)
    for expands in (False, True):
        yield {"point": point, "expands": expands}
