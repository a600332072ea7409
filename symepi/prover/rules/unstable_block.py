"""Which block of the Jacobian is unstable, and by which test."""

from collections.abc import Iterator
from itertools import combinations
from typing import Any

from symepi.algebra.spectra import growth_tests
from symepi.checker.general.contexts import Reduced
from symepi.checker.general.metzler_blocks import (
    MAX_ORDER,
    compared,
    complement,
    has_family,
    is_judged_by_r0,
    is_metzler,
    read,
    trace_and_determinant,
)
from symepi.checker.general.reading import Reading
from symepi.checker.proof import Proof
from symepi.checker.rules.unstable_block import Hints, growth
from symepi.model.general.chains import diagonal_rows
from symepi.model.system import Predicate
from symepi.prover.attempts import SEARCH
from symepi.prover.general.readings import readings
from symepi.prover.searches import proves


def _tests(proof: Proof, reading: Reading, name: str) -> Iterator[dict[str, Any]]:
    rows = reading.rows(name)
    if trace_and_determinant(reading, name):
        yield from ({"test": "det"}, {"test": "trace"})
    for place, block in enumerate(diagonal_rows(reading.general.model, rows)):
        if len(block) > MAX_ORDER:
            continue
        tests = () if has_family(reading, block) else growth_tests(reading.matrix(block))
        for number, (*_, f) in enumerate(tests):
            if reading.holds(proof, compared(reading, f, "<")):
                yield {"test": "hurwitz", "block": place, "number": number}
        size = len(complement(reading, block)) if is_metzler(proof, reading, block) else 0
        for order in range(size, 0, -1):
            for chosen in combinations(range(size), order):
                yield {"test": "minor", "block": place, "rows": chosen}


@proves("unstable", on=Reduced)
def search(context: Reduced, goal: Predicate) -> Iterator[Hints]:
    proof, name, is_found = Proof(context, SEARCH), str(goal.arguments[0]), False
    for own in readings(context, goal):
        if own.get("opaque") and is_judged_by_r0(Reading(context, is_opaque=True), name):
            yield {"opaque": True, "test": "r0"}
            continue
        reading = read(proof, goal, own)
        every: Iterator[Any] = (own | test for test in _tests(proof, reading, name))
        passed = (h for h in every if reading.holds(proof, growth(proof, reading, name, h).sign))
        if hints := next(passed, None):
            is_found = True
            yield hints
    proof.check(is_found, "no block of the Jacobian is seen to be unstable")
