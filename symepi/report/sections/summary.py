"""An analysis in about a screenful, for the terminal."""

from collections.abc import Iterator

from symepi.algebra.forms import size
from symepi.analysis.findings import Findings
from symepi.derivation import Note
from symepi.report.bifurcation.threshold import threshold_summary
from symepi.report.document import Block, Formatted, Section, Table, Text, equalities, listing
from symepi.report.provisos import Provisos
from symepi.report.sections.at_values import kind_word, stability_word
from symepi.report.sections.notation import Notation, conserved, few
from symepi.report.sections.overview import LONGEST_R0, left_out
from symepi.report.sections.readings import reading_blocks
from symepi.report.sections.stability import theorems_of

_MOST_NAMES = 10
_MOST_INDICES = 6
_AS_PROVISO = {
    "review.interventions": "provisos.interventions",
    "review.frozen_time": "provisos.frozen_time",
}


def _facts(notation: Notation, provisos: Provisos) -> Iterator[tuple[Text, Text]]:
    findings, parts = notation.findings, notation.parts
    lists = {
        "states": notation.system.states,
        "restored": equalities(parts.restored),
        "infected": parts.infected,
        "conserved": conserved(parts, _MOST_NAMES),
    }
    yield from ((Note(f"overview.{k}"), Formatted(few(x), ",")) for k, x in lists.items() if x)
    if found := findings.reproduction:
        free = found.disease_free
        own = equalities(
            {x: v for x, v in free.point.items() if v != 0 and x in notation.system.states}
        )
        yield Note("overview.free"), Formatted(few(own), ",") if own else Note("overview.origin")
        if not free.is_isolated:
            yield "", Note("overview.closed" if parts.totals else "overview.continuum")
        if assumed := (*free.conditions, *found.model.conditions):
            yield Note("overview.assuming"), few(assumed)
        for number in found.strains if len(found.strains) > 1 else ():
            yield from _number(number.name, number.strain.formula, number.value)
        formula = found.model.formula if len(found.strains) < 2 else None
        yield from _number(found.name, formula, found.value, is_largest=len(found.strains) > 1)
    if findings.equilibria and parts.infected:
        yield from _endemic(findings)
    if findings.bifurcation:
        direction, proof = threshold_summary(findings.bifurcation), findings.bifurcation.judgement
        yield Note("overview.bifurcation"), provisos.marked(direction, *filter(None, [proof]))
    if findings.sensitivity:
        ranked = findings.sensitivity[0].ranked[:_MOST_INDICES]
        if pairs := tuple(Note("overview.index", name=i.parameter, value=i.value) for i in ranked):
            yield Note("overview.sensitivity"), Formatted(pairs, ",")


def _number(
    name: object, formula: object, value: float | None, is_largest: bool = False
) -> Iterator[tuple[Text, Text]]:
    if is_largest:
        yield name, Note("overview.largest")
    elif formula is None or size(formula) > LONGEST_R0:
        yield name, Note("overview.no_formula" if formula is None else "overview.long")
    else:
        yield name, formula
    if value is not None and formula != 0:
        yield "", Note("overview.value", value=value)


def _endemic(findings: Findings) -> Iterator[tuple[Text, Text]]:
    found = findings.equilibria
    assert found
    if not found.endemic and found.is_complete:
        key = "overview.none_generic" if len(found.boundary) > 1 else "overview.none"
        yield Note("overview.endemic"), Note(key)
    for point in found.endemic:
        if point.polynomial:
            degree = len(point.polynomial.coefficients) - 1
            text = Note("overview.roots", degree=degree, x=point.polynomial.variable)
        elif not point.is_explicit:
            text = Note("overview.implicit")
        elif not point.conditions:
            text = Note("overview.always")
        elif sum(size(c.left) + size(c.right) for c in point.conditions) <= LONGEST_R0:
            text = Note("overview.exists_if", conditions=point.conditions)
        else:
            text = Note("overview.long")
        yield Note("overview.endemic"), text


def _provisos(findings: Findings) -> Provisos:
    """Those of every verdict in the summary, but for what its warnings say."""
    judgements = [theorem.judgement for theorem in theorems_of(findings)]
    if findings.bifurcation and findings.bifurcation.judgement:
        judgements.append(findings.bifurcation.judgement)
    if findings.general:
        judgements += [judgement for _, judgement in findings.general.theorems]
    warned = (_AS_PROVISO.get(note.key, "") for note in findings.warnings)
    return Provisos(judgements, known={*warned})


def summary(findings: Findings) -> list[Block]:
    """About a screenful, for the terminal."""
    notation = Notation(findings)
    theorems = theorems_of(findings)
    provisos = _provisos(findings)
    blocks: list[Block] = [Table((), _facts(notation, provisos))]
    reason = findings.missing.get("reproduction")
    if reason and not reason.key.startswith("stage."):
        blocks.append(reason)
    if findings.at_values and findings.at_values.points:
        blocks.append(_points(notation))
    rows = ((t.judgement.verdict, provisos.marked(t.claim.text, t.judgement)) for t in theorems)
    blocks.append(Table((), rows))
    if findings.general:
        from symepi.report.general.results import summary as general_summary

        blocks += general_summary(findings.general, provisos)
    blocks += provisos.blocks()
    blocks += reading_blocks(findings.system, findings.readings)
    warnings = (note for note in findings.warnings if note.key != "readings.warning")
    blocks += listing(Note("overview.heading.warnings"), warnings)
    blocks += listing(Note("overview.heading.unfinished"), left_out(findings, only_failures=True))
    return [Section(findings.system.title or findings.system.source, blocks)]


def _points(notation: Notation) -> Table:
    found = notation.findings.at_values
    assert found
    states = notation.system.states if len(notation.system.states) <= 7 else ()
    states = states or notation.parts.infected[:5]
    states = tuple(x for x in states if x in notation.system.states)
    rows = tuple(
        (kind_word(notation, p), *(p.point.get(x) for x in states), stability_word(p))
        for p in found.points
    )
    return Table((Note("overview.at_values"), *states, ""), rows)
