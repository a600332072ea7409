"""Bifurcation diagrams, limit cycles and phase portraits."""

_WORDS = {
    "title": ("Bifurcation analysis", "Análise de bifurcações"),
    "type.fold": ("fold", "sela-nó"),
    "type.hopf": ("Hopf", "Hopf"),
    "type.transcritical": ("transcritical", "transcrítica"),
    "type.pitchfork": ("pitchfork", "forquilha"),
    "type.homoclinic": ("homoclinic loop", "laço homoclínico"),
    "type.heteroclinic": ("heteroclinic cycle", "ciclo heteroclínico"),
    "type.saddle-node-loop": ("saddle-node loop", "laço de sela-nó"),
    "type.fold-of-cycles": ("fold of cycles", "sela-nó de ciclos"),
    "type.period-doubling": ("period doubling", "duplicação de período"),
    "type.torus": ("torus", "toro"),
    "type.cusp": ("cusp", "cúspide"),
    "type.bogdanov-takens": ("Bogdanov–Takens", "Bogdanov–Takens"),
    "type.generalised-hopf": ("generalised Hopf", "Hopf generalizada"),
    "type.zero-hopf": ("zero–Hopf", "zero–Hopf"),
    "type.degenerate": ("degenerate", "degenerada"),
    "quality.subcritical": ("{name}, subcritical", "{name} subcrítica"),
    "quality.supercritical": ("{name}, supercritical", "{name} supercrítica"),
    "quality.forward": ("{name}, forward", "{name} progressiva"),
    "quality.backward": ("{name}, backward", "{name} regressiva"),
    "kind.cycles": ("limit cycles", "ciclos limite"),
    "stability.true": ("stable", "estável"),
    "stability.false": ("unstable", "instável"),
    "stability.none": ("undecided", "indeterminada"),
    "planar.node": ("node", "nó"),
    "planar.focus": ("focus", "foco"),
    "planar.saddle": ("saddle", "sela"),
    "planar.saddle-node": ("saddle-node", "sela-nó"),
    "planar.weak_focus": ("weak focus", "foco fraco"),
    "planar.centre_or_focus": ("centre or focus", "centro ou foco"),
    "planar.cusp": ("cusp", "cúspide"),
    "planar.degenerate": ("degenerate", "degenerado"),
    "planar.true": ("stable {name}", "{name} estável"),
    "planar.false": ("unstable {name}", "{name} instável"),
    "planar.semi_hyperbolic": ("{name}, not hyperbolic", "{name}, caso não hiperbólico"),
    "legend.equilibrium.true": ("stable equilibrium", "equilíbrio estável"),
    "legend.equilibrium.false": ("unstable equilibrium", "equilíbrio instável"),
    "legend.equilibrium.none": ("not hyperbolic", "não hiperbólico"),
    "legend.cycles.true": ("stable cycles", "ciclos estáveis"),
    "legend.cycles.false": ("unstable cycles", "ciclos instáveis"),
    "legend.cycle.true": ("stable cycle", "ciclo estável"),
    "legend.cycle.false": ("unstable cycle", "ciclo instável"),
    "legend.period": ("{kind}, period {period}", "{kind}, período {period}"),
    "legend.nullcline": ("$<<state>> = 0$", "$<<state>> = 0$"),
    "legend.manifold.stable": ("stable manifold", "variedade estável"),
    "legend.manifold.unstable": ("unstable manifold", "variedade instável"),
    "column.type": ("Type", "Tipo"),
    "column.precision": ("Precision", "Precisão"),
    "column.coefficients": ("Coefficients", "Coeficientes"),
    "column.branch": ("Branch", "Ramo"),
    "column.curve": ("Curve", "Curva"),
    "column.stability": ("Stability", "Estabilidade"),
    "column.period": ("Period", "Período"),
    "column.multipliers": ("Multipliers", "Multiplicadores"),
    "column.equilibrium": ("Equilibrium", "Equilíbrio"),
    "column.eigenvalues": ("Eigenvalues", "Autovalores"),
    "side.above": ("positive", "positivo"),
    "side.below": ("negative", "negativo"),
    "span": ("{start:.10g} to {end:.10g}", "{start:.10g} a {end:.10g}"),
    "range": ("{name} from {low:.10g} to {high:.10g}", "{name} de {low:.10g} a {high:.10g}"),
    "portrait.title": ("Phase portrait", "Retrato de fase"),
    "warnings": ("{notes|Warning|Warnings}:", "{notes|Aviso|Avisos}:"),
}

PHRASES = {f"bifurcation.{key}": pair for key, pair in _WORDS.items()} | {
    "bifurcation.varied": ("We vary {ranges}.", "Variamos {ranges}."),
    "bifurcation.held": ("The other values are {values}.", "Os demais valores são {values}."),
    "bifurcation.method.elimination": (
        "The equilibria and their bifurcations were found by exact elimination and root "
        "isolation, so every feasible branch is listed.",
        "Os equilíbrios e suas bifurcações foram obtidos por eliminação exata e isolamento de "
        "raízes, de modo que todos os ramos viáveis estão listados.",
    ),
    "bifurcation.method.continuation": (
        "The branches were followed by continuation, from the equilibria that a search found "
        "across the range. A small isolated branch may have been missed.",
        "Os ramos foram seguidos por continuação, a partir dos equilíbrios que uma busca "
        "encontrou ao longo do intervalo. Um pequeno ramo isolado pode ter escapado.",
    ),
    "bifurcation.method.curves": (
        "The curves were followed by continuation, from the bifurcations on a grid of lines. A "
        "closed curve that lies within one cell of the grid would be missed.",
        "As curvas foram seguidas por continuação, a partir das bifurcações sobre uma grade de "
        "retas. Uma curva fechada contida em uma célula da grade escaparia.",
    ),
    "bifurcation.no_points.1": (
        "No bifurcation was found in this range.",
        "Nenhuma bifurcação foi encontrada neste intervalo.",
    ),
    "bifurcation.no_points.2": (
        "No point of codimension two was found in this region.",
        "Nenhum ponto de codimensão dois foi encontrado nesta região.",
    ),
    "bifurcation.no_cycles": (
        "The search found no limit cycle.",
        "A busca não encontrou nenhum ciclo limite.",
    ),
    "bifurcation.evidence": (
        "What concerns cycles and loops comes from collocation: it is numerical evidence, and "
        "its precision is an estimate.",
        "Os resultados sobre ciclos e laços vêm do método de colocação: são evidência numérica, "
        "e sua precisão é uma estimativa.",
    ),
    "bifurcation.subthreshold": (
        r"There is a fold below the threshold, at $\mathcal{R}_0 = <<value>>$.",
        r"Há uma sela-nó abaixo do limiar, em $\mathcal{R}_0 = <<value>>$.",
    ),
    "bifurcation.local_curves": (
        "Near the Bogdanov–Takens point {values}, let $d_1$ and $d_2$ be the changes in {first} "
        "and {second}. Each curve is $d_2 = s d_1 + k d_1^2$ to second order, with "
        "$s$ = {slope:.8g}, and $k$ = {fold:.8g} for the fold, {hopf:.8g} for the Hopf curve and "
        "{homoclinic:.8g} for the homoclinic curve. The last two exist where $d_1$ is {side}.",
        "Perto do ponto de Bogdanov–Takens {values}, sejam $d_1$ e $d_2$ as variações de {first} "
        "e {second}. Cada curva é $d_2 = s d_1 + k d_1^2$ até segunda ordem, com "
        "$s$ = {slope:.8g}, e $k$ = {fold:.8g} para a sela-nó, {hopf:.8g} para a curva de Hopf e "
        "{homoclinic:.8g} para a homoclínica. As duas últimas existem onde $d_1$ é {side}.",
    ),
    "bifurcation.convention.centre": (
        r"On a centre manifold the flow is $u' = \tau d + c_2 u^2 + c_3 u^3$ to leading order, "
        "where $d$ is the change in the parameter.",
        r"Em uma variedade central o fluxo é $u' = \tau d + c_2 u^2 + c_3 u^3$ nos termos "
        "dominantes, onde $d$ é a variação do parâmetro.",
    ),
    "bifurcation.convention.hopf": (
        r"At a Hopf point the eigenvalues are $\pm i\omega$, and $\tau$ is the derivative of their "
        r"real part in the parameter. The Lyapunov coefficients $\ell_k$ are those of "
        "[@kuznetsov2004], for a unit eigenvector; only the sign is free of that convention.",
        r"Em um ponto de Hopf os autovalores são $\pm i\omega$, e $\tau$ é a derivada de sua parte "
        r"real em relação ao parâmetro. Os coeficientes de Lyapunov $\ell_k$ são os de "
        "[@kuznetsov2004], com autovetor unitário; só o sinal independe dessa convenção.",
    ),
    "bifurcation.convention.bogdanov_takens": (
        "At a double zero eigenvalue the normal form is $u' = v$, $v' = a_{20} u^2 + b_{11} u v$.",
        "Em um autovalor nulo duplo a forma normal é $u' = v$, $v' = a_{20} u^2 + b_{11} u v$.",
    ),
    "bifurcation.convention.saddle_quantity": (
        r"The saddle quantity $\sigma_0$ is the sum of the leading eigenvalues; the loop repels "
        "if it is positive.",
        r"A quantidade de sela $\sigma_0$ é a soma dos autovalores dominantes; o laço repele se "
        "ela é positiva.",
    ),
    "bifurcation.convention.period": ("$T$ is the period.", "$T$ é o período."),
    "bifurcation.caption.1": (
        "Bifurcation diagram in {names}. A cycle is shown by its largest and smallest values.",
        "Diagrama de bifurcação em {names}. Um ciclo é mostrado por seus valores máximo e mínimo.",
    ),
    "bifurcation.caption.2": (
        "Bifurcation curves in the plane of {names}.",
        "Curvas de bifurcação no plano de {names}.",
    ),
    "bifurcation.caption.r0": (
        r"Bifurcation diagram against $\mathcal{R}_0$, as {names} varies.",
        r"Diagrama de bifurcação em função de $\mathcal{R}_0$, ao variar {names}.",
    ),
    "bifurcation.caption.points": ("Bifurcation points.", "Pontos de bifurcação."),
    "bifurcation.caption.branches": ("Feasible branches.", "Ramos viáveis."),
    "bifurcation.caption.curves": (
        "Bifurcation curves, from end to end.",
        "Curvas de bifurcação, de uma extremidade à outra.",
    ),
    "bifurcation.caption.cycles": (
        "Limit cycles at the model's values (numerical evidence), with their largest nontrivial "
        "Floquet multipliers and their ranges.",
        "Ciclos limite nos valores do modelo (evidência numérica), com seus maiores "
        "multiplicadores de Floquet não triviais e seus intervalos.",
    ),
    "bifurcation.caption.one_period": (
        "The limit cycles over one period.",
        "Os ciclos limite ao longo de um período.",
    ),
    "bifurcation.caption.equilibria": ("Feasible equilibria.", "Equilíbrios viáveis."),
    "bifurcation.caption.portrait": (
        "Phase portrait. Any shaded part is not feasible.",
        "Retrato de fase. A parte sombreada, se houver, não é viável.",
    ),
    "bifurcation.portrait.plane": (
        "The phase plane is that of {states}.",
        "O plano de fase é o de {states}.",
    ),
    "bifurcation.portrait.values": ("The values are {values}.", "Os valores são {values}."),
    "bifurcation.portrait.decided": (
        "At {place} the eigenvalues do not give the type, which follows from {coefficients}.",
        "Em {place} os autovalores não determinam o tipo, que decorre de {coefficients}.",
    ),
    "bifurcation.time_dependent": (
        "The equations depend on time, so they have no equilibria to follow.",
        "As equações dependem do tempo, logo não têm equilíbrios a seguir.",
    ),
    "bifurcation.no_states": (
        "No state is left once the conserved totals and the counters are removed.",
        "Não resta nenhum estado após remover os totais conservados e os contadores.",
    ),
    "bifurcation.on_kink": (
        "An equilibrium lies where two branches of the equations meet, and this method needs a "
        "Jacobian there.",
        "Um equilíbrio está onde dois ramos das equações se encontram, e este método precisa da "
        "matriz jacobiana nesse ponto.",
    ),
    "bifurcation.several_branches": (
        "These formulas need equations without kinks or cases. Write one branch as a model of its "
        "own to get them.",
        "Estas fórmulas exigem equações sem quinas nem casos. Escreva um ramo como um modelo à "
        "parte para obtê-las.",
    ),
    "bifurcation.not_planar": (
        "This needs two independent states, and the model has {states}.",
        "São necessários dois estados independentes, e o modelo tem {states}.",
    ),
    "bifurcation.outside_assumptions": (
        "Part of the range of {name} breaks the assumption {assumption}.",
        "Parte do intervalo de {name} viola a hipótese {assumption}.",
    ),
    "bifurcation.continuum": (
        "The model has a continuum of equilibria, which is not listed.",
        "O modelo tem um contínuo de equilíbrios, que não está listado.",
    ),
    "bifurcation.no_equilibria": (
        "No feasible equilibrium was found in this range.",
        "Nenhum equilíbrio viável foi encontrado neste intervalo.",
    ),
    "bifurcation.searched": (
        "The equilibria come from a numerical search, which may miss some.",
        "Os equilíbrios vêm de uma busca numérica, que pode omitir alguns.",
    ),
    "bifurcation.elimination_too_large": (
        "Exact elimination was too large, so continuation was used.",
        "A eliminação exata era grande demais, por isso usou-se continuação.",
    ),
    "bifurcation.lost_branch": (
        "A branch of equilibria could not be followed beyond {values}, where {state}.",
        "Um ramo de equilíbrios não pôde ser seguido além de {values}, onde {state}.",
    ),
    "bifurcation.lost_curve": (
        "A bifurcation curve could not be followed beyond {values}, where {state}.",
        "Uma curva de bifurcação não pôde ser seguida além de {values}, onde {state}.",
    ),
    "bifurcation.too_many_branches": (
        "The search stopped after {count} branches; there are more.",
        "A busca parou após {count} ramos; há mais.",
    ),
    "bifurcation.no_first_cycle": (
        "No branch of cycles could be started at the Hopf point {values}.",
        "Nenhum ramo de ciclos pôde ser iniciado no ponto de Hopf {values}.",
    ),
    "bifurcation.lost_cycles": (
        "A branch of cycles could not be followed beyond {values}, with period {period}.",
        "Um ramo de ciclos não pôde ser seguido além de {values}, com período {period}.",
    ),
    "bifurcation.cycles_infeasible": (
        "A branch of cycles leaves the feasible set at {values}, with period {period}.",
        "Um ramo de ciclos sai do conjunto viável em {values}, com período {period}.",
    ),
    "bifurcation.cycles_change": (
        "The cycles change stability near {values}, with period {period}, at a point that could "
        "not be located.",
        "Os ciclos mudam de estabilidade perto de {values}, com período {period}, em um ponto que "
        "não pôde ser localizado.",
    ),
    "bifurcation.period_grows": (
        "A branch of cycles was left at {values}, where its period had grown to {period}.",
        "Um ramo de ciclos foi deixado em {values}, onde seu período chegara a {period}.",
    ),
    "bifurcation.lost_loops": (
        "The homoclinic curve could not be followed beyond {values}.",
        "A curva homoclínica não pôde ser seguida além de {values}.",
    ),
    "bifurcation.cycles_unfinished": (
        "The time limit ran out while cycles were being followed, so some may be missing.",
        "O tempo se esgotou enquanto os ciclos eram seguidos, de modo que alguns podem faltar.",
    ),
    "bifurcation.rough_cycle": (
        "A cycle of period near {period} was seen, but could not be refined.",
        "Um ciclo de período próximo de {period} foi visto, mas não pôde ser refinado.",
    ),
    "bifurcation.only_stable_cycles": (
        "With more than two states, this search finds stable cycles only.",
        "Com mais de dois estados, esta busca só encontra ciclos estáveis.",
    ),
}
