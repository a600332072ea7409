"""The functions that a claim may call: `critical`, derivatives, and those of the Jacobian."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from functools import reduce
from itertools import zip_longest

import sympy
from sympy import Expr, Max, Mul, Symbol

from symepi.algebra.conditions import Condition, from_comparison, nonzero, positive, zero
from symepi.algebra.hurwitz import hurwitz_determinant
from symepi.algebra.matrices import (
    Matrix,
    characteristic_coefficients,
    determinant,
    dot,
    jacobian,
    solve,
)
from symepi.algebra.pieces import pieces
from symepi.algebra.powers import reduced
from symepi.algebra.rational import ONE, ZERO, RationalFunction, rational
from symepi.checker.equilibria import Definition, Equilibrium
from symepi.checker.guards import kink_guards
from symepi.checker.quantities import Quantities, Quantity
from symepi.checker.vocabulary import NORMAL_FORMS, QUANTITIES, calls_in
from symepi.derivation import Note
from symepi.errors import NotApplicableError
from symepi.model.coordinates import DFE_R0, coordinate
from symepi.model.structure.compartments import feasible_field
from symepi.model.structure.infected_subsystem import vanishing_divisors
from symepi.model.system import TIME


class ClaimFunctions:
    def __init__(self, quantities: Quantities) -> None:
        self.quantities, self.equilibria = quantities, quantities.equilibria
        self.system, self.parts, self.field = quantities.system, quantities.parts, quantities.field
        self.quantity, self.doubting = quantities.quantity, quantities.doubting

    def meaning(self, written: Expr) -> Quantity:
        """Raises ZeroDivisionError or NotApplicableError where it has none."""
        call = self._with_totals(written)
        first, *rest = call.args
        if call.name == "critical":
            return self._critical(call)
        if call.name == "rate":
            return self._rate(first)
        if call.name == "divergence":
            return self._divergence(first)
        if call.name in ("sensitivity", "derivative"):
            self._require_fixed_states(call)
            return self._derivative(self.quantity(first), rest[0], call.name == "sensitivity")
        return self._local(call.name, self.equilibria[first.name], rest)

    def _smooth(self, atoms: Iterable[Expr], moving: Collection[Symbol]) -> list[Condition]:
        """A gap may vanish where its branches are not in play, and x^p may have a slope at 0."""
        formulas = list(atoms)
        jumps = [nonzero(a.args[0]) for f in formulas for a in f.atoms(sympy.acot)]
        kinks = kink_guards(formulas, moving)
        return self.doubting([*kinks, *jumps, *_power_guards(formulas, moving)])

    def _with_totals(self, call: Expr) -> Expr:
        """A defined name such as N has become a sum of states. As a parameter it is the total."""
        named = {total.sum: total.value for total in self.parts.totals}
        pairs = zip_longest(call.args, QUANTITIES[call.name][: len(call.args)])
        arguments = [(named.get(a, a) if kind == "parameter" else a, kind) for a, kind in pairs]
        if any(kind == "parameter" and not a.is_Symbol for a, kind in arguments):
            raise NotApplicableError(Note("claims.no_value", formula=call))
        return call.func(*(a for a, _ in arguments))

    def _rate(self, formula: Expr) -> Quantity:
        """The derivative along solutions."""
        inner = self.quantity(formula)
        rates = {x: self.quantity(self.parts.field[x]).value for x in self.parts.counters}
        rates |= {**self.field, TIME: ONE}
        value = dot(map(inner.value.diff, rates), rates.values())
        used = (f for x, f in self.parts.field.items() if x in inner.value.free_symbols)
        written = [f.xreplace(self.parts.eliminated) for f in used]
        guards = (*inner.guards, *self._smooth(inner.value.variables, rates))
        guards += tuple(self.quantities.off_zero(written, lambda base: base))
        return Quantity(value, (*inner.needs, self.quantities.anywhere), guards)

    def _divergence(self, multiplier: Expr) -> Quantity:
        inner = self.quantity(multiplier)
        value = sum(((inner.value * f).diff(x) for x, f in self.field.items()), ZERO)
        atoms = (*inner.value.variables, *self.parts.reduced.values())
        guards = (*inner.guards, *self._smooth(atoms, self.field))
        return Quantity(value, (*inner.needs, self.quantities.anywhere), guards)

    def _local(self, name: str, there: Equilibrium, arguments: Sequence[Expr]) -> Quantity:
        """A quantity of the Jacobian, or of a normal form, at an equilibrium."""
        counted = [feasible_field(self.system)[x] for x in arguments if x in self.parts.counters]
        kinks = kink_guards([*self.parts.reduced.values(), *counted], self.parts.states)
        smooth = [nonzero(there.at(c.f)) for c in kinks]
        if there.name == "dfe":
            free = self.equilibria.structure.free
            poles = vanishing_divisors(self.parts.reduced.values(), free.point, free.domain)
            smooth += map(from_comparison, poles)
        else:
            powers = _power_guards([*there.near.variants[0], *counted], self.parts.states)
            smooth += [nonzero(there.at(c.f)) for c in powers]
        guards = tuple(self.doubting(smooth))
        if name not in NORMAL_FORMS:
            return Quantity(self._of_jacobian(name, there, arguments), (there.definition,), guards)
        from symepi.model.bifurcation.planar_coefficients import COEFFICIENTS

        value, divisors = COEFFICIENTS[name](there.field, there.at, arguments)
        return Quantity(value, (there.definition,), (*guards, *map(nonzero, divisors)))

    def _require_fixed_states(self, call: Expr) -> None:
        """No state can stay as it is while the total that determines it changes."""
        formula, parameter = call.args
        moved = [x for x, rest in self.parts.eliminated.items() if rest.has(parameter)]
        moved += [x for own in self.parts.totals if own.value == parameter for x in own.weights]
        if moved and (formula.has(*moved) or calls_in(formula) & {"rate", "divergence"}):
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
        formula, domain = number.to_sympy(), self.equilibria.structure.free.domain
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
        slopes = [
            [*map(there.at, row)] for row in jacobian(map(rational, near.variants[0]), states)
        ]
        if near.kinks or any(a.free_symbols & {*self.parts.tallies} for row in slopes for a in row):
            raise ZeroDivisionError
        return slopes

    def _of_jacobian(
        self, name: str, there: Equilibrium, arguments: Sequence[Expr]
    ) -> RationalFunction:
        states = [x for x in arguments if x.is_Symbol]
        matrix = self._block(there, states) if states else there.jacobian
        if name == "jacobian":
            return matrix[0][1]
        if name == "trace":
            return sum((row[i] for i, row in enumerate(matrix)), ZERO)
        if name == "det":
            return determinant(matrix)
        a, order = characteristic_coefficients(matrix), int(arguments[0])
        return a[order] if name == "coefficient" else hurwitz_determinant(a, order)


def _power_guards(formulas: Iterable[Expr], moving: Collection[Symbol]) -> list[Condition]:
    """The algebra takes the slope of x^p as p*x^p/x, which is right only where x is not 0."""
    powers = sorted({p for f in formulas for p in f.atoms(sympy.Pow)}, key=str)
    bases = (p.base for p in powers if not p.exp.is_Integer)
    return [nonzero(base) for base in bases if not base.free_symbols.isdisjoint(moving)]
