"""Exact points at which a claim applies: examples for a proof, and candidates for a witness."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from itertools import chain, islice

from sympy import Rational, S

from symepi import deadline
from symepi.algebra.conditions import Condition
from symepi.algebra.numbers import meets
from symepi.algebra.rational import RationalFunction
from symepi.checker.context import ClaimContext
from symepi.checker.local.r0_hypotheses import definedness, without_r0
from symepi.checker.proof import Proof
from symepi.checker.scope import applies, claim_scope
from symepi.inference.next_generation import next_generation
from symepi.model.coordinates import coordinate, is_coordinate
from symepi.model.system import R0, Assertion
from symepi.prover.attempts import SEARCH
from symepi.prover.signs.witness import GLANCE, Point, Score, points, sample_points, shortened

_PREFERRED = 6
_SHORT = len("99/1000")


def meaningful(context: ClaimContext, conditions: Iterable[Condition]) -> list[Condition]:
    """With what R0 needs to have a meaning, where that does not already follow."""
    if not context.names_r0:
        return list(conditions)
    proof, given = Proof(context, SEARCH), without_r0(context)
    return [*conditions, *(c for c in definedness(context) if not proof.holds(given, c))]


def completed(context: ClaimContext, point: Point) -> Point:
    """With every parameter, and the true value of a reproduction number that is kept as a name."""
    point = {x: point.get(x, S.One) for x in context.parameters} | point
    for strain in next_generation(context.system).strains if context.names_r0 else ():
        name = coordinate(strain.states[0], R0)
        if name in point and strain.formula is not None:
            point[name] = strain.formula.xreplace(point)
    return point


def candidates(
    context: ClaimContext,
    conditions: Iterable[Condition],
    effort: float,
    *,
    functions: Sequence[RationalFunction] = (),
    score: Score | None = None,
) -> Iterator[Point]:
    """Exact points of the set, with a value for every parameter. Rational ones come early."""
    conditions = meaningful(context, (*conditions, *context.dfe_bounds))
    found = chain(
        points(conditions, effort, functions=functions, score=score),
        sample_points(conditions, int(40 * effort), spread=3) if effort > 0 else (),
    )
    waiting: list[Point] = []
    for point in found:
        deadline.check()
        if not meets(conditions, point := completed(context, point)):
            continue
        if all(value.is_Rational for value in point.values()):
            yield point
        elif len(waiting) < _PREFERRED:
            waiting.append(point)
        else:
            yield from (*waiting, point)
            waiting.clear()
    yield from waiting


def is_applicable(context: ClaimContext, goal: Assertion | None, point: Point) -> bool:
    return applies(Proof(context, SEARCH), goal, point)


def example(context: ClaimContext, goal: Assertion, effort: float) -> Point | None:
    """A point that shows that the claim is not vacuous."""
    found = islice(
        candidates(context, claim_scope(context, goal), effort), 200 if effort > 0 else 12
    )
    return next((point for point in found if is_applicable(context, goal, point)), None)


def tidied(
    context: ClaimContext, goal: Assertion, point: Point, fails: Callable[[Point], bool]
) -> Point:
    """A witness with shorter parameters, and the equilibrium that goes with them."""
    point, scope = shortened(point, fails), claim_scope(context, goal)
    values = {x: point[x] for x in context.parameters}
    is_short = all(len(str(value)) <= _SHORT for value in values.values())
    if is_short or not any(map(is_coordinate, point)):
        return point
    for digits in (1, 2, 3, 5):
        near = {x: Rational(f"{float(value):.{digits - 1}e}") for x, value in values.items()}
        with suppress(ZeroDivisionError):
            for inner in islice(points([c.subs(near) for c in scope], 0), 2):
                if all(x.is_Rational for x in inner.values()) and fails(point | inner | near):
                    return point | inner | near
    return point


def counterexample(
    context: ClaimContext, goal: Assertion, failure: Sequence[Condition], effort: float
) -> Point | None:
    """A point, in short numbers, at which the claim applies and `failure` holds."""

    def fails(point: Point) -> bool:
        return meets(failure, point) and is_applicable(context, goal, point)

    found = islice(
        candidates(context, (*claim_scope(context, goal), *failure), effort or GLANCE), 100
    )
    point = next(filter(fails, found), None)
    return point if point is None else tidied(context, goal, point, fails)
