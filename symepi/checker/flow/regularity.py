"""Where formulas have values, are Lipschitz, or are smooth: near one point, or on a whole set."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

import sympy
from sympy import Expr, Symbol

from symepi.algebra.conditions import Condition, nonnegative, nonzero, positive
from symepi.algebra.encoding import auxiliary
from symepi.algebra.rational import ZERO, RationalFunction, rational
from symepi.checker.context import ClaimContext
from symepi.checker.flow.invariant_set import InvariantSet
from symepi.checker.guards import kink_guards, written_guards
from symepi.checker.proof import Proof
from symepi.checker.rejection import Rejected
from symepi.checker.signs.implications import FALSE
from symepi.model.system import TIME

KINKS = (sympy.Max, sympy.Min, sympy.Abs)
_ANALYTIC = (sympy.exp, sympy.sin, sympy.cos, sympy.sinh, sympy.cosh, sympy.tanh, sympy.atan)


class Unique(NamedTuple):
    """Solutions are unique. `is_smooth` if the proof goes on to use that the field is C^1."""

    is_smooth: bool = False


class PolesAvoided(NamedTuple):
    space: InvariantSet
    poles: list[RationalFunction]


class Extended(NamedTuple):
    space: InvariantSet
    pole: RationalFunction


def _parts(formulas: Iterable[Expr]) -> list[Expr]:
    kinds = (sympy.Pow, sympy.Function, sympy.Derivative, *KINKS)
    return sorted({part for formula in formulas for part in formula.atoms(*kinds)}, key=str)


def regular_near(
    formulas: Iterable[Expr], moving: Collection[Symbol], *, smooth: bool
) -> Iterator[Condition]:
    """What makes the formulas Lipschitz in the `moving` names all round a point, or analytic."""
    for part in _parts(formulas):
        yield from written_guards(part)
        if part.free_symbols.isdisjoint(moving) or isinstance(part, _ANALYTIC):
            continue
        if part.is_Pow or isinstance(part, sympy.log):
            yield from () if part.is_Pow and part.exp.is_Integer else [positive(part.args[0])]
        elif isinstance(part, KINKS):
            yield from kink_guards([part], moving) if smooth else ()
        else:
            yield from kink_guards([part], moving) if part.is_Piecewise else [FALSE]


def typed_rates(context: ClaimContext, space: InvariantSet) -> list[Expr]:
    return [f for x, f in context.system.field.items() if x in space.compartments]


def poles(
    proof: Proof, space: InvariantSet, *functions: RationalFunction
) -> list[RationalFunction]:
    """The irreducible factors of the denominators that may vanish on the space."""
    factors = dict.fromkeys(p for f in functions for p, _ in f.denominator.factors()[1])
    return [p for p in factors if not any(space.holds(proof, positive(q)) for q in (p, -p))]


def field_poles(proof: Proof, space: InvariantSet) -> list[RationalFunction]:
    return poles(proof, space, *space.field.values())


def has_kinks(space: InvariantSet) -> bool:
    """Whether the field may bend or jump. A Lipschitz field that does not is of class C^1."""
    return bool(kink_guards((a for f in space.field.values() for a in f.variables), space.field))


def require_no_kinks(proof: Proof, space: InvariantSet) -> None:
    proof.check(not has_kinks(space), "the step needs a derivative, and the field has kinks")


def require_regular(proof: Proof, space: InvariantSet, *, smooth: bool) -> None:
    """The field is locally Lipschitz on the space, and if `smooth` has a continuous derivative."""
    for p in field_poles(proof, space):
        space.require(proof, nonzero(p))
    for part in _parts(proof.context.parts.field[x] for x in space.compartments):
        _require_regular_part(proof, space, part, smooth)


def require_unique(proof: Proof, space: InvariantSet) -> None:
    """The equations are Lipschitz as they were typed, so no other branch lets a solution out."""
    require_regular(proof, space, smooth=False)
    for part in _parts(typed_rates(proof.context, space)):
        _require_regular_part(proof, space, part, smooth=False)


def _require_regular_part(proof: Proof, space: InvariantSet, part: Expr, smooth: bool) -> None:
    if part.is_Pow and part.exp.is_Integer:
        return
    space.require(proof, nonnegative(space.reduce(part) ** 2))
    moving = (*space.compartments, TIME)
    if part.free_symbols.isdisjoint(moving):
        return
    if part.is_Pow and part.base.free_symbols.isdisjoint(space.compartments):
        space.require(proof, positive(space.reduce(part.base)))
    elif part.is_Pow:
        base, exponent = map(space.reduce, part.args)
        if not space.holds(proof, positive(base)):
            proof.check(space.is_constant(exponent), "an exponent depends on the states")
            space.require(proof, nonnegative(exponent - 1))
    elif isinstance(part, KINKS):
        proof.check(not smooth, "min and max are not differentiable")
    elif part.is_Piecewise:
        first, *others = (space.reduce(case.expr) for case in part.args)
        proof.check(not poles(proof, space, first, *others), "a case of the field has a pole")
        for gap in space.reduced(kink_guards([part], moving)):
            seam = replace(space, facts=()).face(gap.f)
            is_joined = not smooth and all(seam.reduce(f - first).is_zero for f in others)
            proof.check(is_joined or space.holds(proof, gap), "the field may jump")
    else:
        proof.check(isinstance(part, (sympy.log, *_ANALYTIC)), f"nothing is known of {part}")


def require_smooth(proof: Proof, space: InvariantSet, f: RationalFunction) -> None:
    """`f` is smooth in the states and time. A fact that has poles itself is no help in that."""
    space = space.flat
    needed = regular_near(f.variables, (*space.field, TIME), smooth=True)
    is_smooth = not poles(proof, space, f) and all(space.holds(proof, c) for c in needed)
    proof.check(is_smooth, "a boundary of the set is not shown to be smooth")


def _extends(proof: Proof, space: InvariantSet, f: RationalFunction) -> bool:
    """Whether `f` is Lipschitz once continued to its poles, as S*I/(S + I) is by 0."""
    found = poles(proof, space, f)
    if not found:
        return True
    members = space.states_in(*found)
    if len(found) > 1 or not space.is_rational(f):
        return False
    total, scale = found[0], auxiliary("scale")
    shrunk = {x: rational(scale * x) for x in members}
    if not members or total.subs(shrunk) != rational(scale) * total:
        return False
    signs = [c for x in members for c in (positive(total.diff(x)), nonnegative(x))]
    if not all(space.holds(proof, c) for c in signs):
        return False
    order = next(k for p, k in f.denominator.factors()[1] if p == total)
    *lower, leading = (f.numerator.subs(shrunk).coefficients(scale) + [ZERO] * order)[: order + 1]
    return all(c.is_zero for c in lower) and (leading / total**order).den.is_constant()


def field_extends(proof: Proof, space: InvariantSet, p: RationalFunction) -> bool:
    """Whether each rate extends to the pole `p`, away from the other poles."""
    near = space.with_positive(q for q in field_poles(proof, space) if q != p)
    return all(_extends(proof, near, f) for f in space.field.values())


def away_from_poles(
    proof: Proof, space: InvariantSet
) -> tuple[InvariantSet, list[RationalFunction]]:
    """The space less the faces where the field has no value, which no solution reaches."""
    found = field_poles(proof, space)
    for p in found:
        proof.check(space.is_affine(p) and not space.is_constant(p), "a denominator may vanish")
        space.require(proof, nonnegative(p))
        rate = space.rate(p)
        is_lipschitz = space.is_rational(rate) and not poles(proof, space, rate)
        proof.check(is_lipschitz, "a total in a denominator has a singular rate")
        # Through the cusp of a curved side, a solution could come in too fast.
        face, flux = space.flat.flux(p)
        face.require(proof, nonnegative(flux))
    proof.record(PolesAvoided(space, found))
    return space.with_positive(found), found


def _is_limit(proof: Proof, space: InvariantSet, p: RationalFunction) -> bool:
    """Whether each point of the space where `p` vanishes has points of it nearby with p > 0."""
    face = space.face(p)

    def allows(c: Condition, x: Symbol) -> bool:
        if c.op not in (">", ">=") or not space.is_rational(c.f):
            return False
        rises = space.is_affine(c.f) and space.holds(proof, nonnegative(c.f.diff(x)))
        return rises or face.holds(proof, positive(face.reduce(c.f)))

    return any(
        all(allows(c, x) for c in space.facts if x in c.free_symbols) for x in space.states_in(p)
    )


def require_defined_at_starts(
    proof: Proof, space: InvariantSet, starts: Sequence[Condition], p: RationalFunction
) -> None:
    """No start lies where the denominator `p` vanishes, or else the field extends to there.

    Then what is shown off the pole holds on it too, provided that it is a limit of other points.
    """
    if space.knowing(*starts).holds(proof, positive(p)):
        return
    if not (field_extends(proof, space, p) and _is_limit(proof, space, p)):
        why = "the equations have no value at some starts"
        raise Rejected(why, [positive(p)], space.conditions)
    proof.record(Extended(space, p))
