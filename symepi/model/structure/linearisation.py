"""Derivatives in the infected states at the disease-free state, taken into the feasible set.

A switch is replaced by the branch that holds near that state. One that may turn exactly there is
kept only if it is continuous and multiplies an infected state, as in `min(beta*S, c)*I`, or if
its branches all vanish without infection and one slope wins in every direction.
"""

from collections.abc import Iterable, Mapping

import sympy
from sympy import Add, Dummy, Expr, Mul, Piecewise, S, Symbol

from symepi import deadline
from symepi.algebra.branches import (
    SWITCHES,
    is_continuous,
    is_undefined,
    relations,
    resolved,
    sign_on,
    switch_gaps,
    truth,
    value_at,
    without_guards,
)
from symepi.algebra.domain import Domain, Sign
from symepi.algebra.forms import shortest
from symepi.algebra.rational import rational
from symepi.derivation import Comparison, Note
from symepi.errors import NotApplicableError
from symepi.model.structure.compartments import (
    Compartments,
    branch_assumptions,
    identities,
    orthant,
)
from symepi.model.structure.terms import Term, at_zero, is_plain

Gradient = dict[Symbol, Expr]

_STAIRS = (sympy.floor, sympy.ceiling, sympy.Mod, sympy.sign, sympy.Heaviside)


def vanishing_divisors(
    rates: Iterable[Expr], point: Mapping[Symbol, Expr], domain: Domain
) -> list[Comparison]:
    """What keeps the derivatives at a point those of the formulas. I^2/(a + I) has the slope 0 at
    I = 0, unless a = 0."""
    powers = {p for rate in rates for p in rate.atoms(sympy.Pow) if p.exp.is_negative}
    bases = (p.base for p in sorted(powers, key=str) if not p.base.free_symbols.isdisjoint(point))
    values = dict.fromkeys(value_at(base, point, domain) for base in bases)
    open_ = (value for value in values if value.free_symbols and not sign_on(value, domain).strict)
    return [Comparison(value, "!=", S.Zero) for value in open_]


class Linearisation:
    """`domain` holds the parameters at which `point` exists. Raises NotApplicableError where a
    term has no derivative for some of them."""

    def __init__(self, parts: Compartments, point: Mapping[Symbol, Expr], domain: Domain) -> None:
        self.parts, self.point, self.domain = parts, point, domain
        self.infected = set(parts.infected)
        self.facts = identities(parts.system)
        self.known: dict[Expr, Gradient] = {}
        for c in branch_assumptions(parts.system):
            if sign_on(self.value(c.excess), domain).direction not in (0, 1):
                raise NotApplicableError(Note("structure.outside_assumption", condition=c))

    def matrix(self, terms: Iterable[Term]) -> dict[Symbol, dict[Symbol, list[Expr]]]:
        rows: dict[Symbol, dict[Symbol, list[Expr]]] = {x: {} for x in self.parts.infected}
        for term in terms:
            if term.state in rows:
                deadline.check()
                if term.kernel not in self.known:
                    self.known[term.kernel] = self._of_term(term)
                for y, slope in self.known[term.kernel].items():
                    entry = Mul(1 if term.is_gain else -1, term.coefficient, slope)
                    rows[term.state].setdefault(y, []).append(entry)
        return rows

    @property
    def conditions(self) -> list[Comparison]:
        """Those under which the derivatives that were taken hold."""
        return vanishing_divisors(map(self.nearby, self.known), self.point, self.domain)

    def _of_term(self, term: Term) -> Gradient:
        kernel = self.nearby(term.kernel)
        if (found := self._gradient(kernel)) is not None:
            return {y: shortest(slope, self.domain) for y, slope in found.items() if slope != 0}
        for gap in map(self.value, switch_gaps(self._switches(kernel))):
            if gap.free_symbols and not sign_on(gap, self.domain).strict:
                tie = Comparison(gap, "==", S.Zero)
                note = Note("structure.switch_at_disease_free", term=term.rate, condition=tie)
                raise NotApplicableError(note)
        raise NotApplicableError(Note("structure.not_differentiable", term=term.rate))

    def value(self, expr: Expr) -> Expr:
        """At the point; NaN where it is infinite or undefined."""
        if not is_plain(expr):
            return value_at(expr, {**self.point, **self.facts.calls}, self.domain)
        value = expr.subs(self.point) if expr.has(sympy.Derivative) else expr.xreplace(self.point)
        value = value.xreplace(self.facts.calls)
        return S.NaN if is_undefined(value) else value

    def nearby(self, expr: Expr) -> Expr:
        """`expr` at the feasible points near the disease-free state."""
        if not expr.has(*SWITCHES):
            return expr
        expr = expr.replace(lambda e: isinstance(e, SWITCHES), self._branch)
        return without_guards(expr, orthant(self.parts.system))

    def _side(self, gap: Expr) -> Sign:
        """The sign that `gap` keeps near the point, if it is continuous and not zero there."""
        sign = sign_on(self.value(gap), self.domain) if self._is_continuous(gap) else Sign.UNKNOWN
        return sign if sign.strict else Sign.UNKNOWN

    def _branch(self, switch: Expr) -> Expr:
        if isinstance(switch, Piecewise):
            return switch.xreplace(
                {t: truth(t, self._side(t.lhs - t.rhs)) for t in relations(switch)}
            )
        if isinstance(switch, sympy.Min | sympy.Max):
            side, options = 1 if isinstance(switch, sympy.Max) else -1, switch.args
            beaten = {b for a in options for b in options if self._side(a - b).direction == side}
            return switch.func(*(a for a in options if a not in beaten))
        direction = isinstance(switch, sympy.Abs) and self._side(switch.args[0]).direction
        return switch.args[0] * direction if direction else switch

    def _moves(self, expr: Expr) -> bool:
        return not expr.free_symbols.isdisjoint(self.parts.states)

    def _is_continuous(self, expr: Expr) -> bool:
        domain = orthant(self.parts.system).with_(*self.domain.comparisons)
        return not any(map(self._moves, expr.atoms(*_STAIRS))) and all(
            is_continuous(cases, domain)
            for cases in expr.atoms(Piecewise)
            if any(map(self._moves, relations(cases)))
        )

    def _switches(self, expr: Expr) -> list[Expr]:
        """The outermost ones that hold states."""
        if isinstance(expr, SWITCHES):
            return [expr] * self._moves(expr)
        return [switch for part in expr.args for switch in self._switches(part)]

    def _gradient(self, kernel: Expr) -> Gradient | None:
        """None where there is no derivative."""
        if kernel.has(*SWITCHES, *_STAIRS):
            if not self._is_continuous(kernel):
                return None
            if switches := self._switches(kernel):
                return self._through(kernel, switches)
        factors = Mul.make_args(kernel)
        if alone := [f for f in factors if f in self.infected]:
            # The product rule leaves one term, if the other factors are finite there.
            rest = self.value(Mul(*(f for f in factors if f is not alone[0])))
            if rest is not S.NaN and not self._may_jump(rest):
                return {alone[0]: rest}
        own = sorted(self.infected & kernel.free_symbols, key=self.parts.infected.index)
        found = {y: self._slope(kernel, y, {}) for y in own}
        return None if S.NaN in found.values() else found

    def _may_jump(self, value: Expr) -> bool:
        """0^p is left where p may be 0."""
        return any(power.base == 0 for power in value.atoms(sympy.Pow))

    def _slope(self, smooth: Expr, y: Symbol, names: Mapping[Symbol, Expr]) -> Expr:
        slopes = Add.make_args(sympy.powsimp(sympy.expand_mul(smooth.diff(y))))
        value = Add(*(self.value(slope.xreplace(names)) for slope in slopes))
        return S.NaN if self._may_jump(value) else value

    def _through(self, kernel: Expr, switches: list[Expr]) -> Gradient | None:
        """By the chain rule. A switch with no gradient must be multiplied by what vanishes."""
        names = {Dummy(): switch for switch in dict.fromkeys(switches)}
        smooth = kernel.xreplace({switch: name for name, switch in names.items()})
        inner = {w: g for w, switch in names.items() if (g := self._of_tie(switch)) is not None}
        if at_zero(smooth, [*self.infected, *inner], self.facts) != 0:
            return None
        found = {y: self._slope(smooth, y, names) for y in self.parts.infected if kernel.has(y)}
        for w, gradient in inner.items():
            outer = self._slope(smooth, w, names)
            found = {y: slope + outer * gradient.get(y, S.Zero) for y, slope in found.items()}
        return None if S.NaN in found.values() else found

    def _of_tie(self, switch: Expr) -> Gradient | None:
        """That of an extremum whose branches all vanish without infection, if it is linear."""
        if isinstance(switch, sympy.Abs):
            extremum, options = sympy.Max, (switch.args[0], -switch.args[0])
        elif isinstance(switch, sympy.Min | sympy.Max):
            extremum, options = switch.func, switch.args
        else:
            return None
        rows = []
        for option in options:
            if at_zero(option, self.infected, self.facts) != 0:
                return None
            if (row := self._gradient(option)) is None:
                return None
            rows.append(row)
        slopes = {y: [row.get(y, S.Zero) for row in rows] for own in rows for y in own}
        if any(orthant(self.parts.system).sign(y).direction != 1 for y in slopes):
            return None
        best = {y: resolved(extremum(*own), self.domain) for y, own in slopes.items()}
        differing = [
            y for y, own in slopes.items() if any(not rational(s - own[0]).is_zero for s in own)
        ]
        is_won = any(all(row.get(y, S.Zero) == best[y] for y in differing) for row in rows)
        return best if is_won or len(differing) == 1 else None
