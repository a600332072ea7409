"""Older certificates, carried over to what the checker reads now.

Format 1 recorded no structure, so that is inferred. Early plans for general models held no hints
but their instance, so those are sought. The plan is then followed with the stored lemmas, and any
more that the rules now ask for are sought too. If a plan of format 1 no longer goes through, the
claim is decided again. Either way, only the checker's word on the new certificate counts.
"""

from collections.abc import Collection, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import Any

from sympy import Expr, Piecewise

from symepi.algebra.conditions import Condition
from symepi.algebra.rational import RationalFunction
from symepi.checker import certificate as checker
from symepi.checker import vocabulary
from symepi.checker.context import ClaimContext
from symepi.checker.general.contexts import GeneralContext, reduced
from symepi.checker.general.instances import (
    Instance,
    InstanceHints,
    Parts,
    confirmed,
    read_sizes,
    sized,
)
from symepi.checker.general.statements import read_again
from symepi.checker.proof import Given, Proof
from symepi.checker.rejection import Rejected
from symepi.checker.rules.false_in_particular import particular_model
from symepi.checker.signs.implications import replay
from symepi.derivation import Verdict
from symepi.inference.reading import context_of, read_claim
from symepi.model.general.indexed_formulas import at_size
from symepi.model.language.printing import to_text
from symepi.prover.attempts import NEVER, SEARCH
from symepi.prover.certification import certify
from symepi.prover.decide import decide
from symepi.prover.general.readings import FAILURES, rejecting
from symepi.prover.rules.reduction import reduction_of
from symepi.prover.rules.regimes import leaves


class _StoredThenSought(checker.Record):
    def lemma(self, given: Given, goal: Condition, needed: bool) -> Any:
        # What is known of a piecewise has grown, and steps name facts by position.
        has_cases = any(x.has(Piecewise) for c in (*given, goal) for x in c.f.variables)
        if has_cases or (stored := super().lemma(given, goal, needed)) is None:
            return SEARCH.lemma(given, goal, needed)
        replay(given, goal, stored)  # A damaged lemma spoils the file: it is not sought again.
        return stored

    def cover(
        self, given: Given, targets: Sequence[RationalFunction], keep: Collection[Expr]
    ) -> Any:
        stored = super().cover(given, targets, keep)
        return SEARCH.cover(given, targets, keep) if stored is None else stored


def _located(context: ClaimContext, stored: InstanceHints, parts: Parts) -> InstanceHints:
    """The instance, with the way to its regime."""
    proof, trial = Proof(context, SEARCH), Instance.from_json(stored)
    for way, _ in leaves(reduced(sized(proof, trial.sizes))):
        with suppress(*FAILURES):
            if confirmed(proof, found := replace(trial, regime=way), parts) is not None:
                return found.to_json()
    raise Rejected("the claim does not apply, or does not fail, at its instance")


def _parts(context: GeneralContext, hints: dict[str, Any]) -> dict[str, Any]:
    goals, is_vacuous = context.typed.conclusion, "vacuous" in hints
    idle = [is_vacuous or number in hints.get("idle", ()) for number in range(len(goals))]
    pairs = list(zip(goals, idle, strict=True))
    uses = [("reduction", reduction_of(context, goal, idle=is_idle)) for goal, is_idle in pairs]
    if all(idle):
        return {"vacuous": uses}
    examples = [
        None if is_idle else _located(context, hints["example"], Parts(context.numbers(goal)))
        for goal, is_idle in pairs
    ]
    return {"conclusions": uses, "examples": examples}


def _with_hints(context: ClaimContext, plan: dict[str, Any]) -> dict[str, Any]:
    """The same plan, unless it is an early one for a general model."""
    if "whole" not in plan:
        return plan
    (rule, hints), system, claim = plan["whole"], context.system, context.typed
    if rule == "general" and ("example" in hints or hints.get("vacuous") is True):
        hints = _parts(GeneralContext(context.structure, claim), hints)
    elif rule == "false_instance" and "regime" not in hints["instance"]:
        parts = Parts((hints["part"],), fails=True)
        hints = hints | {"instance": _located(context, hints["instance"], parts)}
    elif rule in ("false_at_size", "false_in_particular") and "whole" in hints["plan"]:
        if rule == "false_at_size":
            own = at_size(system, read_sizes(hints["sizes"]))
        else:
            own = particular_model(system, Instance.from_json(hints["case"]))
        inner = ClaimContext(context.structure.of(own), read_again(own, claim))
        hints = hints | {"plan": _with_hints(inner, hints["plan"])}
    return {"whole": [rule, hints]}


def _from_format_2(certificate: dict[str, Any]) -> dict[str, Any]:
    system, stored = checker.opened(certificate, 2), certificate["plan"]
    structure = checker._structure(system, certificate)
    claim = vocabulary.read_claim(structure.parts, certificate["claim"], certificate["label"])
    with rejecting():
        plan = _with_hints(context := ClaimContext(structure, claim), stored)
    if plan == stored:
        return certificate
    new = certify(context, plan, _StoredThenSought(certificate))[1]
    return checker.sealed(new | {"verdict": certificate["verdict"]})


def _from_format_1(certificate: dict[str, Any]) -> dict[str, Any]:
    system = checker.opened(certificate, 1)
    claim = read_claim(system, certificate["claim"], certificate["label"])
    stated, oracle = certificate["verdict"], _StoredThenSought(certificate)
    if stated not in (Verdict.PROVED, Verdict.VACUOUS) or not oracle.lemmas:
        raise Rejected("it holds no proof")
    plan = certificate["plan"]
    if "vacuous" in plan:
        plan = {"vacuous": [NEVER] * len(claim.conclusion)}
    try:
        with rejecting():
            plan = _with_hints(context := context_of(system, claim), plan)
        new = certify(context, plan, oracle)[1]
    except Rejected as error:
        found = decide(system, claim)
        if found.verdict is Verdict.REFUTED:
            values = ", ".join(f"{to_text(x)} = {to_text(v)}" for x, v in found.witness.items())
            raise Rejected(f"{error.why}, and its claim is false at {values}") from None
        # Format 1 called a claim vacuous if one part of its conclusion never applied.
        if found.certificate and (found.verdict == stated or len(claim.conclusion) > 1):
            return found.certificate
        raise
    if new["verdict"] != stated:
        raise Rejected("it states another verdict than it proves")
    return new


def verify(certificate: dict[str, Any]) -> checker.Verification:
    try:
        carry = _from_format_1 if certificate["format"] == 1 else _from_format_2
        return checker.verify(carry(certificate))
    except (Rejected, *checker.MALFORMED) as error:
        return checker.rejection(error)
