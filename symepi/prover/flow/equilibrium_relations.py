"""The equations of an equilibrium, as an aid to the search. No proof rests on this module."""

from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from random import Random

from sympy import Expr, Rational, S, Symbol

from symepi import deadline
from symepi.algebra.conditions import Condition
from symepi.algebra.domain import Domain
from symepi.algebra.numbers import holds_at, value_at
from symepi.algebra.rational import ZERO, RationalFunction
from symepi.checker.flow.invariant_set import root_of, star
from symepi.derivation import Comparison
from symepi.model.structure.compartments import Compartments

_DRAWS = 150
_MAX_SIMPLIFIED = 40


def _terms(p: RationalFunction) -> list[RationalFunction]:
    return [RationalFunction.from_terms(p.generators, {k: c}) for k, c in p.terms()]


class EquilibriumRelations:
    """Simplifies constants, and draws points at which the equations hold."""

    def __init__(self, vanishing: Iterable[RationalFunction], domain: Domain) -> None:
        self.equations, self.domain = [f.numerator for f in vanishing if not f.is_zero], domain

    @cached_property
    def _solution(self) -> dict[Symbol, RationalFunction]:
        """Each equation solved for a name in which it is linear, and which few others hold."""
        rule: dict[Symbol, RationalFunction] = {}
        for equation in sorted(self.equations, key=len):
            deadline.check()
            e = equation.subs(rule).numerator
            hidden = {x for atom in e.variables if not atom.is_Symbol for x in atom.free_symbols}
            linear = (x for x in e.variables if x.is_Symbol and e.degree(x) == 1)
            options = [x for x in linear if x not in hidden and not e.coefficients(x)[0].is_zero]
            if options:
                x = min(options, key=lambda x: sum(x in g.free_symbols for g in self.equations))
                solved = {x: root_of(e, x)}
                rule = {y: f.subs(solved) for y, f in rule.items()} | solved
        return rule

    def vanishes(self, c: RationalFunction) -> bool:
        return c.is_zero or (len(c) > 1 and c.numerator.subs(self._solution).is_zero)

    def direction(self, c: RationalFunction) -> int | None:
        return self.domain.sign(c).direction

    def _is_signed(self, c: RationalFunction) -> bool:
        return self.direction(c) is not None

    def simplified(self, c: RationalFunction) -> RationalFunction:
        """An equal constant whose sign is plainer, or else that is shorter."""
        if self.vanishes(c):
            return ZERO
        best = c.numerator
        while not self._is_signed(best) and len(best) <= _MAX_SIMPLIFIED:
            deadline.check()
            ratios = ((a / b, e) for e in self.equations for a in _terms(best) for b in _terms(e))
            options = {best - q * e: None for q, e in ratios if q.den.is_constant()}
            plain = [f for f in options if len(f) <= len(best) + 2 and self._is_signed(f)]
            if not (better := plain or [f for f in options if len(f) < len(best)]):
                break
            best = min(better, key=len)
        return best / c.denominator

    def points(
        self, states: Sequence[Symbol], conditions: Sequence[Condition]
    ) -> Iterator[dict[Symbol, Expr]]:
        """Random parameters with their equilibrium, and a point near or far from it."""
        functions = (*self.equations, *(c.f for c in conditions))
        names = sorted(
            {x for f in functions for x in f.free_symbols} | {*map(star, states)}, key=str
        )
        draw = Random(0)

        def number(spread: float) -> Expr:
            return Rational(f"{10 ** draw.uniform(-spread, spread):.1e}")

        for _ in range(_DRAWS):
            deadline.check()
            point = {x: number(1) / 2 for x in names}
            try:
                point |= {x: value_at(f, point) for x, f in self._solution.items()}
            except ZeroDivisionError:
                continue
            point |= {x: point[star(x)] * number(1) / 2 for x in states}
            if all(holds_at(c, point) for c in conditions):
                yield point


def interior(parts: Compartments, names: Sequence[Symbol] = ()) -> Domain:
    """Admissible parameters, with every state positive, at the equilibrium and elsewhere."""
    symbols = (*parts.states, *map(star, parts.states), *names)
    return Domain([*parts.admissible, *(Comparison(x, ">", S.Zero) for x in symbols)])
