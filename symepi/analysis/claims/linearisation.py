"""`stable` and `unstable`: which rule to try, and the search for a point at which they fail."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import partial
from itertools import islice

import numpy as np
from sympy import S, Symbol

from symepi.algebra.conditions import Condition, negative, positive
from symepi.algebra.hurwitz import hurwitz_quantities
from symepi.algebra.matrices import Matrix, diagonal_blocks, submatrix
from symepi.algebra.numbers import value_at
from symepi.algebra.rational import rational
from symepi.algebra.spectra import characteristic_factors, growth_tests
from symepi.analysis.claims.attempts import Candidate, Strategy, Witness
from symepi.analysis.claims.comparisons import simpler_premises
from symepi.analysis.claims.points import candidates, is_applicable, tidied
from symepi.checker.points import (
    meets,
    stability_at,
)
from symepi.checker.rules.premises import without_hypothesis
from symepi.checker.rules.witnesses.local import OPPOSITES
from symepi.checker.setting import Setting
from symepi.derivation import Comparison, Note
from symepi.errors import NotApplicableError, TooLargeError
from symepi.inference.next_generation import next_generation
from symepi.model.system import Predicate
from symepi.proof import search
from symepi.proof.faces import unstable_points
from symepi.proof.witness import GLANCE, Point, sample_points

_SAMPLES = 20
_MAX_SYMBOLIC_ORDER = 4
_LARGE, _MAX_FACE_ORDER = 6, 9


def _has_threshold(setting: Setting, goal: Predicate) -> bool:
    try:
        return str(goal.arguments[0]) == "dfe" and bool(next_generation(setting.system).strains)
    except NotApplicableError:
        return False


def _prove(setting: Setting, goal: Predicate) -> Iterator[Candidate]:
    if _has_threshold(setting, goal):
        yield goal.name, {"threshold": True}
    if str(goal.arguments[0]) == "dfe":
        yield from ((goal.name, {"charted": charted}) for charted in (False, True))
        return
    matrix = setting.equilibrium(str(goal.arguments[0])).jacobian
    # In the plane, a hypothesis is best compared with the trace and the determinant as they stand.
    is_small = max(map(len, diagonal_blocks(matrix))) <= 2
    for place, hints in enumerate(simpler_premises(setting, goal)):
        yield goal.name, {"charted": not (is_small and place), "narrow": True, **hints}
    yield goal.name, {"charted": not is_small}


def _growth(sizes: Sequence[int], side: int, table: np.ndarray) -> np.ndarray:
    """How far the eigenvalues of some blocks lean to the right, by angle and so at any scale."""
    leaning, start = np.full(len(table), -1.0), 0
    for size in sizes:
        blocks = table[:, start : start + size * size].reshape(-1, size, size)
        roots = np.linalg.eigvals(blocks)
        # An eigenvalue that is lost in the rounding of the largest says nothing.
        noise = 1e-11 * np.abs(roots).max(axis=1, keepdims=True) + 1e-300
        leaning = np.maximum(leaning, ((roots.real - side * noise) / (abs(roots) + noise)).max(1))
        start += size * size
    return side * leaning


def _failing_sets(setting: Setting, goal: Predicate, effort: float) -> Iterator[list[Condition]]:
    """Sets, given exactly, on which the conclusion is likely to fail. They may be very thin."""
    if _has_threshold(setting, goal):
        side = Comparison(Symbol("dfe.R0"), ">" if goal.name == "stable" else "<", S.One)
        yield list(setting.stated([side]))
    matrix = setting.equilibrium(str(goal.arguments[0])).jacobian
    if not effort or max(map(len, diagonal_blocks(matrix))) > _MAX_SYMBOLIC_ORDER:
        return
    if goal.name == "stable":
        yield from ([negative(test[-1])] for test in growth_tests(matrix))
    else:
        factors = characteristic_factors(matrix)
        yield [positive(q) for a in factors for _, _, q in hurwitz_quantities(a)]


def _on_faces(setting: Setting, goal: Predicate, block: Matrix) -> Iterator[Point]:
    given, entries = without_hypothesis(setting, goal, "all"), [a for row in block for a in row]
    symbols = {*setting.parameters, *(x for c in given for x in c.free_symbols)}
    for chart in search.charts(given, entries):
        images = {x: chart.apply(rational(x)) for x in sorted(symbols, key=str)}
        for inner in unstable_points(chart, [[chart.apply(a) for a in row] for row in block]):
            with suppress(ZeroDivisionError):
                point = {x: value_at(f, inner) for x, f in images.items()}
                if not any(value.free_symbols for value in point.values()):
                    yield {x: point[x] for x in setting.parameters} | point


def _suspects(setting: Setting, goal: Predicate, effort: float) -> Iterator[Point]:
    scope, matrix = setting.scope(goal), setting.equilibrium(str(goal.arguments[0])).jacobian
    blocks = [submatrix(matrix, block) for block in diagonal_blocks(matrix)]
    entries = [a for block in blocks for row in block for a in row]
    score = partial(_growth, [len(b) for b in blocks], 1 if goal.name == "stable" else -1)
    sampled = candidates(setting, scope, effort or GLANCE, functions=entries, score=score)
    yield from islice(sampled, 2)
    # A large block is seen to before its proof, which would take long to fail.
    for block in blocks if goal.name == "stable" and str(goal.arguments[0]) != "dfe" else ():
        if (3 if effort else _LARGE) <= len(block) <= _MAX_FACE_ORDER:
            with suppress(TooLargeError):
                yield from _on_faces(setting, goal, block)
    for failure in _failing_sets(setting, goal, effort):
        yield from islice(candidates(setting, (*scope, *failure), min(effort, 1) or GLANCE), 3)
    yield from islice(sampled, int(60 * effort))


def _refute(setting: Setting, goal: Predicate, effort: float) -> Witness | None:
    name = str(goal.arguments[0])

    def fails(point: Point) -> bool:
        is_inside = meets(setting.scope(goal), point)
        is_other = is_inside and stability_at(setting, name, point) in OPPOSITES[goal.name]
        return is_other and is_applicable(setting, goal, point)

    point = next(filter(fails, _suspects(setting, goal, effort)), None)
    if point is None:
        return None
    return Witness(tidied(setting, goal, point, fails), "other_stability")


def _evidence(setting: Setting, goal: Predicate) -> Iterator[Note]:
    samples = sample_points(setting.scope(goal), _SAMPLES)
    found = [stability_at(setting, str(goal.arguments[0]), point) for point in samples]
    if found and set(found) == {goal.name}:
        yield Note("claims.sampled", count=len(found))
    elif None in found and goal.name not in found:
        yield Note("claims.critical_case")


LINEARISATION = Strategy(_prove, _refute, _evidence)
