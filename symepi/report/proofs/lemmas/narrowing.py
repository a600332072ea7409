"""The words for a step, and what its wordings share.

`steps/NAME.py` words each step of the checker's file NAME in a function with the step's name.
A step that may name the method has a rank in `RANKS` there, and the phrase `dynamics.method.STEP`.
"""

import importlib
from collections.abc import Iterable
from types import ModuleType

from sympy import ImmutableMatrix, S, Symbol

from symepi.algebra.encoding import Formula
from symepi.algebra.forms import factored
from symepi.algebra.matrices import Matrix
from symepi.algebra.rational import RationalFunction
from symepi.analysis.flow_notation import equals, rate_of
from symepi.checker.context import ClaimContext
from symepi.checker.flow.invariant_set import InvariantSet, star
from symepi.checker.flow.narrowing import FILES, Narrowed, StepHint
from symepi.derivation import Comparison, Note, Step
from symepi.report.narration import Method, Words, say, words


def _wording(name: str) -> ModuleType:
    return importlib.import_module(f"symepi.report.proofs.steps.{FILES.get(name, name)}")


@words.register
def _narrowed(fact: Narrowed, context: ClaimContext) -> Words:
    name = fact.hints["step"]
    yield from getattr(_wording(name), name)(fact, context)


def method_of(steps: Iterable[StepHint]) -> Method:
    names = ("linear", *(str(hint["step"]) for hint in steps))
    best = max(names, key=lambda name: getattr(_wording(name), "RANKS", {}).get(name, 0))
    return Method(Note(f"dynamics.method.{best}"))


def block_of(step: Narrowed) -> tuple[InvariantSet, tuple[Symbol, ...]]:
    """The set before the step, in coordinates that include its block, and that block."""
    block = tuple(step.before.block(step.hints["block"]))
    return step.before.with_free(block), block


def equations_of(step: Narrowed) -> Step:
    space, block = block_of(step)
    return say("dynamics.block", *(rate_of(space, x) for x in block), states=block)


def values(space: InvariantSet, hints: Iterable[Formula]) -> list[RationalFunction]:
    return [space.reduce(space.formula(hint)) for hint in hints]


def levels(step: Narrowed, block: Iterable[Symbol]) -> tuple[Comparison, ...]:
    """The values at which the step leaves these states."""
    is_starred = step.after.anchor == "endemic"
    return tuple(equals(x, star(x) if is_starred else factored(step.after.value[x])) for x in block)


def shown_matrix(matrix: Matrix) -> ImmutableMatrix:
    return ImmutableMatrix([[factored(a) for a in row] for row in matrix])


def all_zero(block: Iterable[Symbol]) -> tuple[Comparison, ...]:
    return tuple(equals(x, S.Zero) for x in block)


PHRASES = {
    "dynamics.block": (
        r"On $\mathcal{K}$, {states} {states|obeys the equation|obey the closed system}",
        r"Em $\mathcal{K}$, {states} {states|obedece à equação|obedecem ao sistema fechado}",
    ),
}
