"""A proof by regimes of the exponents, or of the number of endemic states."""

from collections.abc import Sequence

from symepi.checker.general.contexts import LOCAL, delegate
from symepi.checker.general.regimes import Split, split
from symepi.checker.proof import Proof
from symepi.checker.rulebook import RuleUse, rule
from symepi.model.system import Assertion


class Hints(Split):
    cases: Sequence[RuleUse]


@rule(*LOCAL)
def regimes(proof: Proof, goal: Assertion, hints: Hints) -> None:
    """What holds in each of some regimes that cover the hypothesis, holds.

    Hypotheses: those of the lemma in `general.regimes` that parts them, and counts their states.
    """
    parts = split(proof, hints)
    proof.check(len(parts) == len(hints["cases"]), "each regime needs one proof")
    for context, use in zip(parts, hints["cases"], strict=True):
        delegate(proof, context, goal, use)
