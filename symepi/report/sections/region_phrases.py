"""Positivity and the invariant region."""

PHRASES = {
    "region.singular": (
        "The equations have no value where {totals:or} is zero; such points are left out.",
        "As equações não têm valor onde {totals:or} se anula; tais pontos ficam excluídos.",
    ),
    "region.faces": (
        "A state can turn negative only if its rate is negative where the state is zero.",
        "Um estado só pode ficar negativo se sua taxa for negativa onde ele se anula.",
    ),
    "region.table": ("Table {table} gives these rates.", "A Tabela {table} dá essas taxas."),
    "region.simplex": (
        r"The nonnegative states with these totals form a region $\Omega$ that no solution leaves.",
        r"Os estados não negativos com esses totais formam uma região $\Omega$ da qual nenhuma "
        "solução sai.",
    ),
    "region.caption": (
        "The rate of each state where it is zero.",
        "A taxa de cada estado onde ele se anula.",
    ),
    "region.rate": ("Rate at zero", "Taxa em zero"),
    "region.positive": (
        "No such rate is negative in the feasible set, so no state turns negative.",
        "Nenhuma dessas taxas é negativa no conjunto viável, logo nenhum estado fica negativo.",
    ),
    "region.negative": (
        "The {states|rate|rates} of {states} can be negative there, so solutions can leave the "
        "feasible set, and no invariant region is claimed.",
        "{states|A taxa|As taxas} de {states} {states|pode ser negativa|podem ser negativas} "
        "ali; as soluções podem sair do conjunto viável, e nenhuma região invariante é afirmada.",
    ),
    "region.unsettled": (
        "For {states} the sign was not settled, so no invariant region is claimed.",
        "Para {states} o sinal não foi determinado, e nenhuma região invariante é afirmada.",
    ),
    "region.conserved": (
        "The equations keep {totals|this total|these totals} constant:",
        "As equações mantêm {totals|constante este total|constantes estes totais}:",
    ),
    "region.eliminated": (
        "The analysis therefore leaves out {states}, which {states|is|are} given by",
        "A análise dispensa, portanto, {states}, que se {states|obtém|obtêm} de",
    ),
    "region.level": (
        "The total {total} falls wherever it exceeds {level}{premise}, since",
        "O total {total} decresce sempre que excede {level}{premise}, pois",
    ),
    "region.monotone": (
        "The total {total} never grows, since",
        "O total {total} nunca cresce, pois",
    ),
    "region.invariant": (
        r"Hence no solution leaves the region $\Omega$ of the nonnegative states with",
        r"Logo, nenhuma solução sai da região $\Omega$ dos estados não negativos com",
    ),
    "region.attracts": (
        r"Every feasible solution is bounded, and tends to $\Omega$.",
        r"Toda solução viável é limitada e tende a $\Omega$.",
    ),
    "region.bounded": ("Every feasible solution is bounded.", "Toda solução viável é limitada."),
    "region.unbounded": (
        "No bound was found for {states}.",
        "Não foi encontrada uma cota para {states}.",
    ),
    "region.counters": (
        "This leaves out {states}, which only {states|counts|count}.",
        "Isso não inclui {states}, que apenas {states|conta|contam}.",
    ),
}
