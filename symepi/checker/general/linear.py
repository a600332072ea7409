"""Stability from the Jacobian, block by block, whatever the number of stages.

A block with no negative entry off its diagonal (a Metzler matrix) is stable exactly when its
Schur complement is, once the block that is eliminated is stable (Berman and Plemmons, 1994). The
families form a triangular block, so their complement has the same order for every size.
"""

from collections.abc import Iterator
from itertools import combinations

from sympy import Expr, S

from symepi.algebra.forms import factored
from symepi.algebra.hurwitz import hurwitz_quantities
from symepi.algebra.matrices import characteristic_coefficients, determinant, submatrix
from symepi.algebra.rational import RationalFunction
from symepi.algebra.spectra import growth_tests
from symepi.algebra.sums import OutOfScope
from symepi.checker.general.neighbourhood import require_room, require_smooth
from symepi.checker.general.reading import Reading, above
from symepi.checker.proof import Proof
from symepi.derivation import Comparison
from symepi.errors import TooLargeError
from symepi.model.general.chains import Rows, couplings, diagonal_rows, exits, reduce_families
from symepi.model.general.invasion import splitting
from symepi.model.general.points import Spans, own_span

MAX_ORDER = 8


def blocks(reading: Reading, rows: Rows) -> list[Rows]:
    found = diagonal_rows(reading.general.model, rows)
    if any(len(block) > MAX_ORDER for block in found):
        raise TooLargeError("a block of the Jacobian is too large for its determinants")
    return sorted(found, key=lambda block: (len(block), _has_family(reading, block)))


def _has_family(reading: Reading, block: Rows) -> bool:
    return any(x not in reading.general.model.singles for x in block)


def _is_metzler(proof: Proof, reading: Reading, block: Rows) -> bool:
    """With the families, if there are any, stable by themselves."""
    model = reading.general.model
    own = ((above(rate), own_span(model, x)) for x, rate in exits(model, block).items())
    off = ((above(c, ">="), spans) for c, spans in couplings(model, block))
    return all(reading.holds(proof, c, spans) for c, spans in (*own, *off))


def _complement(reading: Reading, block: Rows) -> list[list[RationalFunction]]:
    """Minus the Schur complement of the families."""
    matrix = reduce_families(reading.general.model, block).matrix()
    return [[-entry for entry in row] for row in matrix]


def _short(reading: Reading, f: RationalFunction) -> Expr:
    return factored(f, reading.general.domain)


def stable_block(proof: Proof, reading: Reading, block: Rows, *, tell: bool = True) -> None:
    if len(block) == 1 and not _has_family(reading, block):
        ((x, row),) = block.items()
        if set(row) <= {x}:
            reading.require(proof, goal := above(row.get(x, S.Zero), "<"))
            if tell:
                proof.say("general.block.single", reading.shown(goal))
            return
    if _is_metzler(proof, reading, block):
        matrix = _complement(reading, block)
        minors = (determinant(submatrix(matrix, range(n + 1))) for n in range(len(matrix)))
        key = "general.block.chain" if _has_family(reading, block) else "general.block.metzler"
        key = key if matrix else "general.block.triangular"
    else:
        proof.check(not _has_family(reading, block), "a block of growing size is not Metzler")
        minors = (
            f for _, _, f in hurwitz_quantities(characteristic_coefficients(reading.matrix(block)))
        )
        key = "general.block.hurwitz"
    goals = [above(_short(reading, f)) for f in minors]
    reading.require(proof, *goals)
    if tell:
        proof.say(key, *map(reading.shown, goals), states=tuple(block))


def instabilities(proof: Proof, reading: Reading, block: Rows) -> Iterator[tuple[str, Comparison]]:
    """Conditions of which each shows an eigenvalue with positive real part."""
    if not _has_family(reading, block):
        for *_, f in growth_tests(reading.matrix(block)):
            yield "general.unstable.hurwitz", above(_short(reading, f), "<")
    if _is_metzler(proof, reading, block):
        matrix = _complement(reading, block)
        for order in range(len(matrix), 0, -1):
            for chosen in combinations(range(len(matrix)), order):
                minor = determinant(submatrix(matrix, chosen))
                yield "general.unstable.minor", above(_short(reading, minor), "<")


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
    proof.check(_is_metzler(proof, reading, minus_V), "a rate of transition may be negative")
    for block in blocks(reading, minus_V):
        stable_block(proof, reading, block, tell=False)


def _by_r0(reading: Reading, name: str) -> bool:
    return name == "dfe" and reading.is_opaque and not (reading.line or reading.general.absent)


def _planar(reading: Reading, name: str) -> list[Expr]:
    """The trace and the determinant at an endemic state of a planar model with a line."""
    line = reading.line
    if line is None or name == "dfe" or len(line.weights) != 2:
        return []
    return [reading.at(name, e) for e in line.trace_and_determinant]


def stable_invasion(proof: Proof, reading: Reading) -> None:
    """F - V is stable. Its polynomial then has positive coefficients, and rises on x >= 0.

    Hypotheses: F >= 0, V is a nonsingular M-matrix and R0 < 1 (van den Driessche and Watmough,
    Math. Biosci. 180, 2002, theorem 2); or each diagonal block is stable.
    """
    if reading.line:
        raise OutOfScope
    require_smooth(proof, reading, "dfe")
    invasion = reading.general.invasion
    if _by_r0(reading, "dfe"):
        require_r0(proof, reading)
        reading.require(proof, Comparison(reading.r0, "<", S.One))
        proof.say("general.threshold.below", states=tuple(invasion))
    else:
        for block in blocks(reading, invasion):
            stable_block(proof, reading, block)


def stable(proof: Proof, reading: Reading, name: str) -> None:
    """Every eigenvalue has negative real part, so the equilibrium is stable (Lyapunov).

    Hypotheses: the equations are differentiable there, and each diagonal block is stable.
    """
    rows = reading.rows(name)
    require_smooth(proof, reading, name)
    if planar := _planar(reading, name):
        signs = above(planar[0], "<"), above(planar[1])
        reading.require(proof, *signs)
        proof.say("general.planar.stable", *map(reading.shown, signs))
        proof.say("general.stable")
        return
    if len(diagonal_rows(reading.general.model, rows)) > 1:
        proof.say("general.blocks")
    if _by_r0(reading, name):
        stable_invasion(proof, reading)
        rows = {x: row for x, row in rows.items() if x not in reading.general.infected}
    for block in blocks(reading, rows):
        stable_block(proof, reading, block)
    proof.say("general.stable")


def unstable(proof: Proof, reading: Reading, name: str) -> None:
    """An eigenvalue has positive real part, so the starts that stay near form a null set.

    Hypotheses: the equations are differentiable there, the feasible set is more than a null set
    near the equilibrium, and one diagonal block is unstable.
    """
    rows = reading.rows(name)
    require_smooth(proof, reading, name)
    require_room(proof, reading, name)
    if _by_r0(reading, name):
        require_r0(proof, reading)
        reading.require(proof, Comparison(reading.r0, ">", S.One))
        proof.say("general.threshold.above", states=tuple(reading.general.invasion))
        return
    if planar := _planar(reading, name):
        for key, goal in (("det", above(planar[1], "<")), ("trace", above(planar[0]))):
            if reading.holds(proof, goal):
                proof.say(f"general.planar.{key}", reading.shown(goal))
                return
    for block in diagonal_rows(reading.general.model, rows):
        for key, goal in instabilities(proof, reading, block) if len(block) <= MAX_ORDER else ():
            if reading.holds(proof, goal):
                proof.say(key, reading.shown(goal), states=tuple(block))
                return
    proof.check(False, "no block of the Jacobian is seen to be unstable")
