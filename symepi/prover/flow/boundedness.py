"""Weighted totals of the states that cannot grow without bound."""

from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import islice

import sympy
from sympy import Symbol

from symepi.algebra.conditions import Condition, nonnegative, nonpositive, positive
from symepi.algebra.encoding import encode
from symepi.algebra.forms import factored
from symepi.algebra.matrices import dot
from symepi.algebra.rational import ONE, ZERO, RationalFunction, rational
from symepi.checker.flow.boundedness import Ceiling, CeilingHint, ceiling_names, closed, confined
from symepi.checker.flow.invariant_set import InvariantSet, monomials
from symepi.checker.flow.regularity import field_poles
from symepi.checker.proof import Proof
from symepi.inference.compartments import populations
from symepi.model.system import TIME
from symepi.prover.flow.frames import Frame, Rate, kernels, summands

Weights = dict[Symbol, RationalFunction]
Level = tuple[RationalFunction, RationalFunction | None]


def off_poles(proof: Proof, space: InvariantSet, region: Sequence[Condition]) -> InvariantSet:
    """The closure of the region within the space, less the poles of the field."""
    space = closed(space, (*space.facts, *region))
    return space.with_positive(field_poles(proof, space))


def _hint(ceiling: Ceiling) -> CeilingHint:
    total, bound = encode(ceiling.total), encode(ceiling.bound)
    if ceiling.decay is not None:
        return {"total": total, "level": bound, "decay": encode(ceiling.decay)}
    return (
        {"total": total, "level": bound} if ceiling.is_level else {"total": total, "growth": bound}
    )


def gains(f: RationalFunction) -> RationalFunction:
    """An upper bound of a coefficient: its positive terms, each sine and cosine at its worst."""
    waves = [a for a in f.variables if isinstance(a, sympy.sin | sympy.cos)]
    place = [i for i, a in enumerate(f.generators) if a in waves]
    kept = {k: abs(c) for k, c in f.terms() if c > 0 or any(k[i] for i in place)}
    return (RationalFunction.from_terms(f.generators, kept) / f.denominator).subs(
        dict.fromkeys(waves, 1)
    )


class Totals:
    """`found` bounds every state of the space but the `unbounded` ones."""

    def __init__(self, proof: Proof, space: InvariantSet) -> None:
        self.proof, self.space = proof, space
        self.found: list[Ceiling] = []
        self.confined = confined(proof, space)
        origin = dict.fromkeys(space.field, ZERO)
        self._limit = self.confined | {x: f.subs(origin) for x, f in space.value.items()}
        for is_level in (True, False):
            while self.unbounded and any(self._add(w, is_level) for w in self._candidates()):
                pass

    @property
    def unbounded(self) -> list[Symbol]:
        return [x for x in self.space.field if x not in self._limit]

    @property
    def hints(self) -> list[CeilingHint]:
        return [*map(_hint, self.found)]

    @cached_property
    def _frame(self) -> Frame:
        return Frame.of(self.proof.context.parts, self.space)

    def _is(self, condition: Condition) -> bool:
        return self.space.parameters.holds(self.proof, condition)

    def _rate(self, weights: Weights) -> Rate:
        rates = self._frame.rates
        return kernels((w * f for x, w in weights.items() for f in summands(rates[x])), rates)

    def _candidates(self) -> Iterator[Weights]:
        for group in populations(self.proof.context.parts):
            if members := [x for x in group if x in self.unbounded]:
                yield dict.fromkeys(members, ONE)
        yield from ({x: ONE} for x in self.unbounded)
        for x in self.unbounded:
            weights = {x: ONE}
            while payer := self._payer(weights):
                weights = weights | payer
                yield weights

    def _payer(self, weights: Weights) -> Weights:
        """A state, with its weight, whose losses make up for a gain of the total."""
        for kernel, c in self._rate(weights).items():
            states = self._frame.states_in(kernel)
            if {*states} <= self._limit.keys() or self._is(nonpositive(c)):
                continue
            for y in (y for y in states if y in self.space.field and y not in weights):
                loss = -self._frame.rates[y].get(kernel, ZERO)
                if self._is(positive(loss)):
                    # A linear loss must not be used up, or nothing would drain that state.
                    is_linear = kernel == rational(y)
                    is_enough = self._is((positive if is_linear else nonnegative)(loss - c))
                    return {y: ONE if is_enough else gains(c) / loss * (2 if is_linear else 1)}
        return {}

    def _linear_bound(self, weights: Weights) -> tuple[RationalFunction, Weights] | None:
        """An inflow, and a rate of loss for each member, that bound the total's rate from above."""
        inflow, exits = ZERO, dict.fromkeys(weights, ZERO)
        outside = {x: limit for x, limit in self._limit.items() if x not in weights}
        for kernel, c in self._rate(weights).items():
            if member := next((x for x in weights if kernel == rational(x)), None):
                exits[member] -= (gains(c) if TIME in c.free_symbols else c) / weights[member]
            elif not self._is(nonpositive(c)):
                # A kernel is at most its numerator over any one term of its denominator.
                below = monomials(kernel.denominator, self._frame.rates)
                options = [kernel.numerator / (a * m) for a, m in below]
                options = [f for f in options if not self._frame.states_in(f.denominator)]
                options = sorted(
                    (f.subs(outside) for f in options), key=lambda f: len(self._frame.states_in(f))
                )
                left = self._frame.states_in(options[0]) if options else None
                if left == []:
                    inflow += gains(c) * options[0]
                elif left and left[0] in weights and self.space.is_affine(options[0]):
                    exits[left[0]] -= gains(c) * options[0].diff(left[0]) / weights[left[0]]
                else:
                    return None
        return inflow, exits

    def _capacities(self, weights: Weights) -> Iterator[RationalFunction]:
        """The roots of brackets such as 1 - N/K."""
        first, *others = weights
        rate = dot(weights.values(), (self.space.field[x] for x in weights))
        try:
            alone = rate.subs(dict.fromkeys(others, 0))
        except ZeroDivisionError:
            return
        for part, _ in monomials(alone, [x for x in self.space.field if x != first]):
            for p, _ in part.factors()[1]:
                if p.degree(first) == 1 and self.space.is_affine(p) and len(p) > 1:
                    constant, slope = p.coefficients(first)
                    if self._is(positive(level := -constant / slope * weights[first])):
                        yield level

    def _levels(self, weights: Weights) -> Iterator[Level]:
        inflow, exits = self._linear_bound(weights) or (ZERO, {})
        drained = [x for x, rate in exits.items() if self._is(positive(rate))]
        if len(drained) < len(weights):
            yield from ((level, None) for level in self._capacities(weights))
        rates = list(dict.fromkeys(exits[x] for x in drained)) or [ONE]
        for rate in list(rates):
            if any(self._is(nonnegative(rate - other)) for other in rates if other is not rate):
                rates.remove(rate)
        for x in (x for x in exits if x not in drained):
            # Crowding: a*x - q*x^2 is at most a^2/(4q).
            crowding = -self._rate(weights).get(rational(x) ** 2, ZERO)
            if not self._is(positive(crowding)):
                return
            inflow += (weights[x] * (rates[0] - exits[x])) ** 2 / (4 * crowding)
        if len(drained) < len(exits) and len(rates) == 1:
            yield inflow / rates[0], rates[0]
        elif exits:
            yield inflow / rational(sympy.Min(*map(factored, rates), evaluate=False)), None
            yield inflow * sum((1 / rate for rate in rates), ZERO), None

    def _growths(self, weights: Weights) -> Iterator[RationalFunction]:
        yield ZERO
        if bound := self._linear_bound(weights):
            yield gains(bound[0]) + sum(
                dict.fromkeys(gains(-rate) for rate in bound[1].values()), ZERO
            )

    def _add(self, weights: Weights, is_level: bool) -> bool:
        total = dot(weights.values(), map(rational, weights))
        name = next(islice(ceiling_names(self.proof.context), len(self.found), None))
        growths = ((bound, None) for bound in self._growths(weights))
        for bound, decay in self._levels(weights) if is_level else growths:
            ceiling = Ceiling(name, tuple(self.found), total, is_level, bound, decay)
            part, goals = ceiling.hypotheses(self.space)
            if self.space.is_constant(bound) and all(part.holds(self.proof, c) for c in goals):
                self._limit = {x: rational(name) / w for x, w in weights.items()} | self._limit
                self.found.append(ceiling)
                return True
        return False
