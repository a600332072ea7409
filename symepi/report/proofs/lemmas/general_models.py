"""What the proofs on general models share: their formulas, and passages that are said once."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from sympy import Symbol

from symepi.checker.general.contexts import Reduced
from symepi.checker.general.reading import PEAK, Reading
from symepi.checker.proof import Argument
from symepi.derivation import Comparison, Step
from symepi.report.general_statements import with_coordinates

SHOWN_PEAK = Symbol("varphi_max")


class Passage(NamedTuple):
    """Steps that a proof takes once. Where they would come again, it says those `instead`."""

    steps: tuple[Any, ...]
    instead: tuple[Step, ...] = ()


Passages = Iterator[Any]


def shown(reading: Reading, c: Comparison) -> Comparison:
    rule, places = {**reading.regime.rule, PEAK: SHOWN_PEAK}, reading.places.values()
    left, right = (
        with_coordinates(reading.general.printed(side.xreplace(rule), places))
        for side in (c.left, c.right)
    )
    return Comparison(left, c.op, right)


def reduced(argument: Argument) -> Reduced:
    assert isinstance(argument.context, Reduced)
    return argument.context
