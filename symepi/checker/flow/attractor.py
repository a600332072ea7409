"""The global attractor of solutions that are ultimately bounded.

It is a compact invariant set that attracts each compact set of starts. If it is one point, that
point is stable and attracts every start.
"""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple, TypedDict

from symepi.algebra.conditions import Condition, compare, nonnegative, positive
from symepi.algebra.encoding import Formula
from symepi.algebra.rational import ONE, RationalFunction
from symepi.checker.context import ClaimContext
from symepi.checker.flow.boundedness import (
    CeilingHint,
    closed,
    faces,
    require_bounded,
    require_invariant,
)
from symepi.checker.flow.invariant_set import InvariantSet, distinct
from symepi.checker.flow.narrowing import StepHint
from symepi.checker.flow.regularity import (
    Unique,
    away_from_poles,
    has_kinks,
    require_defined_at_starts,
    require_unique,
)
from symepi.checker.proof import Proof
from symepi.model.coordinates import DFE_R0


class FloorHint(TypedDict):
    form: Formula
    level: Formula


class AttractorHints(TypedDict):
    """The starts are the feasible set, or its part `within` the region's linear sides."""

    within: bool
    bounds: list[CeilingHint]
    floors: list[FloorHint]
    steps: list[StepHint]


class Floor(NamedTuple):
    space: InvariantSet
    form: RationalFunction
    level: RationalFunction


class PoleRepels(NamedTuple):
    space: InvariantSet
    pole: RationalFunction


class Dissipative(NamedTuple):
    """The attractor exists."""


def above_floor(proof: Proof, space: InvariantSet, hint: FloorHint) -> InvariantSet:
    """A total grows wherever it is small, so solutions on which it is positive keep clear of 0.

    Hypotheses: it is linear, and its rate is positive between 0 and a positive level.
    """
    form = space.read_affine(proof, hint["form"])
    g, level = space.reduce(form), space.read_constant(proof, hint["level"])
    space.parameters.require(proof, positive(level))
    space.with_positive([g, level - g]).require(proof, positive(space.rate(g)))
    proof.record(Floor(space, form, level))
    return replace(space.with_positive([g]), starts=(*space.starts, positive(form)))


def convex_part(proof: Proof, space: InvariantSet) -> list[Condition]:
    """A closed convex set that holds the claim's region."""
    counters = {*proof.context.parts.states} - {*space.compartments}
    flat = (c for c in proof.context.region if c.op != "!=" and space.is_affine(c.f))
    sides = [c for c in flat if c.free_symbols.isdisjoint(counters)]
    return [nonnegative(g) for g in faces(sides)]


def dissipative(
    proof: Proof, space: InvariantSet, hints: AttractorHints, starts: Sequence[Condition]
) -> InvariantSet:
    """The space of the attractor, once the solutions from `starts` are shown to have one.

    Hypotheses (Hale, Asymptotic Behavior of Dissipative Systems, 1988): the equations are
    autonomous and Lipschitz; the starts lie in a convex invariant set; solutions are ultimately
    bounded, and keep clear of every pole.
    """
    within = convex_part(proof, space) if hints["within"] else []
    region = distinct((*space.facts, *within))
    proof.check(all(space.is_affine(c.f) for c in region), "the feasible set may not be convex")
    whole = replace(closed(space, region), starts=tuple(within))
    space, singular = away_from_poles(proof, whole)
    require_unique(proof, space)
    proof.record(Unique(is_smooth=not has_kinks(space)))
    require_invariant(proof, space, whole.facts)
    require_bounded(proof, space, hints["bounds"], attracting=True)
    for hint in hints["floors"]:
        space = above_floor(proof, space, hint)
    floored = [space.reduce(c.f) for c in space.starts if c.op == ">"]
    for p in (p for p in singular if p not in floored):
        face, flux = whole.flux(p)
        face.require(proof, positive(flux))
        require_defined_at_starts(proof, whole, starts, p)
        proof.record(PoleRepels(space, p))
    proof.record(Dissipative())
    return space


def above_threshold(context: ClaimContext) -> Condition:
    return compare(context.translate(DFE_R0), ">", ONE)
