"""Claims that a function which the user gives is a Lyapunov function, or a Dulac multiplier."""

from dataclasses import dataclass, replace
from typing import Any

import sympy
from sympy import Expr, Symbol

from symepi.algebra.conditions import Condition, negative, nonnegative, nonzero, positive, zero
from symepi.algebra.matrices import reachable
from symepi.algebra.rational import ZERO, RationalFunction, rational
from symepi.checker.features import Feature
from symepi.checker.kernel import Proof, rule
from symepi.checker.narration import described
from symepi.checker.rejection import Rejected
from symepi.checker.rules.dynamics.descent import (
    Descent,
    read_descent,
    require_at_rest,
    require_pinned,
    solved,
    vanishing,
)
from symepi.checker.rules.dynamics.flow import faces, require_inhabited
from symepi.checker.rules.dynamics.handled import FLOW_PROOFS
from symepi.checker.rules.dynamics.planar import divergence, say_dulac
from symepi.checker.rules.dynamics.regularity import regular_near, require_regular
from symepi.checker.rules.dynamics.space import Pairs, Space, distinct, equals, unused
from symepi.checker.rules.dynamics.volterra import define_gap, gap_name, say_descent
from symepi.checker.setting import Setting
from symepi.derivation import Note
from symepi.model.system import TIME


@dataclass(frozen=True)
class Candidate:
    """A function in the free states, and the set on which a claim speaks of it."""

    space: Space
    function: RationalFunction

    @property
    def subsystem(self) -> list[Symbol]:
        """The states of the function, and those on which their rates depend."""
        drivers = {x: self.space.states_in(f) for x, f in self.space.field.items()}
        found = reachable(self.space.states_in(self.function), drivers)
        return [x for x in self.space.field if x in found]


def anchored(setting: Setting, space: Space, name: str) -> Space:
    """The space with the named equilibrium, and what is known of it but for its equations."""
    there = setting.equilibrium(name)
    if name == "dfe":
        return replace(
            space, anchor=name, point=there.point, given=(*space.given, *there.conditions)
        )
    if name != "endemic":
        raise Rejected("a Lyapunov function is for dfe or endemic")
    bounds = (c for c in there.conditions if c.op != "==")
    return replace(space, anchor=name, given=distinct((*space.given, *bounds)))


def _on_region(setting: Setting, written: Expr, name: str | None) -> Candidate:
    function, space = setting.translate(written), Space.feasible(setting)
    if not setting.system.is_autonomous or TIME in function.free_symbols:
        raise Rejected("the model or the function depends on time")
    if function.free_symbols & {*setting.parts.states} - {*space.field}:
        raise Rejected("the function holds a state that only counts")
    known = {*space.given, *(() if name is None else setting.equilibrium(name).conditions)}
    stated = (*setting.given, *setting.stated(setting.claim.region), *setting.needs(written))
    space = space.knowing(*(c for c in stated if c not in known))
    return Candidate(space if name is None else anchored(setting, space, name), function)


def candidate(setting: Setting, written: Expr, name: str) -> Candidate:
    """A Lyapunov candidate, on the part of the region where it and the field have values."""
    given = _on_region(setting, written, name)
    return replace(given, space=given.space.knowing(*_with_values(setting, written)))


def _with_values(setting: Setting, written: Expr) -> list[Condition]:
    defined = (nonzero(f.denominator) for f in setting.field.values())
    return [*defined, *setting.quantities.quantity(written).guards]


def _state_domain(proof: Proof, written: Expr, name: str) -> None:
    """Where the claim is not judged, for want of a value, is a proviso."""
    region = _on_region(proof.setting, written, name).space
    needed = distinct(_with_values(proof.setting, written))
    if unsure := [c for c in needed if not region.holds(proof, c)]:
        proof.assume(Note("dynamics.with_values", conditions=tuple(map(described, unsure))))


def above_rest(space: Space, function: RationalFunction) -> tuple[Pairs, RationalFunction]:
    """V - V* as the sum of c*(M - 1 - ln M) over pairs (c, M), and what is left."""
    gaps = []
    for atom in function.variables:
        if isinstance(atom, sympy.log) and not space.is_constant(rational(atom)):
            coefficients = [c / function.denominator for c in function.coefficients(atom)]
            if len(coefficients) == 2 and space.is_constant(coefficients[1]):
                inner = rational(atom.args[0])
                gaps.append((-coefficients[1], inner / space.at_equilibrium(inner)))
                function -= coefficients[1] * rational(atom)
    linear = sum((c * (m - 1) for c, m in gaps), ZERO)
    return gaps, function - space.at_equilibrium(function) - linear


def _require_differentiable(proof: Proof, given: Candidate) -> None:
    for atom in given.function.variables:
        for part in atom.atoms(sympy.Function, sympy.Max, sympy.Min):
            is_smooth = isinstance(part, sympy.exp | sympy.log | sympy.sin | sympy.cos)
            is_constant = part.free_symbols.isdisjoint(given.space.field)
            proof.check(is_smooth or is_constant, "the function is not known to be smooth")
    for x in given.space.states_in(given.function):
        slope = given.function.diff(x)
        given.space.require(proof, nonnegative(slope**2))


def _require_minimum(proof: Proof, given: Candidate, name: Symbol, hint: dict) -> None:
    space = given.space
    sides = faces([c for c in space.facts if c.op != "!="])
    require_at_rest(proof, space, (nonnegative(space.at_equilibrium(g)) for g in sides))
    if any(c.op == ">" for c in space.facts):
        # A point on a curved side may be no limit of the points strictly within the others.
        curved = (g for g in sides if not space.is_affine(g))
        require_at_rest(proof, space, (positive(space.at_equilibrium(g)) for g in curved))
    gaps, rest = above_rest(space, given.function)
    require_at_rest(proof, space, (positive(f) for pair in gaps for f in pair))
    height = read_descent(proof, space, rest, hint)
    equations = [*(m - 1 for _, m in gaps), *vanishing(proof, space, height)]
    level = solved(proof, space, equations, invariant=False)[0]
    require_pinned(proof, level, [rational(x) for x in given.subsystem])
    if gaps:
        define_gap(proof)
    apart = (Descent(means=[pair]).display(space, gap_name(proof), 1) for pair in gaps)
    shown = sympy.Add(*apart, height.display(space, gap_name(proof), 1))
    proof.say("dynamics.height", equals(name, shown), name=name)
    proof.say("dynamics.minimum", states=tuple(given.subsystem))


# Only the values of the field are used.
@rule(*FLOW_PROOFS, Feature.STAIRS)
def lyapunov(proof: Proof, goal: Any, hints: dict) -> None:
    """V has a strict minimum at the equilibrium, and V' <= 0; for a strict one, V' < 0 elsewhere.

    Hypotheses: V is differentiable wherever it has a value; the equilibrium lies in the closure of
    that part of the region; V - V* and -V' are sums of nonnegative terms; and the first sum, or
    each for a strict one, vanishes only with the states of `Candidate.subsystem` at rest.
    """
    proof.expect(goal, "lyapunov", "strict_lyapunov")
    written, equilibrium = goal.arguments
    given = candidate(proof.setting, written, str(equilibrium))
    space, name = given.space, written if written.is_Symbol else unused(proof, "V", "W", "L", "Y")
    proof.check(given.subsystem, "the function is constant")
    _require_differentiable(proof, given)
    _require_minimum(proof, given, name, hints["height"])
    descent = read_descent(proof, space, -space.rate(given.function), hints["descent"])
    say_descent(proof, space, name, descent)
    if goal.name == "strict_lyapunov":
        still = solved(proof, space, vanishing(proof, space, descent), invariant=False)[0]
        require_pinned(proof, still, [rational(x) for x in given.subsystem])
        proof.say("dynamics.strictly", name=name)
    _state_domain(proof, written, str(equilibrium))
    proof.method = Note("dynamics.method.candidate")


def plane(setting: Setting, written: Expr) -> tuple[Candidate, list[Symbol]]:
    """A multiplier on the interior of its region, and the two states of its plane."""
    given = _on_region(setting, written, None)
    space = given.space
    block = list(space.field) if len(space.field) == 2 else given.subsystem
    if len(block) != 2:
        raise Rejected("a Dulac multiplier needs two states whose rates depend on no others")
    if any(c.op == "==" and space.states_in(c.f) for c in space.facts):
        raise Rejected("the region has no interior")
    return Candidate(space.knowing(*map(positive, _sides(setting, space))), given.function), block


def _sides(setting: Setting, space: Space) -> list[RationalFunction]:
    weak = (c.f for c in (*setting.feasible, *setting.region) if c.op == ">=")
    return [g for g in weak if not space.is_constant(g)]


def _require_edges(proof: Proof, space: Space) -> None:
    """The zeros of each side are no part of the interior, as those of (S - I)^2 >= 0 would be."""
    sides = _sides(proof.setting, space)
    flat = [positive(g) for g in sides if space.is_affine(g)]
    for g in (g for g in sides if not space.is_affine(g)):
        slope = sum((g.diff(x) ** 2 for x in space.states_in(g)), ZERO)
        smooth = regular_near(g.variables, space.field, smooth=True)
        proof.require((*space.given, *flat, zero(g)), *smooth, positive(slope), explain=False)


@rule(*FLOW_PROOFS)
def dulac(proof: Proof, goal: Any, hints: dict) -> None:
    """Inside the region, the multiplier times the field is smooth, with a divergence of one sign.

    Hypotheses: two states form a closed block; the interior is where each side is strict, and is
    not empty; and the sign is strict. That says nothing of cycles round a hole in the region.
    """
    proof.expect(goal, "dulac")
    given, block = plane(proof.setting, goal.arguments[0])
    space = given.space
    guards = proof.setting.quantities.quantity(goal.arguments[0]).guards
    space.require(proof, *guards)
    _require_edges(proof, space)
    require_inhabited(proof, space.conditions, hints["point"])
    require_regular(proof, space, smooth=True)
    _require_differentiable(proof, given)
    flux = divergence(space, block, given.function)
    space.require(proof, (positive if hints["expands"] else negative)(flux))
    say_dulac(proof, space, given.function, flux)
    proof.say("dynamics.expands" if hints["expands"] else "dynamics.contracts")
    proof.method = Note("dynamics.method.divergence")
