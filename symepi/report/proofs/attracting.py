"""Local stability, or a count, from global stability."""

from symepi.checker.proof import Argument
from symepi.checker.vocabulary import counted
from symepi.report.narration import Words, say, told


def tell(argument: Argument) -> Words:
    yield say("claims.through_global")
    yield from told(argument)
    if counted(argument.goal):
        yield say("claims.no_other_equilibrium")
