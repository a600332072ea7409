"""Weaker premises than a claim's own. A proof from them is often shorter, and always valid."""

from collections.abc import Iterable, Sequence
from typing import Any

from sympy import Function, S, Symbol

from symepi.algebra.conditions import Condition, positive
from symepi.algebra.matrices import reachable
from symepi.algebra.rational import RationalFunction
from symepi.checker.kernel import Proof
from symepi.checker.rules.reproduction import without_r0
from symepi.checker.setting import Setting
from symepi.derivation import Comparison
from symepi.model.system import Assertion


def without_hypothesis(
    setting: Setting, goal: Assertion, dropped: str | None
) -> tuple[Condition, ...]:
    """The scope, less `all` of the hypothesis, or what it says of `R0`, or nothing."""
    if dropped is None:
        return setting.scope(goal)
    kept = {"all": setting.admissible, "R0": without_r0(setting)}[dropped]
    spared = {*kept, *setting.about(None).scope(goal)}
    return tuple(c for c in setting.scope(goal) if c in spared or c not in setting.given)


def narrowed(
    setting: Setting, given: Sequence[Condition], functions: Iterable[RationalFunction]
) -> tuple[Condition, ...]:
    """Less what is known of the coordinates that lie downstream of those in the functions."""

    def states(symbols: Iterable[Symbol]) -> set[Symbol]:
        return {Symbol(x.name.partition(".")[2]) for x in symbols}.intersection(setting.field)

    drivers = {x: f.free_symbols.intersection(setting.field) for x, f in setting.field.items()}
    upstream = reachable(states(x for f in functions for x in f.free_symbols), drivers)
    return tuple(c for c in given if states(c.free_symbols) <= upstream)


def premises(proof: Proof, goal: Assertion, hints: dict[str, Any]) -> tuple[Condition, ...]:
    """What the hints leave of the scope.

    With `alone`, the other of a pair of equilibria gives way to the sign of a determinant.
    """
    setting = proof.setting
    given = without_hypothesis(setting, goal, hints.get("without"))
    if "alone" not in hints:
        return given
    name, side = hints["alone"]
    proof.check(name in ("lower", "upper") and side in (1, -1), "no such equilibrium is paired")
    pair = setting.equilibrium(name).conditions
    proof.check({*given} >= {*pair}, "the claim speaks of no pair of equilibria")
    determinant = Function("det")(Symbol(name))
    known = positive(side * setting.translate(determinant))
    proof.say("claims.paired", sign=Comparison(determinant, ">" if side > 0 else "<", S.Zero))
    proof.require((*setting.admissible, *pair), known)
    other = "upper." if name == "lower" else "lower."
    return (*(c for c in given if not any(x.name.startswith(other) for x in c.free_symbols)), known)
