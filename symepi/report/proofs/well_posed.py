"""Well-posedness."""

from symepi.checker.flow.invariant_set import InvariantSet
from symepi.checker.proof import Argument
from symepi.derivation import Note
from symepi.report.narration import Method, Words, say, told


def tell(argument: Argument) -> Words:
    yield from told(argument)
    every = InvariantSet.feasible(argument.context, counters=True).field
    if counters := tuple(x for x in every if x not in argument.context.field):
        yield say("dynamics.counters", states=counters)
    yield say("dynamics.global_existence")
    yield Method(Note("dynamics.method.well_posed"))


PHRASES = {
    "dynamics.method.well_posed": (
        "Picard-Lindelöf, Nagumo and a priori bounds",
        "Picard-Lindelöf, Nagumo e estimativas a priori",
    ),
    "dynamics.counters": (
        "No other equation depends on {states}, which {states|is an integral|are integrals} of "
        "the rest.",
        "Nenhuma outra equação depende de {states}, que se {states|obtém|obtêm} das demais por "
        "integração.",
    ),
    "dynamics.global_existence": (
        r"No solution blows up in finite time, so each exists for all $t \ge 0$.",
        r"Nenhuma solução explode em tempo finito, logo todas existem para $t \ge 0$.",
    ),
    "dynamics.evidence.singular": (
        "The equations have no value where {totals:or} is zero. To leave such starts out, name a "
        "region with `on`.",
        "As equações não têm valor onde {totals:or} se anula. Para excluir tais condições "
        "iniciais, indique uma região com `on`.",
    ),
}
