"""The coefficient a at a witness, and the direction that it gives."""

from symepi.algebra.numbers import value_at
from symepi.checker.local.transcritical import OPPOSITE
from symepi.checker.proof import Argument
from symepi.derivation import Comparison, Note
from symepi.model.bifurcation.castillo_chavez_song import centre_manifold
from symepi.model.bifurcation.names import coefficient_name
from symepi.report.narration import Method, Words, say, told


def tell(argument: Argument) -> Words:
    context = argument.context
    centre, name = centre_manifold(context.structure), coefficient_name(context.parts, "a")
    yield from told(argument)
    value = Comparison(name, "==", value_at(centre.a, argument.point))
    yield say("bifurcation.proof.at_witness", value, state=centre.strain[0])
    yield say(f"bifurcation.proof.{OPPOSITE[argument.goal.name]}", name=name)
    yield Method(Note("bifurcation.method.centre_manifold"))


PHRASES = {
    "bifurcation.proof.at_witness": (
        r"At the point below, $\mathcal{R}_0 = 1$ and zero is a simple eigenvalue. With both null "
        "vectors equal to 1 at {state}, the quadratic coefficient of [@castillo2004] is",
        r"No ponto abaixo, $\mathcal{R}_0 = 1$ e zero é um autovalor simples. Com os dois vetores "
        "nulos iguais a 1 em {state}, o coeficiente quadrático de [@castillo2004] é",
    ),
}
