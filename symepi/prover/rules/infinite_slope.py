"""When to try `infinite_slope`."""

from collections.abc import Iterator

from sympy import S

from symepi.checker.general.contexts import Reduced
from symepi.checker.rulebook import NoHints
from symepi.model.system import Predicate
from symepi.prover.searches import proves


@proves("unstable", on=Reduced)
def search(context: Reduced, goal: Predicate) -> Iterator[NoHints]:
    if context.regime.slope is S.Infinity and str(goal.arguments[0]) == "dfe":
        yield {}
