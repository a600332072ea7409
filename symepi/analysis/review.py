"""What a referee would query: terms that break positivity, invariance or the balance of flows."""

from collections.abc import Iterator

from sympy import Add, Expr, Mul, S, Symbol

from symepi import deadline
from symepi.algebra.forms import factored, gathered
from symepi.algebra.matrices import reachable
from symepi.derivation import Comparison, Note
from symepi.errors import NotApplicableError
from symepi.inference.compartments import compartments
from symepi.inference.disease_free import disease_free_state
from symepi.inference.flows import match_flows
from symepi.inference.next_generation import next_generation
from symepi.model.language.suspects import warnings_of
from symepi.model.structure.compartments import Compartments, identities
from symepi.model.structure.disease_free import leaks
from symepi.model.structure.terms import Term, at_zero, is_share, split_terms
from symepi.model.system import Flow, System
from symepi.numeric.multiprecision import holds, value_of


def review(system: System) -> tuple[Note, ...]:
    """The warnings on a model, those of its reader first."""
    parts = compartments(system)
    found = [
        *warnings_of(system),
        *_positivity(parts),
        *_invariance(parts),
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
                net = (
                    factored(Add(*(t.signed for t in alike)))
                    if term.piece == term.signed
                    else term.piece
                )
                if parts.domain.sign(net).direction not in (0, 1):
                    bracket = next((f for f in Mul.make_args(term.piece) if f.is_Add), net)
                    culprits.setdefault(bracket, []).append(net)
        for rates in culprits.values():
            rate = gathered(list(dict.fromkeys(rates))).xreplace(parts.restored)
            yield Note("review.negative", state=parts.restored.get(x, x), term=rate)
    for share, term in shares.items():
        bound = Comparison(1 - share, "<", S.One)
        yield Note(
            "review.share",
            state=parts.restored.get(term.state, term.state),
            term=term.rate,
            bound=bound,
        )


def _invariance(parts: Compartments) -> Iterator[Note]:
    for state, rate in leaks(parts).items():
        yield Note("review.not_invariant", state=state, term=rate)


def _balance(parts: Compartments) -> Iterator[Note]:
    """A rate that appears on one side of a transfer only is usually a slip of the pen."""
    terms = parts.terms
    flows = match_flows(terms)

    def loose(is_gain: bool) -> list[Term]:
        ends = {
            f.target if is_gain else f.source: f.rate
            for f in flows
            if (f.source if is_gain else f.target) is None
        }
        return [t for t in split_terms(ends, parts.states, identities(parts.system)) if t.needs]

    gains, losses = loose(True), loose(False)
    transfers = [f for f in flows if f.source and f.target]
    hosts = {x for f in transfers for x in (f.source, f.target)}
    new = {
        (t.state, t.rate)
        for t in split_terms(parts.new_infections, parts.states, identities(parts.system))
    }
    births = {t.coefficient for t in gains if t.vanishes_with(t.state)}
    deaths = {
        c for c in {t.coefficient for t in losses} if sum(t.coefficient == c for t in losses) > 1
    }
    for gain in gains:
        if (
            gain.kernel not in parts.states
            or gain.kernel == gain.state
            or gain.state in parts.counters
        ):
            continue
        if (
            (gain.state, gain.rate) in new
            or gain.coefficient in births
            or gain.coefficient in deaths
        ):
            continue
        twins = [t for t in losses if t.coefficient == gain.coefficient and t.kernel != gain.kernel]
        if twins:
            yield Note(
                "review.mismatch",
                gain=gain.rate,
                target=gain.state,
                loss=twins[0].rate,
                source=twins[0].state,
            )
        elif (
            gain.state in hosts
            and gain.kernel in hosts
            and _same_population(gain, transfers)
            and gain.coefficient.is_Symbol
            and not any(t.coefficient == gain.coefficient and t is not gain for t in gains)
        ):
            yield Note("review.from_nowhere", gain=gain.rate, target=gain.state, source=gain.kernel)
    fed = {t.state for t in terms if t.is_gain}
    for loss in losses:
        is_infection = loss.state in parts.susceptible and any(
            need <= {*parts.infected} for need in loss.needs
        )
        alike = [t for t in terms if t.kernel == loss.kernel]
        # A death rate that grows with the total acts on other states too.
        is_crowding = any(
            t.coefficient == loss.coefficient and t.state != loss.state for t in losses
        )
        if (
            is_infection
            and not is_crowding
            and not any(t.is_gain or t.piece != t.signed for t in alike)
        ):
            yield Note("review.to_nowhere", loss=loss.rate, source=loss.state)
    for x in parts.states:
        if (
            x not in fed
            and x not in parts.susceptible
            and parts.infected
            and x in {t.state for t in terms}
        ):
            yield Note("review.never_fed", state=x)


def _same_population(gain: Term, transfers: list[Flow]) -> bool:
    linked: dict[Symbol, set[Symbol]] = {}
    for flow in transfers:
        linked.setdefault(flow.source, set()).add(flow.target)
        linked.setdefault(flow.target, set()).add(flow.source)
    return gain.state in reachable([gain.kernel], linked)


def _values(parts: Compartments) -> Iterator[Note]:
    system, values = parts.system, parts.values
    if not values:
        return
    stated = [
        c
        for c in parts.admissible
        if not (
            c.left in values
            and c.right == 0
            and values[c.left].is_Rational
            and values[c.left].p > 0
        )
    ]
    for c in stated:
        if holds(c, values) is False:
            yield Note("review.outside_assumptions", condition=c)
    try:
        needed = [*disease_free_state(system).conditions, *next_generation(system).conditions]
    except NotApplicableError:
        needed = []
    for c in needed:
        if holds(c, values) is False:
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
