"""The characteristic polynomial of a stable block."""

from symepi.checker.proof import Argument
from symepi.derivation import Note
from symepi.report.narration import Method, Words, say
from symepi.report.proofs.lemmas.reduced_jacobian import linear_steps


def tell(argument: Argument) -> Words:
    yield from linear_steps(argument)
    yield say(f"general.{argument.goal.name}")
    yield Method(Note("general.method.chains"))


PHRASES = {
    "general.positive_coefficients": (
        "So every root has a negative real part. The polynomial is then a product of real factors "
        "of degree one and two with positive coefficients, and its own are positive.",
        "Logo toda raiz tem parte real negativa. O polinômio é então um produto de fatores reais "
        "de grau um e dois com coeficientes positivos, logo seus coeficientes também são "
        "positivos.",
    ),
    "general.increasing": (
        "So every root has a negative real part, every coefficient is positive, and the "
        "polynomial increases strictly from 0 on.",
        "Logo toda raiz tem parte real negativa, todo coeficiente é positivo, e o polinômio é "
        "estritamente crescente a partir de 0.",
    ),
}
