"""Why a model lacks something, and what a referee would query in it."""

PHRASES = {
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
    "values.missing": (
        "The file gives no value for {names}.",
        "O arquivo não dá valor a {names}.",
    ),
    "values.unspecified": (
        "The {names|function|functions} {names} {names|is|are} unspecified, so nothing can be "
        "computed numerically.",
        "{names|A função|As funções} {names} não {names|foi especificada|foram especificadas}, de "
        "modo que nada pode ser calculado numericamente.",
    ),
    "review.time_dependent": (
        "The equations depend on time, so the results that need constant rates are left out.",
        "As equações dependem do tempo, e por isso ficam de fora os resultados que exigem taxas "
        "constantes.",
    ),
    "review.frozen_time": (
        "The equations depend on time. The analysis is of the autonomous model with every rate as "
        "it is at $t = 0$, and says nothing of later times.",
        "As equações dependem do tempo. A análise é do modelo autônomo com todas as taxas tomadas "
        "em $t = 0$, e nada diz sobre instantes posteriores.",
    ),
    "control.no_herd_immunity": (
        "There is no herd-immunity threshold of the usual form: immunity does not scale the "
        "next-generation matrix by one factor.",
        "Não há limiar de imunidade coletiva da forma usual: a imunidade não multiplica a matriz "
        "de próxima geração por um único fator.",
    ),
    "sensitivity.no_single_endemic": (
        "The endemic indices need an explicit endemic state, or values at which there is a single "
        "one or a single stable one.",
        "Os índices endêmicos exigem um equilíbrio endêmico explícito, ou valores em que haja um "
        "único, ou um único estável.",
    ),
    "review.continuum": (
        "At these values there is a whole curve of equilibria, as when two strains have one "
        "reproduction number. Its points are not listed: change a value slightly to see them.",
        "Nestes valores há toda uma curva de equilíbrios, como quando duas cepas têm o mesmo "
        "número de reprodução. Seus pontos não são listados: altere um pouco um valor para vê-los.",
    ),
    "review.repelling": (
        "At these values, hypothesis A5 fails: with no new infections, the disease-free state is "
        "not stable. Choose another with `disease-free:`.",
        "Nestes valores a hipótese A5 falha: sem novas infecções, o equilíbrio livre da doença "
        "não é estável. Escolha outro com `disease-free:`.",
    ),
    "review.hunted": (
        "{state} grows by contact with {source}, which was taken to be infected. If {source} is a "
        "host or a predator, name the infected states with `infected:`.",
        "{state} cresce por contato com {source}, que foi considerado infectado. Se {source} é um "
        "hospedeiro ou um predador, indique os estados infectados com `infected:`.",
    ),
    "review.interventions": (
        "The file has interventions at given times. The analysis ignores them; only simulations "
        "apply them.",
        "O arquivo tem intervenções em instantes dados. A análise as ignora; só as simulações as "
        "aplicam.",
    ),
    "review.negative": (
        "{state} can turn negative: the term {term} of its equation does not vanish when "
        "$<<state>> = 0$.",
        "{state} pode ficar negativo: o termo {term} da sua equação não se anula quando "
        "$<<state>> = 0$.",
    ),
    "review.share": (
        "The term {term} can make {state} negative unless {bound}. If that is meant, add the line "
        "`assume: {bound}`.",
        "O termo {term} pode tornar {state} negativo, a menos que {bound}. Se é essa a intenção, "
        "acrescente a linha `assume: {bound}`.",
    ),
    "review.not_invariant": (
        "The infection-free set is not invariant: the term {term} acts on {state} when nobody is "
        "infected.",
        "O conjunto livre de infecção não é invariante: o termo {term} age sobre {state} quando "
        "não há infectados.",
    ),
    "review.mismatch": (
        "{source} loses {loss}, but {target} gains {gain}. If these are one flow, one of them "
        "has the wrong state.",
        "{source} perde {loss}, mas {target} ganha {gain}. Se é um só fluxo, um dos dois termos "
        "tem o estado errado.",
    ),
    "review.from_nowhere": (
        "{target} gains {gain}, which {source} does not lose. If this is a transfer, a term is "
        "missing from the equation of {source}.",
        "{target} ganha {gain}, que {source} não perde. Se é uma transferência, falta um termo na "
        "equação de {source}.",
    ),
    "review.to_nowhere": (
        "The flow {loss} leaves {source} and arrives nowhere.",
        "O fluxo {loss} sai de {source} e não chega a lugar algum.",
    ),
    "review.never_fed": ("Nothing flows into {state}.", "Nenhum fluxo entra em {state}."),
    "review.outside_assumptions": (
        "The values in the file break the assumption {condition}. Numbers are still computed, but "
        "no theorem applies to them.",
        "Os valores do arquivo violam a hipótese {condition}. Os números são calculados mesmo "
        "assim, mas nenhum teorema se aplica a eles.",
    ),
    "review.no_r0_here": (
        r"The values in the file break the condition {condition}, without which $\mathcal{R}_0$ "
        "is not defined.",
        r"Os valores do arquivo violam a condição {condition}, sem a qual $\mathcal{R}_0$ não está "
        "definido.",
    ),
    "review.negative_start": (
        "The initial value of {state} is negative: {value}.",
        "O valor inicial de {state} é negativo: {value}.",
    ),
    "review.total_differs": (
        "The initial values give $<<total>> = <<start>>$, but the analysis takes this total to be "
        "$<<name>> = <<value>>$.",
        "Os valores iniciais dão $<<total>> = <<start>>$, mas a análise toma esse total como "
        "$<<name>> = <<value>>$.",
    ),
    "equilibria.too_many_states": (
        "With {count} states, no formulas were sought for the equilibria with infection.",
        "Com {count} estados, não se buscaram fórmulas para os equilíbrios com infecção.",
    ),
    "equilibria.unsolved": (
        "The equations for the equilibria at which {states} {states|is|are} positive were too "
        "large to solve in the time allowed. Such equilibria may exist.",
        "As equações dos equilíbrios em que {states} {states|é positivo|são positivos} são grandes "
        "demais para o tempo disponível. Tais equilíbrios podem existir.",
    ),
    "equilibria.many_strains": (
        "With so many strains, the equilibria at which only some are present were not sought.",
        "Com tantas cepas, não se buscaram os equilíbrios em que só algumas estão presentes.",
    ),
    "linearisation.too_large": (
        "With {count} states, the Jacobian is too large to analyse symbolically.",
        "Com {count} estados, a matriz jacobiana é grande demais para a análise simbólica.",
    ),
    "linearisation.zero_total": (
        "the conserved total {total}",
        "o total conservado {total}",
    ),
    "linearisation.zero_counter": ("the counter {state}", "o contador {state}"),
    "linearisation.not_differentiable": (
        "The equations have no derivative at this equilibrium, so there is no Jacobian.",
        "As equações não têm derivada neste equilíbrio, de modo que não há matriz jacobiana.",
    ),
    "linearisation.too_long": (
        "The characteristic polynomial was too large to compute in the time allowed.",
        "O polinômio característico é grande demais para o tempo disponível.",
    ),
    "control.no_final_size": (
        "A final-size relation needs a closed epidemic: one class of susceptibles, changed by "
        "infection alone, and linear stages after it.",
        "A relação de tamanho final exige uma epidemia fechada: uma só classe de suscetíveis, "
        "alterada apenas pela infecção, seguida de estágios lineares.",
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
