"""The signs that assumptions give to the partial derivatives of unspecified functions."""

from collections import Counter
from collections.abc import Sequence

import sympy
from sympy import Expr
from sympy.core.function import AppliedUndef

from symepi.algebra.signs import ANY, NEGATIVE, NULL, POSITIVE, Signs, SignsOf
from symepi.derivation import Comparison


def assumed_sign(atom: Expr, assumptions: Sequence[Comparison], sign: SignsOf) -> Signs:
    """An assumption on a partial derivative in free arguments holds at every point."""
    for c in assumptions:
        is_same = _is_general(c.left) and _partial(c.left) == _partial(atom)
        if (is_same or c.left == atom) and c.right == 0 and c.op[0] in "<>":
            side = POSITIVE if c.op[0] == ">" else NEGATIVE
            return side if c.strict and not _may_be_flat(atom, assumptions, sign) else side | NULL
    return ANY


def _may_be_flat(atom: Expr, assumptions: Sequence[Comparison], sign: SignsOf) -> bool:
    """Whether an equation may fix this derivative there, so that a strict assumption gives way.

    `f(S, 0) == 0` fixes the derivatives in S on that face, and not those in the other argument.
    """
    function, orders = _partial(atom)
    equations = (c.left - c.right for c in assumptions if c.op == "==")
    for fixed in (term for e in equations for term in _values_of(function, e)):
        pinned = {i: a for i, a in enumerate(_place(fixed)) if not a.is_Symbol}
        further = Counter(orders) - Counter(_partial(fixed)[1])
        is_reached = not Counter(_partial(fixed)[1]) - Counter(orders)
        gaps = (_place(atom)[i] - a for i, a in pinned.items())
        is_along = is_reached and pinned.keys().isdisjoint(further)
        if is_along and not any(sign(gap).strict for gap in gaps):
            return True
    return False


def _partial(expr: Expr) -> tuple[object, tuple[int, ...]]:
    """Which derivative of which function an expression is, wherever it is taken."""
    inner = expr.expr if isinstance(expr, sympy.Subs) else expr
    if isinstance(inner, AppliedUndef):
        return inner.func, ()
    if not isinstance(inner, sympy.Derivative) or not set(inner.variables) <= set(inner.expr.args):
        return expr, ()
    return inner.expr.func, tuple(sorted(map(inner.expr.args.index, inner.variables)))


def _place(expr: Expr) -> tuple[Expr, ...]:
    """The arguments at which a function, or a derivative of it, is taken."""
    if isinstance(expr, sympy.Subs):
        rule = dict(zip(expr.variables, expr.point, strict=True))
        return tuple(a.xreplace(rule) for a in _place(expr.expr))
    return expr.expr.args if isinstance(expr, sympy.Derivative) else expr.args


def _is_general(expr: Expr) -> bool:
    """Whether this is a derivative whose arguments are different plain names."""
    if not isinstance(expr, sympy.Derivative):
        return False
    return len({a for a in _place(expr) if a.is_Symbol}) == len(_place(expr))


def _values_of(function: object, expr: Expr) -> list[Expr]:
    """The values of a function, and of its derivatives, that a formula holds."""
    if _partial(expr)[0] == function:
        return [expr]
    return [term for argument in expr.args for term in _values_of(function, argument)]
