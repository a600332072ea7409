"""Dulac's criterion under a general incidence."""

from sympy import Function, Symbol

from symepi.checker.context import ClaimContext
from symepi.checker.proof import Argument
from symepi.checker.rules.general_dulac import Divergence
from symepi.derivation import Comparison, Note
from symepi.report.narration import Method, Words, say, told, words
from symepi.report.proofs.lemmas.general_models import shown

DIVERGENCE = Function("div")(Symbol("H") * Symbol("f"))


def tell(argument: Argument) -> Words:
    yield from told(argument) if argument.facts else [say("general.no_equilibrium_inside")]
    yield Method(Note("general.method.dulac"))


@words.register
def _divergence(fact: Divergence, context: ClaimContext) -> Words:
    flux = shown(fact.reading, Comparison(DIVERGENCE, "==", fact.value))
    multiplier = shown(fact.reading, Comparison(Symbol("H"), "==", fact.multiplier))
    yield say("general.dulac", flux, multiplier=multiplier, state=fact.reading.context.line.state)
    yield say("general.dulac_negative")


PHRASES = {
    "general.method.dulac": ("Dulac's criterion", "critério de Dulac"),
    "general.no_equilibrium_inside": (
        "A closed orbit would enclose an endemic state, so there is none.",
        "Uma órbita fechada envolveria um equilíbrio endêmico; logo não existe nenhuma.",
    ),
    "general.dulac": (
        "A closed orbit keeps {state} positive. There the multiplier {multiplier} gives",
        "Uma órbita fechada mantém {state} positivo. Nessa região, o multiplicador {multiplier} dá",
    ),
    "general.dulac_negative": (
        "That is negative, so by Dulac's criterion there is no closed orbit [@perko2001].",
        "Essa expressão é negativa; pelo critério de Dulac, não há órbita fechada [@perko2001].",
    ),
}
