"""The next-generation method, its hypotheses, and why a model may have no R0."""

PHRASES = {
    "r0.method": (
        "We follow the next-generation method of [@diekmann1990], in the form of [@vdw2002]. The "
        r"{states|equation|equations} of {states} {states|is|are} written as $\mathcal{F} - "
        r"\mathcal{V}$, where $\mathcal{F}$ holds the new infections and $\mathcal{V}$ all other "
        "transitions:",
        "Seguimos o método da próxima geração de [@diekmann1990], na forma de [@vdw2002]. "
        "{states|A equação|As equações} de {states} {states|é escrita|são escritas} como "
        r"$\mathcal{F} - \mathcal{V}$, em que $\mathcal{F}$ reúne as novas infecções e "
        r"$\mathcal{V}$ as demais transições:",
    ),
    "r0.method.large": (
        "We follow the next-generation method of [@vdw2002]. At the disease-free equilibrium, the "
        "equations of the {count} infected states have the Jacobian $<<F>> - <<V>>$, where {F} "
        "comes from the new infections. These matrices are too large to print.",
        "Seguimos o método da próxima geração de [@vdw2002]. No equilíbrio livre da doença, as "
        "equações dos {count} estados infectados têm matriz jacobiana $<<F>> - <<V>>$, em que "
        "{F} vem das novas infecções. Essas matrizes são grandes demais para imprimir.",
    ),
    "r0.jacobians": (
        "Their {n|derivatives|Jacobian matrices} with respect to the infected {n|state|states}, at "
        "{name}, are",
        "As suas {n|derivadas|matrizes jacobianas} em relação {n|ao estado infectado|aos estados "
        "infectados}, em {name}, são",
    ),
    "r0.inverse": (
        "The entry $(i, j)$ of $<<V>>^{-1}$ is the mean time spent in the $i$th infected state "
        "after entering the $j$th:",
        "A entrada $(i, j)$ de $<<V>>^{-1}$ é o tempo médio passado no $i$-ésimo estado infectado "
        "após a entrada no $j$-ésimo:",
    ),
    "r0.matrix": ("The next-generation matrix is", "A matriz de próxima geração é"),
    "r0.column.hypothesis": ("Hypothesis", "Hipótese"),
    "r0.column.status": ("In this model", "Neste modelo"),
    "r0.holds": ("holds", "vale"),
    "r0.fails": ("fails", "não vale"),
    "r0.needs": ("holds if {conditions}", "vale se {conditions}"),
    "r0.needs.long": ("For {label} it suffices that", "Para {label}, basta que"),
    "r0.not_shown": ("not shown", "não demonstrada"),
    "r0.hypotheses.caption": ("The hypotheses of [@vdw2002].", "As hipóteses de [@vdw2002]."),
    "r0.hypotheses.hold": (
        "The five hypotheses of the method hold for all admissible parameters (Table\xa0{table}).",
        "As cinco hipóteses do método valem para todos os parâmetros admissíveis "
        "(Tabela\xa0{table}).",
    ),
    "r0.hypotheses.open": (
        "Not every hypothesis of the method was shown to hold for all admissible parameters "
        "(Table\xa0{table}). Its threshold theorem applies only where they all do.",
        "Nem todas as hipóteses do método foram demonstradas para todos os parâmetros admissíveis "
        "(Tabela\xa0{table}). O seu teorema de limiar só se aplica onde todas valem.",
    ),
    "r0.invasion": (
        "The disease-free states form a continuum, so none is asymptotically stable: {name} tells "
        "only whether the infection can invade.",
        "Os estados livres da doença formam um contínuo, logo nenhum é assintoticamente estável: "
        "{name} diz apenas se a infecção consegue invadir.",
    ),
    "r0.conditions": (
        "For {F} to be nonnegative and {V} a nonsingular M-matrix, we need {conditions}. What "
        "follows holds only then.",
        "Para que {F} seja não negativa e {V} seja uma M-matriz não singular, é preciso que "
        "{conditions}. O que segue só vale nesse caso.",
    ),
    "r0.radius": (
        "The basic reproduction number {name} is the spectral radius of $<<F>><<V>>^{-1}$.",
        "O número básico de reprodução {name} é o raio espectral de $<<F>><<V>>^{-1}$.",
    ),
    "r0.strains": (
        "The infected states hold {count} groups, or strains, that each sustain themselves, so "
        "$<<F>><<V>>^{-1}$ is block triangular. Its spectral radius, the basic reproduction "
        "number, is the largest of those of the blocks:",
        "Os estados infectados contêm {count} grupos, ou cepas, que se sustentam por si, de modo "
        "que $<<F>><<V>>^{-1}$ é triangular por blocos. O seu raio espectral, o número básico de "
        "reprodução, é o maior entre os dos blocos:",
    ),
    "r0.strain": (
        "The number {name} belongs to the block of {states}.",
        "O número {name} corresponde ao bloco de {states}.",
    ),
    "r0.zero": (
        "No chain of new infections closes on itself at the disease-free equilibrium, so "
        "$<<name>> = 0$.",
        "No equilíbrio livre da doença, nenhuma cadeia de novas infecções se fecha sobre si "
        "mesma, de modo que $<<name>> = 0$.",
    ),
    "r0.small_domain": (
        "Since new infections are of only {rank} kinds, the nonzero eigenvalues are those of the "
        "matrix with small domain of [@diekmann2010],",
        "Como as novas infecções são de apenas {rank} tipos, os autovalores não nulos são os da "
        "matriz de domínio reduzido de [@diekmann2010],",
    ),
    "r0.rank_one": (
        "Since {F} has rank one, there is a single nonzero eigenvalue:",
        "Como {F} tem posto um, há um único autovalor não nulo:",
    ),
    "r0.rank_one.block": (
        "On this block {F} has rank one, so there is a single nonzero eigenvalue:",
        "Nesse bloco {F} tem posto um, de modo que há um único autovalor não nulo:",
    ),
    "r0.one_block": (
        "Only the block of {states} contributes, since the other infected states do not pass the "
        "infection back to it.",
        "Só o bloco de {states} contribui, pois os demais estados infectados não lhe devolvem a "
        "infecção.",
    ),
    "r0.formula": ("Thus", "Assim,"),
    "r0.no_formula": (
        "No closed form was found for it; it is computed numerically.",
        "Não se encontrou forma fechada para ele, que é calculado numericamente.",
    ),
    "r0.too_long": (
        "Its formula is too long to print; `--json` gives it in full.",
        "A sua fórmula é longa demais para ser impressa; `--json` a fornece por inteiro.",
    ),
    "r0.polynomial": (
        "There is no short closed form: {name} is the largest real root of",
        "Não há forma fechada curta: {name} é a maior raiz real de",
    ),
    "r0.value": ("At the given values, {values}.", "Nos valores dados, {values}."),
    "r0.routes.sum": (
        "This is a sum over the routes in Table\xa0{table}, each of which leads from a new "
        "infection to a state that transmits.",
        "Trata-se de uma soma sobre as rotas da Tabela\xa0{table}, cada uma das quais leva de uma "
        "nova infecção a um estado que transmite.",
    ),
    "r0.routes.entries": (
        "It is built from the routes in Table\xa0{table}, each of which leads from a new infection "
        "to a state that transmits.",
        "Ele é formado pelas rotas da Tabela\xa0{table}, cada uma das quais leva de uma nova "
        "infecção a um estado que transmite.",
    ),
    "r0.routes.caption": (
        "The routes of transmission in {name}.",
        "As rotas de transmissão em {name}.",
    ),
    "r0.column.route": ("Route", "Rota"),
    "r0.column.yield": ("Contribution", "Contribuição"),
    "structure.singular": (
        "The equations divide by zero when the infected states vanish, so the model has no "
        "disease-free state.",
        "As equações dividem por zero quando os estados infectados se anulam, de modo que o "
        "modelo não tem equilíbrio livre da doença.",
    ),
    "structure.time_dependent": (
        r"The equations depend on time. Equilibria and $\mathcal{R}_0$ are computed only for "
        "constant rates: replace each varying rate by a parameter to get them.",
        r"As equações dependem do tempo. Os equilíbrios e $\mathcal{R}_0$ só são calculados com "
        "taxas constantes: para obtê-los, troque cada taxa variável por um parâmetro.",
    ),
    "structure.no_infection": (
        "No set of states sustains itself by transmission, so the model has no infected states "
        r"and no $\mathcal{R}_0$. If it should have them, name them in a line `infected: ...`.",
        "Nenhum conjunto de estados se sustenta por transmissão, de modo que o modelo não tem "
        r"estados infectados nem $\mathcal{R}_0$. Se deveria tê-los, indique-os em uma linha "
        "`infected: ...`.",
    ),
    "structure.not_invariant": (
        "With every infected state at zero, {state} still changes at the rate {term}. The model "
        r"therefore has no disease-free state and no $\mathcal{R}_0$; remove that term to get "
        "them.",
        "Com todos os estados infectados nulos, {state} ainda varia à taxa {term}. Logo, o "
        r"modelo não tem equilíbrio livre da doença nem $\mathcal{R}_0$; para obtê-los, retire "
        "esse termo.",
    ),
    "structure.not_equilibrium": (
        "The state given in `disease-free:` is not a feasible equilibrium. Correct that line, or "
        "remove it to have the state computed.",
        "O estado dado em `disease-free:` não é um equilíbrio viável. Corrija essa linha, ou "
        "retire-a para que o estado seja calculado.",
    ),
    "structure.no_level": (
        "Without infection the equations have no feasible equilibrium, so the model has no "
        "disease-free state. Check that every population with an inflow also has an outflow.",
        "Sem infecção, as equações não têm equilíbrio viável, de modo que o modelo não tem "
        "equilíbrio livre da doença. Verifique se toda população com entrada também tem saída.",
    ),
    "structure.several_disease_free": (
        "The model has several disease-free states: {points:;}. Choose one in a line "
        "`disease-free: ...`.",
        "O modelo tem vários equilíbrios livres da doença: {points:;}. Escolha um deles em uma "
        "linha `disease-free: ...`.",
    ),
    "structure.level_unless": (
        "Without infection, {state} has a positive equilibrium only if {condition}. Give both "
        "rates one name, or write the equations in proportions.",
        "Sem infecção, {state} só tem equilíbrio positivo se {condition}. Dê o mesmo nome às duas "
        "taxas, ou escreva as equações em proporções.",
    ),
    "structure.dies_out": (
        "Without infection, {state} is zero at every equilibrium, so there is nobody to infect. "
        "Check its inflow, or choose the state in a line `disease-free: ...`.",
        "Sem infecção, {state} é nulo em todo equilíbrio, e não há quem infectar. Verifique a sua "
        "entrada, ou escolha o estado em uma linha `disease-free: ...`.",
    ),
    "structure.switch_at_disease_free": (
        "The term {term} switches exactly at the disease-free state when {condition}, so no one "
        r"formula gives $\mathcal{R}_0$. Say on which side the parameters lie, with 'assume:'.",
        "O termo {term} muda de ramo exatamente no equilíbrio livre da doença quando {condition}, "
        r"de modo que nenhuma fórmula única fornece $\mathcal{R}_0$. Diga de que lado estão os "
        "parâmetros, com 'assume:'.",
    ),
    "structure.outside_assumption": (
        "The disease-free state may break the assumption {condition}, which decides a branch of "
        "the equations. Assume of the parameters that it does not.",
        "O equilíbrio livre da doença pode violar a hipótese {condition}, que decide um ramo das "
        "equações. Suponha, sobre os parâmetros, que isso não ocorre.",
    ),
    "structure.not_differentiable": (
        "The term {term} has no derivative at the disease-free state, so the next-generation "
        r"method gives no $\mathcal{R}_0$.",
        "O termo {term} não tem derivada no equilíbrio livre da doença, de modo que o método da "
        r"próxima geração não fornece $\mathcal{R}_0$.",
    ),
    "structure.negative_rate": (
        "In the equation of {state}, the rate {term} is negative where the next-generation "
        "method needs it nonnegative. Check its sign, and any line `new infections: ...`.",
        "Na equação de {state}, a taxa {term} é negativa, e o método da próxima geração exige que "
        "seja não negativa. Verifique o sinal e, se houver, a linha `new infections: ...`.",
    ),
    "structure.no_exit": (
        "Even without new infections, {states} {states|does|do} not die out: $V$ is not a "
        r"nonsingular M-matrix, and $\mathcal{R}_0$ is not defined. Check the exit rates, or count "
        "the term that sustains the infection in a line `new infections: ...`.",
        "Mesmo sem novas infecções, {states} não se {states|extingue|extinguem}: $V$ não é uma "
        r"M-matriz não singular, e $\mathcal{R}_0$ não está definido. Verifique as taxas de saída, "
        "ou inclua o termo que sustenta a infecção em uma linha `new infections: ...`.",
    ),
    "structure.no_new_infections": (
        "No term in the {states|equation|equations} of {states} is a new infection, so there is "
        r"no $\mathcal{R}_0$. Name one in a line `new infections: ...`.",
        "Nenhum termo {states|da equação|das equações} de {states} é uma nova infecção, de modo "
        r"que não há $\mathcal{R}_0$. Indique um em uma linha `new infections: ...`.",
    ),
    "hypothesis.new_nonnegative": (
        "The rates of new infection are nonnegative.",
        "As taxas de novas infecções são não negativas.",
    ),
    "hypothesis.no_loss_from_empty": (
        "Nothing leaves an empty compartment.",
        "Nada sai de um compartimento vazio.",
    ),
    "hypothesis.only_infected": (
        "New infections enter only infected compartments.",
        "As novas infecções entram apenas em compartimentos infectados.",
    ),
    "hypothesis.invariant": (
        "A population free of infection stays free of it.",
        "Uma população livre de infecção permanece livre dela.",
    ),
    "hypothesis.stable_without_infection": (
        "Without new infections, the disease-free state is asymptotically stable.",
        "Sem novas infecções, o equilíbrio livre da doença é assintoticamente estável.",
    ),
    "hypothesis.continuum": (
        "The disease-free state is asymptotically stable without new infections, and so isolated.",
        "Sem novas infecções, o equilíbrio livre da doença é assintoticamente estável e, "
        "portanto, isolado.",
    ),
}
