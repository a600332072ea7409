"""Certificates: a model, a claim, the rules that prove it, and the lemmas that those ask for.

Verifying one runs the same rules again on the model's text, so the inequalities that are checked
are always those which this claim about this model needs.
"""

import hashlib
import json
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from typing import Any

from sympy import Expr, Symbol

from symepi.algebra.conditions import Condition
from symepi.algebra.encoding import decode
from symepi.algebra.implications import FALSE
from symepi.algebra.rational import RationalFunction
from symepi.checker.kernel import (
    MALFORMED,
    Given,
    Oracle,
    Proof,
    Rejected,
    Statement,
    cover_statement,
    statement,
)
from symepi.checker.narration import described
from symepi.checker.points import applies
from symepi.checker.rules import RULES, WHOLE_CLAIM_RULES
from symepi.checker.rules.reproduction import require_defined
from symepi.checker.setting import Setting
from symepi.checker.vocabulary import is_general, is_printed_number, read_claim
from symepi.derivation import Note, Verdict
from symepi.errors import ModelError
from symepi.model.language.reader import read_system

KIND, VERSION = "symepi certificate", 1


def new_proof(setting: Setting, oracle: Oracle) -> Proof:
    return Proof(setting, oracle, RULES)


def follow(proof: Proof, plan: dict[str, Any]) -> Verdict:
    """Carry out a plan for the claim of the proof's setting.

    A plan gives a rule for each conclusion and a point at which each applies; or the conclusion
    that never applies; or one rule for the whole claim, which gives its verdict.
    """
    setting, claim = proof.setting, proof.setting.claim
    if "whole" in plan:
        rule, hints = plan["whole"]
        return WHOLE_CLAIM_RULES[rule](proof, claim, hints)
    proof.check(not is_general(setting.system, claim), "the claim needs a rule for general models")
    proof.check(not is_printed_number(claim), "a printed number has no proof")
    if setting.names_r0:
        require_defined(proof)
    if assumed := [c for c in setting.existence if len(c.f) > 1 and c.op != "=="]:
        proof.say("claims.dfe_assumed", conditions=tuple(map(described, assumed)))
    for goal in claim.conclusion:
        known, granted = setting.unstated(goal)
        if granted:
            proof.require(known, *granted, explain=False)
    if "vacuous" in plan:
        proof.say("claims.suppose_applies")
        proof.require(setting.scope(claim.conclusion[plan["vacuous"]]), FALSE)
        proof.method = Note("claims.method.empty")
        return Verdict.VACUOUS
    parts = zip(claim.conclusion, plan["conclusions"], plan["examples"], strict=True)
    for number, (goal, (rule, hints), example) in enumerate(parts, 1):
        if len(claim.conclusion) > 1:
            proof.say("claims.part", number=number)
        proof.apply(rule, goal, hints)
        point = {Symbol(name): decode(value) for name, value in example.items()}
        proof.check(not any(x.free_symbols for x in point.values()), "an example is not a point")
        proof.check(applies(proof, goal, point), "the claim does not apply at its example")
    return Verdict.PROVED


def _digest(certificate: dict[str, Any]) -> str:
    body = {key: value for key, value in certificate.items() if key != "sha256"}
    return hashlib.sha256(json.dumps(body, sort_keys=True).encode()).hexdigest()


def sealed(certificate: dict[str, Any]) -> dict[str, Any]:
    """With a checksum. It shows up an edit; the proof's soundness does not rest on it."""
    return certificate | {"sha256": _digest(certificate)}


def certify(setting: Setting, plan: dict[str, Any], oracle: Oracle) -> tuple[Proof, dict[str, Any]]:
    """The checked proof, and its certificate. Raises Rejected."""
    proof, plan = new_proof(setting, oracle), json.loads(json.dumps(plan))
    verdict = follow(proof, plan)
    sets = list(dict.fromkeys(given for given, _ in proof.lemmas))
    return proof, sealed({
        "kind": KIND,
        "format": VERSION,
        "verdict": verdict.value,
        "label": setting.claim.label,
        "claim": setting.claim.text,
        "model": setting.system.text,
        "settings": dict(setting.system.settings),
        "plan": plan,
        "hypotheses": [list(given) for given in sets],
        "lemmas": [
            {"given": sets.index(given), "goal": goal, "proof": json.loads(json.dumps(found))}
            for (given, goal), found in proof.lemmas.items()
        ],
    })  # fmt: skip


class _Record:
    """The lemmas of a certificate, as an oracle."""

    def __init__(self, certificate: dict[str, Any]) -> None:
        self.lemmas: dict[Statement, Any] = {
            (tuple(certificate["hypotheses"][lemma["given"]]), lemma["goal"]): lemma["proof"]
            for lemma in certificate["lemmas"]
        }

    def lemma(self, given: Given, goal: Condition, needed: bool) -> Any:
        return self.lemmas.get(statement(given, goal))

    def cover(
        self, given: Given, targets: Sequence[RationalFunction], keep: Collection[Expr]
    ) -> Any:
        return self.lemmas.get(cover_statement(given, targets, keep))


@dataclass(frozen=True)
class Verification:
    """`reason` says why a certificate was rejected, and is empty if it was accepted."""

    accepted: bool
    reason: str = ""
    verdict: Verdict | None = None
    label: str = ""
    claim: str = ""
    model: str = ""
    lemmas: int = 0


def verify(certificate: Any) -> Verification:
    """Check a certificate from its text alone. No search is run."""
    try:
        return _verify(certificate)
    except Rejected as error:
        return Verification(False, error.why)
    except ModelError as error:
        return Verification(False, f"its model or claim cannot be read: {error.cause}")
    except MALFORMED as error:
        return Verification(False, f"it is malformed ({type(error).__name__}: {error})")


def _verify(certificate: dict[str, Any]) -> Verification:
    if not isinstance(certificate, dict) or certificate.get("kind") != KIND:
        raise Rejected("it is not a certificate of symepi")
    if certificate["format"] != VERSION:
        raise Rejected(f"it has format {certificate['format']}, and this symepi reads {VERSION}")
    if certificate["sha256"] != _digest(certificate):
        raise Rejected("it was altered after it was written")
    system = read_system(certificate["model"], "the certificate's model", certificate["settings"])
    claim = read_claim(system, certificate["claim"], certificate["label"])
    record = _Record(certificate)
    proof = new_proof(Setting(system, claim), record)
    verdict = follow(proof, certificate["plan"])
    proof.check(verdict == certificate["verdict"], "it states another verdict than it proves")
    proof.check(len(proof.lemmas) == len(certificate["lemmas"]), "a lemma is not one of this proof")
    return Verification(True, "", verdict, claim.label, claim.text, system.text, len(proof.lemmas))
