"""Blocks as LaTeX."""

import re
from collections.abc import Iterator, Sequence
from typing import Any

from symepi.derivation import Note, Verdict
from symepi.model.system import System
from symepi.report import document as doc
from symepi.report.tex import displays
from symepi.report.tex.boxes import LINE
from symepi.report.tex.escape import identifier
from symepi.report.tex.flow_diagram import diagram_tex
from symepi.report.tex.tables import table_tex
from symepi.report.tex.wording import LatexWording
from symepi.report.wording import Wording

_HEADINGS = ("section", "subsection", "subsubsection", "paragraph")
_STATEMENTS = ("theorem", "proposition", "lemma", "corollary", "claim", "remark")
# A longer display may be broken over pages.
_ROWS_KEPT_TOGETHER = 8
_LONGEST_TITLE = 400
_CODE = r"{}{\leftmargin=4em \itemindent=-2em \itemsep=0pt \parsep=0pt}"
_CODE += r"\small\raggedright"
# No float may drift past the references.
_FLUSH_FLOATS = r"\makeatletter\ifx\@deferlist\@empty\else\clearpage\fi\makeatother"

_PREAMBLE = r"""\documentclass[11pt,a4paper]{article}
\usepackage[T1]{fontenc}
\usepackage[utf8]{inputenc}
\usepackage{lmodern}
\usepackage[%s]{babel}
\usepackage[margin=2.5cm]{geometry}
\usepackage{amsmath,amssymb,amsthm}
\usepackage{array,booktabs,longtable,float,graphicx}
\usepackage[font=small,labelfont=bf,width=0.9\textwidth]{caption}
%s\usepackage[hidelinks]{hyperref}

%s
\numberwithin{equation}{section}
\allowdisplaybreaks
\makeatletter\setlength{\@fptop}{0pt}\setlength{\@fpsep}{4ex}\makeatother
\renewcommand{\topfraction}{0.6}
\renewcommand{\textfraction}{0.35}
\renewcommand{\floatpagefraction}{0.55}
\setlength{\emergencystretch}{12em}
\ifdefined\pdftrailerid \pdftrailerid{}\pdfinfoomitdate=1 \pdfsuppressptexinfo=-1 \fi
"""

# What a fragment may use that a plain preamble lacks.
_NEEDS = {
    r"\toprule": "array, booktabs",
    r"\begin{longtable}": "longtable",
    "[H]": "float",
    r"\includegraphics": "graphicx",
    r"\resizebox": "graphicx",
    r"\begin{tikzpicture}": "tikz",
    r"\begin{proof}": "amsthm",
}


class Writer:
    """`pieces` keeps the text of each labelled block, with the names that it introduces."""

    def __init__(self, system: System | None, lang: str) -> None:
        self.wording = LatexWording(system, lang)
        self.formulas = self.wording.formulas
        self.depth = 0
        self.has_bookmarks = False
        self.section = ""
        self.labels: set[str] = set()
        self.pieces: dict[str, str] = {}

    def write(self, blocks: Any) -> str:
        blocks = list(doc.flatten(blocks))
        for block in doc.walk(blocks):
            if isinstance(block, doc.Equations):
                self.wording.numbers[block.label] = "()"
        return self._sequence(blocks)

    def _sequence(self, blocks: Any) -> str:
        """A display belongs to the paragraph before it, which goes on after it."""
        text = ""
        for block in doc.flatten(blocks):
            written = "\n".join([self._block(block), *self._definitions(block)])
            if label := re.search(r"\\label\{(.*?)\}", written):
                self.pieces.setdefault(label[1], written)
            joined = isinstance(block, doc.Equations | doc.Code) or (
                text.endswith((r"\end{equation}", r"\end{align}"))
                and isinstance(block, doc.Paragraph)
            )
            text += ("" if not text else "\n" if joined else "\n\n") + written
        return text

    def _definitions(self, block: doc.Drawn) -> Iterator[str]:
        """What the names given to long parts stand for."""
        formulas = self.formulas
        for lines in displays.definitions(formulas):
            yield self.wording(doc.before_names(block))
            yield self._display(lines, ".", "")
        if formulas.described:
            notes, formulas.described = formulas.described, []
            yield " ".join(map(self.wording, notes))

    def _label(self, label: str) -> str:
        label = identifier(label)
        if not label or label in self.labels:
            return ""
        self.labels.add(label)
        return rf"\label{{{label}}}"

    def _block(self, block: doc.Drawn) -> str:
        say = self.wording
        if isinstance(block, doc.Paragraph):
            return "\n".join(map(say, block.sentences))
        if isinstance(block, doc.Equations):
            lines = displays.lines_of(block.lines, self.formulas)
            return self._display(lines, block.end, block.label)
        if isinstance(block, doc.Items):
            return _environment("itemize", "\n".join(rf"  \item {say(x)}" for x in block.texts))
        if isinstance(block, doc.Code):
            typed = (say.code(line) or r"\mbox{}" for line in block.text.splitlines())
            body = "\n".join(rf"  \item {line}" for line in typed)
            return "\\nopagebreak\n" + _environment("list", body, _CODE)
        if isinstance(block, doc.Table):
            return table_tex(block, say)
        if isinstance(block, doc.Figure):
            share = min(block.size[0] / 6.25, 1, 8 * block.size[0] / block.size[1] / 6.25)
            file = f"{identifier(block.name)}.pdf"
            return self._figure(rf"\includegraphics[width={share:.2f}\linewidth]{{{file}}}", block)
        if isinstance(block, doc.Diagram):
            return self._figure(diagram_tex(block, self.formulas), block)
        if isinstance(block, doc.Statement):
            return self._statement(block)
        return self._section(block)

    def _display(self, lines: Sequence[displays.Line], end: str, label: str) -> str:
        formulas = self.formulas
        rows = displays.layout(lines, "\0", formulas)
        end = "," if formulas.named and end == "." else end
        rows[-1] = rows[-1].replace("\\,\0", end and rf"\,{end}").replace("\0", end)
        if not label and self.section:
            count = sum(known.startswith(f"eq-{self.section}-") for known in self.labels)
            label = f"eq-{self.section}-{count + 1}"
        mark = self._label(label)
        if len(rows) > _ROWS_KEPT_TOGETHER:
            return _environment("align", displays.stacked(rows, r" \notag") + mark)
        if len(rows) == 1:
            body = "  " + rows[0].replace("&", "", 1) if _is_aligned(rows[0]) else f"  {rows[0]}"
        else:
            body = _environment("aligned", displays.stacked(rows))
        return _environment("equation", body, mark)

    def _figure(self, body: str, block: doc.Figure | doc.Diagram) -> str:
        caption = rf"\caption[]{{{self.wording(block.caption)}}}{self._label(block.label)}"
        place = "[htbp]" if isinstance(block, doc.Diagram) or block.floats else "[H]"
        return _environment("figure", f"\\centering\n{body}\n{caption}", place)

    def _statement(self, block: doc.Statement) -> str:
        remarks = self.wording(block.remarks, ";") if block.remarks else ""
        body = self._sequence(block.body)
        # The heading of a theorem cannot be broken, so a long title goes into its text.
        if len(remarks) > 50:
            remarks, body = "", rf"\textup{{({remarks})}} {body}"
        opening = (remarks and f"[{{{remarks}}}]") + self._label(block.label)
        parts = [_environment(block.heading, body, opening)]
        if block.judgement:
            heading = self.wording(doc.argument_heading(block.judgement))
            argument = self._sequence(doc.argument(block.judgement))
            if block.judgement.verdict is Verdict.PROVED:
                parts.append(_environment("proof", argument))
            else:
                parts.append(f"\\noindent\\emph{{{heading}.}}\n{argument}\n\\medskip")
        return "\n\n".join(parts)

    def _section(self, block: doc.Section) -> str:
        outer, command = self.section, _HEADINGS[min(self.depth, 3)]
        self.section = identifier(block.label).removeprefix("sec-") or outer
        self.depth += 1
        with self.wording.using(block.system):
            heading = rf"\{command}{{{self._title(block.title)}}}{self._label(block.label)}"
            body = self._sequence(block.blocks)
        self.depth -= 1
        self.section = outer
        if body.startswith((r"\begin{figure}", r"\begin{table}[h")):
            # Headings with only floats between them could not be broken over pages.
            body = body.replace("[htbp]", "[H]", 1)
        return f"{heading}\n\n{body}"

    def _title(self, item: Any) -> str:
        if isinstance(item, str) and len(item) > _LONGEST_TITLE:
            item = item[:_LONGEST_TITLE] + "…"
        title = self.wording.within(LINE / 2, item)
        if "$" not in title or not self.has_bookmarks:
            return title
        plain = Wording(self.wording.system, self.wording.lang)(item)
        bookmark = "".join(c for c in plain if c.isalnum() and c < "ž" or c in " .,:=-()")
        return rf"\texorpdfstring{{{title}}}{{{bookmark}}}"

    def _theorems(self) -> str:
        names = [self.wording(Note(f"document.{kind}")) for kind in _STATEMENTS]
        return "\n".join(
            rf"\newtheorem{{{kind}}}"
            + (f"{{{name}}}[section]" if kind == "theorem" else f"[theorem]{{{name}}}")
            for kind, name in zip(_STATEMENTS, names, strict=True)
        )

    def fragment(self, blocks: Any) -> str:
        return with_needs(self.write(blocks))

    def document(self, document: doc.Document) -> str:
        self.has_bookmarks = True
        body = self.write(document.blocks)
        title = self._title(document.title)
        if document.subtitle is not None:
            title += rf"\\[1.5ex] \large {self._title(document.subtitle)}"
        if entries := self.wording.bibliography():
            items = "\n".join(rf"  \item {entry}" for entry in entries)
            hanging = r"{}{\leftmargin=2em \itemindent=-2em \itemsep=0pt}\small"
            heading = rf"\section*{{{self.wording(Note('document.references'))}}}"
            body += f"\n\n{_FLUSH_FLOATS}\n{heading}\n\n{_environment('list', items, hanging)}"
        preamble = _PREAMBLE % (
            "brazilian" if self.wording.lang == "pt" else "english",
            "\\usepackage{tikz}\n" if r"\begin{tikzpicture}" in body else "",
            self._theorems(),
        )
        if not any(isinstance(block, doc.Section) for block in doc.flatten(document.blocks)):
            preamble = preamble.replace("\\numberwithin{equation}{section}\n", "")
            preamble = preamble.replace("[section]", "")
        return (
            f"{preamble}\n\\title{{{title}}}\n\\author{{}}\n\\date{{\\vspace{{-7ex}}}}\n\n"
            + _environment("document", f"\\maketitle\n\n{body}\n")
            + "\n"
        )


def with_needs(body: str) -> str:
    """LaTeX to paste into another document, under a comment that says what it needs."""
    needs = list(dict.fromkeys(name for mark, name in _NEEDS.items() if mark in body))
    needs += [f"a {kind} environment" for kind in _STATEMENTS if rf"\begin{{{kind}}}" in body]
    return (f"% Needs amsmath, amssymb, {', '.join(needs)}.\n" if needs else "") + body + "\n"


def _is_aligned(text: str) -> bool:
    return "&" in text.partition(r"\begin")[0].replace(r"\&", "")


def _environment(name: str, body: str, opening: str = "") -> str:
    return f"\\begin{{{name}}}{opening}\n{body}\n\\end{{{name}}}"
