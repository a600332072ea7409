"""Instability at every size and for every function, from one block of the Jacobian."""

from collections.abc import Sequence
from itertools import islice
from typing import Literal, NamedTuple, NotRequired

from sympy import Expr, S

from symepi.algebra.matrices import determinant, submatrix
from symepi.algebra.rational import ZERO
from symepi.algebra.spectra import growth_tests
from symepi.checker.general.contexts import LOCAL
from symepi.checker.general.metzler_blocks import (
    MAX_ORDER,
    ReadingHints,
    compared,
    complement,
    has_family,
    is_judged_by_r0,
    is_metzler,
    read,
    require_r0,
    trace_and_determinant,
)
from symepi.checker.general.neighbourhood import require_room, require_smooth
from symepi.checker.general.reading import Reading, above
from symepi.checker.proof import Proof
from symepi.checker.rulebook import rule
from symepi.derivation import Comparison
from symepi.model.general.chains import diagonal_rows
from symepi.model.general.general_equilibria import invasion_rows
from symepi.model.system import Predicate


class Hints(ReadingHints):
    test: Literal["r0", "det", "trace", "hurwitz", "minor"]
    block: NotRequired[int]
    number: NotRequired[int]  # which of the block's growth tests
    rows: NotRequired[Sequence[int]]  # of the minor


class Growth(NamedTuple):
    """The block of these states is unstable, since this `sign` holds."""

    reading: Reading
    states: tuple[Expr, ...]
    sign: Comparison


def growth(proof: Proof, reading: Reading, name: str, hints: Hints) -> Growth:
    """A condition that shows an eigenvalue with positive real part."""
    test, rows = hints["test"], reading.rows(name)
    if test == "r0":
        proof.check(is_judged_by_r0(reading, name), "F - V is no block of the Jacobian")
        require_r0(proof, reading)
        states = tuple(invasion_rows(reading.general))
        return Growth(reading, states, Comparison(reading.r0, ">", S.One))
    if test in ("det", "trace"):
        proof.check(planar := trace_and_determinant(reading, name), "the model is not planar")
        sign = above(planar[0]) if test == "trace" else above(planar[1], "<")
        return Growth(reading, tuple(rows), sign)
    block = diagonal_rows(reading.general.model, rows)[hints["block"]]
    proof.check(len(block) <= MAX_ORDER, "the block is too large for its determinants")
    if test == "hurwitz":
        proof.check(not has_family(reading, block), "the block grows with the model")
        tests = islice(growth_tests(reading.matrix(block)), hints["number"], None)
        *_, f = next(tests, [ZERO])
    else:
        proof.check(is_metzler(proof, reading, block), "the block is not Metzler")
        matrix = complement(reading, block)
        chosen = [n for n in range(len(matrix)) if n in hints["rows"]]
        proof.check(chosen, "the minor has no row")
        f = determinant(submatrix(matrix, chosen))
    return Growth(reading, tuple(block), compared(reading, f, "<"))


@rule(*LOCAL)
def unstable_block(proof: Proof, goal: Predicate, hints: Hints) -> None:
    """An eigenvalue has positive real part, so the starts that stay near form a null set.

    Hypotheses: the equations are differentiable there; the feasible set is more than a null set
    near the equilibrium; and one diagonal block has a negative Hurwitz quantity, or is a Metzler
    matrix whose negative has a negative principal minor, or is F - V with R0 > 1.
    """
    proof.expect(goal, "unstable")
    reading, name = read(proof, goal, hints), str(goal.arguments[0])
    require_smooth(proof, reading, name)
    require_room(proof, reading, name)
    found = growth(proof, reading, name, hints)
    reading.require(proof, found.sign)
    proof.record(found)
