"""A comparison holds wherever the claim applies."""

from collections.abc import Iterator, Sequence
from typing import Any

from sympy import S

from symepi.algebra.cells import Cell
from symepi.algebra.conditions import Condition, nonzero
from symepi.algebra.forms import factored
from symepi.checker.features import Feature
from symepi.checker.kernel import Proof, rule
from symepi.checker.narration import coordinates, is_short
from symepi.checker.rules.premises import narrowed, premises
from symepi.checker.setting import Setting
from symepi.checker.vocabulary import EQUILIBRIA, counted, formulas, planar_type
from symepi.derivation import Comparison, Note
from symepi.model.system import Assertion

# A comparison is taken as it stands. A function is one more unknown, of which only true facts are
# used, and each set is replaced by conditions that hold on it. So any of these will do.
# Other rules start from this set, so a new feature is not added here, but to each rule by itself.
ALGEBRAIC = frozenset(
    {
        Feature.KINKS,
        Feature.CASES,
        Feature.GUARDS,
        Feature.STAIRS,
        Feature.TIME,
        Feature.ROOTS,
        Feature.SYMBOLIC_POWERS,
        Feature.ELEMENTARY_FUNCTIONS,
        Feature.SPECIAL_FUNCTIONS,
        Feature.PARAMETER_FUNCTIONS,
        Feature.UNSPECIFIED_FUNCTIONS,
        Feature.TOTALS,
        Feature.RESTORED_COMPARTMENTS,
        Feature.COUNTERS,
        Feature.STATE_INEQUALITIES,
        Feature.STATE_EQUATIONS,
        Feature.SIGNED_STATES,
        Feature.CURVED_ASSUMPTIONS,
        Feature.TIME_ASSUMPTIONS,
        Feature.DERIVED_ASSUMPTIONS,
        Feature.FUNCTION_ASSUMPTIONS,
        Feature.ZERO_PARAMETERS,
        Feature.NEGATIVE_PARAMETERS,
        Feature.REGION,
        Feature.EQUILIBRIA_IN_REGION,
        Feature.TIME_IN_CLAIM,
        Feature.COUNTERS_IN_CLAIM,
        Feature.SWITCHES_IN_CLAIM,
        Feature.FUNCTIONS_IN_CLAIM,
        Feature.STATES_IN_HYPOTHESIS,
        Feature.EQUILIBRIA_IN_HYPOTHESIS,
        Feature.WORDS_IN_HYPOTHESIS,
    }
)


def comparisons_of(goal: Assertion) -> tuple[Comparison, ...]:
    return (goal,) if isinstance(goal, Comparison) and not counted(goal) else planar_type(goal)


@rule(
    *ALGEBRAIC,
    Feature.EQUILIBRIA_IN_FEASIBLE_SET,
    Feature.COUNTER_ASSUMPTIONS,
    Feature.COUNTERS_IN_SWITCHES,
)
def comparison(proof: Proof, goal: Assertion, hints: dict[str, Any]) -> None:
    """A comparison, or each of those that define a type such as `saddle`, holds on the scope.

    Hypotheses: both sides, as they were written, have a value there, which for a derivative
    means that the point is off every kink; and their difference has the sign that is claimed.
    """
    setting, parts = proof.setting, comparisons_of(goal)
    proof.check(parts, "the claim is not a comparison")
    given = premises(proof, goal, hints)
    if hints.get("narrow"):
        given = narrowed(setting, given, map(setting.translate, formulas(*parts)))
    for part in parts:
        proof.require(given, *setting.guards(part), explain=False)
        for side in (part.left, part.right):
            value = setting.translate(side)
            if not side.is_number and is_short(value) and not _is_plain(setting, side):
                proof.say("claims.derived", Comparison(side, "==", factored(value)))
        condition = setting.condition(part)
        if not condition.f.is_zero and part.right != S.Zero:
            proof.say("claims.difference")
        if "charted" in hints:
            _in_charts(proof, given, condition, hints["charted"])
        else:
            proof.require(given, condition)
    is_identity = all(part.op == "==" for part in parts)
    proof.method = Note("claims.method.identity" if is_identity else "claims.method.signs")


def _in_charts(proof: Proof, given: Sequence[Condition], goal: Condition, name: str) -> None:
    """For a long function of a Jacobian, in the coordinates that keep its entries short."""
    proof.check(name in EQUILIBRIA, "there is no such equilibrium")
    matrix = proof.setting.equilibrium(name).jacobian
    entries = [a for row in matrix for a in row if not a.is_constant]
    proof.require(given, nonzero(goal.f.denominator), explain=False)
    proof.check(all(x.is_Symbol for x in goal.f.variables), "the formula is not rational")
    for chart in told(proof, proof.charts(given, entries)):
        proof.require(chart.conditions, Condition(chart.apply(goal.f), goal.op))


def told(proof: Proof, charts: Sequence[Cell]) -> Iterator[Cell]:
    """Each chart, once the reader has been given its coordinates."""
    for number, chart in enumerate(charts, 1):
        if len(charts) > 1:
            proof.say("claims.chart", number=number, count=len(charts))
        proof.steps += coordinates(chart)
        yield chart


def _is_plain(setting: Setting, side: Any) -> bool:
    """Whether a formula already shows all that it means."""
    quantity = setting.quantities.quantity(side)
    return quantity.value.free_symbols >= side.free_symbols
