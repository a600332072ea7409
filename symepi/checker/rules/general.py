"""A claim on a general model, part by part."""

from collections.abc import Sequence
from typing import TypedDict

from symepi.checker.general.contexts import LOCAL, GeneralContext
from symepi.checker.general.instances import Instance, InstanceHints, Parts, confirmed
from symepi.checker.plans import by_parts
from symepi.checker.proof import Proof
from symepi.checker.rulebook import RuleUse, whole_claim_rule
from symepi.derivation import Verdict
from symepi.model.system import Assertion, Claim


class Hints(TypedDict, total=False):
    """A plan as `plans` has them, whose examples are instances."""

    conclusions: Sequence[RuleUse]
    examples: Sequence[InstanceHints | None]
    vacuous: Sequence[RuleUse]


@whole_claim_rule(*LOCAL)
def general(proof: Proof, claim: Claim, hints: Hints) -> Verdict:
    """Each part of the conclusion is proved, or never applies, for all sizes, functions and powers.

    Hypotheses: those of any plan. A part is proved by the rule `reduction`, and applies at its
    example, which has sizes for the bounds and formulas for the functions.
    """
    context = GeneralContext(proof.context.structure, proof.context.typed)
    inner = proof.about(context)

    def applies(goal: Assertion, example: InstanceHints) -> bool:
        parts = Parts(context.numbers(goal))
        return confirmed(inner, Instance.from_json(example), parts) is not None

    verdict = by_parts(inner, hints, applies)
    proof.record(*inner.facts)
    proof.assume(*inner.provisos)
    return verdict
