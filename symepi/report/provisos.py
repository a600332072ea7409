"""What the verdicts of a list assume, each thing said once."""

from collections.abc import Collection, Iterable, Iterator, Sequence

from symepi.derivation import Note, Verdict
from symepi.judgement import Judgement
from symepi.report.document import Block, Text, listing


class Provisos:
    """Those that every verdict shares stand together. The others are numbered notes.

    `known` are provisos that the page states in another place.
    """

    def __init__(self, judgements: Iterable[Judgement], known: Collection[str] = ()) -> None:
        # An undecided claim asserts nothing, so it assumes nothing.
        silent = (Verdict.UNDECIDED, Verdict.ERROR)
        own = [j.provisos for j in judgements if j.verdict not in silent]
        every = dict.fromkeys(note for notes in own for note in notes if note.key not in known)
        self.shared = [note for note in every if all(note in notes for notes in own)]
        self.numbered = [note for note in every if note not in self.shared]

    def marked(self, text: Text, *judgements: Judgement) -> Text:
        """`text`, followed by the numbers of the notes that these verdicts have."""
        own: Sequence[Note] = [note for judgement in judgements for note in judgement.provisos]
        numbers = tuple(k for k, note in enumerate(self.numbered, 1) if note in own)
        return Note("provisos.marked", text=text, numbers=numbers) if numbers else text

    def blocks(self) -> Iterator[Block]:
        yield from listing(Note("provisos.shared"), self.shared)
        notes = (
            Note("provisos.numbered", number=k, text=x) for k, x in enumerate(self.numbered, 1)
        )
        yield from listing(Note("provisos.where_marked"), notes)
