"""Syntax trees: a model file as it was typed, before any name is resolved."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Node:
    """A piece of a formula.

    | kind                   | text                       | children                      |
    | ---------------------- | -------------------------- | ----------------------------- |
    | number, name           | as typed                   |                               |
    | indexed, call          | the name                   | indices, arguments            |
    | member                 |                            | `endemic`, `S`                |
    | sum                    | a sign for each term       | the terms                     |
    | product                | `*`, `/` or a space, each  | the factors                   |
    | power                  |                            | base, exponent                |
    | group                  |                            | what the brackets hold        |
    | relation               | operators, space-separated | the sides                     |
    | and, or                |                            | the conditions                |
    | bound                  | the index of `for all`     | its least value               |
    | range                  | the index                  | first, last                   |
    | slice                  |                            | first, last                   |
    | binding                |                            | left and right of `=`         |
    | loop                   |                            | what is repeated, then ranges |
    | list                   |                            | the items                     |
    """

    kind: str
    text: str = ""
    children: tuple["Node", ...] = ()

    def walk(self) -> Iterator["Node"]:
        """This node and all below it, in reading order."""
        stack = [self]
        while stack:
            node = stack.pop()
            yield node
            stack.extend(reversed(node.children))


NOTHING = Node("list")
# The arguments of `S(0)` and of `S(t)`.
AT_START, AT_TIME = (Node("number", "0"),), (Node("name", "t"),)


def is_start(left: Node, right: Node) -> bool:
    """Whether two factors are in fact an initial value such as `I[1](0)`."""
    return left.kind == "indexed" and right == Node("group", "", AT_START)


@dataclass(frozen=True, slots=True)
class Statement:
    """One statement: its keyword, formulas, quoted texts, and `for` ranges.

    `kind` is a keyword, or `equation`, `flow`, `assignment` or `distribution`. An absent part
    is `NOTHING`.
    """

    kind: str
    line: int
    text: str
    parts: tuple[Node, ...] = ()
    labels: tuple[str, ...] = ()
    ranges: tuple[Node, ...] = ()


NAME = r"[^\W\d]\w*"


def quantifiers(statement: Statement) -> dict[str, int]:
    """The least value of each bound in `claim "label" for all k >= 2:`."""
    if statement.kind != "claim" or len(statement.parts) < 2:
        return {}
    return {bound.text: int(bound.children[0].text) for bound in statement.parts[1].children}


def targets(statements: Sequence[Statement], kinds: Sequence[str]) -> Iterator[Node]:
    """What the statements of these kinds give a meaning to."""
    for s in statements:
        if s.kind in kinds:
            yield from (part for part in s.parts[: 2 if s.kind == "flow" else 1] if part.text)


def has_indices(statement: Statement) -> bool:
    return bool(re.search(r"\[|\.\.|(sum|prod) ?\(", statement.text))
