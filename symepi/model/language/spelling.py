"""Formulas as people type and paste them, rewritten in the one spelling that the grammar reads."""

import re
import unicodedata
from collections.abc import Callable, Collection
from itertools import groupby

from symepi.errors import ModelError
from symepi.model.language.limits import MAX_NAME_LENGTH

_LETTERS = (
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho "
    "sigma sigma tau upsilon phi chi psi omega"
)
_SMALL = {chr(ord("α") + place): name for place, name in enumerate(_LETTERS.split())}
_CAPITAL = {letter.upper(): _SMALL[letter].title() for letter in "γδθλξπσυφψω"}
GREEK = frozenset({*_SMALL.values(), *_CAPITAL.values()})

_REPLACEMENTS = {
    **_SMALL,
    **_CAPITAL,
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

NAME = r"[^\W\d]\w*"
_DOTTED = re.compile(r"^([^\W\d])\u0307(\w*(?:\[[^\]]*\])?)")
_ROOT = re.compile(r"√ ?(?:(?=\()|([\w.]+))")
_TIMES_TEN = re.compile(r"(?<=\d) ?[xX] ?(?=10 ?(?:\^|\*\*))")
_TIGHT_COMMA = re.compile(r"(?<![\w.,])(\d+),(\d+)(?![\d.]|,\d)")
_GROUPED = re.compile(r"(?<![\w.,])[1-9]\d{0,2}(?:[,.]\d{3})+(?:[,.]\d+)?(?!\d)")
_COMPARISON = re.compile(r"[<>=]")


def plain_spelling(code: str) -> str:
    """Greek letters by name, ASCII operators, `^` and `_` for raised and lowered signs.

    >>> plain_spelling("−βS·I² + µ₁ × 10⁻⁵")
    '-betaS*I^2 + mu_1 * 10^(-5)'
    """
    if not code.isascii():
        code = _DOTTED.sub(r"\1\2'", unicodedata.normalize("NFD", code.strip()))
        runs = groupby(unicodedata.normalize("NFC", code), _position)
        code = "".join(_respell("".join(run), position) for position, run in runs)
        code = _ROOT.sub(lambda match: f" sqrt({match[1]})" if match[1] else " sqrt", code)
        if re.search(r"\d\0", code):
            raise ModelError("a whole number stands before a fraction", "Write it as a decimal.")
        code = re.sub(r"\x01(?=[^\W_])", " ", code).replace("\x01", "").replace("\0", "")
    code = " ".join(code.split())
    if "{" in code or "}" in code:
        code = re.sub(r"_\{(\w+)\}", r"_\1", code).replace("{", "(").replace("}", ")")
    return _TIMES_TEN.sub("*", code).replace(":=", "=")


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


def check_variants(letters: Collection[str]) -> None:
    """Refuse a model that tells two forms of one Greek letter apart."""
    for pair in _VARIANTS:
        if all(letter in letters for letter in pair):
            raise ModelError(
                f"both {pair[0]} and {pair[1]} are used, and are one letter, {_SMALL[pair[0]]}",
                "Use one form throughout, or give one of them another name.",
            )


def decimal_points(
    code: str, takes_list: Callable[[str], bool], *, is_list: bool = False, known: bool = False
) -> str:
    """Decimal commas as points, where they cannot be separators. Brackets must be balanced.

    `takes_list` tells the names that are called with several arguments. `is_list` says that
    commas separate comparisons here, and `known` that the file uses decimal commas elsewhere.

    >>> decimal_points("p = 0,05*max(0,1 - q) + max(0,1; 0,3)", lambda name: name == "max")
    'p = 0.05*max(0,1 - q) + max(0.1, 0.3)'
    """
    # What an open bracket holds at its own level; a bracket inside stands as its place in `closed`.
    stack: list[tuple[str, list[str]]] = [("", [])]
    closed: list[str] = []
    before = ""
    for piece in re.split(r"([()\[\]])", code):
        if piece in ("(", "["):
            stack.append((piece, [before.rstrip()[-MAX_NAME_LENGTH:]]))
        elif piece in (")", "]"):
            opening, (head, *inside) = stack.pop()
            name, text = re.split(r"\W", head)[-1].lstrip("0123456789"), "".join(inside)
            if opening == "(" or not name:
                text = _arguments(text, known) if name and takes_list(name) else _decimals(text)
            closed.append(opening + text + piece)
            stack[-1][1].append(f"\0{len(closed) - 1}\0")
        else:
            stack[-1][1].append(piece)
        before = piece

    def restored(text: str) -> str:
        return re.sub(r"\0(\d+)\0", lambda match: restored(closed[int(match[1])]), text)

    return restored(_decimals("".join(stack[0][1]), is_list=is_list).replace(";", ", "))


def _arguments(text: str, known: bool) -> str:
    if ";" in text:
        return _decimals(text).replace(";", ",")
    tight = list(_TIGHT_COMMA.finditer(text))
    padded = any(len(match[2]) > 1 and match[2][0] == "0" for match in tight)
    if not tight or not (padded or ", " in text):
        return text
    if known or padded:
        return _decimals(text)
    raise _separator_or_decimal(tight[0])


def _separator_or_decimal(match: re.Match[str]) -> ModelError:
    return ModelError(
        f"the comma in {match[0]} is ambiguous: a decimal comma, or a separator",
        f"Write {match[1]}.{match[2]}, or put a space after the comma.",
    )


def _decimals(text: str, *, is_list: bool = False) -> str:
    for match in _GROUPED.finditer(text):
        if re.fullmatch(r"\d+,\d{3}", match[0]):
            raise ModelError(
                f"the comma in {match[0]} is ambiguous: a decimal comma, or a thousands separator",
                f"Write {match[0].replace(',', '.')} or {match[0].replace(',', '')}.",
            )
        if "," in match[0]:
            raise _grouped(match[0])
    for item in re.split(r", |;|\band\b", text) if is_list else ():
        comma = _TIGHT_COMMA.search(item)
        if comma and all(map(_COMPARISON.search, (item[: comma.start()], item[comma.end() :]))):
            raise _separator_or_decimal(comma)
    return _TIGHT_COMMA.sub(r"\1.\2", text)


def _grouped(number: str) -> ModelError:
    return ModelError(
        f"the number {number} has thousands separators", "Leave them out, as in 1000000 or 1e6."
    )


def check_points(code: str, uses_commas: bool) -> None:
    """Refuse a point that separates thousands, or may do so in a file with decimal commas."""
    for match in _GROUPED.finditer(code):
        if match[0].count(".") > 1 and "," not in match[0]:
            raise _grouped(match[0])
        if uses_commas and re.fullmatch(r"\d+\.\d{3}", match[0]):
            raise ModelError(
                f"the point in {match[0]} is ambiguous in a file with decimal commas: "
                "a decimal point, or a thousands separator",
                f"Write {match[0]}0 or {match[0].replace('.', '')}.",
            )
