"""Local stability, from a dominant negative diagonal."""

from collections.abc import Sequence
from itertools import product
from typing import Literal, NamedTuple, TypedDict

from sympy import Symbol

from symepi.algebra.conditions import Condition, nonnegative, nonpositive, positive
from symepi.algebra.encoding import Formula
from symepi.algebra.matrices import Matrix, diagonal_blocks, submatrix
from symepi.algebra.rational import ZERO, RationalFunction
from symepi.checker.handled import SMOOTH
from symepi.checker.local.jacobian_blocks import linearised, require_sign
from symepi.checker.proof import Proof
from symepi.checker.rulebook import rule
from symepi.model.system import Predicate

# Each entry of unknown sign doubles the inequalities of its line.
_MAX_UNSIGNED = 4


class Scaling(TypedDict):
    by: Literal["rows", "columns"]
    weights: list[Formula]


class Hints(TypedDict):
    blocks: list[Scaling]  # in the order of `diagonal_blocks`


class Discs(NamedTuple):
    """The block of these states is judged `by` rows or columns. Its margins come next."""

    states: tuple[Symbol, ...]
    by: str
    weights: tuple[RationalFunction, ...]


class Unsigned(NamedTuple):
    """The line of this state has entries of unknown sign, and a margin for each choice of signs."""

    state: Symbol


def _moduli(
    proof: Proof, given: Sequence[Condition], entry: RationalFunction
) -> tuple[RationalFunction, ...]:
    """Functions of which the greatest, at each point, is |entry|."""
    if entry.is_zero or proof.holds(given, nonnegative(entry)):
        return (entry,)
    return (-entry,) if proof.holds(given, nonpositive(entry)) else (entry, -entry)


def require_dominant(
    proof: Proof, given: Sequence[Condition], states: Sequence[Symbol], block: Matrix, how: Scaling
) -> None:
    """Each disc of the scaled block lies in the open left half-plane."""
    weights = tuple(map(proof.formula, how["weights"]))
    proof.check(len(weights) == len(block), "each state needs one weight")
    proof.require(given, *map(positive, weights), explain=False)
    proof.record(Discs(tuple(states), how["by"], weights))
    lines = block if how["by"] == "rows" else list(zip(*block, strict=True))
    for i, line in enumerate(lines):
        terms = [w * a for w, a in zip(weights, line, strict=True)]
        moduli = [_moduli(proof, given, a) for j, a in enumerate(terms) if j != i]
        unsigned = sum(len(options) > 1 for options in moduli)
        proof.check(unsigned <= _MAX_UNSIGNED, "too many entries are of unknown sign")
        if unsigned:
            proof.record(Unsigned(states[i]))
        for choice in product(*moduli):
            margin = -terms[i] - sum(choice, ZERO)
            require_sign(proof, given, positive(margin), Symbol(f"delta_{i + 1}"))


@rule(*SMOOTH)
def gershgorin(proof: Proof, goal: Predicate, hints: Hints) -> None:
    """Gershgorin (1931): each eigenvalue lies in a disc about some diagonal entry.

    Hypotheses: the point is an equilibrium; the field is differentiable there, and has one
    Jacobian; and each diagonal block B of it, or its transpose, has weights w > 0 with
    -w_i B_ii > sum over j != i of w_j |B_ij|, for each i. That makes the diagonal negative too.
    The discs of diag(w)^-1 B diag(w) then lie left of the imaginary axis, and the equilibrium
    is stable by Lyapunov's theorem.
    """
    proof.expect(goal, "stable")
    given, states, matrices = linearised(proof, goal, {})
    proof.check(len(matrices) == 1, "the equilibrium may lie on a kink")
    blocks = diagonal_blocks(matrices[0])
    proof.check(len(blocks) == len(hints["blocks"]), "each block needs one scaling")
    for block, how in zip(blocks, hints["blocks"], strict=True):
        own = [states[i] for i in block]
        require_dominant(proof, given, own, submatrix(matrices[0], block), how)
