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
