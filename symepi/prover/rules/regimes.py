"""How to part the parameters into as few regimes as a claim needs, and a proof in each."""

from collections.abc import Iterator
from typing import Any

from symepi.algebra.sums import OutOfScope
from symepi.checker.general.contexts import IDLE, Reduced, Regime
from symepi.checker.general.instances import Turn
from symepi.checker.general.reading import Reading
from symepi.checker.general.regimes import (
    Split,
    ends_at_zero,
    has_positive_ratio,
    may_vanish,
    split,
)
from symepi.checker.general.statements import words
from symepi.checker.proof import Proof
from symepi.checker.rejection import Rejected
from symepi.errors import TooLargeError
from symepi.model.general.incidence import line_of
from symepi.model.system import Assertion, Predicate
from symepi.prover.attempts import SEARCH, Candidate, attempt
from symepi.prover.searches import offers

_COUNTED = {"count", "peak", "lower", "upper", "globally_stable"}


def _splits(proof: Proof, context: Reduced, *, counted: bool) -> list[Split]:
    """Those worth trying next, the strongest first."""
    assertions, regime = (*context.typed.hypothesis, *context.typed.conclusion), context.regime
    named = words(*assertions) | {a.name for a in assertions if isinstance(a, Predicate)}
    if regime.shape:
        return []
    if not (line := line_of(context.general)):
        is_counted = context.general.bounds and "count" in named
        return [{"by": "feasible_chain"}, {"by": "chain"}] if is_counted else []
    counted = counted or not named.isdisjoint(_COUNTED)
    if regime == Regime() and (counted or named & {"dfe", "R0"}):
        return [{"by": "exponents"}]
    if not counted:
        ends = line.end_exponents if "endemic" in named else []
        open_ = may_vanish(context) if ends else []
        return [{"by": "zero", "quantity": str(e)} for e in ends if e in open_]
    if proof.impossible(Reading(context).given) or not has_positive_ratio(proof, context):
        return []
    if ends_at_zero(proof, context):
        return [{"by": "falling"}, {"by": "unimodal"}, {"by": "crossing"}]
    zeros: list[Split] = [
        {"by": "zero", "quantity": str(p)} for p in may_vanish(context) if p.is_Symbol
    ]
    return [*zeros, {"by": "falling_to"}, {"by": "at_most_one"}]


def _parted(context: Reduced, *, counted: bool) -> tuple[Split, list[Reduced]] | None:
    proof = Proof(context, SEARCH)
    for hint in _splits(proof, context, counted=counted):
        try:
            return hint, split(proof, hint)
        except Rejected:
            if hint["by"] in ("exponents", "chain"):
                raise
    return None


def leaves(context: Reduced, *, counted: bool = False) -> Iterator[tuple[list[Turn], Reduced]]:
    """Each regime that is not parted further, with the way to it."""
    if (found := _parted(context, counted=counted)) is None:
        yield [], context
        return
    for number, part in enumerate(found[1]):
        turn: Any = {**found[0], "case": number}
        yield from (([turn, *way], leaf) for way, leaf in leaves(part, counted=counted))


def proof_of(context: Reduced, goal: Assertion) -> Candidate:
    """By regimes, or else by the first rule that goes through. Raises what stopped the last."""
    if found := _parted(context, counted=goal == IDLE):
        return "regimes", {**found[0], "cases": [proof_of(part, goal) for part in found[1]]}
    failure: Exception = OutOfScope("theorem")
    for candidate in offers(context, goal):
        try:
            attempt(context, goal, *candidate)
        except (Rejected, TooLargeError) as error:
            failure = error
        else:
            return candidate
    raise failure
