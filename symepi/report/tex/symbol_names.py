"""The names of a model as LaTeX symbols."""

import re
import unicodedata

from symepi.model.coordinates import Coordinate
from symepi.model.system import System
from symepi.report.tex.escape import GREEK, GREEK_LETTERS, LOOKS_LATIN, escape
from symepi.report.tex.markup import is_safe, scripts_of

_MARKS = {"endemic": "*", "dfe": "0", "lower": "-", "upper": "+"}
_ACCENTS = {"hat": r"\hat", "bar": r"\bar", "tilde": r"\tilde", "dot": r"\dot"}
_GREEK_PREFIX = re.compile(rf"({'|'.join(sorted(GREEK, key=len, reverse=True))})([A-Z0-9]\w*)")
LONGEST_NAME = 24


class Names:
    """Gives each name of a model its own symbol: the declared one, or one read off the name.

    >>> [Names()[name] for name in ("alpha_B", "beta11", "beta_1_2", "endemic.I_1", "R0")]
    ['\\\\alpha_B', '\\\\beta_{11}', '\\\\beta_{1,2}', 'I_1^*', '\\\\mathcal{R}_0']
    """

    def __init__(self, system: System | None = None) -> None:
        self._declared: dict[str, str] = {}
        self._known: dict[str, str] = {}
        letter = equilibrium_letter(system)
        self.equilibria = {word: f"{letter}^{mark}" for word, mark in _MARKS.items()}
        self.equilibria |= {"boundary": rf"\bar{{{letter}}}"}
        if system is None:
            return
        for name, description in system.descriptions.items():
            tex = description.latex.strip().strip("$")
            if is_safe(tex):
                bare = re.sub(r"[_^](\{[^{}]*\}|.)", "", tex)
                self._declared[name.name] = f"({tex})" if re.search("[-+/]", bare) else tex
        # beta1 and beta_1 would look alike, and a formula with both would be false.
        own = [x.name for x in (*system.states, *system.parameters, *system.definitions)]
        self.equilibria = {word: tex for word, tex in self.equilibria.items() if word not in own}
        taken: set[str] = set()
        for name in sorted(own, key=lambda name: (name not in self._declared, "_" not in name)):
            tex = self[name]
            if _shape(tex) in taken:
                tex = _word(name)
            if _shape(tex) in taken:
                tex = f"{tex}_{{[{len(taken)}]}}"
            taken.add(_shape(tex))
            self._known[name] = tex

    def __getitem__(self, name: str) -> str:
        if name not in self._known:
            self._known[name] = self._symbol(name)
        return self._known[name]

    def _symbol(self, name: str) -> str:
        if name in self._declared:
            return self._declared[name]
        if name in self.equilibria:
            return self.equilibria[name]
        if name.endswith("(0)") and name != "(0)":
            return self[name.removesuffix("(0)")] + "(0)"
        if name.endswith("(oo)") and name != "(oo)":
            return self[name.removesuffix("(oo)")] + r"(\infty)"
        if name.endswith(("'", "*")) and len(name) > 1:
            return scripted(self[name[:-1]], "^", name[-1]).replace("^'", "'")
        if name == "R0":
            return r"\mathcal{R}_0"
        if strain := re.fullmatch(r"R0[._](.+)", name):
            which = strain[1] if re.fullmatch("[0-9]+", strain[1]) else self[strain[1]]
            return rf"\mathcal{{R}}_{{0,{which}}}"
        owner, member = map(str, Coordinate.of(name))
        if place := re.fullmatch(r"(endemic|dfe|boundary|lower|upper)_?(\w*)", owner):
            if place[1] == "boundary":
                marked = _accented(self[member], r"\bar")
                return scripted(marked, "^", f"({_index(place[2])})") if place[2] else marked
            which = f"({_index(place[2])})" if place[2] else ""
            return scripted(self[member], "^", _MARKS[place[1]] + which)
        if member and owner:
            return scripted(self[member], "^", f"({self[owner]})")
        return self._subscripted(name)

    def _subscripted(self, name: str) -> str:
        head, *indices = re.sub("[₀-₉]+", lambda m: "_" + _ascii(m[0]), name).split("_")
        if not head or not all(indices) or len(name) > LONGEST_NAME:
            return _word(name)
        if re.fullmatch("[a-z]{4,}(_[a-z]{4,})+", name) and not (
            _letter(head) or "star" in indices
        ):
            return _word(name)
        if indices and indices[-1] in _ACCENTS:
            return _accented(self["_".join([head, *indices[:-1]])], _ACCENTS[indices[-1]])
        if indices and indices[-1] == "star":
            return scripted(self["_".join([head, *indices[:-1]])], "^", "*")
        if head not in self._declared and (
            split := _GREEK_PREFIX.fullmatch(head)
            or re.fullmatch(r"(\D+)([0-9]+)", head)
            or re.fullmatch(rf"([{''.join(GREEK_LETTERS)}])(\w+)", head)
        ):
            head, indices = split[1], [split[2], *indices]
        is_member = all(index.isdecimal() for index in indices)
        if head in self._declared and is_member:
            base = self._declared[head]
        else:
            base = _letter(head) or _word(head)
        return scripted(base, "_", ",".join(map(_index, indices))) if indices else base


def equilibrium_letter(system: System | None) -> str:
    """Equilibria are called P, unless P* would be taken for a coordinate."""
    return r"\mathcal{E}" if system and "P" in system.order else "P"


def scripted(base: str, mark: str, script: str) -> str:
    """`base` with a subscript or a superscript added."""
    if mark in scripts_of(base):
        base = f"({base})" if mark == "^" else f"{{{base}}}"
    return f"{base}{mark}{script}" if len(script) == 1 else f"{base}{mark}{{{script}}}"


def _accented(tex: str, accent: str) -> str:
    letter = re.fullmatch(r"(\\[A-Za-z]+|[A-Za-z])([_^].*)?", tex)
    return f"{accent}{{{letter[1]}}}{letter[2] or ''}" if letter else f"{accent}{{{tex}}}"


def _shape(tex: str) -> str:
    return re.sub(r"[{} ]", "", tex)


def _ascii(text: str) -> str:
    return unicodedata.normalize("NFKD", text)


def _letter(name: str) -> str | None:
    name = GREEK_LETTERS.get(name, name).translate(LOOKS_LATIN)
    if name in GREEK:
        return f"\\{name}"
    return name if re.fullmatch("[A-Za-z]", name) else None


def _index(text: str) -> str:
    if re.fullmatch("[A-Za-z0-9]{1,2}|[0-9]+", text) and text not in GREEK:
        return text
    return _letter(text) or _word(text, "rm")


def _word(name: str, font: str = "it") -> str:
    """A name of several letters, set so that it is not taken for a product."""
    if len(name) > LONGEST_NAME:
        name = f"{name[:13]}…{name[-9:]}"
    if re.fullmatch(r"\w+", name, re.ASCII):
        return "\\math{}{{{}}}".format(font, name.replace("_", r"\_"))
    text = escape(name).replace(r"\allowbreak{}", "").replace(r"\allowbreak", "")
    # A "$" of escaped Greek would end the formula in Markdown.
    return "\\text{}{{{}}}".format(font, re.sub(r"(?<!\\)\$(.*?)\$", r"\\(\1\\)", text))
