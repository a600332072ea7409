"""Formulas with switches, cut into the regimes on each of which they are smooth."""

from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import dataclass

import sympy
from sympy import Add, And, Basic, Expr, Piecewise, Rel, S, Symbol

from symepi.algebra.switches import SWITCHES
from symepi.derivation import Comparison
from symepi.errors import TooLargeError

MAX_REGIMES = 64

_OPPOSITES = {"<": ">=", "<=": ">", ">": "<=", ">=": "<", "==": "!=", "!=": "=="}
_INTERIORS = {"<=": "<", ">=": ">"}


@dataclass(frozen=True)
class Regime:
    """Where `conditions` hold, the formulas equal these."""

    conditions: tuple[Comparison, ...]
    formulas: tuple[Expr, ...]


def _choices(switch: Basic) -> Iterator[tuple[list[Comparison], Basic]]:
    if isinstance(switch, Rel):
        yield [Comparison(switch.lhs, switch.rel_op, switch.rhs)], S.true
        yield [Comparison(switch.lhs, _OPPOSITES[switch.rel_op], switch.rhs)], S.false
    elif isinstance(switch, sympy.Abs):
        yield [Comparison(switch.args[0], ">=", S.Zero)], switch.args[0]
        yield [Comparison(switch.args[0], "<", S.Zero)], -switch.args[0]
    else:
        op, options = "<" if isinstance(switch, sympy.Min) else ">", switch.args[::-1]
        for i, a in enumerate(options):
            # A tie goes to the first.
            yield [Comparison(a, op + "=" * (i < j), b) for j, b in enumerate(options) if j != i], a


def regimes(formulas: Sequence[Expr], moving: Collection[Symbol]) -> list[Regime]:
    """A partition by the switches that the moving names can cross. Some parts may be empty.

    >>> from sympy.abc import c, r, x
    >>> [own.formulas for own in regimes([sympy.Min(r*x, c)], [x])]
    [(r*x,), (c,)]
    """
    found, waiting = [], [Regime((), tuple(formulas))]
    while waiting:
        own = waiting.pop(0)
        parts = (p for f in own.formulas if f.has(*SWITCHES) for p in sympy.postorder_traversal(f))
        kinds = sympy.Min | sympy.Max | sympy.Abs | Rel
        switch = next((p for p in parts if isinstance(p, kinds) and p.has(*moving)), None)
        if switch is None:
            found.append(own)
            continue
        for conditions, branch in _choices(switch):
            chosen = tuple(f.xreplace({switch: branch}) for f in own.formulas)
            waiting.append(Regime((*own.conditions, *conditions), chosen))
        if len(found) + len(waiting) > MAX_REGIMES:
            raise TooLargeError("the equations have too many branches")
    return found


def by_cases(
    expr: Expr, x: Symbol, derive: Callable[[Expr], Expr], *, at_kinks: bool = False
) -> Expr:
    """What `derive` makes of each branch that x can reach, as one formula.

    It has no value where the branches meet, or with `at_kinks` that of the branch which holds.
    """
    cases = []
    for own in regimes([expr], [x]):
        ops = [c.op if at_kinks else _INTERIORS.get(c.op, c.op) for c in own.conditions]
        if at_kinks or "==" not in ops:
            tests = (Rel(c.left, c.right, op) for c, op in zip(own.conditions, ops, strict=True))
            cases.append((derive(own.formulas[0]), And(*tests)))
    if at_kinks:
        cases[-1] = (cases[-1][0], S.true)
    return Piecewise(*cases)


def derivative(expr: Expr, x: Symbol) -> Expr:
    """By cases, with no value at a kink, to which SymPy would give the mean of the two slopes.

    >>> from sympy.abc import c, r, x
    >>> derivative(sympy.Min(r*x, c), x)
    Piecewise((r, c > r*x), (0, c < r*x))
    """
    if not expr.has(*SWITCHES):
        return expr.diff(x)
    return Add(*(by_cases(term, x, lambda f: _slope(f, x)) for term in Add.make_args(expr)))


def _slope(smooth: Expr, x: Symbol) -> Expr:
    """The switches that are left do not move, and SymPy should not rearrange them."""
    names = {s: sympy.Dummy() for s in smooth.atoms(*SWITCHES) if not s.has(x)}
    return smooth.xreplace(names).diff(x).xreplace({name: s for s, name in names.items()})
