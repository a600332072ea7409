"""A function written as a sum whose sign can be read, and the set on which that sum vanishes.

The sum has terms c*(M - 1) and d*q^2, and a rest. Where the logarithms of the ratios M cancel in
the sum of c*ln(M), each M - 1 may be read as M - 1 - ln(M), which is never negative. That is the
weighted inequality of arithmetic and geometric means.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import TypedDict

from sympy import Symbol

from symepi import deadline
from symepi.algebra.conditions import Condition, nonnegative, nonzero, positive, zero
from symepi.algebra.encoding import Formula
from symepi.algebra.rational import ZERO, RationalFunction, rational
from symepi.checker.flow.invariant_set import InvariantSet, Pairs, Substitution, monomials
from symepi.checker.proof import Proof


class DescentHint(TypedDict):
    """The pairs of a `Descent`."""

    means: list[list[Formula]]
    squares: list[list[Formula]]
    products: list[list[Formula]]
    multiples: list[list[Formula]]


@dataclass(frozen=True)
class Descent:
    """c*(M - 1) over `means`, d*q^2 over `squares` and c*k over `products`, all added up.

    It equals the function once k times the rate of u at the equilibrium, which is zero, is added
    for each pair (k, u) of `multiples`.
    """

    means: Pairs = field(default_factory=list)
    squares: Pairs = field(default_factory=list)
    products: Pairs = field(default_factory=list)
    multiples: Pairs = field(default_factory=list)

    @property
    def signs(self) -> list[RationalFunction]:
        """What must be nonnegative for the sum to be."""
        return [c for c, _ in (*self.means, *self.squares)] + [f for p in self.products for f in p]

    def subs(self, rule: Substitution) -> "Descent":
        parts = vars(self).values()
        return Descent(*([(a.subs(rule), b.subs(rule)) for a, b in pairs] for pairs in parts))

    def total(self, space: InvariantSet) -> RationalFunction:
        terms = [c * (m - 1) for c, m in self.means] + [d * q**2 for d, q in self.squares]
        terms += [c * k for c, k in self.products]
        terms += [-k * space.at_equilibrium(space.rate(u)) for k, u in self.multiples]
        return sum(map(space.reduce, terms), ZERO)


def _balances(space: InvariantSet, means: Pairs) -> list[RationalFunction]:
    """For each irreducible factor of the ratios, its coefficient in the sum of c*ln(M)."""
    found: dict[RationalFunction, RationalFunction] = {}
    for c, ratio in means:
        for factor, power in space.reduce(ratio).factors()[1]:
            if not space.is_constant(factor):
                found[factor] = found.get(factor, ZERO) + space.reduce(c) * power
    return list(found.values())


def _rest_equations(space: InvariantSet) -> list[Condition]:
    """The equations of the equilibrium."""
    rates = map(space.at_equilibrium, space.field.values()) if space.anchor else ()
    return [zero(rate) for rate in rates if not rate.is_zero]


def holds_at_rest(proof: Proof, space: InvariantSet, goal: Condition) -> bool:
    """With the equations of the equilibrium only where they are needed: they cost more."""
    if (goal.op != "==" or goal.f.is_constant) and space.holds(proof, goal):
        return True
    equations = _rest_equations(space)
    return bool(equations) and proof.holds((*space.plain_for(goal), *equations), goal)


def require_at_rest(proof: Proof, space: InvariantSet, goals: Iterable[Condition]) -> None:
    for goal in goals:
        if not holds_at_rest(proof, space, goal):
            proof.require((*space.conditions, *_rest_equations(space)), goal, explain=False)


def read_descent(
    proof: Proof,
    space: InvariantSet,
    f: RationalFunction,
    hint: DescentHint,
    names: Substitution | None = None,
) -> Descent:
    """The hint's way of writing `f`, once it is shown to equal `f` and to be nonnegative.

    It may use the `names` of constants. Signs are read with the names kept, which is quicker.
    """

    def pairs(hints: list[list[Formula]], constant: bool = False) -> Pairs:
        return [(space.read(proof, a, constant=constant), space.read(proof, b)) for a, b in hints]

    others = hint["squares"], hint["products"], hint["multiples"]
    descent = Descent(pairs(hint["means"], constant=True), *map(pairs, others))
    ratios = [space.reduce(m) for _, m in descent.means]
    space.require(proof, *map(positive, ratios))
    proof.check(all(space.at_equilibrium(m) == 1 for m in ratios), "a ratio is not 1 at rest")
    require_at_rest(proof, space, (nonnegative(space.reduce(c)) for c in descent.signs))
    plain = descent.subs(names or {})
    differences = (c for c, _ in monomials(f - plain.total(space), space.field))
    require_at_rest(proof, space, map(zero, (*differences, *_balances(space, plain.means))))
    return descent


def vanishing(proof: Proof, space: InvariantSet, descent: Descent) -> list[RationalFunction]:
    """What must be zero where the sum is."""
    pairs = [(c, m - 1) for c, m in descent.means] + descent.squares
    found = [g for c, g in pairs if holds_at_rest(proof, space, positive(space.reduce(c)))]
    return found + [c * k for c, k in descent.products]


def _solution(
    proof: Proof, space: InvariantSet, g: RationalFunction
) -> tuple[Symbol, RationalFunction] | None:
    """A state and its value, if `g = 0` determines one."""
    factors = [p for p, k in g.factors()[1] if k > 0]
    roots = [p for p in factors if space.at_equilibrium(p).is_zero]
    if len(roots) != 1:
        return None
    for x in reversed(space.states_in(roots[0])):
        coefficients = roots[0].coefficients(x)
        if len(coefficients) == 2 and all(x not in c.free_symbols for c in coefficients):
            others = [coefficients[1], *(p for p in factors if p != roots[0])]
            if all(space.holds(proof, nonzero(p)) for p in others):
                return x, -coefficients[0] / coefficients[1]
    return None


def solved(
    proof: Proof, space: InvariantSet, equations: Iterable[RationalFunction], *, invariant: bool
) -> tuple[InvariantSet, Substitution]:
    """The space on which the equations hold, as far as they can be solved, and what was found.

    On an `invariant` set the derivative of each equation holds too.
    """
    pending: list[RationalFunction] = list(equations)
    found: dict[Symbol, RationalFunction] = {}
    while True:
        deadline.check()
        pending = [g for g in map(space.reduce, pending) if not space.is_constant(g)]
        pending.sort(key=lambda g: len(space.states_in(g)))
        solution = next(filter(None, (_solution(proof, space, g) for g in pending)), None)
        if solution is None:
            return space.knowing(*map(zero, pending)), found
        x, value = solution
        if invariant:
            rate = space.rate(rational(x) - value)
            pending.append(rate - space.at_equilibrium(rate))
        found[x] = value
        space = space.solve(x, value)


def require_pinned(proof: Proof, space: InvariantSet, forms: Sequence[RationalFunction]) -> None:
    """Each form has its equilibrium value on the space."""
    require_at_rest(proof, space, (zero(space.reduce(u) - space.at_equilibrium(u)) for u in forms))
