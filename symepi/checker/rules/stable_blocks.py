"""Local stability at every size and for every function, block by block of the Jacobian."""

from typing import NamedTuple

from sympy import Expr, S

from symepi.algebra.sums import OutOfScope
from symepi.checker.general.contexts import LOCAL
from symepi.checker.general.metzler_blocks import (
    ReadingHints,
    blocks,
    is_judged_by_r0,
    read,
    require_r0,
    stable_block,
    trace_and_determinant,
)
from symepi.checker.general.neighbourhood import require_smooth
from symepi.checker.general.reading import Reading, above
from symepi.checker.proof import Proof
from symepi.checker.rulebook import rule
from symepi.derivation import Comparison
from symepi.model.general.chains import Rows, diagonal_rows
from symepi.model.general.general_equilibria import invasion_rows
from symepi.model.system import Predicate


class Planar(NamedTuple):
    """The trace is negative, and the determinant positive."""

    reading: Reading
    signs: tuple[Comparison, Comparison]


class Triangular(NamedTuple):
    """The Jacobian has several diagonal blocks."""


class BelowThreshold(NamedTuple):
    states: tuple[Expr, ...]


def _stable_rows(proof: Proof, reading: Reading, name: str, rows: Rows) -> None:
    if is_judged_by_r0(reading, name):
        require_r0(proof, reading)
        reading.require(proof, Comparison(reading.r0, "<", S.One))
        proof.record(BelowThreshold(tuple(invasion_rows(reading.general))))
        rows = {x: row for x, row in rows.items() if x not in reading.general.infected}
    for block in blocks(reading, rows):
        proof.record(stable_block(proof, reading, block))


@rule(*LOCAL)
def stable_blocks(proof: Proof, goal: Predicate, hints: ReadingHints) -> None:
    """Lyapunov's theorem: an equilibrium is stable if each eigenvalue has negative real part.

    Hypotheses: the equations are differentiable there, and each diagonal block is stable: by Routh
    and Hurwitz, as a Metzler matrix, or as F - V with R0 < 1 (van den Driessche and Watmough 2002,
    theorem 2). The polynomial of a stable F - V has positive coefficients, and rises on x >= 0.
    """
    proof.expect(goal, "stable", "positive_coefficients", "increasing")
    reading = read(proof, goal, hints)
    if goal.name != "stable":
        if reading.line:
            raise OutOfScope("word")
        require_smooth(proof, reading, "dfe")
        _stable_rows(proof, reading, "dfe", invasion_rows(reading.general))
        return
    rows = reading.rows(name := str(goal.arguments[0]))
    require_smooth(proof, reading, name)
    if planar := trace_and_determinant(reading, name):
        signs = above(planar[0], "<"), above(planar[1])
        reading.require(proof, *signs)
        proof.record(Planar(reading, signs))
        return
    if len(diagonal_rows(reading.general.model, rows)) > 1:
        proof.record(Triangular())
    _stable_rows(proof, reading, name, rows)
