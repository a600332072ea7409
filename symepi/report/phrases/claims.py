"""Claims as statements, their refutations, and what is said of those left undecided."""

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
    "claims.the.dfe": ("the disease-free equilibrium", "o equilíbrio livre da doença"),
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
    "claims.word.strict_lyapunov": (
        "{arguments} is a strict Lyapunov function for {which}",
        "{arguments} é uma função de Lyapunov estrita para {which}",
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
        "a bifurcação em $\\mathcal{R}_0 = 1$ é progressiva",
    ),
    "claims.word.backward": (
        "the bifurcation at $\\mathcal{R}_0 = 1$ is backward",
        "a bifurcação em $\\mathcal{R}_0 = 1$ é regressiva",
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
    "claims.method.none": ("no proof and no witness found", "sem demonstração nem contraexemplo"),
    "claims.method.no_meaning": (
        "part of the claim has no meaning here",
        "parte da afirmação não tem sentido aqui",
    ),
    "claims.method.ill_formed": ("the claim is ill-formed", "a afirmação está malformada"),
    "claims.method.fault": ("a fault in symepi", "uma falha do symepi"),
    "claims.method.time": ("the time ran out", "o tempo se esgotou"),
    "claims.method.size": ("the formulas grew too large", "as fórmulas cresceram demais"),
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
    "claims.witness_negative": (
        "Its Routh-Hurwitz test gives",
        "O critério de Routh-Hurwitz, aplicado a ele, dá",
    ),
    "claims.implicit_root": (
        "These coordinates of the witness are roots with no short formula. They were handled "
        "exactly, and are shown rounded:",
        "Estas coordenadas do contraexemplo são raízes sem fórmula curta. Foram tratadas de modo "
        "exato, e aparecem arredondadas:",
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
    "claims.printed.missing": (
        "For {names}, the hypothesis seems to fail at the given values, or the equilibrium to be "
        "missing.",
        "Para {names}, nos valores dados a hipótese parece falhar, ou o equilíbrio não existir.",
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
    "claims.not_recorded": (
        "The certificate does not record that part of the model's structure.",
        "O certificado não registra essa parte da estrutura do modelo.",
    ),
    "claims.wrong_structure": (
        "What was inferred of the model could not be confirmed: {reason}. Declare it with "
        "`infected:`, `new infections:` or `disease-free:`.",
        "Não foi possível confirmar o que se inferiu do modelo: {reason}. Declare-o com "
        "`infected:`, `new infections:` ou `disease-free:`.",
    ),
    "claims.signed_infection": (
        "A boundary equilibrium is not defined where an infected state may be negative.",
        "Um equilíbrio de fronteira não está definido se um estado infectado pode ser negativo.",
    ),
    "claims.outside_assumptions": (
        "The values break {condition}, on which the form of the equations may rest. Give that "
        "value with `fix:`.",
        "Os valores violam {condition}, de que pode depender a forma das equações. Dê esse valor "
        "com `fix:`.",
    ),
    "claims.no_derivative": ("{formula} is not differentiated.", "Não se deriva {formula}."),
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
        "aplique; ela pode ser vazia.",
    ),
    "claims.tried": (
        "The rules for this conclusion gave no proof. Sampling, optimisation and a search of the "
        "edges gave no exact counterexample.",
        "As regras para esta conclusão não levaram a uma demonstração. Amostragem, otimização e "
        "busca nas bordas não deram contraexemplo exato.",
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
    "claims.ill_formed": ("{error}", "{error}"),
    "claims.failed": (
        "symepi met an error of its own on this claim ({error}). Please report it.",
        "O symepi encontrou um erro próprio nesta afirmação ({error}). Por favor, relate-o.",
    ),
    # The summary
    "claims.see_proofs": (
        "`--proofs` shows how far the proof went, and the conditions that remain.",
        "`--proofs` mostra até onde a demonstração chegou e as condições que restam.",
    ),
    "claims.accepted": (
        "Accepted: the claim `{claim}` is {verdict}, by {lemmas} checked {lemmas|lemma|lemmas}.",
        "Aceito: a afirmação `{claim}` tem o veredito {verdict}, por {lemmas} "
        "{lemmas|lema verificado|lemas verificados}.",
    ),
    "claims.rejected": ("Rejected: {reason}.", "Rejeitado: {reason}."),
}
