"""Formulas for the functions and numbers for the exponents, for the ordinary rules to refute."""

from collections.abc import Iterator
from contextlib import suppress
from itertools import islice

from symepi import deadline
from symepi.checker.general.contexts import GeneralContext
from symepi.checker.general.instances import Instance, exponents
from symepi.checker.general.statements import read_again
from symepi.checker.rules.false_in_particular import Hints, particular_model
from symepi.checker.vocabulary import is_general
from symepi.derivation import Verdict
from symepi.model.coordinates import is_coordinate
from symepi.model.general.incidence import has_symbolic_power
from symepi.prover.decide import decide
from symepi.prover.general.examples import trials
from symepi.prover.general.readings import FAILURES
from symepi.prover.searches import DIRECT, refutes_whole
from symepi.prover.signs.witness import find_point

_PARTICULAR_MODELS = 4


def _cases(context: GeneralContext) -> Iterator[Instance]:
    for trial, conditions in islice(trials(context, {}), _PARTICULAR_MODELS):
        values = {x: e for x, e in (find_point(conditions, 0) or {}).items() if is_coordinate(x)}
        bodies = {name: body.xreplace(values) for name, body in trial.bodies.items()}
        if not any(is_coordinate(x) for body in bodies.values() for x in body.free_symbols):
            yield Instance({}, bodies, {x: trial.point[x] for x in exponents(context.system)})


@refutes_whole(order=DIRECT + 1)
def search(context: GeneralContext) -> Iterator[Hints]:
    system, claim = context.system, context.typed
    if is_general(system, claim) or not (system.functions or has_symbolic_power(system)):
        return
    with suppress(*FAILURES):
        for case in _cases(context):
            particular = particular_model(system, case)
            with deadline.within(deadline.remaining() * 0.5):
                inner = decide(particular, read_again(particular, claim))
            if inner.verdict is Verdict.REFUTED and inner.certificate:
                yield {"case": case.to_json(), "plan": inner.certificate["plan"]}
