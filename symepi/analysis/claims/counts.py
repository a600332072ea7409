"""`count(X)`: which elimination to try, and the search for parameters with another count."""

from collections.abc import Iterator
from itertools import islice
from typing import Any

from sympy import S

from symepi.algebra.numbers import value_at
from symepi.analysis.claims.attempts import SEARCH, Candidate, Strategy, Witness
from symepi.analysis.claims.points import candidates, is_applicable
from symepi.checker.certificate import new_proof
from symepi.checker.points import is_at_rest, meets
from symepi.checker.rejection import Rejected
from symepi.checker.rules.counting import count_at, count_cases
from symepi.checker.setting import Setting
from symepi.checker.vocabulary import counted
from symepi.derivation import Comparison, Note
from symepi.inference.forces import freeze_forces
from symepi.proof.witness import GLANCE, Point, find_point, sample_points, shortened

_SAMPLES = 12


def _claimed(goal: Comparison) -> tuple[str, frozenset[int]]:
    claimed = counted(goal)
    assert claimed
    return claimed


def _eliminations(setting: Setting) -> Iterator[dict[str, Any]]:
    forces = range(min(2, len(freeze_forces(setting.parts).forces)))
    for positive in (False, True):
        for force in (*forces, None):
            yield {"force": force, "positive": positive, "sturm": True}


def _prove(setting: Setting, goal: Comparison) -> Iterator[Candidate]:
    first, *rest = _eliminations(setting)
    yield "count", first
    if 0 in _claimed(goal)[1]:
        yield "count", {"none": True}
    yield from (("count", hints) for hints in rest)


def _with_equilibria(
    setting: Setting, goal: Comparison, effort: float
) -> Iterator[tuple[Point, list[str]]]:
    """Points that show more equilibria than the claim allows, with the names of those."""
    name, allowed = _claimed(goal)
    most = max(allowed, default=0)
    names = [name] if most == 0 else ["lower", "upper"] if (most, name) == (1, "endemic") else []
    if most and not effort:
        return
    if names:
        conditions = (*setting.given, *setting.equilibrium(names[0]).conditions)
        for point in islice(candidates(setting, conditions, effort or GLANCE), 10):
            if all(is_at_rest(setting, each, point) for each in names):
                yield point, names


def _in_other_cases(setting: Setting, goal: Comparison) -> Iterator[Point]:
    """A point of each case in which elimination does not give the count that is claimed."""
    name, allowed = _claimed(goal)
    symbols = {x for c in setting.given for x in c.free_symbols}
    for hints in islice(_eliminations(setting), 3):
        try:
            cases = list(count_cases(new_proof(setting, SEARCH), setting.given, name, hints))
        except Rejected:
            continue
        for case in sorted(cases, key=lambda case: len(case.counts)):
            if not case.counts <= allowed and (inner := find_point(case.conditions)) is not None:
                images = {x: case.chart.apply(setting.translate(x)) for x in setting.parameters}
                if all(f.free_symbols <= inner.keys() for f in images.values()):
                    point = {x: value_at(f, inner) for x, f in images.items()}
                    yield dict.fromkeys(symbols, S.One) | point


def _refute(setting: Setting, goal: Comparison, effort: float) -> Witness | None:
    name, allowed = _claimed(goal)
    proof = new_proof(setting, SEARCH)

    def fails(point: Point) -> bool:
        is_given = meets(setting.given, point)
        is_other = is_given and count_at(proof, name, point).isdisjoint(allowed)
        return is_other and is_applicable(setting, goal, point)

    def by_count(points: Iterator[Point]) -> Witness | None:
        if (point := next(filter(fails, points), None)) is None:
            return None
        return Witness(shortened(point, fails), "other_count")

    if found := by_count(islice(candidates(setting, setting.given, 0), 12 if effort else 1)):
        return found
    for point, names in _with_equilibria(setting, goal, effort):
        if is_applicable(setting, goal, point):
            return Witness(point, "more_equilibria", {"pair": len(names) > 1})
    if not effort:
        return None
    return by_count(_in_other_cases(setting, goal)) or by_count(
        candidates(setting, setting.given, effort)
    )


def _evidence(setting: Setting, goal: Comparison) -> Iterator[Note]:
    (name, allowed), proof = _claimed(goal), new_proof(setting, SEARCH)
    counts = [count_at(proof, name, point) for point in sample_points(setting.given, _SAMPLES)]
    if counts and all(found <= allowed for found in counts):
        yield Note("claims.sampled", count=len(counts))


COUNT = Strategy(_prove, _refute, _evidence)
