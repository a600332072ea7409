"""Lyapunov functions for an endemic state: Volterra terms and squares, with solved weights.

The weights of the Volterra terms are those of Shuai and van den Driessche (SIAM J. Appl. Math. 73,
2013): they cancel each term of the derivative that would be positive.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import islice
from random import Random

from sympy import Symbol

from symepi.algebra.encoding import encode
from symepi.algebra.matrices import null_space, row_reduce
from symepi.algebra.numbers import sign_at
from symepi.algebra.rational import ONE, ZERO, RationalFunction, rational
from symepi.checker.flow.descent import Descent
from symepi.checker.flow.invariant_set import InvariantSet, size_of
from symepi.checker.flow.steps.volterra import Hints, TermHint, TermKind, named_weights
from symepi.checker.proof import Proof
from symepi.inference.compartments import populations
from symepi.prover.flow.descent import (
    TermDerivative,
    descent_hint,
    from_slopes,
    from_terms,
    is_per_capita,
    term_derivative,
)
from symepi.prover.flow.equilibrium_relations import EquilibriumRelations, interior
from symepi.prover.flow.frames import Frame
from symepi.prover.flow.narrowing import Path, narrows
from symepi.prover.flow.steps.linear import with_all_positive

_MAX_WEIGHT_TERMS = 3000
_MAX_UNSURE_TERMS = 60
_MAX_TRADED = 5
_SAMPLES = 25


@dataclass(frozen=True)
class LyapunovFunction:
    """The sum of weight*(u - u* - u* ln(u/u*)) or weight*(u - u*)^2/2 over the forms u."""

    forms: list[RationalFunction]
    kinds: list[TermKind]
    weights: list[RationalFunction]
    descent: Descent
    names: dict[Symbol, RationalFunction]

    @property
    def step(self) -> Hints:
        rows = zip(self.forms, self.kinds, self.weights, strict=True)
        terms = [TermHint(form=encode(u), kind=kind, weight=encode(w)) for u, kind, w in rows]
        return {"step": "volterra", "terms": terms, "descent": descent_hint(self.descent)}


def _shifted(frame: Frame) -> Frame:
    """A term c*I beside b*S*I in the rate of S joins it, once S is shifted by c/b."""
    for x in (x for x in frame.parts.susceptible if x in frame.rates):
        rate = frame.rates[x]
        quotients = ((kernel / rational(x), c) for kernel, c in rate.items())
        shifts = {
            rate[q] / c: None for q, c in quotients if q in rate and q not in (ONE, rational(x))
        }
        if len(shifts) == 1:
            frame = frame.recentred(x, rational(x) + next(iter(shifts)))
    return frame


def _independent(rows: list[list[RationalFunction]]) -> list[int]:
    """The first rows that leave a line of solutions, judged at one point."""
    generator = Random(0)
    names = dict.fromkeys(v for row in rows for a in row for v in a.variables)
    point = {v: generator.randrange(2, 10**6) for v in names}
    columns = [[a.subs(point) for a in column] for column in zip(*rows, strict=True)]
    return row_reduce(columns)[1][: len(columns) - 1]


def _kernel_vector(rows: list[list[RationalFunction]], size: int) -> list[RationalFunction]:
    weights = [
        sum(column, ZERO) for column in zip(*null_space(rows or [[ZERO] * size]), strict=True)
    ]
    return [] if any(w.is_zero for w in weights) else [w / weights[0] for w in weights]


def _weights(frame: Frame, derivatives: dict[Symbol, TermDerivative]) -> list[RationalFunction]:
    """Weights that cancel the positive terms; none if some weight would be negative."""
    relations, infected = frame.relations, frame.parts.infected
    kernels = (k for rate in frame.rates.values() for k in rate if len(k.variables) > 1)
    contagious = {x for k in kernels for x in frame.states_in(k)}

    def urgency(m: RationalFunction) -> tuple[bool, int, bool]:
        states = frame.states_in(m)
        return {*infected}.isdisjoint(states), -len(states), states[0] in contagious

    tables = [part.table for part in derivatives.values()]
    rising = dict.fromkeys(
        m for table in tables for m, c in table.items() if relations.direction(c) != -1
    )
    rows = {m: [table.get(m, ZERO) for table in tables] for m in sorted(rising, key=urgency)}
    chosen = [list(rows)[i] for i in _independent(list(rows.values()))]
    # Trading an infected state's gains for its losses shortens the weights, if they stay positive.
    trades = {
        (rational(x) / frame.rest[x], x): frame.at_rest(frame.field[x])
        for x in derivatives
        if x in infected
    }
    traded = [
        [a + trades.get((m, x), ZERO) for x, a in zip(derivatives, rows[m], strict=True)]
        for m in chosen
    ]
    weights = _kernel_vector(traded, len(derivatives)) if len(derivatives) <= _MAX_TRADED else []
    if weights and all(relations.direction(w) == 1 for w in weights):
        return weights
    weights = _kernel_vector([rows[m] for m in chosen], len(derivatives))
    is_usable = all(len(w) <= _MAX_WEIGHT_TERMS and relations.direction(w) != -1 for w in weights)
    return weights if is_usable else []


def _volterra(proof: Proof, frame: Frame) -> LyapunovFunction | None:
    relations, states = frame.relations, list(frame.rates)
    derivatives = {x: term_derivative(frame, x) for x in states}
    if not (weights := _weights(frame, derivatives)):
        return None
    names, named = named_weights(proof.context, weights)
    relations.domain = interior(frame.parts, list(named))
    by_state = dict(zip(states, weights, strict=True)), dict(zip(states, names, strict=True))
    descent = from_terms(frame, derivatives, *by_state).subs(frame.forms)
    if any(relations.direction(c) == -1 for c in descent.signs):
        return None
    return LyapunovFunction(frame.coordinates, ["volterra"] * len(states), weights, descent, named)


def _with_squares(proof: Proof, frame: Frame) -> LyapunovFunction | None:
    """Volterra terms for the states with a rate per head, and squares for the others.

    The weights cancel the cross terms of each pair of states that act on one another.
    """
    relations, states = frame.relations, list(frame.rates)
    per_head = {x: rational(x) if is_per_capita(frame, x) else ONE for x in states}
    slopes = {
        x: {y: frame.at_rest((frame.field[x] / per_head[x]).diff(y)) for y in states}
        for x in states
    }
    weights, reached = {states[0]: ONE}, [states[0]]
    for x in reached:
        for y in states:
            if y not in weights and not (slopes[x][y].is_zero or slopes[y][x].is_zero):
                ratio = slopes[x][y] / slopes[y][x]
                weights[y] = weights[x] * ratio * (relations.direction(ratio) or -1)
                reached.append(y)
    if len(weights) < len(states):
        return None
    gradient = {x: weights[x] * (rational(x) - frame.rest[x]) / per_head[x] for x in states}
    descent = from_slopes(frame, gradient).subs(frame.forms)
    if descent.products or any(relations.direction(c) == -1 for c in descent.signs):
        return None
    kinds: list[TermKind] = ["square" if per_head[x] == 1 else "volterra" for x in states]
    return LyapunovFunction(frame.coordinates, kinds, [weights[x] for x in states], descent, {})


def _with_totals(frame: Frame) -> Frame:
    """Each population's total in place of its susceptibles."""
    parts, frame = frame.parts, frame.without(frame.parts.susceptible)
    for group in populations(parts):
        hosts = [x for x in group if x in parts.susceptible]
        if hosts and len(group) > 1 and {*group} <= frame.rates.keys():
            frame = frame.recentred(hosts[0], size_of(group))
    return frame


def _is_plausible(
    function: LyapunovFunction, space: InvariantSet, relations: EquilibriumRelations
) -> bool:
    """A false sign takes long to give up on, so those that are not evident are sampled first."""
    signs = (*function.weights, *(f.subs(function.names) for f in function.descent.signs))
    unsure = [space.reduce(f) for f in signs if relations.direction(f) not in (0, 1)]
    if not unsure or max(map(len, unsure)) > _MAX_UNSURE_TERMS:
        return not unsure
    points = islice(relations.points(list(space.field), space.conditions), _SAMPLES)
    return all(
        sign_at(f, point) != -1
        for point in points
        for f in unsure
        if f.free_symbols <= point.keys()
    )


def _functions(
    proof: Proof, space: InvariantSet, block: Sequence[Symbol]
) -> Iterator[LyapunovFunction]:
    """Candidates for a block of states whose rates depend on no others."""
    parts, seen = proof.context.parts, []
    whole = Frame.of(parts, space)
    passive = [x for x in reversed(parts.states) if x not in (*parts.infected, *parts.susceptible)]
    attempts = (
        (_volterra, lambda: _shifted(whole)),
        (_volterra, lambda: _shifted(whole.recruited())),
        (_volterra, lambda: _shifted(whole.without(passive))),
        (_with_squares, lambda: _with_totals(whole)),
        (_with_squares, lambda: whole.without(passive)),
    )
    for method, frame in attempts:
        for own in frame().closed_blocks():
            forms = own.coordinates
            attempt = method, forms, own.rates
            if {*space.states_in(*map(space.reduce, forms))} <= {*block} and attempt not in seen:
                seen.append(attempt)
                function = method(proof, own)
                if function and _is_plausible(function, space, whole.relations):
                    yield function


@narrows(block=10)
def _by_function(path: Path, block: Sequence[Symbol]) -> Path | None:
    for function in _functions(path.proof, path.space, block) if len(block) > 1 else ():
        forms = zip(function.forms, function.kinds, strict=True)
        if ready := with_all_positive(path, (u for u, kind in forms if kind != "square")):
            if longer := ready.take(function.step):
                return longer
            path.near_misses.append([*ready.steps, function.step])
    return None
