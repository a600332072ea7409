"""A comparison holds wherever the claim applies."""

from typing import Any

from sympy import S

from symepi.algebra.conditions import Condition
from symepi.algebra.forms import factored
from symepi.checker.kernel import Proof
from symepi.checker.narration import is_short
from symepi.checker.rules.reproduction import without_r0
from symepi.checker.setting import Setting
from symepi.checker.vocabulary import counted, planar_type
from symepi.derivation import Comparison, Note
from symepi.model.system import Assertion


def comparisons_of(goal: Assertion) -> tuple[Comparison, ...]:
    return (goal,) if isinstance(goal, Comparison) and not counted(goal) else planar_type(goal)


def bare_scope(setting: Setting, goal: Assertion) -> tuple[Condition, ...]:
    """A larger set than the scope, and often a simpler one: nothing is assumed of R0."""
    dropped = set(setting.given) - set(without_r0(setting))
    needed = Setting(setting.system).scope(goal)
    return tuple(c for c in setting.scope(goal) if c in needed or c not in dropped)


def comparison(proof: Proof, goal: Assertion, hints: dict[str, Any]) -> None:
    setting, parts = proof.setting, comparisons_of(goal)
    proof.check(parts, "the claim is not a comparison")
    given = bare_scope(setting, goal) if hints.get("bare") else setting.scope(goal)
    for part in parts:
        proof.require(given, *setting.guards(part), explain=False)
        for side in (part.left, part.right):
            value = setting.translate(side)
            if not side.is_number and is_short(value) and not _is_plain(setting, side):
                proof.say("claims.derived", Comparison(side, "==", factored(value)))
        condition = setting.condition(part)
        if not condition.f.is_zero and part.right != S.Zero:
            proof.say("claims.difference", excess=part.excess)
        proof.require(given, condition)
    is_identity = all(part.op == "==" for part in parts)
    proof.method = Note("claims.method.identity" if is_identity else "claims.method.signs")


def _is_plain(setting: Setting, side: Any) -> bool:
    """Whether a formula already shows all that it means."""
    quantity = setting.quantities.quantity(side)
    return quantity.value.free_symbols >= side.free_symbols
