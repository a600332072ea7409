"""Conditions in the form in which a proviso states them."""

from symepi.algebra.conditions import Condition
from symepi.algebra.rational import RationalFunction
from symepi.derivation import Comparison, Note
from symepi.model.structure.disease_free import positive_condition

MAX_SHOWN_TERMS = 40


def is_short(f: RationalFunction) -> bool:
    """A long coefficient takes the room of several terms."""
    if len(f.num) + len(f.den) > MAX_SHOWN_TERMS:
        return False
    coefficients = (*f.num.coeffs(), *f.den.coeffs())
    return sum(1 + c.bit_length() // 16 for c in coefficients) <= MAX_SHOWN_TERMS


def shown(condition: Condition) -> Comparison:
    """A condition for display, with the negative terms of a short polynomial on the right."""
    if len(condition.f) > 400:
        return condition.comparison
    return positive_condition(condition.f, condition.op)


def described(condition: Condition) -> Comparison | Note:
    """The condition, or its size where it is too long to read."""
    if is_short(condition.f):
        return shown(condition)
    return Note("claims.long_condition", terms=len(condition.f))
