"""A choice of functions and exponents for which a claim fails."""

from symepi.checker.proof import Argument
from symepi.report.narration import Words, say, told


def tell(argument: Argument) -> Words:
    if argument.hints["case"]["functions"]:
        yield say("general.witness.functions")
    yield from told(argument)
