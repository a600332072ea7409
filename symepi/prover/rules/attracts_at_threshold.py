"""The search for a point with R0 = 1 at which the disease-free state is globally stable."""

from contextlib import suppress
from itertools import islice

from symepi.checker.context import ClaimContext
from symepi.checker.local.transcritical import AT_THRESHOLD, STABLE, UNSTABLE
from symepi.checker.rules.attracts_at_threshold import stable_at
from symepi.checker.scope import claim_scope
from symepi.errors import NotApplicableError
from symepi.model.system import Predicate
from symepi.prover.attempts import Witness, is_accepted
from symepi.prover.candidate_points import candidates
from symepi.prover.rules import attracting
from symepi.prover.searches import refutes


@refutes("unstable", order=1)
def search(context: ClaimContext, goal: Predicate, effort: float) -> Witness | None:
    if goal != UNSTABLE or effort != 1:
        return None
    with suppress(NotApplicableError):
        level = (*claim_scope(context, goal), *context.stated([AT_THRESHOLD]))
        for point in islice(candidates(context, level, 0), 1):
            here = context.about(stable_at(context.parameters, point))
            for hints in attracting.search.find(here, STABLE):
                found = Witness(
                    point, "attracts_at_threshold", {"rule": "attracting", "hints": hints}
                )
                if is_accepted(context, goal, found):
                    return found
    return None
