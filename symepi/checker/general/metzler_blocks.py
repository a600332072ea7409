"""The Jacobian of a reduced claim, as finite matrices for the rules `stable` and `unstable`.

A block with no negative entry off its diagonal (a Metzler matrix) is stable exactly when its Schur
complement is, once the part that is eliminated is stable. It has a positive eigenvalue if that
complement has, or a principal submatrix of it (Berman and Plemmons, 1994). The families form a
triangular part, so their complement has the same order for every size.
"""

from collections.abc import Iterator
from itertools import combinations
from typing import NamedTuple, TypedDict

from sympy import Expr, S

from symepi.algebra.conditions import Condition
from symepi.algebra.forms import factored
from symepi.algebra.matrices import Matrix, submatrix
from symepi.algebra.metzler import leading_minors
from symepi.algebra.rational import ONE, ZERO, rational
from symepi.checker.general.contexts import reduced
from symepi.checker.general.neighbourhood import require_room, require_smooth
from symepi.checker.general.reading import Reading, above
from symepi.checker.general.statements import words
from symepi.checker.local.jacobian_blocks import Threshold
from symepi.checker.proof import Proof
from symepi.checker.rejection import Rejected
from symepi.derivation import Comparison
from symepi.errors import TooLargeError
from symepi.model.general.chains import Rows, couplings, diagonal_rows, exits, reduce_families
from symepi.model.general.general_equilibria import invasion_rows
from symepi.model.general.invasion import splitting
from symepi.model.general.linear_forms import Spans, own_span
from symepi.model.system import Assertion, Predicate

MAX_ORDER = 8


class ReadingHints(TypedDict, total=False):
    opaque: bool  # R0 stays a symbol, so that no formula of the model's size is expanded
    balance: bool  # the equation of each endemic state on the line is given


class Jacobian(NamedTuple):
    """The facts that follow speak of the Jacobian at `name`, in the symbols of this reading."""

    reading: Reading
    name: str


class Part(NamedTuple):
    """A matrix that stands for the diagonal block of these states.

    By its `kind`, it is that `block`, the `companion` of its characteristic polynomial, or the
    Schur `complement` of its families. With `rows`, it is a principal submatrix of that.
    """

    kind: str
    states: tuple[Expr, ...]
    matrix: Matrix
    rows: tuple[int, ...] = ()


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


def _part(proof: Proof, reading: Reading, block: Rows) -> Part:
    if not has_family(reading, block):
        return Part("block", tuple(block), reading.matrix(block))
    proof.check(is_metzler(proof, reading, block), "a block of growing size is not Metzler")
    return Part("complement", tuple(block), reduce_families(reading.general.model, block).matrix())


def _companion(reading: Reading, name: str) -> Part | None:
    """At an endemic state of a planar model with a line, the determinant has a simpler form."""
    line = reading.line
    if line is None or name == "dfe" or len(line.weights) != 2:
        return None
    trace, det = (rational(reading.at(name, e)) for e in line.trace_and_determinant)
    return Part("companion", tuple(reading.rows(name)), [[ZERO, ONE], [-det, trace]])


def in_symbols(reading: Reading, matrix: Matrix) -> tuple[list[Condition], Matrix]:
    """What is given, and the matrix with a symbol for each sum, product and value of a function."""
    domain = reading.general.domain
    plain = [[rational(reading.plain(factored(a, domain))) for a in row] for row in matrix]
    return reading.given, plain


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
        given, matrix = in_symbols(reading, _part(proof, reading, block).matrix)
        proof.require(given, *leading_minors(matrix), explain=False)


def is_judged_by_r0(reading: Reading, name: str) -> bool:
    return name == "dfe" and reading.is_opaque and not (reading.line or reading.general.absent)


def _by_threshold(proof: Proof, reading: Reading, op: str) -> None:
    require_r0(proof, reading)
    reading.require(proof, Comparison(reading.r0, op, S.One))
    proof.record(Threshold(tuple(invasion_rows(reading.general)), op, is_given=True))


def every_block(
    proof: Proof, goal: Predicate, hints: ReadingHints, *, of_infection: bool = False
) -> Iterator[tuple[list[Condition], tuple[Expr, ...], Matrix]]:
    """Matrices that are all stable only if the Jacobian is, or its block `of_infection`.

    Each comes after what is given, and its states: none for a Schur complement.
    """
    name = "dfe" if of_infection else str(goal.arguments[0])
    reading = read(proof, goal, hints)
    rows = invasion_rows(reading.general) if of_infection else reading.rows(name)
    require_smooth(proof, reading, name)
    proof.record(Jacobian(reading, name))
    if is_judged_by_r0(reading, name):
        _by_threshold(proof, reading, "<")
        rows = {x: row for x, row in rows.items() if x not in reading.general.infected}
    planar = _companion(reading, name)
    for part in [planar] if planar else (_part(proof, reading, b) for b in blocks(reading, rows)):
        proof.record(part)
        if part.matrix:
            given, matrix = in_symbols(reading, part.matrix)
            yield given, () if part.kind == "complement" else part.states, matrix


def parts(proof: Proof, reading: Reading, name: str) -> Iterator[Part]:
    """If any of these has an eigenvalue with positive real part, so has the Jacobian."""
    if planar := _companion(reading, name):
        yield planar
    for block in diagonal_rows(reading.general.model, reading.rows(name)):
        if len(block) > MAX_ORDER:
            continue
        if is_plain := not has_family(reading, block):
            yield _part(proof, reading, block)
        if is_metzler(proof, reading, block):
            whole = _part(proof, reading, block)
            yield from () if is_plain else [whole]
            for order in range(len(whole.matrix) - 1, 0, -1):
                for rows in combinations(range(len(whole.matrix)), order):
                    yield whole._replace(matrix=submatrix(whole.matrix, rows), rows=rows)


def growing_part(
    proof: Proof, goal: Predicate, hints: ReadingHints, number: int
) -> tuple[list[Condition], Matrix] | None:
    """What is given, and one of the `parts`. None if R0 > 1 has shown the instability already."""
    reading, name = read(proof, goal, hints), str(goal.arguments[0])
    require_smooth(proof, reading, name)
    require_room(proof, reading, name)
    proof.record(Jacobian(reading, name))
    if is_judged_by_r0(reading, name):
        _by_threshold(proof, reading, ">")
        return None
    for place, part in enumerate(parts(proof, reading, name)):
        if place == number:
            proof.record(part)
            return in_symbols(reading, part.matrix)
    raise Rejected("the Jacobian has no such part")
