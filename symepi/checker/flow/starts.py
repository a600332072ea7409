"""The starts of which `globally_stable` speaks, in proofs, witnesses and provisos alike."""

from sympy import Add, S

from symepi.algebra.conditions import Condition, positive
from symepi.checker.context import ClaimContext
from symepi.checker.flow.invariant_set import InvariantSet, distinct
from symepi.checker.rejection import Rejected
from symepi.derivation import Comparison


def _keeps_infection(context: ClaimContext, side: Condition) -> bool:
    """Whether a side of the region is seen to leave out every state without infection."""
    infected = context.parts.infected
    try:
        healthy = InvariantSet.feasible(context).with_free(infected).emptied(infected)
        return side.op in (">", "!=") and healthy.reduce(side.f).is_zero
    except Rejected:
        return False


def default_starts(context: ClaimContext, name: str) -> tuple[Comparison, ...]:
    """What is asked of a start beyond the claim's region, less what plainly follows.

    No population is extinct. For `endemic` every infected state is positive, unless the region
    itself keeps clear of the states without infection.
    """
    parts, space = context.parts, InvariantSet.feasible(context)
    is_default = name == "endemic" and not any(_keeps_infection(context, c) for c in context.region)
    named = [x for x in parts.states if positive(space.reduce(x)) in context.region]
    alive = [x for x in parts.infected if is_default and x not in named]
    sizes = []
    for group in context.structure.populations:
        is_signed = any(parts.domain.sign(x).direction != 1 for x in group)
        size = space.reduce(Add(*group))
        is_fixed = space.is_constant(size) and parts.domain.is_positive(size.to_sympy())
        is_present = not is_signed and not {*group}.isdisjoint((*named, *alive))
        if not (is_fixed or is_present or positive(size) in context.region):
            sizes.append(Add(*group))
    return tuple(Comparison(x.xreplace(parts.restored), ">", S.Zero) for x in (*sizes, *alive))


def claimed_starts(context: ClaimContext, name: str) -> tuple[Condition, ...]:
    """Where a solution may start, within the feasible set."""
    return distinct((*context.region, *map(context.condition, default_starts(context, name))))
