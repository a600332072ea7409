"""Claims, their proofs and their refutations."""

PHRASES = {
    # Statements
    "claims.title": ("Claims", "Afirmações"),
    "claims.local_title": ("Local stability", "Estabilidade local"),
    "claims.none": (
        "The model has no claims. Add one, such as `claim: R0 < 1 => stable(dfe)`.",
        "O modelo não tem afirmações. Acrescente uma, como `claim: R0 < 1 => stable(dfe)`.",
    ),
    "claims.positive_default": (
        "Each claim ranges over all positive parameters.",
        "Cada afirmação se refere a todos os parâmetros positivos.",
    ),
    "claims.positive_except": (
        "Each claim ranges over all parameters with {conditions}, positive unless stated "
        "otherwise.",
        "Cada afirmação se refere a todos os parâmetros com {conditions}, positivos salvo "
        "indicação contrária.",
    ),
    "claims.if_then": (
        "If {hypothesis}, then {conclusion}{where}.",
        "Se {hypothesis}, então {conclusion}{where}.",
    ),
    "claims.always": (
        "For all admissible parameters, {conclusion}{where}.",
        "Para todos os parâmetros admissíveis, {conclusion}{where}.",
    ),
    "claims.at_values": (
        "At the given values, {conclusion}{where}.",
        "Nos valores dados, {conclusion}{where}.",
    ),
    "claims.if_then_displayed": ("If {hypothesis}, then{where}", "Se {hypothesis}, então{where}"),
    "claims.always_displayed": (
        "For all admissible parameters{where},",
        "Para todos os parâmetros admissíveis{where},",
    ),
    "claims.as_typed": ("`{text}`", "`{text}`"),
    "claims.on": (" on the region where {region}", " na região em que {region}"),
    "claims.printed": ("{name} is {printed}, as printed", "{name} vale {printed}, como impresso"),
    "claims.the.dfe": ("the disease-free equilibrium", "o equilíbrio livre de doença"),
    "claims.the.endemic": ("every endemic equilibrium", "todo equilíbrio endêmico"),
    "claims.the.one_endemic": ("the endemic equilibrium", "o equilíbrio endêmico"),
    "claims.the.boundary": ("every boundary equilibrium", "todo equilíbrio de fronteira"),
    "claims.the.lower": (
        "the lower of two endemic equilibria",
        "o menor de dois equilíbrios endêmicos",
    ),
    "claims.the.upper": (
        "the upper of two endemic equilibria",
        "o maior de dois equilíbrios endêmicos",
    ),
    "claims.word.stable": (
        "{which} is locally asymptotically stable",
        "{which} é localmente assintoticamente estável",
    ),
    "claims.word.unstable": ("{which} is unstable", "{which} é instável"),
    "claims.word.saddle": ("{which} is a saddle", "{which} é uma sela"),
    "claims.word.node": ("{which} is a node", "{which} é um nó"),
    "claims.word.focus": ("{which} is a focus", "{which} é um foco"),
    "claims.word.globally_stable": (
        "{which} is globally asymptotically stable",
        "{which} é globalmente assintoticamente estável",
    ),
    "claims.word.well_posed": (
        "from every feasible start one solution exists for all time, and stays feasible",
        "de toda condição inicial viável parte uma única solução, que existe para todo tempo e "
        "permanece viável",
    ),
    "claims.word.no_cycles": (
        "there is no periodic orbit",
        "não há órbita periódica",
    ),
    "claims.word.invariant": (
        "the feasible states with {arguments} form a forward invariant set",
        "os estados viáveis com {arguments} formam um conjunto positivamente invariante",
    ),
    "claims.word.invariant_set": (
        "the points with {arguments} form a forward invariant set",
        "os pontos com {arguments} formam um conjunto positivamente invariante",
    ),
    "claims.word.lyapunov": (
        "{arguments} is a Lyapunov function for {which}",
        "{arguments} é uma função de Lyapunov para {which}",
    ),
    "claims.word.dulac": (
        "{arguments} is a Dulac multiplier",
        "{arguments} é um multiplicador de Dulac",
    ),
    "claims.word.forward": (
        "the bifurcation at $\\mathcal{R}_0 = 1$ is forward",
        "a bifurcação em $\\mathcal{R}_0 = 1$ é para a frente",
    ),
    "claims.word.backward": (
        "the bifurcation at $\\mathcal{R}_0 = 1$ is backward",
        "a bifurcação em $\\mathcal{R}_0 = 1$ é para trás",
    ),
    "claims.count.none": ("there is no {kind}", "não há {kind}"),
    "claims.count.one": ("there is exactly one {kind}", "há exatamente um {kind}"),
    "claims.count.other": (
        "the number of {kind} is {relation} {bound}",
        "o número de {kind} é {relation} {bound}",
    ),
    "claims.relation.==": ("exactly", "exatamente"),
    "claims.relation.!=": ("other than", "diferente de"),
    "claims.relation.<": ("less than", "menor que"),
    "claims.relation.<=": ("at most", "no máximo"),
    "claims.relation.>": ("more than", "maior que"),
    "claims.relation.>=": ("at least", "no mínimo"),
    "claims.the.some_endemic": ("an endemic equilibrium", "um equilíbrio endêmico"),
    "claims.the.that_endemic": (
        "that endemic equilibrium",
        "esse equilíbrio endêmico",
    ),
    "claims.kind.endemic": ("endemic equilibrium", "equilíbrio endêmico"),
    "claims.kind.boundary": ("boundary equilibrium", "equilíbrio de fronteira"),
    "claims.kinds.endemic": ("endemic equilibria", "equilíbrios endêmicos"),
    "claims.kinds.boundary": ("boundary equilibria", "equilíbrios de fronteira"),
    # Methods
    "claims.method.signs": ("signs of polynomials", "sinais de polinômios"),
    "claims.method.identity": ("algebraic identity", "identidade algébrica"),
    "claims.method.hurwitz": ("Routh-Hurwitz criterion", "critério de Routh-Hurwitz"),
    "claims.method.m_matrix": ("M-matrix argument", "argumento de M-matriz"),
    "claims.method.elimination": ("elimination", "eliminação"),
    "claims.method.descartes": ("Descartes's rule of signs", "regra dos sinais de Descartes"),
    "claims.method.sturm": ("Sturm sequence", "sequência de Sturm"),
    "claims.method.empty": ("the claim never applies", "a afirmação nunca se aplica"),
    "claims.method.counterexample": ("exact counterexample", "contraexemplo exato"),
    "claims.method.values": ("evaluation at the given values", "avaliação nos valores dados"),
    "claims.method.none": ("no proof and no witness found", "sem prova nem contraexemplo"),
    "claims.method.no_meaning": (
        "part of the claim has no meaning here",
        "parte da afirmação não tem sentido aqui",
    ),
    "claims.method.time": ("the time ran out", "o tempo se esgotou"),
    "claims.method.size": ("the formulas grew too large", "as fórmulas cresceram demais"),
    # Inequalities
    "claims.coordinates": ("Substitute, one after another,", "Substituímos, uma após a outra,"),
    "claims.same_coordinates": (
        "Use the same substitutions.",
        "Usamos as mesmas substituições.",
    ),
    "claims.case_coordinates": (
        "Use the substitutions given above for this case.",
        "Usamos as substituições dadas acima para este caso.",
    ),
    "claims.given": ("Its sign is a hypothesis.", "Seu sinal é uma hipótese."),
    "claims.long_coordinates": (
        "Solve likewise for {names}; the certificate records how.",
        "Isolamos do mesmo modo {names}; o certificado registra como.",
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
        "The opposite being impossible, we have {conditions}.",
        "Sendo o oposto impossível, temos {conditions}.",
    ),
    "claims.more_steps": (
        "The further steps are in the certificate.",
        "Os demais passos estão no certificado.",
    ),
    "claims.suppose_not": ("Suppose that {goal} fails.", "Suponhamos que não valha {goal}."),
    "claims.identity": (
        "Over a common denominator, all terms cancel.",
        "Sobre um denominador comum, todos os termos se cancelam.",
    ),
    "claims.evident": (
        "The sign can then be read from the factors of",
        "O sinal se lê então nos fatores de",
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
        "Isso exigiria {condition}, o que os sinais excluem.",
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
    "claims.derived": ("The model gives", "O modelo dá"),
    "claims.difference": (
        "Consider the difference of the two sides.",
        "Consideremos a diferença entre os dois lados.",
    ),
    "claims.paired": (
        "First we show that {sign}, since the other equilibrium exists.",
        "Primeiro mostramos que {sign}, já que o outro equilíbrio existe.",
    ),
    "claims.part": ("*Part {number}.*", "*Parte {number}.*"),
    "claims.dfe_assumed": (
        "We assume {conditions}, so that the disease-free state exists.",
        "Supomos {conditions}, para que exista o estado livre de doença.",
    ),
    "claims.suppose_applies": (
        "Suppose that some admissible parameters meet the hypothesis, and have any equilibrium "
        "that the claim speaks of.",
        "Suponhamos que parâmetros admissíveis satisfaçam a hipótese e tenham o equilíbrio a que "
        "a afirmação se refira.",
    ),
    # Stability
    "claims.at.dfe": ("at the disease-free equilibrium", "no equilíbrio livre de doença"),
    "claims.at.endemic": ("at an endemic equilibrium", "num equilíbrio endêmico"),
    "claims.at.boundary": ("at a boundary equilibrium", "num equilíbrio de fronteira"),
    "claims.at.lower": ("at the lower equilibrium", "no equilíbrio menor"),
    "claims.at.upper": ("at the upper equilibrium", "no equilíbrio maior"),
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
        "Ela é triangular por blocos, e seu bloco de {states} é $F - V$, em que $F \\ge 0$ e $V$ é "
        "uma M-matriz não singular. Como $\\mathcal{R}_0 < 1$, todo autovalor desse bloco tem "
        "parte real negativa [@vdw2002].",
    ),
    "claims.threshold_above": (
        "It is block triangular, and its block for {states} is $F - V$, where $F \\ge 0$ and $V$ "
        "is a nonsingular M-matrix. Since $\\mathcal{R}_0 > 1$, that block has a positive "
        "eigenvalue [@vdw2002].",
        "Ela é triangular por blocos, e seu bloco de {states} é $F - V$, em que $F \\ge 0$ e $V$ é "
        "uma M-matriz não singular. Como $\\mathcal{R}_0 > 1$, esse bloco tem um autovalor "
        "positivo [@vdw2002].",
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
        "Os sinais dos fatores mostram que são positivos:",
    ),
    "claims.long_positive": ("{name} is positive. {reason}", "{name} é positivo. {reason}"),
    "claims.to_show": ("We show that this is positive:", "Mostremos que é positivo:"),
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
        "Ele não tem entrada negativa fora da diagonal. Logo, é estável se os "
        "menores líderes $m_k$ de seu oposto são positivos [@berman1994].",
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
    "claims.forces": ("Name the force of infection:", "Demos nome à força de infecção:"),
    "claims.solved": (
        "The equations of the equilibrium give",
        "As equações do equilíbrio dão",
    ),
    "claims.solved_long": (
        "Solve the equations of the equilibrium one by one; the certificate records the longer "
        "formulas.",
        "Resolvemos uma a uma as equações do equilíbrio; o certificado registra as fórmulas mais "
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
        "Pelos sinais de seus termos, as equações do equilíbrio não têm tal solução.",
    ),
    "claims.where": ("Let {conditions}.", "Seja {conditions}."),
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
        "Em cada uma delas as coordenadas têm os sinais necessários.",
    ),
    "claims.so_count": (
        "The number of equilibria is then {counts:or}.",
        "O número de equilíbrios é então {counts:or}.",
    ),
    # Refutations
    "claims.failing_part": (
        "Part {number} of the conclusion fails.",
        "A parte {number} da conclusão falha.",
    ),
    "claims.sides": (
        "At the witness, the sides of the comparison take the values",
        "No contraexemplo, os lados da comparação assumem os valores",
    ),
    "claims.right_formula": ("The right formula is", "A fórmula correta é"),
    "claims.witness_jacobian": (
        "At the witness, the Jacobian {which}, in the coordinates {states:tuple}, is",
        "No contraexemplo, a jacobiana {which}, nas coordenadas {states:tuple}, é",
    ),
    "claims.witness_factor": (
        "There the characteristic polynomial {which} has the factor",
        "Ali, o polinômio característico {which} tem o fator",
    ),
    "claims.witness_negative": ("Its Routh-Hurwitz test gives", "Seu teste de Routh-Hurwitz dá"),
    "claims.witness_stable": (
        "The Routh-Hurwitz conditions hold {which} of the witness, which is therefore stable.",
        "As condições de Routh-Hurwitz valem {which} do contraexemplo, que portanto é estável.",
    ),
    "claims.continuum": (
        "Every near point in the direction {direction:tuple} is a feasible equilibrium too, so "
        "this one does not attract its neighbours.",
        "Todo ponto próximo na direção {direction:tuple} também é um equilíbrio viável; logo, este "
        "não atrai seus vizinhos.",
    ),
    "claims.witness_count": (
        "At the witness, exact elimination shows that the number of equilibria is {counts:or}.",
        "No contraexemplo, a eliminação exata mostra que o número de equilíbrios é {counts:or}.",
    ),
    "claims.witness_many": (
        "At the witness there is a continuum of such equilibria.",
        "No contraexemplo há um contínuo de tais equilíbrios.",
    ),
    "claims.witness_shown": (
        "The witness gives the coordinates of {count} such {count|equilibrium|equilibria}.",
        "O contraexemplo dá as coordenadas de {count} {count|tal equilíbrio|tais equilíbrios}.",
    ),
    "claims.implicit_root": (
        "These coordinates of the witness are roots with no short formula. They were handled "
        "exactly, and are shown rounded:",
        "Estas coordenadas do contraexemplo são raízes sem fórmula curta. Foram tratadas de modo "
        "exato, e aparecem arredondadas:",
    ),
    "claims.threshold_attracts": (
        "The witness has $\\mathcal{R}_0 = 1$, and there the disease-free equilibrium is globally "
        "stable, as follows.",
        "O contraexemplo tem $\\mathcal{R}_0 = 1$, e nele o equilíbrio livre de doença é "
        "globalmente estável, como segue.",
    ),
    "claims.threshold_repels": (
        "So at $\\mathcal{R}_0 = 1$ a small infection grows along the centre manifold.",
        "Logo, em $\\mathcal{R}_0 = 1$ uma pequena infecção cresce ao longo da variedade central.",
    ),
    # Printed numbers
    "claims.printed.rounded": (
        "{name} is {value}, which rounds to the printed {printed}.",
        "{name} vale {value}, que arredondado dá o valor impresso, {printed}.",
    ),
    "claims.printed.truncated": (
        "{name} is {value}, which truncates to the printed {printed}.",
        "{name} vale {value}, que truncado dá o valor impresso, {printed}.",
    ),
    "claims.printed.differs": (
        "{name} is {value}, and not the printed {printed}.",
        "{name} vale {value}, e não o valor impresso, {printed}.",
    ),
    "claims.not_at_values": (
        "At the given values the hypothesis fails, or the equilibrium does not exist.",
        "Nos valores dados a hipótese falha, ou o equilíbrio não existe.",
    ),
    "claims.missing_values": (
        "No value is given for {names}. Give values in the file, or after `at`.",
        "Não há valor para {names}. Dê valores no arquivo, ou após `at`.",
    ),
    "claims.too_many_digits": (
        "This number is computed to {digits} digits only.",
        "Este número é calculado com apenas {digits} algarismos.",
    ),
    "claims.plain_hypothesis": (
        "The hypothesis of a printed number may hold comparisons only.",
        "A hipótese de um número impresso só pode conter comparações.",
    ),
    "claims.equilibria_unknown": (
        "The equilibria at these values could not all be listed.",
        "Não foi possível listar todos os equilíbrios nesses valores.",
    ),
    # Undecided
    "claims.singular": (
        "A formula has no value at the equilibrium `{name}`.",
        "Uma fórmula não tem valor no equilíbrio `{name}`.",
    ),
    "claims.no_value": ("No value is found for {formula}.", "Não se obtém valor para {formula}."),
    "claims.no_strain": (
        "{state} belongs to no strain that has a reproduction number of its own.",
        "{state} não pertence a uma cepa com número de reprodução próprio.",
    ),
    "claims.r0_undefined": (
        "$\\mathcal{R}_0$ has a meaning only where $F \\ge 0$ and $V$ is a nonsingular M-matrix, "
        "and the assumptions were not shown to ensure that. State what is missing with `assume:`.",
        "$\\mathcal{R}_0$ só tem sentido onde $F \\ge 0$ e $V$ é uma M-matriz não singular, e não "
        "se mostrou que as suposições garantem isso. Declare o que falta com `assume:`.",
    ),
    "claims.no_example": (
        "The conclusion follows from the hypothesis. But no point was found at which the claim "
        "applies, so it may be vacuous.",
        "A conclusão decorre da hipótese. Mas não se encontrou ponto em que a afirmação se "
        "aplique; ela pode ser vácua.",
    ),
    "claims.tried": (
        "The rules for this conclusion gave no proof. Sampling, optimisation and a search of the "
        "edges gave no exact counterexample.",
        "As regras para esta conclusão não deram prova. Amostragem, otimização e busca nas bordas "
        "não deram contraexemplo exato.",
    ),
    "claims.parts_hold": (
        "{numbers|Part|Parts} {numbers} of the conclusion went through.",
        "{numbers|A parte|As partes} {numbers} da conclusão {numbers|foi obtida|foram obtidas}.",
    ),
    "claims.so_far": (
        "One attempt went as far as follows.",
        "Uma tentativa chegou até o ponto a seguir.",
    ),
    "claims.long_remaining": (
        "What remains is the sign of a polynomial with {terms} terms.",
        "Resta o sinal de um polinômio com {terms} termos.",
    ),
    "claims.time": (
        "The time limit cut the search short; `--timeout` gives it longer.",
        "O limite de tempo interrompeu a busca; `--timeout` lhe dá mais tempo.",
    ),
    "claims.size": (
        "An exact computation would not fit in time or memory.",
        "Um cálculo exato não caberia no tempo ou na memória.",
    ),
    "claims.sampled": (
        "The claim holds at each of {count} random points at which it applies.",
        "A afirmação vale em cada um de {count} pontos aleatórios em que se aplica.",
    ),
    "claims.critical_case": (
        "At the points tried, the eigenvalues alone do not decide.",
        "Nos pontos testados, os autovalores sozinhos não decidem.",
    ),
    "claims.undefined_at": (
        "A formula of the claim has no value at {point}. Exclude such points in the hypothesis.",
        "Uma fórmula da afirmação não tem valor em {point}. Exclua tais pontos na hipótese.",
    ),
    "claims.failed": (
        "symepi met an error of its own on this claim ({error}). Please report it.",
        "O symepi encontrou um erro próprio nesta afirmação ({error}). Por favor, relate-o.",
    ),
    # The summary
    "claims.see_proofs": (
        "`--proofs` shows how far the proof went, and the conditions that remain.",
        "`--proofs` mostra até onde a prova chegou e as condições que restam.",
    ),
    "claims.column.claim": ("Claim", "Afirmação"),
    "claims.column.verdict": ("Verdict", "Veredito"),
    "claims.column.method": ("By", "Por"),
    "claims.accepted": (
        "Accepted: the claim `{claim}` is {verdict}, by {lemmas} checked {lemmas|lemma|lemmas}.",
        "Aceito: a afirmação `{claim}` tem o veredito {verdict}, por {lemmas} "
        "{lemmas|lema verificado|lemas verificados}.",
    ),
    "claims.rejected": ("Rejected: {reason}.", "Rejeitado: {reason}."),
}
