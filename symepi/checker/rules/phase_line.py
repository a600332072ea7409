"""Global stability under a general incidence, with one independent state."""

from symepi.checker.general.contexts import ORTHANT, reduced
from symepi.checker.general.metzler_blocks import read
from symepi.checker.general.reading import Reading, above
from symepi.checker.proof import Proof
from symepi.checker.rulebook import NoHints, rule
from symepi.model.system import Predicate


@rule(*ORTHANT)
def phase_line(proof: Proof, goal: Predicate, hints: NoHints) -> None:
    """With one independent state, its derivative has the sign of the ratio less 1.

    Hypotheses: the ratio tends to zero at the end of the line; and it has no root, or only one, at
    which it falls.
    """
    proof.expect(goal, "globally_stable")
    context = reduced(proof)
    line, regime = context.line, context.regime
    proof.check(len(line.weights) == 1, "the model has several independent states")
    read(proof, goal, {}).require(proof, above(line.weights[line.state]))
    closed = Reading(context)
    closed.assume(above(line.state))
    closed.require(proof, *(above(e, "!=") for e in line.at_end(regime.rule)))
    is_alone = regime.fewest == regime.most == 1 and not regime.is_unimodal
    attracting = {"dfe": regime.most == 0, "endemic": is_alone}
    proof.check(attracting.get(str(goal.arguments[0])), "the regime has other endemic states")
