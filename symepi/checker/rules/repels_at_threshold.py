"""A backward bifurcation, at which the disease-free state is not stable for R0 = 1."""

from dataclasses import replace

from symepi.algebra.numbers import Point
from symepi.checker.handled import QUANTIFIED, SMOOTH
from symepi.checker.local.transcritical import FORWARD, STABLE
from symepi.checker.proof import Proof
from symepi.checker.rulebook import NoHints, witness_rule
from symepi.checker.witness_scope import require_within
from symepi.model.system import Assertion


@witness_rule(*SMOOTH - QUANTIFIED)
def repels_at_threshold(proof: Proof, goal: Assertion, point: Point, hints: NoHints) -> None:
    """Where the bifurcation is backward, the disease-free state is not stable at R0 = 1.

    The flow on the centre manifold is u' = a u^2/2 + ..., with a > 0 and u > 0 feasible.
    """
    proof.check(goal == STABLE, "the rule refutes stable(dfe), and the claim is another")
    context = proof.context
    require_within(proof, goal, point)
    inner = proof.about(context.about(replace(context.claim, conclusion=(FORWARD,))))
    inner.refute("other_direction", FORWARD, point, {})
    proof.record(*inner.facts)
