"""Positive invariance of a set that a claim names, by Nagumo's theorem and barriers."""

from typing import NamedTuple, NotRequired, TypedDict

from sympy import S

from symepi.algebra.conditions import Condition, negative, nonnegative, positive
from symepi.algebra.encoding import Formula
from symepi.algebra.rational import RationalFunction
from symepi.checker.features import Feature
from symepi.checker.flow.boundedness import closed, require_inhabited, require_invariant
from symepi.checker.flow.claimed_set import claimed_set
from symepi.checker.flow.flow_features import FLOW_PROOFS
from symepi.checker.flow.invariant_set import InvariantSet, distinct
from symepi.checker.flow.regularity import Unique, away_from_poles, require_smooth, require_unique
from symepi.checker.proof import Proof
from symepi.checker.rulebook import rule
from symepi.derivation import Comparison, Note
from symepi.model.system import Predicate


class Hints(TypedDict):
    """`point` is a start. A barrier is the number of a side, and its k."""

    point: dict[str, Formula]
    within: NotRequired[list[int]]
    through: NotRequired[list[Formula]]
    barriers: NotRequired[list[list[int | Formula]]]


class StartsWithin(NamedTuple):
    space: InvariantSet
    sides: tuple[Condition, ...]


class Barrier(NamedTuple):
    space: InvariantSet
    g: RationalFunction
    k: RationalFunction
    is_strict: bool


def barrier(
    proof: Proof, space: InvariantSet, side: Condition, k: RationalFunction
) -> InvariantSet:
    """Grönwall's inequality: solutions that stay in the space keep to a side g >= 0, or g > 0.

    Hypotheses: g and k are smooth there, and g' >= k g where g < 0; for g > 0, where g > 0.
    An equation or a `!=` is kept if both g and -g are.
    """
    known = {*space.field, *(x for c in (*space.conditions, side) for x in c.free_symbols)}
    proof.check(k.free_symbols <= known, "a hint holds an unknown name")
    is_strict = side.op in (">", "!=")
    for g in (side.f, -side.f) if side.op in ("==", "!=") else (side.f,):
        for f in (g, k):
            require_smooth(proof, space, f)
        beyond = space.knowing(positive(g) if is_strict else negative(g))
        beyond.require(proof, nonnegative(space.rate(g) - k * g))
        proof.record(Barrier(space, g, k, is_strict))
    return space.knowing(side)


@rule(*FLOW_PROOFS, Feature.TIME, Feature.TIME_IN_CLAIM, Feature.COUNTERS_IN_CLAIM)
def invariant(proof: Proof, goal: Predicate, hints: Hints) -> None:
    """A solution that starts in the set at t = 0, and in the claim's region, stays in the set.

    Hypotheses: there is such a start; the field is Lipschitz, but for poles that no solution
    reaches; the `barriers` are kept each in turn, and the other sides by Nagumo's theorem. The
    sides of the region that are named `within` count as sides of the set, and so do the linear
    bounds `through`, which every start must meet. The formulas have values on the set that is kept.
    """
    proof.expect(goal, "invariant", "invariant_set")
    claimed = claimed_set(proof.context, goal)
    sides, barriers = claimed.kept(hints.get("within", ())), hints.get("barriers", ())
    proof.check(all(n in range(len(sides)) for n, _ in barriers), "the set has no such side")
    first = (c for n, c in enumerate(sides) if all(n != own for own, _ in barriers))
    bounds = [nonnegative(proof.formula(g)) for g in hints.get("through", ())]
    proof.check(all(claimed.space.is_affine(c.f) for c in bounds), "a bound is not linear")
    proof.require(claimed.starts, *bounds, explain=False)
    proof.record(StartsWithin(claimed.space, (*sides[len(claimed.sides) :], *bounds)))
    region = distinct((*first, *bounds, *claimed.space.facts))
    space, singular = away_from_poles(proof, closed(claimed.space, region))
    require_inhabited(proof, (*claimed.starts, *map(positive, singular)), hints["point"])
    if claimed.at_start:
        proof.assume(Note("dynamics.from_zero"))
    if singular:
        totals = (Comparison(p.to_sympy(), ">", S.Zero) for p in singular)
        proof.assume(Note("dynamics.off_poles", conditions=tuple(totals)))
    require_unique(proof, space)
    proof.record(Unique())
    require_invariant(proof, space, region)
    for n, k in barriers:
        space = barrier(proof, space, sides[n], proof.formula(k))
    space.require(proof, *space.reduced(claimed.guards))
