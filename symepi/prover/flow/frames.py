"""The rates of a space term by term, in whichever compartments make them simplest."""

from collections.abc import Collection, Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from math import prod
from typing import TypeAlias

from sympy import Symbol

from symepi.algebra.matrices import components
from symepi.algebra.rational import ONE, ZERO, RationalFunction, rational
from symepi.checker.flow.invariant_set import InvariantSet, monomials, root_of, star, substitute
from symepi.model.structure.compartments import Compartments
from symepi.prover.flow.equilibrium_relations import EquilibriumRelations, interior

# From each kernel, a product of states over a denominator in them, to its coefficient.
Rate: TypeAlias = dict[RationalFunction, RationalFunction]


def state_denominator(f: RationalFunction, states: Collection[Symbol]) -> RationalFunction:
    factors = f.denominator.factors()[1]
    return prod((p**k for p, k in factors if not p.free_symbols.isdisjoint(states)), start=ONE)


def kernels(terms: Iterable[RationalFunction], states: Collection[Symbol]) -> Rate:
    found: Rate = {}
    for f in terms:
        below = state_denominator(f, states)
        for c, m in monomials(f, states):
            found[m / below] = found.get(m / below, ZERO) + c * below / f.denominator
    return {kernel: c for kernel, c in found.items() if not c.is_zero}


def summands(rate: Rate) -> list[RationalFunction]:
    return [c * kernel for kernel, c in rate.items()]


def starred(space: InvariantSet, f: RationalFunction) -> RationalFunction:
    """`f` at the equilibrium, with each compartment keeping its own name at an endemic one."""
    if space.anchor == "endemic":
        return f.subs({x: star(x) for x in space.compartments})
    return space.at_equilibrium(f)


def closed_groups(drivers: Mapping[Symbol, Collection[Symbol]]) -> list[list[Symbol]]:
    """The smallest groups of states that nothing outside drives."""
    return [b for b in components(drivers) if all({*drivers[x]} <= {*b} for x in b)]


@dataclass(frozen=True)
class Frame:
    """`identities` vanish on the space, and `rest` is its equilibrium, if it has one.

    A symbol in `forms` no longer stands for its compartment, but for that form.
    """

    parts: Compartments
    rates: dict[Symbol, Rate]
    identities: tuple[RationalFunction, ...]
    rest: dict[Symbol, RationalFunction]
    forms: dict[Symbol, RationalFunction] = field(default_factory=dict)

    @staticmethod
    def of(parts: Compartments, space: InvariantSet) -> "Frame":
        """Every compartment that still varies, as if it were independent of the others."""
        values = {x: space.reduce(x) for x in parts.states if x in space.compartments}
        fixed = {x: value for x, value in values.items() if space.is_constant(value)}
        states = [x for x in values if x not in fixed]
        identities = tuple(rational(x) - values[x] for x in states if x not in space.field)
        terms: dict[Symbol, list[RationalFunction]] = {x: [] for x in states}
        for term in (term for term in parts.terms if term.state in terms):
            terms[term.state].append(substitute(rational(term.signed), fixed))
        rates = {
            x: _shortest(_shortest(own, states, identities), states, identities)
            for x, own in terms.items()
        }
        rest = {x: starred(space, rational(x)) for x in states} if space.anchor else {}
        return Frame(parts, {x: kernels(own, states) for x, own in rates.items()}, identities, rest)

    @cached_property
    def field(self) -> dict[Symbol, RationalFunction]:
        return {x: sum(summands(rate), ZERO) for x, rate in self.rates.items()}

    @cached_property
    def relations(self) -> EquilibriumRelations:
        vanishing = map(self.at_rest, (*self.field.values(), *self.identities))
        return EquilibriumRelations(vanishing, interior(self.parts))

    def states_in(self, f: RationalFunction) -> list[Symbol]:
        symbols = f.free_symbols
        return [x for x in self.rates if x in symbols]

    def at_rest(self, f: RationalFunction) -> RationalFunction:
        return substitute(f, self.rest)

    @property
    def coordinates(self) -> list[RationalFunction]:
        """What its symbols stand for, in the compartments themselves."""
        return [self.forms.get(x, rational(x)) for x in self.rates]

    def _after(self, rule: dict[Symbol, RationalFunction], rates: dict[Symbol, Rate]) -> "Frame":
        moved = {
            x: kernels((substitute(f, rule) for f in summands(r)), rates) for x, r in rates.items()
        }
        identities = (g.subs(rule) for g in self.identities)
        return replace(self, rates=moved, identities=tuple(g for g in identities if not g.is_zero))

    def without(self, unwanted: Iterable[Symbol]) -> "Frame":
        """With as many of these states eliminated, in turn, as the identities allow."""
        frame = self
        for x in unwanted:
            if identity := next((g for g in frame.identities if x in g.free_symbols), None):
                others = {y: rate for y, rate in frame.rates.items() if y != x}
                frame = frame._after({x: root_of(identity, x)}, others)
        return frame

    def recruited(self) -> "Frame":
        """With what returns to the hosts, as g*I, written through a total: g*N - g*S."""
        rates = dict(self.rates)
        for x in (x for x in self.parts.susceptible if x in rates):
            for g in (g for g in self.identities if x in g.free_symbols):
                sources = [y for y in self.states_in(g) if y != x and rational(y) in rates[x]]
                for y in sources[:1]:
                    rates[x] = kernels(
                        [*summands(rates[x]), -rates[x][rational(y)] * g / g.diff(y)], rates
                    )
        return replace(self, rates=rates)

    def recentred(self, x: Symbol, form: RationalFunction) -> "Frame":
        """With `x` standing for an affine form in which it has the slope 1."""
        parts = (form.diff(y) * f for y in self.states_in(form) for f in summands(self.rates[y]))
        rates = self.rates | {x: kernels(parts, self.rates)}
        frame = self._after({x: 2 * rational(x) - form}, rates)
        rest, forms = {x: self.at_rest(form)}, {x: form.subs(self.forms)}
        return replace(frame, rest=self.rest | rest, forms=self.forms | forms)

    def closed_blocks(self) -> Iterator["Frame"]:
        drivers = {
            x: {y for k in rate for y in self.states_in(k)} for x, rate in self.rates.items()
        }
        for block in closed_groups(drivers):
            yield replace(self, rates={x: self.rates[x] for x in block}, identities=())


def _shortest(
    terms: list[RationalFunction], states: list[Symbol], identities: Iterable[RationalFunction]
) -> list[RationalFunction]:
    """Terms that share a denominator added up, and shortened by the identities."""

    def length(f: RationalFunction) -> tuple[int, int]:
        count = len(monomials(f, states)) + len(monomials(f.denominator, states))
        return count, len(f.free_symbols.intersection(states))

    groups: Rate = {}
    for f in terms:
        below = state_denominator(f, states)
        groups[below] = groups.get(below, ZERO) + f
    found = []
    for f in groups.values():
        for g in identities:
            members = (x for x in states if x in g.free_symbols and x in f.free_symbols)
            f = min((f, *(substitute(f, {x: root_of(g, x)}) for x in members)), key=length)
        found.append(f)
    return found
