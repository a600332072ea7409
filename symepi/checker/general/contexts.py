"""The contexts of the rules for general models, and the features that those rules handle."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import cast

from sympy import Expr, Symbol

from symepi.checker.context import ClaimContext
from symepi.checker.features import Feature, Features, claim_features, model_features
from symepi.checker.general.statements import least_sizes
from symepi.checker.handled import ALGEBRAIC
from symepi.checker.proof import Proof
from symepi.checker.rejection import Rejected
from symepi.checker.rulebook import RuleUse
from symepi.checker.structure.recorded import RecordedStructure
from symepi.derivation import Comparison
from symepi.model.general.definitions import has_partial_ranges
from symepi.model.general.general_model import GeneralModel
from symepi.model.general.incidence import Line, line_of
from symepi.model.system import Assertion, Claim, Predicate

# What the reduction does away with.
_GENERAL = {Feature.ALL_SIZES, Feature.PARTIAL_RANGES, Feature.GENERAL_WORDS}
# No rule takes kinks, time or a region. A hypothesis that one cannot read is left out of a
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
        *_GENERAL,
        Feature.REDUCED,
        Feature.EQUILIBRIA_IN_REGION,
        Feature.SWITCHES_IN_CLAIM,
        Feature.FUNCTIONS_IN_CLAIM,
        Feature.STATES_IN_HYPOTHESIS,
        Feature.EQUILIBRIA_IN_HYPOTHESIS,
        Feature.WORDS_IN_HYPOTHESIS,
    }
)
_NARROWED = {Feature.STATE_INEQUALITIES, Feature.STATE_EQUATIONS, Feature.CURVED_ASSUMPTIONS}
# What holds on a larger set holds on the feasible one. `neighbourhood` has what else it needs.
LOCAL = _EVERY | _NARROWED | {Feature.COUNTERS, Feature.SIGNED_STATES, Feature.SPECIAL_FUNCTIONS}
# The count along a chain takes the states to be nonnegative, and checks what else is assumed.
CHAIN = (_EVERY | _NARROWED) - {Feature.RESTORED_COMPARTMENTS}
# The line, and the arguments in the plane, need the whole orthant.
ORTHANT = _EVERY | {Feature.SPECIAL_FUNCTIONS}
# The particular case is read from the text, and its own rule judges its features.
REDUCIBLE = ALGEBRAIC | _GENERAL

# The goal of a part that never applies.
IDLE = Predicate("idle")


@dataclass(frozen=True)
class Regime:
    """A part of the parameter space, and what is known there.

    `rule` solves its equations between exponents, and `slope` is as in `incidence.Case`. The
    number of endemic states is from `fewest` to `most`, by the lemma `shape`, which was used under
    the conditions of the `case`. `peak` is the supremum of the ratio of incidence to removal.
    """

    conditions: tuple[Comparison, ...] = ()
    rule: Mapping[Symbol, Expr] = field(default_factory=dict)
    slope: Expr | None = None
    fewest: int = 0
    most: int | None = None
    peak: Expr | None = None
    shape: str = ""
    case: tuple[Comparison, ...] = ()

    @property
    def is_unimodal(self) -> bool:
        return self.shape == "unimodal"


class GeneralContext(ClaimContext):
    """A claim that is to hold for all sizes, functions and powers.

    No ordinary rule handles GENERAL_WORDS, so none is offered it: it would see one size only.
    """

    def features(self, *goals: Assertion) -> Features:
        found = super().features(*goals) | {Feature.GENERAL_WORDS}
        is_partial = least_sizes(self.typed) and has_partial_ranges(self.system)
        return found | {Feature.PARTIAL_RANGES} if is_partial else found

    def numbers(self, goal: Assertion) -> tuple[int, ...]:
        """The parts that read so at the file's size. At another they may differ from each other."""
        return tuple(n for n, part in enumerate(self.typed.conclusion) if part == goal)


class Reduced(ClaimContext):
    """A claim in the symbolic bounds of its model, within one regime.

    An ordinary rule is offered it only if it lists REDUCED, and then reads it through `reduced`.
    """

    def __init__(self, general: GeneralModel, claim: Claim, regime: Regime | None = None) -> None:
        super().__init__(cast(RecordedStructure, general.structure), claim)
        self.general, self.regime = general, regime or Regime()

    def within(self, regime: Regime) -> "Reduced":
        return Reduced(self.general, self.typed, regime)

    def features(self, *goals: Assertion) -> Features:
        """Those of the sample too: at the file's size a range may be empty."""
        general, claim = self.general, self.typed
        own = () if general.bounds else claim_features(general.parts, claim, claim.conclusion)
        return model_features(general.parts).union(own, [Feature.REDUCED]) - _GENERAL

    @property
    def line(self) -> Line:
        if (line := line_of(self.general)) is None:
            raise Rejected("the model is not linear but for one incidence")
        return line


def reduced(proof: Proof) -> Reduced:
    """The context of a rule that needs the claim to be reduced."""
    if not isinstance(proof.context, Reduced):
        raise Rejected("the claim has not been reduced to finitely many symbols")
    proof.confine("reduction", LOCAL, proof.context.features())
    if line_of(proof.context.general):
        proof.confine("line", ORTHANT, proof.context.features())
    return proof.context


def delegate(proof: Proof, context: ClaimContext, goal: Assertion, use: RuleUse) -> None:
    """Prove a goal in another context, and take over the argument."""
    inner, (name, hints) = proof.about(context), use
    inner.apply(name, goal, hints)
    proof.record(*inner.facts)
    proof.assume(*inner.provisos)
