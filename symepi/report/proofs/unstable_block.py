"""Instability on a general model, from one block."""

from symepi.checker.proof import Argument
from symepi.checker.rules.unstable_block import Growth
from symepi.report.narration import Words, say
from symepi.report.proofs.lemmas.general_models import shown
from symepi.report.proofs.stable_blocks import method


def tell(argument: Argument) -> Words:
    test, (fact,) = argument.hints["test"], argument.facts
    assert isinstance(fact, Growth)
    if test == "r0":
        yield say("general.threshold.above", states=fact.states)
    elif test in ("det", "trace"):
        yield say(f"general.planar.{test}", shown(fact.reading, fact.sign))
    else:
        yield say(f"general.unstable.{test}", shown(fact.reading, fact.sign), states=fact.states)
    yield method(argument)


PHRASES = {
    "general.threshold.above": (
        r"The Jacobian has the diagonal block $F - V$ in {states}, where $F \ge 0$ and $V$ is a "
        r"nonsingular M-matrix. It has a positive eigenvalue because $\mathcal{R}_0 > 1$ "
        "[@vdw2002].",
        r"A matriz jacobiana tem o bloco diagonal $F - V$ em {states}, em que $F \ge 0$ e $V$ é "
        r"uma M-matriz não singular. Ele tem um autovalor positivo porque $\mathcal{R}_0 > 1$ "
        "[@vdw2002].",
    ),
    "general.planar.det": (
        "The equilibrium is a saddle, since the Jacobian has the negative determinant",
        "O equilíbrio é uma sela, pois a matriz jacobiana tem o determinante negativo",
    ),
    "general.planar.trace": (
        "The equilibrium is unstable, since the Jacobian has the positive trace",
        "O equilíbrio é instável, pois a matriz jacobiana tem o traço positivo",
    ),
    "general.unstable.hurwitz": (
        "The diagonal block of {states} in the Jacobian has an eigenvalue with positive real "
        "part, since one of its Routh–Hurwitz quantities is negative:",
        "O bloco diagonal de {states} na matriz jacobiana tem um autovalor de parte real "
        "positiva, pois uma de suas quantidades de Routh–Hurwitz é negativa:",
    ),
    "general.unstable.minor": (
        "The diagonal block of {states} in the Jacobian has no negative entry off its diagonal. "
        "It has a positive eigenvalue [@berman1994], since with any indexed states eliminated, a "
        "principal minor of its negative is negative:",
        "O bloco diagonal de {states} na matriz jacobiana não tem entrada negativa fora da "
        "diagonal. Ele tem um autovalor positivo [@berman1994], pois, eliminados os estados "
        "indexados, um menor principal de sua oposta é negativo:",
    ),
}
