"""Comparisons of formulas: how to prove one, and how to refute it."""

from collections.abc import Iterator
from typing import Any

from sympy import Expr

from symepi.algebra.conditions import Condition
from symepi.algebra.forms import factored
from symepi.algebra.implications import FALSE
from symepi.algebra.numbers import holds_at
from symepi.algebra.rational import RationalFunction
from symepi.analysis.claims.attempts import Candidate, Strategy, Witness
from symepi.analysis.claims.points import counterexample
from symepi.checker.rules.comparisons import comparisons_of
from symepi.checker.rules.premises import narrowed, without_hypothesis
from symepi.checker.setting import Setting
from symepi.checker.vocabulary import EQUILIBRIA, formulas
from symepi.derivation import Comparison, Note, Step
from symepi.inference.next_generation import next_generation
from symepi.model.system import R0, Assertion
from symepi.proof import search
from symepi.proof.witness import sample_points

_SAMPLES = 40
_LONG = 300


def simpler_premises(setting: Setting, goal: Assertion) -> list[dict[str, Any]]:
    """Hints that leave out less and less of the hypothesis, the last of them nothing.

    Where an equilibrium exists only for R0 > 1, say, that hypothesis just lengthens the formulas.
    """
    sets = {without_hypothesis(setting, goal, part): part for part in ("all", "R0", None)}
    found: list[dict[str, Any]] = [{"without": part} for part in sets.values()]
    spoken = {x.name.partition(".")[0] for e in formulas(goal) for x in e.free_symbols}
    if len(paired := spoken & {"lower", "upper"}) == 1:
        # Along a fold the upper branch is the one without a positive real eigenvalue.
        side = (-1) ** (len(setting.field) + ("lower" in paired))
        found.insert(-1, {"alone": [paired.pop(), side]})
    return found


def _prove(setting: Setting, goal: Assertion) -> Iterator[Candidate]:
    parts, options = comparisons_of(goal), simpler_premises(setting, goal)
    longest = max((setting.condition(part).f for part in parts), key=len)
    named = {x.name.partition(".")[0] for x in longest.free_symbols}.intersection(EQUILIBRIA)
    if len(longest) > _LONG and len(named) == 1:
        options = [{**hints, "charted": min(named)} for hints in options] + options[-1:]
    elif not named and any(part.op != "==" for part in parts):
        options = options[-1:]
    yield from (("comparison", {"narrow": True, **hints}) for hints in options)
    scope = setting.scope(goal)
    if narrowed(setting, scope, [longest]) != scope:
        yield "comparison", {}


def _refute(setting: Setting, goal: Assertion, effort: float) -> Witness | None:
    for number, part in enumerate(comparisons_of(goal)):
        if (condition := setting.condition(part)).f.is_zero and 0 in condition.signs:
            continue
        failure = (*setting.guards(part), condition.negated())
        point = counterexample(setting, goal, failure, effort)
        if point is not None:
            remarks = tuple(_right_formulas(setting, goal, part))
            return Witness(point, "false_comparison", {"part": number}, remarks)
    return None


def _right_formulas(setting: Setting, goal: Assertion, part: Comparison) -> Iterator[Step]:
    """For a false formula, the true one of what symepi derives."""
    if part.op != "==":
        return
    for side in (part.left, part.right):
        value = setting.translate(side)
        is_derived = side.is_Function or "." in str(side) or side == R0
        if is_derived and not (side.is_Add or side.is_Mul or side.is_Pow):
            formula = _closed_form(setting, goal, side, value)
            if formula is not None and formula != side:
                yield Step(Note("claims.right_formula"), (Comparison(side, "==", formula),))


def _closed_form(
    setting: Setting, goal: Assertion, side: Expr, value: RationalFunction
) -> Expr | None:
    if side == R0:
        return next_generation(setting.system).formula
    if not value.free_symbols <= {*setting.parameters}:
        conditions = (*setting.admissible, *setting.needs(side))
        charts = search.charts(conditions, (), setting.parameters)
        likely = (c for c in charts if not search.implies(c.conditions, FALSE, 0.25))
        forms = {chart.apply(value) for chart in likely}
        if len(forms) == 1 and (form := forms.pop()).free_symbols <= {*setting.parameters}:
            value = form
    return factored(value) if len(value) < 400 else None


def _evidence(setting: Setting, goal: Assertion) -> Iterator[Note]:
    scope, parts = setting.scope(goal), comparisons_of(goal)
    for guard in (c for part in parts for c in setting.guards(part)):
        if (point := counterexample(setting, goal, [guard.negated()], 0)) is not None:
            yield Note("claims.undefined_at", point=point)
            return
    conditions: list[Condition] = [setting.condition(part) for part in parts]
    samples = list(sample_points(scope, _SAMPLES))
    if samples and all(holds_at(c, point) for point in samples for c in conditions):
        yield Note("claims.sampled", count=len(samples))


COMPARISON = Strategy(_prove, _refute, _evidence)
