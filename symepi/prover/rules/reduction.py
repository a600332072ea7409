"""From which sizes on to leave the bounds symbolic, and the proofs that this calls for."""

from collections.abc import Iterator, Mapping
from contextlib import suppress

from sympy import Symbol

from symepi.checker.general.contexts import IDLE, GeneralContext
from symepi.checker.general.reading import UNREADABLE
from symepi.checker.general.statements import least_sizes, symbolic
from symepi.checker.proof import Proof
from symepi.checker.rejection import Rejected
from symepi.checker.rules.reduction import Hints, part_of, reductions
from symepi.model.general.definitions import Irregular
from symepi.model.general.general_model import general_model, large_sizes
from symepi.model.general.indexed_formulas import MAX_CONSTANT
from symepi.model.general.invasion import require_uniform
from symepi.model.system import Assertion
from symepi.prover.attempts import SEARCH
from symepi.prover.general.readings import rejecting
from symepi.prover.rules.regimes import proof_of
from symepi.prover.searches import proves


def _uniform_sizes(context: GeneralContext) -> dict[Symbol, int]:
    """The first at which the model, and the claim, keep one pattern."""
    least = least_sizes(context.typed)
    for extra in range(MAX_CONSTANT + 2 if len(least) == 1 else 1):
        sizes = {k: n + extra for k, n in least.items()}
        with suppress(Irregular):
            general = general_model(context.structure, sizes)
            symbolic(general, context.typed)
            require_uniform(general)
            return sizes
    raise Irregular


def reduction_of(context: GeneralContext, goal: Assertion, *, idle: bool = False) -> Hints:
    """Raises Rejected, with the reason, if some size or regime is left without a proof."""
    proof, number = Proof(context, SEARCH), context.numbers(goal)[0]
    proof.admit("reduction", goal)

    def seek(least: Mapping[Symbol, int]) -> Hints:
        parts = (part_of(*each, number) for each in reductions(proof, least))
        cases = [proof_of(part, IDLE if idle else part.typed.conclusion[0]) for part in parts]
        return {"least": {k.name: n for k, n in least.items()}, "cases": cases, "idle": idle}

    if not least_sizes(context.typed) and (large := large_sizes(context.system)):
        with suppress(Rejected, *UNREADABLE):
            return seek(large)
    with rejecting():
        return seek(_uniform_sizes(context))


@proves(on=GeneralContext)
def search(context: GeneralContext, goal: Assertion) -> Iterator[Hints]:
    yield reduction_of(context, goal)
