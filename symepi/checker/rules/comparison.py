"""A comparison holds wherever the claim applies."""

from collections.abc import Sequence

from symepi.algebra.conditions import Condition, nonzero
from symepi.checker.features import Feature
from symepi.checker.handled import ALGEBRAIC
from symepi.checker.local.premises import Premises, narrowed, premises
from symepi.checker.proof import Proof
from symepi.checker.rulebook import rule
from symepi.checker.vocabulary import comparisons_of, formulas
from symepi.model.coordinates import EQUILIBRIA
from symepi.model.system import Assertion


class Hints(Premises, total=False):
    charted: str  # the equilibrium whose Jacobian picks the coordinates


@rule(
    *ALGEBRAIC,
    Feature.EQUILIBRIA_IN_FEASIBLE_SET,
    Feature.COUNTER_ASSUMPTIONS,
    Feature.COUNTERS_IN_SWITCHES,
)
def comparison(proof: Proof, goal: Assertion, hints: Hints) -> None:
    """A comparison, or each of those that define a type such as `saddle`, holds on the scope.

    Hypotheses: both sides, as they were written, have a value there, which for a derivative
    means that the point is off every kink; and their difference has the sign that is claimed.
    """
    context, parts = proof.context, comparisons_of(goal)
    proof.check(parts, "the claim is not a comparison")
    given = premises(proof, goal, hints)
    if hints.get("narrow"):
        given = narrowed(context, given, map(context.translate, formulas(*parts)))
    for part in parts:
        proof.require(given, *context.guards(part), explain=False)
        proof.record(part)
        condition = context.condition(part)
        if "charted" in hints:
            _in_charts(proof, given, condition, hints["charted"])
        else:
            proof.require(given, condition)


def _in_charts(proof: Proof, given: Sequence[Condition], goal: Condition, name: str) -> None:
    """For a long function of a Jacobian, in the coordinates that keep its entries short."""
    proof.check(name in EQUILIBRIA, "there is no such equilibrium")
    matrix = proof.context.equilibrium(name).jacobian
    entries = [a for row in matrix for a in row if not a.is_constant]
    proof.require(given, nonzero(goal.f.denominator), explain=False)
    proof.check(all(x.is_Symbol for x in goal.f.variables), "the formula is not rational")
    for chart in proof.in_charts(given, entries):
        proof.require(chart.conditions, Condition(chart.apply(goal.f), goal.op))
