"""Why the solutions have an attractor."""

from symepi.algebra.forms import factored
from symepi.analysis.flow_notation import arranged, rate_of
from symepi.checker.context import ClaimContext
from symepi.checker.flow.attractor import Dissipative, Floor, PoleRepels
from symepi.report.narration import Words, say, words


@words.register
def _floor(fact: Floor, context: ClaimContext) -> Words:
    total, level = arranged(fact.space, fact.form), factored(fact.level)
    yield say("dynamics.survives", rate_of(fact.space, total), total=total, level=level)


@words.register
def _pole_repels(fact: PoleRepels, context: ClaimContext) -> Words:
    yield say("dynamics.pole_repels", total=arranged(*fact))


@words.register
def _dissipative(fact: Dissipative, context: ClaimContext) -> Words:
    yield say("dynamics.attractor")


PHRASES = {
    "dynamics.pole_repels": (
        "As the rate of {total} is positive at zero, solutions keep clear of that face.",
        "Como a taxa de {total} é positiva em zero, as soluções se mantêm afastadas dessa face.",
    ),
    "dynamics.survives": (
        "Solutions on which {total} is positive keep clear of zero, since this total grows "
        "wherever it is below {level}:",
        "As soluções em que {total} é positivo se mantêm afastadas de zero, pois esse total "
        "cresce sempre que está abaixo de {level}:",
    ),
    "dynamics.attractor": (
        "Solutions are thus ultimately bounded, and have a global attractor: a compact invariant "
        r"set $\mathcal{K}$ that attracts every compact set of starts. Through each of its points "
        "runs a solution that stays in it for all time, past and future.",
        "Assim, todas as soluções acabam por ficar em um mesmo conjunto limitado, e há um "
        r"atrator global: um compacto invariante $\mathcal{K}$ que atrai todo conjunto compacto "
        "de condições iniciais. Por cada um de seus pontos passa uma solução que permanece nele "
        "para todo tempo, passado e futuro.",
    ),
}
