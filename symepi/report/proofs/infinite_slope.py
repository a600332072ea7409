"""Instability under an incidence with infinite slope."""

from symepi.checker.proof import Argument
from symepi.derivation import Note
from symepi.report.narration import Method, Words, say
from symepi.report.proofs.lemmas.general_models import reduced


def tell(argument: Argument) -> Words:
    state = reduced(argument).line.state
    yield say("general.not_differentiable", state=state)
    yield say("general.repelling", state=state)
    yield Method(Note("general.method.growth"))


PHRASES = {
    "general.method.growth": ("growth, without linearising", "crescimento, sem linearizar"),
    "general.not_differentiable": (
        "The field is not differentiable at the disease-free state, where the incidence has an "
        "infinite slope in {state}, so it is not linearised there.",
        "O campo não é diferenciável no equilíbrio livre da doença, onde a incidência tem "
        "inclinação infinita em {state}, e por isso não é linearizado nesse ponto.",
    ),
    "general.repelling": (
        "Weight each infected state by the time that its members will spend in {state}. Near the "
        "disease-free state the incidence exceeds any multiple of {state}, so that weighted sum "
        "increases, and an infected solution that stayed near could not. The equilibrium is "
        "unstable.",
        "Ponderamos cada estado infectado pelo tempo que seus membros passarão em {state}. Perto "
        "do equilíbrio livre da doença a incidência supera qualquer múltiplo de {state}, logo "
        "essa soma ponderada cresce, o que é impossível para uma solução com infecção que "
        "permaneça nessa vizinhança. O equilíbrio é instável.",
    ),
}
