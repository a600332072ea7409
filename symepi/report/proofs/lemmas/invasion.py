"""Linear functions of the infected states, and their rates in terms of R0."""

from collections.abc import Sequence

from sympy import Add, Expr, Symbol

from symepi.algebra.forms import factored
from symepi.algebra.matrices import dot
from symepi.algebra.rational import RationalFunction, rational
from symepi.analysis.flow_notation import arranged
from symepi.checker.context import ClaimContext
from symepi.checker.flow.invariant_set import InvariantSet
from symepi.checker.flow.regularity import has_kinks
from symepi.checker.rejection import Rejected
from symepi.errors import NotApplicableError
from symepi.model.coordinates import DFE_R0
from symepi.model.system import R0


def linear_function(weights: Sequence[RationalFunction], block: Sequence[Symbol]) -> Expr:
    return Add(*(factored(w) * x for w, x in zip(weights, block, strict=True)))


def _with_r0(context: ClaimContext, f: RationalFunction) -> Expr:
    """A constant for display, with the factor R0 - 1 named if it has one."""
    try:
        number = context.translate(DFE_R0)
    except (NotApplicableError, Rejected):
        return factored(f)
    for power in (1, 2) if R0 not in context.parameters else ():
        excess = rational(number.to_sympy() ** power) - 1 if power > 1 else number - 1
        if not f.is_zero and not excess.is_constant and len(f / excess) < len(f):
            return factored(f / excess) * (R0**power - 1)
    return factored(f)


def linear_and_rest(
    context: ClaimContext, space: InvariantSet, f: RationalFunction, block: Sequence[Symbol]
) -> Expr:
    """`f` as its linear part at the disease-free state, and the rest."""
    if has_kinks(space):
        return arranged(space, f)
    try:
        point = context.equilibrium("dfe").point
        slopes = [f.diff(x).subs(point) for x in block]
    except (NotApplicableError, Rejected, ZeroDivisionError):
        return arranged(space, f)
    linear = (_with_r0(context, c) * x for c, x in zip(slopes, block, strict=True))
    return Add(*linear, -arranged(space, dot(slopes, map(rational, block)) - f))
