"""The equilibria of a witness, held against the equations as they were typed."""

from collections.abc import Collection, Iterable

from sympy import Expr, Symbol

from symepi.algebra.numbers import Point, meets, sign_at, sign_of, value_at
from symepi.algebra.pieces import pieces
from symepi.algebra.switches import Pieces
from symepi.checker.context import ClaimContext
from symepi.checker.proof import Proof
from symepi.model.coordinates import EQUILIBRIA, owners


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
        rates = branches_at(map(context.system.field.get, context.field), here, here).variants[0]
    except ZeroDivisionError:
        return False
    return meets(context.feasible, here) and all(sign_of(f.xreplace(here)) == 0 for f in rates)


def require_equilibria(proof: Proof, point: Point, *further: str) -> None:
    """Each equilibrium of which the point has coordinates solves the equations as typed."""
    for name in sorted(owners(point).union(further).intersection(EQUILIBRIA)):
        is_true = is_at_rest(proof.context, name, point)
        proof.check(is_true, f"the witness's {name} is no equilibrium")
