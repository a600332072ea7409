"""The rules, by the names that certificates use."""

from symepi.checker.kernel import Rulebook
from symepi.checker.rules import (
    attraction,
    bifurcation,
    cases,
    comparisons,
    counting,
    stability,
    vacuity,
)
from symepi.checker.rules.dynamics import attractor, candidates, flow
from symepi.checker.rules.general.claims import general_claim
from symepi.checker.rules.witnesses import at_threshold, local

RULEBOOK = Rulebook(
    proofs={
        "comparison": comparisons.comparison,
        "cases": cases.cases,
        "never_applies": vacuity.never_applies,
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
    },
    witnesses={
        "false_comparison": local.false_comparison,
        "other_count": local.other_count,
        "more_equilibria": local.more_equilibria,
        "other_stability": local.other_stability,
        "other_direction": at_threshold.other_direction,
        "attracts_at_threshold": at_threshold.attracts_at_threshold,
        "repels_at_threshold": at_threshold.repels_at_threshold,
    },
    whole_claims={
        "general": general_claim,
    },
)
