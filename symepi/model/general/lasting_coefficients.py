"""Whether a sample shows the structure of every size, where a bound stands in a coefficient.

The infected states, counters, new infections and the disease-free state are read from one size.
A coefficient such as k - 5 vanishes at one size, and changes its sign beyond it.
"""

from collections.abc import Iterator

from sympy import Dummy, Expr, Indexed, Product, S, Sum

from symepi.algebra.domain import Domain
from symepi.algebra.rational import RationalFunction, rational
from symepi.algebra.signs import POSITIVE
from symepi.algebra.sums import parts
from symepi.derivation import Comparison
from symepi.model.general.assumptions import family_sign
from symepi.model.general.family_systems import FamilySystem
from symepi.model.general.linear_forms import Spans, own_span


def _moving_factors(model: FamilySystem, expr: Expr, spans: Spans) -> Iterator[tuple[Expr, Spans]]:
    """Those factors of the coefficients of the states that hold a bound or an index."""
    f, moving = rational(expr), {*model.sizes, *spans}
    pieces: list[RationalFunction] = [f.numerator, f.denominator]
    for atom in f.variables:
        if isinstance(atom, Sum | Product):
            body, index, first, last = parts(atom)
            yield from _moving_factors(model, body, {**spans, index: (first, last)})
        elif model.states_in(atom) and not isinstance(atom, Indexed):
            for argument in (a for a in atom.args if isinstance(a, Expr)):
                yield from _moving_factors(model, argument, spans)
        if model.states_in(atom) and not moving.isdisjoint(f.variables):
            pieces = [c for piece in pieces for c in piece.coefficients(atom) if not c.is_zero]
    for piece in (piece for piece in pieces if not moving.isdisjoint(piece.variables)):
        factors = (p for p, _ in piece.factors()[1] if not moving.isdisjoint(p.variables))
        yield from ((p.to_sympy(), spans) for p in factors)


def _keeps_its_sign(model: FamilySystem, signs: Domain, factor: Expr, spans: Spans) -> bool:
    """It may vanish at one end of a range, as k - i does, since it then does at every size."""
    members = (
        m for m in factor.atoms(Indexed) if family_sign(m.base.name, [model.sample]) == POSITIVE
    )
    positive = {m: Dummy() for m in members}
    beyond, inside = ({x: Dummy() for x in names} for names in (model.sizes, spans))
    sizes = {k: min(n, model.least[k]) + beyond[k] for k, n in model.sizes.items()}
    known = [Comparison(x, ">", S.Zero) for x in (*positive.values(), *inside.values())]
    known += [Comparison(x, ">=", S.Zero) for x in beyond.values()]
    domain = Domain([*signs.comparisons, *known])
    for end, direction in ((0, 1), (1, -1)):
        value = factor.xreplace(positive)
        for index in reversed(spans):
            value = value.xreplace({index: spans[index][end] + direction * inside[index]})
        if domain.sign(value.xreplace(sizes).expand()).strict:
            return True
    return False


def has_lasting_coefficients(model: FamilySystem, signs: Domain) -> bool:
    """From the least sizes on, and at those of the sample."""
    return all(
        _keeps_its_sign(model, signs, factor, spans)
        for x, rate in model.equations.items()
        for factor, spans in _moving_factors(model, rate, own_span(model, x))
    )
