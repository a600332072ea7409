"""What a reader needs before an entry: its model, its definitions and its values, each once."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Any

from sympy import Symbol

from symepi.checker.vocabulary import formulas
from symepi.derivation import Note
from symepi.inference.compartments import compartments
from symepi.model.coordinates import words_in
from symepi.model.language.parser import parse_statements
from symepi.model.language.printing import node_text
from symepi.model.language.syntax import NOTHING, Node, Statement
from symepi.model.system import System
from symepi.report.document import Block, Chain, Paragraph, Ref, defined, display, rate_of
from symepi.works.outcomes import Outcome
from symepi.works.prose import formula
from symepi.works.result_paths import follow


@dataclass(frozen=True)
class _Line:
    """`left = right` as it was typed, for each index of `ranges`."""

    left: Any
    right: Any
    ranges: tuple[Node, ...] = ()
    is_value: bool = False
    relation: str = "=="

    @property
    def name(self) -> str:
        return node_text(self.left) if isinstance(self.left, Node) else str(self.left)

    def chains(self) -> list[Chain]:
        spans = (Chain(Symbol(span.text), "==", span) for span in self.ranges)
        return [Chain(self.left, self.relation, self.right), *spans]


def _chains(lines: Iterable[_Line]) -> list[Chain]:
    return [chain for line in lines for chain in line.chains()]


def _equations(system: System) -> list[_Line]:
    statements = parse_statements(system.text)
    if any(s.kind == "flow" for s in statements):
        return [_Line(rate_of(x), f) for x, f in system.equations.items()]
    subscript = str.maketrans({"[": "_", ",": "_", "]": None, " ": None})
    return [
        _Line(rate_of(Symbol(node_text(s.parts[0]).translate(subscript))), s.parts[1], s.ranges)
        for s in statements
        if s.kind == "equation"
    ]


def _lines(statements: Iterable[Statement]) -> Iterator[_Line]:
    """Definitions, fixes, functions, outputs, values and distributions."""
    for s in statements:
        if s.kind in ("assignment", "distribution"):
            left, right = s.parts
            names = {n.text for n in right.walk() if n.kind == "name"} - {r.text for r in s.ranges}
            is_value = s.kind == "distribution" or left.kind not in ("name", "indexed") or not names
            yield _Line(left, right, s.ranges, is_value, "~" if s.kind == "distribution" else "==")
        elif s.kind in ("fix", "value", "function", "output"):
            for item in s.parts if s.kind == "function" else s.parts[0].children:
                if item.kind != "loop" and item.children[1] not in (NOTHING, item.children[0]):
                    yield _Line(item.children[0], item.children[1], is_value=s.kind == "value")


def _assumed(statements: Iterable[Statement]) -> tuple[Node, ...]:
    return tuple(item for s in statements if s.kind == "assume" for item in s.parts[0].children)


def _unused(system: System, used: Iterable[Any]) -> set[str]:
    """The defined names that none of these formulas needs."""
    names = words_in(x for e in used for x in e.free_symbols)
    unused = {x.name: meaning for x, meaning in system.definitions.items()}
    while needed := names & unused.keys():
        names = {x.name for name in needed for x in unused.pop(name).free_symbols}
    return set(unused)


class Preamble:
    """Remembers what the report has shown, so that a model or a definition is not repeated."""

    def __init__(self) -> None:
        self._models: list[tuple[Any, str, dict[str, _Line]]] = []
        self._shown: dict[str, _Line] = {}
        self._current: str | None = None
        self._has_values = False

    def restart(self) -> None:
        """At a new section, whose reader may have skipped the others."""
        self._current = None

    def blocks(self, outcome: Outcome, *, is_numerical: bool = False) -> Iterator[Block]:
        entry, base, system = outcome.entry, outcome.base, outcome.system
        if base is None or system is None:
            return
        own = parse_statements(base.text)
        added = parse_statements(f"{base.text}\n{entry.define}\n")[len(own) :]
        if entry.model != self._current:
            self._current, self._has_values = entry.model, False
            yield from self._model(base, own)
        if is_numerical and not self._has_values:
            self._has_values = True
            values = _chains({x.name: x for x in _lines(own) if x.is_value}.values())
            yield Note("works.values", values=tuple(values)) if values else None
        claims = [check.claim for check in outcome.checks if check.claim]
        used = [
            e
            for c in claims
            for e in formulas(*c.hypothesis, *c.conclusion, *c.region, *sum(c.at, ()))
        ]
        used += [*system.equations.values(), *formulas(*system.assumptions)]
        unused = set() if entry.compute else _unused(system, used)
        stated = [*(line for line in _lines(own) if not line.is_value), *_lines(added)]
        new = [x for x in stated if x.name not in unused and self._shown.get(x.name) != x]
        self._shown |= {line.name: line for line in new}
        derived = entry.let.items() if outcome.computed is not None else ()
        new += [_Line(Symbol(name), follow(outcome.computed, path)) for name, path in derived]
        changes = (entry.settings | entry.substitute).items()
        if changed := tuple(formula(f"{name} = {text}") for name, text in changes):
            yield Note("document.given", values=changed)
        yield from display(Note("works.setting"), _chains(new))
        if assumed := _assumed(added):
            yield Note("works.also_assumed", conditions=assumed)

    def _model(self, system: System, statements: Iterable[Statement]) -> Iterator[Block]:
        equations, assumed = _equations(system), _assumed(statements)
        identity = equations, system.fixed, system.assumptions
        for other, label, shown in self._models:
            if other == identity:
                self._shown = dict(shown)
                yield Note("works.same_model", equation=Ref(label))
                return
        unused = _unused(system, system.equations.values()) | {x.name for x in system.outputs}
        named = [x for x in _lines(statements) if not x.is_value and x.name not in unused]
        self._shown, label = {x.name: x for x in named}, f"eq-model-{len(self._models) + 1}"
        self._models.append((identity, label, dict(self._shown)))
        yield Note("works.model")
        yield from defined(_chains(equations), _chains(named), label)
        restored = {} if system.functions else compartments(system).restored
        yield Paragraph(
            Note("works.assumed", conditions=assumed) if assumed else Note("works.positive"),
            Note("works.restored", states=restored) if restored else None,
        )
