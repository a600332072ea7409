"""A proof by cases on the sign of one quantity, such as the gap r*I - c of a kink."""

from typing import Any

from symepi.algebra.conditions import nonnegative
from symepi.checker.equilibria import sides
from symepi.checker.features import Feature
from symepi.checker.kernel import Proof, rule
from symepi.checker.narration import described
from symepi.checker.rules.comparisons import ALGEBRAIC
from symepi.checker.vocabulary import counted
from symepi.derivation import Note
from symepi.model.system import Assertion

# These speak of one point, with its equilibria, at a time.
POINTWISE = ("comparison", "stable", "unstable", "never_applies", "cases")


@rule(*ALGEBRAIC, Feature.EQUILIBRIA_IN_FEASIBLE_SET, Feature.COUNTER_ASSUMPTIONS)
def cases(proof: Proof, goal: Assertion, hints: dict[str, Any]) -> None:
    """What holds where a quantity is positive, where it is negative and where it is zero, holds.

    Hypotheses: the quantity has a value wherever the conclusion applies; and it depends on the
    parameters alone, unless each case is proved point by point. Within a case, the equations at an
    equilibrium take the branch that this sign picks.
    """
    setting, gap = proof.setting, proof.formula(hints["gap"])
    proof.check(len(hints["cases"]) == 3, "a sign has three cases")
    is_pointwise = not counted(goal) and all(name in POINTWISE for name, _ in hints["cases"])
    proof.check(
        is_pointwise or gap.free_symbols <= {*setting.parameters},
        "the cases of this rule may depend on the parameters only",
    )
    proof.require(setting.scope(goal), nonnegative(gap**2), explain=False)
    method = Note("claims.method.empty")
    for number, (side, (name, own)) in enumerate(zip(sides(gap), hints["cases"], strict=True), 1):
        inner = proof.about(setting.supposing(side))
        inner.apply(name, goal, own)
        proof.say("claims.case", number=number, conditions=(described(side),))
        proof.steps += inner.steps
        proof.assume(*inner.provisos)
        method = method if name == "never_applies" else inner.method
    proof.method = method
