"""A conclusion that never applies."""

from dataclasses import replace
from typing import Any

from sympy import Expr, Symbol

from symepi.algebra.conditions import Condition, from_comparison
from symepi.algebra.implications import FALSE
from symepi.algebra.numbers import holds_at
from symepi.checker.features import Feature
from symepi.checker.kernel import Proof, rule
from symepi.checker.rules.comparisons import ALGEBRAIC
from symepi.checker.setting import Setting
from symepi.checker.vocabulary import is_printed_number
from symepi.derivation import Comparison, Note
from symepi.errors import ModelError, NotApplicableError
from symepi.model.language.printing import to_text
from symepi.model.structure.terms import is_plain
from symepi.model.system import Assertion


def printed_values(setting: Setting) -> dict[Symbol, Expr]:
    """The file's values, with those that follow `at` in their place."""
    values = dict(setting.parts.values)
    if setting.existence:
        values = setting.structure.free.values | values
    for name, _ in setting.claim.at:
        if not name.is_Symbol or name in setting.system.definitions or "." in name.name:
            raise ModelError(
                f"'at' cannot give a value to {name} for a printed number",
                "Give values to parameters and states that no formula defines.",
                setting.system.source,
                setting.claim.line,
            )
    changes = {name: setting.system.expand(formula) for name, formula in setting.claim.at}
    for _ in changes:
        known = {x: v for x, v in values.items() if x not in changes} | {
            x: v for x, v in changes.items() if not v.free_symbols
        }
        changes = {x: v.xreplace(known | {x: values.get(x, x)}) for x, v in changes.items()}
    if open_ := sorted({x for value in changes.values() for x in value.free_symbols}, key=str):
        raise NotApplicableError(Note("claims.missing_values", names=tuple(open_)))
    values |= _following(setting, changes) | changes
    _require_own_branches(setting, values)
    return values


def _following(setting: Setting, changes: dict[Symbol, Expr]) -> dict[Symbol, Expr]:
    """The values once those that the file computes have followed the changes, as with `--set`."""
    system = setting.system
    own = {x.name: to_text(value) for x, value in changes.items() if x in system.values}
    if not own:
        return {}
    parts = replace(setting.parts, system=system.with_settings(own))
    levels = setting.structure.free.levels if setting.existence else {}
    return {x: parts.initial[y] for x, y in levels.items() if y in parts.initial} | parts.values


def _require_own_branches(setting: Setting, values: dict[Symbol, Expr]) -> None:
    """The assumptions pick the branch of a kink, and the value of 0^p."""
    if not all(map(is_plain, setting.system.field.values())):
        for c in setting.parts.admissible:
            if c.free_symbols <= values.keys() and holds_at(from_comparison(c), values) is False:
                raise NotApplicableError(Note("claims.outside_assumptions", condition=c))


def printed_premises(setting: Setting) -> list[Comparison]:
    """The hypothesis and the region. For a printed number, `at` gives values and is no premise."""
    typed = setting.comparisons[: len(setting.comparisons) - len(setting.claim.at)]
    return [*typed, *setting.claim.region]


def _at_values(setting: Setting, goal: Assertion) -> list[Condition]:
    """A number is computed even where the values break an assumption, so none is used."""
    assert isinstance(goal, Comparison)
    conditions = (*setting.stated(printed_premises(setting)), *setting.needs(goal.left))
    return [c.subs(printed_values(setting)) for c in conditions]


@rule(*ALGEBRAIC, Feature.EQUILIBRIA_IN_FEASIBLE_SET, Feature.COUNTER_ASSUMPTIONS)
def never_applies(proof: Proof, goal: Assertion, hints: Any) -> None:
    """Nothing meets the hypothesis together with the equilibria and the region of this conclusion.

    The one hypothesis: the conditions that follow from those have no common solution. For a
    printed number they are taken at the given values.
    """
    setting = proof.setting
    if is_printed_number(setting.claim):
        proof.say("claims.not_at_values")
        proof.require(_at_values(setting, goal), FALSE, explain=False)
        proof.method = Note("claims.method.values")
        return
    proof.say("claims.suppose_applies")
    proof.require(setting.scope(goal), FALSE)
    proof.method = Note("claims.method.empty")
