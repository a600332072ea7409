"""The next-generation method, and what follows from R0: control and sensitivity."""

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
    "control.title.critical": ("Critical values", "Valores críticos"),
    "control.title.herd": ("Herd immunity", "Imunidade coletiva"),
    "control.title.final": ("The final size", "O tamanho final"),
    "control.critical": (
        "The critical value of a parameter is the one at which $<<name>> = 1$, the others being "
        "fixed (Table\xa0{table}).",
        "O valor crítico de um parâmetro é aquele em que $<<name>> = 1$, mantidos fixos os demais "
        "(Tabela\xa0{table}).",
    ),
    "control.range": (
        "Where a formula falls outside the admissible range, that parameter alone cannot take the "
        "model across the threshold.",
        "Quando uma fórmula cai fora do intervalo admissível, aquele parâmetro sozinho não leva o "
        "modelo a cruzar o limiar.",
    ),
    "control.strains": (
        "A formula sets to 1 the number of one strain, and is a threshold only if the others are "
        "below 1.",
        "Cada fórmula iguala a 1 o número de uma cepa, e só é um limiar se os das outras forem "
        "menores que 1.",
    ),
    "control.no_crossing.meaning": (
        "“No crossing” means that, at the given values of the others, no admissible critical value "
        "was found.",
        "“Não cruza” indica que, nos valores dados dos demais, não se encontrou valor crítico "
        "admissível.",
    ),
    "control.dash": (
        "A dash stands where no short formula, or no value, is available.",
        "O traço indica que não há fórmula curta, ou não há valor.",
    ),
    "control.longer": (
        "The longer {n|formula is|formulas are}",
        "{n|A fórmula mais longa é|As fórmulas mais longas são}",
    ),
    "control.caption": ("Critical values for {name}.", "Valores críticos para {name}."),
    "control.column.formula": ("$<<name>> = 1$ at", "$<<name>> = 1$ em"),
    "control.column.present": ("Given value", "Valor dado"),
    "control.column.control": ("$<<name>> < 1$ if", "$<<name>> < 1$ se"),
    "control.no_crossing": ("no crossing", "não cruza"),
    "control.crossings": ("crosses at {values}", "cruza em {values}"),
    "control.solved": (
        "Solving $<<name>> = 1$ for {parameter} gives its critical value,",
        "Resolvendo $<<name>> = 1$ para {parameter}, obtemos o seu valor crítico,",
    ),
    "control.no_formula": (
        "No short formula was found for the value of {parameter} at which $<<name>> = 1$.",
        "Não se encontrou fórmula curta para o valor de {parameter} em que $<<name>> = 1$.",
    ),
    "control.never": (
        "With the other parameters at their given values, no admissible {parameter} was found at "
        "which $<<name>> = 1$.",
        "Com os demais parâmetros nos valores dados, não se encontrou {parameter} admissível em "
        "que $<<name>> = 1$.",
    ),
    "control.below_if": (
        "With the other parameters at their given values, $<<name>> < 1$ when {condition}.",
        "Com os demais parâmetros nos valores dados, $<<name>> < 1$ quando {condition}.",
    ),
    "control.crosses": (
        "With the other parameters at their given values, $<<name>> = 1$ where {parameter} is "
        "{values:or}.",
        "Com os demais parâmetros nos valores dados, $<<name>> = 1$ quando {parameter} vale "
        "{values:or}.",
    ),
    "control.herd": (
        "Making immune a share {share} of {states}, in the disease-free state, multiplies {name} "
        "by $1 - <<share>>$. The infection then cannot invade if",
        "Imunizar uma fração {share} de {states}, no estado livre da doença, multiplica {name} "
        "por $1 - <<share>>$. A infecção não consegue então invadir se",
    ),
    "control.herd.alternating": (
        "The infection alternates between two populations. Making immune a share {share} of "
        r"{states} therefore multiplies {name} by $\sqrt{1 - <<share>>}$, and the infection "
        "cannot invade if",
        "A infecção alterna entre duas populações. Por isso, imunizar uma fração {share} de "
        r"{states} multiplica {name} por $\sqrt{1 - <<share>>}$, e a infecção não consegue "
        "invadir se",
    ),
    "control.herd.same": (
        "The same threshold holds for {states}.",
        "O mesmo limiar vale para {states}.",
    ),
    "control.herd.value": (
        "At the given values, this herd-immunity threshold is {value:.1%}.",
        "Nos valores dados, esse limiar de imunidade coletiva é {value:.1%}.",
    ),
    "control.herd.none": (
        r"At the given values $<<name>> \le 1$, so no immunity is needed against invasion.",
        r"Nos valores dados $<<name>> \le 1$, e não é preciso imunizar para impedir a invasão.",
    ),
    "control.only_invasion": (
        "These thresholds only keep an infection from invading. Under a backward bifurcation, one "
        r"that is already present can persist with $<<name>> < 1$.",
        "Estes limiares só impedem que uma infecção invada. Com uma bifurcação regressiva, uma "
        r"infecção já presente pode persistir com $<<name>> < 1$.",
    ),
    "control.persists": (
        "That is so at the given values: there is a stable endemic state below the threshold. "
        "Removing it takes the fold, which `symepi bifurcate` finds.",
        "É o que ocorre nos valores dados: há um equilíbrio endêmico estável abaixo do limiar. "
        "Para eliminá-lo é preciso passar da sela-nó, que `symepi bifurcate` encontra.",
    ),
    "control.two_roots": (
        "Where a formula solves a quadratic, the opposite sign of its square root gives the other "
        "root.",
        "Quando uma fórmula resolve uma equação quadrática, o sinal oposto da raiz quadrada dá a "
        "outra raiz.",
    ),
    "control.final": (
        "The epidemic is closed, so the infected states tend to zero and {state} to a limit {end}. "
        "Integrating the equations of the infected states, and that of $\\ln <<state>>$, over all "
        "time gives the final-size relation of [@kermack1927],",
        "A epidemia é fechada, de modo que os estados infectados tendem a zero e {state} tende a "
        "um limite {end}. Integrando em todo o tempo as equações dos estados infectados e a de "
        "$\\ln <<state>>$, obtemos a relação de tamanho final de [@kermack1927],",
    ),
    "control.final.limit": (
        "As the initial infection tends to zero, the share {share} of the susceptibles who are "
        "ever infected satisfies",
        "Quando a infecção inicial tende a zero, a fração {share} dos suscetíveis que chegam a se "
        "infectar satisfaz",
    ),
    "control.final.root": (
        "which has a positive root exactly when $<<name>> > 1$.",
        "que tem raiz positiva exatamente quando $<<name>> > 1$.",
    ),
    "sensitivity.definition": (
        r"Following [@chitnis2008], the normalised sensitivity index of a quantity $Q$ to a "
        r"parameter $\theta$ is",
        r"Seguindo [@chitnis2008], o índice de sensibilidade normalizado de uma grandeza $Q$ a um "
        r"parâmetro $\theta$ é",
    ),
    "sensitivity.meaning": (
        r"so that raising $\theta$ by 1% changes $Q$ by about $\Upsilon_{\theta}^{Q}$ per cent.",
        r"de modo que aumentar $\theta$ em 1% altera $Q$ em cerca de $\Upsilon_{\theta}^{Q}$ por "
        "cento.",
    ),
    "sensitivity.see_tables": (
        "The indices are in {tables|Table|Tables}\xa0{tables}.",
        "Os índices estão {tables|na Tabela|nas Tabelas}\xa0{tables}.",
    ),
    "sensitivity.see_figure": (
        "Figure\xa0{figure} ranks them at the given values.",
        "A Figura\xa0{figure} os ordena nos valores dados.",
    ),
    "sensitivity.dash": (
        "A dash stands where no short formula is available.",
        "O traço indica que não há fórmula curta.",
    ),
    "sensitivity.leading": (
        "At those values {name} is most sensitive to {names}, with {names|an index|indices} of "
        "magnitude {value}.",
        "Nesses valores, {name} é mais sensível a {names}, com {names|índice|índices} de módulo "
        "{value}.",
    ),
    "sensitivity.strains": (
        "The indices of {name} are those of the strain whose number is largest.",
        "Os índices de {name} são os da cepa cujo número é o maior.",
    ),
    "sensitivity.zero": (
        "Since $<<name>> = 0$, its indices are not defined.",
        "Como $<<name>> = 0$, os seus índices não estão definidos.",
    ),
    "sensitivity.none": (
        "The indices of {name} have no short formulas, and the given values do not determine them.",
        "Os índices de {name} não têm fórmulas curtas, e os valores dados não os determinam.",
    ),
    "sensitivity.endemic": (
        "Normalised indices also measure how the endemic equilibrium moves with each parameter.",
        "Os índices também medem como o equilíbrio endêmico se move com cada parâmetro.",
    ),
    "sensitivity.endemic.values": (
        "Where there are several endemic equilibria, the values refer to the stable one.",
        "Quando há vários equilíbrios endêmicos, os valores se referem ao estável.",
    ),
    "sensitivity.longer": (
        "The longer {n|index|indices} of {name} {n|is|are}",
        "{n|O índice mais longo|Os índices mais longos} de {name} {n|é|são}",
    ),
    "sensitivity.caption": (
        "Sensitivity indices of {name}.",
        "Índices de sensibilidade de {name}.",
    ),
    "sensitivity.caption.leading": (
        "The first {count} sensitivity indices of {name}.",
        "Os {count} primeiros índices de sensibilidade de {name}.",
    ),
    "sensitivity.caption.endemic": (
        "Sensitivity indices of the endemic coordinates, at the given values.",
        "Índices de sensibilidade das coordenadas endêmicas, nos valores dados.",
    ),
    "sensitivity.figure": (
        "The leading sensitivity indices of {names} at the given values, by decreasing magnitude.",
        "Os principais índices de sensibilidade de {names} nos valores dados, em ordem decrescente "
        "de módulo.",
    ),
    "sensitivity.axis": ("Sensitivity index of {name}", "Índice de sensibilidade de {name}"),
    "sensitivity.column.formula": ("Index", "Índice"),
    "sensitivity.column.value": ("Value", "Valor"),
    "sensitivity.column.sign": ("Sign", "Sinal"),
    "sensitivity.sign.+": ("always $+$", "sempre $+$"),
    "sensitivity.sign.-": ("always $-$", "sempre $-$"),
    "sensitivity.sign.+0": (r"always $\ge 0$", r"sempre $\ge 0$"),
    "sensitivity.sign.-0": (r"always $\le 0$", r"sempre $\le 0$"),
    "sensitivity.sign.0": ("always $0$", "sempre $0$"),
    "sensitivity.sign.?": ("not settled", "em aberto"),
}
