"""Switches (`min`, `max`, `abs`, `piecewise`), and the smooth pieces that meet at one point.

A *gap* is a quantity whose sign picks a branch, as a - b does for min(a, b).
"""

from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import combinations

import sympy
from sympy import Abs, Expr, Max, Min, Piecewise, Rel, S, Symbol

from symepi.errors import TooLargeError

SWITCHES = (Min, Max, Abs, Piecewise, sympy.Heaviside)
MAX_PIECES = 27

# The sign of a gap at the point, or None where it is not known.
SignOf = Callable[[Expr], int | None]
Formulas = tuple[Expr, ...]


@dataclass(frozen=True)
class Pieces:
    """At every point near this one, the formulas equal one of the `variants`; here, the first.

    `kinks` are the gaps that vanish at the point, and `may_jump` says that one of them is a
    condition of a piecewise. `open` are the gaps of unknown sign, whose switches are left in.
    """

    variants: tuple[Formulas, ...]
    kinks: tuple[Expr, ...] = ()
    may_jump: bool = False
    open: tuple[Expr, ...] = ()


def gaps(formulas: Sequence[Expr]) -> Iterator[tuple[Expr, bool]]:
    """Each gap, inner ones first, with whether it is the condition of a piecewise."""
    for part in (part for f in formulas for part in sympy.postorder_traversal(f)):
        if isinstance(part, Min | Max):
            yield from ((a - b, False) for a, b in combinations(part.args, 2))
        elif isinstance(part, Abs):
            yield part.args[0], False
        elif isinstance(part, Rel):
            yield part.lhs - part.rhs, True


def with_sign(formula: Expr, gap: Expr, sign: int) -> Expr:
    """The formula where the gap has this sign."""

    def side(other: Expr) -> int | None:
        return sign if other == gap else -sign if other == -gap else None

    def chosen(part: Expr) -> Expr:
        if isinstance(part, Rel):
            known = side(part.lhs - part.rhs)
            return part if known is None else part.func(S(known), 0)
        if isinstance(part, Abs):
            known = side(part.args[0])
            return part if known is None else part.args[0] * (known or 1)
        for a, b in combinations(part.args, 2):
            if (known := side(a - b)) is not None:
                loser = b if (known > 0) == isinstance(part, Max) else a
                return chosen_of(part.func(*(x for x in part.args if x != loser)))
        return part

    def chosen_of(part: Expr) -> Expr:
        return chosen(part) if isinstance(part, Min | Max) else part

    return formula.replace(lambda part: isinstance(part, Min | Max | Abs | Rel), chosen)


def pieces(formulas: Sequence[Expr], moving: Collection[Symbol], sign_of: SignOf) -> Pieces:
    """The switches that the `moving` names can cross, replaced by their branches near the point.

    >>> from sympy.abc import c, r, x
    >>> pieces([Min(r * x, c)], [x], lambda gap: 1 if gap.subs(x, 0) == c else -1).variants
    ((r*x,),)
    """
    variants, may_jump = [tuple(formulas)], False
    kinks: list[Expr] = []
    unknown: list[Expr] = []
    while True:
        found = [pair for own in variants for pair in gaps(own) if pair[0].has(*moving)]
        gap = next((g for g, _ in found if g not in unknown), None)
        if gap is None:
            left = {g for g, _ in found}
            still_open = tuple(g for g in unknown if g in left)
            return Pieces(tuple(variants), tuple(kinks), may_jump, still_open)
        if (sign := sign_of(gap)) is None:
            unknown.append(gap)
            continue
        if sign == 0:
            kinks.append(gap)
            may_jump |= (gap, True) in found or (-gap, True) in found
        sides = (sign,) if sign else (0, 1, -1)
        changed = (tuple(with_sign(f, gap, s) for f in own) for own in variants for s in sides)
        before, variants = variants, list(dict.fromkeys(changed))
        if len(variants) > MAX_PIECES or variants == before:
            raise TooLargeError("too many branches meet at one point")


def switch_gaps(formulas: Iterable[Expr]) -> list[Expr]:
    """The quantities that are zero where one of the formulas bends or jumps."""
    own = list(formulas)
    steps = sorted({s for f in own for s in f.atoms(sympy.Heaviside, sympy.sign)}, key=str)
    return list(dict.fromkeys([*(gap for gap, _ in gaps(own)), *(s.args[0] for s in steps)]))
