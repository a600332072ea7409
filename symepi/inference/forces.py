"""Forces of infection. With each frozen as a symbol, most models are linear in their states."""

from collections.abc import Mapping, Sequence

from sympy import Add, Expr, Symbol

from symepi import deadline
from symepi.algebra.forms import size
from symepi.algebra.rational import rational
from symepi.algebra.short_forms import gathered
from symepi.model.bifurcation.names import taken_names
from symepi.model.structure.compartments import Compartments, FrozenField, fresh_name
from symepi.model.structure.terms import Term, by_kernel


def freeze_forces(parts: Compartments) -> FrozenField:
    infected, taken = set(parts.infected), taken_names(parts)
    field: dict[Symbol, list[Expr]] = {x: [] for x in parts.states if x not in parts.counters}
    # By state and host, then by where the hosts go: each disease has its own force.
    contacts: dict[tuple[Symbol, Symbol], dict[frozenset[Symbol], list[Term]]] = {}
    keys: dict[tuple[Symbol, Expr], frozenset[Symbol]] = {}
    for group in by_kernel(parts.terms).values():
        host = _host(group, parts)
        for term in (t for t in group if t.state in field):
            if host and any(need <= infected and need != {host} for need in term.needs):
                routes = contacts.setdefault((term.state, host), {})
                # The terms of one bracket, such as b0 - b1*I/(m + I), stay together.
                key = keys.setdefault((term.state, term.piece), _targets(term, group))
                routes.setdefault(key, []).append(term)
            else:
                field[term.state].append(term.signed)
    forces: dict[Symbol, Expr] = {}
    # A susceptible's own loss is its force of infection; the other terms may be multiples of it.
    for state, host in sorted(contacts, key=lambda k: (k[0] != k[1], parts.states.index(k[1]))):
        deadline.check()
        routes = contacts[state, host]
        if state == host and len(routes) > 1:
            # Deaths by crowding can share a kernel with infection, but lead nowhere.
            field[state] += [term.signed for term in routes.pop(frozenset(), ())]
        whole = [term for group in routes.values() for term in group]
        if (ratio := _multiple(whole, host, forces, parts)) is not None:
            field[state].append(ratio * host)
            continue
        for group in routes.values():
            ratio = _multiple(group, host, forces, parts)
            if ratio is None and state == host and host not in infected:
                force = gathered([-term.signed / host for term in group])
                options = _force_names(host, parts, is_first=not forces and len(routes) == 1)
                name = _defined_as(force, parts) or fresh_name(options, taken)
                forces[name], ratio = force, -name
            field[state] += [t.signed for t in group] if ratio is None else [ratio * host]
    return FrozenField(forces, {x: Add(*terms) for x, terms in field.items()})


def _host(group: Sequence[Term], parts: Compartments) -> Symbol | None:
    """Whom the terms of one kernel act on. Crowding, which moves nobody, has no host."""
    if not any(term.is_gain for term in group) and any(t.piece != t.signed for t in group):
        return None
    payers = [t.state for t in group if not t.is_gain] * any(t.is_gain for t in group)
    return next((x for x in (*parts.susceptible, *payers) if group[0].vanishes_with(x)), None)


def _targets(term: Term, group: Sequence[Term]) -> frozenset[Symbol]:
    if term.is_gain:
        return frozenset([term.state])
    own = term.coefficient.free_symbols
    return frozenset(t.state for t in group if t.is_gain and own <= t.coefficient.free_symbols)


def _multiple(
    terms: Sequence[Term], host: Symbol, forces: Mapping[Symbol, Expr], parts: Compartments
) -> Expr | None:
    """The terms, per host, as a constant times a force."""
    rate = gathered([term.signed / host for term in terms])
    own, found = rate.free_symbols.intersection(parts.states), []
    for name, force in forces.items():
        if own == force.free_symbols.intersection(parts.states):
            ratio = rational(rate) / rational(force)
            if ratio.free_symbols.isdisjoint(parts.states):
                found.append(ratio.to_sympy() * name)
    return min(found, key=size, default=None)


def _defined_as(force: Expr, parts: Compartments) -> Symbol | None:
    for name, meaning in parts.system.expansions.items():
        if meaning.free_symbols == force.free_symbols and rational(meaning - force).is_zero:
            return name
    return None


def _force_names(host: Symbol, parts: Compartments, *, is_first: bool) -> list[str]:
    digits = host.name[len(host.name.rstrip("0123456789")) :]
    ending = host.name.partition("_")[2] or digits
    if len(parts.susceptible) == 1:
        return ["lambda"] if is_first else ["lambda_1", "lambda_2", "lambda_3", "lambda"]
    return ["lambda"] * (is_first and not ending) + [f"lambda_{ending or host.name}"]
