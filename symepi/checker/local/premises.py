"""Weaker premises than a claim's own. A proof from them is often shorter, and always valid."""

from collections.abc import Iterable, Sequence
from typing import Any, Literal, NamedTuple, TypedDict

from sympy import Expr, Function, Symbol

from symepi.algebra.conditions import Condition, positive
from symepi.algebra.matrices import reachable
from symepi.algebra.rational import RationalFunction
from symepi.checker.context import ClaimContext
from symepi.checker.local.r0_hypotheses import without_r0
from symepi.checker.proof import Proof
from symepi.checker.scope import claim_scope
from symepi.model.coordinates import Coordinate, is_coordinate, owners
from symepi.model.system import Assertion

Dropped = Literal["all", "R0"] | None


class Premises(TypedDict, total=False):
    """The hints of `premises`. With `narrow`, a rule also leaves out what `narrowed` does."""

    without: Dropped
    alone: list[Any]  # "lower" or "upper", and the sign of the determinant there
    narrow: bool


class PairedSign(NamedTuple):
    """The sign of the determinant at one of a pair of equilibria."""

    determinant: Expr
    side: int


def without_hypothesis(
    context: ClaimContext, goal: Assertion, dropped: Dropped
) -> tuple[Condition, ...]:
    """The scope, less `all` of the hypothesis, or what it says of `R0`, or nothing."""
    if dropped is None:
        return claim_scope(context, goal)
    kept = {"all": context.admissible, "R0": without_r0(context)}[dropped]
    spared = {*kept, *claim_scope(context.about(None), goal)}
    return tuple(c for c in claim_scope(context, goal) if c in spared or c not in context.given)


def narrowed(
    context: ClaimContext, given: Sequence[Condition], functions: Iterable[RationalFunction]
) -> tuple[Condition, ...]:
    """Less what is known of the coordinates that lie downstream of those in the functions."""

    def states(symbols: Iterable[Symbol]) -> set[Symbol]:
        return {Coordinate.of(x).member for x in symbols if is_coordinate(x)}.intersection(
            context.field
        )

    drivers = {x: f.free_symbols.intersection(context.field) for x, f in context.field.items()}
    upstream = reachable(states(x for f in functions for x in f.free_symbols), drivers)
    return tuple(c for c in given if states(c.free_symbols) <= upstream)


def premises(proof: Proof, goal: Assertion, hints: Premises) -> tuple[Condition, ...]:
    """What the hints leave of the scope.

    With `alone`, the other of a pair of equilibria gives way to the sign of a determinant.
    """
    context = proof.context
    given = without_hypothesis(context, goal, hints.get("without"))
    if "alone" not in hints:
        return given
    name, side = hints["alone"]
    proof.check(name in ("lower", "upper") and side in (1, -1), "no such equilibrium is paired")
    pair = context.equilibrium(name).conditions
    proof.check({*given} >= {*pair}, "the claim speaks of no pair of equilibria")
    determinant = Function("det")(Symbol(name))
    known = positive(side * context.translate(determinant))
    proof.record(PairedSign(determinant, side))
    proof.require((*context.admissible, *pair), known)
    other = "upper" if name == "lower" else "lower"
    return (*(c for c in given if other not in owners(c.free_symbols)), known)
