"""The arguments to try for global stability in the plane."""

from collections.abc import Iterator
from contextlib import suppress

from symepi.checker.general.contexts import Reduced, Regime
from symepi.checker.general.incidence_plane import Plane
from symepi.checker.proof import Proof
from symepi.checker.rejection import Rejected
from symepi.checker.rules.poincare_bendixson import Hints, decline
from symepi.model.general.incidence import line_of
from symepi.model.system import Predicate
from symepi.prover.attempts import SEARCH
from symepi.prover.rules.general_dulac import multiplier
from symepi.prover.searches import proves


@proves("globally_stable", on=Reduced)
def search(context: Reduced, goal: Predicate) -> Iterator[Hints]:
    if not (line := line_of(context.general)) or len(line.weights) != 2:
        return
    if str(goal.arguments[0]) == "dfe":
        plane = Plane(proof := Proof(context, SEARCH), context)
        yield {"declining": plane.inside.holds(proof, decline(plane))}
        return
    if context.regime.fewest == 1:
        with suppress(Rejected):
            yield {"whole": True, "dulac": multiplier(context.within(Regime()))}
    yield {"dulac": multiplier(context)}
