"""The search for one model and one point at which a part of a general claim fails."""

from collections.abc import Iterator
from contextlib import suppress

from symepi.checker.general.contexts import GeneralContext
from symepi.checker.general.instances import Parts
from symepi.checker.general.statements import least_sizes
from symepi.checker.rules.false_instance import Hints
from symepi.checker.vocabulary import is_general
from symepi.model.general.incidence import has_symbolic_power
from symepi.prover.general.examples import find_instance
from symepi.prover.general.readings import FAILURES
from symepi.prover.searches import refutes_whole


@refutes_whole()
def search(context: GeneralContext) -> Iterator[Hints]:
    system, claim = context.system, context.typed
    # With numbers for the exponents, the ordinary rules take the long look.
    is_quick = has_symbolic_power(system) and not (system.functions or is_general(system, claim))
    for number in () if least_sizes(claim) else range(len(claim.conclusion)):
        with suppress(*FAILURES):
            parts, efforts = Parts((number,), fails=True), (0,) if is_quick else (0, 1)
            if found := find_instance(context, {}, parts, efforts):
                yield {"part": number, "instance": found.to_json()}
