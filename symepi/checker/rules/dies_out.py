"""Starts that a stable disease-free state takes from the endemic one."""

from symepi.algebra.numbers import Point, meets, sign_at
from symepi.checker.flow.flow_features import FLOW
from symepi.checker.flow.witnesses import (
    ExampleHints,
    at_equilibrium,
    attractor_name,
    open_part,
    require_claimed_start,
    require_example,
    start_conditions,
)
from symepi.checker.local.stability_at_point import stability_at
from symepi.checker.proof import Proof
from symepi.checker.rulebook import witness_rule
from symepi.model.system import Predicate


@witness_rule(*FLOW)
def dies_out(proof: Proof, goal: Predicate, point: Point, hints: ExampleHints) -> None:
    """A stable disease-free state attracts the starts near it, which no endemic state then does.

    Hypotheses: it is asymptotically stable, and the segment from it to the witness begins with
    starts. So each condition on a start holds all round it, or is linear and holds weakly there.
    """
    context, name = proof.context, attractor_name(proof, goal, "endemic")
    space, free = require_claimed_start(proof, name, point), at_equilibrium(proof, "dfe", point)
    proof.check(stability_at(context, "dfe", point) == "stable", "dfe is not shown to be stable")
    for c in start_conditions(context, name):
        is_limit = space.is_affine(c.f) and sign_at(c.f, free) == 0
        is_near = is_limit or meets(open_part([c], space.field), free)
        proof.check(is_near, "the starts may keep away from the disease-free state")
    require_example(proof, goal, hints)
    own = {*space.compartments}
    proof.witness = {x: value for x, value in proof.witness.items() if x not in own}
