"""One entry of a work, typeset: its claims with their arguments, its numbers and its figures."""

import math
import operator
import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial
from itertools import takewhile
from typing import Any

from symepi.api.result import Result
from symepi.checker.vocabulary import counted
from symepi.derivation import Comparison, Note, Step, Verdict
from symepi.model.system import Claim
from symepi.report.claims import statement_blocks
from symepi.report.document import (
    Block,
    Figure,
    Paragraph,
    Ref,
    Section,
    Table,
    argument,
    argument_heading,
    walk,
)
from symepi.report.provisos import Provisos
from symepi.works.outcomes import Check, ComputedNumber, Outcome
from symepi.works.prose import formula, labelled, worded

_DIGITS = 6
_STEPS_WORTH_A_REFERENCE = 3


def _headed(heading: Note, blocks: list[Block]) -> list[Block]:
    run_in = Note("works.run_in", heading=heading)
    if blocks and isinstance(blocks[0], Paragraph):
        return [Paragraph(run_in, *blocks[0].sentences), *blocks[1:]]
    return [Paragraph(run_in), *blocks]


class Arguments:
    """Typesets claims with their arguments, and refers back for steps that it has shown before."""

    def __init__(self) -> None:
        self._earlier: list[tuple[tuple[Step, ...], str]] = []

    def blocks(self, checks: Sequence[Check], place: str) -> Iterator[Block]:
        """Comparisons with printed numbers make one table. `place` labels the section."""
        for check in checks:
            if not check.judgement.computed:
                heading = Note("works.printed_form" if check.as_printed else "document.claim")
                if check.claim:
                    yield from _headed(heading, statement_blocks(check.claim, check.judgement))
                yield from _headed(argument_heading(check.judgement), self._argument(check, place))
        compared = [check for check in checks if check.judgement.computed]
        provisos = Provisos(check.judgement for check in compared)
        yield _comparison_table(row for check in compared for row in _claimed_rows(check, provisos))
        yield from provisos.blocks()

    def _argument(self, check: Check, place: str) -> list[Block]:
        judgement, steps = check.judgement, check.judgement.argument
        if judgement.verdict is not Verdict.PROVED:
            # An erratum gives the right form itself.
            kept = (
                s for s in steps if not check.as_printed or s.note.key != "claims.right_formula"
            )
            return [*argument(replace(judgement, argument=tuple(kept)))]
        if check.claim and _is_routine(check.claim):
            return [Paragraph(Note("works.identity"))]
        count, where = max(
            ((_common_length(steps, other), where) for other, where in self._earlier),
            key=lambda pair: pair[0],
            default=(0, ""),
        )
        self._earlier.append((steps, place))
        if count >= _STEPS_WORTH_A_REFERENCE:
            if count == len(steps):
                key = "works.same_as_above" if where == place else "works.same_proof"
            else:
                key = "works.begins_above" if where == place else "works.begins_as"
            steps = (Step(Note(key, section=Ref(where))), *steps[count:])
        return [*argument(replace(judgement, argument=steps))]


def _common_length(steps: Sequence[Step], others: Sequence[Step]) -> int:
    return len(list(takewhile(bool, map(operator.eq, steps, others))))


def _is_routine(claim: Claim) -> bool:
    """The steps of an identity, or of a check at a point, would teach a reader nothing."""
    return all(
        isinstance(c, Comparison) and not counted(c) and (c.op == "==" or claim.at)
        for c in claim.conclusion
    )


def correction_blocks(checks: Sequence[Check]) -> Iterator[Block]:
    """The right form of an erratum, without its arguments."""
    claims = [(c.claim, c.judgement) for c in checks if c.claim and not c.judgement.computed]
    if statements := [block for pair in claims for block in statement_blocks(*pair)]:
        yield from _headed(Note("works.corrected_form"), statements)


def _claimed_rows(check: Check, provisos: Provisos) -> Iterator[tuple[Any, ...]]:
    assert check.claim
    for comparison in check.claim.conclusion:
        assert isinstance(comparison, Comparison) and comparison.printed
        name, at = comparison.left, dict(check.claim.at)
        value = float(check.judgement.computed[name])
        place = Note("works.at", name=name, values=at) if at else name
        verdict = provisos.marked(check.verdict, check.judgement)
        yield place, *_printed_and_found(comparison.printed, value), verdict


def _printed_and_found(printed: str, value: float, extra: int = 2) -> tuple[Any, Any]:
    """The computed number has `extra` digits more than the printed one."""
    digits = len(re.sub(r"\D", "", printed.lower().partition("e")[0]).lstrip("0"))
    count = min(max(digits + extra, 5), 12) if printed else _DIGITS
    found = f"{value:.{count - 1}e}" if "e" in printed.lower() else f"{value:.{count}g}"
    return formula(printed) if printed else None, formula(found) if math.isfinite(value) else None


def number_table(readings: Iterable[ComputedNumber]) -> Table:
    def verdict(reading: ComputedNumber) -> Any:
        if reading.verdict is Verdict.AGREES and reading.number.within:
            return Note("works.within", verdict=reading.verdict, bound=reading.number.within)
        return reading.verdict

    def cells(reading: ComputedNumber) -> tuple[Any, Any]:
        # The last digits of a numerical result would differ from one machine to the next.
        is_loose = reading.number.within or reading.as_printed
        return _printed_and_found(reading.number.printed, reading.value, -3 if is_loose else 1)

    return _comparison_table((worded(r.number.name), *cells(r), verdict(r)) for r in readings)


def _comparison_table(rows: Iterable[tuple[Any, ...]]) -> Table:
    header = "", Note("works.printed"), Note("works.found"), Note("works.column.verdict")
    whole = list(rows)
    kept = range(4) if any(row[1] for row in whole) else (0, 2)
    header, *whole = (tuple(row[i] for i in kept) for row in (header, *whole))
    return Table(header, tuple(whole))


def computed_blocks(outcome: Outcome, stem: str, glossary: Mapping[str, str]) -> list[Block]:
    """What `show` asks for. Figures are renamed after `stem`, since a report holds many."""
    entry, result = outcome.entry, outcome.computed
    if not isinstance(result, Result) or entry.show == ("none",):
        return []
    blocks: list[Any] = list(result._blocks())
    figures = {block.name: block for block in walk(blocks) if isinstance(block, Figure)}
    if entry.show == ("tables",):
        return [block for block in walk(blocks) if isinstance(block, Table)]
    if entry.show != ("all",):
        names = figures if entry.show == ("figures",) else entry.show
        blocks = [figures[name] for name in names]
    places = {name: f"{stem}-{name}" if len(figures) > 1 else stem for name in figures}

    def renamed(block: Any) -> Any:
        if isinstance(block, list | tuple | Iterator):
            return [renamed(item) for item in block]
        if isinstance(block, Section):
            return replace(block, blocks=renamed(block.blocks))
        if not isinstance(block, Figure):
            return block
        key = "works.caption.beyond" if entry.beyond else "works.caption"
        caption = Note(key, label=labelled(entry.label), caption=block.caption)
        draw = partial(_translated, block.draw, glossary)
        return Figure(places[block.name], draw, caption, block.size, floats=False)

    return renamed(blocks)


def _translated(
    draw: Callable[[Any, str], Any], glossary: Mapping[str, str], figure: Any, lang: str
) -> None:
    from matplotlib.text import Text

    draw(figure, lang)
    for text in figure.findobj(Text) if lang == "pt" else ():
        text.set_text(glossary.get(text.get_text(), text.get_text()))
