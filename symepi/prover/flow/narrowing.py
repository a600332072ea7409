"""The search for steps that narrow an attractor down to a point, or a cycle down to nothing.

`steps/NAME.py` seeks the steps of the checker's file NAME. A search returns a longer path, or None.
The checker's own steps decide what holds.
"""

import importlib
from collections.abc import Callable, Iterable
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import cache
from typing import Literal, TypeVar

from sympy import Symbol

from symepi.algebra.conditions import Condition
from symepi.checker.context import ClaimContext
from symepi.checker.flow.invariant_set import InvariantSet
from symepi.checker.flow.narrowing import StepHint, Subject, narrow, step_files
from symepi.checker.proof import Proof
from symepi.model.structure.compartments import Compartments
from symepi.prover.flow.failures import FAILURES
from symepi.prover.flow.frames import closed_groups

Find = TypeVar("Find", bound=Callable[..., "Path | None"])

_SEARCHES: list[tuple[dict[str, int], Callable[..., "Path | None"]]] = []


@dataclass(frozen=True)
class Path:
    """The steps taken so far, and the space that they leave.

    Paths with one origin share `near_misses`: steps that lacked only an inequality.
    """

    proof: Proof
    space: InvariantSet
    subject: Subject = "attractor"
    steps: tuple[StepHint, ...] = ()
    near_misses: list[list[StepHint]] = field(default_factory=list)

    @property
    def context(self) -> ClaimContext:
        return self.proof.context

    @property
    def parts(self) -> Compartments:
        return self.context.parts

    @property
    def closed_blocks(self) -> list[list[Symbol]]:
        return closed_groups({x: self.space.states_in(f) for x, f in self.space.field.items()})

    def holds(self, goal: Condition) -> bool:
        return self.space.holds(self.proof, *self.space.reduced([goal]))

    def take(self, step: StepHint) -> "Path | None":
        try:
            space = narrow(self.proof, self.space, [step], self.subject)
        except FAILURES:
            return None
        return replace(self, space=space, steps=(*self.steps, step))

    def first(self, steps: Iterable[StepHint]) -> "Path | None":
        try:
            return next(filter(None, map(self.take, steps)), None)
        except FAILURES:
            return None


def names_of(block: Iterable[Symbol]) -> list[str]:
    return [x.name for x in block]


def narrows(**orders: int) -> Callable[[Find], Find]:
    """Declares a search, with its place among those for each aim.

    The aims `dfe`, `endemic` and `cycle` hand it a path. The aim `block` hands it a closed block
    too, which is to settle at the endemic state.
    """

    def declare(find: Find) -> Find:
        _SEARCHES.append((orders, find))
        return find

    return declare


@cache
def _searches(aim: str) -> list[Callable[..., Path | None]]:
    for file in step_files():
        importlib.import_module(f"symepi.prover.flow.steps.{file}")
    found = [(orders[aim], find) for orders, find in _SEARCHES if aim in orders]
    return [find for _, find in sorted(found, key=lambda pair: pair[0])]


def _longer(aim: str, path: Path, *block: list[Symbol]) -> Path | None:
    for find in _searches(aim):
        with suppress(*FAILURES):
            if longer := find(path, *block):
                return longer
    return None


def narrowed(path: Path, aim: Literal["dfe", "endemic", "cycle"]) -> Path:
    """The path, as far as the searches take it."""
    while path.space.field and (longer := _longer(aim, path)):
        path = longer
    return path


@narrows(endemic=30)
def _some_block(path: Path) -> Path | None:
    return next(filter(None, (_longer("block", path, b) for b in path.closed_blocks)), None)
