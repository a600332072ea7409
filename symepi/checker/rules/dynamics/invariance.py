"""No solution leaves a set that a claim names, whose sides may move with time."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from sympy import S
from sympy.core.function import AppliedUndef

from symepi.algebra.conditions import (
    Condition,
    from_comparison,
    negative,
    nonnegative,
    positive,
    zero,
)
from symepi.algebra.rational import RationalFunction, rational
from symepi.checker.features import Feature
from symepi.checker.guards import written_guards
from symepi.checker.kernel import Proof, rule
from symepi.checker.rejection import Rejected
from symepi.checker.rules.dynamics.flow import closed, require_inhabited, require_invariant
from symepi.checker.rules.dynamics.handled import FLOW_PROOFS
from symepi.checker.rules.dynamics.regularity import away_from_poles, require_smooth, require_unique
from symepi.checker.rules.dynamics.space import Space, distinct, equals, inequality, prime, unused
from symepi.checker.setting import Setting
from symepi.checker.vocabulary import formulas
from symepi.derivation import Comparison, Note
from symepi.model.system import TIME, Predicate


@dataclass(frozen=True)
class ClaimedSet:
    """Solutions start in the `space`, within `sides` and `region`. They must stay within `sides`.

    `guards` give the formulas of both, as they were typed, their values.
    """

    space: Space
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


def claimed_set(setting: Setting, goal: Predicate) -> ClaimedSet:
    """The set of `invariant`, of `invariant_set`, or of `well_posed`, which is the feasible set.

    The second ranges over every real point in the user's own states, with no total fixed.
    """
    written = (*goal.arguments, *setting.claim.region)
    space = Space.feasible(setting, counters=True)
    if goal.name != "invariant_set":
        sides = distinct(map(setting.condition, goal.arguments)) if goal.arguments else space.facts
        return ClaimedSet(
            space.naming(setting, *written), sides, setting.region, setting.guards(*written)
        )
    system, typed = setting.system, [setting.system.expand(c) for c in written]
    if any(side.atoms(AppliedUndef) for side in formulas(*typed)):
        raise Rejected("invariant_set takes no quantity that is worked out on the feasible set")
    names = sorted({x for c in typed for x in c.free_symbols} - {*system.states}, key=str)
    field = {x: rational(f) for x, f in system.field.items()}
    restored = {x: rational(e) for x, e in setting.parts.restored.items()}
    space = Space(field, restored, space.naming(setting, *names).given, ())
    values = {x: setting.translate(x) for x in names if x not in restored}
    own = [space.reduced([from_comparison(c).subs(values)])[0] for c in typed]
    guards = space.reduced(c.subs(values) for e in formulas(*typed) for c in written_guards(e))
    number = len(goal.arguments)
    return ClaimedSet(
        space, distinct(own[:number]), tuple(own[number:]), (*guards, *setting.guards(*names))
    )


def barrier(proof: Proof, space: Space, side: Condition, k: RationalFunction) -> Space:
    """Grönwall's inequality: solutions that stay in the space keep to a side g >= 0, or g > 0.

    Hypotheses: g and k are smooth there, and g' >= k g where g < 0; for g > 0, where g > 0.
    An equation or a `!=` is kept if both g and -g are.
    """
    proof.check(k.free_symbols <= space.symbols | side.free_symbols, "a hint holds an unknown name")
    name = unused(proof, "g", "h", "u")
    op, where = (">", ">") if side.op in (">", "!=") else (">=", "<")
    for g in (side.f, -side.f) if side.op in ("==", "!=") else (side.f,):
        for f in (g, k):
            require_smooth(proof, space, f)
        rate = space.rate(g)
        beyond = space.knowing(positive(g) if op == ">" else negative(g))
        beyond.require(proof, nonnegative(rate - k * g))
        least = space.arranged(k) * name
        proof.say(
            "dynamics.barrier",
            equals(name, space.arranged(g)),
            equals(prime(name) - least, space.arranged(rate - k * g)),
            side=inequality(space, g, op),
            short=Comparison(name, op, S.Zero),
            bound=Comparison(prime(name), ">=", least),
            where=Comparison(name, where, S.Zero),
        )
    return space.knowing(side)


@rule(*FLOW_PROOFS, Feature.TIME, Feature.TIME_IN_CLAIM, Feature.COUNTERS_IN_CLAIM)
def invariant(proof: Proof, goal: Any, hints: dict) -> None:
    """A solution that starts in the set at t = 0, and in the claim's region, stays in the set.

    Hypotheses: there is such a start; the field is Lipschitz, but for poles that no solution
    reaches; the `barriers` are kept each in turn, and the other sides by Nagumo's theorem. The
    sides of the region that are named `within` count as sides of the set, and so do the linear
    bounds `through`, which every start must meet. The formulas have values on the set that is kept.
    """
    proof.expect(goal, "invariant", "invariant_set")
    claimed = claimed_set(proof.setting, goal)
    sides, barriers = claimed.kept(hints.get("within", ())), hints.get("barriers", ())
    proof.check(all(n in range(len(sides)) for n, _ in barriers), "the set has no such side")
    first = (c for n, c in enumerate(sides) if n not in dict(barriers))
    bounds = [nonnegative(proof.formula(g)) for g in hints.get("through", ())]
    proof.check(all(claimed.space.is_affine(c.f) for c in bounds), "a bound is not linear")
    proof.require(claimed.starts, *bounds, explain=False)
    if wider := (*sides[len(claimed.sides) :], *bounds):
        shown = tuple(inequality(claimed.space, c.f, c.op) for c in wider)
        proof.say("dynamics.starts_within", conditions=shown)
    region = distinct((*first, *bounds, *claimed.space.facts))
    space, singular = away_from_poles(proof, closed(claimed.space, region))
    require_inhabited(proof, (*claimed.starts, *map(positive, singular)), hints["point"])
    if claimed.at_start:
        proof.assume(Note("dynamics.from_zero"))
    if singular:
        totals = (Comparison(space.arranged(p), ">", S.Zero) for p in singular)
        proof.assume(Note("dynamics.off_poles", conditions=tuple(totals)))
    require_unique(proof, space)
    proof.say("dynamics.lipschitz")
    require_invariant(proof, space, region)
    for n, k in barriers:
        space = barrier(proof, space, sides[n], proof.formula(k))
    space.require(proof, *space.reduced(claimed.guards))
    proof.method = Note("dynamics.method.nagumo")
