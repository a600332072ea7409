"""The direction in which the endemic branch leaves the disease-free state at R0 = 1.

Where the zero eigenvalue is simple, the equilibria nearby solve s u + a u^2/2 + ... = 0, where s
has the sign of R0 - 1, and u > 0 means that every infected state is positive.
"""

from collections.abc import Callable, Iterator

from sympy import S, Symbol

from symepi.algebra.conditions import Condition, negative, nonnegative, nonzero, positive
from symepi.algebra.matrices import determinant, dot, reachable
from symepi.algebra.metzler import leading_minors, off_diagonal
from symepi.algebra.rational import rational
from symepi.checker.context import ClaimContext
from symepi.checker.local.indirect_method import has_default_room, smoothness
from symepi.checker.rejection import Rejected
from symepi.checker.signs.implications import FALSE
from symepi.derivation import Comparison
from symepi.model.bifurcation.castillo_chavez_song import CentreManifold, centre_manifold
from symepi.model.coordinates import DFE_R0
from symepi.model.system import Predicate


def direction_condition(centre: CentreManifold, direction: str) -> Condition:
    return negative(centre.a) if direction == "forward" else positive(centre.a)


def regularity(context: ClaimContext, holds: Callable[[Condition], bool]) -> list[Condition]:
    """What makes the sign of a decide, besides the hypotheses of R0. Raises Rejected.

    `holds` says which of the conditions that are not needed can be relied on.
    """
    centre = centre_manifold(context.structure)
    slopes, strain, infected = centre.jacobian, centre.strain, centre.infected
    new, transfer = context.quantities.splitting(context.structure.strains[0])
    split = [
        [f - v for f, v in zip(*rows, strict=True)] for rows in zip(new, transfer, strict=True)
    ]
    rest = [x for x in infected if x not in strain]
    inputs = [slopes[x][y] for x in infected for y in centre.uninfected]
    inputs += [slopes[x][y] for x in strain for y in rest]
    if split != centre.block(strain) or not all(slope.is_zero for slope in inputs):
        raise Rejected("the Jacobian is not block triangular, with F - V as a block")
    # By Perron and Frobenius, these links make the eigenvalue simple and its vector positive.
    links = [(x, y) for x in infected for y in infected if x != y and not slopes[x][y].is_zero]
    sure = {(x, y) for x, y in links if holds(positive(slopes[x][y]))}
    feeds = {y: [x for x in infected if (x, y) in sure] for y in infected}
    if any(reachable([x], feeds) != set(infected) for x in strain):
        raise Rejected("some infected state is not shown to be reached by the infection")
    found = [*off_diagonal(centre.block(infected)), *leading_minors(centre.block(rest))]
    found.append(nonzero(determinant(centre.block(centre.uninfected))))
    free = context.equilibrium("dfe")
    smooth = smoothness(free.near, context.field, free.at)
    if free.near.kinks or free.near.open or FALSE in smooth:
        raise Rejected("the field is not shown to be twice differentiable")
    return [*found, *smooth, *_feasibility(context, holds)]


def _feasibility(context: ClaimContext, holds: Callable[[Condition], bool]) -> Iterator[Condition]:
    """The branch is feasible: it leads inwards from each wall that the disease-free state touches.

    It may run along the wall x = 0 if the flow cannot cross that, and if such states, with the
    others held, settle to their values on the branch.
    """
    centre, parts, along = centre_manifold(context.structure), context.parts, []
    for wall in context.feasible:
        height = wall.f.subs(centre.eliminated)
        level = Condition(height.subs(centre.point), wall.op)
        if height in map(rational, centre.infected) or (len(level.f) and holds(positive(level.f))):
            continue
        slopes = (height.diff(x).subs(centre.point) for x in centre.right)
        inward = positive(dot(slopes, centre.right.values()))
        x = next((x for x in centre.uninfected if height == rational(x)), None)
        if x is None or holds(inward) or not has_default_room(context.quantities.equilibria):
            yield from (nonnegative(level.f), inward)
        elif parts.domain.sign(parts.field[x].xreplace({x: S.Zero})).direction in (0, 1):
            along.append(x)
        else:
            yield inward
    yield from (*off_diagonal(centre.block(along)), *leading_minors(centre.block(along)))


STABLE, UNSTABLE = (Predicate(word, (Symbol("dfe"),)) for word in ("stable", "unstable"))
FORWARD = Predicate("forward")
AT_THRESHOLD = Comparison(DFE_R0, "==", S.One)
OPPOSITE = {"forward": "backward", "backward": "forward"}
