"""The words of results for general models, and of changes of variables."""

PHRASES = {
    "general.not_general": (
        "The model has no index bound, no unspecified function and no symbolic power, so its "
        "ordinary analysis is already general.",
        "O modelo não tem limite de índice, função não especificada nem potência simbólica; sua "
        "análise usual já é geral.",
    ),
    "general.heading.threshold": (
        "Disease-free state and threshold",
        "Equilíbrio livre da doença e limiar",
    ),
    "general.heading.polynomial": ("Characteristic polynomial", "Polinômio característico"),
    "general.heading.indices": ("Sensitivity indices", "Índices de sensibilidade"),
    "general.heading.endemic": ("Endemic states", "Equilíbrios endêmicos"),
    "general.heading.theorems": ("Theorems", "Teoremas"),
    "general.span": (
        r"$<<first>> \le <<index>> \le <<last>>$",
        r"$<<first>> \le <<index>> \le <<last>>$",
    ),
    "general.spans": ("Below, {spans}.", "Abaixo, {spans}."),
    "general.heading.model": ("The model", "O modelo"),
    "general.model": (
        "These results hold for every {sizes}.",
        "Estes resultados valem para todo {sizes}.",
    ),
    "general.model.equations": ("The equations are", "As equações são"),
    "general.functions": (
        "Of {names}, only the stated assumptions and continuous partial derivatives are used.",
        "De {names}, usam-se apenas as suposições declaradas e a continuidade das derivadas "
        "parciais.",
    ),
    "general.dfe": (
        "At the disease-free state {zero} {zero|is|are} zero.",
        "No equilíbrio livre da doença, {zero} {zero|é nulo|são nulos}.",
    ),
    "general.dfe.more": (
        "At the disease-free state {zero} {zero|is|are} zero, and",
        "No equilíbrio livre da doença, {zero} {zero|é nulo|são nulos}, e",
    ),
    "general.dfe.implicit": (
        "Here {levels} {levels|is any positive solution|are any positive solution} of",
        "Aqui {levels} {levels|é qualquer solução positiva|são qualquer solução positiva} de",
    ),
    "general.r0": ("The spectral radius of $FV^{-1}$ is", "O raio espectral de $FV^{-1}$ é"),
    "general.critical": (
        r"With the other parameters fixed, $\mathcal{R}_0 = 1$ at each of the values",
        r"Fixados os demais parâmetros, $\mathcal{R}_0 = 1$ em cada um dos valores",
    ),
    "general.terms": ("with the abbreviations", "com as abreviações"),
    "general.polynomial": (
        r"The infected states contribute the factor $\det(<<variable>> I - F + V)$ to the "
        "characteristic polynomial at the disease-free state:",
        r"Os estados infectados contribuem com o fator $\det(<<variable>> I - F + V)$ para o "
        "polinômio característico no equilíbrio livre da doença:",
    ),
    "general.constant_term": ("Its constant term is", "Seu termo independente é"),
    "general.recurrence": (
        "One more stage or group gives the recurrence",
        "Mais um estágio ou grupo dá a recorrência",
    ),
    "general.indices": (
        "The normalised index of a parameter $p$ is "
        r"$(p/\mathcal{R}_0)\,\partial\mathcal{R}_0/\partial p$. An implicit disease-free state "
        "moves with $p$.",
        "O índice normalizado de um parâmetro $p$ é "
        r"$(p/\mathcal{R}_0)\,\partial\mathcal{R}_0/\partial p$. Um equilíbrio livre da doença "
        "implícito acompanha $p$.",
    ),
    "general.indices.list": ("The indices that are not zero are", "Os índices não nulos são"),
    "general.endemic": (
        "Every endemic state has the coordinates",
        "Todo equilíbrio endêmico tem as coordenadas",
    ),
    "general.endemic.implicit": (
        "What is left open must solve the {n|equation|equations}",
        "As incógnitas restantes devem satisfazer {n|a equação|as equações}",
    ),
    "general.conditions.dfe": (
        "At the disease-free state $P^0$, the blocks of the Jacobian without infection are stable "
        "when",
        "No equilíbrio livre da doença $P^0$, os blocos sem infecção da matriz jacobiana são "
        "estáveis quando",
    ),
    "general.conditions.extinction": (
        "If the origin is an equilibrium, at which the population is extinct, its Jacobian is "
        "stable when",
        "Se a origem é um equilíbrio, no qual a população está extinta, sua matriz jacobiana é "
        "estável quando",
    ),
    "general.conditions.endemic": (
        "At an endemic state $P^*$, the Jacobian is stable when",
        "Num equilíbrio endêmico $P^*$, a matriz jacobiana é estável quando",
    ),
    "general.cases": (
        r"The shape of $\varphi$ counts the endemic states.",
        r"A forma de $\varphi$ conta os equilíbrios endêmicos.",
    ),
    "general.cases.peak": (
        r"The shape of $\varphi$ counts the endemic states; {peak} is its largest value.",
        r"A forma de $\varphi$ conta os equilíbrios endêmicos; {peak} é seu maior valor.",
    ),
    "general.case.singular": (
        "The field is not differentiable at the disease-free state, so it is not linearised "
        r"there, and there is no $\mathcal{R}_0$.",
        "O campo não é diferenciável no equilíbrio livre da doença; não se lineariza nesse "
        r"ponto, e não há $\mathcal{R}_0$.",
    ),
    "general.case.r0": ("Here {r0}.", "Aqui {r0}."),
    "general.case.unique": (
        "There is exactly one endemic state.",
        "Há exatamente um equilíbrio endêmico.",
    ),
    "general.jacobian": (
        r"At an endemic state, where $\varphi = 1$, the Jacobian in {states} is",
        r"Num equilíbrio endêmico, onde $\varphi = 1$, a matriz jacobiana em {states} é",
    ),
    "general.trace": ("Its trace and its determinant are", "Seu traço e seu determinante são"),
    "general.proved": ("proved: {claim:code}", "demonstrado: {claim:code}"),
    "general.missing": (
        "Not given in general: {part}. {why}",
        "Sem resultado geral: {part}. {why}",
    ),
    "general.missing.form": (
        "The equations do not have a form that these methods cover.",
        "As equações não têm uma forma que estes métodos cubram.",
    ),
    "general.missing.pattern": (
        "That needs families with one index, whose equations keep one pattern as the size grows.",
        "Isso exige famílias de um só índice, cujas equações mantenham um padrão quando a "
        "dimensão cresce.",
    ),
    "general.missing.no_closed_form": (
        "It is an eigenvalue of a matrix that grows with the size, or has no short formula.",
        "Ele é autovalor de uma matriz que cresce com a dimensão do modelo, ou não tem fórmula "
        "curta.",
    ),
    "general.missing.time": ("The time limit ran out.", "O tempo limite se esgotou."),
    "general.missing.withheld": (
        "The formula failed its numerical check, and is withheld.",
        "A fórmula falhou na verificação numérica, e foi omitida.",
    ),
    "general.part.equations": ("the equations", "as equações"),
    "general.part.disease_free": ("the disease-free state", "o equilíbrio livre da doença"),
    "general.part.r0": (r"$\mathcal{R}_0$", r"$\mathcal{R}_0$"),
    "general.part.polynomial": ("the characteristic polynomial", "o polinômio característico"),
    "general.part.stability": ("the conditions for stability", "as condições de estabilidade"),
    "general.part.endemic": ("the endemic state", "o equilíbrio endêmico"),
    "general.part.indices": ("the sensitivity indices", "os índices de sensibilidade"),
    "general.part.incidence": ("the cases of the incidence", "os casos da incidência"),
    "general.part.theorems": ("some theorems", "alguns teoremas"),
    "general.change.title": ("A change of variables", "Uma mudança de variáveis"),
    "general.change.where": (
        "Restrict the system to the invariant set",
        "Restringimos o sistema ao conjunto invariante",
    ),
    "general.change.variables": ("Take the new variables", "Tomamos as novas variáveis"),
    "general.change.speed": (
        "Let the new time run {speed} times as fast as the old, which keeps the orbits.",
        "Fazemos o novo tempo correr {speed} vezes mais rápido que o antigo, o que preserva as "
        "órbitas.",
    ),
    "general.change.parameters": ("Name the parameters", "Definimos os parâmetros"),
    "general.change.tildes": (
        "From here on the tildes are dropped.",
        "Daqui em diante, omitimos o til.",
    ),
    "general.change.system": ("By the chain rule,", "Pela regra da cadeia,"),
    "general.change.count": (
        "This system has {new} {new|parameter|parameters}, where the original has {old}.",
        "Este sistema tem {new} {new|parâmetro|parâmetros}, enquanto o original tem {old}.",
    ),
    "general.change.totals": (
        "A conserved total is one more parameter, which no equation shows: {totals}.",
        "Um total conservado é mais um parâmetro, que nenhuma equação mostra: {totals}.",
    ),
    "general.change.written": ("The system was written as", "O sistema foi escrito como"),
    "general.change.column.equation": ("Equation", "Equação"),
    "general.change.column.written": ("As written", "Como escrito"),
    "general.change.column.derived": ("As derived", "Como deduzido"),
    "general.change.differences": (
        "The terms that differ, in the original parameters.",
        "Os termos que diferem, nos parâmetros originais.",
    ),
    "general.change.method": ("the chain rule", "regra da cadeia"),
    "general.change.proved": (
        "Each written equation is, identically, the derivative of its state along the original "
        "system.",
        "Cada equação escrita é, identicamente, a derivada de seu estado ao longo do sistema "
        "original.",
    ),
    "general.change.refuted": (
        "At the witness, a written equation differs from the derivative of its state along the "
        "original system.",
        "No contraexemplo, uma equação escrita difere da derivada de seu estado ao longo do "
        "sistema original.",
    ),
}
