"""A derivation as data: remarks, displayed formulas and verdicts, free of any wording."""

from collections.abc import Mapping
from dataclasses import dataclass
from enum import StrEnum
from typing import Any

from sympy import Expr, Symbol


class Note:
    """A sentence: the key of a phrase in `symepi.report.phrases`, and what fills its gaps.

    A field is a SymPy object, a `Comparison`, a number, plain text, another note, or a
    tuple of these, which is printed as a list.
    """

    def __init__(self, key: str, /, **fields: Any) -> None:
        self.key, self.fields = key, fields

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Note) and (self.key, self.fields) == (other.key, other.fields)

    def __hash__(self) -> int:
        return hash(self.key)

    def __repr__(self) -> str:
        return f"Note({self.key!r}, {self.fields})"


@dataclass(frozen=True)
class Comparison:
    """`left op right`, never evaluated. `op` is one of == != < <= > >= ~=.

    `~=` compares with a printed number, whose digits are kept in `printed`.
    """

    left: Expr
    op: str
    right: Expr
    printed: str | None = None

    @property
    def excess(self) -> Expr:
        """The side that should be larger, minus the other."""
        return self.right - self.left if self.op in ("<", "<=") else self.left - self.right

    @property
    def strict(self) -> bool:
        return self.op in ("<", ">")

    @property
    def free_symbols(self) -> set[Symbol]:
        return self.left.free_symbols | self.right.free_symbols

    def xreplace(self, rule: Mapping[Expr, Expr]) -> "Comparison":
        left, right = self.left.xreplace(rule), self.right.xreplace(rule)
        return Comparison(left, self.op, right, self.printed)


@dataclass(frozen=True)
class Step:
    """One step of an argument: a sentence, then the formulas that it displays."""

    note: Note
    formulas: tuple[Comparison, ...] = ()


class Verdict(StrEnum):
    PROVED = "proved"
    REFUTED = "refuted"
    UNDECIDED = "undecided"
    VACUOUS = "vacuous"
    AGREES = "agrees"
    DIFFERS = "differs"
    # No verdict: the claim is ill-formed, or symepi met a fault of its own.
    ERROR = "error"
