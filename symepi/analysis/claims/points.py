"""Exact points at which a claim applies: examples for a proof, and candidates for a witness."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from itertools import chain, islice

from sympy import Rational, S, Symbol

from symepi import deadline
from symepi.algebra.conditions import Condition
from symepi.algebra.rational import RationalFunction
from symepi.analysis.claims.attempts import SEARCH
from symepi.checker.certificate import new_proof
from symepi.checker.points import applies, meets
from symepi.checker.rules.reproduction import definedness, without_r0
from symepi.checker.setting import Setting
from symepi.inference.next_generation import next_generation
from symepi.model.system import Assertion
from symepi.proof.witness import GLANCE, Point, Score, points, sample_points, shortened

_PREFERRED = 6
_SHORT = len("99/1000")


def meaningful(setting: Setting, conditions: Iterable[Condition]) -> list[Condition]:
    """With what R0 needs to have a meaning, where that does not already follow."""
    if not setting.names_r0:
        return list(conditions)
    proof, given = new_proof(setting, SEARCH), without_r0(setting)
    return [*conditions, *(c for c in definedness(setting) if not proof.holds(given, c))]


def completed(setting: Setting, point: Point) -> Point:
    """With every parameter, and the true value of a reproduction number that is kept as a name."""
    point = {x: point.get(x, S.One) for x in setting.parameters} | point
    for strain in next_generation(setting.system).strains if setting.names_r0 else ():
        name = Symbol(f"{strain.states[0]}.R0")
        if name in point and strain.formula is not None:
            point[name] = strain.formula.xreplace(point)
    return point


def candidates(
    setting: Setting,
    conditions: Iterable[Condition],
    effort: float,
    *,
    functions: Sequence[RationalFunction] = (),
    score: Score | None = None,
) -> Iterator[Point]:
    """Exact points of the set, with a value for every parameter. Rational ones come early."""
    conditions = meaningful(setting, (*conditions, *setting.dfe_bounds))
    found = chain(
        points(conditions, effort, functions=functions, score=score),
        sample_points(conditions, int(40 * effort), spread=3) if effort > 0 else (),
    )
    waiting: list[Point] = []
    for point in found:
        deadline.check()
        if not meets(conditions, point := completed(setting, point)):
            continue
        if all(value.is_Rational for value in point.values()):
            yield point
        elif len(waiting) < _PREFERRED:
            waiting.append(point)
        else:
            yield from (*waiting, point)
            waiting.clear()
    yield from waiting


def is_applicable(setting: Setting, goal: Assertion | None, point: Point) -> bool:
    return applies(new_proof(setting, SEARCH), goal, point)


def example(setting: Setting, goal: Assertion, effort: float) -> Point | None:
    """A point that shows that the claim is not vacuous."""
    found = islice(candidates(setting, setting.scope(goal), effort), 200 if effort > 0 else 12)
    return next((point for point in found if is_applicable(setting, goal, point)), None)


def tidied(
    setting: Setting, goal: Assertion, point: Point, fails: Callable[[Point], bool]
) -> Point:
    """A witness with shorter parameters, and the equilibrium that goes with them."""
    point, scope = shortened(point, fails), setting.scope(goal)
    values = {x: point[x] for x in setting.parameters}
    is_short = all(len(str(value)) <= _SHORT for value in values.values())
    if is_short or not any("." in x.name for x in point):
        return point
    for digits in (1, 2, 3, 5):
        near = {x: Rational(f"{float(value):.{digits - 1}e}") for x, value in values.items()}
        with suppress(ZeroDivisionError):
            for inner in islice(points([c.subs(near) for c in scope], 0), 2):
                if all(x.is_Rational for x in inner.values()) and fails(point | inner | near):
                    return point | inner | near
    return point


def counterexample(
    setting: Setting, goal: Assertion, failure: Sequence[Condition], effort: float
) -> Point | None:
    """A point, in short numbers, at which the claim applies and `failure` holds."""

    def fails(point: Point) -> bool:
        return meets(failure, point) and is_applicable(setting, goal, point)

    found = islice(candidates(setting, (*setting.scope(goal), *failure), effort or GLANCE), 100)
    point = next(filter(fails, found), None)
    return point if point is None else tidied(setting, goal, point, fails)
