"""Global stability and the absence of cycles, by narrowing down where an invariant set can lie.

Solutions that are ultimately bounded have an attractor: a compact invariant set that attracts each
compact set of starts. If that is one point, the point is stable and attracts every start. A cycle
is a compact invariant set too, so most steps serve for both.
"""

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import Any

from sympy import Symbol

from symepi.algebra.conditions import Condition, compare, nonnegative, positive
from symepi.algebra.forms import factored
from symepi.algebra.rational import ONE, ZERO, RationalFunction, rational
from symepi.checker.features import Feature
from symepi.checker.kernel import Proof, rule
from symepi.checker.rejection import Rejected
from symepi.checker.rules.dynamics import limits, planar, threshold
from symepi.checker.rules.dynamics.flow import (
    closed,
    faces,
    require_bounded,
    require_invariant,
)
from symepi.checker.rules.dynamics.handled import FLOW_PROOFS
from symepi.checker.rules.dynamics.monotone import sublinear
from symepi.checker.rules.dynamics.regularity import (
    away_from_poles,
    extends,
    has_kinks,
    poles,
    require_start,
    require_unique,
)
from symepi.checker.rules.dynamics.space import (
    Space,
    distinct,
    equals,
    prime,
    read,
    read_affine,
)
from symepi.checker.rules.dynamics.starts import claimed_starts
from symepi.checker.rules.dynamics.volterra import volterra
from symepi.checker.rules.reproduction import require_defined
from symepi.checker.setting import Setting
from symepi.derivation import Comparison, Note

Move = Callable[[Proof, Space, dict], Space]


def narrow(proof: Proof, space: Space, steps: list[dict]) -> Space:
    for step in steps:
        proof.check(step["step"] in ON_ATTRACTORS, "there is no such step towards an attractor")
        space = ON_ATTRACTORS[step["step"]](proof, space, step)
        if space.anchor == "endemic":
            space = space.knowing(
                *(Condition(space.at_equilibrium(c.f), c.op) for c in space.facts)
            )
    return space


ON_INVARIANT_SETS: dict[str, Move] = {
    "total": limits.total,
    "bound": limits.bound,
    "strict": limits.strict,
    "comparison": limits.comparison,
    "linear": limits.linear,
    "extinction": threshold.extinction,
}
ON_CYCLES = ON_INVARIANT_SETS | {"scalar": planar.scalar, "acyclic": planar.acyclic}
ON_ATTRACTORS = ON_INVARIANT_SETS | {
    "persistence": lambda proof, space, hint: threshold.persistence(proof, space, hint, narrow),
    "equilibrium": limits.equilibrium,
    "volterra": volterra,
    "sublinear": sublinear,
    "sinks": planar.sinks,
    "lone_sink": planar.lone_sink,
}
# The step that names a method, the most telling first.
_METHODS = ("volterra", "sublinear", "lone_sink", "sinks", "acyclic", "extinction")


def size_of(states: Sequence[Symbol]) -> RationalFunction:
    return sum(map(rational, states), ZERO)


def survives(proof: Proof, space: Space, hint: dict) -> Space:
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


def convex_part(proof: Proof, space: Space) -> list[Condition]:
    """A closed convex set that holds the claim's region."""
    counters = {*proof.setting.parts.states} - {*space.compartments}
    flat = (c for c in proof.setting.region if c.op != "!=" and space.is_affine(c.f))
    sides = [c for c in flat if c.free_symbols.isdisjoint(counters)]
    return [nonnegative(g) for g in faces(sides)]


def dissipative(proof: Proof, space: Space, hints: dict, starts: Sequence[Condition]) -> Space:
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


def above_threshold(setting: Setting) -> Condition:
    return compare(setting.translate(Symbol("dfe.R0")), ">", ONE)


def by_threshold(proof: Proof, space: Space) -> Space:
    """R0 > 1 in place of a hypothesis on the coordinates of an equilibrium."""
    require_defined(proof)
    above = above_threshold(proof.setting)
    space.parameters.require(proof, above)
    proof.say("dynamics.exists_above")
    known = {*proof.setting.parameters, *above.free_symbols}
    return replace(space, given=(*(c for c in space.given if c.free_symbols <= known), above))


def _method(steps: list[dict]) -> Note:
    used = {step["step"] for step in steps}
    return Note(f"dynamics.method.{next((m for m in _METHODS if m in used), 'linear')}")


def _require_endemic(proof: Proof, space: Space, followed: Sequence[Condition]) -> None:
    """The one point of `space` is an endemic state, and is the one that the claim may name."""
    setting, there = proof.setting, proof.setting.equilibrium("endemic")
    infected = [positive(there.point[x]) for x in setting.parts.infected]
    space.require(proof, *space.reduced(map(positive, setting.parts.infected)))
    # The attractor lies in the closure of the feasible set, which strict assumptions leave open.
    edges = [Condition(there.at(c.f), ">") for c in setting.feasible if c.op == ">"]
    weak = (nonnegative(c.f) if c in edges else c for c in there.conditions)
    proof.require((*space.given, *weak, *infected), *edges, explain=False)
    stated = (*setting.given, *setting.needs(*setting.claim.region))
    if any(not c.free_symbols.isdisjoint(there.definition.unknowns) for c in stated):
        known = (
            *Space.feasible(setting).naming(setting, *setting.claim.region).given,
            *there.conditions,
        )
        inside = (Condition(there.at(c.f), c.op) for c in followed)
        proof.require(known, *inside, explain=False)


@rule(*FLOW_PROOFS, Feature.COUNTERS_IN_CLAIM, Feature.TIME_IN_CLAIM)
def globally_stable(proof: Proof, goal: Any, hints: dict) -> None:
    """An attractor that is one point is stable, attracts every start, and is their one equilibrium.

    Hypotheses: those of `dissipative` and of each step; no free state is left; each start of the
    claim is among those that the steps follow; and the point is the claim's equilibrium.
    """
    proof.expect(goal, "globally_stable")
    setting, name = proof.setting, str(goal.arguments[0])
    proof.check(name in ("dfe", "endemic"), "the rule is for dfe and endemic")
    feasible = space = Space.feasible(setting)
    if hints.get("threshold"):
        space = by_threshold(proof, space)
    starts = claimed_starts(setting, name)
    space = narrow(proof, dissipative(proof, space, hints, starts), hints["steps"])
    proof.check(not space.field, "the attractor is not shown to be one point")
    followed = feasible.reduced(space.starts)
    proof.require((*feasible.conditions, *starts), *followed, explain=False)
    if name == "endemic":
        _require_endemic(proof, space, followed)
    elif space.anchor != "dfe":
        proof.check(space.anchor is None, "the attractor is another equilibrium")
        limits.equilibrium(proof, space, {"kind": "dfe"})
    if hints["within"]:
        proof.assume(Note("dynamics.stable_within"))
    proof.say(f"dynamics.one_point.{name}")
    proof.method = _method(hints["steps"])


def cycle_space(proof: Proof) -> Space:
    """A convex set that holds each cycle of which `no_cycles` speaks."""
    setting, space = proof.setting, Space.feasible(proof.setting)
    sides = (c for c in (*space.facts, *setting.region) if c.op != "!=" and space.is_affine(c.f))
    space = replace(space, facts=distinct(sides))
    # A solution never meets a zero of a denominator.
    whole = Space.feasible(setting)
    for p in poles(proof, space, *space.field.values()):
        if space.is_affine(p) and space.holds(proof, nonnegative(p)):
            proof.check(not _may_cycle_on(proof, whole, p), "a cycle may lie on a pole")
            space = space.knowing(positive(p))
    return space


def _may_cycle_on(proof: Proof, space: Space, p: RationalFunction) -> bool:
    """Where `p` vanishes, if the field is continued to there as `well_posed` does."""
    if len(space.field) - len(space.states_in(p)) < 2:
        return False
    others = [q for q in poles(proof, space, *space.field.values()) if q != p]
    near, face = space.knowing(*map(positive, others)), space.face(p)
    if not all(extends(proof, near, f) for f in space.field.values()):
        return False
    with suppress(Rejected):
        return not face.holds(proof, positive(face.reduce(space.rate(p))))
    return True


def on_cycle(proof: Proof, space: Space, steps: list[dict]) -> Space:
    for step in steps:
        proof.check(step["step"] in ON_CYCLES, "there is no such step for a cycle")
        space = ON_CYCLES[step["step"]](proof, space, step)
    return space


def _without_cycles(proof: Proof, space: Space, case: dict) -> None:
    if "bounds" in case:
        start = replace(Space.feasible(proof.setting), given=space.given)
        singular = map(positive, poles(proof, start, *start.field.values()))
        space = dissipative(proof, start, case, (*singular, *proof.setting.region))
        # Persistence settles the face that it leaves out, but a floor does not.
        cycle_space(proof).require(proof, *start.reduced(space.starts))
        space = narrow(proof, space, case["steps"])
    else:
        proof.say("dynamics.suppose_cycle")
        space = on_cycle(proof, space, case["steps"])
    proof.check(not space.field, "a state is not shown to be constant on a cycle")
    proof.say("dynamics.no_cycle_attracted" if "bounds" in case else "dynamics.no_cycle")
    proof.method = _method(case["steps"])


# The steps for a cycle use the values of the field alone, but for `acyclic`, which asks for more.
@rule(*FLOW_PROOFS, Feature.STAIRS, Feature.TIME_IN_CLAIM)
def no_cycles(proof: Proof, goal: Any, hints: dict) -> None:
    """A periodic solution within the claim's region is constant, counters apart.

    Hypotheses: the steps leave no free state, on the orbit itself or on attractors that hold it.
    That is shown in one argument, or in one for each side of R0 = 1.
    """
    proof.expect(goal, "no_cycles")
    if proof.setting.region:
        proof.assume(Note("dynamics.cycles_within"))
    space, cases = cycle_space(proof), hints["cases"]
    if len(cases) == 1:
        _without_cycles(proof, space, cases[0])
        return
    require_defined(proof)
    above = above_threshold(proof.setting)
    space.parameters.require(proof, nonnegative(above.f**2))
    for side, op, case in zip((above.negated(), above), ("<=", ">"), cases, strict=True):
        proof.say("dynamics.case", case=Comparison(Symbol("R0"), op, ONE.to_sympy()))
        _without_cycles(proof, replace(space, given=(*space.given, side)), case)
