"""The compartments of a model: the full set, the independent ones, and the feasible set."""

from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import count

from sympy import Add, Expr, Mul, S, Symbol
from sympy.core.function import AppliedUndef

from symepi.algebra.branches import SWITCHES, resolved
from symepi.algebra.domain import Domain
from symepi.algebra.forms import factored
from symepi.derivation import Comparison
from symepi.model.language.printing import is_negated
from symepi.model.structure import restoration
from symepi.model.structure.conservation import Weights, conserved_sums, pure_counters
from symepi.model.structure.flows import match_flows
from symepi.model.structure.infection import (
    Infection,
    closure,
    infer_infection,
    with_infected,
)
from symepi.model.structure.new_infections import default_new_infections
from symepi.model.structure.terms import Term, split_terms
from symepi.model.system import TIME, Flow, System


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
    where the totals hold. `reduced` is the field in the independent states, without counters.
    `eliminated` gives each state that a total determines, in the reduced states.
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

    def __reduce__(self) -> tuple:
        return compartments, (self.system,)

    @cached_property
    def reduced(self) -> dict[Symbol, Expr]:
        gone = {*self.eliminated, *self.counters}
        return {
            x: f.xreplace(self.eliminated) for x, f in self.system.field.items() if x not in gone
        }

    @cached_property
    def feasible(self) -> tuple[Comparison, ...]:
        """The feasible set, in the reduced states."""
        own = bounds(
            self.system, [x for x in self.states if x in self.reduced or x in self.eliminated], ">="
        )
        stated = [c for c in self.assumptions if c.free_symbols & {*self.states}]
        found = [c.xreplace(self.eliminated) for c in (*own, *stated)]
        for total in self.totals:
            if total.weights.keys().isdisjoint(self.eliminated):
                living = total.sum.xreplace(dict.fromkeys(self.counters, S.Zero))
                found.append(Comparison(living.xreplace(self.eliminated), "<=", total.value))
        return tuple(c for c in found if c.free_symbols.isdisjoint(self.counters))

    @cached_property
    def assumptions(self) -> list[Comparison]:
        named = {total.sum: total.value for total in self.totals}
        return [self.system.expand(c).xreplace(named) for c in self.system.assumptions]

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

    @cached_property
    def new_infections(self) -> dict[Symbol, Expr]:
        """The rate of new infections in each infected state: declared, or by default."""
        if self.system.new_infections is None:
            infection = Infection(self.infected, self.susceptible)
            return default_new_infections(infection, self.terms, self.field, self.restored)
        declared = self.system.new_infections
        return {x: self.system.expand(declared.get(x, S.Zero)) for x in self.infected}

    @cached_property
    def flows(self) -> tuple[Flow, ...]:
        """The arrows of the flow diagram, with defined names kept."""
        system = self.system
        if system.flows and not any(s.kind == "equation" for s in system.statements):
            return system.flows
        named = [name for name, e in system.expansions.items() if e.free_symbols & {*system.states}]
        field = self.field if self.restored else system.equations
        return match_flows(split_terms(field, {*self.states, *named}, identities(system)))


@lru_cache(maxsize=16)
def identities(system: System) -> dict[Expr, Expr]:
    """What is known where states vanish: an assumed `g(0) == 0`, or that `min(0, k*I_0)` is 0."""
    found = {
        c.left: c.right
        for c in system.assumptions
        if c.op == "==" and isinstance(c.left, AppliedUndef)
    }
    if switches := set().union(*(f.atoms(*SWITCHES) for f in system.field.values())):
        limits = [*bounds(system, system.parameters, ">"), *bounds(system, system.states, ">=")]
        domain = Domain([*limits, *map(system.expand, system.assumptions)])
        for switch in switches:
            own = switch.free_symbols & {*system.states}
            for zeros in (own, *([x] for x in own)):
                with suppress(TypeError, ValueError):  # they refuse the 0/0 that this can make
                    value = switch.xreplace(dict.fromkeys(zeros, S.Zero))
                    if (branch := resolved(value, domain)) != value:
                        found[value] = branch
    return found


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


def _subscript(members: Iterable[Symbol]) -> str:
    """The subscript that all the members share, as in `_h`."""
    endings = {x.name.partition("_")[2] for x in members}
    return f"_{ending}" if len(endings) == 1 and (ending := endings.pop()) else ""


def _defined_as(system: System, expr: Expr) -> Symbol | None:
    return next((name for name, value in system.expansions.items() if value == expr), None)


def _infection(system: System, states: Sequence[Symbol], terms: Sequence[Term]) -> Infection:
    if system.infected is None:
        found = infer_infection(states, terms)
        named = {*found.infected, *(x for x, f in (system.new_infections or {}).items() if f != 0)}
        if len(named) == len(found.infected):
            return found
    else:
        # A restored latent class cannot be declared, since the user has no name for it.
        hidden = set(states) - set(system.states)
        inferred = infer_infection(states, terms).infected if hidden else ()
        named = {*system.infected, *hidden.intersection(inferred)}
    return with_infected([x for x in states if x in named], states, terms)


def _restored(
    system: System, terms: list[Term], taken: set[str]
) -> tuple[dict[Symbol, restoration.Remainder], dict[Symbol, Expr], list[Term], Infection]:
    states, facts = frozenset(system.states), identities(system)
    needed = restoration.needed_for_positivity(terms, states)
    needed = [r for r in needed if not restoration.is_bypassed(r, terms)]
    pools = restoration.susceptible_pools(terms, states)
    pools = [(x, r) for x, r in pools if not restoration.is_bypassed(r, terms)]
    if not needed:
        infection = _infection(system, system.states, terms)
        if sick := set(infection.infected):
            # Otherwise the bracket is logistic growth of a population that is already there.
            growing = {t.state for t in terms if t.is_gain and t.kernel == t.state}
            present = closure(growing - sick, [t for t in terms if t.is_gain])
            hosts = present.intersection(infection.susceptible)
            pools = [(x, r) for x, r in pools if x in sick and r.members.isdisjoint(hosts)]
        if not pools:
            return {}, system.field, terms, infection
    chosen = restoration.disjoint([*needed, *(r for _, r in pools)])
    bounded = {x for r in chosen for x in r.members}
    chosen = [r for r in chosen if not restoration.is_overfilled(r, terms, bounded)]
    if not chosen:
        return {}, system.field, terms, _infection(system, system.states, terms)
    chosen.sort(key=lambda r: min(map(system.states.index, r.members)))
    names = {}
    for remainder in chosen:
        members = sorted(remainder.members, key=system.states.index)
        is_pool = any(remainder == pool for _, pool in pools)
        letters = ["S", "X"] if is_pool else ["X", "Y", "Z"]
        ending = _subscript(members) or (f"_{members[0]}" if len(chosen) > 1 else "")
        name = _defined_as(system, remainder.expr)
        names[name or fresh_name([f"{c}{ending}" for c in letters], taken)] = remainder
    field = restoration.restore(system.field, names, facts)
    extended = split_terms(field, {*field, TIME}, facts)
    if (infection := _infection(system, list(field), extended)).infected:
        return names, field, extended, infection
    return {}, system.field, terms, _infection(system, system.states, terms)


def _dividing_parameters(weights: Weights, terms: Sequence[Term]) -> list[Symbol]:
    """The parameters that divide a population's incidence, and play no other part."""
    divisors: dict[Symbol, None] = {}
    elsewhere: set[Symbol] = set()
    for term in terms:
        factors = Mul.make_args(term.coefficient)
        below = [f.base for f in factors if f.is_Pow and f.base.is_Symbol and f.exp == -1]
        if len(term.needs) < 2:
            elsewhere |= term.coefficient.free_symbols
        elif term.state in weights and not term.is_gain:
            divisors |= dict.fromkeys(below)
    return [name for name in divisors if name not in elsewhere]


def _totals(
    system: System, sums: Sequence[Weights], terms: Sequence[Term], taken: set[str]
) -> list[Total]:
    dividing = [_dividing_parameters(weights, terms) for weights in sums]
    found: list[Total] = []
    for weights, candidates in zip(sums, dividing, strict=True):
        total = Total(weights, S.Zero, "").sum
        name = _defined_as(system, total)
        levels = {x: system.disease_free.get(x, S.Zero) for x in weights}
        others = {k: v for k, v in system.expansions.items() if k != name}
        declared = factored(total.xreplace(levels).xreplace(others))
        if len(candidates) > 1 or sum(bool({*candidates} & {*other}) for other in dividing) > 1:
            # Hosts and vectors often share one divisor, which is the total of only one of them.
            start = total.xreplace(system.initial).xreplace(system.values)
            fitting = [p for p in candidates if system.values.get(p) == start]
            candidates = fitting or [p for p in candidates if _subscript([p, *weights])]
        unused = [p for p in candidates if all(p != other.value for other in found)]
        if declared != 0 and declared.free_symbols.isdisjoint(system.states):
            found.append(Total(weights, declared, "declared"))
        elif len(unused) == 1 and name is None:
            found.append(Total(weights, unused[0], "incidence"))
        else:
            ending = _subscript(weights) or (f"_{next(iter(weights))}" if len(sums) > 1 else "")
            found.append(Total(weights, name or fresh_name([f"N{ending}"], taken), "new"))
    return found


def _eliminated(
    totals: Sequence[Total],
    restored: Mapping[Symbol, Expr],
    counters: set[Symbol],
    infection: Infection,
) -> dict[Symbol, Expr]:
    found = dict(restored)
    for total in totals:
        if total.origin == "eliminated" or len(counters & total.weights.keys()) > 1:
            continue
        gap = (total.value - total.sum).xreplace(found)
        options = [x for x in total.weights if x in gap.free_symbols]
        if options:
            x = max(
                reversed(options),
                key=lambda x: (
                    x in counters,
                    x not in infection.infected,
                    x not in infection.susceptible,
                ),
            )
            value = gap.xreplace({x: S.Zero}) / -gap.coeff(x)
            found = {y: e.xreplace({x: value}) for y, e in found.items()} | {x: value}
    return found


def _in_progression(
    infected: Sequence[Symbol], restored: Mapping[Symbol, restoration.Remainder]
) -> tuple[Symbol, ...]:
    """A restored latent class goes before the infected states of its population."""

    def place(x: Symbol) -> tuple[int, bool]:
        own = {x, *(restored[x].members if x in restored else ())}
        return min(i for i, y in enumerate(infected) if y in own), x not in restored

    return tuple(sorted(infected, key=place)) if restored else tuple(infected)


@lru_cache(maxsize=16)
def compartments(system: System) -> Compartments:
    """Read the structure of a model from its equations and declarations."""
    taken = {
        s.name for s in (*system.states, *system.parameters, *system.definitions, *system.fixed)
    }
    terms = split_terms(system.field, {*system.states, TIME}, identities(system))
    names, field, terms, infection = _restored(system, terms, taken)
    states = tuple(field)
    totals = [
        Total({x: 1 for x in states if x in r.members or x == name}, r.total, "eliminated")
        for name, r in names.items()
    ]
    bound = {x for total in totals for x in total.weights}
    counters = pure_counters(system.field) - bound - {*infection.infected}
    sums = conserved_sums([x for x in states if x not in bound], terms, counters)
    totals += _totals(system, sums, terms, taken)
    named = {total.sum: total.value for total in totals if len(total.weights) > 1}
    if named:
        counters = pure_counters({x: f.xreplace(named) for x, f in system.field.items()})
        counters -= bound | {*infection.infected}
        # A state that is only part of a total must still be given by it.
        for total in totals:
            if len(counters & total.weights.keys()) > 1:
                counters -= total.weights.keys() - pure_counters(system.field)
    restored = {name: remainder.expr for name, remainder in names.items()}
    return Compartments(
        system=system,
        states=states,
        field=field,
        terms=tuple(terms),
        restored=restored,
        totals=tuple(totals),
        counters=tuple(x for x in states if x in counters),
        eliminated=_eliminated(totals, restored, counters, infection),
        infected=_in_progression(infection.infected, names),
        susceptible=infection.susceptible,
    )
