"""Global stability, by narrowing the attractor down to one point."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple, NotRequired

from symepi.algebra.conditions import Condition, nonnegative, positive
from symepi.checker.features import Feature
from symepi.checker.flow.attractor import AttractorHints, above_threshold, dissipative
from symepi.checker.flow.flow_features import FLOW_PROOFS
from symepi.checker.flow.invariant_set import InvariantSet
from symepi.checker.flow.narrowing import narrow
from symepi.checker.flow.starts import claimed_starts
from symepi.checker.flow.steps.equilibrium import equilibrium
from symepi.checker.local.r0_hypotheses import require_defined
from symepi.checker.proof import Proof
from symepi.checker.rulebook import rule
from symepi.derivation import Note
from symepi.model.system import Predicate


class Hints(AttractorHints):
    threshold: NotRequired[bool]


class AboveThreshold(NamedTuple):
    """The hypothesis implies R0 > 1."""


def by_threshold(proof: Proof, space: InvariantSet) -> InvariantSet:
    """R0 > 1 in place of a hypothesis on the coordinates of an equilibrium."""
    require_defined(proof)
    above = above_threshold(proof.context)
    space.parameters.require(proof, above)
    proof.record(AboveThreshold())
    known = {*proof.context.parameters, *above.free_symbols}
    return replace(space, given=(*(c for c in space.given if c.free_symbols <= known), above))


def _require_endemic(proof: Proof, space: InvariantSet, followed: Sequence[Condition]) -> None:
    """The one point of `space` is an endemic state, and is the one that the claim may name."""
    context, there = proof.context, proof.context.equilibrium("endemic")
    infected = [positive(there.point[x]) for x in context.parts.infected]
    space.require(proof, *space.reduced(map(positive, context.parts.infected)))
    # The attractor lies in the closure of the feasible set, which strict assumptions leave open.
    edges = [Condition(there.at(c.f), ">") for c in context.feasible if c.op == ">"]
    weak = (nonnegative(c.f) if c in edges else c for c in there.conditions)
    proof.require((*space.given, *weak, *infected), *edges, explain=False)
    stated = (*context.given, *context.needs(*context.claim.region))
    if any(not c.free_symbols.isdisjoint(there.definition.unknowns) for c in stated):
        known = (
            *InvariantSet.feasible(context).naming(context, *context.claim.region).given,
            *there.conditions,
        )
        inside = (Condition(there.at(c.f), c.op) for c in followed)
        proof.require(known, *inside, explain=False)


@rule(*FLOW_PROOFS, Feature.COUNTERS_IN_CLAIM, Feature.TIME_IN_CLAIM)
def globally_stable(proof: Proof, goal: Predicate, hints: Hints) -> None:
    """An attractor that is one point is stable, attracts every start, and is their one equilibrium.

    Hypotheses: those of `dissipative` and of each step; no free state is left; each start of the
    claim is among those that the steps follow; and the point is the claim's equilibrium.
    """
    proof.expect(goal, "globally_stable")
    context, name = proof.context, str(goal.arguments[0])
    proof.check(name in ("dfe", "endemic"), "the rule is for dfe and endemic")
    feasible = space = InvariantSet.feasible(context)
    if hints.get("threshold"):
        space = by_threshold(proof, space)
    starts = claimed_starts(context, name)
    space = narrow(proof, dissipative(proof, space, hints, starts), hints["steps"])
    proof.check(not space.field, "the attractor is not shown to be one point")
    followed = feasible.reduced(space.starts)
    proof.require((*feasible.conditions, *starts), *followed, explain=False)
    if name == "endemic":
        _require_endemic(proof, space, followed)
    elif space.anchor != "dfe":
        proof.check(space.anchor is None, "the attractor is another equilibrium")
        equilibrium(proof, space, {"step": "equilibrium", "kind": "dfe"})
    if hints["within"]:
        proof.assume(Note("dynamics.stable_within"))
