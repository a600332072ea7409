"""Any text as LaTeX that prints it, and can do nothing else."""

import re
import unicodedata

from symepi.model.language.unicode_spelling import GREEK_NAMES

# A Greek letter and the name of its command. TeX has none for those that look Latin.
GREEK_LETTERS = {
    **{letter: name for letter, name in GREEK_NAMES.items() if name != "omicron"},
    **{"ε": "varepsilon", "ϵ": "epsilon", "φ": "varphi", "ϕ": "phi", "ϑ": "vartheta", "µ": "mu"},
    **{"ϱ": "varrho", "ϖ": "varpi", "ς": "varsigma", "ℓ": "ell"},
}
GREEK = frozenset(GREEK_LETTERS.values())
LOOKS_LATIN = str.maketrans("ΑΒΕΖΗΙΚΜΝΟΡΤΧο", "ABEZHIKMNOPTXo")

_MATH = {
    **{letter: f"\\{name}" for letter, name in GREEK_LETTERS.items()},
    **{"≤": r"\le", "≥": r"\ge", "≠": r"\ne", "≈": r"\approx", "→": r"\to", "⇒": r"\Rightarrow"},
    **{"∞": r"\infty", "−": "-", "∈": r"\in", "∂": r"\partial", "′": "'", "↔": r"\leftrightarrow"},
    **{"⁻": "^-", "⁺": "^+", "√": r"\surd", "∑": r"\Sigma", "←": r"\leftarrow"},
    **{chr(0x2080 + k): f"_{k}" for k in range(10)},
    **{digit: f"^{k}" for k, digit in enumerate("⁰¹²³⁴⁵⁶⁷⁸⁹")},
}
_TEXT = {
    **{c: f"\\{c}" for c in "#$%&_{}"},
    **{c: f"{{{c}}}" for c in "[]*"},
    **{c: f"${math}$" for c, math in _MATH.items()},
    "\\": r"\textbackslash{}",
    "^": r"\textasciicircum{}",
    "~": r"\textasciitilde{}",
    '"': r"\textquotedbl{}",
    "`": r"\textasciigrave{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    "\xa0": "~",
    "–": "--",
    "—": "---",
    "…": r"\dots{}",
}
LONGEST_WORD = 18


def _printable(c: str) -> bool:
    """Whether pdflatex knows the character under the T1 encoding."""
    return " " <= c <= "~" or ("¡" <= c <= "ž" and c not in "ĦħĸĿŀŉŦŧ") or c in "‘’“”•€"


def _character(c: str) -> str:
    if c in _TEXT:
        return _TEXT[c]
    if _printable(c):
        return c
    if c.isspace():
        return " "
    if unicodedata.category(c) in ("Cc", "Cf", "Mn"):
        return ""
    plain = unicodedata.normalize("NFKD", c).translate(LOOKS_LATIN)
    if plain != c:
        return "".join(map(_character, plain))
    return rf"\allowbreak{{[}}U+{ord(c):04X}{{]}}"


def escape(text: str) -> str:
    r"""
    >>> print(escape(r"50% of \input{x}"))
    50\% of \textbackslash{}input\{x\}
    """

    def word(match: re.Match[str]) -> str:
        letters = match[0]
        parts = [_character(c) for c in letters]
        for k in range(1, len(letters)):
            if letters[k] == letters[k - 1] and letters[k] in "-,'":
                parts[k] = "{}" + parts[k]
            if len(letters) > LONGEST_WORD and "-" not in letters[k - 1 : k + 1]:
                long_run = k % 6 == 0 and not re.search("[-–]", letters[max(k - 12, 0) : k + 12])
                if long_run or letters[k - 1] in "_/*+":
                    parts[k] = r"\allowbreak{}" + parts[k]
        return "".join(parts)

    return re.sub(r"[^ ]+", word, re.sub(r"[^\S\xa0]+", " ", unicodedata.normalize("NFC", text)))


def identifier(text: str) -> str:
    """A label or a file name, with only the characters that are safe in both."""
    plain = unicodedata.normalize("NFKD", text)
    return re.sub(r"[^A-Za-z0-9_-]", lambda c: "-" if c[0].isascii() else f"{ord(c[0]):x}", plain)
