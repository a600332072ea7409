"""A start that is another equilibrium."""

from symepi.analysis.flow_notation import equals
from symepi.checker.flow.invariant_set import InvariantSet
from symepi.checker.flow.witnesses import with_all_states
from symepi.checker.proof import Argument
from symepi.report.narration import Words, say


def tell(argument: Argument) -> Words:
    space = InvariantSet.feasible(argument.context)
    here, states = with_all_states(space, argument.point), argument.context.system.states
    shown = (equals(x, here[x]) for x in states if x in space.compartments)
    yield say("dynamics.other_equilibrium", *shown)


PHRASES = {
    "dynamics.other_equilibrium": (
        "For the parameters below, one of the starts is another equilibrium, and so never moves:",
        "Para os parâmetros abaixo, uma das condições iniciais é outro equilíbrio, e portanto "
        "nunca se move:",
    ),
}
