"""Certificates: a model, its structure, a claim, the rules that decide it, and their lemmas.

Verifying one runs the same rules again on the model's text, so the inequalities that are checked
are always those which this claim about this model needs. Nothing is inferred, and nothing sought.
"""

import hashlib
import json
from collections.abc import Collection, Sequence
from dataclasses import dataclass, field
from typing import Any

from sympy import Expr

from symepi.algebra.conditions import Condition
from symepi.algebra.rational import RationalFunction
from symepi.checker.context import ClaimContext
from symepi.checker.plans import follow
from symepi.checker.proof import Given, Proof, Statement, cover_statement, statement
from symepi.checker.provisos import meanings
from symepi.checker.rejection import Rejected
from symepi.checker.structure.recorded import RecordedStructure
from symepi.checker.vocabulary import read_claim
from symepi.derivation import Note, Verdict
from symepi.errors import ModelError, NotApplicableError
from symepi.model.language.reader import read_system
from symepi.model.system import System

KIND, VERSION = "symepi certificate", 2

# What the checker runs into when a file is not of the shape that it expects. Only `verify` catches
# these: in a search they are bugs.
MALFORMED = (LookupError, TypeError, ValueError, AttributeError, ZeroDivisionError, RecursionError)


def _digest(data: Any) -> str:
    return hashlib.sha256(json.dumps(data, sort_keys=True).encode()).hexdigest()


def sealed(certificate: dict[str, Any]) -> dict[str, Any]:
    """With a checksum. It shows up an edit; the proof's soundness does not rest on it."""
    body = {key: value for key, value in certificate.items() if key != "sha256"}
    return body | {"sha256": _digest(body)}


def model_key(system: System) -> str:
    """Names a model that a rule has derived from the certificate's."""
    return _digest([system.text, sorted(system.settings)])[:16]


class Record:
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


def _structure(system: System, certificate: dict[str, Any]) -> RecordedStructure:
    def recorded(own: System, part: str) -> Any:
        parts = (
            certificate["structure"]
            if own == system
            else certificate["related"].get(model_key(own))
        )
        if part not in (parts or {}):
            raise NotApplicableError(Note("claims.not_recorded"))
        return parts[part]

    return RecordedStructure(system, recorded)


@dataclass(frozen=True)
class Verification:
    """`reason` says why a certificate was rejected, and is empty if it was accepted.

    `provisos` say what the words of the claim mean in it, and what else its verdict assumes.
    """

    accepted: bool
    reason: str = ""
    verdict: Verdict | None = None
    label: str = ""
    claim: str = ""
    model: str = ""
    lemmas: int = 0
    provisos: tuple[Note, ...] = ()
    witness: dict[Expr, Expr] = field(default_factory=dict)


def rejection(error: Exception) -> Verification:
    if isinstance(error, Rejected):
        return Verification(False, error.why)
    if isinstance(error, ModelError):
        return Verification(False, f"its model or claim cannot be read: {error.cause}")
    if isinstance(error, NotApplicableError):
        return Verification(False, "its claim speaks of something that it does not record")
    return Verification(False, f"it is malformed ({type(error).__name__}: {error})")


def verify(certificate: Any) -> Verification:
    """Check a certificate from its text alone."""
    try:
        return _verify(certificate)
    except (Rejected, *MALFORMED) as error:
        return rejection(error)


def opened(certificate: Any, version: int) -> System:
    """The model of a certificate, once the file is seen to be an unaltered one of this format."""
    if not isinstance(certificate, dict) or certificate.get("kind") != KIND:
        raise Rejected("it is not a certificate of symepi")
    if certificate["format"] != version:
        raise Rejected(f"it has format {certificate['format']}, and this symepi reads 1 and 2")
    if certificate["sha256"] != sealed(certificate)["sha256"]:
        raise Rejected("it was altered after it was written")
    return read_system(certificate["model"], "the certificate's model", certificate["settings"])


def _verify(certificate: dict[str, Any]) -> Verification:
    system = opened(certificate, VERSION)
    structure = _structure(system, certificate)
    claim = read_claim(structure.parts, certificate["claim"], certificate["label"])
    proof = Proof(ClaimContext(structure, claim), Record(certificate))
    verdict = follow(proof, certificate["plan"])
    proof.check(verdict == certificate["verdict"], "it states another verdict than it proves")
    proof.check(len(proof.lemmas) == len(certificate["lemmas"]), "a lemma is not one of this proof")
    provisos = tuple(dict.fromkeys((*meanings(structure), *proof.provisos)))
    about = claim.label, claim.text, system.text
    return Verification(True, "", verdict, *about, len(proof.lemmas), provisos, proof.witness)
