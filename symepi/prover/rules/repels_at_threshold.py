"""The search for a backward bifurcation, against `stable(dfe)` at R0 = 1."""

from contextlib import suppress
from dataclasses import replace

from symepi.checker.context import ClaimContext
from symepi.checker.local.transcritical import FORWARD, STABLE
from symepi.errors import NotApplicableError
from symepi.model.system import Predicate
from symepi.prover.attempts import Witness
from symepi.prover.searches import refutation, refutes


@refutes("stable", order=1)
def search(context: ClaimContext, goal: Predicate, effort: float) -> Witness | None:
    if goal == STABLE and effort == 1:
        with suppress(NotApplicableError):
            forward = context.about(replace(context.typed, conclusion=(FORWARD,)))
            found = refutation(forward, FORWARD, 1)
            return found and Witness(found.point, "repels_at_threshold")
    return None
