"""The search for a proof that a conclusion never applies, as a whole or case by case."""

from collections.abc import Iterator
from contextlib import suppress

from symepi.checker.context import ClaimContext
from symepi.checker.general.contexts import IDLE, Reduced
from symepi.checker.general.reading import regime_scope
from symepi.checker.proof import Proof
from symepi.checker.rejection import Rejected
from symepi.checker.rules.never_applies import Hints
from symepi.model.system import Assertion
from symepi.prover.attempts import NEVER, SEARCH, Candidate, attempt
from symepi.prover.general.readings import FAILURES, readings
from symepi.prover.rules.cases import by_cases
from symepi.prover.searches import DIRECT, proves


def emptiness(context: ClaimContext, goal: Assertion) -> Candidate | None:
    with suppress(Rejected):
        attempt(context, goal, *NEVER)
        return NEVER
    return next((("cases", hints) for hints in by_cases(context, goal, lambda *_: ())), None)


@proves(order=DIRECT - 1, on=Reduced)
def empty_regime(context: Reduced, goal: Assertion) -> Iterator[Hints]:
    """Whether a regime is empty, with the equilibria of the claim or even without."""
    proof = Proof(context, SEARCH)

    def is_empty(hints: Hints) -> bool:
        with suppress(*FAILURES):
            return proof.impossible(regime_scope(proof, goal, **hints))
        return False

    if goal == IDLE:
        yield {"absent": True, "balance": True}
    elif context.regime.conditions:
        is_opaque = next(readings(context, goal)).get("opaque")
        for opaque in (True, False) if is_opaque else (False,):
            if is_empty({"opaque": opaque, "absent": True}):
                yield {"opaque": opaque, "absent": not is_empty({"opaque": opaque})}
