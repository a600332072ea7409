"""Blocks for the terminal. Everything is built as Rich text, so nothing is read as markup."""

from collections.abc import Iterator
from typing import Any

import sympy
from rich import box
from rich.console import RenderableType
from rich.padding import Padding
from rich.table import Table
from rich.text import Text

from symepi.derivation import Verdict
from symepi.report import document as doc
from symepi.report.numbering import NumberingWriter

_COLOURS = {Verdict.PROVED: "green", Verdict.AGREES: "green"}
_COLOURS |= {Verdict.REFUTED: "red", Verdict.DIFFERS: "red"}


class ConsoleWriter(NumberingWriter[RenderableType]):
    def _blocks(self, blocks: Any) -> Iterator[RenderableType]:
        previous = None
        for block in doc.flatten(blocks):
            if isinstance(block, doc.Figure):
                continue
            follows = isinstance(block, doc.Equations | doc.Items | doc.Code)
            if previous and not follows and not isinstance(previous, doc.Equations):
                yield Text()
            elif isinstance(previous, doc.Equations) and not isinstance(block, doc.Paragraph):
                yield from [Text()] * (not follows)
            yield from self._block(block)
            previous = block

    def _cell(self, item: Any) -> Text:
        style = _COLOURS.get(item, "yellow") if isinstance(item, Verdict) else ""
        return Text(self.say(item), style, overflow="fold")

    def _line(self, line: Any) -> Text:
        line = doc.as_chain(line)
        if isinstance(line, doc.Chain) and isinstance(line.sides[-1], sympy.MatrixBase):
            matrix = line.sides[-1]
            cells = [[self.say(entry) for entry in row] for row in matrix.tolist()]
            widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
            if sum(widths) + 2 * len(widths) > 70:
                widths = [0] * len(widths)
            rows = [",  ".join(c.rjust(w) for c, w in zip(r, widths, strict=True)) for r in cells]
            head = " = ".join(self.say(side) for side in line.sides[:-1])
            return Text("\n".join([f"{head} =", *(f"  [{row}]" for row in rows)]))
        return Text(self.say(line))

    def _table(self, block: doc.Table) -> Table:
        headed = any(title not in ("", None) for title in block.header)
        table = Table(
            box=box.SIMPLE_HEAD if headed else None,
            show_header=headed,
            show_edge=False,
            pad_edge=False,
        )
        for title in block.header or [""] * len(block.rows[0]):
            table.add_column(self._cell(title), overflow="fold")
        for row in block.rows:
            table.add_row(*map(self._cell, row))
        return table

    def _block(self, block: doc.Drawn) -> Iterator[RenderableType]:
        say = self.say
        if isinstance(block, doc.Paragraph):
            yield Text(" ".join(map(say, block.sentences)))
        elif isinstance(block, doc.Equations):
            lines = [self._line(x) for x in block.lines]
            if number := say.numbers.get(block.label):
                lines[-1].append(f"    {number}", "dim")
            yield from (Padding(line, (0, 0, 0, 4), expand=False) for line in lines)
        elif isinstance(block, doc.Items):
            grid = Table.grid(padding=(0, 1))
            for text in block.texts:
                grid.add_row("  -", self._cell(text))
            yield grid
        elif isinstance(block, doc.Code):
            yield Padding(Text(say.text(block.text)), (0, 0, 0, 4), expand=False)
        elif isinstance(block, doc.Table):
            if block.caption is not None:
                yield Text(self._caption(block.caption, block.label, "table"))
            yield self._table(block)
        elif isinstance(block, doc.Diagram):
            yield from self._block(self._flows(block))
        elif isinstance(block, doc.Statement):
            yield Text("".join(self._heading(block)), "bold")
            yield from self._blocks(block.body)
            if block.judgement:
                yield Text(f"{say(doc.argument_heading(block.judgement))}.", "italic")
                yield from self._blocks(doc.argument(block.judgement))
        elif isinstance(block, doc.Section):
            with say.using(block.system):
                yield Text(
                    self._numbered("", say(block.title), label=block.label), "bold underline"
                )
                yield from self._blocks(block.blocks)
