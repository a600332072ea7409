"""The search for a Hopf point, which refutes `no_cycles`."""

from symepi.algebra.matrices import diagonal_blocks, jacobian
from symepi.checker.context import ClaimContext
from symepi.checker.proof import Proof
from symepi.checker.rules.hopf import Hints, hopf_sets
from symepi.model.system import Predicate
from symepi.prover.attempts import SEARCH, Witness
from symepi.prover.flow.witnesses import witness
from symepi.prover.searches import refutes

_MAX_ORDER = 5


@refutes("no_cycles")
def search(context: ClaimContext, goal: Predicate, effort: float) -> Witness | None:
    Proof(context, SEARCH).admit("hopf", goal)
    blocks = diagonal_blocks(jacobian(context.field.values(), list(context.field)))
    if max(map(len, blocks), default=0) > (_MAX_ORDER if effort else 2):
        return None
    for number, (_, conditions) in enumerate(hopf_sets(context)):
        hints = [Hints(block=number, parameter=p.name) for p in context.parameters]
        if found := witness(context, goal, conditions, effort, "hopf", *hints):
            return found
    return None
