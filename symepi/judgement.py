"""A verdict with what it carries, and the walk that finds each within a result."""

import operator
from collections.abc import Callable
from dataclasses import dataclass, field, fields, is_dataclass, replace
from typing import Any

from sympy import Expr

from symepi.derivation import Comparison, Note, Step, Verdict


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
