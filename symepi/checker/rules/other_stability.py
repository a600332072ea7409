"""An equilibrium whose Jacobian shows the opposite of the stability that is claimed."""

from typing import NamedTuple

from symepi.algebra.numbers import Point
from symepi.checker.handled import LINEARISABLE, QUANTIFIED
from symepi.checker.local.stability_at_point import stability_at
from symepi.checker.proof import Proof
from symepi.checker.rulebook import NoHints, witness_rule
from symepi.checker.witness_scope import require_within
from symepi.model.system import Assertion, Predicate

OPPOSITES = {"stable": ("unstable", "continuum"), "unstable": ("stable",)}


class Stability(NamedTuple):
    kind: str | None


@witness_rule(*LINEARISABLE - QUANTIFIED)
def other_stability(proof: Proof, goal: Assertion, point: Point, hints: NoHints) -> None:
    """The equilibrium at the point is unstable or in a continuum; or, against `unstable`, stable.

    The hypotheses are those of the rules `stable` and `unstable`, checked at one point by
    `stability_at`. A point of a feasible line of equilibria attracts no neighbour on that line.
    """
    proof.expect(goal, *OPPOSITES)
    assert isinstance(goal, Predicate)
    require_within(proof, goal, point)
    name = str(goal.arguments[0])
    kind = stability_at(proof.context, name, point)
    proof.check(kind in OPPOSITES[goal.name], f"the witness may well be {goal.name}")
    proof.record(Stability(kind))
