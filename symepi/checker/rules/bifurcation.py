"""The direction in which the endemic branch leaves the disease-free state at R0 = 1.

Where the zero eigenvalue is simple, the equilibria nearby solve s u + a u^2/2 + ... = 0, where s
has the sign of R0 - 1, and u > 0 means that every infected state is positive.
"""

from collections.abc import Callable, Iterator
from typing import Any

from sympy import S

from symepi.algebra.conditions import Condition, negative, nonnegative, nonzero, positive
from symepi.algebra.forms import factored
from symepi.algebra.implications import FALSE
from symepi.algebra.matrices import determinant, dot, reachable
from symepi.algebra.rational import rational
from symepi.algebra.spectra import leading_minors, off_diagonal
from symepi.checker.features import Feature
from symepi.checker.kernel import Proof, rule
from symepi.checker.linearisation import has_default_room, smoothness
from symepi.checker.narration import is_short
from symepi.checker.rejection import Rejected
from symepi.checker.rules.stability import LINEARISABLE
from symepi.checker.setting import Setting
from symepi.derivation import Comparison, Note
from symepi.model.bifurcation.names import coefficient_name
from symepi.model.bifurcation.threshold import CentreManifold, centre_manifold
from symepi.model.system import Predicate

SMOOTH = LINEARISABLE - {
    Feature.STATE_EQUATIONS,
    Feature.CURVED_ASSUMPTIONS,
    Feature.TIME_ASSUMPTIONS,
    Feature.UNSPECIFIED_FUNCTIONS,
    Feature.FUNCTION_ASSUMPTIONS,
}


def direction_condition(centre: CentreManifold, direction: str) -> Condition:
    return negative(centre.a) if direction == "forward" else positive(centre.a)


def regularity(setting: Setting, holds: Callable[[Condition], bool]) -> list[Condition]:
    """What makes the sign of a decide, besides the hypotheses of R0. Raises Rejected.

    `holds` says which of the conditions that are not needed can be relied on.
    """
    centre = centre_manifold(setting.structure)
    slopes, strain, infected = centre.jacobian, centre.strain, centre.infected
    new, transfer = setting.quantities.splitting(setting.structure.strains[0])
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
    free = setting.equilibrium("dfe")
    smooth = smoothness(free.near, setting.field, free.at)
    if free.near.kinks or free.near.open or FALSE in smooth:
        raise Rejected("the field is not shown to be twice differentiable")
    return [*found, *smooth, *_feasibility(setting, holds)]


def _feasibility(setting: Setting, holds: Callable[[Condition], bool]) -> Iterator[Condition]:
    """The branch is feasible: it leads inwards from each wall that the disease-free state touches.

    It may run along the wall x = 0 if the flow cannot cross that, and if such states, with the
    others held, settle to their values on the branch.
    """
    centre, parts, along = centre_manifold(setting.structure), setting.parts, []
    for wall in setting.feasible:
        height = wall.f.subs(centre.eliminated)
        level = Condition(height.subs(centre.point), wall.op)
        if height in map(rational, centre.infected) or (len(level.f) and holds(positive(level.f))):
            continue
        slopes = (height.diff(x).subs(centre.point) for x in centre.right)
        inward = positive(dot(slopes, centre.right.values()))
        x = next((x for x in centre.uninfected if height == rational(x)), None)
        if x is None or holds(inward) or not has_default_room(setting.quantities.equilibria):
            yield from (nonnegative(level.f), inward)
        elif parts.domain.sign(parts.field[x].xreplace({x: S.Zero})).direction in (0, 1):
            along.append(x)
        else:
            yield inward
    yield from (*off_diagonal(centre.block(along)), *leading_minors(centre.block(along)))


@rule(*SMOOTH)
def centre_manifold_rule(proof: Proof, goal: Predicate, hints: Any) -> None:
    """Castillo-Chavez and Song (2004), theorem 4.1: forward if a < 0, and backward if a > 0.

    Hypotheses, at each admissible point with R0 = 1: the field is twice differentiable at the
    disease-free state; the Jacobian is block triangular with F - V as a block; that block is
    irreducible and feeds every infected state, and no other block is singular, so that the zero
    eigenvalue is simple with a positive vector; and the branch lies in the feasible set.
    """
    proof.expect(goal, "forward", "backward")
    given, centre = proof.setting.scope(goal), centre_manifold(proof.setting.structure)
    conditions = regularity(proof.setting, lambda condition: proof.holds(given, condition))
    proof.require(given, *conditions, explain=False)
    name = coefficient_name(proof.setting.parts, "a")
    proof.say("bifurcation.proof.simple")
    if is_short(centre.a):
        formula = Comparison(name, "==", factored(centre.a))
        proof.say("bifurcation.proof.coefficient", formula, state=centre.strain[0])
    else:
        proof.say("bifurcation.proof.long", name=name, terms=len(centre.a))
    proof.require(given, direction_condition(centre, goal.name))
    proof.say(f"bifurcation.proof.{goal.name}", name=name)
    proof.method = Note("bifurcation.method.centre_manifold")
