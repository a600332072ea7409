"""A witness against a claim for all sizes: a size at which it is refuted."""

from collections.abc import Mapping
from typing import Any, TypedDict

from sympy import S

from symepi.checker.context import ClaimContext
from symepi.checker.general.contexts import REDUCIBLE
from symepi.checker.general.instances import read_sizes, sizes_fit
from symepi.checker.general.statements import instance
from symepi.checker.plans import follow
from symepi.checker.proof import Proof
from symepi.checker.rulebook import whole_claim_rule
from symepi.derivation import Verdict
from symepi.model.system import Claim, System


class Hints(TypedDict):
    sizes: Mapping[str, int]
    plan: dict[str, Any]


def refute_case(proof: Proof, system: System, claim: Claim, plan: dict[str, Any]) -> None:
    """Follow a plan that refutes a particular case, and take over its argument and witness."""
    inner = proof.about(ClaimContext(proof.context.structure.of(system), claim))
    proof.check(follow(inner, plan) is Verdict.REFUTED, "the particular case is not refuted")
    proof.record(*inner.facts)
    proof.witness |= inner.witness
    proof.assume(*inner.provisos)


@whole_claim_rule(*REDUCIBLE)
def false_at_size(proof: Proof, claim: Claim, hints: Hints) -> Verdict:
    """A claim for all sizes is false if it is false at one.

    Hypotheses: the claim speaks of these `sizes`, and `plan` refutes it for the model of them.
    """
    claim, sizes = proof.context.typed, read_sizes(hints["sizes"])
    proof.check(sizes and sizes_fit(claim, sizes), "the claim does not speak of that size")
    proof.witness = {k: S(n) for k, n in sizes.items()}
    refute_case(proof, *instance(proof.system, claim, sizes), hints["plan"])
    return Verdict.REFUTED
