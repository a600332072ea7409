"""An implication between conditions, as sets that must be empty.

Its proof is `{"charts": tree, "cases": [tree, ...]}`. The first tree changes the coordinates of
the hypothesis. The goal is then carried to each chart, and each way in which it could fail there,
unless that is evidently impossible, has a tree that leaves nothing open.
"""

import json
from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import Any

from sympy import Symbol

from symepi.algebra.conditions import Condition, positive
from symepi.algebra.rational import RationalFunction
from symepi.checker.signs.atoms import failures
from symepi.checker.signs.cells import Cell
from symepi.checker.signs.steps import InvalidStep, leaves

FALSE = positive(0)
_MAX_REMEMBERED = 500


@lru_cache(maxsize=256)
def _start(given: tuple[Condition, ...], reserved: frozenset[str]) -> Cell:
    cell = Cell()
    cell.names = reserved
    return cell.given(given)


def start(given: Iterable[Condition], later: Iterable[RationalFunction] = ()) -> Cell:
    """The cell of a hypothesis. Its new variables avoid those of the functions that come later."""
    taken = {x.name for f in later for x in f.free_symbols if x != Symbol(x.name)}
    return _start(tuple(given), frozenset(taken))


def counter_cells(charts: Sequence[Cell], goal: Condition) -> list[Cell]:
    """Cells that cover the points of the charts at which the goal fails."""
    sets = failures(goal)
    cells = (
        chart.given([Condition(chart.apply(c.f), c.op) for c in failure], is_goal=True)
        for chart in charts
        for failure in sets
    )
    return [cell for cell in cells if not cell.is_empty]


@lru_cache(maxsize=256)
def _charts(cell: Cell, tree: str) -> list[Cell]:
    return leaves(cell, json.loads(tree))


def charts_of(cell: Cell, tree: Any) -> list[Cell]:
    """The cells that a tree leaves. One tree serves many goals, so they are kept."""
    return _charts(cell, json.dumps(tree))


def replay(given: Iterable[Condition], goal: Condition, proof: Any) -> None:
    """Raises InvalidStep, or another ValueError, unless this is a proof of the implication."""
    check = _replay if len(goal.f) <= _MAX_REMEMBERED else _replay.__wrapped__
    check(tuple(given), goal, json.dumps(proof))


@lru_cache(maxsize=1024)
def _replay(given: tuple[Condition, ...], goal: Condition, text: str) -> None:
    """A search meets the same lemma many times."""
    proof = json.loads(text)
    cells = counter_cells(charts_of(start(given, [goal.f]), proof["charts"]), goal)
    if len(cells) != len(proof["cases"]):
        raise InvalidStep("the cases do not match their proofs")
    if any(leaves(cell, tree) for cell, tree in zip(cells, proof["cases"], strict=True)):
        raise InvalidStep("a case is left open")


def is_reversible(tree: Any) -> bool:
    """Whether the cells that a tree leaves are a partition, in one-to-one coordinates."""
    return not isinstance(tree, list) or (tree[:1] != ["drop"] and all(map(is_reversible, tree)))
