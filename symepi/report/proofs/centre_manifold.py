"""The direction of the bifurcation at R0 = 1, from the sign of the coefficient a."""

from symepi.algebra.forms import factored
from symepi.checker.context import ClaimContext
from symepi.checker.display import is_short
from symepi.checker.proof import Argument
from symepi.derivation import Comparison, Note
from symepi.model.bifurcation.castillo_chavez_song import CentreManifold
from symepi.model.bifurcation.names import coefficient_name
from symepi.report.narration import Method, Words, say, told, words


def tell(argument: Argument) -> Words:
    yield from told(argument)
    name = coefficient_name(argument.context.parts, "a")
    yield say(f"bifurcation.proof.{argument.goal.name}", name=name)
    yield Method(Note("bifurcation.method.centre_manifold"))


@words.register
def _simple_eigenvalue(centre: CentreManifold, context: ClaimContext) -> Words:
    name = coefficient_name(context.parts, "a")
    yield say("bifurcation.proof.simple")
    if is_short(centre.a):
        formula = Comparison(name, "==", factored(centre.a))
        yield say("bifurcation.proof.coefficient", formula, state=centre.strain[0])
    else:
        yield say("bifurcation.proof.long", name=name, terms=len(centre.a))


PHRASES = {
    "bifurcation.proof.simple": (
        r"At $\mathcal{R}_0 = 1$ the infected block of the Jacobian is a Metzler matrix in which "
        "the infection reaches every infected state, and the other block is invertible. By the "
        "Perron–Frobenius theorem, zero is a simple eigenvalue, with a vector that is positive on "
        r"the infected states, and nearby it has the sign of $\mathcal{R}_0 - 1$.",
        r"Em $\mathcal{R}_0 = 1$ o bloco dos infectados da jacobiana é uma matriz de Metzler em "
        "que a infecção alcança todos os estados infectados, e o outro bloco é invertível. Pelo "
        "teorema de Perron–Frobenius, zero é um autovalor simples, com vetor positivo nos estados "
        r"infectados, e na vizinhança ele tem o sinal de $\mathcal{R}_0 - 1$.",
    ),
    "bifurcation.proof.coefficient": (
        "With both null vectors equal to 1 at {state}, the quadratic coefficient of "
        "[@castillo2004] is",
        "Com os dois vetores nulos iguais a 1 em {state}, o coeficiente quadrático de "
        "[@castillo2004] é",
    ),
    "bifurcation.proof.long": (
        "The quadratic coefficient {name} of [@castillo2004] has a numerator of {terms} terms.",
        "O coeficiente quadrático {name} de [@castillo2004] tem um numerador de {terms} termos.",
    ),
}
