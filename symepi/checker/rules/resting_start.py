"""A start at rest that is not the equilibrium of a claim of global stability."""

from symepi.algebra.numbers import Point, sign_of
from symepi.checker.exact_points import coordinates_at
from symepi.checker.features import Feature
from symepi.checker.flow.flow_features import FLOW
from symepi.checker.flow.witnesses import attractor_name, require_claimed_start, with_all_states
from symepi.checker.proof import Proof
from symepi.checker.rulebook import NoHints, witness_rule
from symepi.model.system import Predicate


@witness_rule(*FLOW, Feature.COUNTERS_IN_CLAIM, Feature.STAIRS)
def resting_start(proof: Proof, goal: Predicate, point: Point, hints: NoHints) -> None:
    """A start at which every rate is zero stays there, so it must be the claim's equilibrium.

    Hypotheses: it is a start; the equations as typed vanish there; and it differs from the
    disease-free state or, against `endemic`, has an infected state that is not positive.
    """
    context, name = proof.context, attractor_name(proof, goal, "dfe", "endemic")
    space = require_claimed_start(proof, name, point)
    proof.check(point.keys() >= space.field.keys(), "the witness leaves out a state")
    here = with_all_states(space, point)
    rates = (context.system.field[x].xreplace(here) for x in space.field)
    proof.check(all(sign_of(rate) == 0 for rate in rates), "the start is not at rest")
    if name == "dfe":
        free = coordinates_at(context, name, point)
        is_other = any(sign_of(here[x] - free[x]) for x in space.field)
    else:
        is_other = any(sign_of(here[x]) in (0, -1) for x in context.parts.infected)
    proof.check(is_other, "the start may be the claim's own equilibrium")
    proof.witness |= here
