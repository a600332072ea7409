"""What was inferred from the equations, the reduced system, and what a referee would query."""

from collections.abc import Iterator
from typing import Any

from sympy import Expr, S, Symbol

from symepi.algebra.forms import size
from symepi.derivation import Comparison, Note
from symepi.model.language.printing import TermOrder, to_text
from symepi.report.document import (
    Block,
    Code,
    Equations,
    Items,
    Paragraph,
    display,
    equalities,
    listing,
    rate_of,
)
from symepi.report.sections.notation import Notation, collected, conserved, few

_MOST_TERMS = 4
_LONGEST_LINE = 220


def structure_blocks(notation: Notation) -> Iterator[Block]:
    """Each default that was used, and the line of the file that would replace it."""
    parts = notation.parts
    rates = equalities({rate_of(x): parts.field[x] for x in parts.restored})
    yield from display(Note("inferred.restored", restored=equalities(parts.restored)), rates)
    yield Note("inferred.opening")
    yield Items(*_inferred(notation))
    lines = list(_declarations(notation))
    if lines and max(map(len, lines)) <= _LONGEST_LINE:
        yield from (Note("inferred.override", n=lines), Code("\n".join(lines)))
    elif lines:
        yield Note("inferred.override.long")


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
        yield Note("model.no_warnings")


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
