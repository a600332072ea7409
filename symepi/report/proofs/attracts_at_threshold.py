"""Why the disease-free state is stable at a witness with R0 = 1."""

from symepi.checker.proof import Argument
from symepi.report.narration import Words, say, told


def tell(argument: Argument) -> Words:
    yield say("claims.threshold_attracts")
    yield from told(argument)
