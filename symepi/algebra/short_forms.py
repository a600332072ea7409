"""Sums and maxima that are too long to factor whole, in the shortest of a few forms."""

from collections.abc import Sequence

import sympy
from sympy import Add, Expr, Mul, S

from symepi.algebra.domain import Domain
from symepi.algebra.forms import factored, size


def common_factor(products: Sequence[Expr]) -> Expr:
    """What all the products share, read from their factors as they stand."""
    tables = [
        {base: k for base, k in (f.as_base_exp() for f in Mul.make_args(p)) if k.is_Integer}
        for p in products
    ]
    shared = []
    for base in tables[0]:
        powers = [int(table.get(base, 0)) for table in tables]
        if not base.is_Number and (min(powers) > 0 or max(powers) < 0):
            shared.append(base ** min(powers, key=abs))
    return Mul(*shared)


def gathered(products: Sequence[Expr]) -> Expr:
    """The sum of the products, with what they share taken out in front."""
    if len(products) < 2:
        return Add(*products)
    shared = common_factor(products)
    return shared * Add(*[p / shared for p in products])


def shortest(expr: Expr, domain: Domain | None = None) -> Expr:
    """A small expression as it stands, or gathered, or factored: whichever is shortest."""
    if size(expr) > 300 or not expr.has(Add):
        return expr
    return min(factored(expr, domain), gathered(Add.make_args(expr)), expr, key=size)


def largest(formulas: Sequence[Expr | None]) -> Expr | None:
    if any(formula is None for formula in formulas):
        return None
    distinct = list(dict.fromkeys(formulas)) or [S.Zero]
    return distinct[0] if len(distinct) == 1 else sympy.Max(*distinct, evaluate=False)
