"""The characteristic polynomial of the infected states, at every size."""

from symepi.algebra.sums import OutOfScope
from symepi.checker.general.contexts import LOCAL, reduced
from symepi.checker.general.metzler_blocks import ReadingHints, every_block
from symepi.checker.proof import Proof
from symepi.checker.rulebook import rule
from symepi.checker.rules.stable import stable_block
from symepi.model.general.incidence import line_of
from symepi.model.system import Predicate


@rule(*LOCAL)
def stable_polynomial(proof: Proof, goal: Predicate, hints: ReadingHints) -> None:
    """The polynomial of a stable F - V has positive coefficients, and rises on x >= 0.

    Hypotheses: those of the rule `stable` at the disease-free state, for the infected states.
    """
    proof.expect(goal, "positive_coefficients", "increasing")
    if line_of(reduced(proof).general):
        raise OutOfScope("word")
    for block in every_block(proof, goal, hints, of_infection=True):
        stable_block(proof, *block)
