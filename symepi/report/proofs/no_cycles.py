"""The absence of periodic solutions."""

from sympy import S

from symepi.checker.context import ClaimContext
from symepi.checker.proof import Argument
from symepi.checker.rules.no_cycles import AtRest, Supposed
from symepi.derivation import Comparison
from symepi.model.system import R0
from symepi.report.narration import Words, say, told, words
from symepi.report.proofs.lemmas.narrowing import method_of


def tell(argument: Argument) -> Words:
    yield from told(argument)
    yield method_of(argument.hints["cases"][-1]["steps"])


@words.register
def _supposed(fact: Supposed, context: ClaimContext) -> Words:
    if fact.op:
        yield say("dynamics.case", case=Comparison(R0, fact.op, S.One))
    if not fact.is_attracted:
        yield say("dynamics.suppose_cycle")


@words.register
def _at_rest(fact: AtRest, context: ClaimContext) -> Words:
    yield say("dynamics.no_cycle_attracted" if fact.is_attracted else "dynamics.no_cycle")


PHRASES = {
    "dynamics.case": ("*Case* {case}.", "*Caso* {case}."),
    "dynamics.suppose_cycle": (
        r"Let $\mathcal{K}$ be the orbit of a periodic solution.",
        r"Seja $\mathcal{K}$ a órbita de uma solução periódica.",
    ),
    "dynamics.no_cycle": (
        "The periodic solution is thus an equilibrium.",
        "A solução periódica é, assim, um equilíbrio.",
    ),
    "dynamics.no_cycle_attracted": (
        "A cycle would lie in one of these attractors, and each is one point.",
        "Um ciclo estaria em um desses atratores, e cada um deles é um ponto.",
    ),
}
