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
