"""The search for a start on an invariant face on which the equilibrium does not lie."""

from symepi.algebra.conditions import positive, zero
from symepi.algebra.matrices import reachable
from symepi.checker.context import ClaimContext
from symepi.checker.flow.invariant_set import InvariantSet, size_of
from symepi.checker.flow.witnesses import continuous, defined_starts
from symepi.checker.rules.trapped import Hints, is_invariant_face
from symepi.inference.infection import closure
from symepi.model.system import Predicate
from symepi.prover.attempts import Witness
from symepi.prover.flow.witnesses import against_attraction, witness


@against_attraction("dfe", "endemic", order=0)
def search(context: ClaimContext, goal: Predicate, effort: float) -> Witness | None:
    space, parts = InvariantSet.feasible(context), context.parts
    name = str(goal.arguments[0])
    there = context.equilibrium(name)
    gains = [term for term in parts.terms if term.is_gain]
    feeds = {
        x: {y for t in gains if t.state == x for need in t.needs for y in need}
        for x in space.compartments
    }
    infected = {x: feeds[x].intersection(parts.infected) for x in feeds}
    groups = (
        {x} if x not in parts.infected else reachable([x], infected) for x in space.compartments
    )
    for group in dict.fromkeys(map(frozenset, groups)):
        absent = [x for x in space.compartments if x in group]
        is_unfed = closure({*parts.states} - group, gains).isdisjoint(group)
        if is_unfed and is_invariant_face(context, absent):
            size, hints = space.reduce(size_of(absent)), Hints(face=[x.name for x in absent])
            start = (*defined_starts(context, name), *continuous(context, space), zero(size))
            conditions = (*there.conditions, *start, positive(there.at(size)))
            if found := witness(context, goal, conditions, effort, "trapped", hints):
                return found
    return None
