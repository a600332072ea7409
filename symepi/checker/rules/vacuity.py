"""A conclusion that never applies."""

from typing import Any

from sympy import Expr, Symbol

from symepi.algebra.conditions import Condition
from symepi.algebra.implications import FALSE
from symepi.checker.features import Feature
from symepi.checker.kernel import Proof, rule
from symepi.checker.rules.comparisons import ALGEBRAIC
from symepi.checker.setting import Setting
from symepi.checker.vocabulary import is_printed_number
from symepi.derivation import Comparison, Note
from symepi.errors import ModelError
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
    return values | changes


def printed_premises(setting: Setting) -> list[Comparison]:
    """The hypothesis and the region. For a printed number, `at` gives values and is no premise."""
    typed = setting.comparisons[: len(setting.comparisons) - len(setting.claim.at)]
    return [*typed, *setting.claim.region]


def _at_values(setting: Setting, goal: Assertion) -> list[Condition]:
    """A number is computed even where the values break an assumption, so none is used."""
    assert isinstance(goal, Comparison)
    conditions = (*setting.stated(printed_premises(setting)), *setting.needs(goal.left))
    return [c.subs(printed_values(setting)) for c in conditions]


@rule(*ALGEBRAIC, Feature.EQUILIBRIA_IN_FEASIBLE_SET)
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
