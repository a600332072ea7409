"""For each block of the Jacobian, a scaling under which its diagonal dominates."""

from collections.abc import Iterator, Sequence
from contextlib import suppress

from sympy import Symbol

from symepi import deadline
from symepi.algebra.encoding import encode
from symepi.algebra.matrices import diagonal_blocks, submatrix
from symepi.algebra.rational import ONE
from symepi.checker.context import ClaimContext
from symepi.checker.local.jacobian_blocks import linearised
from symepi.checker.proof import Proof
from symepi.checker.rejection import Rejected, WrongStructure
from symepi.checker.rules.gershgorin import Hints, Scaling, require_dominant
from symepi.errors import NotApplicableError, TimeLimitError, TooLargeError
from symepi.model.system import Predicate
from symepi.prover.attempts import SEARCH
from symepi.prover.searches import DIRECT, INDIRECT, proves

# The rest of the time is left to the other searches.
_SHARE = 0.5
# The determinant of a full block of this size has at least 8! terms.
_MANY = 8
_FAILURES = (Rejected, NotApplicableError, TimeLimitError, TooLargeError, ZeroDivisionError)


def _scalings(context: ClaimContext, name: str, states: Sequence[Symbol]) -> Iterator[Scaling]:
    ones = [encode(ONE)] * len(states)
    # Columns first: what leaves one compartment enters another, and so cancels in a column.
    yield {"by": "columns", "weights": ones}
    if len(states) > 1:
        yield {"by": "rows", "weights": ones}
        # With the coordinates as weights, the equilibrium's equations cancel the linear terms.
        levels = [context.equilibrium(name).point[x] for x in states]
        if not any(level.is_zero for level in levels):
            yield {"by": "rows", "weights": [encode(level) for level in levels]}


def _hints(context: ClaimContext, goal: Predicate) -> Hints | None:
    proof = Proof(context, SEARCH)
    proof.admit("gershgorin", goal)
    given, states, matrices = linearised(proof, goal, {})
    if len(matrices) != 1:
        return None
    found = []
    for block in diagonal_blocks(matrices[0]):
        own = [states[i] for i in block]
        for how in _scalings(context, str(goal.arguments[0]), own):
            with suppress(Rejected):
                require_dominant(proof, given, own, submatrix(matrices[0], block), how)
                found.append(how)
                break
        else:
            return None
    return {"blocks": found}


def _found(context: ClaimContext, goal: Predicate) -> Iterator[Hints]:
    try:
        with deadline.within(_SHARE * deadline.remaining()):
            hints = _hints(context, goal)
    except WrongStructure:
        raise
    except _FAILURES:
        return  # Raised, it would replace the reason why `stable` left the claim open.
    if hints:
        yield hints


def _is_beyond_minors(context: ClaimContext, goal: Predicate) -> bool:
    """Whether a large block is full, with a parameter for each entry, and R0 is of no help."""
    if min(len(context.field) ** 2, len(context.parameters)) < _MANY**2 or context.names_r0:
        return False
    with suppress(*_FAILURES):
        matrix = context.equilibrium(str(goal.arguments[0])).jacobian
        for block in (b for b in diagonal_blocks(matrix) if len(b) >= _MANY):
            entries = [a for row in submatrix(matrix, block) for a in row]
            names = {x for a in entries for x in a.free_symbols}.intersection(context.parameters)
            if len(names) >= len(entries) and not any(a.is_zero for a in entries):
                return True
    return False


# On such a block `stable` would use up all the time, and no later search would run.
@proves("stable", order=DIRECT - 1, least_effort=1)
def first(context: ClaimContext, goal: Predicate) -> Iterator[Hints]:
    if _is_beyond_minors(context, goal):
        yield from _found(context, goal)


# Otherwise last of all, so that a claim with another proof keeps it.
@proves("stable", order=INDIRECT + 1, least_effort=1)
def last(context: ClaimContext, goal: Predicate) -> Iterator[Hints]:
    if not _is_beyond_minors(context, goal):
        yield from _found(context, goal)
