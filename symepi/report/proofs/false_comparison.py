"""The two sides of a comparison at its witness."""

from sympy import Symbol

from symepi.algebra.forms import size
from symepi.algebra.numbers import value_at
from symepi.checker.proof import Argument
from symepi.checker.vocabulary import comparisons_of
from symepi.derivation import Comparison
from symepi.report.narration import Words, say

_MAX_NAMED = 30


def tell(argument: Argument) -> Words:
    part = comparisons_of(argument.goal)[argument.hints["part"]]
    values = (
        Comparison(
            side if size(side) <= _MAX_NAMED else Symbol(word),
            "==",
            value_at(argument.context.translate(side), argument.point),
        )
        for side, word in ((part.left, "left"), (part.right, "right"))
        if not side.is_number
    )
    yield say("claims.sides", *values)
