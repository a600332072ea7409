"""The frame of a chapter: its headings, what it leaves out, and its numerical checks."""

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
    "chapter.ending": ("{start} {end}.", "{start} {end}."),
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
    "chapter.title.readings": ("Other readings", "Outras leituras"),
}
