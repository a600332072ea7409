"""What the terminal and the notebook share: unlike TeX, they must number the blocks themselves."""

from collections import Counter
from collections.abc import Iterator
from typing import Any, Generic, TypeVar

from symepi.derivation import Note
from symepi.report import document as doc
from symepi.report.wording import Wording

Piece = TypeVar("Piece")


class NumberingWriter(Generic[Piece]):
    def __init__(self, say: Wording) -> None:
        self.say = say

    def pieces(self, blocks: Any) -> Iterator[Piece]:
        blocks, counts = list(doc.flatten(blocks)), Counter[type]()
        for block in doc.walk(blocks):
            if (label := getattr(block, "label", "")) and label not in self.say.numbers:
                kind = doc.Figure if isinstance(block, doc.Diagram) else type(block)
                counts[kind] += 1
                self.say.numbers[label] = ("({})" if kind is doc.Equations else "{}").format(
                    counts[kind]
                )
        return self._blocks(blocks)

    def _blocks(self, blocks: Any) -> Iterator[Piece]:
        raise NotImplementedError

    def _numbered(self, *words: str, label: str) -> str:
        """A heading, with its number after the first word if the text may refer to it."""
        return " ".join(filter(None, [words[0], self.say.numbers.get(label), *words[1:]]))

    def _caption(self, caption: doc.Text, label: str, kind: str) -> str:
        number = self.say.numbers.get(label)
        return self.say(
            Note(f"document.{kind}", number=number, caption=caption) if number else caption
        )

    def _heading(self, block: doc.Statement) -> tuple[str, str]:
        """The kind of statement with its number, and what follows them."""
        kind = self._numbered(self.say(Note(f"document.{block.heading}")), label=block.label)
        return kind, f" ({self.say(block.remarks, ';')})." if block.remarks else "."

    def _flows(self, diagram: doc.Diagram) -> doc.Table:
        caption = Note("document.flows")
        if number := self.say.numbers.get(diagram.label):
            caption = Note("document.figure", number=number, caption=caption)
        rows = ((arrow.source, arrow.target, arrow.rate) for arrow in diagram.arrows)
        return doc.Table(doc.headings("document.flow", "from", "to", "rate"), rows, caption)
