"""The steps that narrow the attractor down to the equilibrium of a claim."""

from collections.abc import Iterator
from contextlib import suppress

from symepi.checker.context import ClaimContext
from symepi.checker.flow.invariant_set import InvariantSet
from symepi.checker.flow.starts import claimed_starts
from symepi.checker.proof import Proof
from symepi.checker.rules.globally_stable import Hints, by_threshold
from symepi.model.system import Predicate
from symepi.prover.attempts import SEARCH
from symepi.prover.flow.attractor import attractor_of
from symepi.prover.flow.convergence import convergence
from symepi.prover.flow.failures import FAILURES, quietly
from symepi.prover.flow.narrowing import narrowed
from symepi.prover.flow.steps.equilibrium import to_endemic
from symepi.prover.flow.steps.persistence import with_hosts
from symepi.prover.searches import proves, suggests


@proves("globally_stable")
@quietly
def search(context: ClaimContext, goal: Predicate) -> Iterator[Hints]:
    name, proof = str(goal.arguments[0]), Proof(context, SEARCH)
    feasible = InvariantSet.feasible(context)
    spaces = [(feasible, False)]
    if name == "endemic" and any(c.free_symbols - {*context.parameters} for c in feasible.given):
        with suppress(*FAILURES):
            spaces.insert(0, (by_threshold(proof, feasible), True))
    starts = claimed_starts(context, name)
    near_misses: list[Hints] = []
    for within in (False, True) if context.region else (False,):
        for space, threshold in spaces:
            try:
                path, found = attractor_of(proof, space, starts, within=within)
            except FAILURES:
                continue
            hints: Hints = {**found, "threshold": threshold}
            path = with_hosts(path)
            end = narrowed(path, "dfe") if name == "dfe" else to_endemic(path)
            if end and not end.space.field:
                yield {**hints, "steps": list(end.steps)}
            elif path.near_misses:
                near_misses.append({**hints, "steps": path.near_misses[0]})
    # These fail, but they tell which inequality is missing.
    yield from near_misses[:1]


solutions = suggests("globally_stable")(convergence)
