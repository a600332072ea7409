"""Unicode as people paste it: Greek letters, operators, and raised or lowered signs, in ASCII."""

import re
import unicodedata
from collections.abc import Collection
from itertools import groupby

from symepi.errors import ModelError

_LETTERS = (
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho "
    "sigma sigma tau upsilon phi chi psi omega"
)
_SMALL = {chr(ord("α") + place): name for place, name in enumerate(_LETTERS.split())}
_CAPITAL = {letter.upper(): _SMALL[letter].title() for letter in "γδθλξπσυφψω"}
GREEK_NAMES = _SMALL | _CAPITAL
GREEK = frozenset(GREEK_NAMES.values())

_REPLACEMENTS = {
    **GREEK_NAMES,
    **dict(zip("ΑΒΕΖΗΙΚΜΝΟΡΤΧ", "ABEZHIKMNOPTX", strict=True)),
    **dict.fromkeys("−–—‐‑‒➖", "-"),
    **dict.fromkeys("·×⋅∙•∗✕⨯", "*"),
    **dict.fromkeys("÷∕⁄", "/"),
    **dict.fromkeys("′’‘´`ʹʼ‛", "'"),
    **dict.fromkeys("\u200b\u200c\u200d\u200e\u200f\u2060\u2061\ufeff\ufe0f", ""),
    **dict.fromkeys("→⟶➔", "->"),
    **dict.fromkeys("⇒⟹", "=>"),
    **dict.fromkeys("≤⩽≦", "<="),
    **dict.fromkeys("≥⩾≧", ">="),
    **dict.fromkeys("ˆ˄", "^"),
    **dict.fromkeys("∼˜", "~"),
    **dict.fromkeys("≈≃", "~="),
    **{"″": "''", "≠": "!=", "≔": "=", "∧": " and ", "∆": "Delta", "ɛ": "epsilon", "\u2062": "*"},
}
# Unicode folds these pairs together, but an author who uses both means two things.
_VARIANTS = ("εϵ", "φϕ", "θϑ", "ρϱ", "πϖ", "σς", "κϰ")

_DOTTED = re.compile(r"^([^\W\d])\u0307(\w*(?:\[[^\]]*\])?)")
_ROOT = re.compile(r"√ ?(?:(?=\()|([\w.]+))")


def respelled(code: str, letters: set[str] | None) -> str:
    """`letters` gathers those of a whole file, which must not hold two forms of one letter."""
    if letters is not None:
        letters.update(code)
        _check_variants(letters)
    code = _DOTTED.sub(r"\1\2'", unicodedata.normalize("NFD", code.strip()))
    runs = groupby(unicodedata.normalize("NFC", code), _position)
    code = "".join(_respell("".join(run), position) for position, run in runs)
    code = _ROOT.sub(lambda match: f" sqrt({match[1]})" if match[1] else " sqrt", code)
    if re.search(r"\d\0", code):
        raise ModelError("a whole number stands before a fraction", "Write it as a decimal.")
    return re.sub(r"\x01(?=[^\W_])", " ", code).replace("\x01", "").replace("\0", "")


def _position(character: str) -> str:
    tag = unicodedata.decomposition(character).partition(" ")[0]
    return tag if tag in ("<super>", "<sub>", "<fraction>") and character not in "ªº" else ""


def _respell(run: str, position: str) -> str:
    folded = unicodedata.normalize("NFKC", "".join(_REPLACEMENTS.get(c, c) for c in run))
    text = "".join(_REPLACEMENTS.get(c, c) for c in folded)
    if position == "<super>":
        # \x01 marks the end of an exponent or subscript, and \0 the start of a fraction.
        spaced = re.sub(r"(?<=\w)(?=[^\W\d])", " ", text) if text not in GREEK else text
        return f"^{spaced}\x01" if spaced.isalnum() else f"^({spaced})"
    if position == "<fraction>":
        return f"\0({text})"
    return f"_{text}\x01" if position else text


def _check_variants(letters: Collection[str]) -> None:
    """Refuse a model that tells two forms of one Greek letter apart."""
    for pair in _VARIANTS:
        if all(letter in letters for letter in pair):
            raise ModelError(
                f"both {pair[0]} and {pair[1]} are used, and are one letter, {_SMALL[pair[0]]}",
                "Use one form throughout, or give one of them another name.",
            )
