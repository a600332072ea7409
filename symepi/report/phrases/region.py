"""The invariant region, and the derivative of a Lyapunov candidate."""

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
    "region.state": ("State", "Estado"),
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
    "lyapunov.unsuitable": (
        "The candidate must be a function of the states alone, with no time and no counter in "
        "it, and have a value at the equilibrium.",
        "A candidata deve ser função apenas dos estados, sem o tempo e sem contadores, e ter "
        "valor no equilíbrio.",
    ),
    "lyapunov.candidate.dfe": (
        "For the disease-free equilibrium, consider the candidate",
        "Para o equilíbrio livre da doença, consideremos a candidata",
    ),
    "lyapunov.candidate.endemic": (
        "For an endemic equilibrium, consider the candidate",
        "Para um equilíbrio endêmico, consideremos a candidata",
    ),
    "lyapunov.derivative": (
        "By the chain rule, along a solution",
        "Pela regra da cadeia, ao longo de uma solução",
    ),
    "lyapunov.relations": ("The equilibrium satisfies", "O equilíbrio satisfaz"),
    "lyapunov.form": (
        "With these relations the derivative becomes",
        "Com essas relações, a derivada se torna",
    ),
    "lyapunov.means": (
        "A bracket such as $2 - u - 1/u$, whose ratios multiply to 1, is never positive, by the "
        "inequality of arithmetic and geometric means.",
        "Um parêntese como $2 - u - 1/u$, cujas razões têm produto 1, nunca é positivo, pela "
        "desigualdade das médias aritmética e geométrica.",
    ),
    "lyapunov.conditions": (
        r"No term is positive, and so $<<name>>' \le 0$, wherever",
        r"Nenhum termo é positivo, e portanto $<<name>>' \le 0$, sempre que",
    ),
    "lyapunov.inconclusive": (
        "A term of this form is positive, so the form does not show the derivative to be negative.",
        "Um termo dessa forma é positivo, logo ela não mostra que a derivada é negativa.",
    ),
}
