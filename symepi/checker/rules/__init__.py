"""The rules of proof, by the names that certificates use."""

from symepi.checker.kernel import Rule
from symepi.checker.rules import attraction, bifurcation, comparisons, counting, stability
from symepi.checker.rules.dynamics import attractor, candidates, flow
from symepi.checker.rules.general.claims import general_claim

RULES: dict[str, Rule] = {
    "comparison": comparisons.comparison,
    "centre_manifold": bifurcation.centre_manifold_rule,
    "count": counting.count,
    "stable": stability.stable,
    "unstable": stability.unstable,
    "attracting": attraction.attracting,
    "well_posed": flow.well_posed,
    "invariant": flow.invariant,
    "globally_stable": attractor.globally_stable,
    "no_cycles": attractor.no_cycles,
    "lyapunov": candidates.lyapunov,
    "dulac": candidates.dulac,
}

# These get the claim itself as their goal, and answer for all of it: that it applies, too.
WHOLE_CLAIM_RULES = {"general": general_claim}
