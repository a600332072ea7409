"""Reading LaTeX mathematics: how wide it prints, and whether a user's symbol is safe."""

import re
from dataclasses import dataclass, field
from functools import lru_cache

from symepi.report.plain_math import FONTS, OPERATORS, RELATIONS, SILENT, WORDS
from symepi.report.tex.escape import GREEK

_TOKEN = re.compile(r"\\[A-Za-z]+|\\.|\S", re.DOTALL)

_ACCENTS = {"hat", "bar", "tilde", "dot", "ddot", "vec", "check", "breve"}
_ACCENTS |= {"overline", "underline", "widehat", "widetilde"}
_ARITY = dict.fromkeys(_ACCENTS | FONTS | WORDS | {"sqrt"}, 1) | {"frac": 2, "dfrac": 2}
_ARITY["tfrac"] = 2
_HARMLESS = GREEK | {"ast", "star", "prime", "infty", "dagger", "circ", "max", "min", "partial"}
_HARMLESS |= {",", "cdot", "pm", "bullet"}


# Widths in em, rounded up from Computer Modern.
_WIDTHS = {
    **dict.fromkeys("il.|!", 0.35),
    **dict.fromkeys("t()[]'", 0.4),
    **dict.fromkeys("bcejorsz,;", 0.48),
    **dict.fromkeys("0123456789/*pq", 0.5),
    **dict.fromkeys("adgvyI", 0.54),
    **dict.fromkeys("fhknux", 0.6),
    **dict.fromkeys("wABJLSTZ", 0.75),
    **dict.fromkeys("CDEFGOPQRUVY", 0.85),
    **dict.fromkeys("mHKNX", 0.92),
    **dict.fromkeys("MW", 1.1),
    **dict.fromkeys("+-", 1.23),
    **dict.fromkeys("=<>:", 1.34),
    **{f"\\{name}": 0.64 if name.islower() else 0.8 for name in GREEK},
    **{f"\\{name}": 1.56 for name in RELATIONS},
    **{f"\\{name}": 1.23 for name in OPERATORS},
    **{f"\\{name}": 0.3 for name in SILENT},
    **{"\\,": 0.17, "\\;": 0.28, "\\ ": 0.34, "\\quad": 1, "\\qquad": 2, "\\partial": 0.6},
}
SCRIPT = 0.82


@dataclass
class _Atom:
    """A token or a group, with its arguments and scripts."""

    token: str
    arguments: list[list["_Atom"]] = field(default_factory=list)
    scripts: dict[str, list["_Atom"]] = field(default_factory=dict)


def _parse(tex: str) -> list[_Atom]:
    """Raises ValueError wherever TeX would stop at an error."""
    tokens = _TOKEN.findall(tex)[::-1]

    def argument() -> list[_Atom]:
        if not tokens or tokens[-1] in "}_^'" or tokens[-1][1:] in _ARITY.keys() - FONTS - WORDS:
            raise ValueError(tex)
        token = tokens.pop()
        return sequence(closed=True) if token == "{" else [atom(token)]

    def atom(token: str) -> _Atom:
        if token == "{":
            return _Atom("", [sequence(closed=True)])
        return _Atom(token, [argument() for _ in range(_ARITY.get(token[1:], 0))])

    def sequence(closed: bool) -> list[_Atom]:
        atoms: list[_Atom] = []
        while tokens and tokens[-1] != "}":
            token = tokens.pop()
            if token in "_^'":
                atoms = atoms or [_Atom("")]
                scripts, kind = atoms[-1].scripts, token.replace("'", "^")
                if kind in scripts:
                    raise ValueError(tex)
                scripts[kind] = [_Atom(token)] if token == "'" else argument()
            else:
                atoms.append(atom(token))
        if closed != bool(tokens):
            raise ValueError(tex)
        del tokens[-1:]
        return atoms

    return sequence(closed=False)


def is_safe(tex: str) -> bool:
    r"""Whether LaTeX that a user declared is a well-formed symbol, and no more.

    >>> is_safe(r"\hat{\beta}_{\mathrm{eff}}"), is_safe(r"\input{x}"), is_safe("a_b_c")
    (True, False, False)
    """

    def safe(atoms: list[_Atom], in_words: bool = False) -> bool:
        for atom in atoms:
            command = atom.token[1:]
            if command and (in_words or command not in _HARMLESS | _ARITY.keys()):
                return False
            if (in_words and atom.scripts) or not all(map(safe, atom.scripts.values())):
                return False
            if not all(safe(part, in_words or command in WORDS) for part in atom.arguments):
                return False
        return True

    if not re.fullmatch(r"[A-Za-z0-9\\{}_^'*,+\-/(). ]{1,120}", tex) or tex.endswith("\\"):
        return False
    try:
        atoms = _parse(tex)
    except ValueError:
        return False
    return safe(atoms) and 0 < _width(atoms) < 10


def _width(atoms: list[_Atom], in_script: bool = False) -> float:
    total = 0.0
    for atom in atoms:
        parts = [_width(part, in_script) for part in atom.arguments]
        if parts:
            extra = {"\\sqrt": 1.0, "\\mathcal": 0.08}.get(atom.token, 0.24 * (len(parts) - 1))
            total += max(parts) + extra
        elif atom.token:
            own = _WIDTHS.get(atom.token, max(0.55 * (len(atom.token) - 1), 0.8))
            total += min(own, 0.8) if in_script and atom.token in "+-=" else own
        if atom.scripts:
            total += 0.05 + SCRIPT * max(_width(s, True) for s in atom.scripts.values())
    return total


@lru_cache(maxsize=8192)
def width(tex: str) -> float:
    """The printed width in em, a little on the safe side."""
    try:
        return _width(_parse(tex))
    except ValueError:
        return 0.6 * len(tex)


def text_width(text: str) -> float:
    """The same for words."""
    narrow, wide = sum(c in " .,:;'()ijlftrI-" for c in text), sum(c in "mwMW%@—" for c in text)
    capitals = sum(c.isupper() or c in "<=>+&#" or c > "ž" for c in text)
    return 0.53 * len(text) - 0.18 * narrow + 0.3 * wide + 0.25 * capitals


def scripts_of(tex: str) -> set[str]:
    """Which of `_` and `^` a symbol ends with."""
    return set(_parse(tex)[-1].scripts)
