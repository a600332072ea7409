"""The search for groups of states that grow where the rest settles without them."""

from collections.abc import Iterator, Sequence

from sympy import Symbol

from symepi.algebra.conditions import positive
from symepi.algebra.encoding import Formula, encode
from symepi.algebra.matrices import dot
from symepi.algebra.rational import ONE, ZERO
from symepi.checker.flow.invariant_set import InvariantSet, Substitution, size_of
from symepi.checker.flow.steps.persistence import Hints, without
from symepi.prover.flow.invasion import infected_blocks, linear_weights, prepared
from symepi.prover.flow.narrowing import Path, names_of, narrowed


def _reproductive_values(
    space: InvariantSet, block: Sequence[Symbol], point: Substitution
) -> list[Formula]:
    """Weights under which a small population grows in every class, if its first class does.

    Another class gets half of what it gives to those before it, over its own rate of leaving.
    """
    slopes = {x: {y: space.field[x].diff(y).subs(point) for y in block} for x in block}
    weights, waiting = {block[0]: ONE}, list(block[1:])
    for _ in block:
        for y in list(waiting):
            gain = dot(weights.values(), (slopes[x][y] for x in weights))
            if not gain.is_zero and not slopes[y][y].is_zero:
                weights[y] = -gain / (2 * slopes[y][y])
                waiting.remove(y)
    return [encode(weights.get(x, ZERO)) for x in block]


def _persistences(path: Path, block: Sequence[Symbol], spread: bool) -> Iterator[Hints]:
    space = path.space.with_free(block)
    face = narrowed(Path(path.proof, without(space, block)), "dfe")
    if face.space.field:
        return
    point, names = {x: face.space.reduce(x) for x in space.field}, names_of(block)
    step = Hints(step="persistence", block=names, face=list(face.steps), spread=spread)
    if not spread:
        yield {**step, "weights": _reproductive_values(space, block, point)}
        return
    if weights := linear_weights(path, block, point):
        yield {**step, "weights": weights}
    yield step


def _persistent(path: Path, block: Sequence[Symbol], *, spread: bool = True) -> Path:
    return path.first(_persistences(path, block, spread)) or path


def with_hosts(path: Path) -> Path:
    """Persistence of each population, and of the states that the claim's region keeps positive."""
    for x in list(path.space.field):
        if positive(x) in path.context.region and x not in path.parts.infected:
            path = _persistent(path, [x])
    for group in path.context.structure.populations:
        is_unfed = path.space.rate(size_of(group)).subs(dict.fromkeys(group, ZERO)).is_zero
        if is_unfed and not path.holds(positive(size_of(group))):
            ordered = sorted(group, key=lambda x: x not in path.parts.susceptible)
            path = _persistent(path, ordered, spread=False)
    return path


def with_infection(path: Path) -> Path:
    for block in infected_blocks(path):
        path = _persistent(prepared(path, block), block)
    return path
