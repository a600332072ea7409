"""Jacobians, eigenvalues and the Routh-Hurwitz conditions."""

PHRASES = {
    "linearisation.jacobian": (
        "In the variables {states:tuple}, the Jacobian matrix is",
        "Nas variáveis {states:tuple}, a matriz jacobiana é",
    ),
    "linearisation.reduced": (
        "In the variables {states:tuple}, the Jacobian matrix of the reduced system is",
        "Nas variáveis {states:tuple}, a matriz jacobiana do sistema reduzido é",
    ),
    "linearisation.not_printed": (
        "The Jacobian matrix is too large to print.",
        "A matriz jacobiana é grande demais para ser impressa.",
    ),
    "linearisation.zeros": (
        "The full system also has {causes|a zero eigenvalue|zero eigenvalues}, due to {causes}. "
        "Such an eigenvalue has no bearing on stability within the feasible set.",
        "O sistema completo tem ainda {causes|um autovalor nulo|autovalores nulos}, tendo por "
        "causa {causes}. Tal autovalor não afeta a estabilidade dentro do conjunto viável.",
    ),
    "linearisation.kinks": (
        "The equations have several branches. What follows holds at an equilibrium that does not "
        "lie where two of them meet.",
        "As equações têm vários ramos. O que segue vale num equilíbrio que não esteja onde dois "
        "deles se encontram.",
    ),
    "linearisation.method": (
        "At each equilibrium, the characteristic polynomial is the product of those of the "
        "diagonal blocks of the matrix, once its rows and columns are put in block-triangular "
        "order.",
        "Em cada equilíbrio, o polinômio característico é o produto dos polinômios dos blocos "
        "diagonais da matriz, depois de pôr linhas e colunas na ordem triangular por blocos.",
    ),
    "linearisation.at.disease-free": (
        "At the disease-free equilibrium {name}",
        "No equilíbrio livre da doença {name}",
    ),
    "linearisation.at.boundary": (
        "At the boundary equilibrium {name}",
        "No equilíbrio de fronteira {name}",
    ),
    "linearisation.at.endemic": (
        "At the endemic equilibrium {name}",
        "No equilíbrio endêmico {name}",
    ),
    "linearisation.at.any": ("At the equilibrium {name}", "No equilíbrio {name}"),
    "linearisation.substituted": (
        "Substituting the coordinates of {name} gives",
        "Substituindo as coordenadas de {name}, obtemos",
    ),
    "linearisation.relations": (
        "At {name}, with the equilibrium equations used to simplify the diagonal,",
        "Em {name}, usando as equações de equilíbrio para simplificar a diagonal,",
    ),
    "linearisation.eigenvalues": (
        "{n|A linear factor gives the eigenvalue|The linear factors give the eigenvalues}",
        "{n|Um fator linear dá o autovalor|Os fatores lineares dão os autovalores}",
    ),
    "linearisation.eigenvalues.negative": (
        "The {names|eigenvalue|eigenvalues} {names} {names|is|are} negative.",
        "{names|O autovalor|Os autovalores} {names} {names|é negativo|são negativos}.",
    ),
    "linearisation.eigenvalues.positive": (
        "Since {names} {names|is|are} positive, the equilibrium is unstable.",
        "Como {names} {names|é positivo|são positivos}, o equilíbrio é instável.",
    ),
    "linearisation.eigenvalues.zero": (
        "The {names|eigenvalue|eigenvalues} {names} {names|is|are} zero.",
        "{names|O autovalor|Os autovalores} {names} {names|é nulo|são nulos}.",
    ),
    "linearisation.continuum": (
        "This point lies in a continuum of equilibria, and each direction along it gives a zero "
        "eigenvalue. So it is not asymptotically stable: the other eigenvalues tell whether the "
        "infection can invade.",
        "Este ponto pertence a um contínuo de equilíbrios, e cada direção ao longo dele dá um "
        "autovalor nulo. Logo ele não é assintoticamente estável: os outros autovalores dizem se a "
        "infecção consegue invadir.",
    ),
    "linearisation.eigenvalues.open": (
        "No fixed sign was found for {names}; where {names|it|one of them} is "
        "positive, the equilibrium is unstable.",
        "Não se encontrou sinal fixo para {names}; onde {names|ele|um "
        "deles} é positivo, o equilíbrio é instável.",
    ),
    "linearisation.polynomial": (
        "The characteristic polynomial is",
        "O polinômio característico é",
    ),
    "linearisation.block": (
        "The block of {states} gives the factor",
        "O bloco de {states} dá o fator",
    ),
    "linearisation.large_block": (
        "The characteristic polynomial of a block of order {count} is too large to expand.",
        "O polinômio característico de um bloco de ordem {count} é grande demais para expandir.",
    ),
    "linearisation.hurwitz": (
        "The Hurwitz matrix, and the leading principal {n|minor that is|minors that are} needed, "
        "are",
        "A matriz de Hurwitz e {n|o menor principal necessário|os menores principais necessários} "
        "são",
    ),
    "linearisation.quadratic": (
        "Both roots have negative real part exactly when {q} are positive.",
        "As duas raízes têm parte real negativa exatamente quando {q} são positivos.",
    ),
    "linearisation.criterion": (
        "By the Routh–Hurwitz criterion in the form of Liénard and Chipart, as in "
        "[@gantmacher1959], all roots have negative real part exactly when {q} are positive.",
        "Pelo critério de Routh–Hurwitz na forma de Liénard e Chipart, como em [@gantmacher1959], "
        "todas as raízes têm parte real negativa exatamente quando {q} são positivos.",
    ),
    "linearisation.negative": (
        "But {names} {names|is|are} negative, so a root has positive real part.",
        "Mas {names} {names|é negativo|são negativos}, logo alguma raiz tem parte real positiva.",
    ),
    "linearisation.zero": (
        "But {names} {names|is|are} zero.",
        "Mas {names} {names|é nulo|são nulos}.",
    ),
    "linearisation.all_positive": (
        "They are, wherever the equilibrium exists.",
        "Isso ocorre sempre que o equilíbrio existe.",
    ),
    "linearisation.some_positive": (
        "For {names} this holds wherever the equilibrium exists, which leaves {conditions}.",
        "Para {names} isso vale sempre que o equilíbrio existe, e {conditions|resta|restam} "
        "{conditions}.",
    ),
    "linearisation.too_large": (
        "With {count} states, the Jacobian is too large to analyse symbolically.",
        "Com {count} estados, a matriz jacobiana é grande demais para a análise simbólica.",
    ),
    "linearisation.zero_total": (
        "the conserved total {total}",
        "o total conservado {total}",
    ),
    "linearisation.zero_counter": ("the counter {state}", "o contador {state}"),
    "linearisation.not_differentiable": (
        "The equations have no derivative at this equilibrium, so there is no Jacobian.",
        "As equações não têm derivada neste equilíbrio, de modo que não há matriz jacobiana.",
    ),
    "linearisation.too_long": (
        "The characteristic polynomial was too large to compute in the time allowed.",
        "O polinômio característico é grande demais para o tempo disponível.",
    ),
}
