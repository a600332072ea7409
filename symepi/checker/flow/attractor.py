"""Global stability and the absence of cycles, by narrowing down where an invariant set can lie.

Solutions that are ultimately bounded have an attractor: a compact invariant set that attracts each
compact set of starts. If that is one point, the point is stable and attracts every start. A cycle
is a compact invariant set too, so most steps serve for both.
"""

from collections.abc import Callable, Sequence
from dataclasses import replace

from sympy import Symbol

from symepi.algebra.conditions import Condition, compare, nonnegative, positive
from symepi.algebra.forms import factored
from symepi.algebra.rational import ONE, ZERO, RationalFunction, rational
from symepi.checker.context import ClaimContext
from symepi.checker.flow import limit_sets, planar, threshold
from symepi.checker.flow.boundedness import closed, faces, require_bounded, require_invariant
from symepi.checker.flow.invariant_set import (
    InvariantSet,
    distinct,
    equals,
    prime,
    read,
    read_affine,
)
from symepi.checker.flow.lajmanovich_yorke import sublinear
from symepi.checker.flow.regularity import (
    away_from_poles,
    has_kinks,
    require_start,
    require_unique,
)
from symepi.checker.flow.volterra import volterra
from symepi.checker.local.r0_hypotheses import require_defined
from symepi.checker.proof import Proof
from symepi.derivation import Note
from symepi.model.coordinates import DFE_R0

Move = Callable[[Proof, InvariantSet, dict], InvariantSet]


def narrow(proof: Proof, space: InvariantSet, steps: list[dict]) -> InvariantSet:
    for step in steps:
        proof.check(step["step"] in ON_ATTRACTORS, "there is no such step towards an attractor")
        space = ON_ATTRACTORS[step["step"]](proof, space, step)
        if space.anchor == "endemic":
            space = space.knowing(
                *(Condition(space.at_equilibrium(c.f), c.op) for c in space.facts)
            )
    return space


ON_INVARIANT_SETS: dict[str, Move] = {
    "total": limit_sets.total,
    "bound": limit_sets.bound,
    "strict": limit_sets.strict,
    "comparison": limit_sets.comparison,
    "linear": limit_sets.linear,
    "extinction": threshold.extinction,
}
ON_CYCLES = ON_INVARIANT_SETS | {"scalar": planar.scalar, "acyclic": planar.acyclic}
ON_ATTRACTORS = ON_INVARIANT_SETS | {
    "persistence": lambda proof, space, hint: threshold.persistence(proof, space, hint, narrow),
    "equilibrium": limit_sets.equilibrium,
    "volterra": volterra,
    "sublinear": sublinear,
    "sinks": planar.sinks,
    "lone_sink": planar.lone_sink,
}
# The step that names a method, the most telling first.
_METHODS = ("volterra", "sublinear", "lone_sink", "sinks", "acyclic", "extinction")


def size_of(states: Sequence[Symbol]) -> RationalFunction:
    return sum(map(rational, states), ZERO)


def survives(proof: Proof, space: InvariantSet, hint: dict) -> InvariantSet:
    """A total grows wherever it is small, so solutions on which it is positive keep clear of 0.

    Hypotheses: it is linear, and its rate is positive between 0 and a positive level.
    """
    form = read_affine(proof, space, hint["form"])
    g, shown = space.reduce(form), space.arranged(form)
    level = space.reduce(read(proof, space, hint["level"], constant=True))
    space.parameters.require(proof, positive(level))
    small = space.knowing(positive(g), positive(level - g))
    small.require(proof, positive(space.rate(g)))
    rate = equals(prime(shown), space.arranged(space.rate(g)))
    proof.say("dynamics.survives", rate, total=shown, level=factored(level))
    return replace(space.knowing(positive(g)), starts=(*space.starts, positive(form)))


def convex_part(proof: Proof, space: InvariantSet) -> list[Condition]:
    """A closed convex set that holds the claim's region."""
    counters = {*proof.context.parts.states} - {*space.compartments}
    flat = (c for c in proof.context.region if c.op != "!=" and space.is_affine(c.f))
    sides = [c for c in flat if c.free_symbols.isdisjoint(counters)]
    return [nonnegative(g) for g in faces(sides)]


def dissipative(
    proof: Proof, space: InvariantSet, hints: dict, starts: Sequence[Condition]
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
    proof.say("dynamics.lipschitz" if has_kinks(space) else "dynamics.smooth")
    require_invariant(proof, space, whole.facts)
    require_bounded(proof, space, hints["bounds"], attracting=True)
    for hint in hints["floors"]:
        space = survives(proof, space, hint)
    floored = [space.reduce(c.f) for c in space.starts if c.op == ">"]
    for p in (p for p in singular if p not in floored):
        face = whole.face(p)
        face.require(proof, positive(face.reduce(whole.rate(p))))
        require_start(proof, whole, starts, p)
        proof.say("dynamics.pole_repels", total=space.arranged(p))
    proof.say("dynamics.attractor")
    return space


def above_threshold(context: ClaimContext) -> Condition:
    return compare(context.translate(DFE_R0), ">", ONE)


def by_threshold(proof: Proof, space: InvariantSet) -> InvariantSet:
    """R0 > 1 in place of a hypothesis on the coordinates of an equilibrium."""
    require_defined(proof)
    above = above_threshold(proof.context)
    space.parameters.require(proof, above)
    proof.say("dynamics.exists_above")
    known = {*proof.context.parameters, *above.free_symbols}
    return replace(space, given=(*(c for c in space.given if c.free_symbols <= known), above))


def method_of(steps: list[dict]) -> Note:
    used = {step["step"] for step in steps}
    return Note(f"dynamics.method.{next((m for m in _METHODS if m in used), 'linear')}")
