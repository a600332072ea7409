"""The eliminations to try for `count(X)`."""

from collections.abc import Iterator

from symepi.checker.context import ClaimContext
from symepi.checker.local.root_counting import count_at
from symepi.checker.proof import Proof
from symepi.checker.rules.count import Hints
from symepi.checker.vocabulary import claimed_count
from symepi.derivation import Comparison, Note
from symepi.inference.forces import freeze_forces
from symepi.prover.attempts import SEARCH
from symepi.prover.searches import proves, suggests
from symepi.prover.signs.witness import sample_points

_SAMPLES = 12


def eliminations(context: ClaimContext) -> Iterator[Hints]:
    forces = range(min(2, len(freeze_forces(context.parts).forces)))
    for positive in (False, True):
        for force in (*forces, None):
            yield {"force": force, "positive": positive, "sturm": True}


@proves("count")
def search(context: ClaimContext, goal: Comparison) -> Iterator[Hints]:
    first, *rest = eliminations(context)
    yield first
    if 0 in claimed_count(goal)[1]:
        yield {"none": True}
    yield from rest


@suggests("count")
def samples(context: ClaimContext, goal: Comparison) -> Iterator[Note]:
    (name, allowed), proof = claimed_count(goal), Proof(context, SEARCH)
    counts = [count_at(proof, name, point) for point in sample_points(context.given, _SAMPLES)]
    if counts and all(found <= allowed for found in counts):
        yield Note("claims.sampled", count=len(counts))
