"""What global stability says of local stability, and of the number of endemic equilibria."""

from typing import Any, TypedDict

from sympy import Symbol

from symepi.algebra.conditions import positive
from symepi.checker.features import Feature
from symepi.checker.handled import ALGEBRAIC
from symepi.checker.proof import Proof
from symepi.checker.rulebook import rule
from symepi.checker.vocabulary import counted
from symepi.model.system import Assertion, Predicate

# The rule for global stability has its own say.
_HANDLED = ALGEBRAIC - {Feature.REGION}


class Hints(TypedDict):
    which: str
    rule: str
    hints: Any


def attractor_for(goal: Assertion) -> list[Predicate]:
    """The statements of global stability from which a goal follows."""
    count, names = counted(goal), []
    if count and count[0] == "endemic":
        names = [name for name, number in (("dfe", 0), ("endemic", 1)) if number in count[1]]
    elif isinstance(goal, Predicate) and goal.name == "stable":
        names = [name for name in ("dfe", "endemic") if goal.arguments == (Symbol(name),)]
    return [Predicate("globally_stable", (Symbol(name),)) for name in names]


@rule(*_HANDLED)
def attracting(proof: Proof, goal: Assertion, hints: Hints) -> None:
    """A globally stable equilibrium is stable, and is the only one among the starts.

    Hypotheses: the rule in the hints proves global stability, from the default starts; and,
    unless the goal is stable(dfe), every endemic state is such a start, as it is if none of its
    coordinates is zero.
    """
    context, stronger = proof.context, Predicate("globally_stable", (Symbol(hints["which"]),))
    proof.check(stronger in attractor_for(goal), "the claim does not follow from global stability")
    if goal != Predicate("stable", (Symbol("dfe"),)):
        # Global stability leaves out the faces on which a population is extinct.
        there = context.equilibrium("endemic")
        named = {x for c in context.given for x in c.free_symbols}
        proof.check(named.isdisjoint(there.definition.unknowns), "the hypothesis names one")
        inside = map(positive, there.point.values())
        proof.require((*context.given, *there.conditions), *inside, explain=False)
    proof.check(hints["rule"] not in ("never_applies", "cases"), "no attractor is shown")
    proof.apply(hints["rule"], stronger, hints["hints"])
