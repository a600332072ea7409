"""Decimal commas, told apart from the commas of a list and from thousands separators."""

import re
from collections.abc import Callable

from symepi.errors import ModelError
from symepi.model.language.limits import MAX_NAME_LENGTH

_TIGHT_COMMA = re.compile(r"(?<![\w.,])(\d+),(\d+)(?![\d.]|,\d)")
_GROUPED = re.compile(r"(?<![\w.,])[1-9]\d{0,2}(?:[,.]\d{3})+(?:[,.]\d+)?(?!\d)")
_COMPARISON = re.compile(r"[<>=]")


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
