"""One entry of a work, typeset: its setting, its claims with their arguments, and its figures."""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

import sympy

from symepi.api.result import Result
from symepi.checker.vocabulary import counted
from symepi.derivation import Comparison, Note, Verdict
from symepi.errors import ModelError
from symepi.report.claims import judgement_blocks, statement_blocks
from symepi.report.document import (
    Block,
    Chain,
    Equations,
    Figure,
    Paragraph,
    Section,
    Table,
    argument_heading,
    walk,
)
from symepi.works.outcomes import Check, Outcome, Reading
from symepi.works.prose import added_lines, formula, labelled, worded

_DIGITS = 7


def setting_blocks(outcome: Outcome, shown: list[Any]) -> Iterator[Block]:
    """What the entry changes in its model or adds to it, less the formulas already `shown`."""
    entry = outcome.entry
    if not (outcome.base and outcome.system):
        return
    changes = entry.settings | entry.substitute
    lines = [Chain(sympy.Symbol(name), "==", formula(value)) for name, value in changes.items()]
    added, assumed = added_lines(outcome.base.text, entry.define)
    lines += [line for line in added if line not in shown]
    shown += added
    known = outcome.system.values | outcome.system.definitions
    lines += [Chain(name, "==", known[name]) for name in map(sympy.Symbol, entry.let)]
    if lines:
        yield from (Paragraph(Note("works.setting")), Equations(*lines))
    if assumed:
        yield Paragraph(Note("works.also_assumed", conditions=assumed))


def check_blocks(checks: Sequence[Check]) -> Iterator[Block]:
    """Each claim with its argument; comparisons with printed numbers make one table."""
    numeric = [c for c in checks if c.judgement.computed]
    for check in checks:
        if check not in numeric:
            yield from claim_statement(check)
            yield from _argument(check)
    yield _number_table(row for check in numeric for row in _claimed_rows(check))


def _headed(heading: Note, blocks: list[Block]) -> list[Block]:
    run_in = Note("works.run_in", heading=heading)
    if blocks and isinstance(blocks[0], Paragraph):
        return [Paragraph(run_in, *blocks[0].sentences), *blocks[1:]]
    return [Paragraph(run_in), *blocks]


def claim_statement(check: Check, key: str = "document.claim") -> list[Block]:
    heading = Note("works.printed_form" if check.as_printed else key)
    return _headed(heading, statement_blocks(check.claim)) if check.claim else []


def _argument(check: Check) -> list[Block]:
    """The steps of an identity would teach a reader nothing, so they stay in its certificate."""
    judgement, conclusion = check.judgement, check.claim.conclusion if check.claim else ()
    equalities = [isinstance(c, Comparison) and c.op == "==" and not counted(c) for c in conclusion]
    blocks = judgement_blocks(judgement)
    if judgement.verdict is Verdict.PROVED and equalities and all(equalities):
        blocks = [Paragraph(Note("works.identity", method=judgement.method))]
    return _headed(argument_heading(judgement), blocks)


def _claimed_rows(check: Check) -> Iterator[tuple[Any, ...]]:
    assert check.claim
    for comparison in check.claim.conclusion:
        assert isinstance(comparison, Comparison) and comparison.printed
        name, at = comparison.left, dict(check.claim.at)
        value = float(check.judgement.computed[name])
        place = Note("works.at", name=name, values=at) if at else name
        yield place, *_printed_and_found(comparison.printed, value), check.verdict


def _printed_and_found(printed: str, value: float) -> tuple[Any, Note]:
    """The computed number has a digit or two more than the printed one."""
    digits = len(re.sub(r"\D", "", printed.lower().partition("e")[0]).lstrip("0"))
    count = min(max(digits + 2, 5), 12) if printed else _DIGITS
    rounded = float(f"{value:.{count}g}")
    return formula(printed) if printed else None, Note("works.digits", value=rounded)


def reading_table(readings: Iterable[Reading]) -> Table:
    def verdict(reading: Reading) -> Any:
        if reading.verdict is Verdict.AGREES and reading.number.within:
            return Note("works.within", verdict=reading.verdict, bound=reading.number.within)
        return reading.verdict

    return _number_table(
        (worded(r.number.name), *_printed_and_found(r.number.printed, r.value), verdict(r))
        for r in readings
    )


def _number_table(rows: Iterable[tuple[Any, ...]]) -> Table:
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
        if missing := [name for name in names if name not in figures]:
            remedy = f"Choose from: all, figures, tables, none, {', '.join(figures)}."
            cause = f"{entry.label}: there is no figure {missing[0]}"
            raise ModelError(cause, remedy, entry.source, entry.line)
        blocks = [figures[name] for name in names]
    places = {name: f"{stem}-{name}" if len(figures) > 1 else stem for name in figures}

    def renamed(block: Any) -> Any:
        if isinstance(block, list | tuple | Iterator):
            return [renamed(item) for item in block]
        if isinstance(block, Section):
            return replace(block, blocks=renamed(block.blocks))
        if not isinstance(block, Figure):
            return block
        caption = Note("works.caption", label=labelled(entry.label), caption=block.caption)
        draw = partial(_translated, block.draw, glossary)
        return Figure(places[block.name], draw, caption, block.size)

    return renamed(blocks)


def _translated(
    draw: Callable[[Any, str], Any], glossary: Mapping[str, str], figure: Any, lang: str
) -> None:
    from matplotlib.text import Text

    draw(figure, lang)
    for text in figure.findobj(Text) if lang == "pt" else ():
        text.set_text(glossary.get(text.get_text(), text.get_text()))
