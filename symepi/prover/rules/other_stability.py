"""The search for an equilibrium with the opposite of the stability that is claimed."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import partial
from itertools import islice

import numpy as np
from sympy import S

from symepi.algebra.conditions import Condition, negative, positive
from symepi.algebra.hurwitz import hurwitz_quantities
from symepi.algebra.matrices import Matrix, diagonal_blocks, submatrix
from symepi.algebra.numbers import meets, value_at
from symepi.algebra.rational import rational
from symepi.algebra.spectra import characteristic_factors, growth_tests
from symepi.checker.context import ClaimContext
from symepi.checker.local.premises import without_hypothesis
from symepi.checker.local.stability_at_point import stability_at
from symepi.checker.rules.other_stability import OPPOSITES
from symepi.checker.scope import claim_scope
from symepi.derivation import Comparison
from symepi.errors import TooLargeError
from symepi.model.coordinates import DFE_R0
from symepi.model.system import Predicate
from symepi.prover.attempts import Witness
from symepi.prover.candidate_points import candidates, is_applicable, tidied
from symepi.prover.linearisation import has_threshold
from symepi.prover.searches import refutes
from symepi.prover.signs.faces import unstable_points
from symepi.prover.signs.search import charts
from symepi.prover.signs.witness import GLANCE, Point

_MAX_SYMBOLIC_ORDER = 4
_LARGE, _MAX_FACE_ORDER = 6, 9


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


def _failing_sets(
    context: ClaimContext, goal: Predicate, effort: float
) -> Iterator[list[Condition]]:
    """Sets, given exactly, on which the conclusion is likely to fail. They may be very thin."""
    if has_threshold(context, goal):
        side = Comparison(DFE_R0, ">" if goal.name == "stable" else "<", S.One)
        yield list(context.stated([side]))
    matrix = context.equilibrium(str(goal.arguments[0])).jacobian
    if not effort or max(map(len, diagonal_blocks(matrix))) > _MAX_SYMBOLIC_ORDER:
        return
    if goal.name == "stable":
        yield from ([negative(test[-1])] for test in growth_tests(matrix))
    else:
        factors = characteristic_factors(matrix)
        yield [positive(q) for a in factors for _, _, q in hurwitz_quantities(a)]


def _on_faces(context: ClaimContext, goal: Predicate, block: Matrix) -> Iterator[Point]:
    given, entries = without_hypothesis(context, goal, "all"), [a for row in block for a in row]
    symbols = {*context.parameters, *(x for c in given for x in c.free_symbols)}
    for chart in charts(given, entries):
        images = {x: chart.apply(rational(x)) for x in sorted(symbols, key=str)}
        for inner in unstable_points(chart, [[chart.apply(a) for a in row] for row in block]):
            with suppress(ZeroDivisionError):
                point = {x: value_at(f, inner) for x, f in images.items()}
                if not any(value.free_symbols for value in point.values()):
                    yield {x: point[x] for x in context.parameters} | point


def _suspects(context: ClaimContext, goal: Predicate, effort: float) -> Iterator[Point]:
    scope, matrix = claim_scope(context, goal), context.equilibrium(str(goal.arguments[0])).jacobian
    blocks = [submatrix(matrix, block) for block in diagonal_blocks(matrix)]
    entries = [a for block in blocks for row in block for a in row]
    score = partial(_growth, [len(b) for b in blocks], 1 if goal.name == "stable" else -1)
    sampled = candidates(context, scope, effort or GLANCE, functions=entries, score=score)
    yield from islice(sampled, 2)
    # A large block is seen to before its proof, which would take long to fail.
    for block in blocks if goal.name == "stable" and str(goal.arguments[0]) != "dfe" else ():
        if (3 if effort else _LARGE) <= len(block) <= _MAX_FACE_ORDER:
            with suppress(TooLargeError):
                yield from _on_faces(context, goal, block)
    for failure in _failing_sets(context, goal, effort):
        yield from islice(candidates(context, (*scope, *failure), min(effort, 1) or GLANCE), 3)
    yield from islice(sampled, int(60 * effort))


@refutes("stable", "unstable")
def search(context: ClaimContext, goal: Predicate, effort: float) -> Witness | None:
    name = str(goal.arguments[0])

    def fails(point: Point) -> bool:
        is_inside = meets(claim_scope(context, goal), point)
        is_other = is_inside and stability_at(context, name, point) in OPPOSITES[goal.name]
        return is_other and is_applicable(context, goal, point)

    point = next(filter(fails, _suspects(context, goal, effort)), None)
    if point is None:
        return None
    return Witness(tidied(context, goal, point, fails), "other_stability")
