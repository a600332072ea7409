"""A point at which a given function is no Lyapunov function."""

from symepi.algebra.numbers import value_at
from symepi.checker.proof import Argument
from symepi.checker.rules.not_lyapunov import lyapunov_failures
from symepi.report.narration import Words, say


def tell(argument: Argument) -> Words:
    failure = argument.hints["failure"]
    quantity = lyapunov_failures(argument.context, argument.goal)[failure][0]
    yield say(f"dynamics.candidate.{failure}", value=value_at(quantity, argument.point))


PHRASES = {
    "dynamics.candidate.grows": (
        "At the point below, the derivative of the function along the flow is {value}, which is "
        "positive.",
        "No ponto abaixo, a derivada da função ao longo do fluxo vale {value}, que é positivo.",
    ),
    "dynamics.candidate.not_minimum": (
        "The point below is not the equilibrium, yet the function there exceeds its value at the "
        "equilibrium by {value}, so that minimum is not strict. For the derivative alone, claim "
        "`rate(V) <= 0`.",
        "O ponto abaixo não é o equilíbrio, mas nele a função excede seu valor no equilíbrio em "
        "{value}, logo esse mínimo não é estrito. Para tratar só da derivada, afirme `rate(V) <= "
        "0`.",
    ),
    "dynamics.candidate.stalls": (
        "The point below is not the equilibrium, yet the derivative of the function there is "
        "{value}.",
        "O ponto abaixo não é o equilíbrio, mas nele a derivada da função vale {value}.",
    ),
}
