"""Proposals of other readings of a model: declarations that its terms would bear too.

Each is proposed as a line of the model language. `analysis.readings` reads the model again with
it, and keeps those that give another R0.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Literal

from sympy import Add, Expr, Mul, S, Symbol

from symepi.algebra.forms import factored
from symepi.algebra.matrices import reachable
from symepi.algebra.signs import is_negated
from symepi.derivation import Note
from symepi.errors import NotApplicableError
from symepi.inference.compartments import compartments
from symepi.inference.disease_free import disease_free_state
from symepi.inference.infection import transfers
from symepi.inference.new_infections import keeps_count
from symepi.inference.next_generation import next_generation
from symepi.model.language.printing import TermOrder, to_text
from symepi.model.structure.compartments import Compartments, Total, fresh_name
from symepi.model.structure.terms import Term
from symepi.model.system import System

Part = Literal["total", "new infections", "infected", "disease-free"]


@dataclass(frozen=True)
class Proposal:
    """`doubt` says what may be read in two ways. `used` is the line that states what was
    inferred, or None if nothing was; `other` is the line that states the other reading."""

    part: Part
    doubt: Note
    used: str | None
    other: str


def proposals(system: System) -> Iterator[Proposal]:
    """None for a part that the file declares. Those that may move the threshold come first."""
    parts = compartments(system)
    try:
        next_generation(system)
    except NotApplicableError as error:
        if error.note.key == "structure.several_disease_free" and not system.disease_free:
            yield from _unchosen_states(parts, error.note)
        return
    yield from _totals(parts)
    if system.infected is None and system.new_infections is None:
        yield from _infected_sets(parts)
    if not system.disease_free:
        yield from _disease_free_states(parts)
    if system.new_infections is None:
        yield from _splittings(parts)


def _line(parts: Compartments, keyword: str, formulas: Mapping[Symbol, Expr]) -> str:
    """In the user's own states."""
    system, order = parts.system, TermOrder(parts.system)
    own = {x: f.xreplace(parts.restored) for x, f in formulas.items() if x in system.states}
    return f"{keyword}: {', '.join(f'{x} = {to_text(f, order)}' for x, f in own.items())}"


def _levels(parts: Compartments, point: Mapping[Symbol, Expr]) -> str:
    absent = {*parts.infected, *parts.counters}
    return _line(parts, "disease-free", {x: f for x, f in point.items() if x not in absent})


def _is_settled(parts: Compartments, total: Total) -> bool:
    """Whether the initial values add up to the parameter."""
    system = parts.system
    start = total.sum.xreplace(dict.fromkeys(parts.counters, S.Zero) | system.initial)
    gap = (start - total.value).xreplace(system.values).expand()
    size = total.value.xreplace(system.values)
    return gap == 0 or bool(gap.is_number and size.is_number and abs(gap) <= abs(size) / 10**9)


def _totals(parts: Compartments) -> Iterator[Proposal]:
    """In `S*I/tau`, tau may be the population, or a time."""
    system, point = parts.system, disease_free_state(parts.system).point
    taken = {*system.order, *(x.name for x in (*parts.states, *parts.parameters))}
    for total in parts.totals:
        if total.origin == "incidence" and not _is_settled(parts, total):
            name = fresh_name(["N", "M", "N_tot"], taken)
            used = {x: point[x] for x in total.weights if point[x] != 0}
            other = {x: factored(level * name / total.value) for x, level in used.items()}
            doubt = Note("readings.total", total=total.sum, value=total.value, name=name)
            yield Proposal("total", doubt, _levels(parts, used), _levels(parts, other))


def _disease_free_states(parts: Compartments) -> Iterator[Proposal]:
    free = disease_free_state(parts.system)
    for point in () if free.equations else free.others:
        # Where a host has died out, there is nothing to invade.
        if all(point[x] != 0 or free.point[x] == 0 for x in parts.susceptible):
            lines = _levels(parts, free.point), _levels(parts, point)
            yield Proposal("disease-free", Note("readings.disease_free"), *lines)


def _unchosen_states(parts: Compartments, reason: Note) -> Iterator[Proposal]:
    for point in reason.fields["points"]:
        line = _levels(parts, {c.left: c.right for c in point})
        yield Proposal("disease-free", Note("readings.unchosen"), None, line)


def _infected_sets(parts: Compartments) -> Iterator[Proposal]:
    system, infected = parts.system, {*parts.infected}

    def line(states: Iterable[Symbol]) -> str:
        return f"infected: {', '.join(x.name for x in system.states if x in {*states})}"

    def proposal(key: str, state: Symbol, states: set[Symbol]) -> Proposal:
        return Proposal("infected", Note(key, state=state), line(infected), line(states))

    strains = [strain.states for strain in next_generation(system).strains]
    # A state that helps to make a coinfection is a strain beyond doubt.
    mixed = infected.difference(*strains)
    meeting = (t for t in parts.terms if t.is_gain and t.state in mixed and len(t.needs) > 1)
    coinfecting = {y for t in meeting for y in t.kernel.free_symbols}
    for x, *stages in strains if len(strains) > 1 else ():
        is_doubtful = _is_predator(parts, x) or _meets_infected(parts, x)
        if is_doubtful and not stages and x not in coinfecting:
            yield proposal("readings.no_strain", x, infected - {x})
    for x in system.states:
        if x not in infected and _grows_by_itself(parts, x):
            if _hunts_infected(parts, x):
                yield proposal("readings.hunter", x, {x})
            elif _shares_a_pool(parts, x):
                yield proposal("readings.strain", x, infected | {x})


def _gains(parts: Compartments, x: Symbol) -> list[Term]:
    return [t for t in parts.terms if t.is_gain and t.state == x]


def _grows_by_itself(parts: Compartments, x: Symbol) -> bool:
    gains = _gains(parts, x)
    return bool(gains) and all(t.vanishes_with(x) for t in gains)


def _is_predator(parts: Compartments, x: Symbol) -> bool:
    """It lives on hosts that breed, and neither recovers nor shares a rate of death."""
    linear = [t for t in parts.terms if t.kernel == t.state]
    breeding = {t.state for t in linear if t.is_gain}
    exits = {t.coefficient for t in linear if t.state == x and not t.is_gain}
    is_shared = any(t.coefficient in exits for t in parts.terms if t.state != x)
    prey = {y for t in _gains(parts, x) for y in t.kernel.free_symbols} - {x}
    return not is_shared and not prey.isdisjoint(breeding)


def _meets_infected(parts: Compartments, x: Symbol) -> bool:
    """It eats another strain, or falls ill with it, or is stirred up by it, as a fear is."""
    others = [frozenset([y]) for y in parts.infected if y != x]
    contacts = (t for t in parts.terms if t.state == x and len(t.needs) > 1)
    # A bracket such as 1 - (I + J)/K is only crowding.
    return any(t.piece == t.signed and any(y in t.needs for y in others) for t in contacts)


def _hunts_infected(parts: Compartments, x: Symbol) -> bool:
    """It gains exactly what an infected state loses, as a disease of that state would."""
    lost = {t.rate for t in parts.terms if not t.is_gain and t.state in parts.infected}
    return x not in parts.susceptible and any(t.rate in lost for t in _gains(parts, x))


def _shares_a_pool(parts: Compartments, x: Symbol) -> bool:
    """It grows into the same room as an infected state, as two strains share the susceptibles."""

    def rooms(y: Symbol) -> set[Expr]:
        pieces = (t.piece for t in _gains(parts, y) if t.vanishes_with(y))
        factors = (f for piece in pieces for f in Mul.make_args(piece))
        return {f for f in factors if f in parts.restored or (f.is_Add and f.has(x))}

    return any(rooms(x) & rooms(y) for y in parts.infected)


def _splittings(parts: Compartments) -> Iterator[Proposal]:
    """Terms that may stand in F or in V. Either way, R0 - 1 has one sign."""
    new = {x: Add.make_args(f) if f != 0 else () for x, f in parts.new_infections.items()}
    if any(new[x] for x in parts.restored.keys() & new.keys()):
        return  # The user has no name for that state, so no line can speak of it.
    gains = [t for t in parts.terms if t.is_gain and t.state in new and not is_negated(t.piece)]
    counted = [t for t in gains if t.piece in new[t.state]]
    linear = [t for t in gains if t not in counted and t.kernel in new]
    written = [t for t in linear if t.piece in Add.make_args(parts.field[t.state])]
    doubtful = {
        "births": [t for t in counted if t.kernel in new],
        "admission": [t for t in counted if _is_paid_by_infected(parts, t)],
        "shedding": _shedding(parts, linear),
        "growth": [t for t in written if t.kernel == t.state],
        "relapse": _relapses(parts, linear),
    }

    def line(rates: Mapping[Symbol, Expr]) -> str:
        return _line(parts, "new infections", {x: f for x, f in rates.items() if f != 0})

    for kind, terms in doubtful.items():
        pieces = dict.fromkeys((t.state, t.piece) for t in terms)
        other, sign = dict(parts.new_infections), -1 if kind in ("births", "admission") else 1
        for x, piece in pieces:
            other[x] += sign * piece
        if pieces and any(f != 0 for f in other.values()):
            shown = tuple(dict.fromkeys(piece.xreplace(parts.restored) for _, piece in pieces))
            doubt = Note(f"readings.{kind}", terms=shown)
            yield Proposal("new infections", doubt, line(parts.new_infections), line(other))


def _is_paid_by_infected(parts: Compartments, gain: Term) -> bool:
    """A contact that another infected state pays for too, as admission to a free bed is."""
    losses = (t for t in parts.terms if not t.is_gain and t.state in parts.infected)
    return len(gain.needs) > 1 and any(
        t.rate == gain.rate and t.state != gain.state for t in losses
    )


def _shedding(parts: Compartments, linear: Sequence[Term]) -> list[Term]:
    """Gains of a state that no host enters or leaves."""
    moves = transfers([t for t in parts.terms if len(t.needs) == 1])
    gains = [t for t in linear if t.kernel != t.state]
    entered = {t.state for t in gains if keeps_count(t.kernel, t.state, parts.terms)}
    entered |= {x for x, rate in parts.new_infections.items() if rate != 0}
    # Whatever the rates are called, those who go on to an uninfected class are hosts.
    entered |= {t.kernel for t in parts.terms if t.is_gain and t.state not in parts.infected}
    return [t for t in gains if t.state not in entered and not moves.get(t.state)]


def _relapses(parts: Compartments, linear: Sequence[Term]) -> list[Term]:
    """Returns to disease from a class that infects nobody, and is reached only through it."""
    F = next_generation(parts.system).sparse_F
    entries = {x for x, row in F.items() if row}
    infectious = {y for row in F.values() for y in row}
    onward = {x: {t.state for t in linear if t.kernel == x} for x in parts.infected}

    def is_return(gain: Term) -> bool:
        x, y = gain.state, gain.kernel
        before = reachable(entries - {x}, onward | {x: set()})
        return x != y and y not in infectious | before and y in reachable([x], onward)

    return [*filter(is_return, linear)]
