"""Local stability, block by block of the Jacobian."""

from sympy import Symbol

from symepi.algebra.forms import factored
from symepi.checker.context import ClaimContext
from symepi.checker.display import is_short
from symepi.checker.proof import Argument
from symepi.checker.rules.stable import Block, Eigenvalue, Metzler, RouthHurwitz
from symepi.report.narration import Words, say, told, words
from symepi.report.proofs.lemmas.jacobian_blocks import method


def tell(argument: Argument) -> Words:
    yield from told(argument)
    yield say("claims.so_stable")
    yield method(argument)


@words.register
def _block(fact: Block, context: ClaimContext) -> Words:
    if len(fact.states) > 1:
        yield say("claims.block", states=fact.states)


@words.register
def _metzler(fact: Metzler, context: ClaimContext) -> Words:
    yield say("claims.metzler")


@words.register
def _eigenvalue(fact: Eigenvalue, context: ClaimContext) -> Words:
    value = factored(fact.value) if is_short(fact.value) else Symbol("z")
    yield say("claims.eigenvalue", states=fact.states, value=value)


@words.register
def _routh_hurwitz(fact: RouthHurwitz, context: ClaimContext) -> Words:
    yield say("claims.routh_hurwitz" if fact.degree < 4 else "claims.lienard_chipart")
