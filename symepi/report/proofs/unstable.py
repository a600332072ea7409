"""Instability, from an eigenvalue with positive real part."""

from symepi.checker.context import ClaimContext
from symepi.checker.proof import Argument
from symepi.checker.rules.unstable import Growth
from symepi.report.narration import Words, say, told, words
from symepi.report.proofs.lemmas.jacobian_blocks import method


def tell(argument: Argument) -> Words:
    yield from told(argument)
    yield say("claims.so_unstable")
    yield method(argument)


@words.register
def _growth(fact: Growth, context: ClaimContext) -> Words:
    yield say("claims.negative_quantity" if fact.is_named else "claims.suppose_no_growth")
