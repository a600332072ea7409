"""Claims that a function which the user gives is a Lyapunov function, or a Dulac multiplier."""

from dataclasses import dataclass, replace

import sympy
from sympy import Expr, Symbol

from symepi.algebra.conditions import Condition, nonnegative, nonzero
from symepi.algebra.rational import RationalFunction
from symepi.checker.context import ClaimContext
from symepi.checker.flow.invariant_set import InvariantSet, distinct
from symepi.checker.proof import Proof
from symepi.checker.rejection import Rejected
from symepi.model.system import TIME


@dataclass(frozen=True)
class Candidate:
    """A function in the free states, and the set on which a claim speaks of it."""

    space: InvariantSet
    function: RationalFunction

    @property
    def subsystem(self) -> list[Symbol]:
        """The states of the function, and those on which their rates depend."""
        found = self.space.upstream(self.function)
        return [x for x in self.space.field if x in found]


def _anchored(context: ClaimContext, space: InvariantSet, name: str) -> InvariantSet:
    """The space with the named equilibrium, and what is known of it but for its equations."""
    there = context.equilibrium(name)
    if name == "dfe":
        return replace(
            space, anchor=name, point=there.point, given=(*space.given, *there.conditions)
        )
    if name != "endemic":
        raise Rejected("a Lyapunov function is for dfe or endemic")
    bounds = (c for c in there.conditions if c.op != "==")
    return replace(space, anchor=name, given=distinct((*space.given, *bounds)))


def on_region(context: ClaimContext, written: Expr, name: str | None) -> Candidate:
    function, space = context.translate(written), InvariantSet.feasible(context)
    if not context.system.is_autonomous or TIME in function.free_symbols:
        raise Rejected("the model or the function depends on time")
    if function.free_symbols & {*context.parts.states} - {*space.field}:
        raise Rejected("the function holds a state that only counts")
    known = {*space.given, *(() if name is None else context.equilibrium(name).conditions)}
    stated = (*context.given, *context.stated(context.claim.region), *context.needs(written))
    space = space.knowing(*(c for c in stated if c not in known))
    return Candidate(space if name is None else _anchored(context, space, name), function)


def candidate(context: ClaimContext, written: Expr, name: str) -> Candidate:
    """A Lyapunov candidate, on the part of the region where it and the field have values."""
    given = on_region(context, written, name)
    return replace(given, space=given.space.knowing(*with_values(context, written)))


def with_values(context: ClaimContext, written: Expr) -> list[Condition]:
    defined = (nonzero(f.denominator) for f in context.field.values())
    return [*defined, *context.quantities.quantity(written).guards]


def require_differentiable(proof: Proof, given: Candidate) -> None:
    for atom in given.function.variables:
        for part in atom.atoms(sympy.Function, sympy.Max, sympy.Min):
            is_smooth = isinstance(part, sympy.exp | sympy.log | sympy.sin | sympy.cos)
            is_constant = part.free_symbols.isdisjoint(given.space.field)
            proof.check(is_smooth or is_constant, "the function is not known to be smooth")
    for x in given.space.states_in(given.function):
        slope = given.function.diff(x)
        given.space.require(proof, nonnegative(slope**2))


def plane(context: ClaimContext, written: Expr) -> tuple[Candidate, list[Symbol]]:
    """A multiplier on the interior of its region, and the two states of its plane."""
    given = on_region(context, written, None)
    space = given.space
    block = list(space.field) if len(space.field) == 2 else given.subsystem
    if len(block) != 2:
        raise Rejected("a Dulac multiplier needs two states whose rates depend on no others")
    if any(c.op == "==" and space.states_in(c.f) for c in space.facts):
        raise Rejected("the region has no interior")
    return replace(given, space=space.with_positive(weak_sides(context, space))), block


def weak_sides(context: ClaimContext, space: InvariantSet) -> list[RationalFunction]:
    weak = (c.f for c in (*context.feasible, *context.region) if c.op == ">=")
    return [g for g in weak if not space.is_constant(g)]
