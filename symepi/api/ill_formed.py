"""Claims that cannot be read, set aside so that the rest of their file can."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from symepi.derivation import Note, Step, Verdict
from symepi.errors import ModelError, own_fault
from symepi.judgement import Judgement
from symepi.model.language.lines import logical_lines, tidy
from symepi.model.language.reader import read_system
from symepi.model.system import Claim, System

_OPENING = re.compile(
    r'\s*claim(?:\s*["“„«](?P<label>[^"“”»]*)["“”»]?|\s*(?=:)|\s+(?=for all ))', re.I
)
# The marks of an equation, a flow, a value or a keyword. Such a line is never set aside.
_OWN_STATEMENT = re.compile(r"['’′:→]|->|~(?!=)|(?<![<>=!~])=(?![=>])")
_VALUES = re.compile(r"\bat\b[^:]*$")


@dataclass(frozen=True)
class Failure:
    """A claim that gets the verdict `error` before any search. Only its text may be known."""

    claim: Claim
    judgement: Judgement


def ill_formed(error: ModelError) -> Judgement:
    told = Step(Note("claims.ill_formed", error=error))
    return Judgement(Verdict.ERROR, Note("claims.method.ill_formed"), (told,))


def fault(error: Exception) -> Judgement:
    told = Step(Note("claims.failed", error=own_fault(error)))
    return Judgement(Verdict.ERROR, Note("claims.method.fault"), (told,))


def error_of(judgement: Judgement) -> ModelError | None:
    notes = (step.note for step in judgement.argument if step.note.key == "claims.ill_formed")
    return next((note.fields["error"] for note in notes), None)


def unread(text: str, label: str = "", line: int | None = None) -> Claim:
    text = " ".join(text.split())
    return Claim(label or text, text, (), (), line=line)


def _is_whole(lines: Sequence[str]) -> bool:
    try:
        return bool([*logical_lines("\n".join(lines))])
    except ModelError:
        return False


def _claim_lines(lines: Sequence[str], inside: int) -> Iterator[range]:
    """The lines of the claim that holds this one, if any does."""
    for start in (
        k for k in range(min(inside, len(lines) - 1), -1, -1) if _OPENING.match(lines[k])
    ):
        end = start + 1
        while end < len(lines) and not _is_whole(lines[start:end]):
            code = _VALUES.sub("", lines[end].partition("#")[0])
            if _OWN_STATEMENT.search(code):
                break
            end += 1
        if inside < end:
            yield range(start, end)
        return


def without_unreadable_claims(
    text: str, source: str, settings: Mapping[str, str]
) -> tuple[System, tuple[Failure, ...]]:
    """The model with blank lines in their place. Any other mistake raises ModelError."""
    lines = tidy(text).split("\n")
    failures: list[Failure] = []
    while True:
        try:
            return read_system("\n".join(lines), source, settings), tuple(failures)
        except ModelError as error:
            span = next(_claim_lines(lines, error.line - 1), None) if error.line else None
            if span is None:
                raise
            opening = _OPENING.match(lines[span.start])
            assert opening
            typed = [lines[span.start][opening.end() :], *lines[span.start + 1 : span.stop]]
            body = " ".join(line.partition("#")[0] for line in typed).strip().removeprefix(":")
            claim = unread(body, opening["label"] or "", span.start + 1)
            failures.append(Failure(claim, ill_formed(error)))
            lines[span.start : span.stop] = [""] * len(span)
