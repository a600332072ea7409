"""A Dulac multiplier, and its divergence."""

from collections.abc import Sequence

from sympy import Function, Symbol

from symepi.algebra.forms import factored
from symepi.algebra.rational import RationalFunction
from symepi.analysis.flow_notation import arranged, equals, unused
from symepi.checker.context import ClaimContext
from symepi.checker.flow.invariant_set import InvariantSet
from symepi.checker.flow.planar import divergence
from symepi.derivation import Step
from symepi.report.narration import say


def shown_divergence(
    context: ClaimContext,
    space: InvariantSet,
    block: Sequence[Symbol],
    multiplier: RationalFunction,
) -> Step:
    h, f = unused(context, "H", "D", "G"), unused(context, "f", "F", "X")
    shown = equals(Function("div")(h * f), arranged(space, divergence(space, block, multiplier)))
    return say("dynamics.dulac", shown, field=f, multiplier=equals(h, factored(multiplier)))


PHRASES = {
    "dynamics.dulac": (
        "With the multiplier {multiplier}, the planar field {field} has",
        "Com o multiplicador {multiplier}, o campo plano {field} tem",
    ),
}
