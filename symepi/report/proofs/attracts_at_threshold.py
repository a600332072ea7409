"""Why the disease-free state is stable at a witness with R0 = 1."""

from symepi.checker.proof import Argument
from symepi.report.narration import Words, say, told


def tell(argument: Argument) -> Words:
    yield say("claims.threshold_attracts")
    yield from told(argument)


PHRASES = {
    "claims.threshold_attracts": (
        "The witness has $\\mathcal{R}_0 = 1$, and there the disease-free equilibrium is globally "
        "stable, as follows.",
        r"O contraexemplo tem $\mathcal{R}_0 = 1$, e nele o equilíbrio livre da doença é "
        "globalmente estável, como segue.",
    ),
}
