"""`min`, `max` and their derivatives, replaced by the branch that holds on a whole domain."""

from collections.abc import Iterable
from itertools import combinations

import sympy
from sympy import Expr, S

from symepi.algebra.domain import Domain

SWITCHES = (sympy.Min, sympy.Max, sympy.Abs, sympy.Heaviside, sympy.Piecewise)


def switch_gaps(formulas: Iterable[Expr]) -> list[Expr]:
    """The quantities that are zero where one of the formulas bends or jumps."""
    gaps: list[Expr] = []
    for part in (part for formula in formulas for part in sympy.postorder_traversal(formula)):
        if isinstance(part, sympy.Min | sympy.Max):
            gaps += [a - b for a, b in combinations(part.args, 2)]
        elif isinstance(part, sympy.Abs | sympy.Heaviside | sympy.sign):
            gaps.append(part.args[0])
        elif isinstance(part, sympy.Rel):
            gaps.append(part.lhs - part.rhs)
    return list(dict.fromkeys(gaps))


def resolved(expr: Expr, domain: Domain) -> Expr:
    """
    >>> from sympy.abc import k
    >>> from symepi.derivation import Comparison
    >>> resolved(sympy.Min(0, k) + sympy.Heaviside(k), Domain([Comparison(k, ">", S.Zero)]))
    1
    """
    if not expr.has(*SWITCHES):
        return expr
    return expr.replace(lambda e: isinstance(e, SWITCHES), lambda e: _branch(e, domain))


def _branch(switch: Expr, domain: Domain) -> Expr:
    if isinstance(switch, sympy.Piecewise):
        tests = switch.atoms(sympy.Lt, sympy.Le, sympy.Gt, sympy.Ge)
        signs = {test: domain.sign(test.gts - test.lts) for test in tests}
        return switch.xreplace({t: S(s.direction == 1) for t, s in signs.items() if s.strict})
    if isinstance(switch, sympy.Min | sympy.Max):
        side = 1 if isinstance(switch, sympy.Max) else -1
        for a in switch.args:
            if all(domain.sign(a - b).direction in (0, side) for b in switch.args):
                return a
        return switch
    sign = domain.sign(switch.args[0])
    if isinstance(switch, sympy.Abs):
        return switch.args[0] * sign.direction if sign.direction else switch
    return S(int(sign.direction == 1)) if sign.strict else switch
