"""Parameters without an endemic state."""

from symepi.checker.proof import Argument
from symepi.report.narration import Words, say, told


def tell(argument: Argument) -> Words:
    yield from told(argument)
    yield say("dynamics.no_endemic")


PHRASES = {
    "dynamics.no_endemic": (
        "There is then no endemic equilibrium to attract anything.",
        "Não há então equilíbrio endêmico que possa atrair.",
    ),
}
