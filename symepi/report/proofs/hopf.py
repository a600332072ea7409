"""A Hopf point."""

from sympy import Symbol

from symepi.analysis.flow_notation import equals
from symepi.checker.proof import Argument
from symepi.derivation import Note
from symepi.report.narration import Method, Words, say


def tell(argument: Argument) -> Words:
    yield say("dynamics.hopf", *(equals(x, argument.point[x]) for x in argument.context.field))
    yield say("dynamics.hopf_crossing", parameter=Symbol(argument.hints["parameter"]))
    yield Method(Note("dynamics.method.hopf"))


PHRASES = {
    "dynamics.method.hopf": ("an exact Hopf point", "ponto de Hopf exato"),
    "dynamics.hopf": (
        "For the parameters below, the Jacobian has one pair of purely imaginary eigenvalues, "
        "and any others with negative real part, at the equilibrium",
        "Para os parâmetros abaixo, a jacobiana tem um par de autovalores imaginários puros, e "
        "os demais com parte real negativa, no equilíbrio",
    ),
    "dynamics.hopf_crossing": (
        "The pair crosses the axis as {parameter} varies, by the criterion of [@liu1994]. By "
        "Hopf's theorem there are cycles for values of {parameter} as near to this one as we "
        "like, and these meet the hypothesis too.",
        "O par cruza o eixo quando {parameter} varia, pelo critério de [@liu1994]. Pelo teorema "
        "de Hopf, há ciclos para valores de {parameter} tão próximos deste quanto se queira, e "
        "eles também satisfazem a hipótese.",
    ),
}

REFERENCES = {
    "liu1994": (
        "Liu (1994)",
        "W.-M. Liu (1994). Criterion of Hopf bifurcations without using eigenvalues. *Journal of "
        "Mathematical Analysis and Applications* 182, 250–256.",
    ),
}
