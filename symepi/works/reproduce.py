"""`reproduce`, and what it returns."""

import json
import os
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from symepi.api.result import Result
from symepi.deadline import DEFAULT_SECONDS
from symepi.derivation import Verdict
from symepi.files import write_atomically
from symepi.report.document import Block
from symepi.report.publish import Published, publish
from symepi.report.wording import plain_text
from symepi.worker import require_time
from symepi.works.folder import Work, read_work
from symepi.works.outcomes import Check, ComputedNumber, Outcome, Runner
from symepi.works.tally import Tally, tally
from symepi.works.typesetting import count_blocks, document, stems, verdict_table


@dataclass(frozen=True)
class Finding:
    """One claim or printed number of a work. `as_printed` marks the faulty side of an erratum."""

    label: str
    statement: str
    verdict: Verdict | None
    expected: Verdict
    as_printed: bool
    assumes: tuple[str, ...] = ()


@dataclass(frozen=True, repr=False, eq=False)
class Reproduction(Result):
    """The verdicts on one work. `results` sorts its numbered results into `proved`, `refuted`
    and `open`, and `unexpected` holds the findings whose verdict is not the recorded one."""

    name: str
    findings: tuple[Finding, ...]
    results: Tally
    _work: Work = field(kw_only=True)
    _outcomes: tuple[Outcome, ...] = field(kw_only=True)

    @property
    def unexpected(self) -> tuple[Finding, ...]:
        return tuple(f for f in self.findings if f.verdict is not f.expected)

    def report(self, folder: str | os.PathLike[str], *, lang: str = "en") -> Published:
        """Write NAME.tex and its figures into `folder`, and NAME.pdf if TeX is installed."""
        return publish(document(self._work, self._outcomes), folder, lang, self.name)

    def save_certificates(self, folder: str | os.PathLike[str]) -> list[Path]:
        """One file for each proof or refutation, named after its entry, for `verify`."""
        written = []
        for stem, outcome in zip(stems(self._work, self._outcomes), self._outcomes, strict=True):
            proofs = [c.judgement.certificate for c in outcome.checks if c.judgement.certificate]
            for i, proof in enumerate(proofs, 1):
                name = f"{stem}.{i}.json" if len(proofs) > 1 else f"{stem}.json"
                written.append(write_atomically(Path(folder, name), json.dumps(proof)))
        return written

    def _blocks(self) -> Iterable[Block]:
        return [*verdict_table(self._outcomes), *count_blocks(self._outcomes)]

    def _json(self) -> dict[str, Any]:
        return {
            "name": self.name,
            "results": vars(self.results),
            "findings": [vars(finding) for finding in self.findings],
            "unexpected": len(self.unexpected),
        }


def _finding(outcome: Outcome, item: Check | ComputedNumber) -> Finding:
    assumes: tuple[str, ...] = ()
    if isinstance(item, ComputedNumber):
        statement = f"{item.number.read} ~= {item.number.printed} (it is {item.value:.10g})"
    else:
        statement = item.claim.text if item.claim else plain_text(item.judgement.method)
        assumes = tuple(plain_text(note, outcome.system) for note in item.judgement.provisos)
    label = outcome.entry.label
    return Finding(label, statement, item.verdict, item.expected, item.as_printed, assumes)


def reproduce(
    work: str | os.PathLike[str],
    *,
    only: str | None = None,
    timeout: float = DEFAULT_SECONDS,
    progress: Callable[[str], None] | None = None,
) -> Reproduction:
    """Decide every claim of a work, and compute its tables and figures.

    `work` is a catalogue name or a folder with a work.toml. `only` picks the entries with one
    label, or those of the files whose names begin with it. `timeout` is for each claim and each
    computation. `progress` is told the label of each entry as it begins.
    """
    require_time(timeout)
    whole = read_work(work)
    chosen = whole.only(only) if only else whole
    runner, outcomes = Runner(chosen, timeout), []
    for entry in (entry for part in chosen.parts for entry in part.entries):
        if progress:
            progress(entry.label)
        outcomes.append(runner.run(entry))
    findings = tuple(_finding(outcome, item) for outcome in outcomes for item in outcome.judged)
    return Reproduction(
        chosen.name, findings, tally(outcomes), _work=chosen, _outcomes=tuple(outcomes)
    )
