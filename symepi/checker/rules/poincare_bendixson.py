"""Global stability in the plane under a general incidence."""

from dataclasses import replace
from typing import NamedTuple, TypedDict

from sympy import Add, Expr, S, Symbol

from symepi.checker.general.contexts import ORTHANT, Regime, delegate
from symepi.checker.general.incidence_plane import Plane
from symepi.checker.general.metzler_blocks import read
from symepi.checker.general.reading import Reading, above
from symepi.checker.general.regimes import first_ratio
from symepi.checker.proof import Proof
from symepi.checker.rulebook import rule
from symepi.checker.rules.general_dulac import Hints as DulacHints
from symepi.derivation import Comparison
from symepi.model.general.linear_forms import distributed
from symepi.model.system import Predicate


class Hints(TypedDict, total=False):
    declining: bool  # for the disease-free state: the infected state falls wherever it is positive
    dulac: DulacHints  # for the endemic state
    whole: bool  # one argument serves for all the regimes


class Trapped(NamedTuple):
    """`other + share*state` obeys a stable linear equation."""

    state: Symbol
    other: Symbol
    share: Expr


class Declining(NamedTuple):
    reading: Reading
    rate: Expr


def _trap(proof: Proof, plane: Plane) -> None:
    """No solution leaves the feasible set or escapes, and without infection all settle."""
    line, x, y = plane.line, plane.x, plane.y
    for edge in (c.excess for c in line.general.feasible if c.excess != x):
        rate = Add(*[edge.diff(z) * f for z, f in plane.field.items()])
        plane.where(above(edge, "==")).require(proof, above(rate, ">="))
    share = -line.weights[y] / line.weights[x]
    balance = line.linear[y] + share * line.linear[x]
    plane.inside.require(proof, above(balance.diff(y), "<"))
    if bound := next(
        (e for e in plane.parts.eliminated.values() if {x, y} <= e.free_symbols), None
    ):
        plane.inside.require(proof, above(bound.diff(x), "<"), above(bound.diff(y), "<"))
    else:
        plane.inside.require(proof, above(share), above(balance.diff(x), "<"))
    proof.record(Trapped(x, y, share))


def decline(plane: Plane) -> Comparison:
    return above(Add(*distributed(plane.field[plane.x] / plane.x)), "<")


@rule(*ORTHANT)
def poincare_bendixson(proof: Proof, goal: Predicate, hints: Hints) -> None:
    """The Poincaré-Bendixson theorem: without a cycle, the one stable state in a trap attracts.

    Hypotheses: solutions are trapped. For the disease-free state, the incidence has a finite slope;
    and the infected state falls, or the only equilibrium is stable. For the endemic state, there is
    just one, and it is stable; infection grows near the disease-free state; and there is no cycle.
    """
    proof.expect(goal, "globally_stable")
    reading, name = read(proof, goal, {}), str(goal.arguments[0])
    context, regime, stable = reading.context, reading.regime, replace(goal, name="stable")
    plane = Plane(proof, context)
    proof.check(regime.slope is not None, "the exponents must be split first")
    if name == "dfe":
        proof.check(regime.slope is not S.Infinity, "the incidence has infinite slope")
        _trap(proof, plane)
        if hints.get("declining"):
            plane.inside.require(proof, decline(plane))
            proof.record(Declining(plane.inside, plane.field[plane.x]))
        else:
            proof.check(regime.most == 0, "there may be an endemic state")
            proof.apply("stable", stable, {})
        return
    proof.check(name == "endemic", "one of two endemic states does not attract the other")
    proof.check(
        regime.fewest == regime.most == 1, "the endemic state may be missing, or not unique"
    )
    if regime.slope is not S.Infinity:
        reading.require(proof, Comparison(first_ratio(context), ">", S.One))
    if hints.get("whole"):
        plane = Plane(proof, context := context.within(Regime()))
    delegate(proof, context, stable, ("stable", {}))
    _trap(proof, plane)
    delegate(proof, context, Predicate("no_cycles"), ("general_dulac", hints.get("dulac")))
