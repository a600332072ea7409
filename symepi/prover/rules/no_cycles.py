"""The steps that narrow a periodic orbit down to a point."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

from symepi.checker.context import ClaimContext
from symepi.checker.flow.attractor import above_threshold
from symepi.checker.flow.invariant_set import InvariantSet
from symepi.checker.proof import Proof
from symepi.checker.rules.no_cycles import Case, Hints, cycle_space
from symepi.model.system import Predicate
from symepi.prover.attempts import SEARCH
from symepi.prover.flow.attractor import attractor_of
from symepi.prover.flow.failures import FAILURES, quietly
from symepi.prover.flow.narrowing import Path, narrowed
from symepi.prover.flow.steps.equilibrium import to_endemic
from symepi.prover.searches import proves


def _cycle_case(proof: Proof, space: InvariantSet) -> Case | None:
    path = narrowed(Path(proof, space, "cycle"), "cycle")
    if not path.space.field:
        return {"steps": list(path.steps)}
    start = replace(InvariantSet.feasible(proof.context), given=space.given)
    path, hints = attractor_of(proof, start, space.facts, within=False)
    end = to_endemic(path)
    if not end or end.space.field:
        return None
    hints["steps"] = list(end.steps)
    return hints


@proves("no_cycles")
@quietly
def search(context: ClaimContext, goal: Predicate) -> Iterator[Hints]:
    proof = Proof(context, SEARCH)
    space = cycle_space(proof)
    with suppress(*FAILURES):
        if case := _cycle_case(proof, space):
            yield {"cases": [case]}
    above, cases = above_threshold(context), []
    for side in (above.negated(), above):
        if not (case := _cycle_case(proof, replace(space, given=(*space.given, side)))):
            return
        cases.append(case)
    yield {"cases": cases}
