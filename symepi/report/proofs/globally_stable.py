"""Global stability, from an attractor that is one point."""

from symepi.checker.context import ClaimContext
from symepi.checker.proof import Argument
from symepi.checker.rules.globally_stable import AboveThreshold
from symepi.report.narration import Words, say, told, words
from symepi.report.proofs.lemmas.narrowing import method_of


def tell(argument: Argument) -> Words:
    yield from told(argument)
    is_free = str(argument.goal.arguments[0]) == "dfe"
    yield say("dynamics.one_point.dfe" if is_free else "dynamics.one_point.endemic")
    yield method_of(argument.hints["steps"])


@words.register
def _above_threshold(fact: AboveThreshold, context: ClaimContext) -> Words:
    yield say("dynamics.exists_above")


PHRASES = {
    "dynamics.exists_above": (
        r"The hypothesis implies $\mathcal{R}_0 > 1$.",
        r"A hipótese implica $\mathcal{R}_0 > 1$.",
    ),
    "dynamics.one_point.dfe": (
        "The attractor is thus the disease-free equilibrium alone. An attractor that is one "
        "point is stable, and every solution tends to it.",
        "O atrator se reduz, assim, ao equilíbrio livre da doença. Um atrator formado por um "
        "único ponto é estável, e toda solução tende a ele.",
    ),
    "dynamics.one_point.endemic": (
        "The attractor is thus one point, with every infected state positive. That equilibrium "
        "is the only one among the starts, it is stable, and every solution from them tends to it.",
        "O atrator se reduz, assim, a um ponto, com todos os estados infectados positivos. Esse "
        "equilíbrio é o único entre as condições iniciais, é estável, e toda solução que parte "
        "delas tende a ele.",
    ),
    "dynamics.evidence.converged": (
        "Of {tried} numerical solutions, each with random parameters and a random start, {count} "
        "reached the equilibrium.",
        "De {tried} soluções numéricas, cada uma com parâmetros e condição inicial aleatórios, "
        "{count} chegaram ao equilíbrio.",
    ),
}
