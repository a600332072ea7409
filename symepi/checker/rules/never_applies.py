"""A conclusion that never applies."""

from dataclasses import replace
from typing import TypedDict

from sympy import Expr, Symbol

from symepi.algebra.conditions import Condition, from_comparison
from symepi.algebra.numbers import holds_at
from symepi.checker.context import ClaimContext
from symepi.checker.features import Feature
from symepi.checker.handled import ALGEBRAIC
from symepi.checker.proof import Proof
from symepi.checker.rulebook import rule
from symepi.checker.scope import claim_scope
from symepi.checker.signs.implications import FALSE
from symepi.checker.vocabulary import is_printed_number
from symepi.derivation import Comparison, Note
from symepi.errors import ModelError, NotApplicableError
from symepi.model.coordinates import is_coordinate
from symepi.model.language.printing import to_text
from symepi.model.language.reader import with_settings
from symepi.model.structure.terms import is_plain
from symepi.model.system import Assertion


class Hints(TypedDict, total=False):
    opaque: bool  # all are for a reduced claim: see `general.reading.regime_scope`
    balance: bool
    absent: bool


def printed_values(context: ClaimContext) -> dict[Symbol, Expr]:
    """The file's values, with those that follow `at` in their place."""
    values = dict(context.parts.values)
    if context.existence:
        values = context.structure.free.values | values
    for name, _ in context.claim.at:
        if not name.is_Symbol or name in context.system.definitions or is_coordinate(name):
            raise ModelError(
                f"'at' cannot give a value to {name} for a printed number",
                "Give values to parameters and states that no formula defines.",
                context.system.source,
                context.claim.line,
            )
    changes = {name: context.system.expand(formula) for name, formula in context.claim.at}
    for _ in changes:
        known = {x: v for x, v in values.items() if x not in changes} | {
            x: v for x, v in changes.items() if not v.free_symbols
        }
        changes = {x: v.xreplace(known | {x: values.get(x, x)}) for x, v in changes.items()}
    if open_ := sorted({x for value in changes.values() for x in value.free_symbols}, key=str):
        raise NotApplicableError(Note("claims.missing_values", names=tuple(open_)))
    values |= _following(context, changes) | changes
    _require_own_branches(context, values)
    return values


def _following(context: ClaimContext, changes: dict[Symbol, Expr]) -> dict[Symbol, Expr]:
    """The values once those that the file computes have followed the changes, as with `--set`."""
    system = context.system
    own = {x.name: to_text(value) for x, value in changes.items() if x in system.values}
    if not own:
        return {}
    parts = replace(context.parts, system=with_settings(system, own))
    levels = context.structure.free.levels if context.existence else {}
    return {x: parts.initial[y] for x, y in levels.items() if y in parts.initial} | parts.values


def _require_own_branches(context: ClaimContext, values: dict[Symbol, Expr]) -> None:
    """The assumptions pick the branch of a kink, and the value of 0^p."""
    if not all(map(is_plain, context.system.field.values())):
        for c in context.parts.admissible:
            if c.free_symbols <= values.keys() and holds_at(from_comparison(c), values) is False:
                raise NotApplicableError(Note("claims.outside_assumptions", condition=c))


def printed_premises(context: ClaimContext) -> list[Comparison]:
    """The hypothesis and the region. For a printed number, `at` gives values and is no premise."""
    typed = context.comparisons[: len(context.comparisons) - len(context.claim.at)]
    return [*typed, *context.claim.region]


def _at_values(context: ClaimContext, goal: Assertion) -> list[Condition]:
    """A number is computed even where the values break an assumption, so none is used."""
    assert isinstance(goal, Comparison)
    conditions = (*context.stated(printed_premises(context)), *context.needs(goal.left))
    return [c.subs(printed_values(context)) for c in conditions]


@rule(*ALGEBRAIC, Feature.EQUILIBRIA_IN_FEASIBLE_SET, Feature.COUNTER_ASSUMPTIONS, Feature.REDUCED)
def never_applies(proof: Proof, goal: Assertion, hints: Hints) -> None:
    """Nothing meets the hypothesis together with the equilibria and the region of this conclusion.

    The one hypothesis: the conditions that follow from those have no common solution. For a
    printed number they are taken at the given values.
    """
    context = proof.context
    if Feature.REDUCED in context.features():
        from symepi.checker.general.reading import regime_scope

        is_empty = proof.impossible(regime_scope(proof, goal, **hints))
        proof.check(is_empty, "the hypothesis may be met")
    elif is_printed_number(context.claim):
        proof.require(_at_values(context, goal), FALSE, explain=False)
    else:
        proof.require(claim_scope(context, goal), FALSE)
