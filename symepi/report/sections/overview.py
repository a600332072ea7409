"""An analysis at a glance: the opening of the chapter, and the summary on the terminal."""

from collections.abc import Iterator

from symepi.algebra.forms import size
from symepi.analysis.findings import Findings, Theorem
from symepi.analysis.r0 import r0_symbol
from symepi.derivation import Comparison, Note, Verdict
from symepi.report.claims import statement_blocks
from symepi.report.document import (
    Block,
    Chain,
    Equations,
    Items,
    Paragraph,
    Ref,
    Section,
    Table,
    Text,
)
from symepi.report.provisos import Provisos
from symepi.report.sections.equilibria import kind_word, stability_word
from symepi.report.sections.notation import Notation, few
from symepi.report.sections.readings import reading_blocks
from symepi.report.sections.stability import caveat, label_of, theorems_of

_LONGEST_R0 = 45
_MOST_NAMES = 10
_MOST_INDICES = 6
_AS_PROVISO = {
    "review.interventions": "provisos.interventions",
    "review.frozen_time": "provisos.frozen_time",
}


def title_of(stage: str) -> Note:
    return Note(f"chapter.title.{stage}")


def left_out(findings: Findings, *, only_failures: bool = False) -> list[Note]:
    """Each reason once, with the stages that it stopped."""
    stopped: dict[Note, list[Note]] = {}
    for stage, reason in findings.missing.items():
        if reason.key.startswith("stage.") or not only_failures:
            stopped.setdefault(reason, []).append(title_of(stage))
    for stage in ("local_stability", "global_stability"):
        if any(t.judgement.method.key == "claims.method.time" for t in getattr(findings, stage)):
            stopped.setdefault(Note("stage.theorem_timed_out"), []).append(title_of(stage))
    return [Note("chapter.stopped", stages=tuple(s), reason=why) for why, s in stopped.items()]


def _r0(notation: Notation) -> Iterator[Block]:
    """R0 as one formula, with its exit rates named only if it is long."""
    found = notation.findings.reproduction
    if not found:
        return
    formula, value = found.model.formula, () if found.value is None else ("~=", found.value)
    if formula is not None and size(formula) <= _LONGEST_R0:
        yield Paragraph(Note("overview.r0"))
        yield Equations(Chain(found.name, "==", formula, *value * (not formula.is_Integer)))
    else:
        known = Note("r0.value", values=(Chain(found.name, "==", found.value),))
        yield Paragraph(
            Note("overview.r0.see", section=Ref("sec-reproduction")), known if value else None
        )


def _sentence(theorem: Theorem) -> Text:
    (block, *displays) = statement_blocks(theorem.claim)
    return (
        block.sentences[0] if isinstance(block, Paragraph) and not displays else theorem.claim.text
    )


def main_results(notation: Notation) -> list[Block]:
    findings = notation.findings
    theorems = theorems_of(findings)
    provisos = Provisos(t.judgement for t in theorems)
    rows = tuple(
        (provisos.marked(_sentence(t), t.judgement), t.judgement.verdict, Ref(label_of(t)))
        for t in theorems
    )
    header = tuple(Note(f"overview.column.{name}") for name in ("claim", "verdict", "place"))
    blocks: list[Block] = [*_r0(notation)]
    if not findings.reproduction:
        blocks.append(findings.missing.get("reproduction"))
    blocks.append(
        Paragraph(
            *caveat(notation),
            Note("overview.verdicts") if rows else None,
            Note("overview.undecided")
            if any(row[1] is Verdict.UNDECIDED for row in rows)
            else None,
            Note("readings.see", name=r0_symbol(notation.system), section=Ref("sec-readings"))
            if findings.readings and findings.reproduction
            else None,
            Note("overview.warnings", n=findings.warnings, section=Ref("sec-warnings"))
            if findings.warnings
            else None,
            Note("overview.unfinished", section=Ref("sec-checks"))
            if left_out(findings, only_failures=True)
            else None,
        )
    )
    blocks += [Table(header, rows), *provisos.blocks()]
    return (
        [Section(Note("overview.title"), blocks, "sec-results")]
        if rows or findings.reproduction or findings.missing
        else []
    )


def _facts(notation: Notation, provisos: Provisos) -> Iterator[tuple[Text, Text]]:
    findings, parts = notation.findings, notation.parts
    yield Note("overview.states"), Note("chapter.list", items=few(notation.system.states))
    if parts.restored:
        restored = tuple(Comparison(x, "==", e) for x, e in parts.restored.items())
        yield Note("overview.restored"), Note("chapter.list", items=few(restored))
    if parts.infected:
        yield Note("overview.infected"), Note("chapter.list", items=few(parts.infected))
    if totals := tuple(
        Comparison(t.sum, "==", t.value)
        for t in parts.totals
        if t.origin != "eliminated" and len(t.weights) <= _MOST_NAMES
    ):
        yield Note("overview.conserved"), Note("chapter.list", items=few(totals))
    if found := findings.reproduction:
        free = found.disease_free
        levels = [Comparison(x, "==", v) for x, v in free.point.items() if v != 0]
        own = tuple(c for c in levels if c.left in notation.system.states)
        zero = Note("overview.origin")
        yield Note("overview.free"), Note("chapter.list", items=few(own)) if own else zero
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
        from symepi.report.bifurcation.threshold import threshold_summary

        direction, proof = threshold_summary(findings.bifurcation), findings.bifurcation.judgement
        yield Note("overview.bifurcation"), provisos.marked(direction, *filter(None, [proof]))
    if findings.sensitivity:
        ranked = findings.sensitivity[0].ranked[:_MOST_INDICES]
        if pairs := tuple(Note("overview.index", name=i.parameter, value=i.value) for i in ranked):
            yield Note("overview.sensitivity"), Note("chapter.list", items=pairs)


def _number(
    name: object, formula: object, value: float | None, is_largest: bool = False
) -> Iterator[tuple[Text, Text]]:
    heading = Note("chapter.list", items=name)
    if is_largest:
        yield heading, Note("overview.largest")
    elif formula is None or size(formula) > _LONGEST_R0:
        yield heading, Note("overview.no_formula" if formula is None else "overview.long")
    else:
        yield heading, formula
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
        elif sum(size(c.left) + size(c.right) for c in point.conditions) <= _LONGEST_R0:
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
    blocks: list[Block] = [Table((), tuple(_facts(notation, provisos)))]
    reason = findings.missing.get("reproduction")
    if reason and not reason.key.startswith("stage."):
        blocks.append(reason)
    if findings.at_values and findings.at_values.points:
        blocks.append(_points(notation))
    rows = ((t.judgement.verdict, provisos.marked(t.claim.text, t.judgement)) for t in theorems)
    blocks.append(Table((), tuple(rows)))
    if findings.general:
        from symepi.report.general.results import summary as general_summary

        blocks += general_summary(findings.general, provisos)
    blocks += provisos.blocks()
    blocks += reading_blocks(findings.system, findings.readings)
    if warnings := [note for note in findings.warnings if note.key != "readings.warning"]:
        blocks += [Note("overview.heading.warnings"), Items(*warnings)]
    if gaps := left_out(findings, only_failures=True):
        blocks += [Note("overview.heading.unfinished"), Items(*gaps)]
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
