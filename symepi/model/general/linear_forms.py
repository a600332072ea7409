"""Formulas of a model with families, at a point and to first order around it."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import TypeAlias

from sympy import AccumBounds, Add, Dummy, Expr, Indexed, Product, S, Sum, Symbol

from symepi.algebra.rational import rational
from symepi.algebra.sums import (
    OutOfScope,
    as_member,
    family_name,
    is_whole_family,
    member,
    never_exceeds,
    offset,
    parts,
    put,
    total,
)
from symepi.model.general.family_systems import Family, FamilySystem, are_equal

# The range of each index in force.
Spans: TypeAlias = Mapping[Symbol, tuple[Expr, Expr]]
# A linear form. Each key is a state, or a sum over a family with weights.
Form: TypeAlias = dict[Expr, Expr]


def extent(index: Expr, spans: Spans) -> tuple[Expr, Expr]:
    """The least and the greatest value of an index."""
    name, shift = offset(index)
    if name not in spans:
        return index, index
    first, last = spans[name]
    return extent(first + shift, spans)[0], extent(last + shift, spans)[1]


def own_span(model: FamilySystem, state: Expr) -> Spans:
    """Where the equation of a state holds."""
    family = model.family_of(state)
    return {model.index: (S(family.first), family.last)} if family else {}


@dataclass(frozen=True)
class Point:
    """Values for some single states, and for the general member of some families."""

    model: FamilySystem
    values: Mapping[Expr, Expr]

    @cached_property
    def _reach(self) -> dict[str, tuple[Expr, Expr]]:
        """How far each family's formula holds: often for the members at its ends too."""
        found = {}
        for name, family in self.model.families.items():
            if self.model.generic(name) in self.values:
                first, last = S(family.first), family.last
                while self._fits(name, first - 1):
                    first -= 1
                while self._fits(name, last + 1):
                    last += 1
                found[name] = first, last
        return found

    def _fits(self, name: str, index: Expr) -> bool:
        state = member(name, index)
        try:
            value = put(self.values[self.model.generic(name)], {self.model.index: index})
        except OutOfScope:
            return False
        return state in self.model.singles and are_equal(value, self.values.get(state, state))

    def _family(self, expr: Expr) -> Family | None:
        family = self.model.family_of(expr)
        return family if family and family.name in self._reach else None

    def __call__(self, expr: Expr, spans: Spans | None = None) -> Expr:
        spans = spans or {}
        if expr in self.model.singles:
            return self.values.get(expr, expr)
        if family := self._family(expr):
            return self._member(family, expr, spans)
        if isinstance(expr, Sum | Product):
            if isinstance(expr, Product) and self.model.states_in(expr):
                raise OutOfScope("sum")
            return self._sum(expr, spans) if self.model.states_in(expr) else expr
        if isinstance(expr, Indexed) or not expr.args:
            return expr
        return expr.func(*[self(arg, spans) for arg in expr.args])

    def _member(self, family: Family, expr: Expr, spans: Spans) -> Expr:
        value, (first, last) = (
            self.values[self.model.generic(family.name)],
            self._reach[family.name],
        )
        if is_whole_family(expr):
            ends = [x for x in self.model.singles if family_name(x) == family.name]
            if value != 0 or any(self.values.get(x) != 0 for x in ends):
                raise OutOfScope("sum")
            return value
        index = as_member(expr)[1]  # type: ignore[index]
        low, high = extent(index, spans)
        if not (self._ordered(first, low) and self._ordered(high, last)):
            raise OutOfScope("sum")
        return put(value, {self.model.index: index})

    def _ordered(self, small: Expr, large: Expr) -> bool:
        return never_exceeds(small, large, self.model.least)

    def _sum(self, expr: Sum, spans: Spans) -> Expr:
        """Terms that a family's formula does not cover are taken out of the sum."""
        body, index, first, last = parts(expr)
        low, high = first, last
        for x in self.model.states_in(body):
            if (family := self._family(x)) and x.is_Indexed and offset(x.indices[0])[0] == index:
                start, end = (n - offset(x.indices[0])[1] for n in self._reach[family.name])
                low = start if self._ordered(low, start) else low
                high = end if self._ordered(end, high) else high
        if (low, high) != (first, last) and not self._ordered(low - 1, high):
            raise OutOfScope("sum")
        ends = total(body, index, first, low - 1) + total(body, index, high + 1, last)
        if ends.has(expr) or not (low - first).is_Integer or not (last - high).is_Integer:
            raise OutOfScope("sum")
        inner = self(body, {**spans, index: (low, high)})
        terms = self._by_state(inner)
        return self(ends, spans) + Add(*[total(t, index, low, high) for t in terms])

    def _by_state(self, expr: Expr) -> list[Expr]:
        """The terms of a linear form, so that no state stays inside a sum."""
        states = [x for x in self.model.states_in(expr) if x in self.model.singles]
        ports = sorted(expr.atoms(Port), key=str)
        if len(states) + len(ports) < 2 and not (expr.is_Add and states + ports):
            return [expr]
        return list(distributed(expr))


class Port(Symbol):
    """An unknown that stands for a sum over a family, or for an input."""


def distributed(expr: Expr) -> Iterator[Expr]:
    """The terms of a formula once its brackets are multiplied out, but not those under a sum."""
    if expr.is_Add:
        for term in expr.args:
            yield from distributed(term)
    elif expr.is_Mul and (bracket := next((f for f in expr.args if f.is_Add), None)):
        for term in bracket.args:
            yield from distributed(expr.func(*[f for f in expr.args if f is not bracket], term))
    else:
        yield expr


def linear_form(
    model: FamilySystem, expr: Expr, value: Callable[[Expr, Spans], Expr], spans: Spans
) -> Form:
    """The first-order part of a formula. `value` evaluates a coefficient at the point."""
    stand_ins: dict[Expr, Symbol] = {}

    def masked(e: Expr) -> Expr:
        if not model.states_in(e):
            return e
        if isinstance(e, Sum | Product | Indexed | Symbol):
            return stand_ins.setdefault(e, Dummy())
        return e.func(*map(masked, e.args))

    plain = masked(expr)
    restore = {dummy: e for e, dummy in stand_ins.items()}
    form: Form = {}
    for variable, dummy in stand_ins.items():
        slope = value(plain.diff(dummy).xreplace(restore), spans)
        if slope.has(S.NaN, S.ComplexInfinity, AccumBounds) or isinstance(variable, Product):
            raise OutOfScope("smooth")
        if rational(slope).is_zero:
            continue
        terms = {variable: S.One}
        if isinstance(variable, Sum):
            body, index, first, last = parts(variable)
            inner = linear_form(model, body, value, {**spans, index: (first, last)})
            terms = {}
            for x, weight in inner.items():
                summed = total(weight * x, index, first, last)
                key = next(f for f in summed.as_ordered_factors() if model.states_in(f))
                terms[key] = terms.get(key, S.Zero) + summed / key
        for key, weight in terms.items():
            form[key] = form.get(key, S.Zero) + slope * weight
    return {key: weight for key, weight in form.items() if not rational(weight).is_zero}
