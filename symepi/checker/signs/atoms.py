"""What is known of roots, extrema, exponentials and powers, as polynomial conditions.

A proof treats an atom as one more variable. It is sound, since the true value meets the facts.
"""

from collections.abc import Callable, Iterator
from math import prod

import sympy
from sympy import Expr

from symepi.algebra.conditions import Condition, nonnegative, nonpositive, nonzero, positive, zero
from symepi.algebra.rational import ONE, RationalFunction, rational
from symepi.algebra.signs import ANY, NEGATIVE, POSITIVE, Signs
from symepi.algebra.switches import gaps

_ELEMENTARY = (sympy.Pow, sympy.exp, sympy.log, sympy.Max, sympy.Min, sympy.Abs, sympy.sin,
               sympy.cos)  # fmt: skip

# For each function that is not defined everywhere: a formula in its argument, and its sign.
DOMAINS: dict[type, tuple[Callable[[Expr], Expr], str]] = {
    sympy.log: (lambda x: x, ">"),
    **dict.fromkeys((sympy.asin, sympy.acos), (lambda x: 1 - x**2, ">=")),
    **dict.fromkeys((sympy.asec, sympy.acsc), (lambda x: x**2 - 1, ">=")),
    **dict.fromkeys((sympy.tan, sympy.sec), (sympy.cos, "!=")),
    **dict.fromkeys((sympy.cot, sympy.csc), (sympy.sin, "!=")),
    **dict.fromkeys((sympy.coth, sympy.csch, sympy.acsch), (lambda x: x, "!=")),
    sympy.acosh: (lambda x: x - 1, ">="),
    sympy.atanh: (lambda x: 1 - x**2, ">"),
    sympy.acoth: (lambda x: x**2 - 1, ">"),
    sympy.asech: (lambda x: 1 / x - 1, ">="),
    sympy.factorial: (lambda x: x + 1, ">"),
}


def is_algebraic(atom: Expr) -> bool:
    """Whether the facts determine the atom."""
    is_root = atom.is_Pow and atom.exp.is_Rational
    return is_root or isinstance(atom, sympy.Max | sympy.Min | sympy.Abs)


def arguments(atom: Expr) -> list[RationalFunction]:
    return [rational(a) for a in atom.args] if isinstance(atom, _ELEMENTARY) else []


def facts(atom: Expr, sign: Callable[[RationalFunction], Signs]) -> Iterator[Condition]:
    """Conditions that the atom meets where it is defined. `sign` tells what is known so far."""
    u, inner = RationalFunction.variable(atom), arguments(atom)
    if atom is sympy.E:
        yield from (positive(1000 * u - 2718), positive(2719 - 1000 * u))
    elif atom.is_Pow and atom.exp.is_Rational:
        yield from (nonnegative(u), zero(u**atom.exp.q - inner[0] ** atom.exp.p))
        if sign(inner[0]) == POSITIVE:
            yield positive(u)
    elif atom.is_Pow:
        base, exponent = inner
        yield nonnegative(base)
        yield positive(u) if sign(base) == POSITIVE else nonnegative(u)
        if (side := sign(base - 1) * sign(exponent)) != ANY:
            yield Condition.with_signs(u - 1, side)
    elif isinstance(atom, sympy.exp):
        yield positive(u)
        if (side := sign(inner[0])) != ANY:
            yield Condition.with_signs(u - 1, side)
        if side != NEGATIVE:
            yield nonnegative(u - 1 - inner[0])
    elif isinstance(atom, sympy.log):
        x = inner[0]
        yield from (positive(x), nonpositive(u - x + 1), nonnegative(x * u - x + 1))
    elif isinstance(atom, sympy.Max | sympy.Min | sympy.Abs):
        options = [inner[0], -inner[0]] if isinstance(atom, sympy.Abs) else inner
        bound = nonpositive if isinstance(atom, sympy.Min) else nonnegative
        yield from (bound(u - option) for option in options)
        yield zero(prod((u - option for option in options), start=ONE))
    elif isinstance(atom, sympy.Piecewise):
        from symepi.algebra.pieces import with_sign

        for gap in [gap for gap, is_case in gaps([atom]) if is_case]:
            if len(known := sign(rational(gap))) == 1:
                atom = with_sign(atom, gap, min(known))
        if u != (value := rational(atom)):
            yield zero(u - value)
    elif isinstance(atom, sympy.sin | sympy.cos):
        yield from (nonnegative(1 - u), nonnegative(1 + u))


def singular_sets(f: RationalFunction) -> Iterator[tuple[Condition, ...]]:
    """Sets that cover the points at which `f` is undefined."""
    for atom in f.variables:
        # A case of a piecewise needs a value only where it is taken, which `guards` sees to.
        is_strict = isinstance(atom, (*_ELEMENTARY, sympy.Function)) and not atom.is_Piecewise
        inner = [rational(a) for a in atom.args] if is_strict else []
        for argument in inner:
            yield from singular_sets(argument)
        if atom.is_Pow:
            yield (nonnegative(inner[0]).negated(),)
            yield zero(inner[0]), nonpositive(inner[1])
        elif type(atom) in DOMAINS:
            formula, op = DOMAINS[type(atom)]
            yield (Condition(rational(formula(atom.args[0])), op).negated(),)
    if not f.den.is_constant():
        yield (nonzero(f.denominator).negated(),)


def failures(goal: Condition) -> list[tuple[Condition, ...]]:
    """Sets that cover the points at which `goal` is undefined or, last, false."""
    return [*singular_sets(goal.f), (goal.negated(),)]
