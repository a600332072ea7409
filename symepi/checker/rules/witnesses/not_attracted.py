"""Witnesses against global stability: starts that do not tend to the equilibrium."""

from dataclasses import replace
from typing import Any

from sympy import Expr, Function, S, Symbol

from symepi.algebra.conditions import Condition, zero
from symepi.algebra.encoding import decode
from symepi.algebra.numbers import sign_at, sign_of
from symepi.algebra.rational import rational
from symepi.checker.features import Feature
from symepi.checker.kernel import Proof, rule
from symepi.checker.points import Point, applies, coordinates_at, is_at_rest, meets, stability_at
from symepi.checker.rules.dynamics.handled import FLOW
from symepi.checker.rules.dynamics.regularity import continuous, defined, open_part
from symepi.checker.rules.dynamics.space import Space, equals
from symepi.checker.rules.dynamics.starts import claimed_starts
from symepi.checker.rules.witnesses.on_flow import (
    on_states,
    require_met,
    with_all_states,
)
from symepi.checker.setting import Setting
from symepi.derivation import Comparison
from symepi.model.system import Predicate

SOME_ENDEMIC = Comparison(Function("count")(Symbol("endemic")), ">=", S.One)


def start_conditions(setting: Setting, name: str) -> tuple[Condition, ...]:
    """All that makes a point a start of the claim."""
    region = setting.stated(setting.claim.region)
    feasible = Space.feasible(setting).facts
    return (*feasible, *region, *claimed_starts(setting, name), *on_states(setting))


def _name(proof: Proof, goal: Any, *names: str) -> str:
    proof.expect(goal, "globally_stable")
    proof.check(str(goal.arguments[0]) in names, f"the rule is for {' and '.join(names)}")
    return str(goal.arguments[0])


def _require_start(proof: Proof, name: str, point: Point) -> Space:
    setting, space = proof.setting, Space.feasible(proof.setting)
    conditions = (*start_conditions(setting, name), *defined(setting, space))
    require_met(proof, conditions, point, "the witness is no start of the claim")
    return space


def _at(proof: Proof, name: str, point: Point) -> dict[Symbol, Expr]:
    """The point with its states moved to one of its equilibria."""
    setting = proof.setting
    is_there = meets(setting.equilibrium(name).conditions, point)
    proof.check(is_there and is_at_rest(setting, name, point), f"the witness gives no {name}")
    return {**point, **coordinates_at(setting, name, point)}


@rule(*FLOW, Feature.COUNTERS_IN_CLAIM, Feature.STAIRS)
def resting_start(proof: Proof, goal: Any, point: Point, hints: Any) -> None:
    """A start at which every rate is zero stays there, so it must be the claim's equilibrium.

    Hypotheses: it is a start; the equations as typed vanish there; and it differs from the
    disease-free state or, against `endemic`, has an infected state that is not positive.
    """
    setting, name = proof.setting, _name(proof, goal, "dfe", "endemic")
    space = _require_start(proof, name, point)
    proof.check(point.keys() >= space.field.keys(), "the witness leaves out a state")
    here = with_all_states(space, point)
    rates = (setting.system.field[x].xreplace(here) for x in space.field)
    proof.check(all(sign_of(rate) == 0 for rate in rates), "the start is not at rest")
    if name == "dfe":
        free = coordinates_at(setting, name, point)
        is_other = any(sign_of(here[x] - free[x]) for x in space.field)
    else:
        is_other = any(sign_of(here[x]) in (0, -1) for x in setting.parts.infected)
    proof.check(is_other, "the start may be the claim's own equilibrium")
    states = (equals(x, here[x]) for x in setting.system.states if x in space.compartments)
    proof.say("dynamics.other_equilibrium", *states)
    proof.witness |= here


@rule(*FLOW, Feature.COUNTERS_IN_CLAIM, Feature.STAIRS)
def two_resting_starts(proof: Proof, goal: Any, point: Point, hints: Any) -> None:
    """No one point attracts two equilibria. Hypotheses: `lower` and `upper` are both starts."""
    name = _name(proof, goal, "endemic")
    for own in ("lower", "upper"):
        _require_start(proof, name, _at(proof, own, point))
    proof.say("dynamics.two_endemic")


def is_invariant_face(setting: Setting, absent: list[Symbol]) -> bool:
    """Whether the rates of these compartments, as typed, vanish wherever they all do."""
    space = Space.feasible(setting)
    space = face = replace(
        space, field={x: space.reduce(setting.system.field[x]) for x in space.field}
    )
    for x in absent:
        face = face.face(rational(x))
    return all(face.reduce(space.rate(x)).is_zero for x in absent)


@rule(*FLOW, Feature.COUNTERS_IN_CLAIM)
def trapped(proof: Proof, goal: Any, point: Point, hints: dict[str, Any]) -> None:
    """A solution on an invariant face tends to no equilibrium off that face.

    Hypotheses: the start lies on the face, where the field is Lipschitz; the face is invariant;
    the equilibrium is off it. If the face could hold another endemic state, the witness's own must
    be a start, and so the only one that could attract.
    """
    setting, name = proof.setting, _name(proof, goal, "dfe", "endemic")
    space = _require_start(proof, name, point)
    absent, there = space.block(hints["face"]), _at(proof, name, point)
    on_face = (*space.reduced(map(zero, absent)), *continuous(setting, space))
    proof.check(meets(on_face, point), "the start is not a regular point of the face")
    proof.check(is_invariant_face(setting, absent), "the face is not invariant")
    proof.check(any(sign_of(there[x]) for x in absent), "the equilibrium lies on the face")
    if name == "endemic" and {*absent}.isdisjoint(setting.parts.infected):
        is_start = meets(start_conditions(setting, name), there)
        proof.check(is_start, "another endemic state may attract the starts")
    proof.say("dynamics.trapped", face=tuple(equals(x, S.Zero) for x in absent))
    proof.witness |= with_all_states(space, point)


def surroundings(setting: Setting, name: str) -> list[Condition]:
    """Where every feasible point nearby is a start."""
    own = (c for c in start_conditions(setting, name) if c not in setting.feasible)
    return list(open_part(own, setting.field))


@rule(*FLOW)
def not_stable(proof: Proof, goal: Any, point: Point, hints: Any) -> None:
    """What is not locally stable is not globally stable.

    Hypotheses: those of `other_stability`; and every feasible point near the equilibrium is a
    start, since a region could leave out just the directions in which it repels.
    """
    name = _name(proof, goal, "dfe", "endemic")
    is_inside = meets(surroundings(proof.setting, name), _at(proof, name, point))
    proof.check(is_inside, "the starts do not surround the equilibrium")
    proof.refute("other_stability", Predicate("stable", goal.arguments), point, {})


def _require_example(proof: Proof, goal: Predicate, hints: dict[str, Any]) -> None:
    """Where no endemic state ever exists, the claim is vacuous rather than false."""
    example = {Symbol(name): decode(value) for name, value in hints["example"].items()}
    proof.check(applies(proof, goal, example), "the claim may never apply")


@rule(*FLOW)
def dies_out(proof: Proof, goal: Any, point: Point, hints: dict[str, Any]) -> None:
    """A stable disease-free state attracts the starts near it, which no endemic state then does.

    Hypotheses: it is asymptotically stable, and the segment from it to the witness begins with
    starts. So each condition on a start holds all round it, or is linear and holds weakly there.
    """
    setting, name = proof.setting, _name(proof, goal, "endemic")
    space, free = _require_start(proof, name, point), _at(proof, "dfe", point)
    proof.check(stability_at(setting, "dfe", point) == "stable", "dfe is not shown to be stable")
    for c in start_conditions(setting, name):
        is_limit = space.is_affine(c.f) and sign_at(c.f, free) == 0
        is_near = is_limit or meets(open_part([c], space.field), free)
        proof.check(is_near, "the starts may keep away from the disease-free state")
    _require_example(proof, goal, hints)
    proof.say("dynamics.dies_out")
    own = {*space.compartments}
    proof.witness = {x: value for x, value in proof.witness.items() if x not in own}


@rule(*FLOW - {Feature.REGION})
def no_endemic(proof: Proof, goal: Any, point: Point, hints: dict[str, Any]) -> None:
    """The claim says that an endemic state exists. Hypothesis: `other_count` finds none here."""
    _name(proof, goal, "endemic")
    _require_example(proof, goal, hints)
    proof.refute("other_count", SOME_ENDEMIC, point, {})
    proof.say("dynamics.no_endemic")
