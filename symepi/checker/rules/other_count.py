"""Parameters with another number of equilibria than the claim allows."""

from typing import NamedTuple

from symepi.algebra.numbers import Point
from symepi.checker.handled import COUNTABLE, QUANTIFIED
from symepi.checker.local.root_counting import count_at
from symepi.checker.proof import Proof
from symepi.checker.rulebook import NoHints, witness_rule
from symepi.checker.vocabulary import claimed_count
from symepi.model.system import Assertion


class Count(NamedTuple):
    possible: frozenset[int]


@witness_rule(*COUNTABLE - QUANTIFIED)
def other_count(proof: Proof, goal: Assertion, point: Point, hints: NoHints) -> None:
    """At these parameters, exact elimination rules out each number that the claim allows."""
    name, allowed = claimed_count(goal)
    counts = count_at(proof, name, point)
    proof.check(counts.isdisjoint(allowed), "the count is not shown to fail at the witness")
    proof.record(Count(counts))
