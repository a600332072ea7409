"""What a referee would query: terms that break positivity, invariance or the balance of flows."""

from collections import Counter
from collections.abc import Iterator

from sympy import Add, Expr, Mul, S, Symbol

from symepi import deadline
from symepi.algebra.forms import factored
from symepi.algebra.matrices import reachable
from symepi.algebra.short_forms import gathered
from symepi.derivation import Comparison, Note
from symepi.inference.compartments import compartments
from symepi.inference.flows import match_flows
from symepi.inference.infection import Graph, undirected
from symepi.inference.new_infections import new_infection_terms
from symepi.inference.next_generation import r0_conditions
from symepi.model.language.suspects import warnings_of
from symepi.model.structure.compartments import Compartments, identities
from symepi.model.structure.disease_free import leaks
from symepi.model.structure.terms import Term, at_zero, is_share, split_terms
from symepi.model.system import System
from symepi.numeric.multiprecision import broken, value_of


def review(system: System) -> tuple[Note, ...]:
    """The warnings on a model, those of its reader first."""
    parts = compartments(system)
    found = [
        *warnings_of(system),
        *_positivity(parts),
        *(Note("review.not_invariant", state=x, term=f) for x, f in leaks(parts).items()),
        *_balance(parts),
        *_values(parts),
        *_second_epidemic(parts),
    ]
    if not system.is_autonomous:
        found.append(Note("review.time_dependent"))
    if system.interventions:
        found.append(Note("review.interventions"))
    return tuple(dict.fromkeys(found))


def _second_epidemic(parts: Compartments) -> Iterator[Note]:
    """A food chain with no loss in conversion reads like an epidemic among the infected."""
    losses = {(t.state, t.rate) for t in parts.terms if not t.is_gain}
    for term in parts.terms if parts.system.infected is None else ():
        is_outside = term.state not in (*parts.infected, *parts.susceptible, *parts.restored)
        if term.is_gain and is_outside and term.vanishes_with(term.state):
            for source in (x for x in parts.infected if (x, term.rate) in losses):
                yield Note("review.hunted", state=term.state, source=source)


def _positivity(parts: Compartments) -> Iterator[Note]:
    shares: dict[Expr, Term] = {}
    for x in parts.states:
        deadline.check()
        if parts.domain.sign(x).direction != 1:
            continue
        active = [t for t in parts.terms if t.state == x and not t.vanishes_with(x)]
        doubtful = [t for t in active if parts.domain.sign(t.signed).direction not in (0, 1)]
        if not doubtful:
            continue
        face = at_zero(Add(*(t.signed for t in active)), [x], identities(parts.system))
        if face.has(S.NaN, S.ComplexInfinity) or parts.domain.sign(face).direction in (0, 1):
            continue
        culprits: dict[Expr, list[Expr]] = {}  # those that share a bracket are named together
        for term in doubtful:
            brackets = [f for f in Mul.make_args(term.coefficient) if is_share(f)]
            brackets = [f for f in brackets if parts.domain.sign(f).direction != 1]
            if term.is_gain and brackets:
                shares.setdefault(brackets[0], term)
            elif not term.is_gain:
                alike = [t for t in active if t.kernel == term.kernel]
                is_plain = term.piece == term.signed
                net = factored(Add(*(t.signed for t in alike))) if is_plain else term.piece
                if parts.domain.sign(net).direction not in (0, 1):
                    bracket = next((f for f in Mul.make_args(term.piece) if f.is_Add), net)
                    culprits.setdefault(bracket, []).append(net)
        for rates in culprits.values():
            rate = gathered(list(dict.fromkeys(rates))).xreplace(parts.restored)
            yield Note("review.negative", state=parts.restored.get(x, x), term=rate)
    for share, term in shares.items():
        state, bound = parts.restored.get(term.state, term.state), Comparison(1 - share, "<", S.One)
        yield Note("review.share", state=state, term=term.rate, bound=bound)


def _balance(parts: Compartments) -> Iterator[Note]:
    """A rate that appears on one side of a transfer only is usually a slip of the pen."""
    flows = match_flows(parts.terms)

    def loose(rates: dict[Symbol, Expr]) -> list[Term]:
        return [t for t in split_terms(rates, parts.states, identities(parts.system)) if t.needs]

    gains = loose({f.target: f.rate for f in flows if f.source is None})
    losses = loose({f.source: f.rate for f in flows if f.target is None})
    linked = undirected((f.source, f.target) for f in flows if f.source and f.target)
    yield from _unpaid_gains(parts, gains, losses, linked)
    yield from _lost_infections(parts, losses)
    unfed = {t.state for t in parts.terms} - {t.state for t in parts.terms if t.is_gain}
    for x in parts.states if parts.infected else ():
        if x in unfed and x not in parts.susceptible:
            yield Note("review.never_fed", state=x)


def _unpaid_gains(
    parts: Compartments, gains: list[Term], losses: list[Term], linked: Graph
) -> Iterator[Note]:
    new = {(t.state, t.rate) for t in new_infection_terms(parts)}
    births = {t.coefficient for t in gains if t.vanishes_with(t.state)}
    deaths = {c for c, count in Counter(t.coefficient for t in losses).items() if count > 1}
    for gain in gains:
        x, source, rate = gain.state, gain.kernel, gain.coefficient
        if source not in parts.states or source == x or x in parts.counters:
            continue
        if (x, gain.rate) in new or rate in births or rate in deaths:
            continue
        fields = {"gain": gain.rate, "target": x}
        is_alone = rate.is_Symbol and sum(t.coefficient == rate for t in gains) == 1
        if twins := [t for t in losses if t.coefficient == rate and t.kernel != source]:
            yield Note("review.mismatch", **fields, loss=twins[0].rate, source=twins[0].state)
        elif is_alone and x in reachable([source], linked):
            yield Note("review.from_nowhere", **fields, source=source)


def _lost_infections(parts: Compartments, losses: list[Term]) -> Iterator[Note]:
    for loss in (t for t in losses if t.state in parts.susceptible):
        is_infection = any(need <= {*parts.infected} for need in loss.needs)
        alike = (t for t in parts.terms if t.kernel == loss.kernel)
        is_paid = any(t.is_gain or t.piece != t.signed for t in alike)
        # A death rate that grows with the total acts on other states too.
        is_crowding = any(
            t.coefficient == loss.coefficient and t.state != loss.state for t in losses
        )
        if is_infection and not is_crowding and not is_paid:
            yield Note("review.to_nowhere", loss=loss.rate, source=loss.state)


def _values(parts: Compartments) -> Iterator[Note]:
    system, values = parts.system, parts.values
    if not values:
        return
    positive = {p for p, value in values.items() if value.is_Rational and value.p > 0}
    stated = (c for c in parts.admissible if not (c.left in positive and c.right == 0))
    for c in broken(stated, values):
        yield Note("review.outside_assumptions", condition=c)
    for c in broken(r0_conditions(system), values):
        yield Note("review.no_r0_here", condition=c)
    for x, start in parts.initial.items():
        if parts.domain.sign(x).direction == 1 and start.is_negative:
            yield Note("review.negative_start", state=parts.restored.get(x, x), value=float(start))
    for total in parts.totals:
        start, level = value_of(total.sum, parts.initial), value_of(total.value, values)
        if start is not None and level is not None and abs(start - level) > 1e-9 * abs(level):
            yield Note(
                "review.total_differs", total=total.sum, start=start, name=total.value, value=level
            )
