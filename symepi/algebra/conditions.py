"""Sign conditions on rational functions. A list of them is a semi-algebraic set."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from sympy import Expr, S

from symepi.algebra.rational import RationalFunction, rational
from symepi.algebra.signs import ANY, NEGATIVE, NONNEGATIVE, NONZERO, NULL, POSITIVE, Signs
from symepi.derivation import Comparison

_SIGNS = {">": POSITIVE, ">=": NONNEGATIVE, "==": NULL, "!=": NONZERO}
_OPERATORS: dict[frozenset[int], str] = {signs: op for op, signs in _SIGNS.items()}


@dataclass(frozen=True)
class Condition:
    """`f` is defined, and `f op 0`, where `op` is one of > >= == !=."""

    f: RationalFunction
    op: str

    @staticmethod
    def with_signs(f: RationalFunction, signs: frozenset[int]) -> "Condition":
        if signs in _OPERATORS:
            return Condition(f, _OPERATORS[signs])
        return Condition(-f, _OPERATORS[NEGATIVE * signs])

    @property
    def signs(self) -> Signs:
        return _SIGNS[self.op]

    @property
    def free_symbols(self) -> set[Any]:
        return self.f.free_symbols

    @property
    def comparison(self) -> Comparison:
        return Comparison(self.f.to_sympy(), self.op, S.Zero)

    def negated(self) -> "Condition":
        """The opposite condition, where `f` is defined."""
        return Condition.with_signs(self.f, ANY - self.signs)

    def subs(self, rule: Mapping[Expr, Any]) -> "Condition":
        return Condition(self.f.subs(rule), self.op)

    def __repr__(self) -> str:
        return f"{self.f} {self.op} 0"


def positive(f: Any) -> Condition:
    return Condition(rational(f), ">")


def nonnegative(f: Any) -> Condition:
    return Condition(rational(f), ">=")


def negative(f: Any) -> Condition:
    return Condition(-rational(f), ">")


def nonpositive(f: Any) -> Condition:
    return Condition(-rational(f), ">=")


def zero(f: Any) -> Condition:
    return Condition(rational(f), "==")


def nonzero(f: Any) -> Condition:
    return Condition(rational(f), "!=")


def compare(left: RationalFunction, op: str, right: RationalFunction) -> Condition:
    """
    >>> compare(rational(1), "<=", rational(3))
    2 >= 0
    """
    if op in ("<", "<="):
        return Condition(right - left, op.replace("<", ">"))
    if op not in _SIGNS:
        raise ValueError(f"{op} is not an exact comparison")
    return Condition(left - right, op)


def from_comparison(comparison: Comparison) -> Condition:
    return compare(rational(comparison.left), comparison.op, rational(comparison.right))
