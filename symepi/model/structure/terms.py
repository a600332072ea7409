"""Right-hand sides as signed terms: a coefficient in the parameters, a kernel in the states."""

from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property
from itertools import product
from math import prod

import sympy
from sympy import Add, Expr, Mul, S, Symbol

from symepi import deadline
from symepi.algebra.domain import Domain
from symepi.algebra.signs import is_negated
from symepi.algebra.switches import SWITCHES
from symepi.errors import TooLargeError

MAX_TERMS = 50_000


@dataclass(frozen=True)
class Term:
    """`coefficient * kernel`, added to or taken from the derivative of `state`.

    A share such as `1 - q` stays whole in the coefficient. `piece` is the signed summand that
    the term comes from, with a bracket such as `1 - S/K` still closed. Each set in `needs` must
    hold a nonzero state for the kernel to be nonzero.
    """

    state: Symbol
    is_gain: bool
    coefficient: Expr
    kernel: Expr
    piece: Expr
    needs: tuple[frozenset[Symbol], ...]

    @cached_property
    def rate(self) -> Expr:
        return self.coefficient * self.kernel

    @property
    def signed(self) -> Expr:
        return self.rate if self.is_gain else -self.rate

    def is_active(self, present: Collection[Symbol]) -> bool:
        """Whether the term can be nonzero when only these states are."""
        return not any(need.isdisjoint(present) for need in self.needs)

    def vanishes_with(self, state: Symbol) -> bool:
        return frozenset([state]) in self.needs


def is_share(expr: Expr) -> bool:
    """Whether a sum reads as the rest of a whole: `1 - p`, `1 - p - q`, `1 - exp(-x)`."""
    return (
        expr.is_Add and all(a is S.One or is_negated(a) for a in expr.args) and S.One in expr.args
    )


@dataclass(frozen=True)
class Identities:
    """Values such as g(0) = 0, and the domain that settles `min(0, c)` and `0^p`."""

    calls: Mapping[Expr, Expr]
    domain: Domain


def is_plain(expr: Expr) -> bool:
    """Whether substitution alone gives its value: it has no switch and no symbolic power."""
    return not expr.has(*SWITCHES) and all(p.exp.is_number for p in expr.atoms(sympy.Pow))


def substituted(expr: Expr, rule: Mapping[Expr, Expr], identities: Identities) -> Expr:
    """`expr` with the rule put in. It holds NaN or an infinity if it may have no value."""
    if is_plain(expr):
        value = expr.subs(rule) if expr.has(sympy.Derivative) else expr.xreplace(rule)
        return value.xreplace(identities.calls) if identities.calls else value
    from symepi.algebra.branches import value_by_cases

    return value_by_cases(expr, {**rule, **identities.calls}, identities.domain)


def at_zero(expr: Expr, states: Iterable[Symbol], identities: Identities) -> Expr:
    return substituted(expr, dict.fromkeys(states, S.Zero), identities)


def split_terms(
    field: Mapping[Symbol, Expr], varying: Collection[Symbol], identities: Identities
) -> list[Term]:
    """The terms of every equation. They add up to it exactly.

    `varying` are the symbols that belong in kernels; `identities` are facts such as g(0) = 0.
    """
    splitter = _Splitter(frozenset(varying), identities)
    found = []
    for state, rate in field.items():
        deadline.check()
        for factors in splitter.products(rate, open_mixed=False):
            piece = Mul(*factors)
            closed = any(f.is_Add and splitter.varies(f) for f in factors)
            for parts in splitter.products(piece, open_mixed=True) if closed else [factors]:
                number = prod((f for f in parts if f.is_Rational), start=S.One)
                rest = [f for f in parts if not f.is_Rational]
                kernel = Mul(*filter(splitter.varies, rest))
                coefficient = Mul(abs(number), *(f for f in rest if not splitter.varies(f)))
                if number:
                    needs = splitter.needs(kernel)
                    found.append(Term(state, number.p > 0, coefficient, kernel, piece, needs))
        if len(found) > MAX_TERMS:
            raise TooLargeError("the equations have too many terms")
    return found


class _Splitter:
    def __init__(self, varying: frozenset[Symbol], identities: Identities) -> None:
        self.varying, self.identities = varying, identities
        self.symbols: dict[Expr, frozenset[Symbol]] = {}

    def _states(self, expr: Expr) -> frozenset[Symbol]:
        if expr not in self.symbols:
            self.symbols[expr] = self.varying.intersection(expr.free_symbols)
        return self.symbols[expr]

    def varies(self, expr: Expr) -> bool:
        return bool(self._states(expr))

    def products(self, expr: Expr, *, open_mixed: bool, outer: int = 0) -> list[tuple[Expr, ...]]:
        """`expr` as a sum of products, each a tuple of factors. `outer` states multiply it."""
        found: list[tuple[Expr, ...]] = []
        for term in Add.make_args(expr):
            factors = Mul.make_args(term)
            meeting = outer + sum(self.varies(f) for f in factors if not f.is_Pow or f.exp != -1)
            options = [
                [(f,)]
                if not open_mixed and self._is_pool(f, term)
                else self._opened(f, open_mixed, meeting - self.varies(f))
                for f in factors
            ]
            if len(found) + prod(map(len, options)) > MAX_TERMS:
                raise TooLargeError("an equation has too many terms once its brackets are opened")
            found += [sum(choice, ()) for choice in product(*options)]
        return found

    def _opened(self, factor: Expr, open_mixed: bool, outer: int) -> list[tuple[Expr, ...]]:
        if not factor.is_Add:
            return [(factor,)]
        is_mixed = len({is_negated(term) for term in factor.args}) > 1
        if self.varies(factor):
            # 1 - exp(-I) vanishes with I, which its two terms do not show.
            is_whole = is_share(factor) and factor.has(sympy.exp)
            if is_whole or (is_mixed and not open_mixed and not self._is_net_rate(factor)):
                return [(factor,)]
        elif is_share(factor):
            return [(factor,)]
        elif S.NegativeOne in factor.args and is_share(-factor):
            return [(S.NegativeOne, -factor)]
        elif is_mixed and outer > 1:
            # A reduced contact rate such as b0 - b1 is one rate, not a gain and a loss.
            return [(factor,)]
        return self.products(factor, open_mixed=open_mixed, outer=outer)

    def _is_pool(self, factor: Expr, term: Expr) -> bool:
        """Whether it is the rest of a whole that another state meets, as in `(1 - p - y)*x`."""
        return is_share(factor) and self._states(factor) < self._states(term)

    def _is_net_rate(self, bracket: Expr) -> bool:
        """Whether a bracket sets rates against each other, as in `(beta*S - gamma)*I`."""
        return any(is_negated(term) and not self.varies(term) for term in bracket.args)

    def needs(self, kernel: Expr) -> tuple[frozenset[Symbol], ...]:
        found: list[frozenset[Symbol]] = []
        # In I*I^(p - 2), the first factor does not make the product vanish.
        powers: dict[Expr, Expr] = {}
        for factor in Mul.make_args(kernel):
            base, exponent = factor.args if factor.is_Pow else (factor, S.One)
            powers[base] = powers.get(base, S.Zero) + exponent
        for base, exponent in powers.items():
            if not self.varies(base) or not self._is_positive(exponent):
                continue
            states = self._states(base)
            if base.is_Symbol:
                found.append(states)
            elif alone := [x for x in sorted(states, key=str) if self._vanishes(base, [x])]:
                found += [frozenset([x]) for x in alone]
            elif self._vanishes(base, states):
                found.append(states)
        return tuple(found)

    def _is_positive(self, power: Expr) -> bool:
        return power.p > 0 if power.is_Rational else self.identities.domain.is_positive(power)

    def _vanishes(self, expr: Expr, states: Iterable[Symbol]) -> bool:
        return at_zero(expr, states, self.identities) is S.Zero


def by_kernel(terms: Iterable[Term]) -> dict[Expr, list[Term]]:
    groups: dict[Expr, list[Term]] = {}
    for term in terms:
        groups.setdefault(term.kernel, []).append(term)
    return groups
