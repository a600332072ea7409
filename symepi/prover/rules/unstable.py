"""The forms of the Jacobian in which to try `unstable`, and the part of a reduced one."""

from collections.abc import Iterator

from symepi.algebra.conditions import negative
from symepi.algebra.matrices import determinant
from symepi.algebra.spectra import growth_tests
from symepi.checker.general.contexts import Reduced
from symepi.checker.general.metzler_blocks import Part, in_symbols, is_judged_by_r0, parts, read
from symepi.checker.general.reading import Reading
from symepi.checker.local.jacobian_blocks import Hints
from symepi.checker.proof import Proof
from symepi.model.system import Predicate
from symepi.prover.attempts import SEARCH
from symepi.prover.general.readings import readings
from symepi.prover.linearisation import linearisations, sampled_eigenvalues
from symepi.prover.searches import proves, suggests

search = proves("unstable")(linearisations)
samples = suggests("unstable")(sampled_eigenvalues)


def _grows(proof: Proof, reading: Reading, part: Part) -> bool:
    """The determinant may have a known sign, although none of its factors has."""
    given, matrix = in_symbols(reading, part.matrix)
    tests = [determinant(matrix) * (-1) ** len(matrix), *(f for *_, f in growth_tests(matrix))]
    return any(proof.holds(given, negative(f)) for f in tests)


@proves("unstable", on=Reduced)
def reduced(context: Reduced, goal: Predicate) -> Iterator[Hints]:
    proof, name, is_found = Proof(context, SEARCH), str(goal.arguments[0]), False
    for own in readings(context, goal):
        if own.get("opaque") and is_judged_by_r0(Reading(context, is_opaque=True), name):
            yield {"opaque": True}
            continue
        reading = read(proof, goal, own)
        for number, part in enumerate(parts(proof, reading, name)):
            if part.matrix and _grows(proof, reading, part):
                is_found = True
                yield {**own, "part": number}
                break
    proof.check(is_found, "no block of the Jacobian is seen to be unstable")
