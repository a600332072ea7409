"""The Dulac multiplier for a general incidence."""

from collections.abc import Iterator
from contextlib import suppress

from symepi.checker.general.contexts import Reduced
from symepi.checker.general.incidence_plane import Plane
from symepi.checker.proof import Proof
from symepi.checker.rejection import Rejected
from symepi.checker.rules.general_dulac import Hints, dulac_signs
from symepi.model.general.incidence import line_of
from symepi.model.system import Predicate
from symepi.prover.attempts import SEARCH
from symepi.prover.searches import proves


def multiplier(context: Reduced) -> Hints:
    """The first that is seen to serve; failing both, the one whose failure says more."""
    if context.regime.most == 0:
        return {"multiplier": None}
    inside = Plane(proof := Proof(context, SEARCH), context).inside
    for hint in ("incidence", "state"):
        with suppress(Rejected):
            if all(inside.holds(proof, c) for c in dulac_signs(proof, context.line, hint)):
                return {"multiplier": hint}
    return {"multiplier": "incidence"}


@proves("no_cycles", on=Reduced)
def search(context: Reduced, goal: Predicate) -> Iterator[Hints]:
    if line_of(context.general):
        yield multiplier(context)
