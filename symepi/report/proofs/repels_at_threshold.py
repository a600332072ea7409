"""Why a backward bifurcation leaves the disease-free state unstable at R0 = 1."""

from symepi.checker.proof import Argument
from symepi.report.narration import Words, say, told


def tell(argument: Argument) -> Words:
    yield from told(argument)
    yield say("claims.threshold_repels")


PHRASES = {
    "claims.threshold_repels": (
        "So at $\\mathcal{R}_0 = 1$ a small infection grows along the centre manifold.",
        "Logo, em $\\mathcal{R}_0 = 1$ uma pequena infecção cresce ao longo da variedade central.",
    ),
}
