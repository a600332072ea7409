"""The features of the language that each argument for general models was written for."""

from symepi.checker.features import Feature, claim_features, model_features
from symepi.checker.proof import Proof
from symepi.model.general.definitions import has_partial_ranges
from symepi.model.general.general_model import GeneralModel
from symepi.model.system import Claim

# No argument takes kinks, time or a region. A hypothesis that one cannot read is left out of a
# proof, and rules out an instance.
_EVERY = frozenset(
    {
        Feature.ROOTS,
        Feature.SYMBOLIC_POWERS,
        Feature.ELEMENTARY_FUNCTIONS,
        Feature.PARAMETER_FUNCTIONS,
        Feature.UNSPECIFIED_FUNCTIONS,
        Feature.FUNCTION_ASSUMPTIONS,
        Feature.TOTALS,
        Feature.RESTORED_COMPARTMENTS,
        Feature.DERIVED_ASSUMPTIONS,
        Feature.ZERO_PARAMETERS,
        Feature.NEGATIVE_PARAMETERS,
        Feature.ALL_SIZES,
        Feature.PARTIAL_RANGES,
        Feature.GENERAL_WORDS,
        Feature.EQUILIBRIA_IN_REGION,
        Feature.SWITCHES_IN_CLAIM,
        Feature.FUNCTIONS_IN_CLAIM,
        Feature.STATES_IN_HYPOTHESIS,
        Feature.EQUILIBRIA_IN_HYPOTHESIS,
        Feature.WORDS_IN_HYPOTHESIS,
    }
)
_NARROWED = {Feature.STATE_INEQUALITIES, Feature.STATE_EQUATIONS, Feature.CURVED_ASSUMPTIONS}
# Of the smooth special functions, the model's reader takes only tanh.
_LOCAL = _EVERY | _NARROWED | {Feature.COUNTERS, Feature.SIGNED_STATES, Feature.SPECIAL_FUNCTIONS}

SCOPES: dict[str, frozenset[Feature]] = {
    # Identities, signs and emptiness. What holds on a larger set holds on the feasible one.
    "signs": _LOCAL,
    # Stability by blocks. `neighbourhood` holds what a narrower feasible set asks for.
    "blocks": _LOCAL,
    # A trace or a determinant has another order on a face.
    "spectrum": _LOCAL - {Feature.STATE_EQUATIONS},
    # The count along a chain takes the states to be nonnegative, and checks what else is assumed.
    "chain": (_EVERY | _NARROWED) - {Feature.RESTORED_COMPARTMENTS},
    # The line, and the arguments in the plane, need the whole orthant.
    "line": _EVERY | {Feature.SPECIAL_FUNCTIONS},
    "plane": _EVERY | {Feature.SPECIAL_FUNCTIONS},
    # One point, at which every assumption is checked.
    "instance": _LOCAL,
}
ANY_ARGUMENT = frozenset().union(*SCOPES.values())


def admit(proof: Proof, argument: str, general: GeneralModel, claim: Claim) -> None:
    """Raises Refused unless the argument was written for all that this model and claim use.

    The kernel has seen the file's size only, at which a range may be empty.
    """
    features = set(model_features(general.parts))
    if not general.bounds:
        features |= claim_features(general.parts, claim, claim.conclusion)
    elif has_partial_ranges(general.sample):
        features.add(Feature.PARTIAL_RANGES)
    proof.confine(argument, SCOPES[argument], frozenset(features))
