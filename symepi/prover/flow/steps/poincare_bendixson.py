"""The search for a block of one or two states whose equilibria are sinks."""

from collections.abc import Iterator, Sequence
from math import prod

from sympy import Symbol

from symepi.algebra.conditions import negative
from symepi.algebra.encoding import encode
from symepi.algebra.rational import ONE, RationalFunction, rational
from symepi.checker.flow.planar import divergence
from symepi.checker.flow.steps.poincare_bendixson import LoneSinkHints, SinksHints
from symepi.prover.flow.narrowing import Path, names_of, narrows
from symepi.prover.flow.planar import in_denominator, multipliers
from symepi.prover.flow.steps.equilibrium import AT_DFE
from symepi.prover.flow.steps.linear import with_all_positive

_MAX_SCALES = 6


def _steps(path: Path, block: Sequence[Symbol]) -> Iterator[tuple[RationalFunction, SinksHints]]:
    """Each step, after a function whose denominator it needs positive."""
    space, names = path.space, names_of(block)
    found = multipliers(path.parts, space, block)
    if len(block) == 1:
        for h in found[:_MAX_SCALES]:
            yield h, {"step": "sinks", "block": names, "scales": [encode(h)]}
        return
    per_head = tuple(1 / rational(x) if x in path.parts.infected else ONE for x in block)
    for h in found:
        inner = space.with_positive(in_denominator(space, h))
        if inner.holds(path.proof, negative(divergence(space, block, space.reduce(h)))):
            step = SinksHints(step="sinks", block=names, multiplier=encode(h), scales=[])
            natural = tuple(h if scale != 1 else ONE for scale in per_head)
            for scales in dict.fromkeys((per_head, natural, (ONE, ONE))):
                yield prod(per_head, start=h), {**step, "scales": [*map(encode, scales)]}
            return


@narrows(block=30)
def _sinks(path: Path, block: Sequence[Symbol]) -> Path | None:
    for h, step in _steps(path, block) if len(block) <= 2 else ():
        ready = with_all_positive(path, map(rational, in_denominator(path.space, h)))
        if longer := ready and ready.take(step):
            return longer
    return None


@narrows(dfe=40)
def _disease_free_sink(path: Path) -> Path | None:
    blocks = [b for b in path.closed_blocks if len(b) <= 2]
    if blocks and not path.space.anchor:
        path = path.take(AT_DFE) or path
    for block in blocks if path.space.anchor else ():
        orders = (block, block[::-1]) if len(block) == 2 else ()
        lone = (LoneSinkHints(step="lone_sink", block=names_of(order)) for order in orders)
        if longer := path.first(lone) or _sinks(path, block):
            return longer
    return None
