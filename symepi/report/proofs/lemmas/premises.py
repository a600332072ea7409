"""Why one of a pair of equilibria may be taken alone."""

from sympy import S

from symepi.checker.context import ClaimContext
from symepi.checker.local.premises import PairedSign
from symepi.derivation import Comparison
from symepi.report.narration import Words, say, words


@words.register
def _paired(fact: PairedSign, context: ClaimContext) -> Words:
    sign = Comparison(fact.determinant, ">" if fact.side > 0 else "<", S.Zero)
    yield say("claims.paired", sign=sign)


PHRASES = {
    "claims.paired": (
        "First we show that {sign}, since the other equilibrium exists.",
        "Primeiro mostramos que {sign}, já que o outro equilíbrio existe.",
    ),
}
