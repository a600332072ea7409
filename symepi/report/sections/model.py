"""The model as it was typed, what was inferred from it, and what a referee would query."""

from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import Any

from sympy import Expr, S, Symbol

from symepi.algebra.forms import size
from symepi.derivation import Comparison, Note
from symepi.inference.compartments import InferredCompartments
from symepi.model.language.printing import TermOrder, node_text, to_text
from symepi.model.language.syntax import Node
from symepi.model.structure.compartments import Compartments
from symepi.model.system import TIME, Description, System, start_of
from symepi.report.document import (
    Arrow,
    Block,
    Chain,
    Code,
    Diagram,
    Equations,
    Formatted,
    Items,
    Paragraph,
    Ref,
    Table,
    Tex,
    defined,
    display,
    equalities,
    headings,
    listing,
)
from symepi.report.numbers import exact_decimal
from symepi.report.sections.notation import Notation, collected, conserved, few
from symepi.report.tex.formulas import Formulas

_MOST_BOXES = 15
_MOST_ARROWS = 60
_MOST_TERMS = 4
_LONGEST_LINE = 220
_KNOWN_CALLS = {"exp", "log", "sqrt", "min", "max", "sin", "cos"}


def rate_of(state: Symbol) -> Symbol:
    return Symbol(f"{state.name}'")


def _as_typed(system: System, name: Symbol, meaning: Expr) -> Node | Expr:
    """The formula as the user wrote it, unless it holds indices or the user's own functions."""
    tree = system.written.get(name)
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


def structure_blocks(notation: Notation) -> Iterator[Block]:
    """Each default that was used, and the line of the file that would replace it."""
    parts = notation.parts
    rates = equalities({rate_of(x): parts.field[x] for x in parts.restored})
    yield from display(Note("inferred.restored", restored=equalities(parts.restored)), rates)
    yield Paragraph(Note("inferred.opening"))
    yield Items(*_inferred(notation))
    lines = list(_declarations(notation))
    if lines and max(map(len, lines)) <= _LONGEST_LINE:
        yield from (Paragraph(Note("inferred.override", n=lines)), Code("\n".join(lines)))
    elif lines:
        yield Paragraph(Note("inferred.override.long"))


def _inferred(notation: Notation) -> Iterator[Note]:
    system, parts = notation.system, notation.parts
    if not parts.infected:
        yield Note("inferred.no_infected")
    elif system.infected is None:
        yield Note("inferred.infected", states=few(parts.infected))
    else:
        yield Note("inferred.infected.declared", states=few(parts.infected))
    if new := [(x, rate) for x, rate in parts.new_infections.items() if rate != 0]:
        terms: Any = tuple(
            Note("inferred.term", term=notation.as_defined(collected(rate)), state=x)
            for x, rate in new[:_MOST_TERMS]
        )
        if len(new) > _MOST_TERMS or sum(size(rate) for _, rate in new) > 12 * _MOST_TERMS:
            terms = Note("inferred.terms_in", states=tuple(x for x, _ in new))
        declared = system.new_infections is not None
        yield Note("inferred.new.declared" if declared else "inferred.new", terms=terms)
    for total in parts.totals:
        if total.origin != "eliminated":
            yield Note(f"inferred.total.{total.origin}", total=total.sum, value=total.value)
    if parts.counters:
        yield Note("inferred.counters", states=parts.counters)
    if (found := notation.findings.reproduction) and system.disease_free:
        yield Note("inferred.free.declared")
    elif found:
        yield Note("inferred.free" if found.disease_free.is_isolated else "inferred.free.naive")


def _declarations(notation: Notation) -> Iterator[str]:
    system, parts, found = notation.system, notation.parts, notation.findings.reproduction
    if not parts.infected:
        return
    order, own = TermOrder(system), [x for x in parts.infected if x in system.states]

    def listed(values: dict[Symbol, Expr]) -> str:
        return ", ".join(
            f"{x} = {to_text(notation.as_defined(notation.in_own_states(value)), order)}"
            for x, value in values.items()
        )

    if system.infected is None and own:
        yield f"infected: {', '.join(x.name for x in own)}"
    new = {x: collected(rate) for x, rate in parts.new_infections.items() if rate != 0}
    if system.new_infections is None and new and new.keys() <= {*own}:
        yield f"new infections: {listed(new)}"
    if found and not system.disease_free and not found.disease_free.equations:
        point = found.disease_free.point
        healthy = [x for x in system.states if x not in (*parts.infected, *parts.counters)]
        if healthy and all(value.is_rational_function() for value in point.values()):
            yield f"disease-free: {listed({x: point.get(x, S.Zero) for x in healthy})}"


def warning_blocks(notation: Notation) -> Iterator[Block]:
    if warnings := notation.findings.warnings:
        yield from listing(Note("model.warnings", n=warnings), warnings)
    elif "warnings" not in notation.findings.missing:
        yield Paragraph(Note("model.no_warnings"))


def reduction_blocks(notation: Notation, *, is_explained: bool = False) -> Iterator[Block]:
    """The system without the states that totals determine, and without counters."""
    parts = notation.parts
    given = [Comparison(x, "==", e) for x, e in parts.eliminated.items() if x not in parts.restored]
    counters = parts.tallies
    if not (given or counters) or not parts.reduced:
        return
    is_new = any(f != notation.system.field[x] for x, f in parts.reduced.items())
    reasons = (
        Note("reduction.totals", totals=conserved(parts), given=tuple(given)) if given else None,
        Note("reduction.counters", states=counters) if counters else None,
    )
    result = Note("reduction.system" if is_new else "reduction.rest", states=few([*parts.reduced]))
    yield Paragraph(*(() if is_explained else reasons), result)
    if is_new:
        rates = {rate_of(x): notation.short(f) for x, f in parts.reduced.items()}
        yield Equations(*equalities(rates), label="eq-reduced")
