"""Steps that narrow down a compact invariant set, by linear forms.

Each takes a space that holds the set, and returns a smaller one. Most rest on one remark: through
each point of such a set runs a solution for all time, so a function has rate zero at its extremes.
"""

from collections.abc import Sequence
from dataclasses import replace

from sympy import ImmutableMatrix, Symbol

from symepi.algebra.conditions import Condition, negative, nonnegative, positive
from symepi.algebra.forms import factored
from symepi.algebra.hurwitz import hurwitz_determinant, lienard_chipart_orders
from symepi.algebra.matrices import (
    Matrix,
    characteristic_coefficients,
    dot,
    jacobian,
    solve,
)
from symepi.algebra.rational import ZERO, rational
from symepi.algebra.spectra import leading_minors, off_diagonal
from symepi.checker.flow.boundedness import faces
from symepi.checker.flow.invariant_set import (
    InvariantSet,
    distinct,
    equals,
    inequality,
    prime,
    read,
    read_affine,
    star,
    substitute,
    unused,
)
from symepi.checker.local.r0_hypotheses import at_rest
from symepi.checker.proof import Proof
from symepi.derivation import Note


def shown_matrix(matrix: Matrix) -> ImmutableMatrix:
    return ImmutableMatrix([[factored(a) for a in row] for row in matrix])


def total(proof: Proof, space: InvariantSet, hint: dict) -> InvariantSet:
    """A form whose distance from a level always shrinks is at that level: the limit system.

    Hypotheses: the form g is linear, g' = k g with k < 0, and g = 0 determines the named state.
    """
    form = read_affine(proof, space, hint["form"])
    g, (state,) = space.reduce(form), space.block([hint["solve"]])
    slope = g.diff(state)
    proof.check(slope.is_constant and not slope.is_zero, "the total does not determine the state")
    space.require(proof, negative(space.rate(g) / g))
    level = inequality(space, form, "==")
    rate = equals(prime(level.left), space.arranged(space.rate(level.left)))
    proof.say("dynamics.total", rate, total=level.left, level=level)
    return space.solve(state, rational(state) - g / slope)


def bound(proof: Proof, space: InvariantSet, hint: dict) -> InvariantSet:
    """A form that grows wherever it is negative is nonnegative."""
    form = read_affine(proof, space, hint["form"])
    space.knowing(negative(form)).require(proof, positive(space.rate(form)))
    result = inequality(space, form, ">=")
    rate = equals(prime(result.left), space.arranged(space.rate(result.left)))
    key = "dynamics.upper_bound" if result.op == "<=" else "dynamics.lower_bound"
    proof.say(key, rate, total=result.left, level=result.right, result=result)
    return space.knowing(nonnegative(form))


def strict(proof: Proof, space: InvariantSet, hint: dict) -> InvariantSet:
    """A nonnegative form that grows wherever it is zero is positive."""
    form = read_affine(proof, space, hint["form"])
    space.require(proof, nonnegative(space.reduce(form)))
    face = space.face(form)
    face.require(proof, positive(face.reduce(space.rate(form))))
    result = inequality(space, form, ">")
    rate = equals(prime(result.left), space.arranged(face.reduce(space.rate(result.left))))
    proof.say("dynamics.strict", edge=equals(result.left, result.right), rate=rate, result=result)
    return space.knowing(positive(form))


def comparison(proof: Proof, space: InvariantSet, hint: dict) -> InvariantSet:
    """Forms with y' >= B y, for a stable Metzler matrix B, are nonnegative."""
    forms = [read_affine(proof, space, form) for form in hint["forms"]]
    matrix = [[read(proof, space, a, constant=True) for a in row] for row in hint["matrix"]]
    proof.check({len(forms)} == {len(matrix), *map(len, matrix)}, "the matrix has the wrong size")
    inner = [[space.reduce(a) for a in row] for row in matrix]
    slack = [
        space.rate(g) - dot(row, map(space.reduce, forms))
        for g, row in zip(forms, inner, strict=True)
    ]
    goals = (*off_diagonal(inner), *leading_minors(inner), *map(nonnegative, slack))
    space.require(proof, *goals)
    y, b = unused(proof, "y", "z"), unused(proof, "B", "C", "M")
    proof.say(
        "dynamics.comparison",
        equals(y, ImmutableMatrix([space.arranged(g) for g in forms])),
        equals(b, shown_matrix(matrix)),
        y=y,
        b=b,
        results=tuple(inequality(space, g, ">=") for g in forms),
    )
    return space.knowing(*map(nonnegative, forms))


def closed_block(
    proof: Proof, space: InvariantSet, names: list[str]
) -> tuple[InvariantSet, list[Symbol]]:
    """Compartments whose rates depend on no others, and coordinates that include them."""
    block = space.block(names)
    space = space.with_free(block)
    drivers = space.states_in(*(space.field[x] for x in block))
    proof.check({*drivers} <= {*block}, "a block depends on states outside it")
    return space, block


def system_of(space: InvariantSet, block: Sequence[Symbol]) -> list:
    return [equals(prime(x), space.arranged(space.field[x])) for x in block]


def settle(space: InvariantSet, block: Sequence[Symbol]) -> InvariantSet:
    """The space with each state of the block at its equilibrium value."""
    for x in block:
        space = space.solve(x, space.at_equilibrium(x))
    return space


def settled(space: InvariantSet, block: Sequence[Symbol]) -> tuple:
    """The values of a block as they are displayed."""
    if space.anchor == "endemic":
        return tuple(equals(x, star(x)) for x in block)
    return tuple(equals(x, factored(space.value[x])) for x in block)


def linear(proof: Proof, space: InvariantSet, hint: dict) -> InvariantSet:
    """A stable linear block has one bounded solution for all time, its equilibrium.

    Hypotheses: its rates are linear in its own states and hold no others, and its matrix is stable.
    """
    space, block = closed_block(proof, space, hint["block"])
    rates, equations = [space.field[x] for x in block], system_of(space, block)
    proof.check(all(map(space.is_affine, rates)), "the block is not linear")
    matrix = jacobian(rates, block)
    if all(space.holds(proof, c) for c in off_diagonal(matrix)):
        goals, reason = leading_minors(matrix), Note("dynamics.by_metzler")
    else:
        a = characteristic_coefficients(matrix)
        minors = [hurwitz_determinant(a, k) for k in lienard_chipart_orders(len(block))]
        goals, reason = [positive(f) for f in (*a[1:], *minors)], Note("dynamics.by_hurwitz")
    space.require(proof, *goals)
    if space.anchor:
        space = settle(space, block)
    else:
        inflow = [[-substitute(f, dict.fromkeys(block, ZERO))] for f in rates]
        for x, (level,) in zip(block, solve(matrix, inflow), strict=True):
            space = space.solve(x, level)
    if len(block) == 1:
        proof.say("dynamics.linear_state", rate=equations[0], result=settled(space, block))
    else:
        proof.say("dynamics.linear", *equations, states=tuple(block))
        proof.say("dynamics.linear_end", reason=reason, result=settled(space, block))
    return space


def _require_start(proof: Proof, space: InvariantSet, name: str) -> None:
    """The equilibrium of this name exists and is one of the starts, so their attractor holds it."""
    there = proof.context.equilibrium(name)
    closure = map(nonnegative, faces(proof.context.feasible))
    inside = (Condition(substitute(c.f, there.point), c.op) for c in (*closure, *space.starts))
    space.parameters.require(proof, *there.conditions, *distinct(inside))
    if name == "dfe":
        space.parameters.require(proof, *at_rest(proof.context))


def equilibrium(proof: Proof, space: InvariantSet, hint: dict) -> InvariantSet:
    """Name an equilibrium in the attractor of the starts. Being convex, they hold one.

    That is theorem 4.7 of Magal and Zhao (2005). An equilibrium that has its name already, as the
    disease-free one has, must be shown to exist and to be a start.
    """
    context = proof.context
    proof.check(space.anchor is None, "an equilibrium is already named")
    if hint["kind"] == "dfe":
        _require_start(proof, space, "dfe")
        return replace(space, anchor="dfe", point=context.equilibrium("dfe").point)
    named = {star(x) for x in context.parts.states}
    if any(c.free_symbols & named for c in space.conditions):
        # The hypothesis speaks of an equilibrium by this name, so that one must be in the set.
        _require_start(proof, space, "endemic")
    proof.say("dynamics.equilibrium")
    return replace(space, anchor="endemic")
