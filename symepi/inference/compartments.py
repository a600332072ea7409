"""The compartments of a model, guessed from the shape of its terms."""

import logging
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache

from sympy import Expr, Pow, S, Symbol

from symepi.algebra.matrices import components
from symepi.algebra.signs import is_negated
from symepi.derivation import Comparison
from symepi.inference import restoration
from symepi.inference.conservation import conserved_sums
from symepi.inference.flows import match_flows
from symepi.inference.infection import Infection, closure, infer_infection, transfers, with_infected
from symepi.inference.netting import netted
from symepi.inference.new_infections import default_new_infections
from symepi.inference.totals import defined_as, subscript, valued_totals
from symepi.model.structure.compartments import (
    Compartments,
    Total,
    declared_infections,
    feasible_field,
    fresh_name,
    identities,
    pure_counters,
    solved_totals,
)
from symepi.model.structure.terms import Identities, Term, split_terms
from symepi.model.system import TIME, Flow, System

logger = logging.getLogger(__name__)


@dataclass(frozen=True, eq=False)
class InferredCompartments(Compartments):
    """`solved` pairs totals with the states that they give."""

    solved: tuple[tuple[Total, Symbol], ...]

    def __reduce__(self) -> tuple:
        return compartments, (self.system,)

    @cached_property
    def flows(self) -> tuple[Flow, ...]:
        """The arrows of the flow diagram, with defined names kept."""
        system = self.system
        if system.flows and not any(s.kind == "equation" for s in system.statements):
            return system.flows
        named = [name for name, e in system.expansions.items() if e.free_symbols & {*system.states}]
        field = self.field if self.restored else system.equations
        return match_flows(split_terms(field, {*self.states, *named}, identities(system)))


def _presumed(system: System) -> Identities:
    """For guessing, an exponent that may be zero or negative counts as positive."""
    known = identities(system)
    exponents = {p.exp for f in system.field.values() for p in f.atoms(Pow) if not p.exp.is_number}
    doubtful = [e for e in exponents if not is_negated(e) and not known.domain.is_positive(e)]
    positive = [Comparison(e, ">", S.Zero) for e in sorted(doubtful, key=str)]
    return Identities(known.calls, known.domain.with_(*positive)) if positive else known


def _infection(system: System, states: Sequence[Symbol], terms: Sequence[Term]) -> Infection:
    terms = netted(terms, identities(system))
    if system.infected is None:
        found = infer_infection(states, terms)
        named = {*found.infected, *(x for x, f in (system.new_infections or {}).items() if f != 0)}
        if len(named) == len(found.infected):
            return found
    else:
        # A restored latent class cannot be declared, since the user has no name for it.
        hidden = set(states) - set(system.states)
        inferred = infer_infection(states, terms).infected if hidden else ()
        is_same_reading = not {*system.infected}.isdisjoint(inferred)
        named = {*system.infected, *(hidden.intersection(inferred) if is_same_reading else ())}
    return with_infected([x for x in states if x in named], states, terms)


def _remainders(system: System, terms: Sequence[Term]) -> dict[restoration.Remainder, bool]:
    """The brackets that may be compartments, each with whether it is a pool of susceptibles."""
    states = frozenset(system.states)
    needed = restoration.needed_for_positivity(terms, states)
    needed = [r for r in needed if not restoration.is_bypassed(r, terms)]
    pools = restoration.susceptible_pools(terms, states)
    pools = [(x, r) for x, r in pools if not restoration.is_bypassed(r, terms)]
    if pools and not needed:
        infection = _infection(system, system.states, terms)
        if sick := set(infection.infected):
            # Otherwise the bracket is logistic growth of a population that is already there.
            growing = {t.state for t in terms if t.is_gain and t.kernel == t.state}
            present = closure(growing - sick, [t for t in terms if t.is_gain])
            hosts = present.intersection(infection.susceptible)
            pools = [(x, r) for x, r in pools if x in sick and r.members.isdisjoint(hosts)]
    chosen = restoration.disjoint([*needed, *(r for _, r in pools)])
    bounded = {x for r in chosen for x in r.members}
    chosen = [r for r in chosen if not restoration.is_overfilled(r, terms, bounded)]
    chosen.sort(key=lambda r: min(map(system.states.index, r.members)))
    return {r: any(r == pool for _, pool in pools) for r in chosen}


def _restored(
    system: System, terms: list[Term], taken: set[str]
) -> tuple[dict[Symbol, restoration.Remainder], dict[Symbol, Expr], list[Term], Infection]:
    """The remainders by name; then the field, its terms and its infection, with them put back."""
    facts, chosen, names = _presumed(system), _remainders(system, terms), {}
    for remainder, is_pool in chosen.items():
        members = sorted(remainder.members, key=system.states.index)
        letters = ["S", "X"] if is_pool else ["X", "Y", "Z"]
        ending = subscript(members) or (f"_{members[0]}" if len(chosen) > 1 else "")
        name = defined_as(system, remainder.expr)
        names[name or fresh_name([f"{c}{ending}" for c in letters], taken)] = remainder
    if names:
        field = restoration.restore(feasible_field(system), names, facts)
        extended = split_terms(field, {*field, TIME}, facts)
        infection = _infection(system, list(field), extended)
        is_hidden = infection.infected and {*system.states}.isdisjoint(infection.infected)
        if is_hidden and all(t.needs for t in terms):
            # A bistable equation reads both ways. States that stay at zero are no susceptibles.
            own = _infection(system, system.states, terms).infected
            infection = with_infected(own, list(field), extended)
        if infection.infected:
            return names, field, extended, infection
        logger.info("gave up restoring %s: no state would be infected", list(names))
    return {}, feasible_field(system), terms, _infection(system, system.states, terms)


def _solved(
    totals: Sequence[Total],
    restored: Mapping[Symbol, Expr],
    counters: set[Symbol],
    infection: Infection,
) -> list[tuple[Total, Symbol]]:
    """The state that each total gives: a counter if possible, else one that plays little part."""

    def rank(x: Symbol) -> tuple[bool, ...]:
        return x in counters, x not in infection.infected, x not in infection.susceptible

    found: list[tuple[Total, Symbol]] = []
    for total in totals:
        if total.origin != "eliminated" and len(counters & total.weights.keys()) < 2:
            gap = (total.value - total.sum).xreplace(solved_totals(restored, found))
            if options := [x for x in total.weights if x in gap.free_symbols]:
                found.append((total, max(reversed(options), key=rank)))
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
def compartments(system: System) -> InferredCompartments:
    """Read the structure of a model from its equations and declarations."""
    taken = {
        s.name for s in (*system.states, *system.parameters, *system.definitions, *system.fixed)
    }
    terms = split_terms(feasible_field(system), {*system.states, TIME}, _presumed(system))
    names, field, terms, infection = _restored(system, terms, taken)
    states = tuple(field)
    totals = [
        Total({x: 1 for x in states if x in r.members or x == name}, r.total, "eliminated")
        for name, r in names.items()
    ]
    bound = {x for total in totals for x in total.weights}
    counters = pure_counters(feasible_field(system)) - bound - {*infection.infected}
    sums = conserved_sums([x for x in states if x not in bound], terms, counters)
    totals += valued_totals(system, sums, terms, taken)
    named = {total.sum: total.value for total in totals if len(total.weights) > 1}
    if named:
        counters = pure_counters({x: f.xreplace(named) for x, f in feasible_field(system).items()})
        counters -= bound | {*infection.infected}
        # A state that is only part of a total must still be given by it.
        for total in totals:
            if len(counters & total.weights.keys()) > 1:
                counters -= total.weights.keys() - pure_counters(feasible_field(system))
    restored = {name: remainder.expr for name, remainder in names.items()}
    infected = _in_progression(infection.infected, names)
    if system.new_infections is None:
        ordered = Infection(infected, infection.susceptible)
        new = default_new_infections(ordered, terms, field, restored)
    else:
        new = declared_infections(system, infected)
    if _presumed(system) != identities(system):
        terms = split_terms(field, {*states, TIME}, identities(system))
    logger.info("infected: %s; susceptible: %s", infected, infection.susceptible)
    logger.debug("restored: %s; totals: %s; new infections: %s", restored, totals, new)
    solved = _solved(totals, restored, counters, infection)
    return InferredCompartments(
        system=system,
        states=states,
        field=field,
        terms=tuple(terms),
        restored=restored,
        totals=tuple(totals),
        counters=tuple(x for x in states if x in counters),
        eliminated=solved_totals(restored, solved),
        solved=tuple(solved),
        infected=infected,
        susceptible=infection.susceptible,
        new_infections=new,
    )


def total_equations(parts: Compartments) -> list[Expr]:
    """What vanishes on the feasible set, for each total of living states."""
    return [t.sum - t.value for t in parts.totals if t.weights.keys() <= {*parts.living}]


def populations(parts: Compartments) -> list[list[Symbol]]:
    """The groups of compartments between which individuals move, if one is uninfected."""
    living, moves = parts.living, transfers(parts.terms)
    links = {
        x: [y for y in living if y in moves.get(x, ()) or x in moves.get(y, ())] for x in living
    }
    return [group for group in components(links) if not {*group} <= {*parts.infected}]
