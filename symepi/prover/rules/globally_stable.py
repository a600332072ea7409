"""The steps that narrow the attractor down to the equilibrium of a claim."""

from collections.abc import Iterator
from contextlib import suppress
from typing import Any

from symepi.algebra.conditions import positive
from symepi.algebra.rational import ZERO
from symepi.checker.context import ClaimContext
from symepi.checker.flow import attractor
from symepi.checker.flow.invariant_set import InvariantSet
from symepi.checker.flow.starts import claimed_starts
from symepi.checker.proof import Proof
from symepi.model.system import Predicate
from symepi.prover.attempts import SEARCH
from symepi.prover.flow.evidence import convergence
from symepi.prover.flow.narrowing import FAILURES, Path, Search
from symepi.prover.flow.proofs import attractor_of, quietly
from symepi.prover.searches import proves, suggests


def _with_hosts(search: Search, path: Path) -> Path:
    """Persistence of each population, and of the states that the claim's region keeps positive."""
    context = search.proof.context
    named = [
        [x]
        for x in path.space.field
        if positive(x) in context.region and x not in context.parts.infected
    ]
    for block in named:
        path = search.persistent(path, block) or path
    for group in search.populations:
        ordered = sorted(group, key=lambda x: x not in context.parts.susceptible)
        size = path.space.reduce(attractor.size_of(group))
        if path.space.rate(size).subs(dict.fromkeys(group, ZERO)).is_zero and not path.space.holds(
            search.proof, positive(size)
        ):
            path = search.persistent(path, ordered, spread=False) or path
    return path


@proves("globally_stable")
@quietly
def search(context: ClaimContext, goal: Predicate) -> Iterator[Any]:
    name, proof = str(goal.arguments[0]), Proof(context, SEARCH)
    spaces = [(InvariantSet.feasible(context), False)]
    if name == "endemic" and any(
        c.free_symbols - {*context.parameters} for c in spaces[0][0].given
    ):
        with suppress(*FAILURES):
            spaces.insert(0, (attractor.by_threshold(proof, spaces[0][0]), True))
    starts, nearest = claimed_starts(context, name), []
    for within in (False, True) if context.region else (False,):
        for space, threshold in spaces:
            search = Search(proof)
            try:
                path, hints = attractor_of(proof, space, starts, within=within)
            except FAILURES:
                continue
            path = _with_hosts(search, path)
            end = search.to_disease_free(path) if name == "dfe" else search.to_endemic(path)
            hints["threshold"] = threshold
            if end and not end.space.field:
                yield hints | {"steps": list(end.steps)}
            elif search.nearest:
                nearest.append(hints | {"steps": list(search.nearest)})
    # These fail, but they tell which inequality is missing.
    yield from nearest[:1]


solutions = suggests("globally_stable")(convergence)
