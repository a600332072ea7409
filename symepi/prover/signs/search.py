"""The search for proofs that a set is empty, and so of implications."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import takewhile
from typing import Any

from sympy import Expr

from symepi.algebra.conditions import Condition
from symepi.algebra.rational import RationalFunction, rational
from symepi.algebra.signs import ANY, NONZERO, NULL, Signs
from symepi.checker.signs.cells import Cell
from symepi.checker.signs.implications import FALSE, counter_cells, start
from symepi.checker.signs.steps import InvalidStep, take
from symepi.errors import TooLargeError
from symepi.prover.signs import tactics
from symepi.prover.signs.charts import Atlas, atlases
from symepi.prover.signs.margins import seems_satisfiable

MAX_DEPTH = 9
MAX_COMPARED_TERMS = 400

Tree = list[Any]


class _Inhabited(Exception):
    """A cell has a point, so no other order of steps can do better."""


class _Search:
    def __init__(self, effort: float) -> None:
        self.budget = 60 * effort

    def close(self, cell: Cell, depth: int = 0) -> Tree | None:
        """A tree that leaves nothing of the cell open."""
        if self.budget <= 0 or depth > MAX_DEPTH:
            return None
        self.budget -= 1
        _look(cell)
        size = sum(map(len, cell.facts))
        if depth < 2 and size < MAX_COMPARED_TERMS and (tree := self._by_bounds(cell)) is not None:
            return tree
        width = 1 if depth > 1 or size > 1000 else 3
        options = atlases(cell, width=width)[:2]
        for finish in (self._directly, self._with_goal, self._by_cases):
            for atlas in options:
                trees = []
                for chart in atlas.charts:
                    _look(chart)
                    if (tree := finish(chart, depth)) is None and len(atlas.charts) > 1:
                        tree = self._with_goal(chart, depth) or self._by_cases(chart, depth)
                    if tree is None:
                        break
                    trees.append(tree)
                else:
                    return graft(cell, atlas.tree, iter(trees))
        return None

    def _by_bounds(self, cell: Cell) -> Tree | None:
        """Solve the equations only, then compare the bounds that the facts put on a variable."""
        if sum(fact.signs not in (NULL, NONZERO) for fact in cell.facts.values()) < 3:
            return None
        for atlas in atlases(cell, slacks=False, width=2)[:2]:
            trees = list(takewhile(lambda tree: tree is not None, map(_compared, atlas.charts)))
            if len(trees) == len(atlas.charts):
                return graft(cell, atlas.tree, iter(filter(None, trees)))
        return None

    def _directly(self, cell: Cell, depth: int) -> Tree | None:
        for step in tactics.closing_steps(cell):
            cases = _attempt(cell, step)
            if cases == []:
                return [step]
            # After a mean, only the edges of the domain may be left.
            is_progress = cases and (step[0] == "let" or _is_edge(cell, cases[0]))
            if cases and is_progress and (tree := self.close(cases[0], depth + 1)) is not None:
                return [step, *tree]
        return None

    def _with_goal(self, cell: Cell, depth: int) -> Tree | None:
        """Chart the negated goal as well, and look for a conflict in what is left."""
        if not any(fact.is_goal for fact in cell.facts.values()):
            return None
        for atlas in atlases(cell, use_goal=True, width=2)[:1]:
            trees = []
            for chart in atlas.charts:
                _look(chart)
                self.budget -= 1
                if not atlas.tree or (tree := self._directly(chart, depth + 1)) is None:
                    return None
                trees.append(tree)
            return graft(cell, atlas.tree, iter(trees))
        return None

    def _by_cases(self, cell: Cell, depth: int) -> Tree | None:
        for step, obsolete in tactics.dividing_steps(cell):
            if self.budget <= 0:
                return None
            cases = _attempt(cell, step)
            if cases is None or any(_same(cell, case) for case in cases):
                continue
            if obsolete and cases and obsolete.poly in cases[0].facts:
                drop = ["drop", list(cases[0].facts).index(obsolete.poly)]
                try:
                    tree = self.close(take(cases[0], drop)[0], depth + 1)
                except _Inhabited:
                    continue
                if tree is not None:
                    return [step, drop, *tree]
                continue
            for case in cases:
                _look(case)
            trees = []
            for case in cases:
                if (tree := self.close(case, depth + 1)) is None:
                    break
                trees.append(tree)
            else:
                return [step, *(trees[0] if len(trees) == 1 else trees)]
        return None


def _compared(cell: Cell, depth: int = 0) -> Tree | None:
    for x, pairs in tactics.bounded_variables(cell)[: 2 if depth < 3 else 0]:
        tree, case = [], cell
        for lower, upper in pairs[:9]:
            if lower.poly in case.facts and upper.poly in case.facts:
                step = tactics.comparing_step(
                    case, x, case.facts[lower.poly], case.facts[upper.poly]
                )
                if (cases := _attempt(case, step)) is not None:
                    tree.append(step)
                    if not cases:
                        return tree
                    (case,) = cases
        while used := [i for i, poly in enumerate(case.facts) if poly.degree(x)]:
            tree.append(["drop", used[0]])
            (case,) = take(case, tree[-1])
        if sum(map(len, case.facts)) < MAX_COMPARED_TERMS and (rest := _compared(case, depth + 1)):
            return [*tree, *rest]
    return None


def _look(cell: Cell) -> None:
    if seems_satisfiable(cell, list(cell.facts.values())):
        raise _Inhabited


def _attempt(cell: Cell, step: list[Any]) -> list[Cell] | None:
    try:
        return take(cell, step)
    except (InvalidStep, TooLargeError):
        return None


def _same(a: Cell, b: Cell) -> bool:
    def stated(cell: Cell) -> dict[RationalFunction, frozenset[int]]:
        return {poly: fact.signs for poly, fact in cell.facts.items()}

    return a.signs == b.signs and stated(a) == stated(b)


def _is_edge(cell: Cell, case: Cell) -> bool:
    fresh = (poly for poly in case.facts if poly not in cell.facts)
    return case.signs != cell.signs or any(len(case.coefficient_sign(p)) < 3 for p in fresh)


def graft(cell: Cell, tree: Tree, endings: Iterator[Tree]) -> Tree:
    """The tree with one ending at each cell that it leaves open."""
    cases = [cell]
    for i, step in enumerate(tree):
        cases = take(cases[0], step)
        if len(cases) > 1:
            pairs = zip(cases, tree[i + 1 :], strict=True)
            return [*tree[: i + 1], *(graft(case, rest, endings) for case, rest in pairs)]
    return [*tree, *next(endings)] if cases else tree


def _close_all(cells: Sequence[Cell], effort: float) -> list[Tree] | None:
    trees = []
    for cell in cells:
        if (tree := _Search(effort).close(cell)) is None:
            return None
        trees.append(tree)
    return trees


@lru_cache(maxsize=64)
def _best_atlas(cell: Cell) -> Atlas:
    return atlases(cell, width=2)[0]


def prove(given: Iterable[Condition], goal: Condition, effort: float = 1) -> dict[str, Any] | None:
    """A proof that the conditions imply the goal, in the form of `algebra.implications`."""
    cell = start(given, [goal.f])
    try:
        direct = [] if cell.is_empty else counter_cells([cell], goal)
        if not direct:
            return {"charts": [], "cases": []}
        for case in direct:
            _look(case)
        # The charts of a hypothesis are found once, and serve for many goals.
        if len(goal.f) < 2000 and (atlas := _best_atlas(cell)).tree:
            remaining = counter_cells(atlas.charts, goal)
            for case in remaining:
                _look(case)
            if not remaining:
                return {"charts": atlas.tree, "cases": []}
        trees = _close_all(direct, effort)
    except (_Inhabited, TooLargeError, ZeroDivisionError):
        return None
    return None if trees is None else {"charts": [], "cases": trees}


def implies(given: Iterable[Condition], goal: Condition, effort: float = 1) -> bool:
    """Whether a proof is found.

    >>> from sympy.abc import x, y
    >>> from symepi.algebra.conditions import nonnegative, positive
    >>> implies([positive(x), positive(y)], nonnegative(x + y + 1/(x*y) - 3))
    True
    >>> implies([positive(x), positive(y)], positive(x + y + 1/(x*y) - 3))
    False
    """
    return prove(given, goal, effort) is not None


def signs(given: Iterable[Condition], f: RationalFunction | Expr, effort: float = 1) -> Signs:
    """The signs that `f` is not proved to avoid, wherever it is defined.

    >>> from sympy.abc import x, y
    >>> from symepi.algebra.conditions import positive
    >>> sorted(signs([positive(x), positive(y)], x/y + y/x - 2))
    [0, 1]
    """
    given, f = list(given), rational(f)
    cases = ((s, Condition.with_signs(f, frozenset({s}))) for s in ANY)
    return Signs(s for s, case in cases if not implies([*given, case], FALSE, effort))


def cover(
    given: Iterable[Condition],
    targets: Sequence[RationalFunction] = (),
    keep: Collection[Expr] = (),
) -> Atlas:
    """The best cover of a set by charts that was found."""
    cell = start(given, targets)
    if not targets and not keep:
        return _best_atlas(cell)
    return atlases(cell, [cell.apply(f) for f in targets], keep=keep, width=2 if keep else 3)[0]


def charts(
    given: Iterable[Condition],
    targets: Sequence[RationalFunction] = (),
    keep: Collection[Expr] = (),
) -> list[Cell]:
    return cover(given, targets, keep).charts
