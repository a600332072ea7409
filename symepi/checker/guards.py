"""What a formula needs to have a value, or a derivative."""

from collections.abc import Callable, Collection, Iterable, Iterator

import sympy
from sympy import Expr, S, Symbol

from symepi.algebra.branches import switch_gaps
from symepi.algebra.conditions import Condition, from_comparison, nonzero
from symepi.derivation import Comparison

# For each function that is not defined everywhere: a formula in its argument, and its sign.
_DOMAINS: dict[type, tuple[Callable[[Expr], Expr], str]] = {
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


def requirements(expr: Expr) -> Iterator[Comparison]:
    """Those of the formula as written. Cancelling common factors would hide some of them."""
    for part in sympy.postorder_traversal(expr):
        if part.is_Pow and not part.exp.is_Integer:
            yield Comparison(part.base, ">=", S.Zero)
        if part.is_Pow and part.exp.is_negative:
            yield Comparison(part.base, "!=", S.Zero)
        if type(part) in _DOMAINS:
            formula, op = _DOMAINS[type(part)]
            yield Comparison(formula(part.args[0]), op, S.Zero)


def written_guards(expr: Expr) -> list[Condition]:
    return list(map(from_comparison, requirements(expr)))


def kink_guards(formulas: Iterable[Expr], moving: Collection[Symbol]) -> list[Condition]:
    """What keeps a point off the kinks and jumps that the `moving` names can cross."""
    gaps = switch_gaps(formulas)
    return [nonzero(gap) for gap in gaps if not gap.free_symbols.isdisjoint(moving)]
