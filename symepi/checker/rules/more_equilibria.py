"""More equilibria than the claim allows, given by their coordinates."""

from typing import TypedDict

from symepi.algebra.numbers import Point, meets
from symepi.checker.exact_points import is_at_rest
from symepi.checker.handled import ALGEBRAIC, QUANTIFIED
from symepi.checker.proof import Proof
from symepi.checker.rulebook import witness_rule
from symepi.checker.vocabulary import claimed_count
from symepi.model.system import Assertion


class Hints(TypedDict):
    pair: bool


@witness_rule(*ALGEBRAIC - QUANTIFIED)
def more_equilibria(proof: Proof, goal: Assertion, point: Point, hints: Hints) -> None:
    """The point gives more equilibria than the claim allows: one, or two endemic ones.

    Hypotheses: each is feasible, of the kind that is counted, and solves the equations as typed;
    two are told apart by their numbers of infected.
    """
    (name, allowed), context = claimed_count(goal), proof.context
    names = ["lower", "upper"] if hints["pair"] else [name]
    proof.check(name == "endemic" or not hints["pair"], "only endemic states come in pairs")
    proof.check(max(allowed, default=0) < len(names), "the claim allows that many equilibria")
    is_met = meets(context.equilibrium(names[0]).conditions, point)
    is_shown = is_met and all(is_at_rest(context, each, point) for each in names)
    proof.check(is_shown, "the witness gives no such equilibrium")
