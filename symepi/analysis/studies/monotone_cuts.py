"""The cuts of a fuzzy quantity as formulas, where it is proved monotone in each input."""

import logging
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from sympy import And, Expr, Function, Piecewise, Pow, S, Symbol

from symepi.algebra.conditions import Condition, from_comparison, nonnegative, nonpositive
from symepi.algebra.forms import factored
from symepi.derivation import Comparison
from symepi.fallback import attempt
from symepi.numeric.inputs import inverse

logger = logging.getLogger(__name__)

LEVEL, VALUE = Symbol("alpha"), Symbol("x")
_SECONDS_EACH = 3.0
# Longer formulas with radicals use up the time, and would be too long to read.
_LONGEST_WITH_ROOT = 30


@dataclass(frozen=True)
class Monotone:
    """`directions` is 1 for each input in which the quantity rises, and -1 where it falls.

    `ends` are those of the cut at `LEVEL`. `sides` give the membership of `VALUE` to the left and
    the right of the core, where an end can be inverted.
    """

    directions: dict[Symbol, int]
    ends: tuple[Expr, Expr]
    sides: tuple[Expr | None, Expr | None]


def monotone_cuts(
    formulas: Sequence[Expr], corners: Mapping[Symbol, Sequence[Expr]]
) -> list[Monotone | None]:
    """For each formula in the inputs, whose trapezoids are `corners`."""
    box = [
        condition
        for name, (low, _, _, high) in corners.items()
        for condition in (nonnegative(name - low), nonnegative(high - name))
    ]
    found: list[Monotone | None] = [None] * len(formulas)
    for i, formula in enumerate(formulas):
        with attempt(logger, "a proof of monotonicity", seconds=_SECONDS_EACH):
            found[i] = _monotone(formula, corners, box)
    return found


def _monotone(
    formula: Expr, corners: Mapping[Symbol, Sequence[Expr]], box: list[Condition]
) -> Monotone | None:
    from symepi.prover.signs.search import implies  # the prover is slow to import

    has_root = any(not power.exp.is_Integer for power in formula.atoms(Pow))
    if has_root and formula.count_ops() > _LONGEST_WITH_ROOT:
        return None
    if isinstance(formula, Piecewise) and [piece.expr for piece in formula.args[1:]] == [S.NaN]:
        # It exists only under conditions, which must hold on the whole box.
        formula, conditions = formula.args[0]
        for c in And.make_args(conditions):
            if not c.is_Relational or not implies(
                box, from_comparison(Comparison(c.lhs, c.rel_op, c.rhs))
            ):
                return None
    # A derivative says nothing about a jump, so only smooth functions are let through.
    if formula.has(S.NaN) or any(
        type(f).__name__ not in ("exp", "log") for f in formula.atoms(Function)
    ):
        return None
    directions = {}
    for name in corners:
        if (slope := formula.diff(name)) == 0:
            continue
        if implies(box, nonnegative(slope)):
            directions[name] = 1
        elif implies(box, nonpositive(slope)):
            directions[name] = -1
        else:
            return None
    cuts = {
        name: (a + LEVEL * (b - a), d - LEVEL * (d - c))[:: directions.get(name, 1)]
        for name, (a, b, c, d) in corners.items()
    }
    low, high = (factored(formula.xreplace({k: cut[i] for k, cut in cuts.items()})) for i in (0, 1))
    left, right = (inverse(end, LEVEL, VALUE) if end.has(LEVEL) else None for end in (low, high))
    sides = (None if left is None else factored(left), None if right is None else factored(right))
    return Monotone(directions, (low, high), sides)
