"""The model as it was typed: its equations, flow diagram, states and parameters."""

from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import Any

from sympy import Expr, Symbol

from symepi.derivation import Note
from symepi.inference.compartments import InferredCompartments
from symepi.model.language.printing import as_typed, node_text
from symepi.model.language.syntax import Node
from symepi.model.structure.compartments import Compartments
from symepi.model.system import TIME, Description, System, start_of
from symepi.report.decimals import exact_decimal
from symepi.report.document import (
    Arrow,
    Block,
    Chain,
    Diagram,
    Formatted,
    Paragraph,
    Ref,
    Table,
    Tex,
    defined,
    equalities,
    headings,
    rate_of,
)
from symepi.report.sections.notation import Notation, few
from symepi.report.tex.formulas import Formulas

_MOST_BOXES = 15
_MOST_ARROWS = 60
_KNOWN_CALLS = {"exp", "log", "sqrt", "min", "max", "sin", "cos"}


def _as_typed(system: System, name: Symbol, meaning: Expr) -> Node | Expr:
    """The formula as the user wrote it, unless it holds indices or the user's own functions."""
    tree = as_typed(system).get(name)
    if tree is None:
        return meaning
    known = {x.name for x in (*system.states, *system.parameters, *system.definitions, TIME)}
    known |= {x.name for x in system.fixed}
    for node in tree.walk():
        if node.kind == "call" and node.text not in _KNOWN_CALLS | system.functions.keys():
            return meaning
        if node.kind in ("indexed", "list") or (node.kind == "name" and node.text not in known):
            return meaning
    return tree


def _families(system: System) -> list[Chain]:
    """A long model's equations with their indices, each followed by the range that it holds for."""
    typed = [s for s in system.statements if s.kind == "equation"]
    if system.flows or system.fixed or not len(typed) < _MOST_BOXES < len(system.states):
        return []
    formulas, lines = Formulas(system), []
    for statement in typed:
        state, rate = statement.parts
        slope = Tex(rf"\frac{{d{formulas.box(state).tex}}}{{dt}}", f"{node_text(state)}'")
        lines.append(Chain(slope, "==", rate))
        for span in statement.ranges:
            lines.append(Chain(Symbol(span.text), "==", Node("slice", "", span.children)))
    return lines


def model_blocks(notation: Notation) -> Iterator[Block]:
    system, parts = notation.system, notation.parts
    source = Note("model.source", source=system.citation.rstrip(".")) if system.citation else None
    yield Paragraph(source, Note("model.equations", n=system.states))
    lines = [Chain(rate_of(x), "==", _as_typed(system, x, f)) for x, f in system.equations.items()]
    named = {x: _as_typed(system, x, f) for x, f in system.definitions.items()} | system.fixed
    if families := _families(system):
        named |= {Symbol(k): last for k, last in system.index_bounds.items()}
    yield from defined(families or lines, equalities(named), "eq-model")
    diagram = _diagram(parts)
    is_described = not system.descriptions.keys().isdisjoint(system.states)
    states = _described(system, "state", system.states, system.initial) if is_described else None
    parameters = _described(system, "parameter", system.parameters, system.values)
    starts = equalities({start_of(x): v for x, v in system.initial.items()})
    yield Paragraph(
        *_assumptions(parts),
        diagram and Note("model.see_diagram", figure=Ref(diagram.label)),
        states and Note("model.see_states", table=Ref(states.label)),
        parameters and Note("model.see_parameters", table=Ref(parameters.label)),
        Note("model.starts", starts=starts) if starts and not states else None,
    )
    yield from (diagram, states, parameters)


def _assumptions(parts: Compartments) -> Iterator[Note]:
    system = parts.system
    positive = {c.left for c in parts.admissible if c.op == ">" and c.right == 0}
    if freed := tuple(p for p in system.parameters if p not in positive):
        yield Note("model.positive_but", names=freed)
    elif system.parameters:
        yield Note("model.positive")
    if system.assumptions:
        yield Note("model.assumed", conditions=system.assumptions)


def _diagram(parts: InferredCompartments) -> Diagram | None:
    if len(parts.states) > _MOST_BOXES or not 0 < len(parts.flows) <= _MOST_ARROWS:
        return None
    arrows = tuple(Arrow(flow.source, flow.target, flow.rate) for flow in parts.flows)
    caption = [Note("model.diagram.infected" if parts.infected else "model.diagram")]
    if restored := equalities(parts.restored):
        caption.append(Note("document.given", values=restored))
    hosts = [x for x in parts.restored if x in parts.susceptible]
    states = tuple(dict.fromkeys([*hosts, *parts.states]))
    return Diagram(states, arrows, parts.infected, Formatted(caption, " "), "fig-flows")


def _given_value(value: Expr | None) -> Expr | Note | Formatted | None:
    """A value of the file, with all the digits that were typed."""
    if value is None or not value.is_Rational or value.is_Integer or exact_decimal(value):
        return value
    if value.q > 4 and 10**12 % value.q == 0 or value.q in (2, 4):
        return Formatted(float(value), ".12g")
    return Note("model.fraction", above=int(value.p), below=int(value.q))


def _described(
    system: System, kind: str, names: Sequence[Symbol], values: dict[Symbol, Expr]
) -> Table | None:
    """A row for each name, without the columns that would be empty."""
    about = {x: system.descriptions.get(x, Description()) for x in names}
    every = ((x, d.text, _given_value(values.get(x)), d.unit) for x, d in about.items())
    table = Table(headings("model.column", kind, "meaning", f"{kind}.value", "unit"), every)
    table = table.without_empty_rows().without_empty_columns()
    rows: list[tuple[Any, ...]] = []
    # The members of a family that differ in nothing else share a row.
    for _, alike in groupby(table.rows, lambda row: (row[0].name.rstrip("0123456789"), row[1:])):
        first, *rest = alike
        if len(rest) > 2:
            rows.append((few([row[0] for row in (first, *rest)], 2), *first[1:]))
        else:
            rows += [first, *rest]
    return Table(table.header, rows, Note(f"model.table.{kind}"), f"tab-{kind}s") if rows else None
