"""Which parts of a hypothesis to try a proof without."""

from symepi.checker.context import ClaimContext
from symepi.checker.local.premises import Dropped, Premises, without_hypothesis
from symepi.checker.vocabulary import formulas
from symepi.model.coordinates import owners
from symepi.model.system import Assertion


def simpler_premises(context: ClaimContext, goal: Assertion) -> list[Premises]:
    """Hints that leave out less and less of the hypothesis, the last of them nothing.

    Where an equilibrium exists only for R0 > 1, say, that hypothesis just lengthens the formulas.
    """
    parts: tuple[Dropped, ...] = ("all", "R0", None)
    sets = {without_hypothesis(context, goal, part): part for part in parts}
    found: list[Premises] = [{"without": part} for part in sets.values()]
    spoken = owners(x for e in formulas(goal) for x in e.free_symbols)
    if len(paired := spoken & {"lower", "upper"}) == 1:
        # Along a fold the upper branch is the one without a positive real eigenvalue.
        side = (-1) ** (len(context.field) + ("lower" in paired))
        found.insert(-1, {"alone": [paired.pop(), side]})
    return found
