"""The verdicts of a work in brief: for each entry, and counted over its numbered results."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from symepi.derivation import Note, Verdict
from symepi.report.document import Formatted, Text
from symepi.report.phrases.works import PHRASES
from symepi.works.outcomes import Check, ComputedNumber, Outcome

_MOST_METHODS = 2


@dataclass(frozen=True)
class Tally:
    """The labels of the work's own numbered results.

    A result is `refuted` if some part of it fails as printed, even where a corrected form is
    proved. It is `open` if any part is undecided, or lies outside what the claims cover.
    """

    proved: tuple[str, ...]
    refuted: tuple[str, ...]
    open: tuple[str, ...]

    @property
    def decided(self) -> int:
        return len(self.proved) + len(self.refuted)

    @property
    def total(self) -> int:
        return self.decided + len(self.open)


def tally(outcomes: Iterable[Outcome]) -> Tally:
    parts: dict[str, list[Outcome]] = {}
    for outcome in outcomes:
        if outcome.entry.result:
            parts.setdefault(outcome.entry.result, []).append(outcome)
    proved, refuted, left = [], [], []
    for label, group in parts.items():
        verdicts = {check.verdict for outcome in group for check in outcome.checks}
        if any(o.is_open for o in group) or not verdicts & {Verdict.PROVED, Verdict.REFUTED}:
            left.append(label)
        elif Verdict.REFUTED in verdicts:
            refuted.append(label)
        else:
            proved.append(label)
    return Tally(tuple(proved), tuple(refuted), tuple(left))


def _verdicts(items: Sequence[Check | ComputedNumber]) -> tuple[Verdict | None, ...]:
    return tuple(dict.fromkeys(item.verdict for item in items))


def verdict_note(outcome: Outcome) -> Text:
    printed = [item for item in outcome.judged if item.as_printed]
    others = [item for item in outcome.judged if not item.as_printed]
    entry = outcome.entry
    found: Text = Formatted(_verdicts(others), ";")
    if printed:
        found = Note("works.as_printed", items=_verdicts(printed))
        if entry.printed and _verdicts(others) == (Verdict.PROVED,):
            found = Note("works.corrected", printed=found)
        elif others:
            found = Note("works.otherwise", printed=found, items=_verdicts(others))
    if not outcome.judged:
        if entry.gap:
            return Formatted(Verdict.UNDECIDED, "")
        return Note("works.computed" if entry.compute else "works.noted")
    if entry.is_erratum and not printed:
        found = Note("works.with_erratum", verdict=found)
    return Note("works.in_part", verdict=found) if entry.gap else found


def method_note(outcome: Outcome) -> Text:
    checks = [check for check in outcome.checks if not check.as_printed] or outcome.checks
    methods = tuple(dict.fromkeys(check.judgement.method for check in checks))
    if methods:
        return Formatted(methods[:_MOST_METHODS], ";")
    if outcome.entry.compute:
        key = f"works.by.{outcome.entry.compute}"
        return Note(key) if key in PHRASES else Formatted(outcome.entry.compute, "code")
    return None if outcome.entry.gap else Note("works.by_reading")
