"""Local stability, or a count, from global stability."""

from symepi.checker.proof import Argument
from symepi.checker.vocabulary import counted
from symepi.report.narration import Words, say, told


def tell(argument: Argument) -> Words:
    yield say("claims.through_global")
    yield from told(argument)
    if counted(argument.goal):
        yield say("claims.no_other_equilibrium")


PHRASES = {
    "claims.through_global": (
        "We prove more: global stability.",
        "Provaremos mais: a estabilidade global.",
    ),
    "claims.no_other_equilibrium": (
        "Any other endemic equilibrium would be a solution that is not attracted, so there is "
        "none.",
        "Qualquer outro equilíbrio endêmico seria uma solução não atraída; logo, não há outro.",
    ),
}
