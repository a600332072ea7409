"""The number of equilibria at a witness."""

from symepi.checker.context import ClaimContext
from symepi.checker.rules.other_count import Count
from symepi.checker.vocabulary import MANY
from symepi.report.narration import Words, say, told, words

tell = told


@words.register
def _count(fact: Count, context: ClaimContext) -> Words:
    key = "claims.witness_many" if fact.possible == {MANY} else "claims.witness_count"
    yield say(key, counts=tuple(sorted(fact.possible)))


PHRASES = {
    "claims.witness_count": (
        "At the witness, exact elimination shows that the number of equilibria is {counts:or}.",
        "No contraexemplo, a eliminação exata mostra que o número de equilíbrios é {counts:or}.",
    ),
    "claims.witness_many": (
        "At the witness there is a continuum of such equilibria.",
        "No contraexemplo há um contínuo de tais equilíbrios.",
    ),
}
