"""The steps that narrow a periodic orbit down to a point."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from typing import Any

from symepi.checker.context import ClaimContext
from symepi.checker.flow import attractor
from symepi.checker.flow.invariant_set import InvariantSet
from symepi.checker.proof import Proof
from symepi.checker.rules.no_cycles import cycle_space
from symepi.model.system import Predicate
from symepi.prover.attempts import SEARCH
from symepi.prover.flow.narrowing import FAILURES, Path, Search
from symepi.prover.flow.proofs import attractor_of, quietly
from symepi.prover.searches import proves


def _cycle_case(proof: Proof, space: InvariantSet) -> dict | None:
    path = Search(proof, of_cycle=True).to_constant(Path(space))
    if not path.space.field:
        return {"steps": list(path.steps)}
    start, search = replace(InvariantSet.feasible(proof.context), given=space.given), Search(proof)
    path, hints = attractor_of(proof, start, space.facts, within=False)
    end = search.to_endemic(path)
    return hints | {"steps": list(end.steps)} if end and not end.space.field else None


@proves("no_cycles")
@quietly
def search(context: ClaimContext, goal: Predicate) -> Iterator[Any]:
    proof = Proof(context, SEARCH)
    space = cycle_space(proof)
    with suppress(*FAILURES):
        if case := _cycle_case(proof, space):
            yield {"cases": [case]}
    above, cases = attractor.above_threshold(context), []
    for side in (above.negated(), above):
        if not (case := _cycle_case(proof, replace(space, given=(*space.given, side)))):
            return
        cases.append(case)
    yield {"cases": cases}
