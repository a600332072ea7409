"""The sets of features that several rules were written for. Each rule adds its own to one."""

from symepi.checker.features import Feature

# A comparison is taken as it stands. A function is one more unknown, of which only true facts are
# used, and each set is replaced by conditions that hold on it. So any of these will do.
# Other rules start from this set, so a new feature is not added here, but to each rule by itself.
ALGEBRAIC = frozenset(
    {
        Feature.KINKS,
        Feature.CASES,
        Feature.GUARDS,
        Feature.STAIRS,
        Feature.TIME,
        Feature.ROOTS,
        Feature.SYMBOLIC_POWERS,
        Feature.ELEMENTARY_FUNCTIONS,
        Feature.SPECIAL_FUNCTIONS,
        Feature.PARAMETER_FUNCTIONS,
        Feature.UNSPECIFIED_FUNCTIONS,
        Feature.TOTALS,
        Feature.RESTORED_COMPARTMENTS,
        Feature.COUNTERS,
        Feature.STATE_INEQUALITIES,
        Feature.ROOM_FOR_COUNTERS,
        Feature.STATE_EQUATIONS,
        Feature.SIGNED_STATES,
        Feature.CURVED_ASSUMPTIONS,
        Feature.TIME_ASSUMPTIONS,
        Feature.DERIVED_ASSUMPTIONS,
        Feature.FUNCTION_ASSUMPTIONS,
        Feature.ZERO_PARAMETERS,
        Feature.NEGATIVE_PARAMETERS,
        Feature.REGION,
        Feature.EQUILIBRIA_IN_REGION,
        Feature.TIME_IN_CLAIM,
        Feature.COUNTERS_IN_CLAIM,
        Feature.SWITCHES_IN_CLAIM,
        Feature.FUNCTIONS_IN_CLAIM,
        Feature.STATES_IN_HYPOTHESIS,
        Feature.EQUILIBRIA_IN_HYPOTHESIS,
        Feature.WORDS_IN_HYPOTHESIS,
    }
)

# Elimination refuses equations that are not rational on each branch.
COUNTABLE = ALGEBRAIC - {Feature.TIME, Feature.TIME_ASSUMPTIONS, Feature.STAIRS, Feature.REGION}

# What these need is checked at the equilibrium itself, by `smoothness` and `room`.
LINEARISABLE = ALGEBRAIC - {Feature.TIME, Feature.STAIRS, Feature.REGION}

SMOOTH = LINEARISABLE - {
    Feature.STATE_EQUATIONS,
    Feature.CURVED_ASSUMPTIONS,
    Feature.TIME_ASSUMPTIONS,
    Feature.UNSPECIFIED_FUNCTIONS,
    Feature.FUNCTION_ASSUMPTIONS,
}

# These speak of all values of something, and so no point shows that they are met. The rules for
# general models give an unspecified function a formula.
QUANTIFIED = {Feature.UNSPECIFIED_FUNCTIONS, Feature.FUNCTION_ASSUMPTIONS, Feature.TIME_ASSUMPTIONS}
