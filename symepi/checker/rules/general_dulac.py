"""No cycles in the plane under a general incidence, by Bendixson and Dulac."""

from typing import Literal, NamedTuple, TypedDict

from sympy import Expr

from symepi.checker.general.contexts import ORTHANT
from symepi.checker.general.incidence_plane import Plane, divergence, dulac_multiplier
from symepi.checker.general.metzler_blocks import read
from symepi.checker.general.reading import Reading, above
from symepi.checker.proof import Proof
from symepi.checker.rulebook import rule
from symepi.derivation import Comparison
from symepi.model.general.incidence import Line
from symepi.model.general.unspecified_functions import Partial
from symepi.model.system import Predicate


class Hints(TypedDict):
    # One over the incidence's factors in the infected state, or over that state.
    multiplier: Literal["incidence", "state"] | None


class Divergence(NamedTuple):
    reading: Reading
    multiplier: Expr
    value: Expr


def dulac_signs(proof: Proof, line: Line, kind: str) -> tuple[Comparison, Comparison]:
    multiplier = 1 / line.state if kind == "state" else dulac_multiplier(line)
    flux = divergence(line, multiplier)
    # An unspecified function is only known to be differentiable once.
    is_smooth = all(sum(p.orders) < 2 for p in flux.atoms(Partial))
    proof.check(is_smooth, "the multiplier may not be smooth")
    return above(multiplier), above(flux, "<")


@rule(*ORTHANT)
def general_dulac(proof: Proof, goal: Predicate, hints: Hints) -> None:
    """A cycle surrounds an equilibrium, and none lies where H f has negative divergence.

    Hypotheses: the regime has no endemic state; or the multiplier H is positive and smooth on the
    convex set with I > 0, and the divergence is negative there.
    """
    proof.expect(goal, "no_cycles")
    context = read(proof, goal, {}).context
    line, inside = context.line, Plane(proof, context).inside
    if hints["multiplier"] is None:
        proof.check(context.regime.most == 0, "there may be an endemic state")
        return
    multiplier, flux = dulac_signs(proof, line, hints["multiplier"])
    inside.require(proof, multiplier, flux)
    proof.record(Divergence(inside, multiplier.left, flux.left))
