"""Warnings of the readers."""

PHRASES = {
    "language.typo": (
        "Line {line}: `{name}` may be a typo for `{other}`. It is read as a parameter of its own.",
        "Linha {line}: `{name}` pode ser um erro de digitação de `{other}`. "
        "O nome é lido como um parâmetro à parte.",
    ),
    "language.glued": (
        "Line {line}: `{name}` is read as one parameter. For a product, write `{product}`.",
        "Linha {line}: `{name}` é lido como um só parâmetro. Para um produto, escreva `{product}`.",
    ),
    "language.euler": (
        "Line {line}: `e` is read as a parameter. For the exponential function, write `exp(x)`.",
        "Linha {line}: `e` é lido como um parâmetro. Para a função exponencial, escreva `exp(x)`.",
    ),
    "language.pi": (
        "Line {line}: `pi` is read as a parameter. For the number, add `fix: pi = acos(-1)`.",
        "Linha {line}: `pi` é lido como um parâmetro. "
        "Para o número, acrescente `fix: pi = acos(-1)`.",
    ),
    "language.call": (
        "Line {line}: `{name}({argument})` is read as a product. "
        "For a function, add `function: {name}({argument})`.",
        "Linha {line}: `{name}({argument})` é lido como um produto. "
        "Para uma função, acrescente `function: {name}({argument})`.",
    ),
    "language.start": (
        "Line {line}: `{name}` is never used. For an initial value, write `{state}(0) = ...`.",
        "Linha {line}: `{name}` nunca é usado. Para um valor inicial, escreva `{state}(0) = ...`.",
    ),
    "language.derivative": (
        "Line {line}: `{name}` is read as a definition that is never used, and `{state}` as a "
        "parameter. For an equation, write `d{state}/dt = ...`.",
        "Linha {line}: `{name}` é lido como uma definição que nunca é usada, e `{state}` como um "
        "parâmetro. Para uma equação, escreva `d{state}/dt = ...`.",
    ),
    "language.unused_value": (
        "`{name}` is never used, and `{other}` has no value: one of them may be a typo.",
        "`{name}` nunca é usado, e `{other}` não tem valor: pode haver um erro de digitação.",
    ),
    "language.unused_setting": (
        "Setting `{name}` has no effect, since the equations do not use it.",
        "Definir `{name}` não tem efeito, pois as equações não o usam.",
    ),
    "language.unused_assumption": (
        "Line {line}: the assumption speaks of `{name}`, which is not in the model.",
        "Linha {line}: a hipótese fala de `{name}`, que não está no modelo.",
    ),
    "sbml.constraints": (
        "The SBML constraints are not checked. They do not change the equations.",
        "As restrições (constraints) do SBML não são verificadas. Elas não alteram as equações.",
    ),
    "sbml.no_size": (
        "The compartment `{name}` has no size, and is given size 1.",
        "O compartimento `{name}` não tem tamanho, e recebe tamanho 1.",
    ),
    "sbml.renamed": (
        "The SBML id `{name}` means something else in the model language, and becomes `{other}`.",
        "O identificador `{name}` do SBML tem outro sentido na linguagem de modelos, "
        "e passa a ser `{other}`.",
    ),
}
