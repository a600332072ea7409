"""The equilibria on one face: freeze the forces of infection, solve, then close the loop."""

import logging
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace

from sympy import Expr, S, Symbol

from symepi import deadline
from symepi.algebra.domain import Domain
from symepi.algebra.elimination import Branch, eliminate, is_generically_empty, value_at
from symepi.algebra.forms import factored
from symepi.algebra.rational import ZERO, RationalFunction, rational
from symepi.algebra.signs import POSITIVE
from symepi.analysis.equilibrium_polynomial import EquilibriumPolynomial, equilibrium_polynomial
from symepi.analysis.in_terms_of_r0 import MAX_TERMS, Threshold, in_terms_of, positivity
from symepi.derivation import Comparison
from symepi.errors import TooLargeError
from symepi.fallback import TOO_COSTLY
from symepi.inference.forces import freeze_forces
from symepi.model.coordinates import coordinate
from symepi.model.structure.compartments import Compartments, FrozenField, identities
from symepi.model.structure.disease_free import DiseaseFreeState
from symepi.model.structure.terms import at_zero

logger = logging.getLogger(__name__)

_MAX_CLOSED_FORCES = 2
_SECONDS_TO_CLOSE = 4.0

Values = dict[Symbol, RationalFunction]


@dataclass(frozen=True)
class Equilibrium:
    """One equilibrium, or the family that the roots of `polynomial` give.

    `point` has every state but the counters, restored ones too, in the parameters, reproduction
    numbers and any unknown left, such as `endemic.lambda`; a formula too long to print is left
    out. `conditions` are those for existence. `forces` defines each force of infection in the
    states, `in_forces` is the point with these frozen, and `force_values` is where the loop
    closes; `point` may name the forces that it gives. `equations` hold what could not be solved.
    `exact` is the point with no R0 in it. Where the equations have switches, `branch` is the
    smooth field that the point solves, and `regime` says in which states that field holds.
    """

    kind: str
    point: dict[Symbol, Expr]
    exact: dict[Symbol, Expr]
    conditions: tuple[Comparison, ...] = ()
    forces: dict[Symbol, Expr] = field(default_factory=dict)
    in_forces: dict[Symbol, Expr] = field(default_factory=dict)
    force_values: dict[Symbol, Expr] = field(default_factory=dict)
    polynomial: EquilibriumPolynomial | None = None
    equations: tuple[Comparison, ...] = ()
    unknowns: tuple[Symbol, ...] = ()
    regime: tuple[Comparison, ...] = ()
    branch: dict[Symbol, Expr] = field(default_factory=dict)

    @property
    def is_explicit(self) -> bool:
        return not self.unknowns


class Face:
    """The equilibria at which exactly the infected states in `present` are positive.

    `parts` may be one branch of a model, which holds where the conditions in `regime` do.
    """

    def __init__(
        self,
        parts: Compartments,
        present: Sequence[Symbol],
        numbers: Sequence[Threshold],
        reference: DiseaseFreeState | None,
        regime: tuple[Comparison, ...] = (),
    ) -> None:
        self.parts, self.numbers, self.regime = parts, numbers, regime
        self.absent = [x for x in parts.infected if x not in present]
        self.kind = "disease-free" if not present else "boundary" if self.absent else "endemic"
        self.frozen = self._on_face(freeze_forces(parts))
        self.forces = self.frozen.forces
        self.states = [x for x in parts.living if x not in self.absent]
        self.unknowns = [*self.states, *self.forces]
        self.names = {x: coordinate(self.kind if present else "dfe", x) for x in self.unknowns}
        domain = parts.domain.with_(*(Comparison(x, ">", S.Zero) for x in present))
        domain = domain.with_(*reference.conditions) if reference else domain
        positive = [n for n, f in self.forces.items() if domain.sign(f) == POSITIVE]
        self.domain = domain.with_(*(Comparison(name, ">", S.Zero) for name in positive))
        self.relations: list[RationalFunction] = []

    def _on_face(self, frozen: FrozenField) -> FrozenField:
        facts = identities(self.parts.system)
        forces = {name: at_zero(f, self.absent, facts) for name, f in frozen.forces.items()}
        gone = [*self.absent, *(name for name, force in forces.items() if force == 0)]
        return FrozenField(
            {name: force for name, force in forces.items() if force != 0},
            {x: at_zero(f, gone, facts) for x, f in frozen.field.items()},
        )

    def equilibria(self) -> Iterator[Equilibrium]:
        zeros = dict.fromkeys(self.absent, S.Zero)
        totals = [t for t in self.parts.totals if t.weights.keys() <= {*self.states, *self.absent}]
        rates = [*self.frozen.field.values(), *((t.sum - t.value).xreplace(zeros) for t in totals)]
        try:
            balance = [rational(rate) for rate in rates]
            closing = [rational(name - force) for name, force in self.forces.items()]
        except ZeroDivisionError:
            return
        if self._on_branch(dict.fromkeys(self.absent, ZERO), self.domain) is None:
            return
        self.relations = [*balance, *closing]
        # With the forces as parameters, an overdetermined system would seem to have no solution.
        keep = list(self.forces)
        for first in eliminate(balance, self.unknowns, self.domain, keep=keep, radicals=False):
            try:
                with deadline.within(min(_SECONDS_TO_CLOSE, deadline.remaining() * 0.7)):
                    found = self._closed(first, closing)
            except TOO_COSTLY as error:
                logger.info("left the forces of the %s state open: %s", self.kind, error)
                found = [self._open(first)]
            branch = self.parts.field if self.regime else {}
            yield from (replace(e, regime=self.regime, branch=branch) for e in found)

    def _on_branch(self, values: Values, domain: Domain) -> list[Comparison] | None:
        """What puts the point in the regime; None if it lies outside for generic parameters."""
        found = []
        for c in self.regime:
            try:
                excess = rational(c.excess).subs(values)
            except ZeroDivisionError:
                return None
            if excess.is_zero or c.op in ("==", "!="):
                if excess.is_zero != (c.op in ("==", "<=", ">=")):
                    return None
            elif (condition := positivity(excess, self.numbers, domain)) is False:
                return None
            elif condition is not True:
                found.append(replace(condition, op=condition.op[0] + c.op[1:]))
        return found

    def _closed(self, first: Branch, closing: Sequence[RationalFunction]) -> list[Equilibrium]:
        left = [x for x in self.unknowns if x not in first.values]
        if len(left) > _MAX_CLOSED_FORCES + 1 or len({*left} & {*self.forces}) > _MAX_CLOSED_FORCES:
            raise TooLargeError("too many forces of infection")
        try:
            rest = [e.subs(first.values) for e in (*first.equations, *closing)]
        except ZeroDivisionError:
            return []
        if any(len(e) > 2 * MAX_TERMS for e in rest) and len(rest) > 1:
            raise TooLargeError("the loop is too long to close")
        closed = eliminate(rest, left, self.domain, keep=list(self.forces)[:1], radicals=False)
        return [e for second in closed if (e := self._described(first, second, left))]

    def _open(self, first: Branch) -> Equilibrium:
        """The states in the forces, and the equations that the forces must meet."""
        point = self._shown(self._with_absent(value_at(first, self.states)), ())
        equations = [
            Comparison(n, "==", force).xreplace(self.names) for n, force in self.forces.items()
        ]
        if len(point) < len(self.states) + len(self.absent):
            raise TooLargeError("the states are too long to print")
        return Equilibrium(
            kind=self.kind,
            point=point,
            exact=point,
            conditions=tuple(
                c.xreplace(self.names | dict.fromkeys(self.absent, S.Zero)) for c in self.regime
            ),
            forces=self.forces,
            equations=(*equations, *self._equations(first)),
            unknowns=tuple(self.names[x] for x in self.unknowns if x not in first.values),
        )

    def _with_absent(self, values: Mapping[Symbol, RationalFunction]) -> Values:
        return {x: values.get(x, ZERO) for x in self.parts.states if x in (*values, *self.absent)}

    def _shown(self, functions: Values, numbers: Sequence[Threshold]) -> dict[Symbol, Expr]:
        return {
            x: in_terms_of(f, numbers, self.domain).xreplace(self.names)
            for x, f in functions.items()
            if len(f.num) + len(f.den) <= MAX_TERMS
        }

    def _equations(self, branch: Branch) -> tuple[Comparison, ...]:
        if any(len(e) > MAX_TERMS for e in branch.equations):
            raise TooLargeError("an equation is too long to print")
        return tuple(
            Comparison(factored(e).xreplace(self.names), "==", S.Zero) for e in branch.equations
        )

    def _described(
        self, first: Branch, second: Branch, left: Sequence[Symbol]
    ) -> Equilibrium | None:
        if len(second.values) and any(len(e) > MAX_TERMS for e in second.equations):
            raise TooLargeError("the polynomial in one force would say less than the loop")
        opened = dict(value_at(first, self.unknowns))
        below = {rational(t.kernel).denominator for t in self.parts.terms if t.kernel.is_Mul}
        try:
            values = {x: v.subs(second.values) for x, v in opened.items()}
            at = opened | dict.fromkeys(self.absent, ZERO)
            nonzero = [f.subs(at).numerator.subs(second.values) for f in below]
        except ZeroDivisionError:
            return None
        nonzero += [v if self.domain.is_positive(x) else v.denominator for x, v in values.items()]
        unknowns = [x for x in left if x not in second.values]
        if is_generically_empty(second.equations, unknowns, nonzero):
            return None
        if len(unknowns) > 1 and second.values.keys() & self.forces.keys():
            raise TooLargeError("the loop does not close")
        conditions = self._conditions(first, values, unknowns)
        if conditions is None:
            return None
        polynomial = None
        if len(unknowns) == len(second.equations) == 1:
            (x,), (equation,) = unknowns, second.equations
            is_polynomial = all(a == x or x not in a.free_symbols for a in equation.variables)
            if is_polynomial and self.domain.sign(x).direction == 1:
                polynomial = equilibrium_polynomial(
                    equation, x, self.names[x], self.numbers, self.domain
                )
                if all(count.counts == (0,) for count in polynomial.root_counts):
                    return None
        # Beside an unknown, the states read best in the forces.
        in_forces = bool(unknowns) and all(x in self.forces for x in second.values)
        full = self._with_absent(opened if in_forces else values)
        numbers = () if unknowns else self.numbers
        frozen = {x: v for x, v in first.values.items() if x in self.states}
        return Equilibrium(
            kind=self.kind,
            point=self._shown(full, numbers),
            exact=self._shown(full, ()),
            conditions=tuple(c.xreplace(self.names) for c in conditions),
            forces=self.forces,
            in_forces={} if in_forces else self._shown(frozen, ()),
            force_values=self._shown(
                {n: values[n] for n in self.forces if n not in unknowns}, numbers
            ),
            polynomial=polynomial,
            equations=() if polynomial else self._equations(second),
            unknowns=tuple(self.names[x] for x in unknowns),
        )

    def _conditions(
        self, first: Branch, values: Values, unknowns: Sequence[Symbol]
    ) -> list[Comparison] | None:
        """What makes the point feasible, given that the unknowns are; None if nothing does."""
        found: list[Comparison] = []
        domain = self.domain
        waiting = [x for x in reversed(self.unknowns) if domain.sign(x).direction == 1]
        waiting = [x for x in waiting if x not in unknowns and not values[x].is_zero]
        while waiting := self._not_implied(waiting, first):
            x = min(waiting, key=lambda x: (x not in self.forces, len(values[x])))
            waiting.remove(x)
            if len(values[x]) > 5 * MAX_TERMS:
                raise TooLargeError("an existence condition is too long")
            condition = positivity(values[x], self.numbers, domain)
            if condition is False:
                return None
            if condition is not True and condition not in found:
                found.append(condition)
                if len(values[x].num) + len(values[x].den) < 60:
                    domain = domain.with_(Comparison(factored(values[x]), ">", S.Zero))
        own = self._on_branch(self._with_absent(values), domain)
        return None if own is None else [*found, *own]

    def _not_implied(self, waiting: list[Symbol], first: Branch) -> list[Symbol]:
        """Without the coordinates that an equation makes positive, once the others are."""
        relations = [*self.relations, *(rational(x) - v for x, v in first.values.items())]
        for x in waiting:
            others = {*waiting} - {x}
            for e in relations:
                holders = [atom for atom in e.variables if x in atom.free_symbols]
                if holders == [x] and e.degree(x) == 1 and others.isdisjoint(e.free_symbols):
                    constant, slope = e.coefficients(x)
                    direction = self.domain.sign(slope)
                    sign = self.domain.sign(-constant) * direction
                    is_enough = sign.strict or not self.domain.is_positive(x)
                    if direction.strict and sign.direction == 1 and is_enough:
                        return self._not_implied([y for y in waiting if y != x], first)
        return waiting
