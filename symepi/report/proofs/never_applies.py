"""Why a conclusion never applies."""

from symepi.checker.proof import Argument
from symepi.checker.vocabulary import is_printed_number
from symepi.derivation import Note
from symepi.report.narration import Method, Words, say, told


def tell(argument: Argument) -> Words:
    is_number = is_printed_number(argument.context.claim)
    yield say("claims.not_at_values" if is_number else "claims.suppose_applies")
    yield from told(argument)
    yield Method(Note("claims.method.values" if is_number else "claims.method.empty"), minor=True)


PHRASES = {
    "claims.suppose_applies": (
        "Suppose that some admissible parameters meet the hypothesis, and have any equilibrium "
        "that the claim speaks of.",
        "Suponhamos que parâmetros admissíveis satisfaçam a hipótese e tenham o equilíbrio a que "
        "a afirmação se refira.",
    ),
    "claims.not_at_values": (
        "At the given values the hypothesis fails, or what the claim speaks of does not exist.",
        "Nos valores dados a hipótese falha, ou aquilo de que a afirmação fala não existe.",
    ),
}
