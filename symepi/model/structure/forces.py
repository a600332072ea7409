"""Forces of infection. With each frozen as a symbol, most models are linear in their states."""

from collections.abc import Iterable
from dataclasses import dataclass

from sympy import Add, Expr, Symbol

from symepi import deadline
from symepi.algebra.forms import gathered
from symepi.algebra.rational import rational
from symepi.model.structure.compartments import Compartments, fresh_name
from symepi.model.structure.terms import Term


@dataclass(frozen=True)
class FrozenField:
    """`field` equals the model's, without counters, once each name in `forces` has its value."""

    forces: dict[Symbol, Expr]
    field: dict[Symbol, Expr]


def freeze_forces(parts: Compartments) -> FrozenField:
    states, infected, system = set(parts.states), set(parts.infected), parts.system
    taken = {s.name for s in (*parts.states, *parts.parameters, *system.definitions, *system.fixed)}
    contacts: dict[tuple[Symbol, Symbol], list[Term]] = {}
    other: dict[Symbol, list[Expr]] = {x: [] for x in parts.states if x not in parts.counters}
    payers = {t.kernel: t.state for t in parts.terms if not t.is_gain and t.vanishes_with(t.state)}
    for term in (t for t in parts.terms if t.state in other):
        hosts = [
            x for x in (*parts.susceptible, payers.get(term.kernel)) if x and term.vanishes_with(x)
        ]
        if hosts and any(need <= infected and need != {hosts[0]} for need in term.needs):
            contacts.setdefault((term.state, hosts[0]), []).append(term)
        else:
            other[term.state].append(term.signed)
    forces: dict[Symbol, Expr] = {}
    # A susceptible's own loss is its force of infection; the other terms may be multiples of it.
    for (state, host), group in sorted(contacts.items(), key=lambda item: item[0][0] != item[0][1]):
        deadline.check()
        per_host = gathered([term.signed / host for term in group])
        ratio = _multiple(per_host, forces, states)
        if ratio is None and state == host and host not in infected:
            force = gathered([-term.signed / host for term in group])
            defined = (
                n for n, e in system.expansions.items() if e.free_symbols == force.free_symbols
            )
            name = next(
                (n for n in defined if rational(system.expansions[n] - force).is_zero), None
            )
            name = name or fresh_name(_force_names(host, parts, is_first=not forces), taken)
            forces[name], ratio = force, -name
        other[state].append((per_host if ratio is None else ratio) * host)
    return FrozenField(forces, {x: Add(*terms) for x, terms in other.items()})


def _multiple(rate: Expr, forces: dict[Symbol, Expr], states: Iterable[Symbol]) -> Expr | None:
    """`rate` as a constant times a force."""
    own = rate.free_symbols.intersection(states)
    for name, force in forces.items():
        if own == force.free_symbols.intersection(states):
            ratio = rational(rate) / rational(force)
            if ratio.free_symbols.isdisjoint(states):
                return ratio.to_sympy() * name
    return None


def _force_names(host: Symbol, parts: Compartments, *, is_first: bool) -> list[str]:
    digits = host.name[len(host.name.rstrip("0123456789")) :]
    ending = host.name.partition("_")[2] or digits
    is_main = len(parts.susceptible) == 1 or (is_first and not ending)
    return ["lambda"] * is_main + [f"lambda_{ending or host.name}"]
