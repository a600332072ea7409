"""The search for a point at which a comparison fails, and for the formula that is right."""

from collections.abc import Iterator

from sympy import Expr

from symepi.algebra.forms import factored
from symepi.algebra.rational import RationalFunction
from symepi.checker.context import ClaimContext
from symepi.checker.signs.implications import FALSE
from symepi.checker.vocabulary import comparisons_of
from symepi.derivation import Comparison, Note, Step
from symepi.inference.next_generation import next_generation
from symepi.model.coordinates import is_coordinate
from symepi.model.system import R0, Assertion
from symepi.prover.attempts import Witness
from symepi.prover.candidate_points import counterexample
from symepi.prover.searches import refutes
from symepi.prover.signs.search import charts, implies


@refutes("comparison")
def search(context: ClaimContext, goal: Assertion, effort: float) -> Witness | None:
    for number, part in enumerate(comparisons_of(goal)):
        if (condition := context.condition(part)).f.is_zero and 0 in condition.signs:
            continue
        failure = (*context.guards(part), condition.negated())
        point = counterexample(context, goal, failure, effort)
        if point is not None:
            remarks = tuple(_right_formulas(context, goal, part))
            return Witness(point, "false_comparison", {"part": number}, remarks)
    return None


def _right_formulas(context: ClaimContext, goal: Assertion, part: Comparison) -> Iterator[Step]:
    """For a false formula, the true one of what symepi derives."""
    if part.op != "==":
        return
    for side in (part.left, part.right):
        value = context.translate(side)
        is_derived = side.is_Function or is_coordinate(side) or side == R0
        if is_derived and not (side.is_Add or side.is_Mul or side.is_Pow):
            formula = _closed_form(context, goal, side, value)
            if formula is not None and formula != side:
                yield Step(Note("claims.right_formula"), (Comparison(side, "==", formula),))


def _closed_form(
    context: ClaimContext, goal: Assertion, side: Expr, value: RationalFunction
) -> Expr | None:
    if side == R0:
        return next_generation(context.system).formula
    if not value.free_symbols <= {*context.parameters}:
        conditions = (*context.admissible, *context.needs(side))
        parts = charts(conditions, (), context.parameters)
        likely = (c for c in parts if not implies(c.conditions, FALSE, 0.25))
        forms = {chart.apply(value) for chart in likely}
        if len(forms) == 1 and (form := forms.pop()).free_symbols <= {*context.parameters}:
            value = form
    return factored(value) if len(value) < 400 else None
