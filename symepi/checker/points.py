"""What is true of a model at one exact point of its parameters."""

from collections.abc import Collection, Iterable, Mapping
from functools import lru_cache
from itertools import chain, product
from typing import TypeAlias

import sympy
from sympy import Expr, Symbol

from symepi.algebra.conditions import Condition
from symepi.algebra.encoding import auxiliary
from symepi.algebra.hurwitz import hurwitz_quantities
from symepi.algebra.matrices import Matrix, null_space
from symepi.algebra.numbers import holds_at, sign_at, sign_of, value_at
from symepi.algebra.rational import ZERO, RationalFunction, rational
from symepi.algebra.spectra import GrowthTest, characteristic_factors, growth_tests
from symepi.algebra.switches import Pieces, pieces
from symepi.checker.context import ClaimContext
from symepi.checker.linearisation import held_states, room, smoothness
from symepi.checker.local.r0_hypotheses import at_rest, definedness
from symepi.checker.local.root_counting import count_at
from symepi.checker.proof import Proof
from symepi.checker.vocabulary import counted
from symepi.model.coordinates import EQUILIBRIA, coordinate, owners
from symepi.model.system import R0, Assertion, Predicate

Point: TypeAlias = Mapping[Symbol, Expr]


def meets(conditions: Iterable[Condition], point: Point) -> bool:
    return all(c.free_symbols <= point.keys() and holds_at(c, point) for c in conditions)


def applies(proof: Proof, goal: Assertion | None, point: Point) -> bool:
    """Whether the point meets the hypothesis, and is one that the conclusion speaks of."""
    context = proof.context
    if not meets(context.scope(goal) if goal else context.given, point):
        return False
    if context.names_dfe and not meets(at_rest(context), point):
        return False
    if context.names_r0 and not _has_true_r0(context, point):
        return False
    return all(_holds(proof, assertion, point) for assertion in context.others)


def _has_true_r0(context: ClaimContext, point: Point) -> bool:
    """R0 has a meaning here, and one that the point gives by name has the right value."""
    if not meets(definedness(context), point):
        return False
    for strain in context.structure.strains:
        if (value := point.get(coordinate(strain.states[0], R0))) is None:
            continue
        if (formula := context.structure.radius(strain, point)) is not None:
            if sign_of(formula - value) != 0:
                return False
        else:
            *minors, last = context.quantities.pencil_minors(strain, rational(value))
            if sign_at(last, point) != 0 or any(sign_at(m, point) != 1 for m in minors):
                return False
    return True


def _holds(proof: Proof, assertion: Assertion, point: Point) -> bool:
    if count := counted(assertion):
        return count_at(proof, count[0], point) <= count[1]
    assert isinstance(assertion, Predicate)
    return stability_at(proof.context, str(assertion.arguments[0]), point) == assertion.name


def coordinates_at(context: ClaimContext, name: str, point: Point) -> dict[Symbol, Expr]:
    return {x: value_at(f, point) for x, f in context.equilibrium(name).point.items()}


def _near(formulas: Iterable[Expr], moving: Collection[Symbol], here: Point) -> Pieces:
    """The branches at an exact point. SymPy would pick them in floating point."""
    found = pieces(tuple(formulas), moving, lambda gap: sign_at(gap, here))
    if found.open:
        raise ZeroDivisionError("a condition has no value")
    return found


def is_at_rest(context: ClaimContext, name: str, point: Point) -> bool:
    """Whether the equilibrium is feasible, and one of the equations as they were written."""
    try:
        here = {**point, **coordinates_at(context, name, point)}
        (rates, *_) = _near((context.system.field[x] for x in context.field), here, here).variants
    except ZeroDivisionError:
        return False
    return meets(context.feasible, here) and all(sign_of(f.xreplace(here)) == 0 for f in rates)


def _branch_at(context: ClaimContext, name: str, point: Point) -> tuple[Pieces, Point]:
    here = {**point, **coordinates_at(context, name, point)}
    return _near(context.parts.reduced.values(), here, here), here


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
    if number.has(sympy.nan, sympy.zoo, sympy.AccumBounds) or number.free_symbols:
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


def require_within(proof: Proof, goal: Assertion, point: Point) -> None:
    """The conclusion speaks of the point, whose coordinates solve the equations as typed."""
    context = proof.context
    proof.check(meets(context.scope(goal), point), "the claim does not speak of its witness")
    named = owners(point) | {"dfe" * context.names_dfe_itself}
    for name in sorted(named.intersection(EQUILIBRIA)):
        proof.check(is_at_rest(context, name, point), f"the witness's {name} is no equilibrium")
