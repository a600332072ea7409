"""Blocks as Markdown with mathematics, for Jupyter."""

import base64
import re
from collections.abc import Iterator
from typing import Any

from symepi.report import document as doc
from symepi.report.figures import figure_bytes, figure_of
from symepi.report.numbering import NumberingWriter
from symepi.report.tex import displays
from symepi.report.tex.wording import LatexWording
from symepi.report.wording import Wording


class MarkdownWording(LatexWording):
    def text(self, text: str) -> str:
        # Entities, since Jupyter finds mathematics before it reads backslashes.
        text = re.sub(r"[&\\`*_\[\]<>#|~!]", lambda c: f"&#{ord(c[0])};", re.sub(r"\s+", " ", text))
        return Wording.text(self, text).replace("$", "<span>&#36;</span>")

    def code(self, text: str) -> str:
        return f"<code>{self.text(text)}</code>"

    def emphasis(self, written: str) -> str:
        return f"*{written}*"

    def reference(self, label: str) -> str:
        return Wording.reference(self, label)

    def _inline(self, item: Any) -> str:
        return self.formulas.box(item, inline=True).tex.replace("|", r"\vert ")


class NotebookWriter(NumberingWriter[str]):
    say: MarkdownWording
    depth = 3

    def _blocks(self, blocks: Any) -> Iterator[str]:
        formulas = self.say.formulas
        for block in doc.flatten(blocks):
            yield from self._block(block)
            for lines in displays.definitions(formulas):
                yield from (self.say(doc.before_names(block)), self._display(lines))
            while formulas.described:
                yield self.say(formulas.described.pop(0))

    def _display(self, lines: list[displays.Line], end: str = ".", label: str = "") -> str:
        rows = displays.layout(lines, end, self.say.formulas)
        body = re.sub(r"\s*\n\s*", " ", displays.stacked(rows)).strip()
        number = self.say.numbers.get(label, "").strip("()")
        tag = number and rf" \tag{{{number}}}"
        return f"$$\\begin{{aligned}} {body} \\end{{aligned}}{tag}$$"

    def _block(self, block: doc.Drawn) -> Iterator[str]:
        say = self.say
        if isinstance(block, doc.Paragraph):
            yield " ".join(map(say, block.sentences))
        elif isinstance(block, doc.Equations):
            yield self._display(
                displays.lines_of(block.lines, say.formulas), block.end, block.label
            )
        elif isinstance(block, doc.Items):
            yield "\n".join(f"- {say(x)}" for x in block.texts)
        elif isinstance(block, doc.Code):
            yield "<br>".join(map(say.code, block.text.splitlines()))
        elif isinstance(block, doc.Table):
            header, *rows = (" | ".join(map(say, row)) for row in (block.header, *block.rows))
            if block.caption is not None:
                yield self._caption(block.caption, block.label, "table")
            rule = " | ".join(["---"] * len(block.header or block.rows[0]))
            yield "\n".join(
                f"| {line} |" for line in (header or rule.replace("-", ""), rule, *rows)
            )
        elif isinstance(block, doc.Figure):
            picture = figure_bytes(figure_of(block.draw, say.lang, block.size), "png", dpi=110)
            yield f"![](data:image/png;base64,{base64.b64encode(picture).decode()})"
            yield self._caption(block.caption, block.label, "figure")
        elif isinstance(block, doc.Diagram):
            yield from self._block(self._flows(block))
        elif isinstance(block, doc.Statement):
            yield from _run_in("**{}**{}".format(*self._heading(block)), self._blocks(block.body))
            if block.judgement:
                heading = f"*{say(doc.argument_heading(block.judgement))}.*"
                yield from _run_in(heading, self._blocks(doc.argument(block.judgement)))
        else:
            with say.using(block.system):
                yield self._numbered("#" * self.depth, say(block.title), label=block.label)
                self.depth += 1
                yield from self._blocks(block.blocks)
                self.depth -= 1


def _run_in(heading: str, paragraphs: Iterator[str]) -> list[str]:
    """A heading at the start of the first paragraph."""
    first, *rest = list(paragraphs) or [""]
    return [heading, first, *rest] if first.startswith("$$") else [f"{heading} {first}", *rest]
