"""Readable forms of the derivative of a function that the user gives."""

from collections.abc import Iterator

from sympy import Expr
from sympy.core.function import AppliedUndef

from symepi.algebra.rational import ONE, RationalFunction, rational
from symepi.checker.context import ClaimContext
from symepi.checker.flow.descent import Descent
from symepi.checker.flow.invariant_set import InvariantSet, Substitution, monomials, star
from symepi.checker.rejection import Rejected
from symepi.prover.flow.descent import by_infected, from_slopes, from_terms, term_derivative
from symepi.prover.flow.frames import Frame


def in_own_states(context: ClaimContext, written: Expr) -> RationalFunction:
    """The function with its names replaced, but with no compartment eliminated."""
    expr = context.system.expand(written)
    if expr.atoms(AppliedUndef):
        return context.translate(written)
    kept = {*context.parts.states, *map(star, context.parts.states)}
    return rational(expr).subs({x: context.translate(x) for x in expr.free_symbols - kept})


def _volterra_part(frame: Frame, slopes: Substitution) -> tuple[Frame, Substitution]:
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


def _forms(frame: Frame, function: RationalFunction, anchor: str | None) -> Iterator[Descent]:
    slopes = {x: function.diff(x) for x in frame.states_in(function)}
    if anchor == "dfe":
        decline = -sum((slope * frame.field[x] for x, slope in slopes.items()), rational(0))
        yield by_infected(frame, decline)
        return
    shifted, weights = _volterra_part(frame, slopes)
    if weights:
        derivatives = {x: term_derivative(shifted, x) for x in weights}
        means = from_terms(shifted, derivatives, weights, weights).subs(shifted.forms)
        others = {x: slope for x, slope in slopes.items() if x not in weights}
        rest = vars(from_slopes(frame, others))
        yield Descent(**{name: pairs + rest[name] for name, pairs in vars(means).items()})
    yield from_slopes(frame, slopes)


def descents(context: ClaimContext, space: InvariantSet, written: Expr) -> list[Descent]:
    """Ways to write minus the derivative, the plainest first. Each is an identity at rest."""
    function, whole = in_own_states(context, written), Frame.of(context.parts, space)
    absent = [x for x in reversed(whole.rates) if x not in function.free_symbols]
    decline = -space.rate(function)
    found: list[Descent] = []
    relations = whole.relations
    for frame in (whole.without(absent), whole) if whole.identities else (whole,):
        try:
            found += _forms(frame, function, space.anchor)
        except (Rejected, ZeroDivisionError):
            continue
    exact = [
        d
        for d in found
        if all(relations.vanishes(c) for c, _ in monomials(decline - d.total(space), space.field))
    ]

    def rank(descent: Descent) -> tuple[int, int]:
        unsure = (f for f in descent.signs if relations.direction(f) not in (0, 1))
        shown = (f for pair in (*descent.means, *descent.squares, *descent.products) for f in pair)
        return sum(map(len, unsure)), sum(map(len, shown))

    return [*sorted(exact, key=rank), Descent(products=[(ONE, decline)])]
