"""The frame of a chapter: its headings, its opening, the model, and the checks at its end."""

PHRASES = {
    "chapter.title": ("Analysis of the model", "Análise do modelo"),
    "chapter.subtitle": ("Mathematical analysis", "Análise matemática"),
    "chapter.title.model": ("The model", "O modelo"),
    "chapter.title.structure": ("Structure", "Estrutura"),
    "chapter.title.warnings": ("Points to check", "Pontos a verificar"),
    "chapter.title.region": ("Positivity and invariant region", "Positividade e região invariante"),
    "chapter.title.reproduction": (
        "The basic reproduction number",
        "O número básico de reprodução",
    ),
    "chapter.title.equilibria": ("Equilibria", "Equilíbrios"),
    "chapter.title.at_values": ("Equilibria at the given values", "Equilíbrios nos valores dados"),
    "chapter.title.linearisation": ("Linearisation", "Linearização"),
    "chapter.title.local_stability": ("Local stability", "Estabilidade local"),
    "chapter.title.global_stability": ("Global stability", "Estabilidade global"),
    "chapter.title.lyapunov": ("Lyapunov candidates", "Candidatas a função de Lyapunov"),
    "chapter.title.candidate": ("Candidate {name}", "Candidata {name}"),
    "chapter.title.bifurcation": (
        r"The bifurcation at $\mathcal{R}_0 = 1$",
        r"A bifurcação em $\mathcal{R}_0 = 1$",
    ),
    "chapter.title.general": ("The general case", "O caso geral"),
    "chapter.title.control": ("Thresholds for control", "Limiares de controle"),
    "chapter.title.sensitivity": ("Sensitivity analysis", "Análise de sensibilidade"),
    "chapter.title.endemic_sensitivity": (
        "Sensitivity of the endemic equilibrium",
        "Sensibilidade do equilíbrio endêmico",
    ),
    "chapter.title.r0_indices": ("The reproduction number", "O número de reprodução"),
    "chapter.title.endemic_indices": ("The endemic equilibrium", "O equilíbrio endêmico"),
    "chapter.title.checks": ("Checks and omissions", "Verificações e omissões"),
    "chapter.sentences": ("{sentences: }", "{sentences: }"),
    "chapter.see": ("see {place}", "veja {place}"),
    "chapter.given_by": ("given by {place}", "dada por {place}"),
    "chapter.elided": ("{first:,}, …, {last}", "{first:,}, …, {last}"),
    "chapter.list": ("{items:,}", "{items:,}"),
    "chapter.ending": ("{start} {end}.", "{start} {end}."),
    "chapter.digits": ("{value:.12g}", "{value:.12g}"),
    "chapter.rates": (
        "To shorten the formulas, the total {n|rate|rates} of exit from infected compartments "
        "{n|is|are} written",
        "Para abreviar as fórmulas, {n|a taxa total|as taxas totais} de saída dos compartimentos "
        "infectados {n|é denotada|são denotadas} por",
    ),
    "chapter.long": (
        "Expanded, {names} {names|has|have} {terms} terms, too many to print.",
        "{names|Expandido|Expandidos}, {names} {names|tem|têm} {terms} termos, demais para "
        "imprimir.",
    ),
    "chapter.not_expanded": (
        "We do not expand {names}, which would be too large.",
        "Não expandimos {names}, por causa do tamanho.",
    ),
    "chapter.nothing": (
        "There is nothing to report for this model.",
        "Não há o que relatar para este modelo.",
    ),
    "chapter.left_out": ("The following was left out.", "Ficou de fora o que segue."),
    "chapter.stopped": ("*{stages:;}.* {reason}", "*{stages:;}.* {reason}"),
    "stage.timed_out": (
        "Not finished within {seconds:.3g} s. A larger `--timeout` may help.",
        "Não terminou em {seconds:.3g} s. Um `--timeout` maior pode ajudar.",
    ),
    "stage.theorem_timed_out": (
        "A claim is undecided because its time ran out. A larger `--timeout` may help.",
        "O tempo se esgotou antes de se decidir uma afirmação. Um `--timeout` maior pode ajudar.",
    ),
    "stage.too_large": (
        "The exact computation is too large to attempt.",
        "O cálculo exato é grande demais para ser tentado.",
    ),
    "stage.withheld": (
        "The result failed its numerical check and is withheld. Please report this model.",
        "O resultado falhou na verificação numérica e foi omitido. Por favor, relate este modelo.",
    ),
    "stage.failed": (
        "Stopped by an internal error ({error}). Please report this model.",
        "Interrompido por um erro interno ({error}). Por favor, relate este modelo.",
    ),
    "checks.method": (
        "Formulas were checked numerically at random admissible parameters, by routes that do not "
        "use them: residuals of the equations, finite differences and numerical eigenvalues "
        "(Table\xa0{table}). The checks guard against errors in the algebra; no proof rests on "
        "them.",
        "As fórmulas foram verificadas numericamente em parâmetros admissíveis aleatórios, por "
        "caminhos que não as usam: resíduos das equações, diferenças finitas e autovalores "
        "numéricos (Tabela\xa0{table}). As verificações protegem contra erros de álgebra; nenhuma "
        "demonstração depende delas.",
    ),
    "checks.caption": ("Numerical checks.", "Verificações numéricas."),
    "checks.column.stage": ("Part", "Parte"),
    "checks.column.formulas": ("Formulas", "Fórmulas"),
    "checks.column.outcome": ("Outcome", "Resultado"),
    "checks.passed.true": ("all agree", "todas conferem"),
    "checks.passed.false": ("failed, and withheld", "falhou, e foi omitida"),
    "checks.passed.none": ("not checked: no test point", "não verificada: sem ponto de teste"),
    "overview.title": ("Main results", "Principais resultados"),
    "overview.r0": ("The basic reproduction number is", "O número básico de reprodução é"),
    "overview.r0.see": (
        "The basic reproduction number is derived in Section\xa0{section}.",
        "O número básico de reprodução é obtido na Seção\xa0{section}.",
    ),
    "overview.verdicts": (
        "Each statement below was examined for all admissible parameters, not only for given "
        "values.",
        "Cada afirmação abaixo foi examinada para todos os parâmetros admissíveis, e não só para "
        "valores dados.",
    ),
    "overview.undecided": (
        "One that is undecided may be true or false.",
        "As que não foram decididas podem ser verdadeiras ou falsas.",
    ),
    "overview.warnings": (
        "Section\xa0{section} raises {n|a point|points} to check before these results are used.",
        "A Seção\xa0{section} levanta {n|um ponto|pontos} a verificar antes de usar estes "
        "resultados.",
    ),
    "overview.unfinished": (
        "Part of the analysis was not finished: see Section\xa0{section}.",
        "Parte da análise não foi concluída: veja a Seção\xa0{section}.",
    ),
    "overview.column.claim": ("Statement", "Afirmação"),
    "overview.column.verdict": ("Verdict", "Veredito"),
    "overview.column.place": ("See", "Ver"),
    "overview.states": ("States", "Estados"),
    "overview.restored": ("Implicit", "Implícitos"),
    "overview.infected": ("Infected", "Infectados"),
    "overview.conserved": ("Conserved", "Conservado"),
    "overview.free": ("Disease-free", "Livre da doença"),
    "overview.origin": ("every state is 0", "todos os estados são 0"),
    "overview.closed": (
        "The population is closed, and is taken wholly susceptible. Its equilibria form a "
        r"continuum, so $\mathcal{R}_0$ decides invasion, not stability.",
        "A população é fechada, e é tomada como toda suscetível. Os equilíbrios formam um "
        r"contínuo, de modo que $\mathcal{R}_0$ decide a invasão, e não a estabilidade.",
    ),
    "overview.continuum": (
        r"This is one of a continuum of equilibria, so $\mathcal{R}_0$ decides invasion, not "
        "stability.",
        r"É um entre um contínuo de equilíbrios, de modo que $\mathcal{R}_0$ decide a invasão, e "
        "não a estabilidade.",
    ),
    "overview.assuming": ("Assuming", "Supondo"),
    "overview.largest": ("the largest of these", "o maior deles"),
    "overview.no_formula": ("no closed form", "sem forma fechada"),
    "overview.long": ("long; see the report", "longo; veja o relatório"),
    "overview.value": ("= {value} at the given values", "= {value} nos valores dados"),
    "overview.endemic": ("Endemic", "Endêmico"),
    "overview.none": ("none", "não há"),
    "overview.none_generic": (
        "none, unless the parameters meet an equation",
        "não há, salvo se os parâmetros satisfizerem uma equação",
    ),
    "overview.roots": (
        "from the roots of a polynomial of degree {degree} in {x}",
        "dado pelas raízes de um polinômio de grau {degree} em {x}",
    ),
    "overview.implicit": ("given implicitly; see the report", "implícito; veja o relatório"),
    "overview.always": ("always exists", "sempre existe"),
    "overview.exists_if": ("exists when {conditions}", "existe quando {conditions}"),
    "overview.bifurcation": ("Bifurcation", "Bifurcação"),
    "overview.sensitivity": ("Sensitivity", "Sensibilidade"),
    "overview.index": ("{name} {value:+.3g}", "{name} {value:+.3g}"),
    "overview.at_values": ("At the given values", "Nos valores dados"),
    "overview.heading.warnings": ("Warnings:", "Avisos:"),
    "overview.heading.unfinished": ("Not finished:", "Não concluído:"),
    "model.source": ("The model is that of {source}.", "O modelo é o de {source}."),
    "model.equations": (
        "We study the {n|equation|system}",
        "Estudamos {n|a equação|o sistema}",
    ),
    "model.positive": ("All parameters are positive.", "Todos os parâmetros são positivos."),
    "model.positive_but": (
        "Parameters other than {names} are positive.",
        "À parte {names}, os parâmetros são positivos.",
    ),
    "model.assumed": ("We assume that {conditions}.", "Supomos que {conditions}."),
    "model.see_diagram": (
        "Figure\xa0{figure} shows the flows.",
        "A Figura\xa0{figure} mostra os fluxos.",
    ),
    "model.see_states": (
        "The states are listed in Table\xa0{table}.",
        "Os estados estão na Tabela\xa0{table}.",
    ),
    "model.see_parameters": (
        "Table\xa0{table} gives the parameters.",
        "A Tabela\xa0{table} apresenta os parâmetros.",
    ),
    "model.starts": (
        "The initial {starts|value is|values are} {starts}.",
        "{starts|O valor inicial é|Os valores iniciais são} {starts}.",
    ),
    "model.diagram": ("Flow diagram of the model.", "Diagrama de fluxos do modelo."),
    "model.diagram.infected": (
        "Flow diagram of the model. Infected compartments are shaded.",
        "Diagrama de fluxos do modelo. Os compartimentos infectados estão sombreados.",
    ),
    "model.diagram.restored": ("Here {restored}.", "Aqui {restored}."),
    "model.fraction": ("$<<above>>/<<below>>$", "$<<above>>/<<below>>$"),
    "model.table.state": ("The states of the model.", "Os estados do modelo."),
    "model.table.parameter": ("The parameters of the model.", "Os parâmetros do modelo."),
    "model.column.state": ("State", "Estado"),
    "model.column.parameter": ("Parameter", "Parâmetro"),
    "model.column.meaning": ("Meaning", "Significado"),
    "model.column.state.value": ("Initial value", "Valor inicial"),
    "model.column.parameter.value": ("Value", "Valor"),
    "model.column.unit": ("Unit", "Unidade"),
    "model.warnings": (
        "A reading of the equations and values raises the following {n|point|points}.",
        "A leitura das equações e dos valores levanta {n|o seguinte ponto|os seguintes pontos}.",
    ),
    "model.no_warnings": (
        "A reading of the equations and values raises no warning.",
        "A leitura das equações e dos valores não levanta nenhum aviso.",
    ),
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
}
