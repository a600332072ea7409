"""What the witnesses against claims about the flow have in common.

`plans` has checked that the point is admissible and meets the claim's hypothesis.
"""

from collections.abc import Collection, Iterable, Iterator
from typing import TypedDict

from sympy import Expr, Symbol

from symepi.algebra.conditions import Condition
from symepi.algebra.encoding import Formula, decode
from symepi.algebra.numbers import Point, meets, value_at
from symepi.checker.context import ClaimContext
from symepi.checker.exact_points import coordinates_at, is_at_rest, require_equilibria
from symepi.checker.flow.invariant_set import InvariantSet
from symepi.checker.flow.regularity import regular_near, typed_rates
from symepi.checker.flow.starts import claimed_starts
from symepi.checker.guards import written_guards
from symepi.checker.proof import Proof
from symepi.checker.rejection import Rejected
from symepi.checker.scope import applies
from symepi.checker.signs.implications import FALSE
from symepi.model.system import TIME, Predicate


class ExampleHints(TypedDict):
    """`example` is a point at which the claim applies."""

    example: dict[str, Formula]


def on_states(context: ClaimContext) -> list[Condition]:
    """What the hypothesis says of the states. Like a region, it narrows the starts."""
    return [c for c in context.given if not c.free_symbols.isdisjoint(context.parts.states)]


def hypothesis_on_starts(context: ClaimContext, goal: Predicate) -> list[Condition]:
    if goal.name == "invariant_set" and on_states(context):
        raise Rejected("the hypothesis speaks of feasible states, and the set does not")
    return on_states(context)


def require_met(proof: Proof, conditions: Iterable[Condition], point: Point, why: str) -> None:
    """The point meets the conditions, and each equilibrium in it solves the equations as typed."""
    proof.check(meets(conditions, point), why)
    require_equilibria(proof, point)


def with_all_states(space: InvariantSet, point: Point) -> dict[Symbol, Expr]:
    known = ((x, f) for x, f in space.value.items() if f.free_symbols <= point.keys())
    return {**point, **{x: value_at(f, point) for x, f in known}}


def start_conditions(context: ClaimContext, name: str) -> tuple[Condition, ...]:
    """All that makes a point a start of the claim."""
    region = context.stated(context.claim.region)
    feasible = InvariantSet.feasible(context).facts
    return (*feasible, *region, *claimed_starts(context, name), *on_states(context))


def defined_starts(context: ClaimContext, name: str) -> tuple[Condition, ...]:
    """The starts at which the equations have a value."""
    return (*start_conditions(context, name), *defined(context, InvariantSet.feasible(context)))


def attractor_name(proof: Proof, goal: Predicate, *names: str) -> str:
    proof.expect(goal, "globally_stable")
    proof.check(str(goal.arguments[0]) in names, f"the rule is for {' and '.join(names)}")
    return str(goal.arguments[0])


def require_claimed_start(proof: Proof, name: str, point: Point) -> InvariantSet:
    conditions = defined_starts(proof.context, name)
    require_met(proof, conditions, point, "the witness is no start of the claim")
    return InvariantSet.feasible(proof.context)


def at_equilibrium(proof: Proof, name: str, point: Point) -> dict[Symbol, Expr]:
    """The point with its states moved to one of its equilibria."""
    context = proof.context
    is_there = meets(context.equilibrium(name).conditions, point)
    proof.check(is_there and is_at_rest(context, name, point), f"the witness gives no {name}")
    return {**point, **coordinates_at(context, name, point)}


def require_example(proof: Proof, goal: Predicate, hints: ExampleHints) -> None:
    """Where no endemic state ever exists, the claim is vacuous rather than false."""
    example = {Symbol(name): decode(value) for name, value in hints["example"].items()}
    proof.check(applies(proof, goal, example), "the claim may never apply")


def defined(context: ClaimContext, space: InvariantSet) -> list[Condition]:
    """Where the equations, as they were typed, have a value."""
    return space.reduced(c for f in typed_rates(context, space) for c in written_guards(f))


def continuous(context: ClaimContext, space: InvariantSet) -> list[Condition]:
    """Where the equations, as they were typed, are Lipschitz all round: a solution sets out."""
    moving = (*context.parts.states, TIME)
    return space.reduced(regular_near(typed_rates(context, space), moving, smooth=False))


def open_part(conditions: Iterable[Condition], moving: Collection[Symbol]) -> Iterator[Condition]:
    """What makes the conditions hold for all near values of the `moving` names."""
    for c in conditions:
        if c.free_symbols.isdisjoint(moving):
            yield c
        else:
            yield FALSE if c.op == "==" else Condition(c.f, c.op.replace(">=", ">"))
            yield from regular_near(c.f.variables, moving, smooth=False)
