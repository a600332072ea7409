"""Formulas as JSON trees, for certificates. Reading one never executes anything.

A number is a string such as "-3/2", a name is any other string, and the rest are lists with the
operation first: `["+", "x", ["*", "2", ["^", "y", "3"]]]`.
"""

import re
from collections.abc import Sequence
from typing import Any, TypeAlias

import sympy
from sympy import CRootOf, Expr, Function, Rational, Symbol
from sympy.core.function import AppliedUndef
from sympy.functions.elementary.piecewise import ExprCondPair

from symepi.algebra.rational import RationalFunction
from symepi.derivation import Note
from symepi.errors import NotApplicableError, TooLargeError

MAX_DEPTH = 60
MAX_EXPONENT = 2000
MAX_BITS = 14_000

TRIGONOMETRIC = [
    f"{inverse}{name}{hyperbolic}"
    for name in ("sin", "cos", "tan", "cot", "sec", "csc")
    for inverse in ("", "a")
    for hyperbolic in ("", "h")
]

_NUMBER = re.compile(r"-?[0-9]{1,4200}(/[1-9][0-9]{0,4199})?")
_OPERATIONS = {
    "+": sympy.Add,
    "*": sympy.Mul,
    "^": sympy.Pow,
    "exp": sympy.exp,
    "log": sympy.log,
    "min": sympy.Min,
    "max": sympy.Max,
    "abs": sympy.Abs,
    "tuple": sympy.Tuple,
    "diff": sympy.Derivative,
    "subs": sympy.Subs,
    "piecewise": sympy.Piecewise,
    "case": ExprCondPair,
    "<": sympy.Lt,
    "<=": sympy.Le,
    ">": sympy.Gt,
    ">=": sympy.Ge,
    "==": sympy.Eq,
    "!=": sympy.Ne,
    "and": sympy.And,
    "or": sympy.Or,
    "not": sympy.Not,
    "if": sympy.ITE,
    **{
        name: getattr(sympy, name)
        for name in ("floor", "ceiling", "factorial", "sign", "Heaviside")
    },
    **{name: getattr(sympy, name) for name in TRIGONOMETRIC},
}
_CONSTANTS = {"true": sympy.true, "false": sympy.false, "pi": sympy.pi}
_HEADS = {operation: head for head, operation in _OPERATIONS.items()}

# What `encode` writes. Only `decode` knows its shape.
Formula: TypeAlias = Any


def auxiliary(name: str) -> Symbol:
    """A variable of a proof. It differs from a model's symbol, even one of the same name."""
    return Symbol(name, finite=True)


def real_root(coefficients: Sequence[int], index: int) -> Expr:
    """A real root, counted from the left, of the polynomial with this constant term and so on."""
    return CRootOf(sympy.Poly(coefficients[::-1], auxiliary("root")), index)


def encode(formula: Expr | RationalFunction | int) -> Any:
    """
    >>> encode(Symbol("x")**2 / 3)
    ['*', '1/3', ['^', 'x', '2']]
    """
    expr = formula.to_sympy() if isinstance(formula, RationalFunction) else formula
    if isinstance(expr, int) or getattr(expr, "is_Rational", False):
        if max(abs(expr.numerator), expr.denominator).bit_length() >= MAX_BITS - 100:
            raise TooLargeError("a number is too long for a certificate")
        return str(expr)
    if expr.is_Symbol:
        return f"~{expr.name}" if expr == auxiliary(expr.name) else expr.name
    if expr is sympy.E:
        return ["exp", "1"]
    if constant := next((name for name, c in _CONSTANTS.items() if expr is c), None):
        return ["constant", constant]
    if isinstance(expr, CRootOf):
        return ["root", str(expr.index), *map(str, expr.poly.all_coeffs()[::-1])]
    if isinstance(expr, AppliedUndef):
        return ["call", expr.name, *map(encode, expr.args)]
    if type(expr) not in _HEADS:
        raise NotApplicableError(Note("claims.no_value", formula=expr))
    return [_HEADS[type(expr)], *map(encode, expr.args)]


def decode(data: Any, depth: int = 0) -> Expr:
    """The formula that `encode` wrote. Raises ValueError on anything else."""
    if isinstance(data, str) and _NUMBER.fullmatch(data):
        top, _, bottom = data.partition("/")
        return Rational(int(top), int(bottom or 1))
    if isinstance(data, str) and 0 < len(data) < 200:
        return auxiliary(data[1:]) if data[0] == "~" else Symbol(data)
    if not (isinstance(data, list) and len(data) > 1):
        raise ValueError("a formula is malformed")
    if depth >= MAX_DEPTH:
        raise TooLargeError("a formula is too deep for a certificate")
    head, *rest = data
    if head == "call" and isinstance(rest[0], str):
        return Function(rest[0])(*[decode(item, depth + 1) for item in rest[1:]])
    if head == "constant" and rest[0] in tuple(_CONSTANTS):
        return _CONSTANTS[rest[0]]
    if head == "root" and 2 < len(rest) < 20:
        index, *coefficients = (int(decode(item, MAX_DEPTH)) for item in rest)
        return real_root(coefficients, index)
    if not isinstance(head, str) or head not in _OPERATIONS:
        raise ValueError("a formula has an unknown operation")
    arguments = [decode(item, depth + 1) for item in rest]
    if head == "^" and _is_huge(*arguments):
        raise TooLargeError("a power is too large for a certificate")
    return _OPERATIONS[head](*arguments)


def _is_huge(base: Expr, exponent: Expr) -> bool:
    if not exponent.is_Rational:
        return False
    size = abs(exponent.p) // exponent.q
    bits = max((max(abs(n.p), n.q).bit_length() for n in base.atoms(Rational)), default=0)
    return size > MAX_EXPONENT or bits * size > MAX_BITS
