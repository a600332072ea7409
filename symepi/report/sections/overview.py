"""The main results, with which the chapter opens, and the stages that it leaves out."""

from collections.abc import Iterator

from symepi.algebra.forms import size
from symepi.analysis.findings import Findings, Theorem
from symepi.analysis.r0 import r0_symbol
from symepi.derivation import Note, Verdict
from symepi.report.claims import statement_blocks
from symepi.report.document import (
    Block,
    Chain,
    Equations,
    Paragraph,
    Ref,
    Section,
    Table,
    Text,
    equalities,
    headings,
)
from symepi.report.provisos import Provisos
from symepi.report.sections.notation import Notation
from symepi.report.sections.stability import caveat, label_of, theorems_of

LONGEST_R0 = 45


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
        yield notation.findings.missing.get("reproduction")
        return
    formula, value = found.model.formula, () if found.value is None else ("~=", found.value)
    if formula is not None and size(formula) <= LONGEST_R0:
        yield Note("overview.r0")
        yield Equations(Chain(found.name, "==", formula, *value * (not formula.is_Integer)))
    else:
        known = Note("r0.value", values=equalities({found.name: found.value})) if value else None
        yield Paragraph(Note("overview.r0.see", section=Ref("sec-reproduction")), known)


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
    if not (rows or findings.reproduction or findings.missing):
        return []
    remarks = [*caveat(notation), Note("overview.verdicts") if rows else None]
    if any(t.judgement.verdict is Verdict.UNDECIDED for t in theorems):
        remarks.append(Note("overview.undecided"))
    if findings.readings and findings.reproduction:
        name = r0_symbol(notation.system)
        remarks.append(Note("readings.see", name=name, section=Ref("sec-readings")))
    if findings.warnings:
        remarks.append(Note("overview.warnings", n=findings.warnings, section=Ref("sec-warnings")))
    if left_out(findings, only_failures=True):
        remarks.append(Note("overview.unfinished", section=Ref("sec-checks")))
    table = Table(headings("overview.column", "claim", "verdict", "place"), rows)
    blocks = [*_r0(notation), Paragraph(*remarks), table, *provisos.blocks()]
    return [Section(Note("overview.title"), blocks, "sec-results")]
