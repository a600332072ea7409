"""Certificates of format 1, which recorded no structure, carried over to the present format.

The structure is inferred, and the stored plan is followed with the stored lemmas. The rules may now
ask for more than they did, and that is sought. If the plan no longer goes through, the claim is
decided again. Either way, only the checker's word on the new certificate counts.
"""

from collections.abc import Collection, Sequence
from typing import Any

from sympy import Expr, Piecewise

from symepi.algebra.conditions import Condition
from symepi.algebra.rational import RationalFunction
from symepi.checker import certificate as checker
from symepi.checker.proof import Given
from symepi.checker.rejection import Rejected
from symepi.checker.signs.implications import replay
from symepi.derivation import Verdict
from symepi.inference.reading import context_of, read_claim
from symepi.model.language.printing import to_text
from symepi.prover.attempts import NEVER, SEARCH
from symepi.prover.certification import certify
from symepi.prover.decide import decide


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


def _carried_over(certificate: dict[str, Any]) -> dict[str, Any]:
    system = checker.opened(certificate, 1)
    claim = read_claim(system, certificate["claim"], certificate["label"])
    stated, oracle = certificate["verdict"], _StoredThenSought(certificate)
    if stated not in (Verdict.PROVED, Verdict.VACUOUS) or not oracle.lemmas:
        raise Rejected("it holds no proof")
    plan = certificate["plan"]
    if "vacuous" in plan:
        plan = {"vacuous": [NEVER] * len(claim.conclusion)}
    try:
        new = certify(context_of(system, claim), plan, oracle)[1]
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
        return checker.verify(_carried_over(certificate))
    except (Rejected, *checker.MALFORMED) as error:
        return checker.rejection(error)
