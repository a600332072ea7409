"""Global stability in the plane under a general incidence."""

from sympy import Symbol

from symepi.algebra.forms import factored
from symepi.checker.context import ClaimContext
from symepi.checker.proof import Argument
from symepi.checker.rules.poincare_bendixson import Declining, Trapped
from symepi.derivation import Comparison, Note
from symepi.report.narration import Method, Words, say, told, words
from symepi.report.proofs.lemmas.general_models import Passage, Passages, reduced, shown


def tell(argument: Argument) -> Passages:
    x = reduced(argument).line.state
    if str(argument.goal.arguments[0]) == "endemic":
        stable, trap, dulac = ([*words(fact, argument.context)] for fact in argument.facts)
        persists, attracts = (
            say("general.persistent", state=x),
            say("general.endemic_attracts", state=x),
        )
        yield Passage((*stable, *trap, persists, *dulac, attracts), (say("general.as_before"),))
    else:
        yield from told(argument)
        if not argument.hints.get("declining"):
            yield from map(say, ("general.no_equilibrium_inside", "general.free_attracts"))
    yield Method(Note("general.method.plane"))


@words.register
def _trapped(fact: Trapped, context: ClaimContext) -> Words:
    total = fact.other + factored(fact.share) * fact.state
    yield say("general.trapped", total=total, state=fact.state)


@words.register
def _declining(fact: Declining, context: ClaimContext) -> Words:
    x = fact.reading.context.line.state
    rate = shown(fact.reading, Comparison(Symbol(f"{x}'"), "==", fact.rate))
    yield say("general.declining", rate, state=x)
    yield say("general.declining_ends", state=x)


PHRASES = {
    "general.method.plane": ("the dynamics in the plane", "dinâmica no plano"),
    "general.as_before": ("The same argument applies.", "Aplica-se o mesmo argumento."),
    "general.trapped": (
        "No solution leaves the feasible set or escapes to infinity. Besides, {total} obeys a "
        "stable linear equation with {state} as its input.",
        "Nenhuma solução deixa o conjunto viável nem escapa ao infinito. Além disso, {total} "
        "obedece a uma equação linear estável que tem {state} como entrada.",
    ),
    "general.declining": (
        "Wherever {state} is positive in the feasible set, it falls:",
        "Onde {state} é positivo no conjunto viável, ele decresce:",
    ),
    "general.declining_ends": (
        "So {state} never exceeds its first value and tends to 0, and the other state follows. "
        "The disease-free state is stable and attracts every solution.",
        "Logo {state} nunca excede seu valor inicial e tende a 0, e o outro estado o acompanha. "
        "O equilíbrio livre da doença é estável e atrai toda solução.",
    ),
    "general.free_attracts": (
        "By the Poincaré–Bendixson theorem every limit set holds the only equilibrium, which is "
        "asymptotically stable and so is the whole of it [@perko2001].",
        "Pelo teorema de Poincaré–Bendixson, todo conjunto limite contém o único equilíbrio, que "
        "é assintoticamente estável e portanto se reduz a ele [@perko2001].",
    ),
    "general.persistent": (
        "While {state} is small, a solution reaches within a bounded time a neighbourhood of the "
        "disease-free state in which {state} grows; until then it falls at most exponentially. So "
        "a positive {state} stays away from 0.",
        "Enquanto {state} é pequeno, a solução alcança em tempo limitado uma vizinhança do "
        "equilíbrio livre da doença na qual {state} cresce; até lá, ele cai no máximo "
        "exponencialmente. Logo {state}, se positivo, permanece afastado de 0.",
    ),
    "general.endemic_attracts": (
        "By the Poincaré–Bendixson theorem, every solution with positive {state} tends to the "
        "endemic state.",
        "Pelo teorema de Poincaré–Bendixson, toda solução com {state} positivo tende ao "
        "equilíbrio endêmico.",
    ),
}
