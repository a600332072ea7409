"""The features that the rules about the flow were written for."""

from symepi.checker.features import Feature

# None takes an unspecified function, which may not be continuous.
FLOW = frozenset(
    {
        # Each rule asks `regularity` for what it needs of the field, and of the claim's formulas.
        Feature.KINKS,
        Feature.CASES,
        Feature.GUARDS,
        Feature.ROOTS,
        Feature.SYMBOLIC_POWERS,
        Feature.ELEMENTARY_FUNCTIONS,
        Feature.SPECIAL_FUNCTIONS,
        Feature.PARAMETER_FUNCTIONS,
        Feature.SWITCHES_IN_CLAIM,
        Feature.FUNCTIONS_IN_CLAIM,
        # The feasible set is taken as its conditions say, and no sign is taken for granted.
        Feature.TOTALS,
        Feature.RESTORED_COMPARTMENTS,
        Feature.COUNTERS,
        Feature.STATE_INEQUALITIES,
        Feature.ROOM_FOR_COUNTERS,
        Feature.STATE_EQUATIONS,
        Feature.SIGNED_STATES,
        Feature.CURVED_ASSUMPTIONS,
        Feature.ZERO_PARAMETERS,
        Feature.NEGATIVE_PARAMETERS,
        # A proof may do without any of these. A witness meets them all.
        Feature.REGION,
        Feature.EQUILIBRIA_IN_REGION,
        Feature.STATES_IN_HYPOTHESIS,
        Feature.EQUILIBRIA_IN_HYPOTHESIS,
        Feature.WORDS_IN_HYPOTHESIS,
        Feature.DERIVED_ASSUMPTIONS,
    }
)
# A proof does without an assumption on all times. One point cannot be shown to meet it.
FLOW_PROOFS = FLOW | {Feature.TIME_ASSUMPTIONS}
