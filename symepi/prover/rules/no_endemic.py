"""The search for parameters without an endemic state: at R0 = 1, say."""

from contextlib import suppress
from dataclasses import replace

from sympy import S

from symepi.checker.context import ClaimContext
from symepi.checker.proof import Proof
from symepi.checker.rules.no_endemic import SOME_ENDEMIC
from symepi.errors import NotApplicableError
from symepi.model.coordinates import DFE_R0
from symepi.model.system import Predicate
from symepi.prover.attempts import SEARCH, Witness
from symepi.prover.flow.witnesses import accepted, against_attraction, endemic_example
from symepi.prover.searches import refutation


@against_attraction("endemic", order=3, least_effort=1)
def search(context: ClaimContext, goal: Predicate, effort: float) -> Witness | None:
    if context.region or not (hints := endemic_example(context, goal, 0)):
        return None
    level = replace(context.claim, at=(*context.claim.at, (DFE_R0, S.One)))
    for where in (context.about(level), context):
        with suppress(NotApplicableError):
            if not Proof(where, SEARCH).impossible(where.given):
                none = refutation(where, SOME_ENDEMIC, 0)
                if found := accepted(context, goal, none, "no_endemic", hints):
                    return found
    return None
