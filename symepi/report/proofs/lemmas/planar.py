"""A Dulac multiplier, and its divergence."""

from sympy import Function

from symepi.algebra.forms import factored
from symepi.analysis.flow_notation import arranged, equals, unused
from symepi.checker.context import ClaimContext
from symepi.checker.flow.planar import Divergence
from symepi.report.narration import Words, say, words


@words.register
def _divergence(fact: Divergence, context: ClaimContext) -> Words:
    h, f = unused(context, "H", "D", "G"), unused(context, "f", "F", "X")
    shown = equals(Function("div")(h * f), arranged(fact.space, fact.value))
    yield say("dynamics.dulac", shown, field=f, multiplier=equals(h, factored(fact.multiplier)))


PHRASES = {
    "dynamics.dulac": (
        "With the multiplier {multiplier}, the planar field {field} has",
        "Com o multiplicador {multiplier}, o campo plano {field} tem",
    ),
}
