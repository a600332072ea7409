"""A formula as nested boxes of known width, and the breaking of one into lines.

Widths are in em. `LINE` leaves room for an equation number on a 16 cm line of 12 pt type, the
usual page of a dissertation, so that a fragment fits where it is pasted.
"""

import math
import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass

from symepi.report.tex.markup import SCRIPT, width

LINE = 35.0
INDENT = 1.0

# How unwelcome a line break is before each kind of joint.
_COSTS = {"relation": 0.0, "comma": 1.0, "sign": 2.0, "times": 8.0, "slash": 9.0, "digits": 10.0}
_NESTING_COST = 4.0


@dataclass(frozen=True)
class Box:
    """`height` counts stacked fractions, and `depth` nested brackets.

    `kind` says how the box comes apart when it is too wide: a row at its `joints`, a bracket
    at its ends, and the others only by giving their `parts` a name.
    """

    tex: str
    width: float
    height: int = 0
    depth: int = 0
    kind: str = "atom"
    parts: tuple["Box", ...] = ()
    joints: tuple[str, ...] = ()
    rebuild: Callable[..., "Box"] | None = None


def atom(tex: str) -> Box:
    return Box(tex, width(tex))


def _join(left: str, right: str) -> str:
    spaced = re.search(r"\\[A-Za-z]+$", left[-20:]) and right[:1].isalnum()
    return f"{left} {right}" if spaced else left + right


def _concatenate(texts: Iterable[str]) -> str:
    joined = ""
    for text in texts:
        joined = _join(joined, text)
    return joined


def row(parts: Sequence[Box], joint: str | Sequence[str] = "") -> Box:
    """Boxes side by side. `joint` names the break allowed before each; "" allows none."""
    if len(parts) == 1:
        return parts[0]
    joints = ("", *([joint] * (len(parts) - 1) if isinstance(joint, str) else joint[1:]))
    return Box(
        _concatenate(part.tex for part in parts),
        sum(part.width for part in parts),
        max((part.height for part in parts), default=0),
        max((part.depth for part in parts), default=0),
        "row",
        tuple(parts),
        joints,
    )


def listed(parts: Sequence[Box], separator: str = ", ") -> Box:
    marked = [row([part, atom(separator)]) for part in parts[:-1]]
    return row([*marked, *parts[-1:]], "comma")


def bracket(inner: Box, pair: Sequence[str] | None = None) -> Box:
    """Round brackets, or square ones around round ones."""
    left, right = pair or ("[]" if inner.depth % 2 else "()")
    before, after = (r"\bigl", r"\bigr") if inner.depth else ("", "")
    if inner.height:
        before, after = r"\left", r"\right"
    extra = 2.0 if inner.height else 1.0 if inner.depth else 0.8
    tex = _concatenate([before + left, inner.tex, after + right])
    depth = inner.depth + 1
    return Box(tex, inner.width + extra, inner.height, depth, "bracket", (inner,), (left, right))


def fraction(above: Box, below: Box) -> Box:
    def full_size(part: Box) -> str:
        return part.tex.replace(r"\frac", r"\dfrac") if part.height else part.tex

    return Box(
        rf"\frac{{{full_size(above)}}}{{{full_size(below)}}}",
        max(above.width, below.width) + 0.25,
        1 + max(above.height, below.height),
        kind="fraction",
        parts=(above, below),
        rebuild=fraction,
    )


def root(inner: Box, degree: int = 2) -> Box:
    command = r"\sqrt" if degree == 2 else rf"\sqrt[{degree}]"
    return Box(
        f"{command}{{{inner.tex}}}",
        inner.width + 1.2,
        inner.height,
        parts=(inner,),
        rebuild=lambda part: root(part, degree),
    )


def superscript(exponent: Box) -> Box:
    tex = f"^{exponent.tex}" if len(exponent.tex) == 1 else f"^{{{exponent.tex}}}"
    return Box(tex, SCRIPT * exponent.width + 0.05, parts=(exponent,), rebuild=superscript)


@dataclass(frozen=True)
class Piece:
    """What is never broken. `cost` is that of a break before it, and `joint` its kind."""

    tex: str
    width: float
    cost: float = math.inf
    joint: str = ""


def pieces(box: Box, limit: float, name: Callable[[Box], Box], level: int = 0) -> list[Piece]:
    """Take a box apart until each piece fits. `name` gives a symbol for what cannot be split."""
    is_product = not {"times", "slash", "digits"}.isdisjoint(box.joints)
    if box.kind == "row" and not (is_product and box.width <= limit):
        found: list[Piece] = []
        for joint, part in zip(box.joints, box.parts, strict=True):
            first, *rest = pieces(part, limit, name, level)
            if joint:
                first = Piece(first.tex, first.width, _COSTS[joint] + level * _NESTING_COST, joint)
            found += [first, *rest]
        return found
    if box.width <= limit or not box.parts:
        return [Piece(box.tex, box.width)]
    if box.kind == "bracket":
        size = "bigg" if box.height else "Big" if box.depth > 2 else "big"
        left, right = (f"\\{size}{side}{end}" for side, end in zip("lr", box.joints, strict=True))
        inner = pieces(box.parts[0], limit - 1.6, name, level + 1)
        return [Piece(left, 0.8), *inner, Piece(right, 0.8)]
    assert box.rebuild
    if box.kind == "fraction" and box.parts[1].width < limit / 2 and level == 0:
        above, below = box.parts
        top = bracket(above) if "sign" in above.joints else above
        return pieces(row([fraction(atom("1"), below), atom(r"\,"), top]), limit, name, level)
    room = limit - (box.width - max(part.width for part in box.parts))
    short = box.rebuild(*(name(part) if part.width > room else part for part in box.parts))
    return [Piece(short.tex, short.width)]


def words(found: Sequence[Piece]) -> list[Piece]:
    """Pieces joined wherever no break is allowed."""
    merged: list[Piece] = []
    for piece in found:
        if merged and piece.cost == math.inf:
            last = merged.pop()
            piece = Piece(
                _join(last.tex, piece.tex), last.width + piece.width, last.cost, last.joint
            )
        merged.append(piece)
    return merged


def lines(box: Box, limit: float, name: Callable[[Box], Box]) -> list[Piece]:
    """The box as few, even lines of at most `limit`, broken at the outermost joints."""
    if box.width <= limit:
        return [Piece(box.tex, box.width)]
    room = limit - INDENT - 1.3
    items = words(pieces(box, room - 3, name))
    if max(item.width for item in items) > room:
        items = words(pieces(box, room / 2, name))
    best: list[tuple[float, int]] = [(0.0, 0)]
    for end in range(1, len(items) + 1):
        options: list[tuple[float, int]] = []
        used = 0.0
        for start in range(end - 1, -1, -1):
            used += items[start].width
            if options and used > (limit if start == 0 or items[start].cost == 0 else room):
                break
            slack = 3 * (1 - used / limit) ** 2 * (0.3 if end == len(items) else 1)
            cost = items[start].cost if start else 0
            options.append((best[start][0] + 5 + cost + slack, start))
        best.append(min(options))
    found, end = [], len(items)
    while end:
        start = best[end][1]
        tex = _concatenate(item.tex for item in items[start:end]).strip()
        joint = items[start].joint if start else ""
        lead = {"times": r"\times ", "sign": "{}"}.get(joint, "")
        tex = lead + (tex.removeprefix(r"\cdot ") if joint == "times" else tex)
        found.append(Piece(tex, sum(item.width for item in items[start:end]), joint=joint))
        end = start
    return found[::-1]


def breakable(box: Box, limit: float, name: Callable[[Box], Box]) -> str:
    """The box for running text, where TeX itself breaks after signs and relations."""
    if box.width <= limit / 2:
        return box.tex
    items = words(pieces(box, limit / 2, name))
    optional = dict.fromkeys(["times", "comma", "slash", "digits"], r"\allowbreak ")
    return _concatenate(optional.get(item.joint, "") + item.tex for item in items)
