"""A regime in which a conclusion on a general model never applies."""

from symepi.checker.general.contexts import LOCAL, Reduced, reduced
from symepi.checker.general.metzler_blocks import ReadingHints
from symepi.checker.general.reading import Reading
from symepi.checker.proof import Proof
from symepi.checker.rulebook import rule
from symepi.checker.vocabulary import asserts_existence
from symepi.model.system import Assertion


class Hints(ReadingHints, total=False):
    absent: bool  # what is impossible is an equilibrium that the claim speaks of


def scope(context: Reduced, goal: Assertion, hints: Hints) -> Reading:
    reading, claim = Reading(context, is_opaque=hints.get("opaque", False)), context.typed
    if hints.get("absent"):
        reading.name_places(
            *claim.hypothesis, *(() if asserts_existence(goal) else claim.conclusion)
        )
    if hints.get("balance"):
        reading.balance()
    return reading


@rule(*LOCAL)
def empty_regime(proof: Proof, goal: Assertion, hints: Hints) -> None:
    """Nothing in this regime meets the hypothesis, with the equilibria that the claim speaks of.

    The one hypothesis: the conditions that follow from those have no common solution. A goal that
    asserts its equilibrium does not hold for want of it.
    """
    given = scope(reduced(proof), goal, hints).given
    proof.check(proof.impossible(given), "the hypothesis may be met")
