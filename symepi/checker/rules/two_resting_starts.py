"""Two endemic states, of which neither can be globally stable."""

from symepi.algebra.real_solutions import Point
from symepi.checker.features import Feature
from symepi.checker.flow.flow_features import FLOW
from symepi.checker.flow.witnesses import at_equilibrium, attractor_name, require_claimed_start
from symepi.checker.proof import Proof
from symepi.checker.rulebook import NoHints, witness_rule
from symepi.model.system import Predicate


@witness_rule(*FLOW, Feature.COUNTERS_IN_CLAIM, Feature.STAIRS)
def two_resting_starts(proof: Proof, goal: Predicate, point: Point, hints: NoHints) -> None:
    """No one point attracts two equilibria. Hypotheses: `lower` and `upper` are both starts."""
    name = attractor_name(proof, goal, "endemic")
    for own in ("lower", "upper"):
        require_claimed_start(proof, name, at_equilibrium(proof, own, point))
