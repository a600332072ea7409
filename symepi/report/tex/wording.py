"""Notes as LaTeX for running text."""

import numbers
import re
from collections.abc import Mapping
from typing import Any

from symepi.model.system import System
from symepi.report.tex import boxes
from symepi.report.tex.escape import escape, identifier
from symepi.report.tex.formulas import Formulas
from symepi.report.tex.symbol_names import equilibrium_letter
from symepi.report.wording import MATH_FIELD, Wording

_EQUILIBRIUM = re.compile(r"(?<![\w\\{])P(?=\^[0*])|(?<=\\bar )P")


class LatexWording(Wording):
    def __init__(self, system: System | None = None, lang: str = "en") -> None:
        self.formulas = Formulas(system, lang)
        self.room = boxes.LINE
        super().__init__(system, lang)

    def use(self, system: System | None) -> None:
        self.system = system
        self.formulas.use(system)

    def within(self, room: float, item: Any) -> str:
        """The item, set for a column of this width in em."""
        outer, self.room = self.room, room
        written = self(item)
        self.room = outer
        return written

    def text(self, text: str) -> str:
        return escape(text)

    def code(self, text: str) -> str:
        return rf"\texttt{{{_evenly_spaced(escape(text))}}}"

    def emphasis(self, written: str) -> str:
        return rf"\emph{{{written}}}"

    def reference(self, label: str) -> str:
        command = "eqref" if self.numbers.get(label, "").startswith("(") else "ref"
        return rf"\{command}{{{identifier(label)}}}"

    def number(self, value: Any, spec: str = "") -> str:
        if isinstance(value, numbers.Integral) and not spec and 0 <= int(value) < 10**9:
            return str(value)
        return f"${self.formulas.number(value, spec).tex}$"

    def fixed(self, tex: str, fields: Mapping[str, Any]) -> str:
        tex = _EQUILIBRIUM.sub(lambda _: equilibrium_letter(self.system), tex)

        def filled(match: re.Match[str]) -> str:
            value, before = fields.get(match[1], match[1]), tex[: match.start()]
            inner = self._inline(value)
            if before.endswith(("_", "^")) or tex[match.end() :].startswith(("_", "^")):
                return f"{{{inner}}}"
            return " " * before[-1:].isalpha() + inner + " " * tex[match.end() :][:1].isalpha()

        return f"${MATH_FIELD.sub(filled, tex)}$"

    def formula(self, item: Any) -> str:
        return f"${self._inline(item)}$"

    def _inline(self, item: Any) -> str:
        return boxes.breakable(self.formulas.box(item, inline=True), self.room, self.formulas.name)


def _evenly_spaced(code: str) -> str:
    return re.sub(r"([:.?!]) ", r"\1\\ ", code).replace("'", r"\textquotesingle{}")


def latex_text(item: Any, system: System | None = None, lang: str = "en") -> str:
    """The same as LaTeX for running text."""
    wording = LatexWording(system, lang)
    parts = [wording(item)]
    formulas = wording.formulas
    while formulas.named:
        name, box = formulas.named.pop(0)
        parts.append(f"(${name.tex} = {boxes.breakable(box, boxes.LINE, formulas.name)}$)")
    return " ".join([*parts, *map(wording, formulas.described)])
