"""Polynomials over Z in FLINT: the names of their variables, and operations with a size limit.

FLINT cannot be interrupted once it starts, so what would not end is refused beforehand.
"""

from collections.abc import Iterable
from functools import lru_cache
from math import comb
from typing import Any

import sympy
from flint import fmpq_mpoly_ctx, fmpz_mpoly, fmpz_mpoly_ctx
from sympy import Expr, Symbol

from symepi import deadline
from symepi.errors import TooLargeError

MAX_TERMS = 3_000_000
MAX_WORK = 2_000_000_000
_MAX_FACTORED = 1000  # terms, beyond which factoring takes noticeable time
_MAX_CANCELLED = 40_000
_atoms: dict[str, Expr] = {}


@lru_cache(maxsize=65536)
def name_of(atom: Expr) -> str:
    """FLINT's name for a variable. Contexts sort by it, so results do not depend on history."""
    text = atom.name if type(atom) is Symbol and atom.is_commutative else ""
    if not text or len(atom.assumptions0) > 1:
        text = "~" + sympy.srepr(atom)
    name = text.encode("ascii", "backslashreplace").decode()
    _atoms[name] = atom
    return name


def ring(names: Iterable[str]) -> fmpz_mpoly_ctx:
    return fmpz_mpoly_ctx.get(tuple(sorted(names)), "lex")


@lru_cache(maxsize=4096)
def joint_ring(*contexts: fmpz_mpoly_ctx) -> fmpz_mpoly_ctx:
    return ring({name for context in contexts for name in context.names()})


@lru_cache(maxsize=4096)
def generators_of(context: fmpz_mpoly_ctx) -> tuple[Expr, ...]:
    return tuple(_atoms[name] for name in context.names())


def product(a: fmpz_mpoly, b: fmpz_mpoly) -> fmpz_mpoly:
    work = len(a) * len(b)
    if work > MAX_TERMS:
        deadline.check()
        box = 1
        for m, n in zip(a.degrees(), b.degrees(), strict=True):
            box *= int(m + n + 1)
        # Products in practice overlap heavily, so the work bounds the size only loosely.
        if work > MAX_WORK or min(box, work // 50) > MAX_TERMS:
            raise TooLargeError(f"a product of polynomials with {len(a)} and {len(b)} terms")
    return a * b


def power(a: fmpz_mpoly, n: int) -> fmpz_mpoly:
    if n > 10_000:
        raise TooLargeError(f"a polynomial to the power {n}")
    if len(a) < 2 or n < 2 or comb(len(a) + n - 1, n) < MAX_TERMS:
        return a**n
    half = power(a, n // 2)
    square = product(half, half)
    return product(square, a) if n % 2 else square


def gcd(a: fmpz_mpoly, b: fmpz_mpoly) -> fmpz_mpoly:
    if len(b) > _MAX_FACTORED and len(a) > _MAX_FACTORED:
        deadline.check()
        if min(len(a), len(b)) > _MAX_CANCELLED:
            raise TooLargeError(f"a quotient of polynomials with {len(a)} and {len(b)} terms")
    return a.gcd(b)


def factorisation(poly: fmpz_mpoly) -> tuple[Any, list[tuple[fmpz_mpoly, int]]]:
    if len(poly) > _MAX_FACTORED:
        deadline.check()
    try:
        return poly.factor()
    except OverflowError:  # python-flint sorts the factors over Z by machine-sized coefficients
        context = poly.context()
        number, factors = (
            fmpq_mpoly_ctx.get(context.names(), "lex").from_dict(poly.to_dict()).factor()
        )
        whole = [(context.from_dict({k: c.p for k, c in f.terms()}), n) for f, n in factors]
        return number.p, whole


def coefficients_in(poly: fmpz_mpoly, index: int) -> list[fmpz_mpoly]:
    x, found = poly.context().gen(index), []
    while True:
        constant = poly.subs({index: 0})
        found.append(constant)
        poly = (poly - constant) / x
        if poly.is_zero():
            return found


def homogeneous_value(
    poly: fmpz_mpoly, index: int, top: fmpz_mpoly, bottom: fmpz_mpoly
) -> tuple[fmpz_mpoly, int]:
    """`bottom**d * poly(top/bottom)` by Horner's rule, and the degree d."""
    *lower, value = coefficients_in(poly, index)
    scale = bottom.context().constant(1)
    for c in reversed(lower):
        scale = product(scale, bottom)
        value = product(value, top) + product(c, scale)
    return value, len(lower)
