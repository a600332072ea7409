"""The search for a proof that a conclusion never applies, as a whole or case by case."""

from contextlib import suppress

from symepi.checker.context import ClaimContext
from symepi.checker.rejection import Rejected
from symepi.model.system import Assertion
from symepi.prover.attempts import NEVER, Candidate, attempt
from symepi.prover.rules.cases import by_cases


def emptiness(context: ClaimContext, goal: Assertion) -> Candidate | None:
    with suppress(Rejected):
        attempt(context, goal, *NEVER)
        return NEVER
    return next((("cases", hints) for hints in by_cases(context, goal, lambda *_: ())), None)
