"""Syntax trees: a model file as it was typed, before any name is resolved."""

from collections.abc import Iterator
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


def is_start(left: Node, right: Node) -> bool:
    """Whether two factors are in fact an initial value such as `I[1](0)`."""
    return left.kind == "indexed" and right == Node("group", "", (Node("number", "0"),))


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
