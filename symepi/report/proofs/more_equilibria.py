"""The equilibria that a witness shows."""

from symepi.checker.proof import Argument
from symepi.report.narration import Words, say


def tell(argument: Argument) -> Words:
    yield say("claims.witness_shown", count=2 if argument.hints["pair"] else 1)


PHRASES = {
    "claims.witness_shown": (
        "The witness gives the coordinates of {count} such {count|equilibrium|equilibria}.",
        "O contraexemplo dá as coordenadas de {count} {count|tal equilíbrio|tais equilíbrios}.",
    ),
}
