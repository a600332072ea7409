"""The quantities of a claim, as rational functions and the conditions that define them."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from functools import cached_property
from math import prod

import sympy
from sympy import Expr, Symbol
from sympy.core.function import AppliedUndef

from symepi.algebra.conditions import Condition, from_comparison, nonnegative, nonzero, zero
from symepi.algebra.encoding import auxiliary
from symepi.algebra.matrices import Matrix, determinant, submatrix
from symepi.algebra.rational import ZERO, RationalFunction, rational
from symepi.checker.equilibria import Definition, Equilibria, Equilibrium
from symepi.checker.guards import divided_bases, written_guards
from symepi.checker.structure.recorded import RecordedStructure
from symepi.checker.vocabulary import QUANTITIES
from symepi.derivation import Comparison, Note
from symepi.errors import NotApplicableError
from symepi.model.coordinates import Coordinate, coordinate, is_coordinate
from symepi.model.structure.compartments import bounds
from symepi.model.structure.next_generation import StrainRadius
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
    `meaning` gives that of a call such as `trace(dfe)`.
    """

    def __init__(
        self,
        structure: RecordedStructure,
        supposed: tuple[Condition, ...],
        meaning: "Callable[[Quantities, Expr], Quantity]",
    ) -> None:
        self.structure, self.system, self.parts = structure, structure.system, structure.parts
        self.equilibria = Equilibria(structure, supposed)
        self._meaning = meaning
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
            return self._meaning(self, expr)
        if expr.is_Symbol:
            return self._name(expr)
        special = self._special(expr)
        names = {part: auxiliary(f"q_{i}") for i, part in enumerate(special)}
        parts = [self.quantity(part) for part in special]
        values = {name: part.value for name, part in zip(names.values(), parts, strict=True)}
        plain = expr.subs(names) if expr.has(sympy.Derivative) else expr.xreplace(names)
        guards = [c.subs(values) for c in written_guards(plain)]
        # A negative base has a power too, wherever the exponent is whole.
        open_ended = (p for p in plain.atoms(sympy.Pow) if not p.exp.is_number)
        self.doubting(nonnegative(rational(p.base).subs(values)) for p in open_ended)
        guards += self.off_zero([plain], lambda base: base.subs(values))
        guards += [c for part in parts for c in part.guards]
        return Quantity(rational(plain).subs(values), _needs(parts), tuple(dict.fromkeys(guards)))

    def doubting(self, guards: Iterable[Condition]) -> list[Condition]:
        found = list(guards)
        self.doubtful.update(found)
        return found

    def off_zero(
        self, written: Iterable[Expr], at: Callable[[RationalFunction], RationalFunction]
    ) -> list[Condition]:
        bases = divided_bases(written, self.parts.domain)
        return self.doubting(nonzero(at(rational(base))) for base in bases)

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
            inner = [x for leaf in expr.atoms(Symbol, AppliedUndef) for x in self._special(leaf)]
            if any(x == R0 or is_coordinate(x) or self._is_call(x) for x in inner):
                raise NotApplicableError(Note("claims.no_value", formula=expr))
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
            guards += tuple(self.off_zero([inner], there.at))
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
        parts, free = self.parts, self.parts.tallies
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
