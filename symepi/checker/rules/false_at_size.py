"""A witness against a claim for all sizes: a size at which it is refuted."""

from typing import Any

from sympy import S

from symepi.checker.context import ClaimContext
from symepi.checker.general.instances import read_sizes, sizes_fit
from symepi.checker.general.reading import readable
from symepi.checker.general.statements import instance
from symepi.checker.handled import REDUCIBLE
from symepi.checker.plans import follow
from symepi.checker.proof import Proof
from symepi.checker.rulebook import whole_claim_rule
from symepi.derivation import Verdict
from symepi.model.system import Claim, System


def refute_case(proof: Proof, system: System, claim: Claim, plan: dict[str, Any]) -> None:
    """Follow a plan that refutes a particular case, and take over its argument and witness."""
    inner = proof.about(ClaimContext(proof.context.structure.of(system), claim))
    proof.check(follow(inner, plan) is Verdict.REFUTED, "the particular case is not refuted")
    proof.facts += inner.facts
    proof.method, proof.witness = inner.method, proof.witness | inner.witness
    proof.assume(*inner.provisos)


@whole_claim_rule(*REDUCIBLE)
def false_at_size(proof: Proof, claim: Claim, hints: dict[str, Any]) -> Verdict:
    """A claim for all sizes is false if it is false at one.

    Hypotheses: the claim speaks of these `sizes`, and `plan` refutes it for the model of them.
    """
    claim, sizes = proof.context.typed, read_sizes(hints["sizes"])
    proof.check(sizes and sizes_fit(claim, sizes), "the claim does not speak of that size")
    with readable():
        sized, own = instance(proof.system, claim, sizes)
    proof.witness = {k: S(n) for k, n in sizes.items()}
    proof.say("general.fails_at", size=dict(proof.witness))
    refute_case(proof, sized, own, hints["plan"])
    return Verdict.REFUTED
