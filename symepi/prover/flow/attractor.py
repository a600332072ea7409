"""The search for the bounds that give the solutions an attractor."""

from collections.abc import Iterator, Sequence

from symepi.algebra.conditions import Condition, positive
from symepi.algebra.encoding import encode
from symepi.algebra.rational import ZERO, rational
from symepi.checker.flow.attractor import AttractorHints, FloorHint, convex_part, dissipative
from symepi.checker.flow.invariant_set import InvariantSet
from symepi.checker.flow.regularity import field_poles
from symepi.checker.proof import Proof
from symepi.prover.flow.boundedness import Totals, off_poles
from symepi.prover.flow.narrowing import Path


def _floors(proof: Proof, whole: InvariantSet, space: InvariantSet) -> Iterator[FloorHint]:
    """For each total in a denominator that nothing feeds at zero, a level below which it grows."""
    for p in field_poles(proof, whole):
        (face, flux), rate = whole.flux(p), space.rate(p)
        if face.holds(proof, positive(flux)):
            continue
        # Along each axis the rate is about (a - q*x)*x, which is positive up to a/q.
        levels = []
        for x in space.states_in(p):
            along = rate.subs({y: ZERO for y in space.field if y != x}) / rational(x)
            if along.degree(x) == 1:
                constant, slope = along.coefficients(x)
                levels.append(-constant / slope * p.diff(x))
        for level in dict.fromkeys(levels):
            is_level = space.parameters.holds(proof, positive(level))
            if is_level and space.with_positive([level - p]).holds(proof, positive(rate)):
                yield {"form": encode(p), "level": encode(level)}
                break


def attractor_of(
    proof: Proof, space: InvariantSet, starts: Sequence[Condition], *, within: bool
) -> tuple[Path, AttractorHints]:
    """The space that holds the attractor, and the hints that lead to it. Raises Rejected."""
    inner = off_poles(proof, space, convex_part(proof, space) if within else ())
    bounds, floors = Totals(proof, inner).hints, list(_floors(proof, space, inner))
    hints = AttractorHints(within=within, bounds=bounds, floors=floors, steps=[])
    return Path(proof, dissipative(proof, space, hints, starts)), hints
