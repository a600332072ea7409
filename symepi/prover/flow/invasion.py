"""What the searches for extinction and for persistence share."""

from collections.abc import Sequence

from sympy import Symbol

from symepi.algebra.conditions import positive
from symepi.algebra.encoding import Formula, encode
from symepi.algebra.matrices import jacobian, null_space
from symepi.algebra.rational import ZERO, rational
from symepi.checker.flow.invariant_set import Substitution
from symepi.prover.flow.frames import closed_groups
from symepi.prover.flow.narrowing import Path
from symepi.prover.flow.steps.linear import with_positive, with_totals

_MAX_WEIGHTED = 8
_MAX_WEIGHT_TERMS = 150


def infected_blocks(path: Path) -> list[list[Symbol]]:
    """The groups of infected states that sustain one another, if nothing else feeds them."""
    feeds: dict[Symbol, set[Symbol]] = {
        x: set() for x in path.parts.infected if path.space.varies(x)
    }
    for term in (t for t in path.parts.terms if t.is_gain and t.state in feeds):
        feeds[term.state] |= {x for need in term.needs for x in need if x in feeds}
    return closed_groups(feeds)


def hosts_of(path: Path, block: Sequence[Symbol]) -> list[Symbol]:
    gains = (t for t in path.parts.terms if t.is_gain and t.state in block)
    needed = {x for term in gains for need in term.needs for x in need}
    return [x for x in path.parts.susceptible if x in needed and path.space.varies(x)]


def prepared(path: Path, block: Sequence[Symbol]) -> Path:
    """With the totals fixed, and the hosts positive if they pass the infection round the block."""
    path = with_totals(path, block)
    for x in hosts_of(path, block) if len(block) > 1 else ():
        path = with_positive(path, rational(x)) or path
    return path


def linear_weights(path: Path, block: Sequence[Symbol], point: Substitution) -> list[Formula]:
    """Those of a linear function whose derivative, linearised, has at most one term; or none."""
    space = path.space.with_free(block)
    matrix = jacobian((space.field[x] for x in block), block)
    columns = [[a.subs(point) for a in column] for column in zip(*matrix, strict=True)]
    contagious = {x for t in path.parts.terms if len(t.needs) > 1 for n in t.needs for x in n}
    order = sorted(range(len(block)), key=lambda j: block[j] not in contagious)
    for j in order[:3] if len(block) <= _MAX_WEIGHTED else ():
        basis = null_space([*columns[:j], *columns[j + 1 :]] or [[ZERO]])
        if len(basis) == 1 and all(0 < len(w) <= _MAX_WEIGHT_TERMS for w in basis[0]):
            weights = [w / basis[0][0] for w in basis[0]]
            if all(space.parameters.holds(path.proof, positive(w)) for w in weights):
                return [*map(encode, weights)]
    return []
