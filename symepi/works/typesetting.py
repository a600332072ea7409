"""The report of a work: the verdicts, the derivations, the errata, and what goes beyond it."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from typing import Any

from symepi.derivation import Note
from symepi.report.document import (
    Block,
    Document,
    Figure,
    Items,
    Paragraph,
    Ref,
    Section,
    Table,
    headings,
    listing,
    walk,
)
from symepi.report.provisos import Provisos
from symepi.report.tex.escape import identifier
from symepi.works.entries import Arguments, computed_blocks, correction_blocks, number_table
from symepi.works.folder import Work
from symepi.works.outcomes import Check, Outcome
from symepi.works.preamble import Preamble
from symepi.works.prose import labelled, worded
from symepi.works.tally import method_note, tally, verdict_note


def stems(work: Work, outcomes: Sequence[Outcome]) -> list[str]:
    """A name for each entry that is fit for a label or a file, and that no other has."""
    found, seen = [], Counter[str]()
    for outcome in outcomes:
        plain = identifier(f"{work.name}-{outcome.entry.label}"[:80].lower())
        stem = re.sub("[-_]+", "-", plain).strip("-")
        seen[stem] += 1
        found.append(f"{stem}_{seen[stem]}" if seen[stem] > 1 else stem)
    return found


def count_blocks(outcomes: Sequence[Outcome]) -> Iterator[Block]:
    """How many numbered results are decided, which are not, and which verdicts were unexpected."""
    count = tally(outcomes)
    numbers = {"proved": len(count.proved), "refuted": len(count.refuted), "total": count.total}
    errata = sum(outcome.entry.is_erratum for outcome in outcomes)
    refuted = tuple(map(labelled, count.refuted))
    yield Paragraph(
        Note(
            "works.count" if count.total else "works.no_numbered", decided=count.decided, **numbers
        ),
        Note("works.refuted", labels=refuted) if refuted else None,
        Note("works.entries", count=len(outcomes), errata=errata),
    )
    reasons = (
        _labelled_text(o.entry.label, worded(o.entry.gap) or Note("works.out_of_reach"))
        for o in outcomes
        if o.entry.result in count.open and (o.is_open or not o.checks)
    )
    if count.open:
        yield from (Note("works.open", n=count.open), Items(*reasons))
    surprises = [
        Note("works.surprise", label=labelled(o.entry.label), found=x.verdict, expected=x.expected)
        for o in outcomes
        for x in o.surprises
    ]
    yield from listing(Note("works.surprises", n=surprises), surprises)


def _labelled_text(label: str, text: Note | None) -> Note:
    return Note("works.labelled", label=labelled(label), text=text)


def verdict_table(outcomes: Sequence[Outcome]) -> list[Block]:
    """The table of verdicts, and what they assume."""
    provisos = Provisos(check.judgement for o in outcomes for check in o.checks)
    rows = []
    for o in outcomes:
        verdict = provisos.marked(verdict_note(o), *(check.judgement for check in o.checks))
        rows.append((labelled(o.entry.label), verdict, method_note(o)))
    return [Table(headings("works.column", "label", "verdict", "method"), rows), *provisos.blocks()]


def document(work: Work, outcomes: Sequence[Outcome]) -> Document:
    title = Note("works.title", title=worded(work.title))
    return Document(title, _Chapter(work, outcomes).blocks(), subtitle=worded(work.citation))


class _Chapter:
    def __init__(self, work: Work, outcomes: Sequence[Outcome]) -> None:
        self.work, self.outcomes = work, outcomes
        self.stem = dict(zip(map(id, outcomes), stems(work, outcomes), strict=True))
        self.preamble = Preamble()
        self.arguments = Arguments()

    def blocks(self) -> Iterator[Block]:
        yield Paragraph(worded(self.work.text))
        yield Section(Note("works.verdicts"), self._verdicts(), "sec-verdicts")
        for part in self.work.parts:
            own = [o for o in self.outcomes if o.entry in part.entries and self._is_derived(o)]
            if own:
                self.preamble.restart()
                body: list[Any] = [Paragraph(worded(part.text)), *map(self._derivation, own)]
                yield Section(worded(part.title), body)
        if errata := [o for o in self.outcomes if o.entry.is_erratum]:
            opening = Note("works.errata.converted") if self.work.converted else None
            body = [Paragraph(Note("works.errata.opening"), opening), *map(self._erratum, errata)]
            yield Section(Note("works.errata"), body, "sec-errata")
        if beyond := [o for o in self.outcomes if o.entry.beyond]:
            self.preamble.restart()
            yield Section(Note("works.beyond"), map(self._derivation, beyond), "sec-beyond")
        if self.work.left_out:
            items = (_labelled_text(label, worded(text)) for label, text in self.work.left_out)
            yield Section(Note("works.left_out"), [Items(*items)], "sec-left-out")

    @staticmethod
    def _is_derived(outcome: Outcome) -> bool:
        """A slip with nothing to prove or compute has its place among the errata alone."""
        entry = outcome.entry
        return not entry.beyond and bool(entry.claims or entry.compute or not entry.is_erratum)

    def _place(self, outcome: Outcome, *, erratum: bool = False) -> str:
        return f"sec-{self.stem[id(outcome)]}{'-erratum' * erratum}"

    def _verdicts(self) -> Iterator[Block]:
        yield from count_blocks(self.outcomes)
        has_provisos = any(check.judgement.provisos for o in self.outcomes for check in o.checks)
        yield Paragraph(
            Note("works.legend"), Note("provisos.in_sections") if has_provisos else None
        )
        rows = []
        for o in sorted(self.outcomes, key=lambda outcome: outcome.entry.beyond):
            place = Ref(self._place(o, erratum=not (o.entry.beyond or self._is_derived(o))))
            key = "works.see_beyond" if o.entry.beyond else "works.see"
            label = Note(key, label=labelled(o.entry.label), section=place)
            rows.append((label, worded(o.entry.text), verdict_note(o), method_note(o)))
        header = headings("works.column", "label", "statement", "verdict", "method")
        yield Table(header, rows, widths=(0.17, 0.42, 0.17, 0.24))

    def _derivation(self, outcome: Outcome) -> Section:
        entry, stem = outcome.entry, self.stem[id(outcome)]
        pointer = Note("works.see_erratum", section=Ref(self._place(outcome, erratum=True)))
        computed = computed_blocks(outcome, stem, self.work.glossary)
        is_numerical = outcome.uses_values or any(isinstance(b, Figure) for b in walk(computed))
        checks = [check for check in outcome.checks if self._is_shown(check, outcome)]
        blocks: list[Any] = [
            Paragraph(worded(entry.text), pointer if entry.is_erratum else worded(entry.note)),
            list(self.preamble.blocks(outcome, is_numerical=is_numerical)),
            computed,
            list(self.arguments.blocks(checks, self._place(outcome))),
            number_table(outcome.readings),
            entry.gap and Paragraph(Note("works.gap"), worded(entry.gap)),
        ]
        return Section(labelled(entry.label), blocks, self._place(outcome), outcome.system)

    @staticmethod
    def _is_shown(check: Check, outcome: Outcome) -> bool:
        """Not what the errata will show, nor a judgement that its computation has shown."""
        if check.claim is None and outcome.computed is not None and outcome.entry.show == ("all",):
            return False
        return not (check.as_printed and outcome.entry.is_erratum)

    def _erratum(self, outcome: Outcome) -> Section:
        entry, place = outcome.entry, self._place(outcome, erratum=True)
        blocks: list[Any] = []
        pointer: Note | None
        if entry.beyond or self._is_derived(outcome):
            pointer = Note("works.see_derivation", section=Ref(self._place(outcome)))
        else:
            self.preamble.restart()
            pointer = None if outcome.system else Note("works.not_checked")
            blocks += self.preamble.blocks(outcome)
        printed = [check for check in outcome.checks if check.as_printed]
        right = [check for check in outcome.checks if entry.printed and not check.as_printed]
        blocks += self.arguments.blocks(printed + [c for c in right if c.judgement.computed], place)
        blocks += [
            *correction_blocks(right),
            number_table(r for r in outcome.readings if r.as_printed),
        ]
        opening = Paragraph(worded(entry.text), worded(entry.note), pointer)
        return Section(labelled(entry.label), [opening, *blocks], place, outcome.system)
