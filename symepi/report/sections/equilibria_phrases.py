"""Equilibria as formulas: how they are found, and when they exist."""

PHRASES = {
    "free.found": (
        "Setting {states} to zero and solving the remaining equations gives the disease-free "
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
        "Setting the derivatives to zero and solving gives",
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
    "equilibria.too_many_states": (
        "With {count} states, no formulas were sought for the equilibria with infection.",
        "Com {count} estados, não se buscaram fórmulas para os equilíbrios com infecção.",
    ),
    "equilibria.unsolved": (
        "The equations for the equilibria at which {states} {states|is|are} positive were too "
        "large to solve in the time allowed. Such equilibria may exist.",
        "As equações dos equilíbrios em que {states} {states|é positivo|são positivos} são grandes "
        "demais para o tempo disponível. Tais equilíbrios podem existir.",
    ),
    "equilibria.many_strains": (
        "With so many strains, the equilibria at which only some are present were not sought.",
        "Com tantas cepas, não se buscaram os equilíbrios em que só algumas estão presentes.",
    ),
}
