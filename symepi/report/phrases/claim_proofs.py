"""The steps of proofs: of inequalities, of local stability, and of counts."""

PHRASES = {
    # Inequalities
    "claims.coordinates": (
        "Substitute, one after another,",
        "Fazemos, sucessivamente, as substituições",
    ),
    "claims.same_coordinates": (
        "Use the same substitutions.",
        "Usamos as mesmas substituições.",
    ),
    "claims.case_coordinates": (
        "Use the substitutions given above for this case.",
        "Usamos as substituições dadas acima para este caso.",
    ),
    "claims.given": ("Its sign is a hypothesis.", "Seu sinal é dado por hipótese."),
    "claims.long_coordinates": (
        "Solve likewise for {names}; the certificate records how.",
        "Isolamos {names} do mesmo modo; os detalhes estão no certificado.",
    ),
    "claims.ranges": (
        "Every point in question is of this form, with {conditions}.",
        "Todo ponto em questão tem essa forma, com {conditions}.",
    ),
    "claims.long_condition": (
        "a condition of {terms} terms",
        "uma condição de {terms} termos",
    ),
    "claims.chart": ("*Case {number} of {count}.*", "*Caso {number} de {count}.*"),
    "claims.case": ("*Case {number}*, with {conditions}.", "*Caso {number}*, com {conditions}."),
    "claims.one_case": (
        "The conditions force {conditions}.",
        "As condições implicam {conditions}.",
    ),
    "claims.more_steps": (
        "The further steps are in the certificate.",
        "Os demais passos estão no certificado.",
    ),
    "claims.suppose_not": (
        "Suppose that {goal} fails.",
        "Suponhamos, por absurdo, que não valha {goal}.",
    ),
    "claims.identity": (
        "Over a common denominator, all terms cancel.",
        "Sobre um denominador comum, todos os termos se cancelam.",
    ),
    "claims.evident": (
        "The sign can then be read from the factors of",
        "O sinal decorre então dos fatores de",
    ),
    "claims.one_sign": (
        "The numerator then has {terms} terms, all of one sign.",
        "O numerador tem então {terms} termos, todos de um mesmo sinal.",
    ),
    "claims.long_factors": (
        "The numerator then has {terms} terms, and each of its factors has a known sign.",
        "O numerador tem então {terms} termos, e cada um de seus fatores tem sinal conhecido.",
    ),
    "claims.contradiction": (
        "This would need {condition}, which the signs rule out.",
        "Isso exigiria {condition}, o que é incompatível com os sinais.",
    ),
    "claims.combination": (
        "Multiply the conditions by factors of known sign, and add:",
        "Multiplicamos as condições por fatores de sinal conhecido e somamos:",
    ),
    "claims.means": (
        "Add {count} {count|instance|instances} of the weighted inequality of arithmetic and "
        "geometric means:",
        "Somamos {count} {count|caso|casos} da desigualdade ponderada entre as médias aritmética "
        "e geométrica:",
    ),
    "claims.long_sum": (
        "Add {count} products of known sign; the certificate lists them.",
        "Somamos {count} produtos de sinal conhecido; o certificado os lista.",
    ),
    "claims.long_combination": (
        "Add {count} products of known sign, {means} of them by the inequality of arithmetic and "
        "geometric means; the certificate lists them.",
        "Somamos {count} produtos de sinal conhecido, {means} deles pela desigualdade entre as "
        "médias aritmética e geométrica; o certificado os lista.",
    ),
    "claims.isolation": (
        "Isolating the real roots shows that no number in its range has {conditions}.",
        "O isolamento das raízes reais mostra que nenhum número admissível satisfaz {conditions}.",
    ),
    "claims.squaring": (
        "Remove the square root by squaring, with care for the signs.",
        "Eliminamos a raiz elevando ao quadrado, com cuidado quanto aos sinais.",
    ),
    "claims.derived": ("The model gives", "Do modelo, obtemos"),
    "claims.difference": (
        "Consider the difference of the two sides.",
        "Consideremos a diferença entre os dois lados.",
    ),
    "claims.paired": (
        "First we show that {sign}, since the other equilibrium exists.",
        "Primeiro mostramos que {sign}, já que o outro equilíbrio existe.",
    ),
    "claims.part": ("*Part {number}.*", "*Parte {number}.*"),
    "claims.on_kink": (
        "The equilibrium lies on a kink, where two smooth branches of the field join "
        "continuously. They differ in a block of at most two states, so it is stable if both "
        "are, by [@freire1998].",
        "O equilíbrio está sobre uma quina, em que dois ramos suaves do campo se unem "
        "continuamente. Eles diferem num bloco de no máximo dois estados; logo, ele é estável se "
        "ambos o forem, por [@freire1998].",
    ),
    "claims.within_face": (
        "The feasible set lies in the invariant face {face}, so only directions within it count.",
        "O conjunto viável está na face invariante {face}; logo, só contam as direções "
        "dentro dela.",
    ),
    "claims.suppose_applies": (
        "Suppose that some admissible parameters meet the hypothesis, and have any equilibrium "
        "that the claim speaks of.",
        "Suponhamos que parâmetros admissíveis satisfaçam a hipótese e tenham o equilíbrio a que "
        "a afirmação se refira.",
    ),
    # Stability
    "claims.at.dfe": ("at the disease-free equilibrium", "no equilíbrio livre da doença"),
    "claims.at.endemic": ("at an endemic equilibrium", "num equilíbrio endêmico"),
    "claims.at.boundary": ("at a boundary equilibrium", "num equilíbrio de fronteira"),
    "claims.at.lower": ("at the lower equilibrium", "no menor equilíbrio endêmico"),
    "claims.at.upper": ("at the upper equilibrium", "no maior equilíbrio endêmico"),
    "claims.jacobian": (
        "In the coordinates {states:tuple}, the Jacobian {which} is",
        "Nas coordenadas {states:tuple}, a jacobiana {which} é",
    ),
    "claims.large_jacobian": (
        "Take the Jacobian $J$ {which}, in the coordinates {states:tuple}.",
        "Tomemos a jacobiana $J$ {which}, nas coordenadas {states:tuple}.",
    ),
    "claims.so_r0": ("Hence {condition}.", "Logo, {condition}."),
    "claims.threshold_below": (
        "It is block triangular, and its block for {states} is $F - V$, where $F \\ge 0$ and $V$ "
        "is a nonsingular M-matrix. Since $\\mathcal{R}_0 < 1$, every eigenvalue of that block has "
        "negative real part [@vdw2002].",
        r"A jacobiana é triangular por blocos, e seu bloco de {states} é $F - V$, em que $F \ge "
        r"0$ e $V$ é uma M-matriz não singular. Como $\mathcal{R}_0 < 1$, todo autovalor desse "
        "bloco tem parte real negativa [@vdw2002].",
    ),
    "claims.threshold_above": (
        "It is block triangular, and its block for {states} is $F - V$, where $F \\ge 0$ and $V$ "
        "is a nonsingular M-matrix. Since $\\mathcal{R}_0 > 1$, that block has a positive "
        "eigenvalue [@vdw2002].",
        r"A jacobiana é triangular por blocos, e seu bloco de {states} é $F - V$, em que $F \ge "
        r"0$ e $V$ é uma M-matriz não singular. Como $\mathcal{R}_0 > 1$, esse bloco tem um "
        "autovalor positivo [@vdw2002].",
    ),
    "claims.eigenvalue": (
        "The block for {states} has the eigenvalue {value}, which is negative.",
        "O bloco de {states} tem o autovalor {value}, que é negativo.",
    ),
    "claims.block": ("Take the block for {states}.", "Tomemos o bloco de {states}."),
    "claims.factor": (
        "Its characteristic polynomial has a factor {polynomial}, with Hurwitz determinants "
        "$\\Delta_k$.",
        "Seu polinômio característico tem um fator {polynomial}, com determinantes de Hurwitz "
        "$\\Delta_k$.",
    ),
    "claims.positive": (
        "The signs of the factors show that these are positive:",
        "Os sinais dos fatores mostram a positividade de",
    ),
    "claims.long_positive": ("{name} is positive. {reason}", "{name} é positivo. {reason}"),
    "claims.to_show": ("We show that this is positive:", "Mostremos a positividade de"),
    "claims.long_to_show": (
        "We show that {name}, whose numerator has {terms} terms, is positive.",
        "Mostremos que {name}, cujo numerador tem {terms} termos, é positivo.",
    ),
    "claims.routh_hurwitz": (
        "By the Routh-Hurwitz criterion [@gantmacher1959], its roots have negative real parts.",
        "Pelo critério de Routh-Hurwitz [@gantmacher1959], suas raízes têm parte real negativa.",
    ),
    "claims.lienard_chipart": (
        "By the Liénard-Chipart form of the Routh-Hurwitz criterion [@gantmacher1959], its roots "
        "have negative real parts.",
        "Pela forma de Liénard-Chipart do critério de Routh-Hurwitz [@gantmacher1959], suas raízes "
        "têm parte real negativa.",
    ),
    "claims.metzler": (
        "It has no negative entry off its diagonal. It is therefore stable if "
        "the leading minors $m_k$ of its negative are positive [@berman1994].",
        "Ele não tem entrada negativa fora da diagonal. Logo, é estável se os menores principais "
        "líderes $m_k$ de seu oposto são positivos [@berman1994].",
    ),
    "claims.so_stable": (
        "Every eigenvalue of $J$ thus has negative real part, and the equilibrium is locally "
        "asymptotically stable [@perko2001].",
        "Assim, todo autovalor de $J$ tem parte real negativa, e o equilíbrio é localmente "
        "assintoticamente estável [@perko2001].",
    ),
    "claims.so_unstable": (
        "The equilibrium is therefore unstable [@perko2001].",
        "Portanto, o equilíbrio é instável [@perko2001].",
    ),
    "claims.negative_quantity": (
        "A negative coefficient or Hurwitz determinant means a root with positive real part.",
        "Um coeficiente ou determinante de Hurwitz negativo implica uma raiz com parte real "
        "positiva.",
    ),
    "claims.suppose_no_growth": (
        "Suppose that no eigenvalue has positive real part. Then no coefficient and no Hurwitz "
        "determinant of a factor of the characteristic polynomial is negative.",
        "Suponhamos que nenhum autovalor tenha parte real positiva. Então nenhum coeficiente e "
        "nenhum determinante de Hurwitz de um fator do polinômio característico é negativo.",
    ),
    "claims.through_global": (
        "We prove more: global stability.",
        "Provaremos mais: a estabilidade global.",
    ),
    "claims.no_other_equilibrium": (
        "Any other endemic equilibrium would be a solution that is not attracted, so there is "
        "none.",
        "Qualquer outro equilíbrio endêmico seria uma solução não atraída; logo, não há outro.",
    ),
    # Counts
    "claims.some.endemic": ("an endemic equilibrium", "um equilíbrio endêmico"),
    "claims.some.boundary": ("a boundary equilibrium", "um equilíbrio de fronteira"),
    "claims.suppose_equilibrium": (
        "Suppose that there is {which}.",
        "Suponhamos que haja {which}.",
    ),
    "claims.forces": ("Name the force of infection:", "Definimos a força de infecção:"),
    "claims.solved": (
        "The equations of the equilibrium give",
        "As equações de equilíbrio dão",
    ),
    "claims.solved_long": (
        "Solve the equations of the equilibrium one by one; the certificate records the longer "
        "formulas.",
        "Resolvemos uma a uma as equações de equilíbrio; o certificado registra as fórmulas mais "
        "longas.",
    ),
    "claims.polynomial": (
        "What remains is one equation for {unknown}:",
        "Resta uma equação para {unknown}:",
    ),
    "claims.long_polynomial": (
        "What remains is one equation of degree {degree} for {unknown}.",
        "Resta uma equação de grau {degree} para {unknown}.",
    ),
    "claims.feasible_if": (
        "This is an equilibrium of the kind in question exactly where we have {conditions}.",
        "Esse é um equilíbrio do tipo em questão exatamente quando temos {conditions}.",
    ),
    "claims.always_feasible": (
        "This is an equilibrium of the kind in question.",
        "Esse é um equilíbrio do tipo em questão.",
    ),
    "claims.no_solution": (
        "By the signs of their terms, the equations of the equilibrium have no such solution.",
        "Pelos sinais de seus termos, as equações de equilíbrio não têm tal solução.",
    ),
    "claims.where": ("Let {conditions}.", "Suponhamos {conditions}."),
    "claims.throughout": ("Now use the hypothesis.", "Usemos agora a hipótese."),
    "claims.sign.+": ("$+$", "$+$"),
    "claims.sign.-": ("$-$", "$-$"),
    "claims.sign.0": ("$0$", "$0$"),
    "claims.sign.+0": ("$+$ or $0$", "$+$ ou $0$"),
    "claims.sign.0-": ("$-$ or $0$", "$-$ ou $0$"),
    "claims.sign.+-": ("$\\pm$", "$\\pm$"),
    "claims.sign.+0-": ("any", "qualquer"),
    "claims.descartes": (
        "From the highest power down, the coefficients have the signs {signs:tuple}, with "
        "{changes} "
        "{changes|change|changes} of sign. By Descartes's rule there are as many positive roots.",
        "Da maior potência à menor, os coeficientes têm os sinais {signs:tuple}, com {changes} "
        "{changes|troca|trocas} de sinal. Pela regra de Descartes, esse é o número de raízes "
        "positivas.",
    ),
    "claims.descartes_bound": (
        "The coefficients have the signs {signs:tuple}, so by Descartes's rule there are at most "
        "{changes} positive roots.",
        "Os coeficientes têm os sinais {signs:tuple}; pela regra de Descartes, há no máximo "
        "{changes} "
        "raízes positivas.",
    ),
    "claims.sturm": (
        "The coefficients have the signs {signs:tuple}, and the Sturm sequence counts {roots} "
        "distinct "
        "positive {roots|root|roots}.",
        "Os coeficientes têm os sinais {signs:tuple}, e a sequência de Sturm conta {roots} "
        "{roots|raiz positiva|raízes positivas distintas}.",
    ),
    "claims.roots_feasible": (
        "At each of them the coordinates have the signs that they need.",
        "Em cada raiz positiva, as coordenadas têm os sinais exigidos.",
    ),
    "claims.so_count": (
        "The number of equilibria is then {counts:or}.",
        "O número de equilíbrios é então {counts:or}.",
    ),
}
