"""An equilibrium in the attractor."""

from symepi.checker.context import ClaimContext
from symepi.checker.flow.narrowing import Narrowed
from symepi.report.narration import Words, say


def equilibrium(step: Narrowed, context: ClaimContext) -> Words:
    if step.hints["kind"] == "endemic":
        yield say("dynamics.equilibrium")


PHRASES = {
    "dynamics.equilibrium": (
        r"The starts form a convex set, so $\mathcal{K}$ holds an equilibrium, by [@magal2005]. "
        "Mark its coordinates with a star.",
        r"As condições iniciais formam um conjunto convexo, logo $\mathcal{K}$ contém um "
        "equilíbrio, por [@magal2005]. Marquemos suas coordenadas com um asterisco.",
    ),
}

REFERENCES = {
    "magal2005": (
        "Magal and Zhao (2005)",
        "P. Magal and X.-Q. Zhao (2005). Global attractors and steady states for uniformly "
        "persistent dynamical systems. *SIAM Journal on Mathematical Analysis* 37, 251–275.",
    ),
}
