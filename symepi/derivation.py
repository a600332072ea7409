"""A derivation as data: remarks, displayed formulas and verdicts, free of any wording."""

import operator
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, fields, is_dataclass, replace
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


@dataclass(frozen=True)
class Judgement:
    """A verdict with what it carries.

    `method` names the argument in a few words. `argument` is the proof, the refutation, or
    what was tried. `remaining` holds the conditions that an undecided claim comes down to.
    `certificate` is JSON data. `computed` holds the numbers that printed ones were compared with.
    `provisos` are what the verdict assumes beyond the claim and the model's assumptions.

    The prover leaves the checker's `facts` as they are, with their claim's `context`, and
    `report.narration.worded` makes them the rest of the argument.
    """

    verdict: Verdict
    method: Note
    argument: tuple[Step, ...] = ()
    witness: dict[Expr, Expr] = field(default_factory=dict)
    remaining: tuple[Comparison, ...] = ()
    evidence: tuple[Note, ...] = ()
    certificate: dict[str, Any] | None = None
    computed: dict[Expr, Expr] = field(default_factory=dict)
    provisos: tuple[Note, ...] = ()
    facts: tuple[object, ...] = ()
    context: Any = None


def mapped(data: Any, kind: type, function: Callable[[Any], Any]) -> Any:
    """The data with `function` applied to each thing of this kind, within tuples, dicts and
    dataclasses. What holds none is returned as it is."""
    if isinstance(data, kind):
        return function(data)
    if isinstance(data, tuple):
        items = tuple(mapped(item, kind, function) for item in data)
        is_same = all(map(operator.is_, items, data))
        return data if is_same else getattr(data, "_make", tuple)(items)
    if type(data) is dict:
        pairs = tuple(data.items())
        return data if (found := mapped(pairs, kind, function)) is pairs else dict(found)
    if is_dataclass(data) and not isinstance(data, type):
        parts = {part.name: getattr(data, part.name) for part in fields(data)}
        return data if (found := mapped(parts, kind, function)) is parts else replace(data, **found)
    return data
