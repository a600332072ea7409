"""The compartments of a model: the full set, the independent ones, and the feasible set."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from itertools import count

from sympy import Add, Expr, Mul, S, Symbol
from sympy.core.function import AppliedUndef

from symepi.algebra.domain import Domain
from symepi.algebra.rational import is_undefined, rational
from symepi.algebra.signs import is_negated
from symepi.algebra.switches import SWITCHES
from symepi.derivation import Comparison
from symepi.model.structure.terms import Identities, Term
from symepi.model.system import TIME, System

Weights = dict[Symbol, int]


@dataclass(frozen=True)
class Total:
    """A weighted sum of states that equals `value` on the feasible set.

    `origin` says where the value comes from: `eliminated` (the user wrote it in the equations),
    `declared` (from `disease-free:`), `incidence` (the parameter that divides it) or `new`.
    """

    weights: Weights
    value: Expr
    origin: str

    @property
    def sum(self) -> Expr:
        return Add(*(weight * x for x, weight in self.weights.items()))


@dataclass(frozen=True, eq=False)
class Compartments:
    """What the equations say of their own structure.

    `states` and `field` include the `restored` compartments, and agree with the user's equations
    on the feasible set. `reduced` is the field in the independent states, without counters.
    `eliminated` gives each state that a total determines, in the reduced states.
    `new_infections` has the rate of new infections in each infected state.
    """

    system: System
    states: tuple[Symbol, ...]
    field: dict[Symbol, Expr]
    terms: tuple[Term, ...]
    restored: dict[Symbol, Expr]
    totals: tuple[Total, ...]
    counters: tuple[Symbol, ...]
    eliminated: dict[Symbol, Expr]
    infected: tuple[Symbol, ...]
    susceptible: tuple[Symbol, ...]
    new_infections: dict[Symbol, Expr]

    @cached_property
    def tallies(self) -> tuple[Symbol, ...]:
        """The counters that no total determines. At an equilibrium they have no one value."""
        return tuple(x for x in self.counters if x not in self.eliminated)

    @cached_property
    def living(self) -> tuple[Symbol, ...]:
        return tuple(x for x in self.states if x not in self.tallies)

    @cached_property
    def reduced(self) -> dict[Symbol, Expr]:
        gone = {*self.eliminated, *self.counters}
        kept = {x: f for x, f in feasible_field(self.system).items() if x not in gone}
        if not self.eliminated:
            return kept
        # A total settles a test such as N > 0.
        new = bounds(self.system, self.parameters[len(self.system.parameters) :], ">")
        return {
            x: on_feasible_set(self.system, f.xreplace(self.eliminated), *new)
            for x, f in kept.items()
        }

    @cached_property
    def feasible(self) -> tuple[Comparison, ...]:
        """The feasible set, in the reduced states."""
        own = bounds(self.system, self.living, ">=")
        stated = [c for c in self.assumptions if c.free_symbols & {*self.states}]
        if self.counts_take_room:
            stated = [c.xreplace(dict.fromkeys(self.tallies, S.Zero)) for c in stated]
            stated = [c for c in stated if c.free_symbols & {*self.states}]
        found = [c.xreplace(self.eliminated) for c in (*own, *stated)]
        for total in self.totals:
            if total.weights.keys().isdisjoint(self.eliminated):
                rest = total.sum.xreplace(dict.fromkeys(self.counters, S.Zero))
                found.append(Comparison(rest.xreplace(self.eliminated), "<=", total.value))
        return tuple(c for c in found if c.free_symbols.isdisjoint(self.counters))

    @cached_property
    def counts_take_room(self) -> bool:
        """Whether each assumption on a tally is like S + C <= K, which is easiest at C = 0.

        The other states then range over exactly what the assumptions allow with no count.
        """
        stated = [c for c in self.assumptions if c.free_symbols.intersection(self.tallies)]
        named = [x for x in self.tallies if any(x in c.free_symbols for c in stated)]
        terms = [t.as_coeff_Mul() for c in stated for t in Add.make_args(c.excess) if t.has(*named)]
        return (
            all(c.op not in ("==", "!=") and c.free_symbols & {*self.living} for c in stated)
            and all(weight < 0 and x in named for weight, x in terms)
            and len(bounds(self.system, named, ">=")) == len(named)
            and all(total.weights.keys().isdisjoint(named) for total in self.totals)
        )

    @cached_property
    def assumptions(self) -> list[Comparison]:
        named = {total.sum: total.value for total in self.totals}
        stated = (self.system.expand(c).xreplace(named) for c in self.system.assumptions)
        return [*map(self._on_totals, stated)]

    def _on_totals(self, c: Comparison) -> Comparison:
        """An assumption such as S == 1 - I, on states that make a total, is one on that total."""
        if c.free_symbols.isdisjoint(self.eliminated) or is_on_functions(c, self.system):
            return c
        gap = rational((c.left - c.right).xreplace(self.eliminated))
        if not gap.free_symbols.isdisjoint(self.states):
            return c
        plain = c.xreplace(self.eliminated).xreplace(dict.fromkeys(self.states, S.Zero))
        is_same = not is_undefined(plain.left - plain.right)
        is_same = is_same and rational(plain.left - plain.right) == gap
        return plain if is_same else Comparison(gap.to_sympy(), c.op, S.Zero)

    @cached_property
    def parameters(self) -> tuple[Symbol, ...]:
        new = [s for total in self.totals for s in sorted(total.value.free_symbols, key=str)]
        return tuple(dict.fromkeys([*self.system.parameters, *new]))

    @cached_property
    def admissible(self) -> tuple[Comparison, ...]:
        """Every assumption on the parameters, the default ones first."""
        stated = [c for c in self.assumptions if c.free_symbols.isdisjoint(self.states)]
        return (*bounds(self.system, self.parameters, ">"), *stated)

    @cached_property
    def domain(self) -> Domain:
        """Admissible parameters, and every state within its own bounds."""
        own = bounds(self.system, [*self.states, TIME], ">=")
        return Domain([*bounds(self.system, self.parameters, ">"), *own, *self.assumptions])

    @cached_property
    def initial(self) -> dict[Symbol, Expr]:
        """The initial values that come out as numbers."""
        found = {x: value.xreplace(self.system.values) for x, value in self.system.initial.items()}
        found |= {x: e.xreplace(self.system.values | found) for x, e in self.restored.items()}
        return {x: value for x, value in found.items() if not value.free_symbols}

    @cached_property
    def values(self) -> dict[Symbol, Expr]:
        """The file's values, and each new total as the initial values give it."""
        found = dict(self.system.values)
        start = dict.fromkeys(self.counters, S.Zero) | self.initial
        for total in self.totals:
            is_open = total.origin == "new" or (total.value.is_Symbol and total.value not in found)
            if is_open and start.keys() >= total.weights.keys():
                found[total.value] = total.sum.xreplace(start)
        return found


@dataclass(frozen=True)
class FrozenField:
    """`field` equals the model's, without counters, once each name in `forces` has its value."""

    forces: dict[Symbol, Expr]
    field: dict[Symbol, Expr]


def pure_counters(field: Mapping[Symbol, Expr]) -> set[Symbol]:
    """The states on which no equation depends, but those of other counters."""
    uses = {x: f.free_symbols for x, f in field.items()}
    counters: set[Symbol] = set()
    while fresh := uses.keys() - set().union(*uses.values()):
        counters |= fresh
        uses = {x: symbols for x, symbols in uses.items() if x not in fresh}
    return counters


def solved_totals(
    restored: Mapping[Symbol, Expr], solved: Iterable[tuple[Total, Symbol]]
) -> dict[Symbol, Expr]:
    """The restored states, and the one that each total gives, in the states that are left."""
    found = dict(restored)
    for total, x in solved:
        gap = (total.value - total.sum).xreplace(found)
        value = gap.xreplace({x: S.Zero}) / -gap.coeff(x)
        found = {y: e.xreplace({x: value}) for y, e in found.items()} | {x: value}
    return found


def is_on_functions(assumption: Comparison, system: System) -> bool:
    """Whether it speaks of unspecified functions, and so holds for all their arguments."""
    calls = (
        call for side in (assumption.left, assumption.right) for call in side.atoms(AppliedUndef)
    )
    return any(call.name in system.functions for call in calls)


@lru_cache(maxsize=16)
def plain_assumptions(system: System) -> tuple[list[Comparison], list[Comparison]]:
    """The bounds and plain assumptions: those on the parameters, and those on the states."""
    names = {*system.states, *system.parameters}
    stated = [
        c
        for c in map(system.expand, system.assumptions)
        if c.free_symbols <= names and not (c.left - c.right).has(AppliedUndef)
    ]
    on_states = [c for c in stated if not c.free_symbols.isdisjoint(system.states)]
    constant = [c for c in stated if c not in on_states]
    return [*bounds(system, system.parameters, ">"), *constant], on_states


@lru_cache(maxsize=16)
def orthant(system: System) -> Domain:
    """The admissible parameters, and of the states only that they are not negative."""
    constant, on_states = plain_assumptions(system)
    whole = Domain([*constant, *bounds(system, [*system.states, TIME], ">="), *on_states])
    moving = (x for x in (*system.states, TIME) if whole.sign(x).direction in (0, 1))
    return Domain([*constant, *(Comparison(x, ">=", S.Zero) for x in moving)])


def on_feasible_set(system: System, formula: Expr, *further: Comparison) -> Expr:
    """An equal formula on the feasible set, without the switches that have one branch there.

    Where the file gives a value that breaks a bound, as a rate of 0, it is equal there too.
    """
    if not formula.has(*SWITCHES):
        return formula
    from symepi.algebra.branches import simplest_on

    limits = []
    for c in (*orthant(system).comparisons, *plain_assumptions(system)[1], *further):
        margin = c.excess.xreplace(system.values)
        if not margin.is_negative:
            limits.append(replace(c, op=c.op + "=") if c.strict and margin == 0 else c)
    return simplest_on(formula, frozenset(system.states), Domain(limits))


@lru_cache(maxsize=16)
def feasible_field(system: System) -> dict[Symbol, Expr]:
    """The right-hand sides on the feasible set: `max(I, 0)` is I there."""
    return {x: on_feasible_set(system, f) for x, f in system.field.items()}


def declared_infections(system: System, infected: Iterable[Symbol]) -> dict[Symbol, Expr]:
    declared = system.new_infections or {}
    return {x: on_feasible_set(system, system.expand(declared.get(x, S.Zero))) for x in infected}


@lru_cache(maxsize=16)
def identities(system: System) -> Identities:
    """What is known where states vanish: an assumed `g(0) == 0`, and the signs of parameters."""
    calls = {
        c.left: c.right
        for c in system.assumptions
        if c.op == "==" and isinstance(c.left, AppliedUndef)
    }
    return Identities(calls, orthant(system))


def bounds(system: System, names: Iterable[Symbol], op: str) -> list[Comparison]:
    """`name op 0` for each name that has no bound of its own in place of that default."""
    replaced = set()
    for c in system.assumptions:
        low, high = (c.right, c.left) if c.op in (">", ">=") else (c.left, c.right)
        if c.op in ("<", "<=", ">", ">=", "=="):
            if high.is_Symbol and low.is_number:
                replaced.add(high)
            elif low.is_Symbol and high.is_number and (c.op == "==" or high <= 0):
                replaced.add(low)
            elif c.op != "==":
                replaced.update(_bounded_below(low, high))
    return [Comparison(name, op, S.Zero) for name in names if name not in replaced]


def _bounded_below(low: Expr, high: Expr) -> set[Symbol]:
    """The name in `a > -mu` or `2*a + 1 > 0`. Beside the default, such a bound would be idle."""
    names = (high - low).free_symbols
    if len(names) == 1 and (high - low).is_polynomial():
        slope = (high - low).diff(*names)
        return names if slope.is_number and slope > 0 else set()
    plain = (f.as_base_exp()[0] for term in Add.make_args(low) for f in Mul.make_args(term))
    is_negative = all(map(is_negated, Add.make_args(low))) and all(f.is_Atom for f in plain)
    return {high} if high.is_Symbol and is_negative else set()


def fresh_name(candidates: Iterable[str], taken: set[str]) -> Symbol:
    """The first candidate that is free, or the last with a number; it is added to `taken`."""
    names = list(candidates)
    numbered = (f"{names[-1]}_{i}" for i in count(1))
    name = next(n for group in (names, numbered) for n in group if n not in taken)
    taken.add(name)
    return Symbol(name)
