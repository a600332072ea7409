"""Switches: `min`, `max`, `abs` and `piecewise`.

A *gap* is a quantity whose sign picks a branch, as a - b does for min(a, b).
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import combinations

import sympy
from sympy import Abs, Expr, Max, Min, Piecewise, Rel

SWITCHES = (Min, Max, Abs, Piecewise, sympy.Heaviside)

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


def switch_gaps(formulas: Iterable[Expr]) -> list[Expr]:
    """The quantities that are zero where one of the formulas bends or jumps."""
    own = list(formulas)
    steps = sorted({s for f in own for s in f.atoms(sympy.Heaviside, sympy.sign)}, key=str)
    return list(dict.fromkeys([*(gap for gap, _ in gaps(own)), *(s.args[0] for s in steps)]))
