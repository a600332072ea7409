"""Two endemic states."""

from symepi.checker.proof import Argument
from symepi.report.narration import Words, say


def tell(argument: Argument) -> Words:
    yield say("dynamics.two_endemic")


PHRASES = {
    "dynamics.two_endemic": (
        "For the parameters below there are two endemic equilibria, and neither tends to the "
        "other.",
        "Para os parâmetros abaixo há dois equilíbrios endêmicos, e nenhum tende ao outro.",
    ),
}
