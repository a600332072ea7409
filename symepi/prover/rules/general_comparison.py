"""The readings in which to try a comparison on a general model."""

from collections.abc import Iterator

from symepi.checker.general.contexts import Reduced
from symepi.checker.general.metzler_blocks import ReadingHints, read
from symepi.checker.proof import Proof
from symepi.checker.vocabulary import comparisons_of
from symepi.model.system import Assertion
from symepi.prover.attempts import SEARCH
from symepi.prover.general.readings import readings
from symepi.prover.searches import proves


@proves("comparison", "count", on=Reduced)
def search(context: Reduced, goal: Assertion) -> Iterator[ReadingHints]:
    first, *others = readings(context, goal)
    if others == [{"balance": True}]:
        # A quick look spares the long one without the equation.
        reading = read(proof := Proof(context, SEARCH), goal, first)
        values = map(reading.comparison, comparisons_of(goal))
        is_plain = all(reading.holds(proof, c) for c in values)
        yield first if is_plain else others[0]
    else:
        yield from (first, *others)
