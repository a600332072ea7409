"""The stability of an equilibrium at one exact point of the parameters."""

from functools import lru_cache
from itertools import chain, product

import sympy
from sympy import Expr, Symbol

from symepi.algebra.encoding import auxiliary
from symepi.algebra.hurwitz import hurwitz_quantities
from symepi.algebra.matrices import Matrix, null_space
from symepi.algebra.numbers import Point, meets, sign_at
from symepi.algebra.rational import ZERO, RationalFunction, is_undefined, rational
from symepi.algebra.spectra import GrowthTest, characteristic_factors, growth_tests
from symepi.algebra.switches import Pieces
from symepi.checker.context import ClaimContext
from symepi.checker.exact_points import branches_at, coordinates_at, is_at_rest
from symepi.checker.local.indirect_method import held_states, room, smoothness


def _branch_at(context: ClaimContext, name: str, point: Point) -> tuple[Pieces, Point]:
    here = {**point, **coordinates_at(context, name, point)}
    return branches_at(context.parts.reduced.values(), here, here), here


def jacobian_at(context: ClaimContext, name: str, point: Point) -> Matrix:
    """From the equations as they were written, apart from the prover's own Jacobian.

    It is taken within the face of any held states. Raises ZeroDivisionError where there is none.
    """
    near, here = _branch_at(context, name, point)
    states = free_states(context)
    first, *others = (
        [[_exact(a.xreplace(here)) for a in row] for row in _written_jacobian(rates, states)]
        for own in near.variants
        for rates in [tuple(f for x, f in zip(context.field, own, strict=True) if x in states)]
    )
    gaps = (a - b for other in others for a, b in zip(chain(*first), chain(*other), strict=True))
    if any(sign_at(gap, {}) != 0 for gap in gaps):
        raise ZeroDivisionError("the equilibrium lies on a kink")
    return first


def free_states(context: ClaimContext) -> tuple[Symbol, ...]:
    held = held_states(context.quantities.equilibria)
    return tuple(x for x in context.field if x not in held)


@lru_cache(maxsize=16)
def _written_jacobian(rates: tuple[Expr, ...], states: tuple[Symbol, ...]) -> list[list[Expr]]:
    rows = [[f.diff(x) for x in states] for f in rates]
    if any(entry.has(sympy.Derivative) for entry in chain(*rows)):
        raise ZeroDivisionError("an unspecified function has no slope to put in")
    return rows


def _exact(number: Expr) -> RationalFunction:
    if is_undefined(number) or number.free_symbols:
        raise ZeroDivisionError("an entry has no value")
    return rational(number)


def negative_quantity(matrix: Matrix) -> GrowthTest | None:
    """The test that shows an eigenvalue with positive real part, if there is one."""
    return next((test for test in growth_tests(matrix) if sign_at(test[-1], {}) == -1), None)


def stability_at(context: ClaimContext, name: str, point: Point) -> str | None:
    """`stable`, `unstable`, `continuum` (on a line of equilibria), or None for want of proof."""
    if not is_at_rest(context, name, point):
        return None
    try:
        near, here = _branch_at(context, name, point)
        if not meets(smoothness(near, context.field, lambda f: f), here):
            return None
        matrix = jacobian_at(context, name, point)
    except ZeroDivisionError:
        return None
    factors = characteristic_factors(matrix)
    if all(sign_at(q, {}) == 1 for a in factors for _, _, q in hurwitz_quantities(a)):
        return "stable"
    equilibria = context.quantities.equilibria
    if negative_quantity(matrix) and room(equilibria, lambda f: f, lambda c: meets([c], here)):
        return "unstable"
    return "continuum" if line_of_equilibria(context, name, point) else None


def line_of_equilibria(context: ClaimContext, name: str, point: Point) -> dict[Symbol, Expr] | None:
    """A direction from the equilibrium in which every near point is a feasible equilibrium."""
    (near, here), step = _branch_at(context, name, point), auxiliary("step")
    rates = [rational(f) for own in near.variants for f in own]
    matrix = jacobian_at(context, name, point)
    for vector, side in product(null_space(matrix) if matrix else (), (1, -1)):
        pairs = zip(free_states(context), vector, strict=True)
        direction = {x: side * v.to_sympy() for x, v in pairs}
        line = {**here, **{x: here[x] + step * v for x, v in direction.items()}}
        if all(f.subs(line).is_zero for f in rates) and all(
            _first_sign(c.f.subs(line), step) in c.signs for c in context.feasible
        ):
            return direction
    return None


def _first_sign(f: RationalFunction, step: Symbol) -> int | None:
    """The sign for a small positive step."""
    if any(step in atom.free_symbols and atom != step for atom in f.variables):
        return None
    top, bottom = (
        sign_at(next((c for c in p.coefficients(step) if not c.is_zero), ZERO), {})
        for p in (f.numerator, f.denominator)
    )
    return None if top is None or not bottom else top * bottom
