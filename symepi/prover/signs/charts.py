"""Changes of coordinates that turn equations and inequalities into signs of variables.

An equation is solved for a variable whose value comes out evidently positive: so a recruitment
or a transmission rate is traded for a coordinate of the equilibrium. An inequality gives way to a
slack or a ratio. A beam search keeps the order of moves that leaves the shortest formulas.
"""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from sympy import Expr

from symepi.algebra.encoding import encode
from symepi.algebra.rational import RationalFunction, rational
from symepi.algebra.signs import ANY, NEGATIVE, NONNEGATIVE, NONZERO, NULL, POSITIVE
from symepi.checker.signs.cells import Cell, Fact
from symepi.checker.signs.steps import InvalidStep, take
from symepi.errors import TooLargeError

MAX_SOLVED_TERMS = 600
MAX_TERMS = 20_000
MAX_UNCLEAN_MOVES = 10
MAX_SPLITS = 8

# Moves, best first. A clean move removes a fact; an unclean one leaves a simpler fact behind.
_FORCED, _BOUND, _CLEAN_SOLVE, _FACTOR, _CLEAN_SLACK, _SQUARE, _UNCLEAN, _SPLIT = range(8)


@dataclass(frozen=True)
class _Move:
    tier: int
    cost: int
    step: tuple[Any, ...]

    def encoded(self) -> list[Any]:
        return [encode(a) if isinstance(a, RationalFunction | Expr) else a for a in self.step]


@dataclass(frozen=True)
class Atlas:
    """A tree of steps, and the charts that it leaves. A lower score is better."""

    tree: list[Any]
    charts: list[Cell]
    score: tuple[int, int, int]


@dataclass(frozen=True)
class _Node:
    moves: tuple[_Move, ...]
    cell: Cell
    targets: tuple[RationalFunction, ...]
    unclean: int = 0

    @property
    def steps(self) -> list[Any]:
        return [move.encoded() for move in self.moves]

    @cached_property
    def score(self) -> tuple[int, int, int]:
        facts = self.cell.facts.values()
        size = sum(len(f.num) + len(f.den) for f in (*self.targets, *(f.poly for f in facts)))
        return sum(f.signs == NULL for f in facts), sum(f.signs != NONZERO for f in facts), size

    def after(self, move: _Move, cell: Cell) -> "_Node":
        targets = self.targets
        for old, new in cell.changes[len(self.cell.changes) :]:
            targets = tuple(f.subs({old: new}) if old in f.variables else f for f in targets)
        unclean = self.unclean + (move.tier >= _UNCLEAN)
        return _Node((*self.moves, move), cell, targets, unclean)


class _Explorer:
    def __init__(self, keep: Collection[Expr], use_goal: bool, slacks: bool) -> None:
        self.keep, self.use_goal, self.slacks = keep, use_goal, slacks

    def moves(self, node: _Node) -> list[_Move]:
        """The moves of the best tier that has any, cheapest first."""
        cell = node.cell
        found = list(self._variable_moves(cell))
        if not found:
            others = [*node.targets, *cell.facts]
            uses: dict[Expr, int] = {}
            for f in others:
                for x in f.variables:
                    uses[x] = uses.get(x, 0) + len(f)
            for i, fact in enumerate(cell.facts.values()):
                if self.use_goal or not fact.is_goal:
                    found += self._fact_moves(cell, i, fact, uses)
        if node.unclean >= MAX_UNCLEAN_MOVES:
            found = [m for m in found if m.tier < _UNCLEAN or m.step[0] == "solve"]
        tier = min((m.tier for m in found), default=0)
        return sorted((m for m in found if m.tier == tier), key=lambda m: m.cost)

    def _variable_moves(self, cell: Cell) -> Iterator[_Move]:
        for x, signs in cell.signs.items():
            if signs <= NEGATIVE | NULL and x not in self.keep:
                yield _Move(_FORCED, 0, ("let", -x, x))
            elif signs == NONNEGATIVE and any(_excludes(cell, f, x) for f in cell.facts.values()):
                yield _Move(_FORCED, 0, ("split", x, "=="))

    def _fact_moves(self, cell: Cell, i: int, fact: Fact, uses: dict[Expr, int]) -> Iterator[_Move]:
        poly = fact.poly
        if fact.signs == NONZERO:
            return
        if fact.signs == NULL and len(fact.factors) > 1:
            yield _Move(_FACTOR, len(poly), ("split", fact.factors[0][0], "=="))
        elif cell.coefficient_sign(poly) != ANY:
            # Its terms have one sign, so all depends on which variables vanish.
            vanishing = [x for x in poly.variables if 0 in cell.signs.get(x, ANY)]
            yield _Move(_FACTOR, len(poly), ("split", max(vanishing, key=uses.__getitem__), "=="))
        elif len(fact.factors) > 1:
            yield _Move(_SPLIT, len(poly), ("split", fact.factors[0][0], _split_op(cell, fact)))
        elif len(poly) <= MAX_SOLVED_TERMS and (self.slacks or fact.signs == NULL):
            for x in poly.variables:
                if x in self.keep:
                    continue
                if poly.degree(x) == 1:
                    build = self._solve if fact.signs == NULL else self._slack
                    yield from build(cell, i, fact, x, uses[x] - len(poly))
                elif fact.signs == NULL and _is_root(cell, poly, x):
                    # Squaring is best when the root only stands beside numbers, as in R0 > 1.
                    others = (f for f in cell.facts if f is not poly and f.degree(x))
                    plain = uses[x] - len(poly) == sum(
                        len(f) for f in others if f.variables == (x,)
                    )
                    yield _Move(_FORCED if plain else _SQUARE, len(poly), ("square", i, x))

    def _solve(self, cell: Cell, i: int, fact: Fact, x: Expr, uses: int) -> Iterator[_Move]:
        constant, pivot = fact.poly.coefficients(x)
        cost = (1 + uses) * (len(constant) + 2 * len(pivot) - 2)
        if 0 in (below := _quick_sign(cell, pivot)):
            yield _Move(_SPLIT, len(pivot), ("split", pivot, "=="))
            return
        value = NEGATIVE * below * _quick_sign(cell, constant)
        clean = value <= cell.signs.get(x, ANY)
        tier = _FORCED if len(fact.poly.variables) == 1 else _CLEAN_SOLVE if clean else _UNCLEAN
        yield _Move(tier, cost, ("solve", i, x))

    def _slack(self, cell: Cell, i: int, fact: Fact, x: Expr, uses: int) -> Iterator[_Move]:
        g, strict = fact.condition.f, 0 not in fact.signs
        b, a = g.coefficients(x)
        slope, level, own = _quick_sign(cell, a), _quick_sign(cell, b), cell.signs.get(x, ANY)
        cost = (1 + uses) * (len(b) + 2 * len(a))
        clean = _BOUND if len(g.variables) == 1 else _CLEAN_SLACK
        if 0 in slope or len(slope) > 1:
            if slope == NONNEGATIVE and len(a) == 1:
                yield _Move(_SPLIT, 0, ("split", a, "=="))
        elif own == ANY:
            yield _Move(clean, cost, ("let", g, x))
        elif -1 in own:
            yield _Move(_SPLIT, 0, ("split", x, ">"))
        elif slope == POSITIVE and 1 not in level:
            yield _Move(clean, cost, ("let", g / -b if level == NEGATIVE else g, x))
        elif slope == NEGATIVE and (own == POSITIVE or strict):
            ratio = g / (-a * rational(x))
            tier = clean if -1 not in level else _UNCLEAN
            yield _Move(tier, cost, ("let", ratio if own == POSITIVE else 1 / ratio, x))
        elif slope == NEGATIVE:
            yield _Move(_SPLIT, 0, ("split", x, "=="))

    def explore(self, root: _Node, width: int, splits: int = 0) -> list[Atlas]:
        beam, found, divided = [root], [], 0
        while beam:
            following: dict[frozenset[Expr], _Node] = {}
            for node in beam:
                moved = False
                for move, children in self._options(node, width):
                    if not children:
                        return [Atlas([*node.steps, move.encoded()], [], (0, 0, 0))]
                    if len(children) == 1:
                        child, moved = children[0], True
                        key = frozenset([*(x for x, _ in child.cell.changes), *child.cell.facts])
                        following.setdefault(key, child)
                    elif not moved and splits < MAX_SPLITS and divided < min(width, 2):
                        found.append(self._divided(children, width, splits))
                        moved, divided = True, divided + 1
                        break
                if not moved:
                    found.append(Atlas(node.steps, [node.cell], node.score))
            beam = sorted(following.values(), key=lambda node: node.score)[:width]
        return sorted(found, key=lambda atlas: atlas.score)

    def _options(self, node: _Node, width: int) -> Iterator[tuple[_Move, list[_Node]]]:
        moves = self.moves(node)
        few = moves and moves[0].tier in (_FORCED, _BOUND, _FACTOR)
        for move in moves[: 1 if few else width]:
            try:
                children = [node.after(move, cell) for cell in take(node.cell, [*move.step])]
            except (InvalidStep, TooLargeError, ZeroDivisionError):
                continue
            if all(child.score[2] <= max(MAX_TERMS, 4 * node.score[2]) for child in children):
                yield move, children

    def _divided(self, children: list[_Node], width: int, splits: int) -> Atlas:
        parts = [
            self.explore(_Node((), c.cell, c.targets, c.unclean), max(1, width - 1), splits + 1)[0]
            for c in children
        ]
        equations, facts, sizes = zip(*(part.score for part in parts), strict=True)
        return Atlas(
            [*children[0].steps, *(part.tree for part in parts)],
            [chart for part in parts for chart in part.charts],
            (max(equations), max(facts), sum(sizes)),
        )


def _quick_sign(cell: Cell, poly: RationalFunction) -> frozenset[int]:
    """Factoring only pays where a factor may be a stated fact."""
    known = cell.coefficient_sign(poly)
    if len(known) == 1:
        return known
    variables = set(poly.variables)
    stated = (f for f in cell.facts.values() if f.signs != NULL and len(f.poly) <= len(poly))
    if len(poly) < 4 or any(variables.issuperset(f.poly.variables) for f in stated):
        return cell.sign(poly)
    return known


def _excludes(cell: Cell, fact: Fact, x: Expr) -> bool:
    """Whether the fact evidently fails at x = 0."""
    if len(fact.poly) > MAX_SOLVED_TERMS or not fact.poly.degree(x):
        return False
    return not fact.signs & cell.coefficient_sign(fact.poly.coefficients(x)[0])


def _is_root(cell: Cell, poly: RationalFunction, x: Expr) -> bool:
    if poly.degree(x) != 2 or -1 in cell.signs.get(x, ANY) or not x.name.startswith("u_"):
        return False
    _, linear, pivot = poly.coefficients(x)
    return linear.is_zero and 0 not in cell.sign(pivot)


def _split_op(cell: Cell, fact: Fact) -> str:
    signs = cell.sign(fact.factors[0][0])
    return ">" if signs >= NONZERO and fact.factors[0][1] == 1 else "=="


def atlases(
    cell: Cell,
    targets: Sequence[RationalFunction] = (),
    *,
    keep: Collection[Expr] = (),
    use_goal: bool = False,
    slacks: bool = True,
    width: int = 3,
) -> list[Atlas]:
    """Ways to cover a cell by charts, best first. `targets` are in the present coordinates.

    Without `slacks`, only equations are solved.
    """
    if cell.is_empty:
        return [Atlas([], [], (0, 0, 0))]
    root = _Node((), cell, tuple(dict.fromkeys(f for f in targets if not f.is_constant)))
    return _Explorer(keep, use_goal, slacks).explore(root, width)
