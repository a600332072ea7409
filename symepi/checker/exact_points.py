"""What is true of a model at one exact point of its parameters."""

from collections.abc import Collection, Iterable, Mapping
from typing import TypeAlias

from sympy import Expr, Symbol

from symepi.algebra.conditions import Condition
from symepi.algebra.numbers import holds_at, sign_at, sign_of, value_at
from symepi.algebra.switches import Pieces, pieces
from symepi.checker.context import ClaimContext

Point: TypeAlias = Mapping[Symbol, Expr]


def meets(conditions: Iterable[Condition], point: Point) -> bool:
    return all(c.free_symbols <= point.keys() and holds_at(c, point) for c in conditions)


def coordinates_at(context: ClaimContext, name: str, point: Point) -> dict[Symbol, Expr]:
    return {x: value_at(f, point) for x, f in context.equilibrium(name).point.items()}


def branches_at(formulas: Iterable[Expr], moving: Collection[Symbol], here: Point) -> Pieces:
    """The branches at an exact point. SymPy would pick them in floating point."""
    found = pieces(tuple(formulas), moving, lambda gap: sign_at(gap, here))
    if found.open:
        raise ZeroDivisionError("a condition has no value")
    return found


def is_at_rest(context: ClaimContext, name: str, point: Point) -> bool:
    """Whether the equilibrium is feasible, and one of the equations as they were written."""
    try:
        here = {**point, **coordinates_at(context, name, point)}
        (rates, *_) = branches_at(
            (context.system.field[x] for x in context.field), here, here
        ).variants
    except ZeroDivisionError:
        return False
    return meets(context.feasible, here) and all(sign_of(f.xreplace(here)) == 0 for f in rates)
