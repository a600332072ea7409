"""What a search offers to the checker, and the oracle that answers the checker's questions."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any, TypeAlias

from sympy import Expr, Symbol

from symepi.algebra.conditions import Condition
from symepi.algebra.encoding import encode
from symepi.algebra.rational import RationalFunction
from symepi.checker.context import ClaimContext
from symepi.checker.display import shown_witness
from symepi.checker.proof import Given, Proof
from symepi.checker.rejection import Rejected
from symepi.checker.scope import applies
from symepi.derivation import Note, Step, Verdict
from symepi.judgement import Judgement
from symepi.prover.certification import certify
from symepi.prover.log import logged
from symepi.prover.signs import search

Candidate: TypeAlias = tuple[str, Any]
NEVER: Candidate = ("never_applies", {})

# A question that a rule can do without gets this share of the effort.
_SIDE_EFFORT = 0.25


@dataclass(frozen=True)
class Witness:
    """A point at which a conclusion seems to fail, and the rule that is to judge it.

    `remarks` follow the checker's own argument, and bear on no verdict.
    """

    point: dict[Symbol, Expr]
    rule: str
    hints: Any = field(default_factory=dict)
    remarks: tuple[Step, ...] = ()

    def plan(self, number: int) -> dict[str, Any]:
        point = {x.name: encode(value) for x, value in self.point.items()}
        return {"refuted": number, "witness": point, "rule": self.rule, "hints": self.hints}


_proved = lru_cache(maxsize=4096)(search.prove)


@lru_cache(maxsize=64)
def _covered(given: Given, targets: tuple[RationalFunction, ...], keep: frozenset[Expr]) -> Any:
    return search.cover(given, targets, keep).tree


class _Search:
    def lemma(self, given: Given, goal: Condition, needed: bool) -> Any:
        return _proved(given, goal, 1 if needed else _SIDE_EFFORT)

    def cover(
        self, given: Given, targets: Sequence[RationalFunction], keep: Collection[Expr]
    ) -> Any:
        return _covered(given, tuple(targets), frozenset(keep))


SEARCH = _Search()


def attempt(context: ClaimContext, goal: Any, rule: str, hints: Any) -> Proof:
    """The proof of one conclusion by one rule. Raises Rejected."""
    proof = Proof(context, SEARCH)
    with logged(f"rule {rule}"):
        proof.apply(rule, goal, hints)
    return proof


def is_accepted(context: ClaimContext, goal: Any, witness: Witness) -> bool:
    """Whether the checker takes it for a witness against this conclusion."""
    proof = Proof(context, SEARCH)
    try:
        proof.refute(witness.rule, goal, witness.point, witness.hints)
    except Rejected:
        return False
    return applies(proof, None, witness.point)


def certified(
    context: ClaimContext, plan: dict[str, Any], remarks: Sequence[Step] = ()
) -> Judgement:
    """The checker's verdict on a plan. No other path gives one with a certificate."""
    uses = plan.get("conclusions") or plan.get("vacuous") or [plan.get("whole") or [plan["rule"]]]
    with logged(f"rule {' and '.join(dict.fromkeys(use[0] for use in uses))}"):
        proof, certificate = certify(context, plan, SEARCH)
    steps, witness = shown_witness(proof.witness)
    return Judgement(
        Verdict(certificate["verdict"]),
        Note("claims.method.signs"),  # unless the wording of a rule names its own
        tuple(steps),
        witness,
        certificate=certificate,
        provisos=tuple(proof.provisos),
        facts=(*proof.facts, *remarks),
        context=context,
    )
