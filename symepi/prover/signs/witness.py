"""Exact points of a semi-algebraic set.

Charts solve the equations, so that any choice of their coordinates gives an exact point. What
remains is met by sampling and optimisation over many orders of magnitude, then by exact root
isolation along lines, then on the edges of the set. Each point is confirmed exactly.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from fractions import Fraction
from functools import lru_cache
from itertools import compress, islice, product
from math import exp, floor, log, log10
from typing import Any, TypeAlias

import numpy as np
import sympy
from sympy import Expr, Rational, Symbol

from symepi import deadline
from symepi.algebra.conditions import Condition, zero
from symepi.algebra.numbers import holds_at, value_at
from symepi.algebra.rational import RationalFunction, rational
from symepi.algebra.signs import ANY, NONNEGATIVE, NONZERO, NULL
from symepi.checker.signs import atoms
from symepi.checker.signs.cells import Cell
from symepi.checker.signs.implications import start
from symepi.checker.signs.sign_table import sign_table
from symepi.errors import TooLargeError
from symepi.prover.signs.charts import atlases
from symepi.prover.signs.margins import LogPolynomial, random_flips, random_logs

Point: TypeAlias = dict[Symbol, Expr]
# From the values of some functions at many points, one row a point, to a score to make positive.
Score: TypeAlias = Callable[[np.ndarray], np.ndarray]

GLANCE = -1.0

_LOST = -1e6
_PLAIN_TERMS = 4
_MAX_EXPONENT = 40


class _Terrain:
    """A chart in floating point: how well each point, given by logarithms, meets its facts."""

    def __init__(
        self,
        chart: Cell,
        symbols: Sequence[Symbol],
        functions: Sequence[RationalFunction] = (),
        score: Score | None = None,
    ) -> None:
        self.chart, self.score = chart, score
        self.images = {x: chart.apply(rational(x)) for x in symbols}
        # Exponentials and the like are not coordinates: they follow from their arguments.
        self.derived = {
            new.variables[0]: old
            for old, new in chart.changes
            if not old.is_Symbol and not atoms.is_algebraic(old)
        }
        mapped = [chart.apply(f) for f in functions]
        everything = (*self.images.values(), *chart.facts, *mapped)
        occurring = dict.fromkeys(v for f in everything for v in f.variables)
        self.derived |= {v: v for v in occurring if not v.is_Symbol}
        named = {u: atom for u, atom in self.derived.items() if u.is_Symbol}
        for _ in named:
            self.derived = {u: atom.xreplace(named) for u, atom in self.derived.items()}
        inner = {x for atom in self.derived.values() for x in atom.free_symbols}
        self.free = sorted((inner | set(occurring)) - set(self.derived), key=str)
        columns = [*self.free, *self.derived]
        self.atoms = [
            sympy.lambdify(self.free, a, "scipy" if a.has(sympy.factorial) else "numpy")
            for a in self.derived.values()
        ]
        inequalities = (f for f in chart.facts.values() if f.signs not in (NULL, NONZERO))
        self.facts = [LogPolynomial(f.condition.f, columns) for f in inequalities]
        self.functions = [
            (LogPolynomial(f.numerator, columns), LogPolynomial(f.denominator, columns))
            for f in mapped
        ]

    def height(self, logs: np.ndarray, flipped: np.ndarray) -> np.ndarray:
        deadline.check()
        flipped = np.broadcast_to(flipped, logs.shape)
        with np.errstate(all="ignore"):
            if self.atoms:
                values = (np.exp(logs) * (1 - 2 * flipped)).T
                extra = np.array([np.broadcast_to(f(*values), len(logs)) for f in self.atoms]).T
                logs = np.hstack([logs, np.log(np.abs(extra))])
                flipped = np.hstack([flipped, extra < 0])
            height = np.full(len(logs), 1e3)
            for fact in self.facts:
                height = np.minimum(height, fact.margin(logs, flipped))
            if self.score:
                table = np.array([_quotient(*f, logs, flipped) for f in self.functions]).T
                usable = np.isfinite(table).all(axis=1)
                scores = self.score(np.where(usable[:, None], table, 0))
                height = np.where(height > 0, np.where(usable, scores, _LOST), height - 10)
        return np.where(np.isfinite(logs).all(axis=1) & np.isfinite(height), height, _LOST)

    def point(self, coordinates: Point) -> Point | None:
        if any(_is_huge(power, coordinates) for power in self.derived.values() if power.is_Pow):
            return None
        known = coordinates | {u: a.xreplace(coordinates) for u, a in self.derived.items()}
        try:
            return {x: value_at(f, known) for x, f in self.images.items()}
        except ZeroDivisionError:
            return None


def _is_huge(power: Expr, coordinates: Point) -> bool:
    """Whether exact arithmetic on a power with a variable exponent would be too long."""
    exponent = power.exp.xreplace(coordinates)
    return bool(exponent.is_Rational and max(abs(exponent.p), exponent.q) > _MAX_EXPONENT)


def _quotient(
    top: LogPolynomial, bottom: LogPolynomial, logs: np.ndarray, flipped: np.ndarray
) -> np.ndarray:
    (a, b), (c, d) = top.parts(logs, flipped), bottom.parts(logs, flipped)
    scale = np.maximum(c, d)
    return (np.exp(a - scale) - np.exp(b - scale)) / (np.exp(c - scale) - np.exp(d - scale))


def _roundings(size: float) -> Iterator[Fraction]:
    """Numbers near exp(size), shortest first."""
    value = exp(float(np.clip(size, -600, 600)))
    yield from map(Fraction, ("1", "2", "1/2") if size > 0 else ("1", "1/2", "2"))
    decades = round(log10(value))
    yield from (
        Fraction(10) ** k for k in range(0, decades, 1 if decades > 0 else -1) if 0 < abs(k) < 4
    )
    yield Fraction(10) ** decades
    for digits in (1, 2, 3, 5, 8, 12, 16):
        unit = Fraction(10) ** (floor(log10(value)) - digits + 1)
        yield round(Fraction(value) / unit) * unit


def _tidy(terrain: _Terrain, logs: np.ndarray, flipped: np.ndarray) -> Point:
    """Short rationals near a point, as far as that keeps it inside, or no further outside."""
    logs = logs.copy()
    level = terrain.height(logs[None], flipped)[0]
    level = min(level / 2, 1e-6) if level > 0 else level - 1e-9
    chosen = [Fraction(1)] * len(logs)
    for _ in range(2):
        for j in np.argsort(np.abs(logs), kind="stable"):
            options = list(_roundings(logs[j]))
            trials = np.tile(logs, (len(options), 1))
            trials[:, j] = [log(o.numerator) - log(o.denominator) for o in options]
            good = np.flatnonzero(terrain.height(trials, flipped) > level)
            best = good[0] if len(good) else -1
            logs, chosen[j] = trials[best], options[best]
    signed = (-c if flip else c for c, flip in zip(chosen, flipped, strict=True))
    return dict(zip(terrain.free, map(Rational, signed), strict=True))


def _climb(terrain: _Terrain, flipped: np.ndarray, seed: int, radius: float) -> np.ndarray:
    from scipy.optimize import differential_evolution

    size = len(terrain.free)
    result = differential_evolution(
        lambda logs: -terrain.height(logs.T, flipped),
        [(-radius, radius)] * size,
        popsize=max(4, 60 // size),
        maxiter=30 + 15 * size,
        recombination=0.9,
        tol=1e-10,
        seed=seed,
        callback=lambda intermediate_result: intermediate_result.fun < -1e-4,
        polish=False,
        vectorized=True,
        updating="deferred",
    )
    return result.x


def _along_lines(terrain: _Terrain, base: Point) -> Iterator[Point]:
    """Points that differ from `base` in one coordinate, by exact root isolation."""
    conditions = terrain.chart.conditions
    if terrain.derived or sum(len(c.f) for c in conditions) > 3000:
        return
    equations = [c.f for c in conditions if c.op == "=="]
    for x in sorted(terrain.free, key=lambda x: max((f.degree(x) for f in equations), default=0)):
        own = [c for c in conditions if c.f.degree(x)]
        if any(len(c.f) > 1 for c in own) and all(f.degree(x) for f in equations):
            fixed = {y: value for y, value in base.items() if y != x}
            table = sign_table([c.f.subs(fixed).numerator for c in own], x, name_roots=True)
            for value, signs in table:
                if value is not None and all(s in c.signs for s, c in zip(signs, own, strict=True)):
                    yield base | {x: value}
                    break


def _by_roots(terrain: _Terrain, base: Point) -> Iterator[Point]:
    """Where each of several equations fixes a coordinate of its own, the choices of roots."""
    equations = [f.poly for f in terrain.chart.facts.values() if f.signs == NULL]
    if not 1 < len(equations) < 4 or any(len(f.variables) > 1 for f in equations):
        return
    choices = []
    for f in equations:
        table = sign_table([f], f.variables[0], name_roots=True)
        choices.append([(f.variables[0], root) for root, (s,) in table if root and not s])
    yield from (base | dict(choice) for choice in product(*choices))


def _coordinates(terrain: _Terrain, effort: float) -> Iterator[Point]:
    """Promising coordinates in one chart. With no effort, there is no optimisation."""
    generator, size = np.random.default_rng(0), len(terrain.free)
    count = int(np.clip(2_000_000 // (1 + sum(map(len, terrain.chart.facts))), 40, 600))
    logs = random_logs(generator, count, size)
    logs[0] = 0
    flipped = random_flips(generator, count, terrain.chart, terrain.free)
    heights = terrain.height(logs, flipped)
    inside = np.flatnonzero(heights > 1e-9)
    for i in inside[np.argsort(np.abs(logs[inside]).sum(axis=1))][:2]:
        yield _tidy(terrain, logs[i], flipped[i])
    # Small whole numbers meet equality cases, and break ties that the point (1, ..., 1) has.
    for i in range(6):
        whole = generator.integers(1, 1 + 2 * i, size, endpoint=True) * (1 - 2 * flipped[i])
        base = dict(zip(terrain.free, map(Rational, whole.tolist()), strict=True))
        yield base
        yield from _along_lines(terrain, base)
        yield from _by_roots(terrain, base)
    if any(fact.signs == NULL for fact in terrain.chart.facts.values()):
        for i in np.argsort(-heights, kind="stable")[:3].tolist() + list(range(1, 25)):
            yield from _along_lines(terrain, _tidy(terrain, logs[i], flipped[i]))
    elif size and (terrain.facts or terrain.score):
        order = np.argsort(-heights, kind="stable")
        for attempt in range(int(2 * effort)):
            signs = flipped[order[attempt]]
            best = _climb(terrain, signs, attempt, (6.0, 14.0, 10.0, 40.0)[attempt % 4])
            yield (base := _tidy(terrain, best, signs))
            yield from _along_lines(terrain, base)


def _edges(chart: Cell) -> Iterator[Condition]:
    """Equations for the thin sets that sampling never hits."""
    facts = [f for f in chart.facts.values() if f.signs != NONZERO and len(f.poly) < 600]
    for fact in facts:
        if 0 in fact.signs and fact.signs != NULL:
            yield from (zero(factor) for factor, _ in fact.factors)
    occurring = dict.fromkeys(x for poly in chart.facts for x in poly.variables)
    yield from (zero(x) for x in occurring if 0 in chart.signs.get(x, ANY))
    for fact in facts:
        yield from (
            zero(fact.poly.diff(x)) for x in fact.poly.variables if fact.poly.degree(x) == 2
        )


def _charts(cell: Cell, targets: Sequence[RationalFunction] = ()) -> list[Cell]:
    keep: set[Expr] = set()
    for old, new in cell.changes:
        if not old.is_Symbol and not atoms.is_algebraic(old):
            keep |= {*old.free_symbols, *new.variables}
    found = atlases(cell, [cell.apply(f) for f in targets], keep=keep, use_goal=True, width=2)
    return sorted(found[0].charts, key=lambda chart: len(chart.changes))


@lru_cache(maxsize=64)
def _shared_charts(conditions: tuple[Condition, ...]) -> list[Cell]:
    return _charts(start(conditions))


def _rough_charts(conditions: Sequence[Condition]) -> list[Cell]:
    """Charts of the equations and the plain bounds, which many claims on one model share.

    The longer inequalities are only carried along, for sampling to meet.
    """
    is_plain = [c.op == "==" or (c.op != "!=" and len(c.f) <= _PLAIN_TERMS) for c in conditions]
    plain = tuple(compress(conditions, is_plain))
    rest = [c for c in conditions if c not in plain]
    found = []
    for chart in _shared_charts(plain):
        with suppress(TooLargeError, ZeroDivisionError):
            found.append(chart.given(Condition(chart.apply(c.f), c.op) for c in rest))
    return [chart for chart in found if not chart.is_empty]


def _symbols(conditions: Iterable[Condition], more: Iterable[Symbol] = ()) -> list[Symbol]:
    return list(dict.fromkeys([*(x for c in conditions for x in sorted(c.free_symbols, key=str)),
                               *more]))  # fmt: skip


def _is_concrete(conditions: Iterable[Condition]) -> bool:
    variables = (v for c in conditions for v in c.f.variables)
    return not any(v.atoms(sympy.core.function.AppliedUndef) for v in variables)


def _pinned(
    conditions: Sequence[Condition], functions: Sequence[RationalFunction]
) -> tuple[list[Condition], list[RationalFunction]]:
    """With the value put in for each name that an equation of its own fixes."""
    pins, values = [], {}
    for c in conditions:
        if c.op == "==" and len(c.f.variables) == 1 and c.f.den.is_constant():
            (x,) = c.f.variables
            if x.is_Symbol and c.f.degree(x) == 1 and x not in values:
                constant, slope = c.f.coefficients(x)
                pins.append(c)
                values[x] = -constant / slope
    rest = [c if c in pins else c.subs(values) for c in conditions]
    return rest, [f.subs(values) for f in functions]


def _meets(conditions: Iterable[Condition], point: Point | None) -> bool:
    return point is not None and all(holds_at(c, point) for c in conditions)


def points(
    conditions: Sequence[Condition],
    effort: float = 1,
    *,
    functions: Sequence[RationalFunction] = (),
    score: Score | None = None,
) -> Iterator[Point]:
    """Exact points that meet the conditions. With a score, they tend to make it positive.

    With no effort there is no optimisation, and with `GLANCE` only a sample is taken.
    """
    if not _is_concrete([*conditions, *map(zero, functions)]):
        return
    symbols = _symbols(conditions, (x for f in functions for x in sorted(f.free_symbols, key=str)))
    try:
        conditions, functions = _pinned(conditions, functions)
    except ZeroDivisionError:
        return
    seen: list[Point] = []

    def visit(charts: Iterable[Cell], strength: float) -> Iterator[Point]:
        for chart in charts:
            with suppress(TooLargeError, ZeroDivisionError):
                terrain = _Terrain(chart, symbols, functions, score)
                for point in map(terrain.point, _coordinates(terrain, strength)):
                    if point is not None and point not in seen:
                        seen.append(point)
                        if _meets(conditions, point):
                            yield point

    yield from visit(_rough_charts(conditions), 0)
    if effort == GLANCE:
        return
    layer = [start(conditions)]
    for depth in range(4 if effort else 2):
        charts = [chart for cell in layer for chart in _charts(cell, functions)]
        for strength in (0, effort) if effort and depth == 0 else (0,):
            yield from visit(charts, strength)
        cells = (chart.given([edge]) for chart in charts for edge in _edges(chart))
        layer = list(islice((c for c in cells if not c.is_empty), 6 + int(4 * effort)))


def find_point(conditions: Iterable[Condition], effort: float = 1) -> Point | None:
    """One exact point that meets the conditions, in short numbers.

    >>> from sympy.abc import x, y
    >>> from symepi.algebra.conditions import positive
    >>> find_point([positive(x), positive(y - 5), zero(x*y - 1)])
    {x: 1/6, y: 6}
    """
    conditions = list(conditions)
    point = next(points(conditions, effort), None)
    return point and shortened(point, lambda p: _meets(conditions, p))


def shortened(point: Point, accept: Callable[[Point], Any]) -> Point:
    """The point with shorter numbers, one at a time, where `accept` allows."""
    point = dict(point)
    for x, value in point.items():
        if value.is_Rational and value != 0 and len(str(value)) > 5:
            size = log(abs(value.p)) - log(value.q)
            for option in dict.fromkeys(_roundings(size)):
                near = Rational(option) * sympy.sign(value)
                if len(str(near)) < len(str(value)) and accept(point | {x: near}):
                    point[x] = near
                    break
    return point


class Sampler:
    """Turns any positive numbers into an exact point of a set, wherever its charts allow."""

    def __init__(self, conditions: Iterable[Condition]) -> None:
        self.conditions = list(conditions)
        charts = _charts(start(self.conditions)) if _is_concrete(self.conditions) else []
        self._terrains = [_Terrain(chart, _symbols(self.conditions)) for chart in charts]

    @property
    def signs(self) -> list[list[frozenset[int]]]:
        """For each chart, the signs that each of its coordinates may take."""
        return [[t.chart.signs.get(x, ANY) for x in t.free] for t in self._terrains]

    def point(self, chart: int, values: Sequence[Fraction]) -> Point | None:
        """The point with these coordinates. If it is outside, one coordinate is moved."""
        terrain = self._terrains[chart]
        base = dict(zip(terrain.free, map(Rational, values), strict=True))
        if _meets(self.conditions, point := terrain.point(base)):
            return point
        moved = map(terrain.point, _along_lines(terrain, base))
        return next((p for p in moved if _meets(self.conditions, p)), None)


def sample_points(
    conditions: Iterable[Condition], count: int, seed: int = 0, spread: float = 2.0
) -> Iterator[Point]:
    """Up to `count` random exact points, from coordinates between 10^-spread and 10^spread."""
    sampler, generator = Sampler(conditions), np.random.default_rng(seed)
    layouts = sampler.signs

    def draw(signs: frozenset[int]) -> Fraction:
        if signs == NONNEGATIVE and generator.random() < 0.1:
            return Fraction(0)
        size = Fraction(f"{10 ** generator.uniform(-spread, spread):.1e}")
        return size * int(generator.choice(sorted(signs - NULL)))

    def attempts() -> Iterator[Point | None]:
        for i in range(20 * count if layouts else 0):
            deadline.check()
            chart = 0 if i % 2 == 0 else i // 2 % len(layouts)
            yield sampler.point(chart, [draw(signs) for signs in layouts[chart]])

    return islice((point for point in attempts() if point is not None), count)
