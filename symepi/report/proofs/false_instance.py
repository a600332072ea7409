"""One model and one point at which a general claim fails."""

from symepi.checker.context import ClaimContext
from symepi.checker.general.instances import Counted, Failure, FalseComparison, NegativeQuantity
from symepi.checker.plans import Counterexample
from symepi.checker.proof import Argument
from symepi.derivation import Note
from symepi.report.narration import Method, Words, say, told, words
from symepi.report.proofs.lemmas.general_models import shown
from symepi.report.proofs.regimes import why_counted


def tell(argument: Argument) -> Words:
    yield from words(Counterexample(argument.hints["part"] + 1), argument.context)
    if argument.hints["instance"]["functions"]:
        yield say("general.witness.functions")
    yield from told(argument)
    yield Method(Note("general.method.witness"))


@words.register
def _counted(fact: Counted, context: ClaimContext) -> Words:
    yield from why_counted(fact.context)


@words.register
def _false(fact: FalseComparison, context: ClaimContext) -> Words:
    yield say("general.witness.false", goal=shown(*fact))


@words.register
def _negative(fact: NegativeQuantity, context: ClaimContext) -> Words:
    yield say("general.witness.unstable", states=fact.states, quantity=fact.name)


@words.register
def _failure(fact: Failure, context: ClaimContext) -> Words:
    yield say(f"general.witness.{fact.why}")


PHRASES = {
    "general.method.witness": ("an exact counterexample", "contraexemplo exato"),
    "general.witness.invasion": (
        r"At the witness the hypothesis holds, and $\mathcal{R}_0 > 1$, so the disease-free state "
        "is unstable [@vdw2002].",
        r"No contraexemplo a hipótese vale, e $\mathcal{R}_0 > 1$; logo o equilíbrio livre da "
        "doença é instável [@vdw2002].",
    ),
    "general.witness.functions": (
        "The functions of the witness meet every assumption.",
        "As funções do contraexemplo satisfazem todas as suposições.",
    ),
    "general.witness.false": (
        "At the witness the hypothesis holds, and {goal} does not.",
        "No contraexemplo a hipótese vale, mas não vale {goal}.",
    ),
    "general.witness.stable": (
        "At the witness the hypothesis holds, and the equilibrium meets the Routh–Hurwitz "
        "conditions.",
        "No contraexemplo a hipótese vale, e o equilíbrio satisfaz as condições de Routh–Hurwitz.",
    ),
    "general.witness.unstable": (
        "At the witness the hypothesis holds. But the block of {states} in the Jacobian has the "
        "Routh–Hurwitz quantity {quantity} negative, so the equilibrium is unstable.",
        "No contraexemplo a hipótese vale. Mas o bloco de {states} na matriz jacobiana tem a "
        "quantidade de Routh–Hurwitz {quantity} negativa, logo o equilíbrio é instável.",
    ),
    "general.witness.another": (
        "At the witness the hypothesis holds, and there is another equilibrium with infection.",
        "No contraexemplo a hipótese vale, e há outro equilíbrio com infecção.",
    ),
    "general.witness.positive_coefficients": (
        "At the witness the hypothesis holds, and a coefficient is not positive.",
        "No contraexemplo a hipótese vale, e um coeficiente não é positivo.",
    ),
    "general.witness.increasing": (
        "At the witness the hypothesis holds, and the polynomial falls at a positive point.",
        "No contraexemplo a hipótese vale, e o polinômio decresce num ponto positivo.",
    ),
}
