"""The absence of periodic solutions, by narrowing an orbit down to one point."""

from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple, TypeAlias, TypedDict, final

from symepi.algebra.conditions import nonnegative, positive
from symepi.algebra.rational import RationalFunction
from symepi.checker.features import Feature
from symepi.checker.flow.attractor import AttractorHints, above_threshold, dissipative
from symepi.checker.flow.flow_features import FLOW_PROOFS
from symepi.checker.flow.invariant_set import InvariantSet, distinct
from symepi.checker.flow.narrowing import StepHint, narrow
from symepi.checker.flow.regularity import field_extends, field_poles
from symepi.checker.local.r0_hypotheses import require_defined
from symepi.checker.proof import Proof
from symepi.checker.rejection import Rejected
from symepi.checker.rulebook import rule
from symepi.derivation import Note
from symepi.model.system import Predicate


@final
class OrbitHints(TypedDict):
    steps: list[StepHint]


Case: TypeAlias = OrbitHints | AttractorHints


class Hints(TypedDict):
    cases: list[Case]


class Supposed(NamedTuple):
    """The case R0 op 1, if there are two. Unless a cycle `is_attracted`, its orbit is the set."""

    op: str
    is_attracted: bool


class AtRest(NamedTuple):
    is_attracted: bool


def cycle_space(proof: Proof) -> InvariantSet:
    """A convex set that holds each cycle of which `no_cycles` speaks."""
    context, space = proof.context, InvariantSet.feasible(proof.context)
    sides = (c for c in (*space.facts, *context.region) if c.op != "!=" and space.is_affine(c.f))
    space = replace(space, facts=distinct(sides))
    # A solution never meets a zero of a denominator.
    whole = InvariantSet.feasible(context)
    for p in field_poles(proof, space):
        if space.is_affine(p) and space.holds(proof, nonnegative(p)):
            proof.check(not _may_cycle_on(proof, whole, p), "a cycle may lie on a pole")
            space = space.knowing(positive(p))
    return space


def _may_cycle_on(proof: Proof, space: InvariantSet, p: RationalFunction) -> bool:
    """Where `p` vanishes, if the field is continued to there as `well_posed` does."""
    if len(space.field) - len(space.states_in(p)) < 2 or not field_extends(proof, space, p):
        return False
    with suppress(Rejected):
        face, flux = space.flux(p)
        return not face.holds(proof, positive(flux))
    return True


def _without_cycles(proof: Proof, space: InvariantSet, case: Case, op: str = "") -> None:
    proof.record(Supposed(op, is_attracted="bounds" in case))
    if "bounds" in case:
        start = replace(InvariantSet.feasible(proof.context), given=space.given)
        singular = map(positive, field_poles(proof, start))
        space = dissipative(proof, start, case, (*singular, *proof.context.region))
        # Persistence settles the face that it leaves out, but a floor does not.
        cycle_space(proof).require(proof, *start.reduced(space.starts))
        space = narrow(proof, space, case["steps"])
    else:
        space = narrow(proof, space, case["steps"], "cycle")
    proof.check(not space.field, "a state is not shown to be constant on a cycle")
    proof.record(AtRest(is_attracted="bounds" in case))


# The steps for a cycle use the values of the field alone, but for `acyclic`, which asks for more.
@rule(*FLOW_PROOFS, Feature.STAIRS, Feature.TIME_IN_CLAIM)
def no_cycles(proof: Proof, goal: Predicate, hints: Hints) -> None:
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
        _without_cycles(proof, replace(space, given=(*space.given, side)), case, op)
