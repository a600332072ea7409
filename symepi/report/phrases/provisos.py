"""What a verdict assumes beyond its claim, and the features for which a rule was not written."""

PHRASES = {
    "provisos.shared": ("In each of these verdicts:", "Em cada um destes vereditos:"),
    "provisos.in_sections": (
        "Each verdict holds under the conditions that are stated with it in its section.",
        "Cada veredito vale sob as condições enunciadas com ele na sua seção.",
    ),
    "provisos.where_marked": ("Where marked:", "Onde indicado:"),
    "provisos.marked": (
        "{text} ({numbers|note|notes} {numbers:,})",
        "{text} ({numbers|nota|notas} {numbers:,})",
    ),
    "provisos.numbered": ("Note {number}. {text}", "Nota {number}. {text}"),
    "provisos.total.declared": (
        "The constant total {total} is {value}, as in the declared disease-free state.",
        "O total constante {total} é {value}, como no equilíbrio livre da doença declarado.",
    ),
    "provisos.total.incidence": (
        "The constant total {total} is taken to be {value}, which divides the incidence.",
        "Toma-se o total constante {total} igual a {value}, que divide a incidência.",
    ),
    "provisos.total.new": (
        "The constant total {total} is a parameter, {value}.",
        "O total constante {total} é um parâmetro, {value}.",
    ),
    "provisos.restored": (
        "Only the states with {conditions} are feasible.",
        "Só são viáveis os estados com {conditions}.",
    ),
    "provisos.interventions": (
        "The model is taken without its interventions.",
        "O modelo é considerado sem as suas intervenções.",
    ),
    "provisos.frozen_time": (
        "The rates are taken as they are at time {time}.",
        "As taxas são tomadas no instante {time}.",
    ),
    "provisos.dfe_exists": (
        "It is assumed that {conditions}, so that the disease-free equilibrium exists.",
        "Supõe-se {conditions}, para que exista o equilíbrio livre da doença.",
    ),
    "provisos.dfe_implicit": (
        "The disease-free equilibrium has no formula. It is any one with every population "
        "present, and is assumed to exist.",
        "O equilíbrio livre da doença não tem fórmula. É qualquer um com todas as populações "
        "presentes, e supõe-se que exista.",
    ),
    "provisos.dfe_chosen": (
        "Of the equilibria without infection, the one with {point} is meant.",
        "Dos equilíbrios sem infecção, considera-se aquele com {point}.",
    ),
    "provisos.critical": (
        "A critical value of {parameter} is any admissible solution of $\\mathcal{R}_0 = 1$.",
        "Um valor crítico de {parameter} é qualquer solução admissível de $\\mathcal{R}_0 = 1$.",
    ),
    "provisos.strain": (
        "The states {states} count as one strain.",
        "Os estados {states} contam como uma só cepa.",
    ),
    "provisos.starts": (
        "Global stability speaks of the starts with {conditions}.",
        "A estabilidade global se refere às condições iniciais com {conditions}.",
    ),
    "provisos.no_such_size": (
        "The size {size} is left out, since the equations define no model there.",
        "A dimensão {size} fica de fora, pois nela as equações não definem um modelo.",
    ),
    "provisos.restored_any_size": (
        "A compartment that is written as the rest of a total is nonnegative, like the others.",
        "Um compartimento escrito como o resto de um total é não negativo, como os demais.",
    ),
    "provisos.change_on": (
        "The two systems are compared where {conditions}.",
        "Os dois sistemas são comparados onde {conditions}.",
    ),
    "provisos.smooth": (
        "The unspecified functions have continuous partial derivatives, as far as they are used.",
        "As funções não especificadas têm derivadas parciais contínuas, até a ordem utilizada.",
    ),
    "provisos.gives_way": (
        "The assumption {assumption} is not strict where {face} and an assumed equation applies.",
        "A suposição {assumption} não é estrita onde {face} e vale uma equação suposta.",
    ),
    "provisos.where_defined": (
        "The claim speaks of the parameters at which its formulas have values.",
        "A afirmação se refere aos parâmetros em que suas fórmulas têm valor.",
    ),
    "provisos.idle_part": (
        "Part {number} of the conclusion holds only because it never applies.",
        "A parte {number} da conclusão só vale porque nunca se aplica.",
    ),
    # What a certificate records
    "provisos.infected": ("The infected states: {states}.", "Os estados infectados: {states}."),
    "provisos.independent": (
        "The independent states, without totals and counters: {states}.",
        "Os estados independentes, sem totais nem contadores: {states}.",
    ),
    "provisos.new_infections": (
        "The new infections, by the state that they enter: {rates}.",
        "As novas infecções, pelo estado em que entram: {rates}.",
    ),
    "provisos.dfe": (
        "The disease-free equilibrium: {point}.",
        "O equilíbrio livre da doença: {point}.",
    ),
    # Features
    "features.refused": (
        "The rules for this conclusion were not written for {features}, and were not applied.",
        "As regras para esta conclusão não foram escritas para {features}, e não foram aplicadas.",
    ),
    "features.kinks": ("kinks in the equations", "quinas nas equações"),
    "features.cases": ("equations by cases", "equações definidas por casos"),
    "features.guards": (
        "equations that change form at the edge of the feasible set or beyond",
        "equações que mudam de forma na borda do conjunto viável ou além dela",
    ),
    "features.stairs": ("step functions in the equations", "funções em degrau nas equações"),
    "features.time": ("equations that depend on time", "equações que dependem do tempo"),
    "features.roots": ("roots of states", "raízes de estados"),
    "features.symbolic_powers": ("symbolic powers", "potências simbólicas"),
    "features.elementary_functions": (
        "exponentials, logarithms, sines or cosines of states",
        "exponenciais, logaritmos, senos ou cossenos de estados",
    ),
    "features.special_functions": (
        "hyperbolic or further trigonometric functions of states",
        "funções hiperbólicas ou outras funções trigonométricas de estados",
    ),
    "features.parameter_functions": (
        "irrational functions of parameters",
        "funções irracionais de parâmetros",
    ),
    "features.unspecified_functions": ("unspecified functions", "funções não especificadas"),
    "features.totals": ("conserved totals", "totais conservados"),
    "features.restored_compartments": ("eliminated compartments", "compartimentos eliminados"),
    "features.counters": ("states that only count", "estados que apenas contam"),
    "features.state_inequalities": (
        "inequalities assumed of the states",
        "desigualdades supostas para os estados",
    ),
    "features.state_equations": (
        "equations assumed, or excluded, for the states",
        "equações supostas, ou excluídas, para os estados",
    ),
    "features.signed_states": ("states that may be negative", "estados que podem ser negativos"),
    "features.curved_assumptions": (
        "irrational assumptions on the states",
        "suposições irracionais sobre os estados",
    ),
    "features.time_assumptions": ("assumptions on time", "suposições sobre o tempo"),
    "features.derived_assumptions": (
        "assumptions on $\\mathcal{R}_0$ or on an equilibrium",
        "suposições sobre $\\mathcal{R}_0$ ou sobre um equilíbrio",
    ),
    "features.equilibria_in_feasible_set": (
        "states bounded by $\\mathcal{R}_0$ or by an equilibrium",
        "estados limitados por $\\mathcal{R}_0$ ou por um equilíbrio",
    ),
    "features.room_for_counters": (
        "a bound that a counter shares with other states",
        "uma cota que um contador divide com outros estados",
    ),
    "features.counter_assumptions": (
        "an assumption that ties a counter to other states",
        "uma suposição que liga um contador a outros estados",
    ),
    "features.counters_in_switches": (
        "a counter that picks a branch of another equation",
        "um contador que escolhe um ramo de outra equação",
    ),
    "features.powers_of_zero": (
        "an assumption with a power such as $x^{p-1}$, where $x$ may be zero",
        "uma suposição com uma potência como $x^{p-1}$, em que $x$ pode ser nulo",
    ),
    "features.function_assumptions": (
        "assumptions on unspecified functions",
        "suposições sobre funções não especificadas",
    ),
    "features.zero_parameters": ("parameters that may be zero", "parâmetros que podem ser nulos"),
    "features.negative_parameters": (
        "parameters that may be negative",
        "parâmetros que podem ser negativos",
    ),
    "features.all_sizes": ("claims for all sizes", "afirmações para todos os tamanhos"),
    "features.partial_ranges": (
        "families with partial ranges or exceptions",
        "famílias com intervalos parciais ou exceções",
    ),
    "features.general_words": (
        "the words for general models",
        "os termos próprios de modelos gerais",
    ),
    "features.reduced": ("a claim in reduced form", "uma afirmação em forma reduzida"),
    "features.region": ("a region", "uma região"),
    "features.equilibria_in_region": (
        "$\\mathcal{R}_0$ or an equilibrium within a region or a candidate",
        "$\\mathcal{R}_0$ ou um equilíbrio dentro de uma região ou de uma candidata",
    ),
    "features.time_in_claim": ("time in a claim", "o tempo numa afirmação"),
    "features.counters_in_claim": (
        "a claim on a state that only counts",
        "uma afirmação sobre um estado que apenas conta",
    ),
    "features.switches_in_claim": (
        "kinks or cases in a claim",
        "quinas ou casos numa afirmação",
    ),
    "features.functions_in_claim": (
        "irrational functions in a claim",
        "funções irracionais numa afirmação",
    ),
    "features.states_in_hypothesis": ("states in a hypothesis", "estados numa hipótese"),
    "features.equilibria_in_hypothesis": (
        "an equilibrium with infection in a hypothesis",
        "um equilíbrio com infecção numa hipótese",
    ),
    "features.words_in_hypothesis": (
        "a count or stability in a hypothesis",
        "uma contagem ou a estabilidade numa hipótese",
    ),
    "dynamics.from_zero": (
        "Solutions start at $t = 0$.",
        "As soluções partem de $t = 0$.",
    ),
    "dynamics.off_poles": (
        "Solutions start where the equations have a value: {conditions}.",
        "As soluções partem de onde as equações têm valor: {conditions}.",
    ),
    "dynamics.with_values": (
        "The function is judged where it and the equations have values: {conditions}.",
        "A função é avaliada onde ela e as equações têm valor: {conditions}.",
    ),
    "dynamics.cycles_within": (
        "A cycle counts only if it lies wholly in the region.",
        "Um ciclo só conta se estiver inteiramente contido na região.",
    ),
    "dynamics.stable_within": (
        "Stability is judged within the closure of the region.",
        "A estabilidade é avaliada dentro do fecho da região.",
    ),
}
