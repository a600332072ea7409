"""Local claims that the linearisation and elimination leave open, and global stability settles."""

from collections.abc import Iterator

from symepi.checker.context import ClaimContext
from symepi.checker.rules.attracting import Hints, attractor_for
from symepi.model.system import Assertion
from symepi.prover.searches import BY_CASES, INDIRECT, offers, proves


@proves("stable", "count", order=INDIRECT, least_effort=1)
def search(context: ClaimContext, goal: Assertion) -> Iterator[Hints]:
    for stronger in attractor_for(goal):
        for rule, hints in offers(context, stronger, before=BY_CASES):
            yield {"which": str(stronger.arguments[0]), "rule": rule, "hints": hints}
