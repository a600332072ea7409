"""Whether a regime is empty, with the equilibria of the claim or even without."""

from collections.abc import Iterator
from contextlib import suppress

from symepi.checker.general.contexts import IDLE, Reduced
from symepi.checker.proof import Proof
from symepi.checker.rules.empty_regime import Hints, scope
from symepi.model.system import Assertion
from symepi.prover.attempts import SEARCH
from symepi.prover.general.readings import FAILURES, readings
from symepi.prover.searches import DIRECT, proves


@proves(order=DIRECT - 1, on=Reduced)
def search(context: Reduced, goal: Assertion) -> Iterator[Hints]:
    def is_empty(hints: Hints) -> bool:
        with suppress(*FAILURES):
            return Proof(context, SEARCH).impossible(scope(context, goal, hints).given)
        return False

    if goal == IDLE:
        yield {"absent": True, "balance": True}
    elif context.regime.conditions:
        is_opaque = next(readings(context, goal)).get("opaque")
        for opaque in (True, False) if is_opaque else (False,):
            if is_empty({"opaque": opaque, "absent": True}):
                yield {"opaque": opaque, "absent": not is_empty({"opaque": opaque})}
