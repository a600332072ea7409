"""The derivative of a Lyapunov candidate."""

PHRASES = {
    "lyapunov.unsuitable": (
        "The candidate must be a function of the states alone, with no time and no counter in "
        "it, and have a value at the equilibrium.",
        "A candidata deve ser função apenas dos estados, sem o tempo e sem contadores, e ter "
        "valor no equilíbrio.",
    ),
    "lyapunov.candidate.dfe": (
        "For the disease-free equilibrium, consider the candidate",
        "Para o equilíbrio livre da doença, consideremos a candidata",
    ),
    "lyapunov.candidate.endemic": (
        "For an endemic equilibrium, consider the candidate",
        "Para um equilíbrio endêmico, consideremos a candidata",
    ),
    "lyapunov.derivative": (
        "By the chain rule, along a solution",
        "Pela regra da cadeia, ao longo de uma solução",
    ),
    "lyapunov.relations": ("The equilibrium satisfies", "O equilíbrio satisfaz"),
    "lyapunov.form": (
        "With these relations the derivative becomes",
        "Com essas relações, a derivada se torna",
    ),
    "lyapunov.means": (
        "A bracket such as $2 - u - 1/u$, whose ratios multiply to 1, is never positive, by the "
        "inequality of arithmetic and geometric means.",
        "Um parêntese como $2 - u - 1/u$, cujas razões têm produto 1, nunca é positivo, pela "
        "desigualdade das médias aritmética e geométrica.",
    ),
    "lyapunov.conditions": (
        r"No term is positive, and so $<<name>>' \le 0$, wherever",
        r"Nenhum termo é positivo, e portanto $<<name>>' \le 0$, sempre que",
    ),
    "lyapunov.inconclusive": (
        "A term of this form is positive, so the form does not show the derivative to be negative.",
        "Um termo dessa forma é positivo, logo ela não mostra que a derivada é negativa.",
    ),
}
