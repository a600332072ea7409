"""The quantities of a claim, as rational functions and the conditions that define them."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from math import prod

import sympy
from sympy import Expr, Symbol
from sympy.core.function import AppliedUndef

from symepi.algebra.conditions import (
    Condition,
    from_comparison,
    nonnegative,
    nonzero,
    positive,
    zero,
)
from symepi.algebra.encoding import auxiliary
from symepi.algebra.hurwitz import hurwitz_determinant
from symepi.algebra.matrices import (
    Matrix,
    characteristic_coefficients,
    determinant,
    dot,
    jacobian,
    solve,
    submatrix,
)
from symepi.algebra.rational import ONE, ZERO, RationalFunction, rational
from symepi.checker.guards import kink_guards, written_guards
from symepi.checker.vocabulary import QUANTITIES
from symepi.derivation import Comparison, Note
from symepi.errors import NotApplicableError
from symepi.model.bifurcation.plane import COEFFICIENTS
from symepi.model.structure.compartments import bounds
from symepi.model.structure.disease_free import coordinate
from symepi.model.structure.structure import StrainRadius, Structure
from symepi.model.system import R0, TIME

# A reproduction number that would expand to more terms stays a name.
_MAX_EXPANDED = 30_000
_MAX_DEFINED_STATES = 8


@dataclass(frozen=True)
class Definition:
    """Unknowns that `equations` determine, within `conditions`: an equilibrium's, for one."""

    unknowns: tuple[Symbol, ...]
    conditions: tuple[Condition, ...]
    equations: tuple[RationalFunction, ...] = ()


@dataclass(frozen=True)
class Quantity:
    """A value in the parameters and in the unknowns that `needs` define.

    `guards` must hold for the formula, as it was written, to have a value. `is_restricted` marks
    a root that counts only where it is admissible.
    """

    value: RationalFunction
    needs: tuple[Definition, ...] = ()
    guards: tuple[Condition, ...] = ()
    is_restricted: bool = False


@dataclass(frozen=True, eq=False)
class Equilibrium:
    """Any equilibrium of one kind: its `point`, wherever its `conditions` hold."""

    name: str
    field: dict[Symbol, RationalFunction]
    point: dict[Symbol, RationalFunction]
    definition: Definition

    @property
    def conditions(self) -> tuple[Condition, ...]:
        return self.definition.conditions

    def at(self, f: RationalFunction) -> RationalFunction:
        try:
            return f.subs(self.point)
        except ZeroDivisionError:
            raise NotApplicableError(Note("claims.singular", name=self.name)) from None

    @cached_property
    def jacobian(self) -> Matrix:
        """Of the reduced system."""
        return [[*map(self.at, row)] for row in jacobian(self.field.values(), list(self.field))]


class Quantities:
    """The part of a claim's meaning that depends on the model alone."""

    def __init__(self, structure: Structure) -> None:
        self.structure, self.system, self.parts = structure, structure.system, structure.parts
        self._equilibria: dict[str, Equilibrium] = {}
        self._known: dict[Expr, Quantity] = {}

    @cached_property
    def field(self) -> dict[Symbol, RationalFunction]:
        return {x: rational(f) for x, f in self.parts.reduced.items()}

    @cached_property
    def feasible(self) -> tuple[Condition, ...]:
        return tuple(map(from_comparison, self.parts.feasible))

    def equilibrium(self, name: str) -> Equilibrium:
        if not self.system.is_autonomous:
            raise NotApplicableError(Note("structure.time_dependent"))
        if name not in self._equilibria:
            self._equilibria[name] = self._disease_free() if name == "dfe" else self._infected(name)
        return self._equilibria[name]

    def _disease_free(self) -> Equilibrium:
        free = self.structure.free
        own = [c for c in free.assumptions if c not in self.parts.admissible]
        equations = tuple(map(from_comparison, free.equations))
        unknowns = tuple(v for x, v in free.point.items() if v == coordinate("dfe", x))
        conditions = (*map(from_comparison, own), *equations)
        definition = Definition(unknowns, conditions, tuple(c.f for c in equations))
        point = {x: rational(value) for x, value in free.point.items()}
        return Equilibrium("dfe", self.field, point, definition)

    def _at_rest(self, name: str) -> tuple[dict[Symbol, RationalFunction], Definition]:
        point = {x: rational(coordinate(name, x)) for x in self.field}
        equations = tuple(f.subs(point) for f in self.field.values())
        conditions = [*(c.subs(point) for c in self.feasible), *map(zero, equations)]
        unknowns = tuple(coordinate(name, x) for x in self.field)
        point |= {x: rational(e).subs(point) for x, e in self.parts.eliminated.items()}
        infected = [point[x] for x in self.parts.infected]
        if name == "boundary":
            conditions += [positive(sum(infected, ZERO)), zero(prod(infected, start=ONE))]
        else:
            conditions += map(positive, infected)
        return point, Definition(unknowns, tuple(conditions), equations)

    def _infected(self, name: str) -> Equilibrium:
        if not self.parts.infected:
            raise NotApplicableError(Note("structure.no_infection"))
        point, definition = self._at_rest(name)
        if name in ("lower", "upper"):
            definition = self._pair(is_ordered=True)
        return Equilibrium(name, self.field, point, definition)

    def _pair(self, *, is_ordered: bool) -> Definition:
        (low, first), (high, second) = map(self._at_rest, ("lower", "upper"))
        gap = sum((high[x] - low[x] for x in self.parts.infected), ZERO)
        distance = sum(((high[x] - low[x]) ** 2 for x in self.field), ZERO)
        apart = [positive(gap)] if is_ordered else [nonnegative(gap), nonzero(distance)]
        return Definition(
            (*first.unknowns, *second.unknowns),
            (*first.conditions, *second.conditions, *apart),
            (*first.equations, *second.equations),
        )

    @cached_property
    def two_endemic(self) -> Definition:
        """Any two. Unlike `lower` and `upper`, they may have the same number infected."""
        return self._pair(is_ordered=False)

    def quantity(self, expr: Expr) -> Quantity:
        """The meaning of a formula of a claim."""
        if expr not in self._known:
            try:
                self._known[expr] = self._formula(self.system.expand(expr))
            except ZeroDivisionError:
                raise NotApplicableError(Note("claims.no_value", formula=expr)) from None
        return self._known[expr]

    def _formula(self, expr: Expr) -> Quantity:
        if self._is_call(expr):
            return self._call(expr)
        if expr.is_Symbol:
            return self._name(expr)
        special = self._special(expr)
        names = {part: auxiliary(f"q_{i}") for i, part in enumerate(special)}
        parts = [self.quantity(part) for part in special]
        values = {name: part.value for name, part in zip(names.values(), parts, strict=True)}
        plain = expr.xreplace(names)
        guards = [c.subs(values) for c in written_guards(plain)]
        guards += [c for part in parts for c in part.guards]
        return Quantity(rational(plain).subs(values), _needs(parts), tuple(dict.fromkeys(guards)))

    def _is_call(self, expr: Expr) -> bool:
        is_word = isinstance(expr, AppliedUndef) and expr.name in QUANTITIES
        return is_word and expr.name not in self.system.functions

    def _special(self, expr: Expr) -> list[Expr]:
        """The outermost parts that are not plain arithmetic on parameters and free states."""
        if expr.is_Symbol:
            is_plain = (
                expr not in (R0, TIME) and "." not in expr.name and expr not in self.parts.states
            )
            return [] if is_plain else [expr]
        if self._is_call(expr):
            return [expr]
        if isinstance(expr, sympy.Derivative | sympy.Subs):
            return []
        return list(dict.fromkeys(part for arg in expr.args for part in self._special(arg)))

    @cached_property
    def anywhere(self) -> Definition:
        """A point of the feasible set."""
        time = () if self.system.is_autonomous else (nonnegative(TIME),)
        return Definition((), (*self.feasible, *time))

    def _name(self, name: Symbol) -> Quantity:
        owner, point, member = name.name.partition(".")
        if member == "R0" or (name == R0 and name not in self.system.parameters):
            return self._reproduction_number(None if owner in ("dfe", "R0") else Symbol(owner))
        if point:
            there, inner = self.equilibrium(owner), self.system.expand(Symbol(member))
            if inner.free_symbols & ({TIME, *self.parts.states} - there.point.keys()):
                raise NotApplicableError(Note("claims.no_value", formula=name))
            if any(part not in self.parts.states for part in self._special(inner)):
                return self._with_derived(name, inner, there)
            guards = tuple(Condition(there.at(c.f), c.op) for c in written_guards(inner))
            return Quantity(there.at(rational(inner)), (there.definition,), guards)
        if name == TIME:
            return Quantity(rational(name), (Definition((), (nonnegative(TIME),)),))
        if name in self.parts.eliminated:
            return Quantity(rational(self.parts.eliminated[name]), (self.anywhere,))
        if name in self.parts.counters:
            return Quantity(rational(name), (self.anywhere, self._counted))
        return Quantity(rational(name), (self.anywhere,) if name in self.field else ())

    def _with_derived(self, name: Symbol, inner: Expr, there: Equilibrium) -> Quantity:
        """A definition that holds R0 or a coordinate, at an equilibrium."""
        if any(map(self._is_call, inner.atoms(AppliedUndef))):
            raise NotApplicableError(Note("claims.no_value", formula=name))
        found = self._formula(inner.xreplace({x: coordinate(there.name, x) for x in there.point}))
        return replace(found, needs=tuple(dict.fromkeys((there.definition, *found.needs))))

    @cached_property
    def _counted(self) -> Definition:
        """What the feasible set leaves out: the bounds, assumptions and totals of counters."""
        parts = self.parts
        free = [x for x in parts.counters if x not in parts.eliminated]
        totals = (Comparison(total.sum, "==", total.value) for total in parts.totals)
        stated = (*bounds(self.system, free, ">="), *parts.assumptions, *totals)
        reduced = (c.xreplace(parts.eliminated) for c in stated)
        own = (c for c in reduced if not c.free_symbols.isdisjoint(free))
        return Definition((), tuple(map(from_comparison, own)))

    def strain_number(self, strain: StrainRadius) -> Quantity:
        """By its formula, or else as the root r at which r V - F is a singular M-matrix."""
        needs = (self.equilibrium("dfe").definition,)
        if strain.proposed is not None and max(_expanded_terms(strain.proposed)) <= _MAX_EXPANDED:
            return Quantity(rational(self.structure.radius(strain)), needs)
        root = Symbol(f"{strain.states[0]}.R0")
        if len(strain.states) > _MAX_DEFINED_STATES:
            return Quantity(rational(root), (*needs, Definition((root,), (nonnegative(root),))))
        *minors, last = self.pencil_minors(strain, rational(root))
        conditions = (nonnegative(root), *map(nonnegative, minors), zero(last))
        return Quantity(rational(root), (*needs, Definition((root,), conditions, (last,))))

    def splitting(self, strain: StrainRadius) -> tuple[Matrix, Matrix]:
        """F and V on the states of a strain."""
        method, states = self.structure.splitting, strain.states
        new, transfer = (
            [[rational(sparse[x].get(y, 0)) for y in states] for x in states]
            for sparse in (method.sparse_F, method.sparse_V)
        )
        return new, transfer

    def pencil_minors(self, strain: StrainRadius, root: RationalFunction) -> list[RationalFunction]:
        """The leading principal minors of root*V - F."""
        pencil = [
            [root * v - f for f, v in zip(*rows, strict=True)]
            for rows in zip(*self.splitting(strain), strict=True)
        ]
        return [determinant(submatrix(pencil, range(k + 1))) for k in range(len(pencil))]

    def _reproduction_number(self, state: Symbol | None) -> Quantity:
        strains = self.structure.strains
        parts = [self.strain_number(s) for s in strains if state is None or state in s.states]
        if state is not None and not parts:
            raise NotApplicableError(Note("claims.no_strain", state=state))
        values = list(dict.fromkeys(part.value for part in parts)) or [ZERO]
        if len(values) > 1:
            values = [rational(sympy.Max(*(v.to_sympy() for v in values), evaluate=False))]
        return Quantity(values[0], _needs(parts))

    def _call(self, call: Expr) -> Quantity:
        first, *rest = call.args
        if call.name == "critical":
            return self._critical(call)
        if call.name == "rate":
            inner = self.quantity(first)
            rates = {x: self.quantity(self.parts.field[x]).value for x in self.parts.counters}
            rates |= {**self.field, TIME: ONE}
            value = dot(map(inner.value.diff, rates), rates.values())
            guards = (*inner.guards, *kink_guards(inner.value.variables, rates))
            return Quantity(value, (*inner.needs, self.anywhere), guards)
        if call.name == "divergence":
            inner = self.quantity(first)
            value = sum(((inner.value * f).diff(x) for x, f in self.field.items()), ZERO)
            kinks = kink_guards([*inner.value.variables, *self.parts.reduced.values()], self.field)
            return Quantity(value, (*inner.needs, self.anywhere), (*inner.guards, *kinks))
        if call.name in ("sensitivity", "derivative"):
            return self._derivative(self.quantity(first), rest[0], call.name == "sensitivity")
        there = self.equilibrium(first.name)
        kinks = kink_guards(self.parts.reduced.values(), self.field)
        smooth = tuple(nonzero(there.at(c.f)) for c in kinks)
        if call.name in COEFFICIENTS:
            value, divisors = COEFFICIENTS[call.name](self.field, there.at, rest)
            return Quantity(value, (there.definition,), (*smooth, *map(nonzero, divisors)))
        return Quantity(self._of_jacobian(call.name, there, rest), (there.definition,), smooth)

    def _critical(self, call: Expr) -> Quantity:
        """A lone root of R0 = 1 counts whatever its sign, or a claim on its sign would be assumed.

        That is so where the equation is linear in the parameter, or holds it in one exponential.
        Of other roots, only the admissible ones count.
        """
        (parameter,) = call.args
        number, level = self.quantity(Symbol("dfe.R0")), Symbol(f"critical.{parameter}")
        if any(d.unknowns for d in number.needs):
            raise NotApplicableError(Note("claims.no_value", formula=call))
        gap = number.value - 1
        if any(not v.is_Symbol for v in gap.variables):
            square = rational(number.value.to_sympy() ** 2)
            gap = square - 1 if all(v.is_Symbol for v in square.variables) else gap
        is_hidden = any(v != parameter and v.has(parameter) for v in gap.variables)
        if not is_hidden and gap.numerator.degree(parameter) == 1:
            constant, slope = gap.numerator.coefficients(parameter)
            return Quantity(-constant / slope, number.needs, (nonzero(slope),))
        stated = (*map(from_comparison, self.parts.admissible), *self.equilibrium("dfe").conditions)
        there = [c.subs({parameter: level}) for c in stated if parameter in c.free_symbols]
        holders = [v for v in gap.variables if v.has(parameter)]
        if len(holders) == 1 and isinstance(holders[0], sympy.exp):
            there = []
        gap = gap.subs({parameter: level})
        own = Definition((level,), (*there, zero(gap)), (gap,))
        return Quantity(rational(level), (*number.needs, own), is_restricted=bool(there))

    def _derivative(self, inner: Quantity, parameter: Symbol, is_relative: bool) -> Quantity:
        """Unknowns follow the parameter, by the implicit function theorem."""
        needs = [d for d in inner.needs if d.unknowns]
        unknowns = [x for d in needs for x in d.unknowns]
        equations = [e for d in needs for e in d.equations]
        slope, guards = inner.value.diff(parameter), list(inner.guards)
        if len(unknowns) != len(equations):
            raise ZeroDivisionError
        atoms = (atom for f in (inner.value, *equations) for atom in f.variables)
        guards += kink_guards(atoms, [parameter, *unknowns])
        if unknowns:
            matrix = jacobian(equations, unknowns)
            shifts = solve(matrix, [[-e.diff(parameter)] for e in equations])
            slope += dot(map(inner.value.diff, unknowns), (row[0] for row in shifts))
            guards.append(nonzero(determinant(matrix)))
        if is_relative:
            slope *= rational(parameter) / inner.value
            guards.append(nonzero(inner.value))
        return Quantity(slope, inner.needs, tuple(guards))

    def _of_jacobian(
        self, name: str, there: Equilibrium, arguments: Sequence[Expr]
    ) -> RationalFunction:
        states = [x for x in arguments if x.is_Symbol]
        matrix = there.jacobian if not states else [
            [there.at(rational(self.system.field[x]).diff(y)) for y in states] for x in states
        ]  # fmt: skip
        if name == "jacobian":
            value = matrix[0][1]
        elif name == "trace":
            value = sum((row[i] for i, row in enumerate(matrix)), ZERO)
        elif name == "det":
            value = determinant(matrix)
        else:
            a, order = characteristic_coefficients(matrix), int(arguments[0])
            value = a[order] if name == "coefficient" else hurwitz_determinant(a, order)
        return value


def _needs(parts: Iterable[Quantity]) -> tuple[Definition, ...]:
    return tuple(dict.fromkeys(d for part in parts for d in part.needs))


def _expanded_terms(expr: Expr) -> tuple[int, int]:
    """About how many terms the numerator and the denominator have once expanded."""
    if expr.is_Pow and expr.exp.is_Integer:
        top, bottom = (n ** min(abs(int(expr.exp)), 3) for n in _expanded_terms(expr.base))
        return (top, bottom) if expr.exp > 0 else (bottom, top)
    if not expr.args:
        return 1, 1
    tops, bottoms = zip(*map(_expanded_terms, expr.args), strict=True)
    if expr.is_Mul:
        return prod(tops), prod(bottoms)
    # The terms of a sum of routes share most of their denominators.
    return sum(t * max(bottoms) // b for t, b in zip(tops, bottoms, strict=True)), max(bottoms)
