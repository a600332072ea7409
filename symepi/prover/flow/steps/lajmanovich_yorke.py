"""A closed block of infected states may be cooperative and sublinear."""

from collections.abc import Sequence

from sympy import Symbol

from symepi.checker.flow.steps.lajmanovich_yorke import Hints
from symepi.prover.flow.narrowing import Path, names_of, narrows
from symepi.prover.flow.planar import sides_of


@narrows(block=20)
def _sublinear(path: Path, block: Sequence[Symbol]) -> Path | None:
    infected = [x for x in sides_of(path.space, block) if x in path.parts.infected]
    step = Hints(step="sublinear", block=names_of(infected))
    return path.take(step) if len(infected) == len(block) > 1 else None
