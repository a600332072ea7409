"""Why solutions are unique, and what becomes of the poles of the field."""

from symepi.analysis.flow_notation import arranged
from symepi.checker.context import ClaimContext
from symepi.checker.flow.regularity import Extended, PolesAvoided, Unique
from symepi.report.narration import Words, say, words


@words.register
def _unique(fact: Unique, context: ClaimContext) -> Words:
    yield say("dynamics.smooth" if fact.is_smooth else "dynamics.lipschitz")


@words.register
def _poles_avoided(fact: PolesAvoided, context: ClaimContext) -> Words:
    if totals := tuple(arranged(fact.space, p) for p in fact.poles):
        yield say("dynamics.poles_avoided", totals=totals)


@words.register
def _extended(fact: Extended, context: ClaimContext) -> Words:
    yield say("dynamics.extends", total=arranged(*fact))


PHRASES = {
    "dynamics.poles_avoided": (
        "The equations have no value where {totals:or} is zero. No solution reaches such a "
        "point, since the rate of {totals|that total|each of these totals} is not negative there.",
        "As equações não têm valor onde {totals:or} se anula. Nenhuma solução atinge tal ponto, "
        "pois a taxa {totals|desse total|de cada um desses totais} não é negativa ali.",
    ),
    "dynamics.extends": (
        "Where {total} is zero, each quotient is given its limit; the field so extended is "
        "Lipschitz.",
        "Onde {total} se anula, cada quociente recebe o seu limite; o campo assim estendido é "
        "lipschitziano.",
    ),
    "dynamics.lipschitz": (
        "The field is locally Lipschitz, so each start has one maximal solution (Picard-Lindelöf).",
        "O campo é localmente lipschitziano, logo cada condição inicial tem uma única solução "
        "maximal (Picard-Lindelöf).",
    ),
    "dynamics.smooth": (
        "The field is of class $C^1$, so solutions exist and are unique.",
        "O campo é de classe $C^1$, logo as soluções existem e são únicas.",
    ),
}
