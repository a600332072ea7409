"""A proof by cases on the sign of one quantity."""

from symepi.checker.context import ClaimContext
from symepi.checker.display import described
from symepi.checker.rules.cases import Case
from symepi.report.narration import Words, say, told, words

tell = told


@words.register
def _case(fact: Case, context: ClaimContext) -> Words:
    yield say("claims.case", number=fact.number, conditions=(described(fact.side),))
