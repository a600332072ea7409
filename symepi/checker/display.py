"""Conditions and witnesses in the form in which a verdict states them."""

from sympy import CRootOf, Expr, S

from symepi.algebra.conditions import Condition
from symepi.algebra.rational import RationalFunction
from symepi.derivation import Comparison, Note, Step
from symepi.model.coordinates import EQUILIBRIA, Coordinate
from symepi.model.system import R0

MAX_SHOWN_TERMS = 40


def is_short(f: RationalFunction) -> bool:
    """A long coefficient takes the room of several terms."""
    if len(f.num) + len(f.den) > MAX_SHOWN_TERMS:
        return False
    coefficients = (*f.num.coeffs(), *f.den.coeffs())
    return sum(1 + c.bit_length() // 16 for c in coefficients) <= MAX_SHOWN_TERMS


def shown(condition: Condition) -> Comparison:
    """A condition for display, with the negative terms of a short polynomial on the right."""
    from symepi.algebra.forms import positive_condition

    if len(condition.f) > 400:
        return condition.comparison
    return positive_condition(condition.f, condition.op)


def described(condition: Condition) -> Comparison | Note:
    """The condition, or its size where it is too long to read."""
    if is_short(condition.f):
        return shown(condition)
    return Note("claims.long_condition", terms=len(condition.f))


def shown_witness(witness: dict[Expr, Expr]) -> tuple[list[Step], dict[Expr, Expr]]:
    """Without the unknowns that only served the argument. A root with no formula is described."""

    def is_own(name: Expr) -> bool:
        owner, member = Coordinate.of(str(name))
        return not owner or (owner in EQUILIBRIA and member != R0)

    own = {x: value for x, value in witness.items() if is_own(x)}
    implicit = {x: value for x, value in own.items() if S(value).has(CRootOf)}
    near = tuple(Comparison(x, "~=", value.evalf(12)) for x, value in implicit.items())
    exact = {x: value for x, value in own.items() if x not in implicit}
    return [Step(Note("claims.implicit_root"), near)] if near else [], exact
