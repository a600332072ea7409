"""The absence of periodic solutions, by narrowing an orbit down to one point."""

from contextlib import suppress
from dataclasses import replace
from typing import Any

from sympy import Symbol

from symepi.algebra.conditions import nonnegative, positive
from symepi.algebra.rational import ONE, RationalFunction
from symepi.checker.features import Feature
from symepi.checker.flow.attractor import ON_CYCLES, above_threshold, dissipative, method_of, narrow
from symepi.checker.flow.invariant_set import InvariantSet, distinct
from symepi.checker.flow.regularity import (
    extends,
    poles,
)
from symepi.checker.handled import FLOW_PROOFS
from symepi.checker.local.r0_hypotheses import require_defined
from symepi.checker.proof import Proof
from symepi.checker.rejection import Rejected
from symepi.checker.rulebook import rule
from symepi.derivation import Comparison, Note


def cycle_space(proof: Proof) -> InvariantSet:
    """A convex set that holds each cycle of which `no_cycles` speaks."""
    context, space = proof.context, InvariantSet.feasible(proof.context)
    sides = (c for c in (*space.facts, *context.region) if c.op != "!=" and space.is_affine(c.f))
    space = replace(space, facts=distinct(sides))
    # A solution never meets a zero of a denominator.
    whole = InvariantSet.feasible(context)
    for p in poles(proof, space, *space.field.values()):
        if space.is_affine(p) and space.holds(proof, nonnegative(p)):
            proof.check(not _may_cycle_on(proof, whole, p), "a cycle may lie on a pole")
            space = space.knowing(positive(p))
    return space


def _may_cycle_on(proof: Proof, space: InvariantSet, p: RationalFunction) -> bool:
    """Where `p` vanishes, if the field is continued to there as `well_posed` does."""
    if len(space.field) - len(space.states_in(p)) < 2:
        return False
    others = [q for q in poles(proof, space, *space.field.values()) if q != p]
    near, face = space.knowing(*map(positive, others)), space.face(p)
    if not all(extends(proof, near, f) for f in space.field.values()):
        return False
    with suppress(Rejected):
        return not face.holds(proof, positive(face.reduce(space.rate(p))))
    return True


def on_cycle(proof: Proof, space: InvariantSet, steps: list[dict]) -> InvariantSet:
    for step in steps:
        proof.check(step["step"] in ON_CYCLES, "there is no such step for a cycle")
        space = ON_CYCLES[step["step"]](proof, space, step)
    return space


def _without_cycles(proof: Proof, space: InvariantSet, case: dict) -> None:
    if "bounds" in case:
        start = replace(InvariantSet.feasible(proof.context), given=space.given)
        singular = map(positive, poles(proof, start, *start.field.values()))
        space = dissipative(proof, start, case, (*singular, *proof.context.region))
        # Persistence settles the face that it leaves out, but a floor does not.
        cycle_space(proof).require(proof, *start.reduced(space.starts))
        space = narrow(proof, space, case["steps"])
    else:
        proof.say("dynamics.suppose_cycle")
        space = on_cycle(proof, space, case["steps"])
    proof.check(not space.field, "a state is not shown to be constant on a cycle")
    proof.say("dynamics.no_cycle_attracted" if "bounds" in case else "dynamics.no_cycle")
    proof.method = method_of(case["steps"])


# The steps for a cycle use the values of the field alone, but for `acyclic`, which asks for more.
@rule(*FLOW_PROOFS, Feature.STAIRS, Feature.TIME_IN_CLAIM)
def no_cycles(proof: Proof, goal: Any, hints: dict) -> None:
    """A periodic solution within the claim's region is constant, counters apart.

    Hypotheses: the steps leave no free state, on the orbit itself or on attractors that hold it.
    That is shown in one argument, or in one for each side of R0 = 1.
    """
    proof.expect(goal, "no_cycles")
    if proof.context.region:
        proof.assume(Note("dynamics.cycles_within"))
    space, cases = cycle_space(proof), hints["cases"]
    if len(cases) == 1:
        _without_cycles(proof, space, cases[0])
        return
    require_defined(proof)
    above = above_threshold(proof.context)
    space.parameters.require(proof, nonnegative(above.f**2))
    for side, op, case in zip((above.negated(), above), ("<=", ">"), cases, strict=True):
        proof.say("dynamics.case", case=Comparison(Symbol("R0"), op, ONE.to_sympy()))
        _without_cycles(proof, replace(space, given=(*space.given, side)), case)
