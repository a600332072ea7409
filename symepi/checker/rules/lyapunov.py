"""A function that the user gives is a Lyapunov function."""

from typing import NamedTuple, TypedDict

import sympy
from sympy import Expr

from symepi.algebra.conditions import nonnegative, positive
from symepi.algebra.rational import ZERO, RationalFunction, rational
from symepi.checker.display import described
from symepi.checker.features import Feature
from symepi.checker.flow.boundedness import faces
from symepi.checker.flow.candidates import (
    Candidate,
    candidate,
    on_region,
    require_differentiable,
    with_values,
)
from symepi.checker.flow.descent import (
    Descent,
    DescentHint,
    read_descent,
    require_at_rest,
    require_pinned,
    solved,
    vanishing,
)
from symepi.checker.flow.flow_features import FLOW_PROOFS
from symepi.checker.flow.invariant_set import InvariantSet, Pairs, distinct
from symepi.checker.proof import Proof
from symepi.checker.rulebook import rule
from symepi.derivation import Note
from symepi.model.system import Predicate


class Hints(TypedDict):
    """The sums for V - V*, less its Volterra terms, and for -V'."""

    height: DescentHint
    descent: DescentHint


class Minimum(NamedTuple):
    given: Candidate
    written: Expr
    gaps: Pairs
    height: Descent


class Descends(NamedTuple):
    space: InvariantSet
    written: Expr
    descent: Descent


def _state_domain(proof: Proof, written: Expr, name: str) -> None:
    """Where the claim is not judged, for want of a value, is a proviso."""
    region = on_region(proof.context, written, name).space
    needed = distinct(with_values(proof.context, written))
    if unsure := [c for c in needed if not region.holds(proof, c)]:
        proof.assume(Note("dynamics.with_values", conditions=tuple(map(described, unsure))))


def above_rest(space: InvariantSet, function: RationalFunction) -> tuple[Pairs, RationalFunction]:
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


def _require_minimum(proof: Proof, given: Candidate, written: Expr, hint: DescentHint) -> None:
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
    proof.record(Minimum(given, written, gaps, height))


# Only the values of the field are used.
@rule(*FLOW_PROOFS, Feature.STAIRS)
def lyapunov(proof: Proof, goal: Predicate, hints: Hints) -> None:
    """V has a strict minimum at the equilibrium, and V' <= 0; for a strict one, V' < 0 elsewhere.

    Hypotheses: V is differentiable wherever it has a value; the equilibrium lies in the closure of
    that part of the region; V - V* and -V' are sums of nonnegative terms; and the first sum, or
    each for a strict one, vanishes only with the states of `Candidate.subsystem` at rest.
    """
    proof.expect(goal, "lyapunov", "strict_lyapunov")
    written, equilibrium = goal.arguments
    given = candidate(proof.context, written, str(equilibrium))
    space = given.space
    proof.check(given.subsystem, "the function is constant")
    require_differentiable(proof, given)
    _require_minimum(proof, given, written, hints["height"])
    descent = read_descent(proof, space, -space.rate(given.function), hints["descent"])
    proof.record(Descends(space, written, descent))
    if goal.name == "strict_lyapunov":
        still = solved(proof, space, vanishing(proof, space, descent), invariant=False)[0]
        require_pinned(proof, still, [rational(x) for x in given.subsystem])
    _state_domain(proof, written, str(equilibrium))
