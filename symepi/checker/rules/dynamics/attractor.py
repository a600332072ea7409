"""Global stability and the absence of cycles, by narrowing down where an invariant set can lie.

Solutions that are ultimately bounded have an attractor: a compact invariant set that attracts each
compact set of starts. If that is one point, the point is stable and attracts every start. A cycle
is a compact invariant set too, so most steps serve for both.
"""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any

from sympy import S, Symbol

from symepi.algebra.conditions import Condition, compare, nonnegative, positive
from symepi.algebra.forms import factored
from symepi.algebra.rational import ONE, ZERO, RationalFunction, rational
from symepi.checker.kernel import Proof, rule
from symepi.checker.rules.comparisons import ALGEBRAIC
from symepi.checker.rules.dynamics import limits, planar, threshold
from symepi.checker.rules.dynamics.flow import (
    away_from_poles,
    closed,
    faces,
    poles,
    require_bounded,
    require_invariant,
    require_regular,
    require_start,
)
from symepi.checker.rules.dynamics.monotone import sublinear
from symepi.checker.rules.dynamics.space import (
    Space,
    distinct,
    equals,
    inequality,
    prime,
    read,
    read_affine,
)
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


def claimed_starts(setting: Setting, name: str) -> tuple[Condition, ...]:
    """Where `globally_stable` lets a solution start, within the feasible set.

    A region that itself keeps clear of the infection-free states replaces the default that every
    infected state is positive.
    """
    parts, space = setting.parts, Space.feasible(setting)
    sizes = [size_of(group) for group in setting.structure.populations]
    if name == "endemic":
        healthy = threshold.emptied(space.with_free(parts.infected), parts.infected)
        if not any(c.op in (">", "!=") and healthy.reduce(c.f).is_zero for c in setting.region):
            sizes += map(rational, parts.infected)
    return distinct((*setting.region, *(positive(space.reduce(size)) for size in sizes)))


def default_starts(setting: Setting, name: str) -> tuple[Comparison, ...]:
    """What a statement must add to the claim's own region."""
    space, starts = Space.feasible(setting), list(claimed_starts(setting, name))
    named = {f: x for x, f in space.value.items()}
    alive = {x for c in starts if len(c.f) == 1 and c.op == ">" for x in c.free_symbols}
    # A population is present anyway if one of its states is.
    sums = [c for c in starts if len(c.f) > 1 and min(c.f.num.coeffs()) > 0]
    starts = [c for c in starts if c not in sums or alive.isdisjoint(c.free_symbols)]
    return tuple(
        Comparison(named[c.f], ">", S.Zero) if c.f in named else inequality(space, c.f, c.op)
        for c in starts
        if c not in setting.region and not space.is_constant(c.f)
    )


def survives(proof: Proof, space: Space, hint: dict) -> Space:
    """A total grows wherever it is small, so solutions on which it is positive keep clear of 0."""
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
    _require_known(proof, space, proof.setting.region)
    sides = [c for c in proof.setting.region if c.op != "!=" and space.is_affine(c.f)]
    return [nonnegative(g) for g in faces(sides)]


def dissipative(proof: Proof, space: Space, hints: dict, starts: Sequence[Condition]) -> Space:
    """The space of the attractor, once the solutions from `starts` are shown to have one."""
    setting = proof.setting
    proof.check(setting.system.is_autonomous, "the model depends on time")
    within = convex_part(proof, space) if hints["within"] else []
    region = distinct((*space.facts, *within))
    proof.check(all(space.is_affine(c.f) for c in region), "the feasible set may not be convex")
    whole = replace(closed(space, region), starts=tuple(within))
    space, singular = away_from_poles(proof, whole)
    require_regular(proof, space, smooth=True)
    proof.say("dynamics.smooth")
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


def _require_known(proof: Proof, space: Space, region: Sequence[Condition]) -> None:
    counters = {*proof.setting.parts.states} - {*space.compartments}
    proof.check(
        all(c.free_symbols.isdisjoint(counters) for c in region), "a region holds a counter"
    )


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


@rule(*ALGEBRAIC)
def globally_stable(proof: Proof, goal: Any, hints: dict) -> None:
    proof.expect(goal, "globally_stable")
    setting, name = proof.setting, str(goal.arguments[0])
    proof.check(name in ("dfe", "endemic"), "the rule is for dfe and endemic")
    feasible = space = Space.feasible(setting)
    if hints.get("threshold"):
        space = by_threshold(proof, space)
    starts = claimed_starts(setting, name)
    space = narrow(proof, dissipative(proof, space, hints, starts), hints["steps"])
    proof.check(not space.field, "the attractor is not shown to be one point")
    followed = (Condition(feasible.reduce(c.f), c.op) for c in space.starts)
    proof.require((*feasible.conditions, *starts), *followed, explain=False)
    if name == "endemic":
        infected = (positive(space.reduce(x)) for x in setting.parts.infected)
        space.require(proof, *infected)
    elif space.anchor != "dfe":
        proof.check(space.anchor is None, "the attractor is another equilibrium")
        limits.equilibrium(proof, space, {"kind": "dfe"})
    proof.say(f"dynamics.one_point.{name}")
    proof.method = _method(hints["steps"])


def cycle_space(proof: Proof) -> Space:
    """A convex set that holds each cycle of which `no_cycles` speaks."""
    setting, space = proof.setting, Space.feasible(proof.setting)
    proof.check(setting.system.is_autonomous, "the model depends on time")
    _require_known(proof, space, setting.region)
    sides = (c for c in (*space.facts, *setting.region) if c.op != "!=" and space.is_affine(c.f))
    space = replace(space, facts=distinct(sides))
    # A solution never meets a zero of a denominator.
    for p in poles(proof, space, *space.field.values()):
        if space.is_affine(p) and space.holds(proof, nonnegative(p)):
            space = space.knowing(positive(p))
    return space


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
        floors = (Condition(start.reduce(c.f), c.op) for c in space.starts)
        cycle_space(proof).require(proof, *floors)
        space = narrow(proof, space, case["steps"])
    else:
        proof.say("dynamics.suppose_cycle")
        space = on_cycle(proof, space, case["steps"])
    proof.check(not space.field, "a state is not shown to be constant on a cycle")
    proof.say("dynamics.no_cycle_attracted" if "bounds" in case else "dynamics.no_cycle")
    proof.method = _method(case["steps"])


@rule(*ALGEBRAIC)
def no_cycles(proof: Proof, goal: Any, hints: dict) -> None:
    """In one argument, or in one for each side of R0 = 1."""
    proof.expect(goal, "no_cycles")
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
