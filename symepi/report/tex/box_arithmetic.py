"""Sums, products, quotients and powers of boxes, with the brackets that each needs."""

import itertools
from collections.abc import Sequence

from symepi.report.tex.boxes import Box, atom, bracket, fraction, row, superscript
from symepi.report.tex.markup import scripts_of


def summed(terms: Sequence[Box]) -> Box:
    signed = [
        row([atom(" - "), unsigned(term)])
        if term.tex.startswith("-") and "sign" not in term.joints
        else row([atom(" + "), bracket(term) if term.tex.startswith("-") else term])
        for term in terms[1:]
    ]
    return row([terms[0], *signed], "sign")


def quotient(above: list[Box], below: list[Box], inline: bool) -> Box:
    if not below:
        return juxtaposed(above)
    top, bottom = juxtaposed(above or [atom("1")]), juxtaposed(below)
    if not inline:
        return fraction(top, bottom)
    top = bracket(top) if "sign" in top.joints or any(map(_is_open_ended, above)) else top
    compound = len(below) > 1 or _is_compound(bottom) or r"\times" in bottom.tex
    slashed = [row([top, atom("/")]), bracket(bottom) if compound else bottom]
    return row(slashed, "slash")


def unsigned(term: Box) -> Box:
    if term.kind != "row":
        return atom(term.tex[1:])
    first, *rest = term.parts
    if first.tex == "-":
        return row(rest, term.joints[1:])
    return row([unsigned(first), *rest], term.joints)


def _is_compound(box: Box) -> bool:
    return any(joint in ("sign", "times", "slash") for joint in box.joints)


def _is_open_ended(box: Box) -> bool:
    """A sum or a product over an index takes in whatever follows it."""
    return box.kind == "row" and any(p.tex.startswith((r"\sum", r"\prod")) for p in box.parts)


def as_factor(box: Box, inline: bool = False) -> Box:
    """A box with the brackets that it needs to be multiplied."""
    slashed = inline and "slash" in box.joints
    return bracket(box) if "sign" in box.joints or box.tex[0] == "-" or slashed else box


def juxtaposed(factors: Sequence[Box]) -> Box:
    if len(factors) == 1:
        return factors[0]

    def wordlike(box: Box) -> bool:
        return box.tex.startswith((r"\mathit", r"\textit", r"\sqrt")) or r"\times" in box.tex

    *first, last = sorted(
        (as_factor(factor, inline=True) for factor in factors), key=_is_open_ended
    )
    boxes = [*(bracket(box) if _is_open_ended(box) else box for box in first), last]
    parts = boxes[:1]
    for before, box in itertools.pairwise(boxes):
        if box.tex[0].isdigit() or (box.kind == "fraction" and before.tex.isdigit()):
            box = row([atom(r" \cdot "), box])
        elif wordlike(before) or wordlike(box):
            box = row([atom(r"\,"), box])
        parts.append(box)
    return row(parts, "times")


def raised(base: Box, exponent: Box) -> Box:
    simple = base.kind == "atom" and not base.parts and base.tex[0] != "-"
    if simple and "^" not in scripts_of(base.tex) and r"\times" not in base.tex:
        return row([base, superscript(exponent)])
    return row([base if base.kind == "bracket" else bracket(base), superscript(exponent)])
