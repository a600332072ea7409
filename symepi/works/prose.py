"""A work's own words, labels and model lines, ready to be typeset in either language."""

import re
from collections.abc import Iterable, Iterator
from functools import reduce
from typing import Any

from sympy import Symbol

from symepi.derivation import Note
from symepi.errors import ModelError
from symepi.model.language.parser import parse, parse_statements
from symepi.model.language.printing import node_text
from symepi.model.language.syntax import NOTHING, Node, Statement
from symepi.model.system import System
from symepi.report.document import Block, Chain, Equations, Paragraph
from symepi.report.phrases.works import LABEL_WORDS
from symepi.report.sections.model import rate_of
from symepi.works.tables import Text

_LABEL_WORD = re.compile(rf"\b({'|'.join(sorted(LABEL_WORDS, key=len, reverse=True))})\b")


def worded(text: Text | None) -> Note | None:
    return Note("works.either", en=_pieces(text.en), pt=_pieces(text.pt)) if text else None


def labelled(label: str) -> Note:
    """
    >>> labelled("Proof of Theorem 3.2").fields["pt"]
    'Demonstração do Teorema 3.2'
    """
    portuguese = _LABEL_WORD.sub(lambda word: LABEL_WORDS[word[0]], label)
    return Note("works.either", en=_pieces(label), pt=_pieces(portuguese))


def _pieces(text: str) -> Any:
    parts = [formula(part) if i % 2 else part for i, part in enumerate(re.split("`(.+?)`", text))]
    return reduce(lambda first, rest: Note("works.joined", first=first, rest=rest), parts)


def formula(text: str) -> Any:
    """A formula as it was typed; what the model language cannot read is shown as code."""
    if re.fullmatch(r"\w+'", text):
        return Symbol(text)
    try:
        return parse(re.sub(r"(?<![<>=!~])=(?![=>])", "==", text), "relation", factors=())
    except ModelError:
        return Note("works.code", text=text)


def _with_ranges(line: Any, ranges: Iterable[Node]) -> list[Any]:
    return [line, *(Chain(Symbol(span.text), "==", span) for span in ranges)]


def _is_value(statement: Statement) -> bool:
    left, right = statement.parts
    return left.kind not in ("name", "indexed") or not any(
        node.kind == "name" and node.text not in [span.text for span in statement.ranges]
        for node in right.walk()
    )


def _formulas(statements: Iterable[Statement], values: bool) -> Iterator[Any]:
    """Definitions, fixes and defined functions; with `values`, the numbers too."""
    for s in statements:
        if s.kind == "assignment" and (values or not _is_value(s)):
            yield from _with_ranges(Chain(s.parts[0], "==", s.parts[1]), s.ranges)
        elif s.kind in ("fix", "value", "function"):
            for item in s.parts if s.kind == "function" else s.parts[0].children:
                if item.kind != "loop" and item.children[1] != NOTHING:
                    yield Chain(item.children[0], "==", item.children[1])


def _assumed(statements: Iterable[Statement]) -> tuple[Node, ...]:
    return tuple(item for s in statements if s.kind == "assume" for item in s.parts[0].children)


def equation_lines(system: System) -> list[Any]:
    """The equations as they were typed, a family of them on one line."""
    statements = parse_statements(system.text)
    if any(s.kind == "flow" for s in statements):
        return [Chain(rate_of(x), "==", f) for x, f in system.equations.items()]
    lines = []
    for s in statements:
        if s.kind == "equation":
            name = node_text(s.parts[0]).replace("[", "_").replace("]", "").replace(", ", "_")
            lines += _with_ranges(Chain(rate_of(Symbol(name)), "==", s.parts[1]), s.ranges)
    return lines


def model_blocks(system: System, label: str) -> Iterator[Block]:
    statements = parse_statements(system.text)
    named, assumed = list(_formulas(statements, values=False)), _assumed(statements)
    yield Paragraph(Note("works.model"))
    yield Equations(*equation_lines(system), label=label, end="," if named else ".")
    if named:
        yield from (Paragraph(Note("document.where")), Equations(*named))
    yield Paragraph(
        Note("works.assumed", conditions=assumed) if assumed else Note("works.positive")
    )


def added_lines(text: str, added: str) -> tuple[list[Any], tuple[Node, ...]]:
    """The formulas and the assumptions of lines that are added to a model's `text`."""
    count = len(parse_statements(text))
    statements = parse_statements(f"{text}\n{added}\n")[count:]
    return list(_formulas(statements, values=True)), _assumed(statements)
