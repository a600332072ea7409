"""What the wordings of the steps share, and the step that gives a proof its name.

`steps/NAME.py` registers the words for the facts of a step. If the step may name the method, the
file ranks it in `RANKS` and has the phrase `dynamics.method.STEP`.
"""

import importlib
from collections.abc import Iterable

from sympy import ImmutableMatrix, S, Symbol

from symepi.algebra.forms import factored
from symepi.algebra.matrices import Matrix
from symepi.analysis.flow_notation import equals, rate_of
from symepi.checker.context import ClaimContext
from symepi.checker.flow.invariant_set import InvariantSet, star
from symepi.checker.flow.narrowing import ClosedBlock, StepHint, step_files
from symepi.derivation import Comparison, Note
from symepi.report.narration import Method, Words, say, words


def method_of(steps: Iterable[StepHint]) -> Method:
    files = (importlib.import_module(f"symepi.report.proofs.steps.{f}") for f in step_files())
    ranks = {name: rank for file in files for name, rank in getattr(file, "RANKS", {}).items()}
    used = (hint["step"] for hint in steps if hint["step"] in ranks)
    return Method(Note(f"dynamics.method.{max(used, key=ranks.__getitem__, default='linear')}"))


def shown_matrix(matrix: Matrix) -> ImmutableMatrix:
    return ImmutableMatrix([[factored(a) for a in row] for row in matrix])


def all_zero(block: Iterable[Symbol]) -> tuple[Comparison, ...]:
    return tuple(equals(x, S.Zero) for x in block)


def levels(space: InvariantSet, block: Iterable[Symbol]) -> tuple[Comparison, ...]:
    """The states at the equilibrium or, while none is named, at their fixed values."""
    if space.anchor == "endemic":
        return tuple(equals(x, star(x)) for x in block)
    value = space.at_equilibrium if space.anchor else space.reduce
    return tuple(equals(x, factored(value(x))) for x in block)


@words.register
def _closed_block(fact: ClosedBlock, context: ClaimContext) -> Words:
    equations = (rate_of(fact.space, x) for x in fact.block)
    yield say("dynamics.block", *equations, states=tuple(fact.block))


PHRASES = {
    "dynamics.block": (
        r"On $\mathcal{K}$, {states} {states|obeys the equation|obey the closed system}",
        r"Em $\mathcal{K}$, {states} {states|obedece à equação|obedecem ao sistema fechado}",
    ),
}
