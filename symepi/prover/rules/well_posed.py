"""The totals that bound the solutions of a model."""

from collections.abc import Iterator

from symepi.checker.context import ClaimContext
from symepi.checker.flow.invariant_set import InvariantSet
from symepi.checker.flow.regularity import field_poles
from symepi.checker.proof import Proof
from symepi.checker.rules.well_posed import Hints
from symepi.derivation import Note
from symepi.model.system import Predicate
from symepi.prover.attempts import SEARCH
from symepi.prover.flow.boundedness import Totals, off_poles
from symepi.prover.flow.failures import quietly
from symepi.prover.searches import proves, suggests


@proves("well_posed")
@quietly
def search(context: ClaimContext, goal: Predicate) -> Iterator[Hints]:
    proof = Proof(context, SEARCH)
    for within in (False, True) if context.region else (False,):
        space = off_poles(proof, InvariantSet.feasible(context), context.region if within else ())
        yield {"within": within, "bounds": Totals(proof, space).hints}


@suggests("well_posed")
def singular_starts(context: ClaimContext, goal: Predicate) -> Iterator[Note]:
    space = InvariantSet.feasible(context).knowing(*context.region)
    if found := field_poles(Proof(context, SEARCH), space):
        yield Note("dynamics.evidence.singular", totals=tuple(p.to_sympy() for p in found))
