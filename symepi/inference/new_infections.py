"""Which terms are new infections by default: those of contact, and infected births."""

from collections import Counter
from collections.abc import Collection, Mapping, Sequence

from sympy import Add, Expr, Mul, Symbol

from symepi.algebra.matrices import reachable
from symepi.algebra.rational import rational
from symepi.algebra.signs import is_negated
from symepi.inference.infection import Graph, Infection, is_part, transfers, undirected
from symepi.model.structure.compartments import Compartments, identities
from symepi.model.structure.terms import Term, by_kernel, is_share, split_terms


def default_new_infections(
    infection: Infection,
    terms: Sequence[Term],
    field: Mapping[Symbol, Expr],
    restored: Collection[Symbol],
) -> dict[Symbol, Expr]:
    """The terms by which an uninfected host becomes infected, and infected births."""
    infected = set(infection.infected)
    moves, groups = transfers(terms), by_kernel(terms)
    # A gain within the bracket of a loss, as in -k*I*(1 - Q/K), only lessens that loss.
    gains = [t for t in terms if t.is_gain and t.state in infected and not is_negated(t.piece)]
    infecting = [t for t in gains if _infects(t, infected, groups[t.kernel], restored)]
    linked = undirected((x, y) for x, targets in moves.items() for y in targets)
    released = {
        x
        for x in infected
        if not any(x in ys and keeps_count(y, x, terms) for y, ys in moves.items()) and not moves[x]
    } - {t.state for t in infecting}
    hosts = reachable({t.state for t in infecting}, linked) - released
    birth_rates = _birth_rates([t for t in terms if t.state not in restored], infected, moves)

    def is_new(gain: Term) -> bool:
        is_contact = any(need.isdisjoint(infected) for need in gain.needs)
        is_birth = not birth_rates.isdisjoint(gain.coefficient.free_symbols)
        if is_contact or is_birth:
            return True
        group = groups[gain.kernel]
        typed = [t for t in group if t.state not in restored]
        is_lesser_exit = _lessens_an_exit(gain, group, field, infection.susceptible)
        return not (is_lesser_exit or _returns(gain, typed, terms, infected))

    offspring = [t for t in gains if t.state in hosts and len(t.needs) == 1 and is_new(t)]
    later = {x: reachable([x], moves) for x in {t.state for t in infecting}}
    births = [
        t
        for t in offspring
        if t.vanishes_with(t.state)
        or t.coefficient.free_symbols & birth_rates
        or (t.kernel in later.get(t.state, ()) and _is_unpaid(t, groups[t.kernel]))
    ]
    pieces: dict[Symbol, dict[Expr, None]] = {x: {} for x in infection.infected}
    for term in (*filter(is_new, infecting), *births):
        pieces[term.state][term.piece] = None
    counts = _piece_counts(terms)
    return {x: Add(*(counts[x, p] * p for p in found)) for x, found in pieces.items()}


def new_infection_terms(parts: Compartments) -> list[Term]:
    """Those that were declared, or else inferred."""
    return split_terms(parts.new_infections, parts.states, identities(parts.system))


def _lessens_an_exit(
    gain: Term, group: Sequence[Term], field: Mapping[Symbol, Expr], hosts: Collection[Symbol]
) -> bool:
    """Whether a gain is only the negative part of one rate of leaving, as m0 is of m1 - m0."""
    payers = {t.state for t in group if not t.is_gain and t.coefficient == gain.coefficient}
    payers.discard(gain.state)
    if not payers:
        written = (term for term in Add.make_args(field[gain.state]) if not is_negated(term))
        return not any(gain.rate.free_symbols <= term.free_symbols for term in written)
    if hosts and payers.isdisjoint(hosts):
        return True
    differences = (
        bracket
        for y in payers
        for bracket in field[y].atoms(Add)
        if bracket.free_symbols.isdisjoint(field) and not is_share(bracket)
        if len({*map(is_negated, bracket.args)}) > 1
    )
    parts = (part.free_symbols for bracket in differences for part in bracket.args)
    return any(names and names <= gain.coefficient.free_symbols for names in parts)


def _is_unpaid(gain: Term, group: Sequence[Term]) -> bool:
    """Whether no loss of its source has a rate in common with it, as a relapse would."""
    losses = (t.coefficient for t in group if t.state == gain.kernel and not t.is_gain)
    return all(loss.free_symbols.isdisjoint(gain.coefficient.free_symbols) for loss in losses)


def _returns(
    gain: Term, group: Sequence[Term], terms: Sequence[Term], infected: set[Symbol]
) -> bool:
    """Whether a gain is the share p*r of an exit r that fails, while (1 - p)*r goes elsewhere.

    If the healthy leave at that rate too, it is death, and the share is of the births.
    """
    natural = {
        t.coefficient
        for t in terms
        if not t.is_gain and t.kernel == t.state and t.state not in infected
    }
    exits = (t.coefficient for t in group if t.state == gain.state and not t.is_gain)
    others = [t.coefficient for t in group if t.is_gain and t.state != gain.state]
    return any(
        rational(gain.coefficient + other - rate).is_zero
        for rate in exits
        if rate not in natural
        for other in others
    )


def _piece_counts(terms: Sequence[Term]) -> dict[tuple[Symbol, Expr], int]:
    """How often each summand occurs: opening brackets can produce the same one twice."""
    counts: dict[tuple[Symbol, Expr], int] = {}
    for term, n in Counter(terms).items():
        counts[term.state, term.piece] = min(n, counts.get((term.state, term.piece), n))
    return counts


def keeps_count(source: Symbol, target: Symbol, terms: Sequence[Term]) -> bool:
    """Whether a transfer moves individuals, unlike a cell that bursts into many virions."""
    group = [t for t in terms if t.vanishes_with(source)]
    losses = [t.coefficient for t in group if t.state == source and not t.is_gain]
    gains = [t for t in group if t.is_gain and t.state != source]
    factors = (f for t in gains for f in Mul.make_args(t.coefficient))
    shares = {s for f in factors if is_share(f) for s in f.free_symbols}
    return any(
        t.coefficient.free_symbols - shares == loss.free_symbols - shares
        for t in gains
        if t.state == target
        for loss in losses
    )


def _infects(
    gain: Term, infected: set[Symbol], group: Sequence[Term], restored: Collection[Symbol]
) -> bool:
    """A restored compartment pays for whatever its members gain, so that shows nothing."""
    if not any(need <= infected for need in gain.needs):
        return False
    losses = [t for t in group if not t.is_gain and t.state != gain.state]
    typed = [t for t in losses if t.state in infected or t.state not in restored]
    if any(need.isdisjoint(infected) for need in gain.needs):
        # An infected individual whom an uninfected one moves on, as in treatment, is not new.
        is_moved = any(t.coefficient == gain.coefficient for t in typed)
        payers = {t.state for t in (typed if is_moved else losses)}
        return not payers or not payers <= infected
    return any(t.state not in infected and is_part(t.coefficient, gain.coefficient) for t in typed)


def _birth_rates(terms: Sequence[Term], infected: set[Symbol], moves: Graph) -> set[Symbol]:
    """The rates, not the shares, in the gains of uninfected states that no state pays for."""
    found: set[Symbol] = set()
    for term in terms:
        parents = {x for need in term.needs for x in need}
        is_birth = not any(term.state in moves.get(x, ()) for x in parents)
        if term.is_gain and is_birth and infected.isdisjoint({term.state, *parents}):
            factors = Mul.make_args(term.coefficient)
            found |= {f for f in factors if f.is_Symbol}
    shares = (f for term in terms for f in Mul.make_args(term.coefficient) if is_share(f))
    return found - {-part for share in shares for part in share.args}
