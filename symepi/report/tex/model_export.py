"""A system as a LaTeX document that reads back as the same model.

It is the reports' printer, but for what a reader could take two ways: a name, a bracket after a
symbol, a power of e, and a superscript that may be a label.
"""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import pairwise

from symepi.errors import ModelError
from symepi.model.formats.latex.formula_reader import FormulaReader
from symepi.model.formats.latex.math_mode import seen
from symepi.model.formats.latex.symbols import Vocabulary
from symepi.model.formats.latex.tokens import REMARK, read_tokens
from symepi.model.formats.remarks import plain_name, remark_lines
from symepi.model.formats.trees import PI
from symepi.model.language.parser import parse
from symepi.model.language.printing import TermOrder, as_typed, to_text
from symepi.model.language.syntax import NOTHING, Node
from symepi.model.language.writing import flat_statements
from symepi.model.system import System
from symepi.report.tex import boxes
from symepi.report.tex.box_arithmetic import as_factor, quotient, raised
from symepi.report.tex.boxes import Box, atom, bracket, listed, row
from symepi.report.tex.symbol_names import Names
from symepi.report.tex.tree_printer import FENCES, OPERATORS, TreePrinter

_DOCUMENT = r"""\documentclass{{article}}
\usepackage[margin=2cm]{{geometry}}
\usepackage{{amsmath}}
\allowdisplaybreaks
\begin{{document}}
\begin{{align*}}
{rows}
\end{{align*}}
{remarks}\end{{document}}
"""


def latex_text(system: System) -> str:
    if not system.states:
        raise ModelError("there is no differential equation to write", "Convert it to .epi.")
    return _ModelPrinter(system).text()


class _ReadableNames(dict[str, str]):
    """The reports' symbol for a name, if it is read back as one name that no other has."""

    def __init__(self, system: System, functions: Sequence[str]) -> None:
        super().__init__(t="t")
        self.proposed = Names(system)
        self.has_angles = bool(re.search(r"\b(sin|cos)\b", system.text))
        self.taken = {*system.order, *functions}
        self.read_as: dict[str, str] = {}

    def __missing__(self, name: str) -> str:
        tex = self.proposed[name]
        read = _read_back(tex)
        if not read or (read != name and read in self.taken) or (name == "pi" and self.has_angles):
            read = plain_name(name)
            while read != name and read in self.taken or _read_back(_word(read)) != read:
                read += "x"
            tex = _word(read)
        self[name], self.read_as[name] = tex, read
        self.taken.add(read)
        return tex


class _ModelPrinter(TreePrinter):
    names: _ReadableNames

    def __init__(self, system: System) -> None:
        self.system, self.statements = system, flat_statements(system)
        heads = [s.parts[0].children[0] for s in self.statements if s.kind == "function"]
        self.functions = {head.text: head for head in heads}
        self.names = _ReadableNames(system, list(self.functions))

    def text(self) -> str:
        rows = " \\\\\n".join(f"  {left} &= {self._lines(right)}" for left, right in self._rows())
        remarks = (s for s in self.statements if s.kind != "parameters")
        lines = remark_lines(remarks, self.names.read_as)
        return _DOCUMENT.format(rows=rows, remarks="".join(f"{REMARK}{line}\n" for line in lines))

    def _rows(self) -> Iterator[tuple[str, Node]]:
        system = self.system
        written = dict(as_typed(system))
        for name, tree in written.items():
            if any(node.kind == "call" and node.text == "diff" for node in tree.walk()):
                formula = system.equations.get(name, system.definitions.get(name))
                written[name] = parse(to_text(formula, TermOrder(system)), "sum", self.functions)
        for x in system.states:
            state = re.sub(r"^(?=\\mathit)", r"\\,", self.names[x.name])
            yield rf"\frac{{d{state}}}{{dt}}", written[x]
        for x in system.definitions:
            yield self.names[x.name], written[x]
        defined = {x.name for x in system.definitions}
        for s in self.statements:
            if s.kind in ("assignment", "fix", "value", "function"):
                left, right = s.parts[0].children if s.kind == "function" else s.parts
                if right != NOTHING and left.text not in defined:
                    yield self.tree(left).tex, right

    def _lines(self, node: Node) -> str:
        """A long sum runs on over several rows. Its terms stay whole."""
        box = self.tree(node)
        if node.kind == "call" and node.text == "piecewise":
            box = box.parts[0]
        terms = [Box(x.tex, x.width) for x in (box.parts if "sign" in box.joints else [box])]
        lines = boxes.lines(row(terms, "sign"), boxes.LINE, lambda term: term)
        return " \\\\\n    &\\quad ".join(line.tex for line in lines)

    def tree(self, node: Node, inline: bool = False) -> Box:
        if node.kind == "name" and node.text in self.functions:
            node = self.functions[node.text]
        if node.kind == "call" and node.text in ("sin", "cos") and "pi" not in self.system.order:
            # Only in an angle is the symbol read as the number.
            box = super().tree(node)
            return replace(box, tex=box.tex.replace(super().tree(PI).tex, r"\pi"))
        return super().tree(node)

    def _typed_number(self, text: str) -> Box:
        digits, _, power = text.lower().partition("e")
        return atom(digits.removesuffix(".") + (power and rf" \times 10^{{{int(power)}}}"))

    def _raised(self, base: Box, exponent: Box) -> Box:
        if re.fullmatch(r"0|.math..{.*}", exponent.tex):
            exponent = row([atom("+"), exponent])
        return raised(bracket(base) if base.tex == "e" else base, exponent)

    def _quotient(self, above: list[Box], below: list[Box], inline: bool) -> Box:
        return quotient([_spaced(above)], [_spaced(below)] if below else [], inline)

    def _call(self, name: str, arguments: Sequence[Box], inline: bool) -> Box:
        inner = listed(arguments)
        if name in self.functions or name in self.system.order and name not in OPERATORS:
            is_now = inner.tex == "t" and name not in self.functions
            return row([atom(self.names[name]), *[bracket(inner, "()")] * (not is_now)])
        if name == "diff":
            raise ModelError("a derivative of a function cannot be written", "Convert it to .epi.")
        if name == "piecewise":
            return _cases(arguments)
        if name == "abs":
            return bracket(inner, (r"\lvert", r"\rvert"))
        if name in (*OPERATORS, *FENCES, "sqrt"):
            return super()._call(name, arguments, inline)
        operator = r"\log_{10}" if name == "log10" else rf"\operatorname{{{name}}}"
        return row([atom(operator), bracket(inner, "()")])


def _spaced(factors: Sequence[Box]) -> Box:
    """A product with a space between its letters, which would else make a word, or `dt`."""
    if len(factors) == 1:
        return factors[0]
    parts = [as_factor(factors[0])]
    for before, box in pairwise(map(as_factor, factors)):
        is_unclear = _may_be_arguments(box) or re.match(r"[\d.]|\\frac", box.tex)
        gap = r" \, " if "\\mathit" in before.tex + box.tex else " "
        parts += [atom(r" \cdot " if is_unclear or before.tex + box.tex[0] == "dt" else gap), box]
    return row(parts, "times")


def _may_be_arguments(factor: Box) -> bool:
    """After a symbol, only a sum without the time is surely a factor in its round brackets."""
    if factor.kind == "bracket" and "sign" in factor.parts[0].joints:
        return bool(re.search(r"\bt\b", factor.tex))
    return factor.tex.startswith(("(", r"\left(", r"\bigl("))


def _cases(arguments: Sequence[Box]) -> Box:
    cells = [*arguments, atom(r"\text{otherwise}")]
    rows = [listed(pair, " & ") for pair in zip(cells[::2], cells[1::2], strict=False)]
    body = " \\\\ ".join(case.tex for case in rows)
    width = 2 + max(case.width for case in rows)
    return bracket(Box(rf"\begin{{cases}} {body} \end{{cases}}", width, len(rows)), "()")


def _word(name: str) -> str:
    return "\\mathit{" + name.replace("_", "\\_") + "}"


def _read_back(tex: str) -> str | None:
    with suppress(ModelError):
        formulas = FormulaReader(Vocabulary())
        with formulas.reading(seen(read_tokens(tex)[0])):
            node, powers, primes = formulas.symbol()
        is_plain = not (powers or primes or formulas.known.typeset) and tex.isascii()
        return node.text if is_plain and node.text != "t" else None
    return None
