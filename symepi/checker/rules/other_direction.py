"""A point with R0 = 1 at which the bifurcation has the other direction."""

from symepi.algebra.numbers import Point, holds_at, meets
from symepi.checker.handled import QUANTIFIED, SMOOTH
from symepi.checker.local.transcritical import OPPOSITE, direction_condition, regularity
from symepi.checker.proof import Proof
from symepi.checker.rulebook import NoHints, witness_rule
from symepi.checker.scope import applies
from symepi.checker.witness_scope import require_within
from symepi.model.bifurcation.castillo_chavez_song import centre_manifold
from symepi.model.system import Assertion, Predicate


@witness_rule(*SMOOTH - QUANTIFIED)
def other_direction(proof: Proof, goal: Assertion, point: Point, hints: NoHints) -> None:
    """At the point, the rule `centre_manifold` gives the opposite direction.

    Hypotheses: R0 is defined there and equals 1, and those of that rule hold at the point.
    """
    proof.expect(goal, *OPPOSITE)
    assert isinstance(goal, Predicate)
    context, other = proof.context, OPPOSITE[goal.name]
    proof.check(applies(proof, goal, point), "the witness does not have R0 = 1")
    require_within(proof, goal, point)
    centre = centre_manifold(context.structure)
    needed = regularity(context, lambda condition: bool(holds_at(condition, point)))
    proof.check(meets(needed, point), "the bifurcation at the witness is not regular")
    is_other = meets([direction_condition(centre, other)], point)
    proof.check(is_other, f"the bifurcation at the witness is not shown to be {other}")
