"""Lyapunov's indirect method: when the Jacobian says what feasible solutions do nearby."""

from collections.abc import Callable, Collection, Iterator, Sequence

import sympy
from sympy import Abs, Expr, Max, Min, Symbol
from sympy.core.function import AppliedUndef

from symepi.algebra.conditions import Condition, nonnegative, nonzero, positive
from symepi.algebra.hurwitz import hurwitz_quantities
from symepi.algebra.rational import ZERO, RationalFunction, rational
from symepi.algebra.spectra import characteristic_factors
from symepi.algebra.switches import Pieces
from symepi.checker.equilibria import Equilibria, Equilibrium
from symepi.checker.features import Feature, model_features
from symepi.checker.guards import requirements
from symepi.checker.signs.implications import FALSE, start

At = Callable[[RationalFunction], RationalFunction]

_ANALYTIC = (
    sympy.exp,
    sympy.log,
    sympy.sin,
    sympy.cos,
    sympy.tanh,
    sympy.atan,
    sympy.sinh,
    sympy.cosh,
)
_NARROWED = {Feature.STATE_INEQUALITIES, Feature.STATE_EQUATIONS, Feature.SIGNED_STATES}


def smoothness(near: Pieces, states: Collection[Symbol], at: At) -> list[Condition]:
    """What makes each piece of the field differentiable at a point, with a small remainder.

    A kink whose side is not known does no harm if it is multiplied by something that vanishes
    there, as in I*min(beta*S, c) at I = 0. Unspecified functions are smooth by definition.
    """
    found = [FALSE] if near.may_jump else []
    for rate in (rate for rates in near.variants for rate in rates):
        for needed in requirements(rate):
            inner = at(rational(needed.left))
            is_weak = needed.op == ">=" and needed.free_symbols.isdisjoint(states)
            found.append(
                (nonzero if needed.op == "!=" else nonnegative if is_weak else positive)(inner)
            )
        for part in rate.atoms(sympy.Function, sympy.Derivative, sympy.Subs, sympy.Pow, Min, Max):
            if part.free_symbols.isdisjoint(states) or isinstance(part, (*_ANALYTIC, AppliedUndef)):
                continue
            if part.is_Pow:
                found += [] if part.exp.is_Integer else [positive(at(rational(part.base)))]
            elif not (isinstance(part, Min | Max | Abs) and _is_idle(rate, part, at)):
                found.append(FALSE)
    return list(dict.fromkeys(found))


def _is_idle(rate: Expr, kink: Expr, at: At) -> bool:
    """Whether the rate is, to first order, the same whatever the kink does."""
    outer = (k for k in rate.atoms(Min, Max, Abs) if k != kink and k.has(kink))
    if any(_is_idle(rate, k, at) for k in outer):
        return True
    name = Symbol("kink.value")
    slope = rational(rate.xreplace({kink: name})).diff(name)
    return at(slope.subs({name: rational(kink)})).is_zero


def held_states(equilibria: Equilibria) -> dict[Symbol, RationalFunction]:
    """The states that an assumption such as J == 0 holds constant, if the flow respects it."""
    held = {}
    for c in (c for c in equilibria.feasible if c.op == "=="):
        states = c.free_symbols.intersection(equilibria.field)
        if len(states) == 1 and (slope := c.f.diff(*states)).is_constant and not slope.is_zero:
            held[min(states)] = rational(*states) - c.f / slope
    try:
        is_invariant = all(equilibria.field[x].subs(held).is_zero for x in held)
    except ZeroDivisionError:
        return {}
    return held if is_invariant else {}


def has_default_room(equilibria: Equilibria) -> bool:
    """Whether the feasible set is the usual one, convex and with an interior."""
    parts = equilibria.parts
    is_usual = _NARROWED.isdisjoint(model_features(parts))
    return is_usual and all(parts.domain.is_positive(total.value) for total in parts.totals)


def room(equilibria: Equilibria, at: At, holds: Callable[[Condition], bool]) -> bool:
    """Whether a point is feasible, with an open set of feasible starts as near it as one likes.

    It is so if one direction leads inwards from every wall that the point may touch. The set is
    taken within the face of the `held_states`.
    """
    held = held_states(equilibria)
    states = [x for x in equilibria.field if x not in held]
    walls = [Condition(c.f.subs(held), c.op) for c in equilibria.feasible]
    if not all(holds(Condition(at(c.f), c.op)) for c in equilibria.feasible):
        return False
    if has_default_room(equilibria):
        return True
    walls = [c for c in walls if c.op != "!=" and not c.free_symbols.isdisjoint(states)]
    if any(
        c.op == "==" or any(not v.is_Symbol and v.has(*states) for v in c.f.variables)
        for c in walls
    ):
        return False
    touched = [c.f for c in walls if not holds(positive(at(c.f)))]
    slopes = [[at(g.diff(x)) for x in states] for g in touched]
    return any(
        all(
            holds(positive(sum((a * d for a, d in zip(row, step, strict=True)), ZERO)))
            for row in slopes
        )
        for step in _directions(len(states))
    )


def needs_of_stability(
    equilibria: Equilibria, there: Equilibrium, admissible: Sequence[Condition]
) -> list[Condition]:
    """No Hurwitz quantity is negative at a stable equilibrium, if the method plainly applies."""
    if there.near.kinks or not has_default_room(equilibria):
        return []
    needed = smoothness(there.near, equilibria.field, there.at)
    cell = start((*admissible, *there.conditions), (c.f for c in needed))
    if not all(cell.sign(cell.apply(c.f)) <= c.signs for c in needed):
        return []
    factors = characteristic_factors(there.jacobian)
    return [nonnegative(q) for a in factors for _, _, q in hurwitz_quantities(a)]


def _directions(size: int) -> Iterator[Sequence[int]]:
    """More of everything, or of all but one state, which gives up more than the others gain."""
    yield [1] * size
    yield from ([-size if i == j else 1 for i in range(size)] for j in range(size))
