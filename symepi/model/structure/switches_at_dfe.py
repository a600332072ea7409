"""The linearisation at the disease-free state of a model with switches, into the feasible set.

A switch is replaced by the branch that holds near that state. One that may turn exactly there is
kept only if it is continuous and multiplies an infected state, as in `min(beta*S, c)*I`, or if
its branches all vanish without infection and one slope wins in every direction.
"""

from collections.abc import Mapping

import sympy
from sympy import Dummy, Expr, Piecewise, S, Symbol

from symepi.algebra.branches import is_continuous, relations, resolved, simplest_on, without_guards
from symepi.algebra.domain import Domain
from symepi.algebra.rational import rational
from symepi.algebra.short_forms import shortest
from symepi.algebra.signs import ANY, NONNEGATIVE, Signs
from symepi.algebra.switches import SWITCHES, switch_gaps
from symepi.derivation import Comparison, Note
from symepi.errors import NotApplicableError
from symepi.model.structure.compartments import (
    Compartments,
    feasible_field,
    orthant,
    plain_assumptions,
)
from symepi.model.structure.infected_subsystem import (
    NOT_SMOOTH,
    STAIRS,
    Gradient,
    SmoothLinearisation,
)
from symepi.model.structure.terms import Term, at_zero
from symepi.model.system import System


class Linearisation(SmoothLinearisation):
    """For any model, and with slopes in a form that is fit to print."""

    def __init__(self, parts: Compartments, point: Mapping[Symbol, Expr], domain: Domain) -> None:
        super().__init__(parts, point, domain)
        for c in branch_assumptions(parts.system):
            if not domain.sign(self.value(c.excess)) <= NONNEGATIVE:
                raise NotApplicableError(Note("structure.outside_assumption", condition=c))

    def of_term(self, term: Term) -> Gradient:
        return {y: shortest(slope, self.domain) for y, slope in super().of_term(term).items()}

    def nearby(self, expr: Expr) -> Expr:
        if not expr.has(*SWITCHES):
            return expr
        return without_guards(resolved(expr, self._side), orthant(self.parts.system))

    def gradient(self, kernel: Expr) -> Gradient | None:
        if kernel.has(*NOT_SMOOTH):
            if not self._is_continuous(kernel):
                return None
            if switches := self._switches(kernel):
                return self._through(kernel, switches)
        return self.smooth_gradient(kernel)

    def obstacle(self, term: Term) -> Note:
        for gap in map(self.value, switch_gaps(self._switches(self.nearby(term.kernel)))):
            if gap.free_symbols and not self.domain.sign(gap).strict:
                tie = Comparison(gap, "==", S.Zero)
                return Note("structure.switch_at_disease_free", term=term.rate, condition=tie)
        return super().obstacle(term)

    def _side(self, gap: Expr) -> Signs:
        """The sign that `gap` keeps near the point, if it is continuous and not zero there."""
        sign = self.domain.sign(self.value(gap)) if self._is_continuous(gap) else ANY
        return sign if sign.strict else ANY

    def _moves(self, expr: Expr) -> bool:
        return not expr.free_symbols.isdisjoint(self.parts.states)

    def _is_continuous(self, expr: Expr) -> bool:
        domain = orthant(self.parts.system).with_(*self.domain.comparisons)
        return not any(map(self._moves, expr.atoms(*STAIRS))) and all(
            is_continuous(cases, domain)
            for cases in expr.atoms(Piecewise)
            if any(map(self._moves, relations(cases)))
        )

    def _switches(self, expr: Expr) -> list[Expr]:
        """The outermost ones that hold states."""
        if isinstance(expr, SWITCHES):
            return [expr] * self._moves(expr)
        return [switch for part in expr.args for switch in self._switches(part)]

    def _through(self, kernel: Expr, switches: list[Expr]) -> Gradient | None:
        """By the chain rule. A switch with no gradient must be multiplied by what vanishes."""
        names = {Dummy(): switch for switch in dict.fromkeys(switches)}
        smooth = kernel.xreplace({switch: name for name, switch in names.items()})
        inner = {w: g for w, switch in names.items() if (g := self._of_tie(switch)) is not None}
        if at_zero(smooth, [*self.infected, *inner], self.facts) != 0:
            return None
        found = {y: self.slope(smooth, y, names) for y in self.parts.infected if kernel.has(y)}
        for w, gradient in inner.items():
            outer = self.slope(smooth, w, names)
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
            if (row := self.gradient(option)) is None:
                return None
            rows.append(row)
        slopes = {y: [row.get(y, S.Zero) for row in rows] for own in rows for y in own}
        if any(orthant(self.parts.system).sign(y).direction != 1 for y in slopes):
            return None
        best = {y: resolved(extremum(*own), self.domain.sign) for y, own in slopes.items()}
        differing = [
            y for y, own in slopes.items() if any(not rational(s - own[0]).is_zero for s in own)
        ]
        is_won = any(all(row.get(y, S.Zero) == best[y] for y in differing) for row in rows)
        return best if is_won or len(differing) == 1 else None


def branch_assumptions(system: System) -> list[Comparison]:
    """The assumptions on states, if a switch was resolved by them. They may exclude a point."""
    if not (on_states := plain_assumptions(system)[1]):
        return []
    moving, domain = frozenset(system.states), orthant(system)
    wider = (simplest_on(f, moving, domain) for f in system.field.values())
    return [] if [*wider] == [*feasible_field(system).values()] else on_states
