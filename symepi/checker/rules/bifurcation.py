"""The direction in which the endemic branch leaves the disease-free state at R0 = 1.

Where the zero eigenvalue is simple, the equilibria nearby solve s u + a u^2/2 + ... = 0, where s
has the sign of R0 - 1, and u > 0 means that every infected state is positive.
"""

from collections.abc import Callable
from typing import Any

from symepi.algebra.conditions import Condition, negative, nonnegative, nonzero, positive
from symepi.algebra.forms import factored
from symepi.algebra.matrices import determinant, dot, reachable
from symepi.algebra.rational import rational
from symepi.algebra.spectra import leading_minors, off_diagonal
from symepi.checker.guards import written_guards
from symepi.checker.kernel import Proof, rule
from symepi.checker.narration import is_short
from symepi.checker.rejection import Rejected
from symepi.checker.rules.comparisons import ALGEBRAIC
from symepi.checker.setting import Setting
from symepi.derivation import Comparison, Note
from symepi.model.bifurcation.names import coefficient_name
from symepi.model.bifurcation.threshold import CentreManifold, centre_manifold
from symepi.model.system import Predicate

SMOOTH = ALGEBRAIC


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
    found += _smoothness(setting)
    for wall in setting.feasible:
        height = wall.f.subs(centre.eliminated)
        if wall.op in (">", ">=") and height not in map(rational, infected):
            level = height.subs(centre.point)
            if level.is_zero or not holds(positive(level)):
                gradient = (height.diff(x).subs(centre.point) for x in centre.right)
                found.append(nonnegative(dot(gradient, centre.right.values())))
    return found


def _smoothness(setting: Setting) -> list[Condition]:
    """Nothing that the equations divide by, or take a root of, vanishes at the point."""
    point = setting.equilibrium("dfe").point
    guards = (c for x in setting.parts.reduced for c in written_guards(setting.system.field[x]))
    moving = (c for c in guards if not c.free_symbols.isdisjoint(point))
    return [Condition(c.f.subs(point), "!=" if c.op == "!=" else ">") for c in moving]


@rule(*SMOOTH)
def centre_manifold_rule(proof: Proof, goal: Predicate, hints: Any) -> None:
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
