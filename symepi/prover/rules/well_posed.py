"""The totals that bound the solutions of a model."""

from collections.abc import Iterator
from typing import Any

from symepi.checker.context import ClaimContext
from symepi.checker.flow.invariant_set import InvariantSet
from symepi.checker.flow.regularity import poles
from symepi.checker.proof import Proof
from symepi.derivation import Note
from symepi.model.system import Predicate
from symepi.prover.attempts import SEARCH
from symepi.prover.flow.proofs import quietly, regular
from symepi.prover.flow.totals import Totals
from symepi.prover.searches import proves, suggests


@proves("well_posed")
@quietly
def search(context: ClaimContext, goal: Predicate) -> Iterator[Any]:
    proof = Proof(context, SEARCH)
    for within in (False, True) if context.region else (False,):
        space = regular(proof, InvariantSet.feasible(context), context.region if within else ())
        bounds = [ceiling.hint for ceiling in Totals(proof, space).found]
        yield {"within": within, "bounds": bounds}


@suggests("well_posed")
def singular_starts(context: ClaimContext, goal: Predicate) -> Iterator[Note]:
    space = InvariantSet.feasible(context).knowing(*context.region)
    if found := poles(Proof(context, SEARCH), space, *space.field.values()):
        yield Note("dynamics.evidence.singular", totals=tuple(map(space.arranged, found)))
