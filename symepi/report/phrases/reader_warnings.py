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
    "latex.accent": (
        "`{name}` is read as a parameter, though it differs from the state `{state}` by an accent "
        "alone.",
        "`{name}` é lido como um parâmetro, embora só um acento o distinga do estado `{state}`.",
    ),
    "latex.bound": (
        "The bound `{name}` has no value, and is taken as {value}. To change it, use `--set`.",
        "O limite `{name}` não tem valor, e é tomado como {value}. Para mudá-lo, use `--set`.",
    ),
    "latex.chain": (
        "Line {line}: only the first right side of `{name}` is read, and `{rest}` is left out.",
        "Linha {line}: só o primeiro lado direito de `{name}` é lido, e `{rest}` fica de fora.",
    ),
    "latex.constant": (
        "Line {line}: `{name}(t)` has no equation or definition, and is read as a constant.",
        "Linha {line}: `{name}(t)` não tem equação nem definição, e é lido como uma constante.",
    ),
    "latex.function": (
        "Line {line}: `{name}({argument})` is read as an unspecified function, not as a product.",
        "Linha {line}: `{name}({argument})` é lido como uma função não especificada, "
        "e não como um produto.",
    ),
    "latex.product": (
        "Line {line}: `{name}({argument})` is read as a product, not as a function.",
        "Linha {line}: `{name}({argument})` é lido como um produto, e não como uma função.",
    ),
    "latex.left_out": (
        "Line {line}: this equation stands apart from the system, and is left out.",
        "Linha {line}: esta equação está separada do sistema, e fica de fora.",
    ),
    "latex.conflict": (
        "Line {line}: the text gives `{name}` more than one meaning ({statements}), and none is "
        "used. Put the right one in the system, or give a value with `--set`.",
        "Linha {line}: o texto dá a `{name}` mais de um significado ({statements}), e nenhum é "
        "usado. Ponha o certo no sistema, ou dê um valor com `--set`.",
    ),
    "latex.taken": (
        "Line {line}: `{statement}` is taken from the text around the system.",
        "Linha {line}: `{statement}` foi tirado do texto em torno do sistema.",
    ),
    "latex.time": (
        "The independent variable `{name}` is called `t` here.",
        "A variável independente `{name}` é chamada aqui de `t`.",
    ),
    "latex.total": (
        "Line {line}: the condition on `{total}` is left out. "
        "Conserved totals are found from the equations.",
        "Linha {line}: a condição sobre `{total}` fica de fora. "
        "Os totais conservados são obtidos das equações.",
    ),
    "latex.unit": (
        "Line {line}: the unit of `{name}` is left out. Units are not converted.",
        "Linha {line}: a unidade de `{name}` fica de fora. Unidades não são convertidas.",
    ),
    "latex.unused": (
        "Line {line}: what the text says of `{name}` is unclear, and is not used. "
        "To use it, put it in the system.",
        "Linha {line}: o que o texto diz de `{name}` não é claro, e não é usado. "
        "Para usá-lo, coloque-o no sistema.",
    ),
    "latex.word": (
        "Line {line}: `{name}` is read as the product `{product}`. For one name, set it as a word.",
        "Linha {line}: `{name}` é lido como o produto `{product}`. "
        "Para um só nome, componha-o como palavra.",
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
