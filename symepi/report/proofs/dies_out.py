"""Starts that the disease-free state attracts."""

from symepi.checker.proof import Argument
from symepi.report.narration import Words, say


def tell(argument: Argument) -> Words:
    yield say("dynamics.dies_out")


PHRASES = {
    "dynamics.dies_out": (
        "For the parameters below the disease-free equilibrium is asymptotically stable, so it "
        "attracts the starts near it, which then tend to no endemic state.",
        "Para os parâmetros abaixo o equilíbrio livre da doença é assintoticamente estável, logo "
        "atrai as condições iniciais próximas, que então não tendem a um estado endêmico.",
    ),
}
