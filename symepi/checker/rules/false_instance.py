"""A witness against a claim on a general model: one of its models, and one point."""

from typing import Any

from symepi.checker.general.instances import Instance, Parts, confirmed
from symepi.checker.general.provisos import provisos
from symepi.checker.general.reading import readable
from symepi.checker.general.scopes import SCOPES
from symepi.checker.general.statements import symbolic
from symepi.checker.proof import Proof
from symepi.checker.rulebook import whole_claim_rule
from symepi.derivation import Note, Verdict
from symepi.model.general.general_model import general_model
from symepi.model.system import Claim


@whole_claim_rule(*SCOPES["instance"])
def false_instance(proof: Proof, claim: Claim, hints: dict[str, Any]) -> Verdict:
    """With formulas for the functions and numbers for the rest, one part of the conclusion fails.

    Hypotheses: the functions are smooth and meet their assumptions for all nonnegative arguments;
    the numbers meet the other assumptions and the whole hypothesis; each equilibrium that is named
    is feasible and solves the equations; and the part is exactly false there.
    """
    claim, number = proof.context.typed, hints["part"]
    trial = Instance.from_json(hints["instance"])
    proof.check(number in range(len(claim.conclusion)), "the conclusion has no such part")
    proof.check(not trial.sizes, "another size needs the rule false_at_size")
    with readable():
        steps = confirmed(proof, proof.system, claim, trial, Parts((number,), fails=True))
        proof.check(steps is not None, "the claim is not shown to fail at the witness")
        general = general_model(proof.context.structure)
        proof.assume(*provisos(general, symbolic(general, claim)))
    if len(claim.conclusion) > 1:
        proof.say("claims.failing_part", number=number + 1)
    if trial.bodies:
        proof.say("general.witness.functions")
    proof.facts += steps or ()
    proof.method = Note("general.method.witness")
    proof.witness = trial.functions(proof.system) | dict(trial.point)
    return Verdict.REFUTED
