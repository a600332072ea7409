"""Normalised sensitivity indices."""

PHRASES = {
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
    "sensitivity.no_single_endemic": (
        "The endemic indices need an explicit endemic state, or values at which there is a single "
        "one or a single stable one.",
        "Os índices endêmicos exigem um equilíbrio endêmico explícito, ou valores em que haja um "
        "único, ou um único estável.",
    ),
}
