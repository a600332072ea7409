"""The search for parameters with another number of equilibria than a claim allows."""

from collections.abc import Iterator
from itertools import islice

from sympy import S

from symepi.algebra.numbers import meets, value_at
from symepi.checker.context import ClaimContext
from symepi.checker.local.root_counting import count_at, count_cases
from symepi.checker.proof import Proof
from symepi.checker.rejection import Rejected
from symepi.checker.vocabulary import claimed_count
from symepi.derivation import Comparison
from symepi.prover.attempts import SEARCH, Witness
from symepi.prover.candidate_points import candidates, is_applicable
from symepi.prover.rules.count import eliminations
from symepi.prover.searches import refutes
from symepi.prover.signs.witness import Point, find_point, shortened


def _in_other_cases(context: ClaimContext, goal: Comparison) -> Iterator[Point]:
    """A point of each case in which elimination does not give the count that is claimed."""
    name, allowed = claimed_count(goal)
    symbols = {x for c in context.given for x in c.free_symbols}
    for hints in islice(eliminations(context), 3):
        try:
            cases = list(count_cases(Proof(context, SEARCH), context.given, name, hints))
        except Rejected:
            continue
        for case in sorted(cases, key=lambda case: len(case.counts)):
            if not case.counts <= allowed and (inner := find_point(case.conditions)) is not None:
                images = {x: case.chart.apply(context.translate(x)) for x in context.parameters}
                if all(f.free_symbols <= inner.keys() for f in images.values()):
                    point = {x: value_at(f, inner) for x, f in images.items()}
                    yield dict.fromkeys(symbols, S.One) | point


def _first(context: ClaimContext, goal: Comparison, points: Iterator[Point]) -> Witness | None:
    (name, allowed), proof = claimed_count(goal), Proof(context, SEARCH)

    def fails(point: Point) -> bool:
        is_given = meets(context.given, point)
        is_other = is_given and count_at(proof, name, point).isdisjoint(allowed)
        return is_other and is_applicable(context, goal, point)

    point = next(filter(fails, points), None)
    return None if point is None else Witness(shortened(point, fails), "other_count")


@refutes("count")
def glance(context: ClaimContext, goal: Comparison, effort: float) -> Witness | None:
    return _first(context, goal, islice(candidates(context, context.given, 0), 12 if effort else 1))


@refutes("count", order=2)
def search(context: ClaimContext, goal: Comparison, effort: float) -> Witness | None:
    if not effort:
        return None
    found = _first(context, goal, _in_other_cases(context, goal))
    return found or _first(context, goal, candidates(context, context.given, effort))
