"""The search for a group of infected states that dies out, once its hosts are bounded."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import cast

from sympy import Symbol

from symepi.algebra.conditions import nonnegative
from symepi.algebra.encoding import encode
from symepi.algebra.matrices import jacobian
from symepi.algebra.rational import RationalFunction, rational
from symepi.checker.flow.invariant_set import size_of
from symepi.checker.flow.steps.extinction import Hints
from symepi.checker.flow.steps.linear import ComparisonHints, SignHints
from symepi.prover.flow.invasion import hosts_of, infected_blocks, linear_weights, prepared
from symepi.prover.flow.narrowing import Path, names_of, narrows
from symepi.prover.flow.steps.linear import bound_of, with_positive


def _gaps(path: Path, block: Sequence[Symbol]) -> dict[Symbol, RationalFunction]:
    """How far below its disease-free level each host of the block is."""
    point = path.context.equilibrium("dfe").point
    return {x: point[x] - rational(x) for x in hosts_of(path, block)}


def _capped(path: Path, block: Sequence[Symbol]) -> Path:
    """With the hosts shown to stay below their disease-free levels, as far as they do."""
    point, parts = path.context.equilibrium("dfe").point, path.parts
    for x, gap in _gaps(path, block).items():
        if path.holds(nonnegative(gap)):
            continue
        group = next((g for g in path.context.structure.populations if x in g), [x])
        healthy = [y for y in group if y not in parts.infected and not point[y].is_zero]
        rates = jacobian((rational(parts.field[y]) for y in healthy), healthy)
        together: ComparisonHints = {
            "step": "comparison",
            "forms": [encode(point[y] - rational(y)) for y in healthy],
            "matrix": [[encode(a.subs(point)) for a in row] for row in rates],
        }
        steps = (bound_of(gap), together)
        if longer := path.first(steps if len(healthy) > 1 else steps[:1]):
            path = longer
        elif longer := path.take(bound_of(size_of(group).subs(point) - size_of(group))):
            path = longer if longer.holds(nonnegative(gap)) else longer.first(steps) or longer
    return path


def _extinctions(path: Path, block: Sequence[Symbol]) -> Iterator[Hints]:
    supposed = replace(path, space=path.space.with_free(block).with_positive(block), steps=())
    for gap in _gaps(path, block).values():
        supposed = with_positive(supposed, gap) or supposed
    then = cast(list[SignHints], list(supposed.steps))
    step: Hints = {"step": "extinction", "block": names_of(block), "then": then}
    if weights := linear_weights(path, block, path.context.equilibrium("dfe").point):
        yield {**step, "weights": weights}
    yield step
    yield {**step, "then": [], "below": True}


@narrows(dfe=20, cycle=70)
def _extinct(path: Path) -> Path | None:
    for block in infected_blocks(path):
        start = prepared(path, block)
        hosts = hosts_of(start, block)
        # A share of the population is at most 1 whatever the number of hosts.
        is_share = any(start.space.rate(x).denominator.degree(y) for x in block for y in hosts)
        if is_share and (longer := start.first(_extinctions(start, block))):
            return longer
        start = _capped(start, block)
        if longer := start.first(_extinctions(start, block)):
            return longer
    return None
