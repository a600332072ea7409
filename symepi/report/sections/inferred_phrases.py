"""What was inferred from the equations, the reduced system, and what a referee would query."""

PHRASES = {
    "inferred.restored": (
        "The equations leave implicit the {restored|compartment|compartments} {restored}, which "
        "must be nonnegative like any other state. {restored|It obeys|They obey}",
        "As equações deixam {restored|implícito o compartimento|implícitos os compartimentos} "
        "{restored}, que {restored|deve ser não negativo|devem ser não negativos} como qualquer "
        "outro estado. {restored|Ele satisfaz|Eles satisfazem}",
    ),
    "inferred.opening": (
        "The analysis rests on the following reading of the equations.",
        "A análise se apoia na seguinte leitura das equações.",
    ),
    "inferred.no_infected": (
        "No state is infected: none sustains itself by transmission.",
        "Nenhum estado é infectado: nenhum se sustenta por transmissão.",
    ),
    "inferred.infected": (
        "The infected {states|state is|states are} {states}, as inferred from the terms of the "
        "equations.",
        "{states|O estado infectado é|Os estados infectados são} {states}, como se infere dos "
        "termos das equações.",
    ),
    "inferred.infected.declared": (
        "The infected {states|state is|states are} {states}, as declared.",
        "{states|O estado infectado é|Os estados infectados são} {states}, conforme declarado.",
    ),
    "inferred.term": ("{term} into {state}", "{term} em {state}"),
    "inferred.terms_in": (
        "here, terms in the {states|equation|equations} of {states}",
        "aqui, termos {states|da equação|das equações} de {states}",
    ),
    "inferred.new": (
        "New infections are the terms by which an uninfected host becomes infected, and infected "
        "births: {terms}. Progression, relapse and the release of pathogen are transitions.",
        "Novas infecções são os termos pelos quais um hospedeiro não infectado se infecta, e os "
        "nascimentos de infectados: {terms}. Progressão, recaída e liberação de patógeno são "
        "transições.",
    ),
    "inferred.new.declared": (
        "The new infections are those declared: {terms}.",
        "As novas infecções são as declaradas: {terms}.",
    ),
    "inferred.total.declared": (
        "The total {total} is constant. Its value, {value}, comes from the declared disease-free "
        "state.",
        "O total {total} é constante. O seu valor, {value}, vem do equilíbrio livre da doença "
        "declarado.",
    ),
    "inferred.total.incidence": (
        "The total {total} is constant. It is taken to be {value}, which divides the incidence.",
        "O total {total} é constante. Toma-se como seu valor {value}, que divide a incidência.",
    ),
    "inferred.total.new": (
        "The total {total} is constant. It becomes a parameter, {value}, which the initial values "
        "determine.",
        "O total {total} é constante. Ele passa a ser um parâmetro, {value}, determinado pelos "
        "valores iniciais.",
    ),
    "inferred.counters": (
        "{states} only {states|accumulates|accumulate}, with no effect on any rate. Stability is "
        "judged without {states|it|them}.",
        "{states} apenas {states|acumula|acumulam}, sem efeito sobre taxa alguma. A estabilidade é "
        "julgada sem {states|esse estado|esses estados}.",
    ),
    "inferred.free": (
        "The disease-free state is the one in which every population is present.",
        "O equilíbrio livre da doença é aquele em que todas as populações estão presentes.",
    ),
    "inferred.free.naive": (
        "Of the many states without infection, we take that in which nobody has had the disease.",
        "Dos muitos estados sem infecção, tomamos aquele em que ninguém teve a doença.",
    ),
    "inferred.free.declared": (
        "The disease-free state is the one declared.",
        "O equilíbrio livre da doença é o declarado.",
    ),
    "inferred.override": (
        "To choose otherwise, copy {n|this line|these lines} into the model file and edit "
        "{n|it|them}.",
        "Para escolher de outro modo, copie {n|esta linha|estas linhas} para o arquivo do modelo e "
        "{n|edite-a|edite-as}.",
    ),
    "inferred.override.long": (
        "To choose otherwise, add to the model file a line `infected: ...`, `new infections: ...` "
        "or `disease-free: ...`.",
        "Para escolher de outro modo, acrescente ao arquivo do modelo uma linha `infected: ...`, "
        "`new infections: ...` ou `disease-free: ...`.",
    ),
    "reduction.rest": (
        "The reduced system consists of the {states|equation|equations} of {states}.",
        "O sistema reduzido consiste {states|na equação|nas equações} de {states}.",
    ),
    "reduction.totals": (
        "Since {totals}, we may put {given}.",
        "Como {totals}, podemos escrever {given}.",
    ),
    "reduction.counters": (
        "No rate depends on {states}, which can be left out.",
        "Nenhuma taxa depende de {states}, que {states|pode|podem} ficar de fora.",
    ),
    "reduction.system": ("The reduced system is", "O sistema reduzido é"),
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
}
