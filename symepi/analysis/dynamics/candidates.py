"""Readable forms of the derivative of a function that the user gives."""

from collections.abc import Iterator

from sympy import Expr, Symbol
from sympy.core.function import AppliedUndef

from symepi.algebra.rational import ONE, RationalFunction, rational
from symepi.analysis.dynamics.descents import (
    by_infected,
    doubtful,
    from_shares,
    from_slopes,
    share,
)
from symepi.analysis.dynamics.frames import Frame
from symepi.analysis.dynamics.relations import Relations, interior
from symepi.checker.rejection import Rejected
from symepi.checker.rules.dynamics.descent import Descent
from symepi.checker.rules.dynamics.space import Space, monomials, star
from symepi.checker.setting import Setting


def in_own_states(setting: Setting, written: Expr) -> RationalFunction:
    """The function with its names replaced, but with no compartment eliminated."""
    expr = setting.system.expand(written)
    if expr.atoms(AppliedUndef):
        return setting.translate(written)
    kept = {*setting.parts.states, *map(star, setting.parts.states)}
    return rational(expr).subs({x: setting.translate(x) for x in expr.free_symbols - kept})


def _volterra_part(frame: Frame, slopes: dict[Symbol, RationalFunction]) -> tuple[Frame, dict]:
    """The weight of each state whose slope is weight*(1 - u*/u), with u the state shifted."""
    weights = {}
    for x, slope in slopes.items():
        if frame.states_in(slope) == [x] and slope.denominator.degree(x) == 1:
            constant, leading = slope.denominator.coefficients(x)
            form = rational(x) + constant / leading
            weight = slope * form / (rational(x) - frame.rest[x])
            if not frame.states_in(weight) and not frame.at_rest(form).is_zero:
                weights[x] = weight
                frame = frame if constant.is_zero else frame.recentred(x, form)
    return frame, weights


def _forms(
    setting: Setting, frame: Frame, function: RationalFunction, anchor: str
) -> Iterator[Descent]:
    parts = setting.parts
    relations = Relations(frame, interior(parts))
    slopes = {x: function.diff(x) for x in frame.states_in(function)}
    if anchor == "dfe":
        decline = -sum((slope * frame.field[x] for x, slope in slopes.items()), rational(0))
        yield by_infected(frame, decline, parts.infected, relations)
        return
    shifted, weights = _volterra_part(frame, slopes)
    if weights:
        shares = {x: share(shifted, x, relations, is_infected=x in parts.infected) for x in weights}
        means = from_shares(shifted, shares, weights, weights, relations).subs(shifted.forms)
        others = {x: slope for x, slope in slopes.items() if x not in weights}
        yield means + from_slopes(frame, others, relations)
    yield from_slopes(frame, slopes, relations)


def descents(setting: Setting, space: Space, written: Expr) -> list[Descent]:
    """Ways to write minus the derivative, the plainest first. Each is an identity at rest."""
    function, whole = in_own_states(setting, written), Frame.of(setting.parts, space)
    absent = [x for x in reversed(whole.rates) if x not in function.free_symbols]
    decline = -space.rate(function)
    found: list[Descent] = []
    relations = Relations(whole, interior(setting.parts))
    for frame in (whole.without(absent), whole) if whole.identities else (whole,):
        try:
            found += _forms(setting, frame, function, space.anchor or "")
        except (Rejected, ZeroDivisionError):
            continue
    exact = [
        d
        for d in found
        if all(relations.vanishes(c) for c, _ in monomials(decline - d.total(space), space.field))
    ]

    def rank(descent: Descent) -> tuple[int, int]:
        unsure = sum(map(len, doubtful(descent, relations)))
        return unsure, sum(
            len(f) for pair in (*descent.means, *descent.squares, *descent.products) for f in pair
        )

    return [*sorted(exact, key=rank), Descent(products=[(ONE, decline)])]
