"""Points at which a given function is no Lyapunov function, or no Dulac multiplier."""

from typing import Any

from sympy import Expr, Symbol

from symepi.algebra.conditions import Condition, negative, nonnegative, nonpositive, positive, zero
from symepi.algebra.numbers import value_at
from symepi.algebra.rational import ZERO, RationalFunction, rational
from symepi.checker.kernel import Proof, rule
from symepi.checker.points import Point
from symepi.checker.rules.dynamics.candidates import Candidate, candidate, plane
from symepi.checker.rules.dynamics.handled import FLOW
from symepi.checker.rules.dynamics.planar import divergence
from symepi.checker.rules.dynamics.regularity import continuous, defined, open_part, regular_near
from symepi.checker.rules.dynamics.space import Space, equals
from symepi.checker.rules.witnesses.on_flow import require_met, with_all_states
from symepi.checker.setting import Setting
from symepi.model.structure.disease_free import coordinate
from symepi.model.system import Predicate


def offsets(given: Candidate) -> dict[Symbol, RationalFunction]:
    """How far from the equilibrium each state is on which the function is judged."""
    space = given.space
    return {x: rational(x) - space.at_equilibrium(x) for x in given.subsystem or space.field}


def lyapunov_failures(
    setting: Setting, goal: Predicate
) -> dict[str, tuple[RationalFunction, list[Condition]]]:
    """For each way to fail, the quantity that shows it, and the points at which it does."""
    name = str(goal.arguments[1])
    given = candidate(setting, goal.arguments[0], name)
    space, function = given.space, given.function
    known = [*space.conditions, *setting.equilibrium(name).conditions]
    known += defined(setting, Space.feasible(setting))
    smooth = regular_near(function.variables, space.field, smooth=True)
    moves, rate = [*known, *continuous(setting, space), *smooth], space.rate(function)
    height = function - space.at_equilibrium(function)
    apart = positive(sum((gap**2 for gap in offsets(given).values()), ZERO))
    found = {
        "grows": (rate, [*moves, positive(rate)]),
        "not_minimum": (height, [*known, apart, nonpositive(height)]),
    }
    if goal.name == "strict_lyapunov":
        found["stalls"] = rate, [*moves, apart, nonnegative(rate)]
    return found


@rule(*FLOW)
def not_lyapunov(proof: Proof, goal: Any, point: Point, hints: dict[str, Any]) -> None:
    """At the point V' > 0; or away from the equilibrium V <= V* or, against a strict one, V' >= 0.

    Hypotheses: the point is feasible and in the region; the equilibrium is a true one; V has a
    value; and, where V' is used, V is smooth and the field continuous.
    """
    proof.expect(goal, "lyapunov", "strict_lyapunov")
    failures = lyapunov_failures(proof.setting, goal)
    proof.check(hints["failure"] in failures, "that is no way for the claim to fail")
    quantity, conditions = failures[hints["failure"]]
    require_met(proof, conditions, point, "the function is not shown to fail at the witness")
    proof.say(f"dynamics.candidate.{hints['failure']}", value=value_at(quantity, point))
    proof.witness |= with_all_states(Space.feasible(proof.setting), point)


def _second(setting: Setting) -> dict[Symbol, Expr]:
    return {x: coordinate("other", x) for x in setting.field}


def dulac_failure(setting: Setting, goal: Predicate) -> tuple[RationalFunction, list[Condition]]:
    """The divergence, and the points, with a second one named `other`, that refute its sign."""
    (written,) = goal.arguments
    given, block = plane(setting, written)
    space, flux = given.space, divergence(given.space, block, given.function)
    formulas = (*given.function.variables, *(setting.parts.reduced[x] for x in block))
    inside = [
        *open_part((*space.conditions, *setting.guards(written)), space.field),
        *defined(setting, Space.feasible(setting)),
        *regular_near(formulas, space.field, smooth=True),
    ]
    second = (c.subs(_second(setting)) for c in (*inside, negative(flux)))
    return flux, [*inside, *([zero(flux)] if flux.is_zero else [positive(flux), *second])]


@rule(*FLOW)
def not_dulac(proof: Proof, goal: Any, point: Point, hints: Any) -> None:
    """The divergence is identically zero, or has both signs for the same parameters.

    Hypotheses: the points are interior to the region, and the multiplier and the field are smooth
    near them.
    """
    proof.expect(goal, "dulac")
    flux, conditions = dulac_failure(proof.setting, goal)
    require_met(proof, conditions, point, "the divergence is not shown to lack one sign")
    if flux.is_zero:
        proof.say("dynamics.divergence_zero")
        return
    other = _second(proof.setting)
    elsewhere = tuple(equals(x, point[name]) for x, name in other.items() if name in point)
    high, low = (value_at(f, point) for f in (flux, flux.subs(other)))
    proof.say("dynamics.divergence_changes", point=elsewhere, high=high, low=low)
