"""Instability without a Jacobian, under an incidence such as I^p S with p < 1."""

from sympy import S, Symbol

from symepi.checker.general.contexts import ORTHANT, reduced
from symepi.checker.general.metzler_blocks import read, require_exit
from symepi.checker.general.neighbourhood import require_room
from symepi.checker.general.reading import above
from symepi.checker.proof import Proof
from symepi.checker.rulebook import NoHints, rule
from symepi.model.system import Predicate


@rule(*ORTHANT)
def infinite_slope(proof: Proof, goal: Predicate, hints: NoHints) -> None:
    """An incidence with infinite slope drives the infected states away from zero.

    Hypotheses: the slope is infinite, the incidence takes from no infected state, and V is a
    nonsingular M-matrix.
    """
    proof.check(goal == Predicate("unstable", (Symbol("dfe"),)), "the rule proves unstable(dfe)")
    reading, line = read(proof, goal, {}), reduced(proof).line
    proof.check(reading.regime.slope is S.Infinity, "the incidence has a finite slope")
    reading.require(proof, *(above(line.weights[x], ">=") for x in line.transitions))
    require_exit(proof, reading, line.transitions)
    require_room(proof, reading, "dfe")
