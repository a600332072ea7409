"""The equilibria at the given values, with their eigenvalues."""

PHRASES = {
    "values.kind.disease-free": ("disease-free", "livre da doença"),
    "values.kind.boundary": ("boundary", "de fronteira"),
    "values.kind.endemic": ("endemic", "endêmico"),
    "values.kind.equilibrium": ("equilibrium", "equilíbrio"),
    "values.stable.true": ("stable", "estável"),
    "values.stable.false": ("unstable", "instável"),
    "values.stable.none": ("not decided", "não decidido"),
    "values.eigenvalues": ("Eigenvalues", "Autovalores"),
    "values.stability": ("Stability", "Estabilidade"),
    "values.pair": (
        r"$<<real>> \pm <<imaginary>>\,\mathrm{i}$",
        r"$<<real>> \pm <<imaginary>>\,\mathrm{i}$",
    ),
    "values.caption": (
        "Feasible equilibria at the given values.",
        "Equilíbrios viáveis nos valores dados.",
    ),
    "values.all": (
        "Table\xa0{table} lists every feasible equilibrium at the given values, with the "
        "eigenvalues of the Jacobian there.",
        "A Tabela\xa0{table} lista todos os equilíbrios viáveis nos valores dados, com os "
        "autovalores da matriz jacobiana em cada um.",
    ),
    "values.found": (
        "Table\xa0{table} lists feasible equilibria at the given values, with the eigenvalues of "
        "the Jacobian there.",
        "A Tabela\xa0{table} lista equilíbrios viáveis nos valores dados, com os autovalores da "
        "matriz jacobiana em cada um.",
    ),
    "values.searched": (
        "They come from a numerical search, so there may be others.",
        "Eles vêm de uma busca numérica, de modo que pode haver outros.",
    ),
    "values.continuum": (
        "There is a continuum of equilibria, of which only one point is listed.",
        "Há um contínuo de equilíbrios, do qual só se lista um ponto.",
    ),
    "values.leading": (
        "Only the {count} eigenvalues or pairs with the largest real parts are shown.",
        "Só se mostram os {count} autovalores ou pares de maior parte real.",
    ),
    "values.not_decided": (
        "Where the largest real part is zero, the eigenvalues do not decide stability.",
        "Quando a maior parte real é zero, os autovalores não decidem a estabilidade.",
    ),
    "values.not_smooth": (
        "Where no eigenvalues are listed, no derivative of the equations was found, as on a kink.",
        "Onde não há autovalores listados, não se encontrou derivada das equações, como ocorre "
        "numa quina.",
    ),
    "values.none": (
        "At the given values there is no feasible equilibrium.",
        "Nos valores dados não há equilíbrio viável.",
    ),
    "values.none_found": (
        "A numerical search found no feasible equilibrium at the given values.",
        "Uma busca numérica não encontrou equilíbrio viável nos valores dados.",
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
}
