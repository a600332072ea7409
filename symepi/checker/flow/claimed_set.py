"""No solution leaves a set that a claim names, whose sides may move with time."""

from collections.abc import Sequence
from dataclasses import dataclass

from sympy.core.function import AppliedUndef

from symepi.algebra.conditions import Condition, from_comparison, zero
from symepi.algebra.rational import rational
from symepi.checker.context import ClaimContext
from symepi.checker.flow.invariant_set import InvariantSet, distinct
from symepi.checker.guards import written_guards
from symepi.checker.rejection import Rejected
from symepi.checker.vocabulary import formulas
from symepi.model.system import TIME, Predicate


@dataclass(frozen=True)
class ClaimedSet:
    """Solutions start in the `space`, within `sides` and `region`. They must stay within `sides`.

    `guards` give the formulas of both, as they were typed, their values.
    """

    space: InvariantSet
    sides: tuple[Condition, ...]
    region: tuple[Condition, ...]
    guards: tuple[Condition, ...]

    @property
    def at_start(self) -> list[Condition]:
        """That t = 0, if time matters."""
        every = (*self.space.conditions, *self.sides, *self.region)
        return [zero(TIME)] if any(TIME in c.free_symbols for c in every) else []

    @property
    def starts(self) -> tuple[Condition, ...]:
        return (*self.space.conditions, *self.sides, *self.region, *self.at_start)

    def kept(self, within: Sequence[int]) -> tuple[Condition, ...]:
        """The sides, with those of the region that a proof shows to be invariant as well."""
        return (*self.sides, *(c for n, c in enumerate(self.region) if n in within))


def claimed_set(context: ClaimContext, goal: Predicate) -> ClaimedSet:
    """The set of `invariant`, of `invariant_set`, or of `well_posed`, which is the feasible set.

    The second ranges over every real point in the user's own states, with no total fixed.
    """
    written = (*goal.arguments, *context.claim.region)
    space = InvariantSet.feasible(context, counters=True)
    if goal.name != "invariant_set":
        sides = distinct(map(context.condition, goal.arguments)) if goal.arguments else space.facts
        return ClaimedSet(
            space.naming(context, *written), sides, context.region, context.guards(*written)
        )
    system, typed = context.system, [context.system.expand(c) for c in written]
    if any(side.atoms(AppliedUndef) for side in formulas(*typed)):
        raise Rejected("invariant_set takes no quantity that is worked out on the feasible set")
    names = sorted({x for c in typed for x in c.free_symbols} - {*system.states}, key=str)
    field = {x: rational(f) for x, f in system.field.items()}
    restored = {x: rational(e) for x, e in context.parts.restored.items()}
    space = InvariantSet(field, restored, space.naming(context, *names).given, ())
    values = {x: context.translate(x) for x in names if x not in restored}
    own = [space.reduced([from_comparison(c).subs(values)])[0] for c in typed]
    guards = space.reduced(c.subs(values) for e in formulas(*typed) for c in written_guards(e))
    number = len(goal.arguments)
    return ClaimedSet(
        space, distinct(own[:number]), tuple(own[number:]), (*guards, *context.guards(*names))
    )
