"""A start on an invariant face."""

from sympy import Symbol

from symepi.checker.proof import Argument
from symepi.report.narration import Words, say
from symepi.report.proofs.lemmas.narrowing import all_zero


def tell(argument: Argument) -> Words:
    yield say("dynamics.trapped", face=all_zero(map(Symbol, argument.hints["face"])))


PHRASES = {
    "dynamics.trapped": (
        "The face {face:,} is invariant. The start below lies on it, and the equilibrium does "
        "not. To leave such starts out, name a region with `on`.",
        "A face {face:,} é invariante. A condição inicial abaixo está nela, e o equilíbrio não. "
        "Para excluir tais condições, indique uma região com `on`.",
    ),
}
