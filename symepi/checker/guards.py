"""What a formula needs to have a value, or a derivative."""

from collections.abc import Collection, Iterable, Iterator
from dataclasses import replace

import sympy
from sympy import Expr, S, Symbol

from symepi.algebra.conditions import Condition, from_comparison, nonzero
from symepi.algebra.domain import Domain
from symepi.algebra.signs import NEGATIVE
from symepi.algebra.switches import switch_gaps
from symepi.checker.signs.atoms import DOMAINS
from symepi.derivation import Comparison


def requirements(expr: Expr) -> Iterator[Comparison]:
    """Those of the formula as written. Cancelling common factors would hide some of them."""
    if isinstance(expr, sympy.Piecewise):
        yield from _of_cases(expr)
        return
    for argument in expr.args:
        yield from requirements(argument)
    if expr.is_Pow and not expr.exp.is_Integer:
        yield Comparison(expr.base, ">=", S.Zero)
    if expr.is_Pow and expr.exp.is_negative:
        yield Comparison(expr.base, "!=", S.Zero)
    if type(expr) in DOMAINS:
        formula, op = DOMAINS[type(expr)]
        yield Comparison(formula(expr.args[0]), op, S.Zero)


def _of_cases(cases: Expr) -> Iterator[Comparison]:
    """A case needs a value only where it is taken, and a test only where it is reached."""
    for i, (value, test) in enumerate(cases.args):
        earlier = [(S.One, other) for _, other in cases.args[:i]]
        for part, where in ((test, S.true), (value, test)):
            for c in requirements(part):
                yield replace(c, left=sympy.Piecewise(*earlier, (c.left, where), (S.One, True)))


def divided_bases(formulas: Iterable[Expr], domain: Domain) -> list[Expr]:
    """The algebra reads x^(p - 1) as x^p/x, which is right only where x is not 0. These are such
    bases, if they may vanish although the power then has a value."""
    powers = sorted({p for f in formulas for p in f.atoms(sympy.Pow)}, key=str)
    return [
        p.base
        for p in powers
        if not p.exp.is_Rational
        if any(a.as_coeff_Mul()[0] < 0 for a in sympy.Add.make_args(p.exp))
        if not (domain.sign(p.base).strict or domain.sign(p.exp) == NEGATIVE)
    ]


def written_guards(expr: Expr) -> list[Condition]:
    return list(map(from_comparison, requirements(expr)))


def kink_guards(formulas: Iterable[Expr], moving: Collection[Symbol]) -> list[Condition]:
    """What keeps a point off the kinks and jumps that the `moving` names can cross."""
    gaps = switch_gaps(formulas)
    return [nonzero(gap) for gap in gaps if not gap.free_symbols.isdisjoint(moving)]
