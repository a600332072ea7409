"""The smooth pieces of formulas with switches that meet at one point."""

from collections.abc import Collection, Sequence
from itertools import combinations

from sympy import Abs, Expr, Max, Min, Rel, S, Symbol

from symepi.algebra.switches import Pieces, SignOf, gaps
from symepi.errors import TooLargeError

MAX_PIECES = 27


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
