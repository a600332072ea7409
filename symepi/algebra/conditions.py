"""Sign conditions on rational functions. A list of them is a semi-algebraic set."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, TypeAlias

from sympy import Expr, S

from symepi.algebra.rational import RationalFunction, rational
from symepi.derivation import Comparison

# The signs that a quantity may take.
Signs: TypeAlias = frozenset[int]

POSITIVE, NEGATIVE, NULL = frozenset({1}), frozenset({-1}), frozenset({0})
NONNEGATIVE, NONPOSITIVE, NONZERO = POSITIVE | NULL, NEGATIVE | NULL, POSITIVE | NEGATIVE
ANY = NONZERO | NULL

_SIGNS = {">": POSITIVE, ">=": NONNEGATIVE, "==": NULL, "!=": NONZERO}
_OPERATORS = {signs: op for op, signs in _SIGNS.items()}


def times(a: Signs, b: Signs) -> Signs:
    return frozenset(s * t for s in a for t in b)


def plus(a: Signs, b: Signs) -> Signs:
    return frozenset().union(*(ANY if s * t < 0 else {s or t} for s in a for t in b))


def power(a: Signs, k: int) -> Signs:
    return a if k % 2 else frozenset(s * s for s in a)


@dataclass(frozen=True)
class Condition:
    """`f` is defined, and `f op 0`, where `op` is one of > >= == !=."""

    f: RationalFunction
    op: str

    @staticmethod
    def with_signs(f: RationalFunction, signs: Signs) -> "Condition":
        if signs in _OPERATORS:
            return Condition(f, _OPERATORS[signs])
        return Condition(-f, _OPERATORS[times(signs, NEGATIVE)])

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
