"""Points at which a given function is no Dulac multiplier."""

from sympy import Expr, Symbol

from symepi.algebra.conditions import Condition, negative, positive, zero
from symepi.algebra.numbers import Point
from symepi.algebra.rational import RationalFunction
from symepi.checker.context import ClaimContext
from symepi.checker.flow.candidates import plane
from symepi.checker.flow.flow_features import FLOW
from symepi.checker.flow.invariant_set import InvariantSet
from symepi.checker.flow.planar import divergence
from symepi.checker.flow.regularity import regular_near
from symepi.checker.flow.witnesses import defined, open_part, require_met
from symepi.checker.proof import Proof
from symepi.checker.rulebook import NoHints, witness_rule
from symepi.model.coordinates import coordinate
from symepi.model.system import Predicate


def second_point(context: ClaimContext) -> dict[Symbol, Expr]:
    return {x: coordinate("other", x) for x in context.field}


def dulac_failure(
    context: ClaimContext, goal: Predicate
) -> tuple[RationalFunction, list[Condition]]:
    """The divergence, and the points, with a second one named `other`, that refute its sign."""
    (written,) = goal.arguments
    given, block = plane(context, written)
    space, flux = given.space, divergence(given.space, block, given.function)
    formulas = (*given.function.variables, *(context.parts.reduced[x] for x in block))
    inside = [
        *open_part((*space.conditions, *context.guards(written)), space.field),
        *defined(context, InvariantSet.feasible(context)),
        *regular_near(formulas, space.field, smooth=True),
    ]
    second = (c.subs(second_point(context)) for c in (*inside, negative(flux)))
    return flux, [*inside, *([zero(flux)] if flux.is_zero else [positive(flux), *second])]


@witness_rule(*FLOW)
def not_dulac(proof: Proof, goal: Predicate, point: Point, hints: NoHints) -> None:
    """The divergence is identically zero, or has both signs for the same parameters.

    Hypotheses: the points are interior to the region, and the multiplier and the field are smooth
    near them.
    """
    proof.expect(goal, "dulac")
    conditions = dulac_failure(proof.context, goal)[1]
    require_met(proof, conditions, point, "the divergence is not shown to lack one sign")
