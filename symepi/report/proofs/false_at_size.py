"""A size at which a claim for all sizes fails."""

from sympy import S, Symbol

from symepi.checker.proof import Argument
from symepi.report.narration import Words, say, told


def tell(argument: Argument) -> Words:
    sizes = {Symbol(k): S(n) for k, n in argument.hints["sizes"].items()}
    yield say("general.fails_at", size=sizes)
    yield from told(argument)


PHRASES = {
    "general.fails_at": ("It fails for {size}.", "A afirmação falha para {size}."),
}
