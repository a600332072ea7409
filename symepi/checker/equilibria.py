"""The equilibria that a claim names: their coordinates, what defines them, and the field there."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from math import prod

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
from symepi.algebra.matrices import Matrix, jacobian
from symepi.algebra.rational import ONE, ZERO, RationalFunction, rational
from symepi.algebra.switches import SWITCHES, Pieces, SignOf
from symepi.checker.features import is_derived
from symepi.checker.guards import divided_bases, requirements
from symepi.checker.signs.implications import start
from symepi.checker.structure.recorded import RecordedStructure
from symepi.checker.vocabulary import formulas
from symepi.derivation import Note
from symepi.errors import NotApplicableError
from symepi.model.coordinates import coordinate
from symepi.model.structure.compartments import is_on_functions

Point = dict[Symbol, RationalFunction]


@dataclass(frozen=True)
class Definition:
    """Unknowns that `equations` determine, within `conditions`: an equilibrium's, for one.

    With `is_bent` the equations are those of one branch, at a kink, and give no derivative.
    """

    unknowns: tuple[Symbol, ...]
    conditions: tuple[Condition, ...]
    equations: tuple[RationalFunction, ...] = ()
    is_bent: bool = False


@dataclass(frozen=True, eq=False)
class Equilibrium:
    """Any equilibrium of one kind: its `point`, wherever its `conditions` hold.

    `near` has the reduced equations with the branches that are known to hold near it.
    """

    name: str
    states: tuple[Symbol, ...]
    near: Pieces
    point: Point
    definition: Definition
    sign_of: SignOf

    @property
    def conditions(self) -> tuple[Condition, ...]:
        return self.definition.conditions

    @cached_property
    def field(self) -> Point:
        return dict(zip(self.states, map(rational, self.near.variants[0]), strict=True))

    def at(self, f: RationalFunction) -> RationalFunction:
        try:
            return f.subs(self.point)
        except ZeroDivisionError:
            raise NotApplicableError(Note("claims.singular", name=self.name)) from None

    @cached_property
    def jacobians(self) -> list[Matrix]:
        """Of the reduced system: one, or at a kink those of the branches that meet there."""
        found: list[Matrix] = []
        for rates in self.near.variants:
            slopes = jacobian(map(rational, rates), self.states)
            matrix = [[*map(self.at, row)] for row in slopes]
            found += [matrix] * (matrix not in found)
        return found

    @property
    def jacobian(self) -> Matrix:
        return self.jacobians[0]


class Equilibria:
    """`supposed` are the signs of gaps that the present case of a proof has fixed."""

    def __init__(self, structure: RecordedStructure, supposed: tuple[Condition, ...] = ()) -> None:
        self.structure, self.supposed = structure, supposed
        self.system, self.parts = structure.system, structure.parts
        self._known: dict[str, Equilibrium] = {}

    @cached_property
    def field(self) -> Point:
        return {x: rational(f) for x, f in self.parts.reduced.items()}

    @cached_property
    def admissible(self) -> tuple[Condition, ...]:
        """The assumptions on the parameters. One on R0 or a coordinate is part of a hypothesis."""
        plain = (c for c in self.parts.admissible if not is_derived(c, self.parts))
        return tuple(map(from_comparison, plain))

    @cached_property
    def feasible(self) -> tuple[Condition, ...]:
        """What is assumed of a function is no part of it."""
        own = (c for c in self.parts.feasible if not is_on_functions(c, self.system))
        return tuple(map(from_comparison, own))

    def function_facts(self, present: Iterable[Symbol] = ()) -> Iterator[Condition]:
        """What the assumptions on functions say at a feasible point with these states positive.

        They hold where the arguments are nonnegative. Where one of those may be zero, a quotient
        says nothing, and a strict inequality gives way to an equation such as g(0) == 0.
        """
        parts = self.parts
        stated = [c for c in parts.assumptions if is_on_functions(c, self.system)]
        equations = [c for c in stated if c.op == "=="]
        calls = (call for e in formulas(*equations) for call in e.atoms(AppliedUndef))
        is_at_zero = all(a == 0 or a.is_Symbol for call in calls for a in call.args)
        eliminated = {x: rational(e) for x, e in parts.eliminated.items()}
        for c in stated:
            states = c.free_symbols.intersection(parts.states)
            if not states or not all(parts.domain.sign(x).direction == 1 for x in states):
                continue
            is_inside, fact = states <= {*present}, from_comparison(c).subs(eliminated)
            needs = (r for side in formulas(c) for r in requirements(side))
            if not is_inside and any(not r.free_symbols.isdisjoint(states) for r in needs):
                continue
            if not equations or (is_inside and is_at_zero) or c.op == "==":
                yield fact
            elif c.op != "!=":
                yield nonnegative(fact.f)

    def __getitem__(self, name: str) -> Equilibrium:
        if not self.system.is_autonomous:
            raise NotApplicableError(Note("structure.time_dependent"))
        if name not in self._known:
            self._known[name] = self._disease_free() if name == "dfe" else self._infected(name)
        return self._known[name]

    def _near(self, point: Point, known: Sequence[Condition]) -> tuple[Pieces, SignOf]:
        """The branches that the case, or else the evident signs, pick at a point."""

        def sign_of(gap: Expr) -> int | None:
            with suppress(ZeroDivisionError):
                f = rational(gap).subs(point)
                for c in (c for c in self.supposed if c.op in (">", "==") and c.f in (f, -f)):
                    return 0 if c.op == "==" else 1 if c.f == f else -1
                cell = start((*self.admissible, *known), [f])
                if len(signs := cell.sign(cell.apply(f))) == 1:
                    return min(signs)
            return None

        rates = tuple(self.parts.reduced.values())
        if not any(f.has(*SWITCHES) for f in rates):
            return Pieces((rates,)), sign_of
        from symepi.algebra.pieces import pieces

        return pieces(rates, self.parts.states, sign_of), sign_of

    def _disease_free(self) -> Equilibrium:
        free = self.structure.free
        own = [c for c in free.assumptions if c not in self.parts.admissible]
        equations = tuple(map(from_comparison, free.equations))
        unknowns = tuple(v for x, v in free.point.items() if v == coordinate("dfe", x))
        conditions = (*map(from_comparison, own), *equations)
        definition = Definition(unknowns, conditions, tuple(c.f for c in equations))
        point = {x: rational(value) for x, value in free.point.items()}
        near, sign_of = self._near(point, conditions)
        return Equilibrium("dfe", tuple(self.field), near, point, definition, sign_of)

    def _at_rest(self, name: str) -> Equilibrium:
        parts, point = self.parts, {x: rational(coordinate(name, x)) for x in self.field}
        inside = [c.subs(point) for c in self.feasible]
        facts = self.function_facts(() if name == "boundary" else parts.infected)
        inside += [c.subs(point) for c in facts]
        point |= {x: rational(e).subs(point) for x, e in parts.eliminated.items()}
        infected = [point[x] for x in parts.infected]
        if name != "boundary":
            kind = [*map(positive, infected)]
        elif all(parts.domain.sign(x).direction in (0, 1) for x in parts.infected):
            kind = [positive(sum(infected, ZERO)), zero(prod(infected, start=ONE))]
        else:
            raise NotApplicableError(Note("claims.signed_infection"))
        near, sign_of = self._near(point, (*inside, *kind))
        if not all(map(sign_of, divided_bases(near.variants[0], parts.domain))):
            raise NotApplicableError(Note("claims.singular", name=name))
        equations = tuple(rational(f).subs(point) for f in near.variants[0])
        unknowns = tuple(coordinate(name, x) for x in self.field)
        conditions = (*inside, *map(zero, equations), *kind)
        definition = Definition(unknowns, conditions, equations, bool(near.kinks))
        return Equilibrium(name, tuple(self.field), near, point, definition, sign_of)

    def _infected(self, name: str) -> Equilibrium:
        if not self.parts.infected:
            raise NotApplicableError(Note("structure.no_infection"))
        there = self._at_rest(name)
        if name not in ("lower", "upper"):
            return there
        pair = self._pair(is_ordered=True)
        return Equilibrium(name, there.states, there.near, there.point, pair, there.sign_of)

    def _pair(self, *, is_ordered: bool) -> Definition:
        low, high = map(self._at_rest, ("lower", "upper"))
        first, second = low.definition, high.definition
        gap = sum((high.point[x] - low.point[x] for x in self.parts.infected), ZERO)
        distance = sum(((high.point[x] - low.point[x]) ** 2 for x in self.field), ZERO)
        apart = [positive(gap)] if is_ordered else [nonnegative(gap), nonzero(distance)]
        return Definition(
            (*first.unknowns, *second.unknowns),
            (*first.conditions, *second.conditions, *apart),
            (*first.equations, *second.equations),
            first.is_bent or second.is_bent,
        )

    @cached_property
    def two_endemic(self) -> Definition:
        """Any two. Unlike `lower` and `upper`, they may have the same number infected."""
        return self._pair(is_ordered=False)


def sides(gap: RationalFunction) -> tuple[Condition, ...]:
    """The three cases of a gap."""
    return positive(gap), positive(-gap), zero(gap)
