"""A witness against a claim on a general model: one of its models, and one point."""

from typing import TypedDict

from symepi.checker.general.contexts import LOCAL
from symepi.checker.general.instances import Instance, InstanceHints, Parts, confirmed
from symepi.checker.general.provisos import provisos
from symepi.checker.general.statements import symbolic
from symepi.checker.proof import Proof
from symepi.checker.rulebook import whole_claim_rule
from symepi.derivation import Verdict
from symepi.model.general.general_model import general_model
from symepi.model.system import Claim


class Hints(TypedDict):
    part: int
    instance: InstanceHints


@whole_claim_rule(*LOCAL)
def false_instance(proof: Proof, claim: Claim, hints: Hints) -> Verdict:
    """With formulas for the functions and numbers for the rest, one part of the conclusion fails.

    Hypotheses: the functions are smooth and meet their assumptions for all nonnegative arguments;
    the numbers meet the other assumptions and the whole hypothesis; each equilibrium that is named
    is feasible and solves the equations; and the part is exactly false there.
    """
    claim, number = proof.context.typed, hints["part"]
    trial = Instance.from_json(hints["instance"])
    proof.check(number in range(len(claim.conclusion)), "the conclusion has no such part")
    proof.check(not trial.sizes, "another size needs the rule false_at_size")
    facts = confirmed(proof, trial, Parts((number,), fails=True))
    proof.check(facts is not None, "the claim is not shown to fail at the witness")
    general = general_model(proof.context.structure)
    proof.assume(*provisos(general, symbolic(general, claim)))
    proof.record(*facts or ())
    proof.witness = trial.functions(proof.system) | dict(trial.point)
    return Verdict.REFUTED
