"""A change of variables as blocks of a report."""

from collections.abc import Iterator, Mapping

from sympy import Expr, Symbol

from symepi.analysis.transformations.chain_rule import Transformation
from symepi.analysis.transformations.transformed_model import totals
from symepi.analysis.transformations.written_systems import Change
from symepi.derivation import Comparison, Note
from symepi.model.system import TIME
from symepi.report.document import Block, Equations, Paragraph, Table


def _system(field: Mapping[Symbol, Expr], names: Mapping[Symbol, Symbol]) -> Equations:
    lines = (
        Comparison(Symbol(f"{names.get(x, x)}'"), "==", f.xreplace(names)) for x, f in field.items()
    )
    return Equations(*lines)


def _marked(found: Transformation) -> dict[Symbol, Symbol]:
    """A new state with an old name gets a tilde in its definition."""
    own = (x for x, formula in found.states.items() if x != formula and x in found.system.states)
    return {x: Symbol(f"{x}_tilde") for x in own}


def change_blocks(change: Change) -> Iterator[Block]:
    found = change.transformation
    s, marked = found.substitution, _marked(found)
    if s.where:
        yield Note("general.change.where")
        yield Equations(*(Comparison(x, "==", e) for x, e in s.where.items()))
    states = {marked.get(x, x): e for x, e in s.states.items() if x != e}
    time = (
        {Symbol("t_tilde"): s.time * TIME}
        if s.time != 1 and not s.time.has(*found.system.states)
        else {}
    )
    if states or time:
        yield Note("general.change.variables")
        yield Equations(*(Comparison(x, "==", e) for x, e in (states | time).items()))
    if s.time != 1 and not time:
        yield Note("general.change.speed", speed=s.time)
    if s.parameters:
        yield Note("general.change.parameters")
        yield Equations(*(Comparison(p, "==", e) for p, e in s.parameters.items()))
    tildes = Note("general.change.tildes") if marked or time else None
    if not change.differences:
        yield Paragraph(tildes, Note("general.change.system"))
        yield _system(found.field, {})
        counts = len(found.parameters), len(found.system.parameters)
        if counts[0] < counts[1]:
            yield Note("general.change.count", new=counts[0], old=counts[1])
        if conserved := totals(found):
            yield Note("general.change.totals", totals=tuple(conserved))
    elif change.written:
        yield Paragraph(tildes, Note("general.change.written"))
        yield _system(change.written, {})
        header = tuple(
            Note(f"general.change.column.{c}") for c in ("equation", "written", "derived")
        )
        rows = tuple((Symbol(f"{d.state}'"), d.written, d.derived) for d in change.differences)
        yield Table(header, rows, Note("general.change.differences"))
    yield change.judgement
