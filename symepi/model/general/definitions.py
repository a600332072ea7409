"""Which statement defines a member of a family, when its index is symbolic."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import TypeAlias

from sympy import Expr, Integer, Symbol

from symepi.algebra.sums import OutOfScope, never_exceeds
from symepi.model.language.families import expand_families
from symepi.model.language.syntax import Node, Statement
from symepi.model.system import System

# The least and the greatest value of an index, in the bounds.
Extent: TypeAlias = tuple[Expr, Expr]


class Irregular(OutOfScope):
    """What is read of some members or sizes is not true of them all.

    `is_at_start` says that the exception lies among the first members, and not the last.
    """

    def __init__(self, *, is_at_start: bool = False) -> None:
        super().__init__("irregular")
        self.is_at_start = is_at_start


@dataclass(frozen=True)
class Definition:
    """A formula for the members within `extents`. `places` are its indices, as they were typed."""

    places: tuple[Expr, ...]
    extents: tuple[Extent, ...]
    formula: Node

    def covers(self, wanted: Sequence[Extent], least: Mapping[Symbol, int]) -> bool:
        """True of all these members, or False of all, from the `least` sizes on."""
        pairs = list(zip(self.extents, wanted, strict=True))
        for (first, last), (low, high) in pairs:
            if never_exceeds(high + 1, first, least) or never_exceeds(last + 1, low, least):
                return False
        for (first, last), (low, high) in pairs:
            for edge, small, large in ((first, first, low), (last, high, last)):
                if not never_exceeds(small, large, least):
                    raise Irregular(is_at_start=edge.is_Integer)
        return True


def split_name(name: str) -> tuple[str, tuple[Expr, ...]]:
    """
    >>> split_name("beta_1_2")
    ('beta', (1, 2))
    """
    family, _, index = name.rpartition("_")
    if not (family and index.isascii() and index.isdecimal()):
        return name, ()
    family, before = split_name(family)
    return family, (*before, Integer(index))


def are_definitions(system: System, statement: Statement) -> set[bool]:
    """For each name that an assignment gives a formula to, whether that defines it.

    One that holds only numbers at this size gives a value, and leaves the name a parameter.
    """
    lefts = (s.parts[0] for s in expand_families([statement], system.index_bounds))
    return {Symbol(left.text) in system.definitions for left in lefts}


def items(statement: Statement) -> Iterator[tuple[Node, tuple[Node, ...]]]:
    """The items of a list, each with its `for` ranges."""
    for item in statement.parts[0].children:
        yield (item.children[0], item.children[1:]) if item.kind == "loop" else (item, ())


@lru_cache(maxsize=32)
def has_partial_ranges(system: System) -> bool:
    """Whether a definition, a fix or an assumption names only some members of a family."""
    statements = system.statements
    nodes = (n for s in statements for part in s.parts for n in part.walk())
    families = {split_name(n.text)[0] for n in nodes if n.kind == "indexed"}

    def members(names: Iterator[str]) -> dict[str, set[str]]:
        found: dict[str, set[str]] = {}
        for name in names:
            if (split := split_name(name))[1] and split[0] in families:
                found.setdefault(split[0], set()).add(name)
        return found

    every = members(map(str, (*system.states, *system.parameters, *system.definitions)))
    for s in statements:
        is_defining = s.kind == "assignment" and True in are_definitions(system, s)
        if is_defining or s.kind in ("fix", "assume"):
            parts = (own.parts[0] for own in expand_families([s], system.index_bounds))
            named = members(n.text for part in parts for n in part.walk())
            if any(not own >= every.get(family, own) for family, own in named.items()):
                return True
    return False
