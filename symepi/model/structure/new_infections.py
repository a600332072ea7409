"""Which terms are new infections by default: those of contact, and infected births."""

from collections.abc import Collection, Mapping, Sequence

from sympy import Add, Expr, Mul, Symbol

from symepi.algebra.matrices import reachable
from symepi.model.language.printing import is_negated
from symepi.model.structure.infection import Graph, Infection, is_part, transfers
from symepi.model.structure.terms import Term, by_kernel, is_share


def default_new_infections(
    infection: Infection, terms: Sequence[Term], field: Mapping[Symbol, Expr]
) -> dict[Symbol, Expr]:
    """The terms by which an uninfected host becomes infected, and infected births."""
    infected = set(infection.infected)
    moves, groups = transfers(terms), by_kernel(terms)
    infecting = [
        t for t in terms if t.is_gain and t.state in infected and _infects(t, infected, groups)
    ]
    linked: Graph = {x: set(targets) for x, targets in moves.items()}
    for x, targets in moves.items():
        for y in targets:
            linked[y].add(x)
    released = {
        x
        for x in infected
        if not any(x in ys and _keeps_count(y, x, terms) for y, ys in moves.items())
        and not moves[x]
    } - {t.state for t in infecting}
    hosts = reachable({t.state for t in infecting}, linked) - released
    birth_rates = _birth_rates(terms, infected, moves)
    births = [
        t
        for t in terms
        if t.is_gain and t.state in infected & hosts and len(t.needs) == 1
        if t.vanishes_with(t.state) or t.coefficient.free_symbols & birth_rates
    ]
    pieces: dict[Symbol, dict[Expr, None]] = {x: {} for x in infection.infected}
    for term in (*infecting, *births):
        is_contact = any(need.isdisjoint(infected) for need in term.needs)
        is_birth = not birth_rates.isdisjoint(term.coefficient.free_symbols)
        around = groups[term.kernel], field, infection.susceptible
        if is_contact or is_birth or not _lessens_an_exit(term, *around):
            pieces[term.state][term.piece] = None
    counts = _piece_counts(terms)
    return {x: Add(*(counts[x, p] * p for p in found)) for x, found in pieces.items()}


def _lessens_an_exit(
    gain: Term, group: Sequence[Term], field: Mapping[Symbol, Expr], hosts: Collection[Symbol]
) -> bool:
    """Whether a gain is only the negative part of one rate of leaving, as m0 is of m1 - m0."""
    if gain.piece != gain.signed and is_negated(gain.piece):
        return True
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


def _piece_counts(terms: Sequence[Term]) -> dict[tuple[Symbol, Expr], int]:
    """How often each summand occurs: opening brackets can produce the same one twice."""
    repeats: dict[Term, int] = {}
    for term in terms:
        repeats[term] = repeats.get(term, 0) + 1
    counts: dict[tuple[Symbol, Expr], int] = {}
    for term, n in repeats.items():
        counts[term.state, term.piece] = min(n, counts.get((term.state, term.piece), n))
    return counts


def _keeps_count(source: Symbol, target: Symbol, terms: Sequence[Term]) -> bool:
    """Whether a transfer moves individuals, unlike a cell that bursts into many virions."""
    group = [t for t in terms if t.vanishes_with(source)]
    losses = [t.coefficient for t in group if t.state == source and not t.is_gain]
    gains = [t for t in group if t.is_gain and t.state != source]
    shares = {
        s
        for t in gains
        for f in Mul.make_args(t.coefficient)
        if is_share(f)
        for s in f.free_symbols
    }
    return any(
        t.coefficient.free_symbols - shares == loss.free_symbols - shares
        for t in gains
        if t.state == target
        for loss in losses
    )


def _infects(gain: Term, infected: set[Symbol], groups: dict[Expr, list[Term]]) -> bool:
    if not any(need <= infected for need in gain.needs):
        return False
    payers = {t.state for t in groups[gain.kernel] if not t.is_gain and t.state != gain.state}
    meets_host = any(need.isdisjoint(infected) for need in gain.needs)
    if meets_host:
        # An infected individual whom an uninfected one moves on, as in treatment, is not new.
        return not payers or not payers <= infected
    return any(
        t.state not in infected and not t.is_gain and is_part(t.coefficient, gain.coefficient)
        for t in groups[gain.kernel]
    )


def _birth_rates(terms: Sequence[Term], infected: set[Symbol], moves: Graph) -> set[Symbol]:
    """The parameters in the gains of uninfected states that no other state pays for."""
    found: set[Symbol] = set()
    for term in terms:
        parents = {x for need in term.needs for x in need}
        is_birth = not any(term.state in moves.get(x, ()) for x in parents)
        if (
            term.is_gain
            and term.state not in infected
            and parents.isdisjoint(infected)
            and is_birth
        ):
            factors = Mul.make_args(term.coefficient)
            found |= {f for f in factors if f.is_Symbol}
    return found
