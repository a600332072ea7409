"""Stability from the Jacobian, block by block, whatever the number of stages.

A block with no negative entry off its diagonal (a Metzler matrix) is stable exactly when its
Schur complement is, once the block that is eliminated is stable (Berman and Plemmons, 1994). The
families form a triangular block, so their complement has the same order for every size.
"""

from typing import NamedTuple, TypedDict

from sympy import Expr, S

from symepi.algebra.forms import factored
from symepi.algebra.hurwitz import hurwitz_quantities
from symepi.algebra.matrices import characteristic_coefficients, determinant, submatrix
from symepi.algebra.rational import RationalFunction
from symepi.checker.general.contexts import reduced
from symepi.checker.general.neighbourhood import require_smooth
from symepi.checker.general.reading import Reading, above
from symepi.checker.general.statements import words
from symepi.checker.proof import Proof
from symepi.derivation import Comparison
from symepi.errors import TooLargeError
from symepi.model.general.chains import Rows, couplings, diagonal_rows, exits, reduce_families
from symepi.model.general.invasion import splitting
from symepi.model.general.linear_forms import Spans, own_span
from symepi.model.system import Assertion

MAX_ORDER = 8


class ReadingHints(TypedDict, total=False):
    opaque: bool  # R0 stays a symbol, so that no formula of the model's size is expanded
    balance: bool  # the equation of each endemic state on the line is given


class StableBlock(NamedTuple):
    """A diagonal block is stable by a `test`, which came down to these `signs`."""

    reading: Reading
    states: tuple[Expr, ...]
    test: str
    signs: list[Comparison]


def blocks(reading: Reading, rows: Rows) -> list[Rows]:
    found = diagonal_rows(reading.general.model, rows)
    if any(len(block) > MAX_ORDER for block in found):
        raise TooLargeError("a block of the Jacobian is too large for its determinants")
    return sorted(found, key=lambda block: (len(block), has_family(reading, block)))


def has_family(reading: Reading, block: Rows) -> bool:
    return any(x not in reading.general.model.singles for x in block)


def is_metzler(proof: Proof, reading: Reading, block: Rows) -> bool:
    """With the families, if there are any, stable by themselves."""
    model = reading.general.model
    own = ((above(rate), own_span(model, x)) for x, rate in exits(model, block).items())
    off = ((above(c, ">="), spans) for c, spans in couplings(model, block))
    return all(reading.holds(proof, c, spans) for c, spans in (*own, *off))


def complement(reading: Reading, block: Rows) -> list[list[RationalFunction]]:
    """Minus the Schur complement of the families."""
    matrix = reduce_families(reading.general.model, block).matrix()
    return [[-entry for entry in row] for row in matrix]


def compared(reading: Reading, f: RationalFunction, op: str) -> Comparison:
    return above(factored(f, reading.general.domain), op)


def stable_block(proof: Proof, reading: Reading, block: Rows) -> StableBlock:
    (x, row), *others = block.items()
    if not others and not has_family(reading, block) and set(row) <= {x}:
        test, goals = "single", [above(row.get(x, S.Zero), "<")]
    elif is_metzler(proof, reading, block):
        matrix = complement(reading, block)
        minors = (determinant(submatrix(matrix, range(n + 1))) for n in range(len(matrix)))
        test = "triangular" if not matrix else "chain" if has_family(reading, block) else "metzler"
        goals = [compared(reading, f, ">") for f in minors]
    else:
        proof.check(not has_family(reading, block), "a block of growing size is not Metzler")
        quantities = hurwitz_quantities(characteristic_coefficients(reading.matrix(block)))
        test, goals = "hurwitz", [compared(reading, f, ">") for *_, f in quantities]
    reading.require(proof, *goals)
    return StableBlock(reading, tuple(block), test, goals)


def read(proof: Proof, goal: Assertion, hints: ReadingHints) -> Reading:
    """What is given for a goal, once R0 is seen to have a meaning, if the claim names it."""
    reading = Reading(reduced(proof), is_opaque=hints.get("opaque", False))
    reading.name_places(*reading.claim.hypothesis, goal)
    if "R0" in words(*reading.claim.hypothesis, goal) and reading.uses_r0:
        require_r0(proof, reading)
    if hints.get("balance"):
        reading.balance()
    return reading


def require_r0(proof: Proof, reading: Reading) -> None:
    """F >= 0, and V is a nonsingular M-matrix: without that, R0 means nothing."""
    require_smooth(proof, reading, "dfe")
    gains: list[tuple[Expr, Spans]]
    if line := reading.line:
        reading.require(proof, *(above(line.weights[x], ">=") for x in line.transitions))
        gains, minus_V = [(reading.r0, {})], line.transitions
    else:
        model, split = reading.general.model, splitting(reading.general)
        diagonal = [(row[x], own_span(model, x)) for x, row in split.F.items() if x in row]
        gains, minus_V = [*couplings(model, split.F), *diagonal], split.minus_V
    positive = all(reading.holds(proof, above(c, ">="), spans) for c, spans in gains)
    proof.check(positive, "a rate of new infections may be negative")
    require_exit(proof, reading, minus_V)


def require_exit(proof: Proof, reading: Reading, minus_V: Rows) -> None:
    proof.check(is_metzler(proof, reading, minus_V), "a rate of transition may be negative")
    for block in blocks(reading, minus_V):
        stable_block(proof, reading, block)


def is_judged_by_r0(reading: Reading, name: str) -> bool:
    return name == "dfe" and reading.is_opaque and not (reading.line or reading.general.absent)


def trace_and_determinant(reading: Reading, name: str) -> list[Expr]:
    """The trace and the determinant at an endemic state of a planar model with a line."""
    line = reading.line
    if line is None or name == "dfe" or len(line.weights) != 2:
        return []
    return [reading.at(name, e) for e in line.trace_and_determinant]
