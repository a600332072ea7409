"""Steps by linear forms and linear equations.

Most rest on one remark: through each point of a compact invariant set runs a solution for all time,
so a function has rate zero at its extremes.
"""

from typing import Literal, NamedTuple, TypedDict

from sympy import Symbol

from symepi.algebra.conditions import negative, nonnegative, positive
from symepi.algebra.encoding import Formula
from symepi.algebra.hurwitz import hurwitz_quantities
from symepi.algebra.matrices import Matrix, characteristic_coefficients, dot, jacobian, solve
from symepi.algebra.rational import ZERO, RationalFunction
from symepi.algebra.spectra import leading_minors, off_diagonal
from symepi.checker.flow.invariant_set import InvariantSet, read, read_affine, root_of, substitute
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


class FormSign(NamedTuple):
    """`form op 0` on the set."""

    space: InvariantSet
    form: RationalFunction
    op: str


class Compared(NamedTuple):
    space: InvariantSet
    forms: list[RationalFunction]
    matrix: Matrix


class LinearBlock(NamedTuple):
    space: InvariantSet
    block: list[Symbol]
    is_metzler: bool
    settled: InvariantSet


@step("attractor", "cycle")
def total(proof: Proof, space: InvariantSet, hints: TotalHints) -> InvariantSet:
    """A form whose distance from a level always shrinks is at that level: the limit system.

    Hypotheses: the form g is linear, g' = k g with k < 0, and g = 0 determines the named state.
    """
    form = read_affine(proof, space, hints["form"])
    g, (state,) = space.reduce(form), space.block([hints["solve"]])
    slope = g.diff(state)
    proof.check(slope.is_constant and not slope.is_zero, "the total does not determine the state")
    space.require(proof, negative(space.rate(g) / g))
    proof.record(FormSign(space, form, "=="))
    return space.solve(state, root_of(g, state))


@step("attractor", "cycle")
def bound(proof: Proof, space: InvariantSet, hints: SignHints) -> InvariantSet:
    """A form that grows wherever it is negative is nonnegative."""
    form = read_affine(proof, space, hints["form"])
    space.knowing(negative(form)).require(proof, positive(space.rate(form)))
    proof.record(FormSign(space, form, ">="))
    return space.knowing(nonnegative(form))


@step("attractor", "cycle")
def strict(proof: Proof, space: InvariantSet, hints: SignHints) -> InvariantSet:
    """A nonnegative form that grows wherever it is zero is positive."""
    form = read_affine(proof, space, hints["form"])
    space.require(proof, nonnegative(space.reduce(form)))
    face, flux = space.flux(form)
    face.require(proof, positive(flux))
    proof.record(FormSign(space, form, ">"))
    return space.knowing(positive(form))


@step("attractor", "cycle")
def comparison(proof: Proof, space: InvariantSet, hints: ComparisonHints) -> InvariantSet:
    """Forms with y' >= B y, for a stable Metzler matrix B, are nonnegative."""
    forms = [read_affine(proof, space, form) for form in hints["forms"]]
    matrix = [[read(proof, space, a, constant=True) for a in row] for row in hints["matrix"]]
    proof.check({len(forms)} == {len(matrix), *map(len, matrix)}, "the matrix has the wrong size")
    inner = [[space.reduce(a) for a in row] for row in matrix]
    slack = [
        space.rate(g) - dot(row, map(space.reduce, forms))
        for g, row in zip(forms, inner, strict=True)
    ]
    goals = (*off_diagonal(inner), *leading_minors(inner), *map(nonnegative, slack))
    space.require(proof, *goals)
    proof.record(Compared(space, forms, matrix))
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
    if is_metzler := all(space.holds(proof, c) for c in off_diagonal(matrix)):
        space.require(proof, *leading_minors(matrix))
    else:
        quantities = hurwitz_quantities(characteristic_coefficients(matrix))
        space.require(proof, *(positive(q) for *_, q in quantities))
    if space.anchor:
        settled = space.settled(block)
    else:
        settled, inflow = space, [[-substitute(f, dict.fromkeys(block, ZERO))] for f in rates]
        for x, (level,) in zip(block, solve(matrix, inflow), strict=True):
            settled = settled.solve(x, level)
    proof.record(LinearBlock(space, block, is_metzler, settled))
    return settled
