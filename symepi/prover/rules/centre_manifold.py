"""The centre manifold needs no hints."""

from collections.abc import Iterator

from symepi.checker.context import ClaimContext
from symepi.checker.rulebook import NoHints
from symepi.model.system import Predicate
from symepi.prover.searches import proves


@proves("forward", "backward")
def search(context: ClaimContext, goal: Predicate) -> Iterator[NoHints]:
    yield {}
