"""An identity or an inequality on a general model."""

from sympy import Symbol
from sympy.core.function import AppliedUndef

from symepi.algebra.forms import size
from symepi.checker.context import ClaimContext
from symepi.checker.general import statements
from symepi.checker.general.reading import Reading
from symepi.checker.rules.general_comparison import Compared
from symepi.derivation import Comparison, Note
from symepi.model.system import R0
from symepi.report.narration import Method, Words, say, told, words
from symepi.report.proofs.lemmas.general_models import shown

_QUANTITIES = ("charpoly", "trace", "det", "sensitivity", "derivative", "endemic")
_MAX_SHOWN = 150

tell = told


def _meanings(reading: Reading, goal: Comparison) -> list[Comparison]:
    calls = (e for side in (goal.left, goal.right) for e in side.atoms(AppliedUndef, Symbol))
    quantities = {e for e in calls if e == R0 or getattr(e, "name", "") in _QUANTITIES and e.args}
    # A coordinate under a sum has no value by itself.
    free = (e for e in sorted(quantities, key=str) if e.free_symbols <= goal.free_symbols)
    found = (Comparison(e, "==", reading.value(e)) for e in free)
    return [shown(reading, c) for c in found if c.left != c.right and size(c.right) <= _MAX_SHOWN]


@words.register
def _compared(fact: Compared, context: ClaimContext) -> Words:
    (reading, goal), has_sums = fact, fact.reading.general.bounds
    if "count" in statements.words(goal):
        yield Method(Note("general.method.count"))
        return
    if meanings := _meanings(reading, goal):
        yield say("general.meaning", *meanings)
    if goal.op == "==":
        yield Method(Note("general.method.induction" if has_sums else "general.method.identity"))
        yield say("general.identity.sums" if has_sums else "general.identity")
    else:
        is_abstract = any(not isinstance(e, Symbol) for e in reading.atoms.names)
        yield Method(Note("claims.method.signs"), minor=True)
        yield say(
            "general.signs.abstract" if is_abstract else "general.signs", goal=shown(reading, goal)
        )


PHRASES = {
    "general.method.induction": ("an identity at every size", "identidade em qualquer dimensão"),
    "general.method.identity": ("an identity", "identidade no modelo geral"),
    "general.method.count": (
        "one equation for the endemic states",
        "equação dos equilíbrios endêmicos",
    ),
    "general.meaning": ("From the equations,", "Pelas equações,"),
    "general.identity": (
        "Over a common denominator, the difference of the two sides is zero.",
        "Reduzida a um denominador comum, a diferença dos dois lados é nula.",
    ),
    "general.identity.sums": (
        "Write each product as a product from 1, and each sum over one common range. The "
        "difference of the two sides then cancels, either at once or by induction on the size, "
        "with the step checked as an identity [@karr1981].",
        "Escrevemos cada produto como um produto a partir de 1, e cada soma sobre um mesmo "
        "intervalo. A diferença dos dois lados então se anula, de imediato ou por indução na "
        "dimensão, com o passo verificado como identidade [@karr1981].",
    ),
    "general.signs": (
        "The hypothesis and the signs of the parameters give {goal}.",
        "A hipótese e os sinais dos parâmetros dão {goal}.",
    ),
    "general.signs.abstract": (
        "Take each sum, product and value of a function as one unknown, of which only the assumed "
        "signs are used. The hypothesis then gives {goal}.",
        "Tratamos cada soma, produto e valor de função como uma incógnita, da qual só se usam os "
        "sinais supostos. A hipótese dá então {goal}.",
    ),
}

REFERENCES = {
    "karr1981": (
        "Karr (1981)",
        "M. Karr (1981). Summation in finite terms. *Journal of the ACM* 28, 305–350.",
    ),
}
