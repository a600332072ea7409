"""The quantities of a claim, as rational functions and the conditions that define them."""

from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, reduce
from itertools import zip_longest
from math import prod

import sympy
from sympy import Expr, Max, Mul, Symbol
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
from symepi.algebra.powers import reduced
from symepi.algebra.rational import ONE, ZERO, RationalFunction, rational
from symepi.algebra.switches import pieces
from symepi.checker.equilibria import Definition, Equilibria, Equilibrium
from symepi.checker.guards import divided_bases, kink_guards, power_guards, written_guards
from symepi.checker.vocabulary import QUANTITIES
from symepi.derivation import Comparison, Note
from symepi.errors import NotApplicableError
from symepi.model.bifurcation.plane import COEFFICIENTS
from symepi.model.coordinates import DFE_R0, Coordinate, coordinate, is_coordinate
from symepi.model.structure.compartments import bounds, feasible_field
from symepi.model.structure.infected_subsystem import vanishing_divisors
from symepi.model.structure.structure import StrainRadius, Structure
from symepi.model.system import R0, TIME

# A reproduction number that would expand to more terms stays a name.
_MAX_EXPANDED = 30_000
_MAX_DEFINED_STATES = 8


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


class Quantities:
    """The part of a claim's meaning that depends on the model alone, in one case of a proof.

    Most guards must hold for a formula to have a value. Those in `doubtful` only make sure of it.
    """

    def __init__(self, structure: Structure, supposed: tuple[Condition, ...] = ()) -> None:
        self.structure, self.system, self.parts = structure, structure.system, structure.parts
        self.equilibria = Equilibria(structure, supposed)
        self.doubtful: set[Condition] = set()
        self._known: dict[Expr, Quantity] = {}

    @property
    def field(self) -> dict[Symbol, RationalFunction]:
        return self.equilibria.field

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
            return self._call(self._with_totals(expr))
        if expr.is_Symbol:
            return self._name(expr)
        special = self._special(expr)
        names = {part: auxiliary(f"q_{i}") for i, part in enumerate(special)}
        parts = [self.quantity(part) for part in special]
        values = {name: part.value for name, part in zip(names.values(), parts, strict=True)}
        plain = expr.subs(names) if expr.has(sympy.Derivative) else expr.xreplace(names)
        guards = [c.subs(values) for c in written_guards(plain)]
        guards += self._off_zero([plain], lambda base: base.subs(values))
        guards += [c for part in parts for c in part.guards]
        return Quantity(rational(plain).subs(values), _needs(parts), tuple(dict.fromkeys(guards)))

    def _doubting(self, guards: Iterable[Condition]) -> list[Condition]:
        found = list(guards)
        self.doubtful.update(found)
        return found

    def _off_zero(
        self, written: Iterable[Expr], at: Callable[[RationalFunction], RationalFunction]
    ) -> list[Condition]:
        bases = divided_bases(written, self.parts.domain)
        return self._doubting(nonzero(at(rational(base))) for base in bases)

    def _smooth(self, atoms: Iterable[Expr], moving: Collection[Symbol]) -> list[Condition]:
        """A gap may vanish where its branches are not in play, and x^p may have a slope at 0."""
        formulas = list(atoms)
        return self._doubting([*kink_guards(formulas, moving), *power_guards(formulas, moving)])

    def _is_call(self, expr: Expr) -> bool:
        is_word = isinstance(expr, AppliedUndef) and expr.name in QUANTITIES
        return is_word and expr.name not in self.system.functions

    def _special(self, expr: Expr) -> list[Expr]:
        """The outermost parts that are not plain arithmetic on parameters and free states."""
        if expr.is_Symbol:
            is_plain = (
                expr not in (R0, TIME) and not is_coordinate(expr) and expr not in self.parts.states
            )
            return [] if is_plain else [expr]
        if self._is_call(expr):
            return [expr]
        if isinstance(expr, sympy.Derivative | sympy.Subs):
            return [x for x in sorted(expr.free_symbols, key=str) if x in self.parts.states]
        return list(dict.fromkeys(part for arg in expr.args for part in self._special(arg)))

    @cached_property
    def anywhere(self) -> Definition:
        """A point of the feasible set."""
        time = () if self.system.is_autonomous else (nonnegative(TIME),)
        return Definition((), (*self.equilibria.feasible, *self.equilibria.function_facts(), *time))

    def _name(self, name: Symbol) -> Quantity:
        owner, member = Coordinate.of(name)
        if member == R0 and name not in self.system.parameters:
            return self._reproduction_number(None if owner in ("dfe", "") else Symbol(owner))
        if owner:
            there, inner = self.equilibria[owner], self.system.expand(member)
            if inner.free_symbols & ({TIME, *self.parts.states} - there.point.keys()):
                raise NotApplicableError(Note("claims.no_value", formula=name))
            if any(part not in self.parts.states for part in self._special(inner)):
                return self._with_derived(name, inner, there)
            guards = tuple(Condition(there.at(c.f), c.op) for c in written_guards(inner))
            guards += tuple(self._off_zero([inner], there.at))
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
        needs = (self.equilibria["dfe"].definition,)
        if strain.proposed is not None and max(_expanded_terms(strain.proposed)) <= _MAX_EXPANDED:
            return Quantity(rational(self.structure.radius(strain)), needs)
        root = coordinate(strain.states[0], R0)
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

    def _with_totals(self, call: Expr) -> Expr:
        """A defined name such as N has become a sum of states. As a parameter it is the total."""
        named = {total.sum: total.value for total in self.parts.totals}
        pairs = zip_longest(call.args, QUANTITIES[call.name][: len(call.args)])
        arguments = [(named.get(a, a) if kind == "parameter" else a, kind) for a, kind in pairs]
        if any(kind == "parameter" and not a.is_Symbol for a, kind in arguments):
            raise NotApplicableError(Note("claims.no_value", formula=call))
        return call.func(*(a for a, _ in arguments))

    def _call(self, call: Expr) -> Quantity:
        first, *rest = call.args
        if call.name == "critical":
            return self._critical(call)
        if call.name == "rate":
            inner = self.quantity(first)
            rates = {x: self.quantity(self.parts.field[x]).value for x in self.parts.counters}
            rates |= {**self.field, TIME: ONE}
            value = dot(map(inner.value.diff, rates), rates.values())
            used = (f for x, f in self.parts.field.items() if x in inner.value.free_symbols)
            written = [f.xreplace(self.parts.eliminated) for f in used]
            guards = (*inner.guards, *self._smooth(inner.value.variables, rates))
            guards += tuple(self._off_zero(written, lambda base: base))
            return Quantity(value, (*inner.needs, self.anywhere), guards)
        if call.name == "divergence":
            inner = self.quantity(first)
            value = sum(((inner.value * f).diff(x) for x, f in self.field.items()), ZERO)
            atoms = (*inner.value.variables, *self.parts.reduced.values())
            guards = (*inner.guards, *self._smooth(atoms, self.field))
            return Quantity(value, (*inner.needs, self.anywhere), guards)
        if call.name in ("sensitivity", "derivative"):
            self._require_fixed_states(call)
            return self._derivative(self.quantity(first), rest[0], call.name == "sensitivity")
        there = self.equilibria[first.name]
        tallies = [feasible_field(self.system)[x] for x in rest if x in self.parts.counters]
        kinks = kink_guards([*self.parts.reduced.values(), *tallies], self.parts.states)
        smooth = tuple(self._doubting(nonzero(there.at(c.f)) for c in kinks))
        if there.name == "dfe":
            free = self.structure.free
            poles = vanishing_divisors(self.parts.reduced.values(), free.point, free.domain)
            smooth += tuple(self._doubting(map(from_comparison, poles)))
        else:
            powers = power_guards([*there.near.variants[0], *tallies], self.parts.states)
            smooth += tuple(self._doubting(nonzero(there.at(c.f)) for c in powers))
        if call.name in COEFFICIENTS:
            value, divisors = COEFFICIENTS[call.name](there.field, there.at, rest)
            return Quantity(value, (there.definition,), (*smooth, *map(nonzero, divisors)))
        return Quantity(self._of_jacobian(call.name, there, rest), (there.definition,), smooth)

    def _require_fixed_states(self, call: Expr) -> None:
        """No state can stay as it is while the total that determines it changes."""
        formula, parameter = call.args
        moved = [x for x, rest in self.parts.eliminated.items() if rest.has(parameter)]
        moved += [x for own in self.parts.totals if own.value == parameter for x in own.weights]
        words = {inner.name for inner in formula.atoms(AppliedUndef)}
        if moved and (formula.has(*moved) or words & {"rate", "divergence"}):
            raise NotApplicableError(Note("claims.no_value", formula=call))

    def _critical(self, call: Expr) -> Quantity:
        """A lone root of R0 = 1 counts whatever its sign, or a claim on its sign would be assumed.

        That is so where the equation is linear in the parameter, or in one exp(c*parameter + d).
        Of other roots, only the admissible ones count.
        """
        (parameter,) = call.args
        number, level = self.quantity(DFE_R0), coordinate("critical", parameter)
        if any(d.unknowns for d in number.needs):
            raise NotApplicableError(Note("claims.no_value", formula=call))
        gaps = [number.value - 1, *self._other_gaps(number.value)]
        for gap in gaps:
            is_hidden = any(v != parameter and v.has(parameter) for v in gap.variables)
            if not is_hidden and gap.numerator.degree(parameter) == 1:
                constant, slope = gap.numerator.coefficients(parameter)
                pole = gap.denominator.subs({parameter: -constant / slope})
                return Quantity(-constant / slope, number.needs, (nonzero(slope), nonzero(pole)))
        gap = next((g for g in gaps if all(v.is_Symbol for v in g.variables)), gaps[0])
        holders = [v for v in gap.variables if v.has(parameter)]
        if len(holders) == 1 and isinstance(holders[0], sympy.exp) and gap.degree(*holders) == 1:
            exponent = rational(holders[0].args[0])
            if parameter not in (rate := exponent.diff(parameter)).free_symbols:
                constant, slope = gap.numerator.coefficients(*holders)
                logarithm = rational(sympy.log((-constant / slope).to_sympy()))
                value = rational(parameter) + (logarithm - exponent) / rate
                pole = gap.denominator.subs({holders[0]: -constant / slope})
                guards = (*map(nonzero, (rate, slope, pole)), positive(-constant / slope))
                return Quantity(value, number.needs, guards)
        stated = (*self.equilibria.admissible, *self.equilibria["dfe"].conditions)
        there = [c.subs({parameter: level}) for c in stated if parameter in c.free_symbols]
        gap = gap.subs({parameter: level})
        own = Definition((level,), (*there, zero(gap)), (gap,))
        return Quantity(rational(level), (*number.needs, own), is_restricted=True)

    def _other_gaps(self, number: RationalFunction) -> Iterator[RationalFunction]:
        """Equations for R0 = 1 that may show a parameter which a root or a maximum hides."""
        if all(v.is_Symbol for v in number.variables):
            return
        formula, domain = number.to_sympy(), self.structure.free.domain
        roots = [f for f in Mul.make_args(formula) if f.is_Pow and not f.exp.is_Integer]
        if len(roots) == 1 and roots[0].exp.is_Rational:
            # R0 is never negative, so a power of it is 1 only where it is.
            yield rational(formula ** roots[0].exp.q) - 1
        numbers = [
            reduced(f, domain) for f in (formula.args if isinstance(formula, Max) else [formula])
        ]
        common = reduce(RationalFunction.gcd, numbers) / reduce(
            RationalFunction.gcd, (f.denominator for f in numbers)
        )
        if len(numbers) == 1:
            yield numbers[0] - 1
        elif direction := domain.sign(common).direction:
            rests = ((f * direction / common).to_sympy() for f in numbers)
            yield common * direction * rational(Max(*rests, evaluate=False)) - 1

    def _derivative(self, inner: Quantity, parameter: Symbol, is_relative: bool) -> Quantity:
        """Unknowns follow the parameter, by the implicit function theorem."""
        needs = [d for d in inner.needs if d.unknowns]
        unknowns = [x for d in needs for x in d.unknowns]
        equations = [e for d in needs for e in d.equations]
        slope, guards = inner.value.diff(parameter), list(inner.guards)
        if len(unknowns) != len(equations) or any(d.is_bent for d in needs):
            raise ZeroDivisionError
        atoms = (atom for f in (inner.value, *equations) for atom in f.variables)
        guards += self._smooth(atoms, [parameter, *unknowns])
        if unknowns:
            matrix = jacobian(equations, unknowns)
            shifts = solve(matrix, [[-e.diff(parameter)] for e in equations])
            slope += dot(map(inner.value.diff, unknowns), (row[0] for row in shifts))
            guards.append(nonzero(determinant(matrix)))
        if is_relative:
            slope *= rational(parameter) / inner.value
            guards.append(nonzero(inner.value))
        return Quantity(slope, inner.needs, tuple(guards))

    def _block(self, there: Equilibrium, states: Sequence[Symbol]) -> Matrix:
        """Of the Jacobian in the user's own states, with no total put in."""
        rates = [feasible_field(self.system)[x] for x in states]
        near = pieces(rates, self.parts.states, there.sign_of)
        tallies = {*self.parts.counters} - self.parts.eliminated.keys()
        slopes = [
            [*map(there.at, row)] for row in jacobian(map(rational, near.variants[0]), states)
        ]
        if near.kinks or any(a.free_symbols & tallies for row in slopes for a in row):
            raise ZeroDivisionError
        return slopes

    def _of_jacobian(
        self, name: str, there: Equilibrium, arguments: Sequence[Expr]
    ) -> RationalFunction:
        states = [x for x in arguments if x.is_Symbol]
        matrix = self._block(there, states) if states else there.jacobian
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
