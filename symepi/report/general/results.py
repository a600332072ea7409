"""What holds for every size, function and power, as blocks of a report."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import Any

from sympy import Derivative, Expr, Function, S, Sum, Symbol

from symepi.analysis.general.incidence_cases import Case, Incidence
from symepi.analysis.general.results import Equilibrium, GeneralResults, Line
from symepi.checker.general.reading import PEAK
from symepi.derivation import Comparison, Note
from symepi.model.coordinates import coordinate
from symepi.model.general.derivatives import abbreviated
from symepi.model.system import R0
from symepi.report.claims import claim_blocks
from symepi.report.document import Block, Chain, Equations, Items, Paragraph, Section
from symepi.report.general_statements import worded
from symepi.report.proofs.general_dulac import DIVERGENCE
from symepi.report.proofs.lemmas.general_models import SHOWN_PEAK
from symepi.report.proofs.regimes import ELASTICITY, RATIO
from symepi.report.provisos import Provisos

_POLYNOMIAL, _INDEX = Function("P"), Function("Upsilon")
_PREAMBLE = ("general.line", "general.ratio", "general.elasticity")


def _equals(left: Any, right: Any) -> Chain:
    return Chain(left, "==", right)


def _spans(spans: Iterable[tuple[Symbol, Expr, Expr] | None]) -> Note | None:
    own = [_span(*span) for span in dict.fromkeys(filter(None, spans))]
    return Note("general.spans", spans=tuple(own)) if own else None


def _model(found: GeneralResults) -> Iterator[Block]:
    if found.equations:
        sizes = tuple(Comparison(k, ">=", S(n)) for k, n in found.least.items())
        yield Paragraph(Note("general.model", sizes=sizes), _spans(e.span for e in found.equations))
        yield Note("general.model.equations")
        time = Symbol("t")
        rates = (Derivative(e.state, time, evaluate=False) for e in found.equations)
        yield Equations(*map(_equals, rates, (e.formula for e in found.equations)))
    if found.system.functions:
        yield Note("general.functions", names=tuple(map(Symbol, found.system.functions)))


def _disease_free(state: Equilibrium) -> Iterator[Block]:
    known = [c for c in state.coordinates if c.formula != 0 and c.formula != _at_dfe(c)]
    zero = tuple(c.state for c in state.coordinates if c.formula == 0)
    yield Note("general.dfe.more" if known else "general.dfe", zero=zero)
    yield Equations(*(_equals(_at_dfe(c), c.formula) for c in known))
    if state.equations:
        levels = tuple(c.formula for c in state.coordinates if c.formula == _at_dfe(c))
        yield Note("general.dfe.implicit", levels=levels)
        yield Equations(*state.equations)


def _at_dfe(line: Line) -> Expr:
    return coordinate("dfe", line.state)


def _threshold(found: GeneralResults) -> Iterator[Block]:
    if found.disease_free:
        yield from _disease_free(found.disease_free)
    if found.r0 is not None:
        yield Note("general.r0")
        yield Equations(_equals(R0, found.r0))
    if found.critical_values:
        yield Note("general.critical")
        yield Equations(
            *(_equals(p, _short(found, e)) for p, e in found.critical_values.items()),
            end="," if found.terms else ".",
        )
        yield from _terms(found)


def _totals(found: GeneralResults) -> dict[Expr, Symbol]:
    """A capital for each whole sum of R0 whose terms have a name."""
    sums = abbreviated(found.r0, found.terms).atoms(Sum) if found.terms else ()
    own = {s: s.function.base.name.upper() for s in sums if s.function in found.terms.values()}
    return {s: Symbol(name) for s, name in own.items() if name not in found.system.order}


def _short(found: GeneralResults, formula: Expr) -> Expr:
    return abbreviated(formula, found.terms).xreplace(_totals(found))


def _terms(found: GeneralResults) -> Iterator[Block]:
    if found.terms:
        yield Note("general.terms")
        terms = (_equals(name, body) for body, name in found.terms.items())
        yield Equations(*terms, *(_equals(name, s) for s, name in _totals(found).items()))


def _polynomial(found: GeneralResults) -> Iterator[Block]:
    if found.polynomial is None:
        return
    x, bounds = found.variable, tuple(found.least)
    yield Note("general.polynomial", variable=x)
    yield Equations(_equals(_POLYNOMIAL(x, *bounds), found.polynomial))
    yield Note("general.constant_term")
    yield Equations(_equals(_POLYNOMIAL(0, *bounds), found.constant_term))
    if found.recurrence:
        (k,), (factor, rest) = bounds, found.recurrence
        yield Note("general.recurrence")
        yield Equations(_equals(_POLYNOMIAL(x, k + 1), factor * _POLYNOMIAL(x, k) + rest))


def _indices(found: GeneralResults) -> Iterator[Block]:
    if not found.indices:
        return
    yield Paragraph(Note("general.indices"), _spans(index.span for index in found.indices))
    yield Note("general.indices.list")
    is_new = found.terms and not found.critical_values
    lines = (_equals(_INDEX(i.parameter), _short(found, i.formula)) for i in found.indices)
    yield Equations(*lines, end="," if is_new else ".")
    if is_new:
        yield from _terms(found)


def _span(index: Symbol, first: Expr, last: Expr) -> Note:
    return Note("general.span", index=index, first=first, last=last)


def _endemic(found: GeneralResults) -> Iterator[Block]:
    if state := found.endemic:
        yield Paragraph(_spans(c.span for c in state.coordinates), Note("general.endemic"))
        yield Equations(*(_equals(c.state, _short(found, c.formula)) for c in state.coordinates))
        if state.equations:
            yield Note("general.endemic.implicit", n=state.equations)
            yield Equations(*state.equations)


def _stability(found: GeneralResults) -> Iterator[Block]:
    for name, conditions in found.stability.items():
        if conditions:
            yield Note(f"general.conditions.{name}")
            yield Equations(*conditions)


def _case(case: Case) -> Note:
    sentences = [Note("general.case", conditions=case.conditions)] if case.conditions else []
    if not case.is_differentiable:
        sentences.append(Note("general.case.singular"))
    elif case.r0 is not None:
        sentences.append(Note("general.case.r0", r0=Comparison(R0, "==", case.r0)))
    for more, count in case.counts:
        conditions = tuple(c.xreplace({PEAK: SHOWN_PEAK}) for c in more)
        own = Note(f"general.count.{count}", conditions=conditions)
        sentences.append(own if more else Note("general.case.unique"))
    return Note("chapter.sentences", sentences=tuple(sentences))


def _incidence(found: Incidence) -> Iterator[Block]:
    x = found.state
    yield Note("general.line", state=x)
    yield Equations(*(_equals(y, e) for y, e in found.point.items()))
    yield Note("general.ratio", state=x, end=found.end)
    yield Equations(_equals(RATIO(x), found.ratio))
    yield Note("general.elasticity", state=x)
    yield Equations(_equals(ELASTICITY(x), found.elasticity))
    has_peak = any(c.left == PEAK for case in found.cases for more, _ in case.counts for c in more)
    yield Note("general.cases.peak", peak=SHOWN_PEAK) if has_peak else Note("general.cases")
    yield Items(*map(_case, found.cases))
    yield Note("general.jacobian", states=found.states)
    yield Equations(_equals(Symbol("J"), found.jacobian))
    if found.trace is not None:
        yield Note("general.trace")
        trace, determinant = (Function(name)(Symbol("J")) for name in ("tr", "det"))
        yield Equations(_equals(trace, found.trace), _equals(determinant, found.determinant))
    if found.dulac:
        multiplier = Comparison(Symbol("H"), "==", found.dulac[0])
        yield Note("general.dulac", multiplier=multiplier, state=x)
        yield Equations(_equals(DIVERGENCE, found.dulac[1]))


def _missing(found: GeneralResults) -> Iterator[Block]:
    parts = (
        Note("general.missing", part=Note(f"general.part.{name}"), why=why)
        for name, why in found.missing.items()
    )
    yield Paragraph(*parts)


def _theorems(found: GeneralResults) -> Iterator[Block]:
    """Without the steps that the section on the endemic states has already taken."""
    for claim, judgement in found.theorems:
        steps = tuple(step for step in judgement.argument if step.note.key not in _PREAMBLE)
        yield from claim_blocks(worded(claim), replace(judgement, argument=steps))


def blocks(found: GeneralResults) -> list[Block]:
    parts = {
        "model": [*_model(found)],
        "threshold": [*_threshold(found)],
        "polynomial": [*_polynomial(found)],
        "indices": [*_indices(found)],
        "endemic": [*_endemic(found), *(_incidence(found.incidence) if found.incidence else ())],
        "theorems": [*_stability(found), *_theorems(found)],
    }
    sections = (Section(Note(f"general.heading.{name}"), own) for name, own in parts.items() if own)
    return [*_missing(found), *sections]


def summary(found: GeneralResults, provisos: Provisos) -> list[Block]:
    """R0, the cases and the statements that were proved, without their proofs."""
    own: list[Block] = [Equations(_equals(R0, found.r0))] if found.r0 is not None else []
    own += [Items(*map(_case, found.incidence.cases))] if found.incidence else []
    proved = (
        provisos.marked(Note("general.proved", claim=claim.text), judgement)
        for claim, judgement in found.theorems
    )
    return [*own, Items(*proved), *_missing(found)]
