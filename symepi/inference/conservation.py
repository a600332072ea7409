"""Conserved sums of states: the positive invariants of a Petri net, by Farkas's algorithm."""

from collections.abc import Collection, Sequence
from math import gcd

from sympy import Add, Expr, Symbol

from symepi import deadline
from symepi.algebra.rational import ONE, rational, unify
from symepi.errors import TooLargeError
from symepi.model.structure.compartments import Weights
from symepi.model.structure.terms import Term, by_kernel

_MAX_RAYS = 2000


def conserved_sums(
    states: Sequence[Symbol], terms: Sequence[Term], counters: Collection[Symbol]
) -> list[Weights]:
    """Sums of states with positive whole weights whose derivative is identically zero."""
    rays: list[Weights] = [{x: 1} for x in states]
    # Kernels that few equations share rule out most states at once, so they go first.
    for group in sorted(by_kernel(terms).values(), key=lambda g: len({t.state for t in g})):
        deadline.check()
        alive = {x for ray in rays for x in ray}
        for balance in _balances([t for t in group if t.state in alive]):
            rays = _meeting(rays, balance)
        if not rays:
            return []
    kept: list[Weights] = []
    taken: set[Symbol] = set()
    for ray in sorted(rays, key=lambda ray: -len(ray.keys() - counters)):
        # A running count of cases closes a second sum over a population that already has one.
        living = ray.keys() - counters
        if living - taken and (living.isdisjoint(taken) or living == ray.keys()):
            kept.append({x: ray[x] for x in states if x in ray})
            taken |= living
    return sorted(kept, key=lambda ray: states.index(next(iter(ray))))


def _balances(group: Sequence[Term]) -> list[Weights]:
    """The linear conditions on the weights under which the terms of one kernel cancel."""
    parts: dict[Symbol, list[Expr]] = {}
    for term in group:
        parts.setdefault(term.state, []).append(term.coefficient * (1 if term.is_gain else -1))
    if not parts:
        return []
    nets = [rational(Add(*signed)) for signed in parts.values()]
    scale = ONE
    for net in nets:
        if not net.den.is_one():
            scale *= net.denominator / scale.gcd(net.denominator)
    rows: dict[tuple[int, ...], Weights] = {}
    for x, net in zip(parts, unify(*(net * scale for net in nets)), strict=True):
        for monomial, c in net.terms():
            rows.setdefault(monomial, {})[x] = c
    return list(rows.values())


def _meeting(rays: list[Weights], balance: Weights) -> list[Weights]:
    """The extreme rays of the cone cut by one more condition: a step of Farkas's algorithm."""
    valued = [(sum(c * ray.get(x, 0) for x, c in balance.items()), ray) for ray in rays]
    kept = [ray for value, ray in valued if value == 0]
    for up, a in (pair for pair in valued if pair[0] > 0):
        for down, b in (pair for pair in valued if pair[0] < 0):
            ray = {x: up * b.get(x, 0) - down * a.get(x, 0) for x in a | b}
            if not any(other.keys() <= ray.keys() for other in kept):
                divisor = gcd(*ray.values())
                kept = [other for other in kept if not ray.keys() < other.keys()]
                kept.append({x: weight // divisor for x, weight in ray.items()})
        if len(kept) > _MAX_RAYS:
            raise TooLargeError("the model has too many conserved sums")
    return kept
