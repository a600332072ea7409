"""Global stability with one independent state."""

from symepi.checker.proof import Argument
from symepi.derivation import Note
from symepi.report.narration import Method, Words, say
from symepi.report.proofs.lemmas.general_models import reduced


def tell(argument: Argument) -> Words:
    yield say("general.one_dimension", state=reduced(argument).line.state)
    yield Method(Note("general.method.count"))


PHRASES = {
    "general.one_dimension": (
        r"The only independent state, {state}, rises where $\varphi > 1$ and falls where $\varphi "
        "< 1$, so every solution with infection moves monotonically to that equilibrium.",
        r"O único estado independente, {state}, cresce onde $\varphi > 1$ e decresce onde $\varphi "
        "< 1$; logo toda solução com infecção tende monotonamente a esse equilíbrio.",
    ),
}
