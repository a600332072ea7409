"""A given function is a Dulac multiplier."""

from symepi.checker.flow.candidates import plane
from symepi.checker.proof import Argument
from symepi.derivation import Note
from symepi.report.narration import Method, Words, say
from symepi.report.proofs.lemmas.planar import shown_divergence


def tell(argument: Argument) -> Words:
    given, block = plane(argument.context, *argument.goal.arguments)
    yield shown_divergence(argument.context, given.space, block, given.function)
    yield say("dynamics.expands" if argument.hints["expands"] else "dynamics.contracts")
    yield Method(Note("dynamics.method.divergence"))


PHRASES = {
    "dynamics.method.divergence": ("sign of the divergence", "sinal da divergência"),
    "dynamics.contracts": (
        "This is negative throughout the interior of the region.",
        "Essa expressão é negativa em todo o interior da região.",
    ),
    "dynamics.expands": (
        "This is positive throughout the interior of the region.",
        "Essa expressão é positiva em todo o interior da região.",
    ),
}
