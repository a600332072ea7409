"""Steps by linear forms and linear equations.

Most rest on one remark: through each point of a compact invariant set runs a solution for all time,
so a function has rate zero at its extremes.
"""

from typing import Literal, NamedTuple, TypedDict

from symepi.algebra.conditions import negative, nonnegative, positive
from symepi.algebra.encoding import Formula
from symepi.algebra.hurwitz import hurwitz_quantities
from symepi.algebra.matrices import characteristic_coefficients, dot, jacobian, solve
from symepi.algebra.metzler import leading_minors, off_diagonal
from symepi.algebra.rational import ZERO
from symepi.checker.flow.invariant_set import InvariantSet, root_of, substitute
from symepi.checker.flow.narrowing import closed_block, step
from symepi.checker.proof import Proof


class TotalHints(TypedDict):
    step: Literal["total"]
    form: Formula
    solve: str


class SignHints(TypedDict):
    step: Literal["bound", "strict"]
    form: Formula


class ComparisonHints(TypedDict):
    step: Literal["comparison"]
    forms: list[Formula]
    matrix: list[list[Formula]]


class LinearHints(TypedDict):
    step: Literal["linear"]
    block: list[str]


class Metzler(NamedTuple):
    """The matrix of a linear block is a Metzler matrix."""


@step("attractor", "cycle")
def total(proof: Proof, space: InvariantSet, hints: TotalHints) -> InvariantSet:
    """A form whose distance from a level always shrinks is at that level: the limit system.

    Hypotheses: the form g is linear, g' = k g with k < 0, and g = 0 determines the named state.
    """
    form = space.read_affine(proof, hints["form"])
    g, (state,) = space.reduce(form), space.block([hints["solve"]])
    slope = g.diff(state)
    proof.check(slope.is_constant and not slope.is_zero, "the total does not determine the state")
    space.require(proof, negative(space.rate(g) / g))
    return space.solve(state, root_of(g, state))


@step("attractor", "cycle")
def bound(proof: Proof, space: InvariantSet, hints: SignHints) -> InvariantSet:
    """A form that grows wherever it is negative is nonnegative."""
    form = space.read_affine(proof, hints["form"])
    space.knowing(negative(form)).require(proof, positive(space.rate(form)))
    return space.knowing(nonnegative(form))


@step("attractor", "cycle")
def strict(proof: Proof, space: InvariantSet, hints: SignHints) -> InvariantSet:
    """A nonnegative form that grows wherever it is zero is positive."""
    form = space.read_affine(proof, hints["form"])
    space.require(proof, nonnegative(space.reduce(form)))
    face, flux = space.flux(form)
    face.require(proof, positive(flux))
    return space.knowing(positive(form))


@step("attractor", "cycle")
def comparison(proof: Proof, space: InvariantSet, hints: ComparisonHints) -> InvariantSet:
    """Forms with y' >= B y, for a stable Metzler matrix B, are nonnegative."""
    forms = [space.read_affine(proof, form) for form in hints["forms"]]
    matrix = [[space.read(proof, a, constant=True) for a in row] for row in hints["matrix"]]
    proof.check({len(forms)} == {len(matrix), *map(len, matrix)}, "the matrix has the wrong size")
    inner = [[space.reduce(a) for a in row] for row in matrix]
    slack = [
        space.rate(g) - dot(row, map(space.reduce, forms))
        for g, row in zip(forms, inner, strict=True)
    ]
    goals = (*off_diagonal(inner), *leading_minors(inner), *map(nonnegative, slack))
    space.require(proof, *goals)
    return space.knowing(*map(nonnegative, forms))


@step("attractor", "cycle")
def linear(proof: Proof, space: InvariantSet, hints: LinearHints) -> InvariantSet:
    """A stable linear block has one bounded solution for all time, its equilibrium.

    Hypotheses: its rates are linear in its own states and hold no others, and its matrix is stable.
    """
    space, block = closed_block(proof, space, hints["block"])
    rates = [space.field[x] for x in block]
    proof.check(all(map(space.is_affine, rates)), "the block is not linear")
    matrix = jacobian(rates, block)
    if all(space.holds(proof, c) for c in off_diagonal(matrix)):
        space.require(proof, *leading_minors(matrix))
        proof.record(Metzler())
    else:
        quantities = hurwitz_quantities(characteristic_coefficients(matrix))
        space.require(proof, *(positive(q) for *_, q in quantities))
    if space.anchor:
        return space.settled(block)
    inflow = [[-substitute(f, dict.fromkeys(block, ZERO))] for f in rates]
    for x, (level,) in zip(block, solve(matrix, inflow), strict=True):
        space = space.solve(x, level)
    return space
