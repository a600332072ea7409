"""Fuzzy solutions, by Zadeh's extension principle."""

PHRASES = {
    "fuzzy.title": ("Fuzzy solution", "Solução fuzzy"),
    "fuzzy.input": ("{name} = {number}", "{name} = {number}"),
    "fuzzy.inputs": (
        "The fuzzy {inputs|quantity is|quantities are} {inputs}.",
        "{inputs|A grandeza fuzzy é|As grandezas fuzzy são} {inputs}.",
    ),
    "fuzzy.method": (
        r"By Zadeh's extension principle, the $\alpha$-cut of the solution at each time is its "
        r"range over the box of their $\alpha$-cuts. The boxes of {levels} levels were searched, "
        "inside as well as at their corners, with {solutions} solutions.",
        r"Pelo princípio de extensão de Zadeh, o $\alpha$-nível da solução em cada instante é sua "
        r"imagem na caixa formada pelos $\alpha$-níveis delas. A busca percorreu as caixas de "
        "{levels} níveis, no interior e nos vértices, com {solutions} soluções.",
    ),
    "fuzzy.outside": (
        "In part of the support, the values do not meet {assumptions}.",
        "Em parte do suporte, os valores não satisfazem {assumptions}.",
    ),
    "fuzzy.no_equilibria": (
        "The equilibria are not given. {reason}",
        "Os equilíbrios não são dados. {reason}",
    ),
    "fuzzy.membership": ("membership", "pertinência"),
    "fuzzy.level": ("level {level}", "nível {level}"),
    "fuzzy.centroid": ("centroid", "centroide"),
    "fuzzy.interval": ("[{low}, {high}]", "[{low}; {high}]"),
    "fuzzy.figure": (
        "The fuzzy solution: the darker a point, the higher its membership.",
        "A solução fuzzy: quanto mais escuro o ponto, maior sua pertinência.",
    ),
    "fuzzy.final_table": (
        "The fuzzy solution at t = {time:.6g}.",
        "A solução fuzzy em t = {time:.6g}.",
    ),
    "fuzzy.peak_table": (
        "The peak over time, as a fuzzy number.",
        "O pico ao longo do tempo, como número fuzzy.",
    ),
    "fuzzy.always_below": (
        r"At every level, the whole cut of $\mathcal{R}_0$ lies below 1.",
        r"Todo $\alpha$-nível de $\mathcal{R}_0$ fica abaixo de 1.",
    ),
    "fuzzy.always_above": (
        r"At every level, the whole cut of $\mathcal{R}_0$ lies above 1.",
        r"Todo $\alpha$-nível de $\mathcal{R}_0$ fica acima de 1.",
    ),
    "fuzzy.crosses_from_below": (
        r"The cuts of $\mathcal{R}_0$ cross the threshold 1 at levels up to {level}, and lie "
        "below it at higher levels.",
        r"Os $\alpha$-níveis de $\mathcal{R}_0$ cruzam o limiar 1 até o nível {level}, e ficam "
        "abaixo dele nos níveis mais altos.",
    ),
    "fuzzy.crosses_from_above": (
        r"The cuts of $\mathcal{R}_0$ cross the threshold 1 at levels up to {level}, and lie "
        "above it at higher levels.",
        r"Os $\alpha$-níveis de $\mathcal{R}_0$ cruzam o limiar 1 até o nível {level}, e ficam "
        "acima dele nos níveis mais altos.",
    ),
    "fuzzy.crosses": (
        r"The cuts of $\mathcal{R}_0$ hold the threshold 1 at every level up to {level}.",
        r"Os $\alpha$-níveis de $\mathcal{R}_0$ contêm o limiar 1 até o nível {level}.",
    ),
    "fuzzy.disease-free": ("The disease-free equilibrium", "O equilíbrio livre da doença"),
    "fuzzy.endemic": ("An endemic equilibrium", "Um equilíbrio endêmico"),
    "fuzzy.boundary": ("A boundary equilibrium", "Um equilíbrio de fronteira"),
    "fuzzy.equilibrium": ("{kind} {where}; {stability}.", "{kind} {where}; {stability}."),
    "fuzzy.everywhere": ("exists on the whole support", "existe em todo o suporte"),
    "fuzzy.from_level": (
        "exists on the whole box from about level {level}, and lower cuts are taken where it "
        "exists",
        "existe em toda a caixa a partir de cerca do nível {level}, e os níveis inferiores são "
        "tomados onde ele existe",
    ),
    "fuzzy.in_part": (
        "exists in part of the support, and its cuts are taken there",
        "existe em parte do suporte, onde seus níveis são tomados",
    ),
    "fuzzy.stable": (
        "it is stable at every point tried",
        "é estável em todos os pontos examinados",
    ),
    "fuzzy.unstable": (
        "it is unstable at every point tried",
        "é instável em todos os pontos examinados",
    ),
    "fuzzy.mixed": (
        "its eigenvalues do not give one verdict on stability for all the points tried",
        "seus autovalores não dão um mesmo veredito de estabilidade nos pontos examinados",
    ),
    "fuzzy.before": (
        "All this refers to the values before any intervention.",
        "Tudo isso se refere aos valores anteriores a qualquer intervenção.",
    ),
    "fuzzy.steady_table": (
        "Fuzzy quantities that do not depend on time. Coordinates that are 0 are left out.",
        "Grandezas fuzzy que não dependem do tempo. Omitem-se as coordenadas nulas.",
    ),
    "fuzzy.rises": ("rises with {names}", "cresce com {names}"),
    "fuzzy.falls": ("falls with {names}", "decresce com {names}"),
    "fuzzy.monotone": ("{name} {parts}", "{name} {parts}"),
    "fuzzy.proved": (
        "The signs of the derivatives prove that, on the whole support, {facts:;}. The ends of "
        "these cuts are therefore at corners of the box, and have formulas.",
        "Os sinais das derivadas provam que, em todo o suporte, {facts:;}. Logo, os extremos "
        "desses níveis estão em vértices da caixa, e têm fórmulas.",
    ),
    "fuzzy.low": ("lower end", "extremo inferior"),
    "fuzzy.high": ("upper end", "extremo superior"),
    "fuzzy.left": ("left of the core", "à esquerda do núcleo"),
    "fuzzy.right": ("right of the core", "à direita do núcleo"),
    "fuzzy.formula_table": (r"The cuts at level $\alpha$.", r"Os $\alpha$-níveis."),
    "fuzzy.membership_table": (
        "The membership of a value $x$ of the support.",
        "A pertinência de um valor $x$ do suporte.",
    ),
    "fuzzy.membership_figure": ("Membership functions.", "Funções de pertinência."),
}
