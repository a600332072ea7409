"""Which states are infected. Names play no part.

The states that stay at zero while the hosts are present form a siphon. Its *core* is the part
that sustains itself through transmission. The infected states are the core, what feeds it, and
the stages of disease that follow from it.
"""

import logging
from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass, replace

import sympy
from sympy import Add, Expr, Mul, Symbol
from sympy.core.function import AppliedUndef

from symepi import deadline
from symepi.algebra.matrices import components, reachable
from symepi.algebra.rational import rational
from symepi.model.structure.terms import Term, by_kernel, is_share

logger = logging.getLogger(__name__)

Graph = dict[Symbol, set[Symbol]]

# How well a nonlinear gain is balanced by a loss of its source; the best kind that forms a core
# is taken for transmission. A predator's gain is a conversion.
BALANCED, CONVERSION, UNBALANCED = range(3)


@dataclass(frozen=True)
class Contact:
    """A gain that needs a `source` state and some other state to meet."""

    gain: Term
    source: Symbol
    balance: int


@dataclass(frozen=True)
class Infection:
    """`susceptible` are the uninfected states from which hosts become infected."""

    infected: tuple[Symbol, ...]
    susceptible: tuple[Symbol, ...]


def _with_hosts(terms: Sequence[Term]) -> Sequence[Term]:
    """An unspecified incidence needs the hosts that it takes away, even if nobody says so."""
    hosts = {
        term.kernel: term.state
        for term in terms
        if not term.is_gain and len(term.needs) == 1 and not term.vanishes_with(term.state)
        if any(term.state in call.args for call in term.kernel.atoms(AppliedUndef))
    }
    return [
        replace(t, needs=(*t.needs, frozenset([hosts[t.kernel]]))) if t.kernel in hosts else t
        for t in terms
    ]


def infer_infection(states: Sequence[Symbol], terms: Sequence[Term]) -> Infection:
    terms = _with_hosts(terms)
    contacts = _contacts(terms)
    gains = [term for term in terms if term.is_gain]
    sources = {c.source for c in contacts} - {c.gain.state for c in contacts}
    seeded = {x for c in contacts for need in (*c.gain.needs, [c.gain.state]) for x in need}
    # With imported cases there is no siphon. Leave them out, so that the review can name them.
    local = [
        g
        for g in gains
        if g.state not in seeded - sources
        or not g.kernel.free_symbols.isdisjoint({*states} - sources)
    ]
    for usable in (gains, local):
        for balance in sorted({c.balance for c in contacts}):
            chosen = [c for c in contacts if c.balance <= balance]
            present, core = _hosts(states, usable, chosen)
            if core:
                infected = _around(core, present, states, terms, usable, chosen)
                return with_infected([x for x in states if x in infected], states, terms)
            logger.info("no cycle of transmission in %d gains, at balance %d", len(usable), balance)
    return Infection((), ())


def with_infected(
    infected: Sequence[Symbol], states: Sequence[Symbol], terms: Sequence[Term]
) -> Infection:
    inside = set(infected)
    needed = {
        x
        for term in terms
        if term.is_gain and term.state in inside and any(need <= inside for need in term.needs)
        for need in term.needs
        if len(need) == 1
        for x in need - inside
    }
    return Infection(tuple(infected), tuple(x for x in states if x in needed))


def _contacts(terms: Sequence[Term]) -> list[Contact]:
    found = []
    for group in by_kernel(term for term in terms if len(term.needs) > 1).values():
        gains = [term for term in group if term.is_gain]
        for gain in gains:
            for source in (x for need in gain.needs if len(need) == 1 for x in need):
                if source != gain.state:
                    losses = [t.coefficient for t in group if t.state == source and not t.is_gain]
                    found.append(Contact(gain, source, _balance(gain, gains, losses)))
    return found


def _balance(gain: Term, gains: Sequence[Term], losses: Sequence[Expr]) -> int:
    if not losses:
        return UNBALANCED
    if gain.coefficient in losses:
        return BALANCED
    for loss in losses:
        shares = Mul.make_args(gain.coefficient / loss)
        if all(is_share(s) or isinstance(s, sympy.exp) for s in shares):
            return BALANCED
    surplus = Add(*(g.coefficient for g in gains)) - Add(*losses)
    return BALANCED if rational(surplus).is_zero else CONVERSION


def closure(start: Iterable[Symbol], gains: Sequence[Term]) -> set[Symbol]:
    """The states that become nonzero once these are."""
    present, waiting = set(start), list(gains)
    while fresh := {g.state for g in waiting if g.is_active(present)} - present:
        present |= fresh
        waiting = [g for g in waiting if g.state not in present]
    return present


def _triggers(term: Term, present: Collection[Symbol]) -> frozenset[Symbol]:
    """The absent states any one of which would make the term nonzero."""
    unmet = [need for need in term.needs if need.isdisjoint(present)]
    return frozenset.intersection(*unmet) if unmet else frozenset()


def _produces(states: Sequence[Symbol], present: set[Symbol], gains: Sequence[Term]) -> Graph:
    graph: Graph = {x: set() for x in states if x not in present}
    for gain in gains:
        for x in _triggers(gain, present) if gain.state in graph else ():
            if x in graph:
                graph[x].add(gain.state)
    return graph


def _core(
    states: Sequence[Symbol],
    present: set[Symbol],
    gains: Sequence[Term],
    contacts: Sequence[Contact],
) -> set[Symbol]:
    """The absent states that lie on a cycle through a contact with a present source."""
    blocks = map(frozenset, components(_produces(states, present, gains)))
    block_of = {x: block for block in blocks for x in block}
    cycles = {
        block
        for c in contacts
        if c.source in present and (block := block_of.get(c.gain.state))
        if block & _triggers(c.gain, present)
    }
    return set().union(*cycles)


def _hosts(
    states: Sequence[Symbol], gains: Sequence[Term], contacts: Sequence[Contact]
) -> tuple[set[Symbol], set[Symbol]]:
    """The states present without infection, and the core. Sources are admitted one by one."""
    targets: Graph = {}
    for contact in contacts:
        targets.setdefault(contact.source, set()).add(contact.gain.state)
    infections = set().union(*targets.values())
    downstream = closure(infections, [g for g in gains if g.needs])
    present = closure((), gains)
    core = _core(states, present, gains, contacts)
    for source in sorted(
        (x for x in states if x in targets), key=lambda x: (x in infections, x in downstream)
    ):
        deadline.check()
        if source not in present:
            larger = closure(present | {source}, gains)
            if larger.isdisjoint(core) and not targets[source] <= larger:
                present, core = larger, _core(states, larger, gains, contacts)
    return present, core


def transfers(terms: Sequence[Term]) -> Graph:
    """Where the members of each state move: a gain paid for by a loss at the same rate."""
    graph: Graph = {term.state: set() for term in terms}
    for group in by_kernel(terms).values():
        losses = [t for t in group if not t.is_gain and t.vanishes_with(t.state)]
        for gain in (term for term in group if term.is_gain):
            for loss in losses:
                if loss.state != gain.state and is_part(gain.coefficient, loss.coefficient):
                    graph[loss.state].add(gain.state)
    return graph


def undirected(edges: Iterable[tuple[Symbol, Symbol]]) -> Graph:
    graph: Graph = defaultdict(set)
    for x, y in edges:
        graph[x].add(y)
        graph[y].add(x)
    return graph


def is_part(gain: Expr, loss: Expr) -> bool:
    return gain == loss or loss.free_symbols <= gain.free_symbols


def _around(
    core: set[Symbol],
    present: set[Symbol],
    states: Sequence[Symbol],
    terms: Sequence[Term],
    gains: Sequence[Term],
    contacts: Sequence[Contact],
) -> set[Symbol]:
    produces, moves = _produces(states, present, gains), transfers(terms)
    produced_by: Graph = {x: set() for x in produces}
    for x, products in produces.items():
        for y in products:
            produced_by[y].add(x)
    infected = reachable(core, produced_by)
    in_use = set().union(*(term.kernel.free_symbols for term in terms))
    susceptible = {c.source for c in contacts if c.source in present}
    spreaders = {c.source for c in contacts if c.gain.state in core}
    for c in contacts:
        target = c.gain.state
        if c.source in present and target in produces and target in in_use:
            # Contact tracing also moves hosts who then simply return: they are not infected.
            returns = c.source in spreaders and moves[target] <= present
            if not returns and _triggers(c.gain, present) & infected:
                infected.add(target)
    tallies = {y for x in susceptible for y in moves[x]} - in_use
    onward = {x: moves.get(x, set()) - present - tallies for x in produces}
    stages = _later_stages(reachable(infected, onward) - infected, onward, present, terms)
    return infected | (stages - {c.source for c in contacts})


def _later_stages(
    after: set[Symbol], onward: Graph, present: set[Symbol], terms: Sequence[Term]
) -> set[Symbol]:
    """Of the classes that follow infection, those that are still diseased.

    One of them leads on to another class at a rate of its own, unlike ageing, travel or waning;
    or it is the last, and dies faster than the healthy.
    """
    linear = [t for t in terms if t.kernel == t.state and not t.is_gain]
    exits = {x: {t.coefficient for t in linear if t.state == x} for x in (*after, *present)}
    arrivals = [t for t in terms if t.is_gain and t.kernel in exits]
    block_of = {x: {*block} for block in components(onward) for x in block}
    stages = {x for x in after if onward[x] - block_of[x]}
    while True:
        healthy = set().union(*(exits[x] for x in exits.keys() - stages))
        own = {
            t.kernel
            for t in arrivals
            if t.kernel in stages and t.state in onward[t.kernel] - block_of[t.kernel]
            if t.coefficient not in healthy
        }
        if own == stages:
            break
        stages = own
    natural = set().union(*(exits[x] for x in present))
    for x in after - stages:
        passed_on = [t.coefficient for t in arrivals if t.kernel == x]
        deaths = {c for c in exits[x] if not any(is_part(gain, c) for gain in passed_on)}
        if deaths & natural and deaths - natural:
            stages.add(x)
    return stages
