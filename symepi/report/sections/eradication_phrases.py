"""Critical values, herd immunity and the final size."""

PHRASES = {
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
    "control.no_herd_immunity": (
        "There is no herd-immunity threshold of the usual form: immunity does not scale the "
        "next-generation matrix by one factor.",
        "Não há limiar de imunidade coletiva da forma usual: a imunidade não multiplica a matriz "
        "de próxima geração por um único fator.",
    ),
    "control.no_final_size": (
        "A final-size relation needs a closed epidemic: one class of susceptibles, changed by "
        "infection alone, and linear stages after it.",
        "A relação de tamanho final exige uma epidemia fechada: uma só classe de suscetíveis, "
        "alterada apenas pela infecção, seguida de estágios lineares.",
    ),
}
