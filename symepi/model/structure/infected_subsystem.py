"""The infected subsystem, linearised at the disease-free state: derivatives term by term."""

from collections.abc import Iterable, Mapping

import sympy
from sympy import Add, Expr, Mul, S, Symbol

from symepi import deadline
from symepi.algebra.domain import Domain
from symepi.algebra.rational import is_undefined
from symepi.algebra.switches import SWITCHES
from symepi.derivation import Comparison, Note
from symepi.errors import NotApplicableError
from symepi.model.structure.compartments import Compartments, identities
from symepi.model.structure.terms import Identities, Term, substituted

Gradient = dict[Symbol, Expr]

STAIRS = (sympy.floor, sympy.ceiling, sympy.Mod, sympy.sign, sympy.Heaviside)
NOT_SMOOTH = (*SWITCHES, *STAIRS)


def vanishing_divisors(
    rates: Iterable[Expr], point: Mapping[Symbol, Expr], domain: Domain
) -> list[Comparison]:
    """What keeps the derivatives at a point those of the formulas. I^2/(a + I) has the slope 0 at
    I = 0, unless a = 0."""
    powers = {p for rate in rates for p in rate.atoms(sympy.Pow) if p.exp.is_negative}
    bases = (p.base for p in sorted(powers, key=str) if not p.base.free_symbols.isdisjoint(point))
    values = dict.fromkeys(substituted(base, point, Identities({}, domain)) for base in bases)
    open_ = (v for v in values if v.free_symbols and not (is_undefined(v) or domain.sign(v).strict))
    return [Comparison(value, "!=", S.Zero) for value in open_]


class SmoothLinearisation:
    """`domain` holds the parameters at which `point` exists. Raises NotApplicableError where a
    term has no derivative for some of them, or holds a switch: `switches_at_dfe` takes those."""

    def __init__(self, parts: Compartments, point: Mapping[Symbol, Expr], domain: Domain) -> None:
        self.parts, self.point, self.domain = parts, point, domain
        self.infected = set(parts.infected)
        self.facts = identities(parts.system)
        self.known: dict[Expr, Gradient] = {}

    def matrix(self, terms: Iterable[Term]) -> dict[Symbol, dict[Symbol, list[Expr]]]:
        rows: dict[Symbol, dict[Symbol, list[Expr]]] = {x: {} for x in self.parts.infected}
        for term in terms:
            if term.state in rows:
                deadline.check()
                if term.kernel not in self.known:
                    self.known[term.kernel] = self.of_term(term)
                for y, slope in self.known[term.kernel].items():
                    entry = Mul(1 if term.is_gain else -1, term.coefficient, slope)
                    rows[term.state].setdefault(y, []).append(entry)
        return rows

    @property
    def conditions(self) -> list[Comparison]:
        """Those under which the derivatives that were taken hold."""
        return vanishing_divisors(map(self.nearby, self.known), self.point, self.domain)

    def of_term(self, term: Term) -> Gradient:
        if (found := self.gradient(self.nearby(term.kernel))) is None:
            raise NotApplicableError(self.obstacle(term))
        return {y: slope for y, slope in found.items() if slope != 0}

    def obstacle(self, term: Term) -> Note:
        return Note("structure.not_differentiable", term=term.rate)

    def value(self, expr: Expr) -> Expr:
        """At the point; NaN where it is infinite or undefined."""
        value = substituted(expr, self.point, Identities(self.facts.calls, self.domain))
        return S.NaN if is_undefined(value) else value

    def nearby(self, expr: Expr) -> Expr:
        """`expr` at the feasible points near the disease-free state."""
        return expr

    def gradient(self, kernel: Expr) -> Gradient | None:
        """None where there is no derivative."""
        return None if kernel.has(*NOT_SMOOTH) else self.smooth_gradient(kernel)

    def smooth_gradient(self, kernel: Expr) -> Gradient | None:
        factors = Mul.make_args(kernel)
        if alone := [f for f in factors if f in self.infected]:
            # The product rule leaves one term, if the other factors are finite there.
            rest = self.value(Mul(*(f for f in factors if f is not alone[0])))
            if rest is not S.NaN and not self._may_jump(rest):
                return {alone[0]: rest}
        own = sorted(self.infected & kernel.free_symbols, key=self.parts.infected.index)
        found = {y: self.slope(kernel, y, {}) for y in own}
        return None if S.NaN in found.values() else found

    def _may_jump(self, value: Expr) -> bool:
        """0^p is left where p may be 0."""
        return any(power.base == 0 for power in value.atoms(sympy.Pow))

    def slope(self, smooth: Expr, y: Symbol, names: Mapping[Symbol, Expr]) -> Expr:
        slopes = Add.make_args(sympy.powsimp(sympy.expand_mul(smooth.diff(y))))
        value = Add(*(self.value(slope.xreplace(names)) for slope in slopes))
        return S.NaN if self._may_jump(value) else value
