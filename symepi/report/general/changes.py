"""A change of variables as blocks of a report."""

from collections.abc import Iterator, Mapping

from sympy import Expr, Symbol

from symepi.analysis.transformations.chain_rule import Transformation
from symepi.analysis.transformations.transformed_model import totals
from symepi.analysis.transformations.written_systems import Change
from symepi.derivation import Note
from symepi.model.system import TIME
from symepi.report.document import (
    Block,
    Equations,
    Paragraph,
    Table,
    display,
    equalities,
    headings,
    rate_of,
)


def _system(field: Mapping[Symbol, Expr]) -> Equations:
    return Equations(*equalities({rate_of(x): f for x, f in field.items()}))


def _marked(found: Transformation) -> dict[Symbol, Symbol]:
    """A new state with an old name gets a tilde in its definition."""
    own = (x for x, formula in found.states.items() if x != formula and x in found.system.states)
    return {x: Symbol(f"{x}_tilde") for x in own}


def change_blocks(change: Change) -> Iterator[Block]:
    found = change.transformation
    s, marked = found.substitution, _marked(found)
    yield from display(Note("general.change.where"), equalities(s.where))
    states = {marked.get(x, x): e for x, e in s.states.items() if x != e}
    is_rescaled = s.time != 1 and not s.time.has(*found.system.states)
    time = {Symbol("t_tilde"): s.time * TIME} if is_rescaled else {}
    yield from display(Note("general.change.variables"), equalities(states | time))
    if s.time != 1 and not time:
        yield Note("general.change.speed", speed=s.time)
    yield from display(Note("general.change.parameters"), equalities(s.parameters))
    tildes = Note("general.change.tildes") if marked or time else None
    if not change.differences:
        yield Paragraph(tildes, Note("general.change.system"))
        yield _system(found.field)
        counts = len(found.parameters), len(found.system.parameters)
        if counts[0] < counts[1]:
            yield Note("general.change.count", new=counts[0], old=counts[1])
        if conserved := totals(found):
            yield Note("general.change.totals", totals=tuple(conserved))
    elif change.written:
        yield Paragraph(tildes, Note("general.change.written"))
        yield _system(change.written)
        header = headings("general.change.column", "equation", "written", "derived")
        rows = tuple((rate_of(d.state), d.written, d.derived) for d in change.differences)
        yield Table(header, rows, Note("general.change.differences"))
    yield change.judgement
