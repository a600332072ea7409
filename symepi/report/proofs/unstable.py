"""Instability, from an eigenvalue with positive real part."""

from symepi.checker.context import ClaimContext
from symepi.checker.proof import Argument
from symepi.checker.rules.unstable import Growth
from symepi.report.narration import Words, say, words
from symepi.report.proofs.lemmas.reduced_jacobian import linear_steps, method


def tell(argument: Argument) -> Words:
    yield from linear_steps(argument)
    yield say("claims.so_unstable")
    yield method(argument)


@words.register
def _growth(fact: Growth, context: ClaimContext) -> Words:
    yield say("claims.negative_quantity" if fact.is_named else "claims.suppose_no_growth")


PHRASES = {
    "claims.so_unstable": (
        "The equilibrium is therefore unstable [@perko2001].",
        "Portanto, o equilíbrio é instável [@perko2001].",
    ),
    "claims.suppose_no_growth": (
        "Suppose that no eigenvalue has positive real part. Then no coefficient and no Hurwitz "
        "determinant of a factor of the characteristic polynomial is negative.",
        "Suponhamos que nenhum autovalor tenha parte real positiva. Então nenhum coeficiente e "
        "nenhum determinante de Hurwitz de um fator do polinômio característico é negativo.",
    ),
}
