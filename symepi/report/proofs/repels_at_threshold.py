"""Why a backward bifurcation leaves the disease-free state unstable at R0 = 1."""

from symepi.checker.proof import Argument
from symepi.report.narration import Words, say, told


def tell(argument: Argument) -> Words:
    yield from told(argument)
    yield say("claims.threshold_repels")
