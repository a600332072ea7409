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
from symepi.checker.rules.dynamics import attractor, candidates, flow, invariance
from symepi.checker.rules.general.claims import general_claim
from symepi.checker.rules.witnesses import (
    at_threshold,
    functions,
    hopf,
    instance,
    leaving,
    local,
    not_attracted,
    one_size,
    particular,
)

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
        "invariant": invariance.invariant,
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
        "leaves": leaving.leaves,
        "leaves_later": leaving.leaves_later,
        "resting_start": not_attracted.resting_start,
        "two_resting_starts": not_attracted.two_resting_starts,
        "trapped": not_attracted.trapped,
        "not_stable": not_attracted.not_stable,
        "dies_out": not_attracted.dies_out,
        "no_endemic": not_attracted.no_endemic,
        "hopf": hopf.hopf,
        "not_lyapunov": functions.not_lyapunov,
        "not_dulac": functions.not_dulac,
    },
    whole_claims={
        "general": general_claim,
        "false_instance": instance.false_instance,
        "false_at_size": one_size.false_at_size,
        "false_in_particular": particular.false_in_particular,
    },
)
