"""Equilibria and the linearisation at them."""

PHRASES = {
    "free.found": (
        "ClaimContext {states} to zero and solving the remaining equations gives the disease-free "
        "equilibrium",
        "Anulando {states} e resolvendo as equações restantes, obtemos o equilíbrio livre da "
        "doença",
    ),
    "free.continuum": (
        "With {states} at zero, the equilibria are not isolated but form a continuum. We study the "
        "invasion of the disease-free state",
        "Anulando {states}, os equilíbrios não são isolados, mas formam um contínuo. Estudamos a "
        "invasão do estado livre da doença",
    ),
    "free.named": ("{start} {name}, given by", "{start} {name}, dado por"),
    "free.implicit": (
        "where {unknowns} {unknowns|is a positive solution|are positive solutions} of",
        "em que {unknowns} {unknowns|é solução positiva|são soluções positivas} de",
    ),
    "free.level": (
        "The level {level} of {state} is arbitrary, and is treated as a parameter.",
        "O nível {level} de {state} é arbitrário, e é tratado como um parâmetro.",
    ),
    "free.conditions": (
        "It exists when {conditions}, which we assume from here on.",
        "Ele existe quando {conditions}, o que supomos daqui em diante.",
    ),
    "equilibria.title.free": ("Equilibria without infection", "Equilíbrios sem infecção"),
    "equilibria.title.other_free": (
        "Other disease-free equilibria",
        "Outros equilíbrios livres da doença",
    ),
    "equilibria.title.boundary": (
        "The boundary equilibrium {name}",
        "O equilíbrio de fronteira {name}",
    ),
    "equilibria.title.endemic": ("The endemic equilibrium {name}", "O equilíbrio endêmico {name}"),
    "equilibria.free": ("One equilibrium is", "Um equilíbrio é"),
    "equilibria.free_if": (
        "When {conditions}, one equilibrium is",
        "Quando {conditions}, um equilíbrio é",
    ),
    "equilibria.endemic": (
        "At an endemic equilibrium {name}, every infected state is positive.",
        "Em um equilíbrio endêmico {name}, todos os estados infectados são positivos.",
    ),
    "equilibria.regime": (
        "We take the branch of the equations on which {conditions}.",
        "Tomamos o ramo das equações em que {conditions}.",
    ),
    "equilibria.boundary": (
        "Let {name} be an equilibrium at which {absent} {absent|vanishes|vanish}, and the other "
        "infected states are positive.",
        "Seja {name} um equilíbrio em que {absent} se {absent|anula|anulam}, e os demais estados "
        "infectados são positivos.",
    ),
    "equilibria.forces": (
        "We find it through the {n|force|forces} of infection",
        "Vamos obtê-lo por meio {n|da força|das forças} de infecção",
    ),
    "equilibria.frozen": (
        "With {n|this force|these forces} held constant, setting the derivatives to zero gives",
        "Mantendo {n|essa força constante|essas forças constantes} e anulando as derivadas, "
        "obtemos",
    ),
    "equilibria.closing": (
        "Substituting back into the {n|force|forces} of infection, and discarding the solutions "
        "of other kinds, we obtain",
        "Substituindo de volta {n|na força|nas forças} de infecção, e descartando as soluções de "
        "outro tipo, chegamos a",
    ),
    "equilibria.hence": ("Hence", "Portanto,"),
    "equilibria.solving": (
        "ClaimContext the derivatives to zero and solving gives",
        "Anulando as derivadas e resolvendo, obtemos",
    ),
    "equilibria.exists": (
        "The equilibrium {name} exists for all admissible parameters.",
        "O equilíbrio {name} existe para todos os parâmetros admissíveis.",
    ),
    "equilibria.exists_if": (
        "The equilibrium {name} is therefore feasible exactly when",
        "Assim, o equilíbrio {name} é viável exatamente quando",
    ),
    "equilibria.in_unknowns": (
        "In terms of {unknowns}, the equilibrium equations give",
        "Em termos de {unknowns}, as equações de equilíbrio dão",
    ),
    "equilibria.polynomial": (
        "One equation remains, a polynomial in {x}:",
        "Resta uma equação, polinomial em {x}:",
    ),
    "equilibria.each_root": (
        "Each positive root gives one equilibrium {name}.",
        "Cada raiz positiva dá um equilíbrio {name}.",
    ),
    "equilibria.each_root_if": (
        "A positive root gives a feasible equilibrium {name} if",
        "Uma raiz positiva dá um equilíbrio viável {name} se",
    ),
    "equilibria.remaining": (
        "No closed form was found for {x}, which must satisfy",
        "Não se encontrou forma fechada para {x}, que {x|deve|devem} satisfazer",
    ),
    "equilibria.provided": (
        "A solution gives a feasible equilibrium {name} if",
        "Uma solução dá um equilíbrio viável {name} se",
    ),
    "equilibria.undetermined": (
        "No formula was found for {unknowns}: the equations that remain are too long to print, or "
        "leave a continuum of equilibria.",
        "Não se encontrou fórmula para {unknowns}: as equações que restam são longas demais para "
        "imprimir, ou deixam um contínuo de equilíbrios.",
    ),
    "equilibria.descartes": (
        "Descartes's rule of signs counts the positive roots, with multiplicity.",
        "A regra de sinais de Descartes conta as raízes positivas, com multiplicidade.",
    ),
    "equilibria.signs": (
        "The coefficients have the signs {signs}, so {roots}.",
        "Os coeficientes têm os sinais {signs}, logo {roots}.",
    ),
    "equilibria.signs_if": (
        "If {condition}, the coefficients have the signs {signs}, so {roots}.",
        "Se {condition}, os coeficientes têm os sinais {signs}, logo {roots}.",
    ),
    "equilibria.roots": ("there are {counts:or}", "há {counts:or}"),
    "equilibria.roots.0": ("there is none", "não há nenhuma"),
    "equilibria.roots.1": ("there is exactly one", "há exatamente uma"),
    "equilibria.open_sign": (
        "A question mark is a sign that was not determined.",
        "O ponto de interrogação é um sinal que não foi determinado.",
    ),
    "equilibria.no_count": (
        "The signs of the coefficients do not settle how many there are.",
        "Os sinais dos coeficientes não determinam quantas são.",
    ),
    "equilibria.no_endemic": (
        "For generic parameters there is no endemic equilibrium, that is, none with every "
        "infected state positive.",
        "Para parâmetros genéricos não há equilíbrio endêmico, isto é, nenhum com todos os estados "
        "infectados positivos.",
    ),
    "equilibria.complete": (
        "We look for the equilibria at generic parameters, and so leave aside any that need the "
        "parameters to satisfy an equation.",
        "Buscamos os equilíbrios para parâmetros genéricos, deixando de lado os que exijam alguma "
        "igualdade entre os parâmetros.",
    ),
    "equilibria.none": (
        "For generic parameters the model has no feasible equilibrium.",
        "Para parâmetros genéricos, o modelo não tem equilíbrio viável.",
    ),
    "values.kind.disease-free": ("disease-free", "livre da doença"),
    "values.kind.boundary": ("boundary", "de fronteira"),
    "values.kind.endemic": ("endemic", "endêmico"),
    "values.kind.any": ("equilibrium", "equilíbrio"),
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
    "linearisation.here": ("Here {definitions}.", "Aqui {definitions}."),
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
}
