"""The scope of a conclusion: the set that it speaks of, and whether a point lies in it."""

from sympy import S

from symepi.algebra.conditions import Condition
from symepi.algebra.numbers import Point, meets, sign_at, sign_of
from symepi.algebra.rational import rational
from symepi.checker.context import DIRECTIONS, ClaimContext, joined
from symepi.checker.local.r0_hypotheses import at_rest, definedness
from symepi.checker.proof import Proof
from symepi.checker.vocabulary import WORDS, counted
from symepi.derivation import Comparison
from symepi.model.coordinates import DFE_R0, coordinate
from symepi.model.system import R0, Assertion, Predicate


def claim_scope(context: ClaimContext, goal: Assertion) -> tuple[Condition, ...]:
    """The set over which one conclusion ranges. Where it is empty, the claim is vacuous."""
    region = context.stated(context.claim.region)
    # The set of `invariant_set`, and so its region, need not be feasible.
    if counted(goal) or (isinstance(goal, Predicate) and goal.name == "invariant_set"):
        return context.given
    if isinstance(goal, Comparison):
        return joined(context.given, region, context.needs(goal))
    if goal.name in DIRECTIONS:
        return joined(context.given, context.stated([Comparison(DFE_R0, "==", S.One)]))
    pairs = list(zip(WORDS[goal.name], goal.arguments, strict=False))
    named = [context.equilibrium(str(x)).conditions for kind, x in pairs if kind == "equilibrium"]
    if goal.name == "globally_stable" and region:
        from symepi.checker.flow.starts import claimed_starts

        named += [context.feasible, claimed_starts(context, str(goal.arguments[0]))]
    if goal.name == "invariant":
        named.append(context.stated(goal.arguments))
    return joined(context.given, region, *named)


def applies(proof: Proof, goal: Assertion | None, point: Point) -> bool:
    """Whether the point meets the hypothesis, and is one that the conclusion speaks of."""
    context = proof.context
    if not meets(claim_scope(context, goal) if goal else context.given, point):
        return False
    if context.names_dfe and not meets(at_rest(context), point):
        return False
    if context.names_r0 and not _has_true_r0(context, point):
        return False
    return all(_holds(proof, assertion, point) for assertion in context.others)


def _has_true_r0(context: ClaimContext, point: Point) -> bool:
    """R0 has a meaning here, and one that the point gives by name has the right value."""
    if not meets(definedness(context), point):
        return False
    for strain in context.structure.strains:
        if (value := point.get(coordinate(strain.states[0], R0))) is None:
            continue
        if (formula := context.structure.radius(strain, point)) is not None:
            if sign_of(formula - value) != 0:
                return False
        else:
            *minors, last = context.quantities.pencil_minors(strain, rational(value))
            if sign_at(last, point) != 0 or any(sign_at(m, point) != 1 for m in minors):
                return False
    return True


def _holds(proof: Proof, assertion: Assertion, point: Point) -> bool:
    if count := counted(assertion):
        from symepi.checker.local.root_counting import count_at

        return count_at(proof, count[0], point) <= count[1]
    from symepi.checker.local.stability_at_point import stability_at

    assert isinstance(assertion, Predicate)
    return stability_at(proof.context, str(assertion.arguments[0]), point) == assertion.name
