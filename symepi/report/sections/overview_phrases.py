"""The main results of a chapter, and the summary on the terminal."""

PHRASES = {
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
}
