"""A comparison: what each side is, and the sign of their difference."""

from sympy import S

from symepi.algebra.forms import factored
from symepi.checker.context import ClaimContext
from symepi.checker.display import is_short
from symepi.checker.proof import Argument
from symepi.checker.vocabulary import comparisons_of
from symepi.derivation import Comparison, Note
from symepi.report.narration import Method, Words, say, told, words


def tell(argument: Argument) -> Words:
    yield from told(argument)
    is_identity = all(part.op == "==" for part in comparisons_of(argument.goal))
    yield Method(Note("claims.method.identity" if is_identity else "claims.method.signs"))


@words.register
def _sides(part: Comparison, context: ClaimContext) -> Words:
    for side in (part.left, part.right):
        value = context.translate(side)
        is_plain = value.free_symbols >= side.free_symbols
        if not side.is_number and is_short(value) and not is_plain:
            yield say("claims.derived", Comparison(side, "==", factored(value)))
    if not context.condition(part).f.is_zero and part.right != S.Zero:
        yield say("claims.difference")


PHRASES = {
    "claims.derived": ("The model gives", "Do modelo, obtemos"),
    "claims.difference": (
        "Consider the difference of the two sides.",
        "Consideremos a diferença entre os dois lados.",
    ),
}
