"""The number of equilibria, by Descartes's rule of signs and Sturm's theorem."""

from symepi.algebra.conditions import positive
from symepi.checker.handled import COUNTABLE
from symepi.checker.local import root_counting
from symepi.checker.local.root_counting import count_cases
from symepi.checker.proof import Proof
from symepi.checker.rejection import Rejected
from symepi.checker.rulebook import rule
from symepi.checker.vocabulary import claimed_count
from symepi.derivation import Comparison


class Hints(root_counting.Hints, total=False):
    none: bool


@rule(*COUNTABLE)
def count(proof: Proof, goal: Comparison, hints: Hints) -> None:
    """The number of equilibria of one kind is among those that the claim allows.

    Hypotheses: on each side of each kink the equations are rational in the states; each change of
    coordinates is one to one, and keeps parameters apart from coordinates; and in each case of
    the parameters the roots are counted, exactly only if each is shown to be feasible. With the
    hint `none`, the conditions on such an equilibrium have no solution at all.
    """
    name, allowed = claimed_count(goal)
    if hints.get("none"):
        proof.check(0 in allowed, "the claim needs an equilibrium")
        there = proof.context.equilibrium(name)
        named = {x for c in proof.context.given for x in c.free_symbols}
        proof.check(named.isdisjoint(there.definition.unknowns), "the hypothesis names one")
        proof.require((*proof.context.given, *there.conditions), positive(0))
        return
    for case in count_cases(proof, proof.context.given, name, hints):
        if not case.counts <= allowed:
            if not proof.impossible(case.conditions):
                raise Rejected("the count is not settled", [c.negated() for c in case.assumed[-1:]])
            continue
        proof.record(case)
