"""When to try `phase_line`."""

from collections.abc import Iterator

from symepi.checker.general.contexts import Reduced
from symepi.checker.rulebook import NoHints
from symepi.model.general.incidence import line_of
from symepi.model.system import Predicate
from symepi.prover.searches import proves


@proves("globally_stable", on=Reduced)
def search(context: Reduced, goal: Predicate) -> Iterator[NoHints]:
    if (line := line_of(context.general)) and len(line.weights) == 1:
        yield {}
