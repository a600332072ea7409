"""Wording for simulation, observed data, uncertainty and fuzzy parameters."""

PHRASES = {
    "simulation.whole": ("{value}", "{value}"),
    "simulation.digits": ("{value:.9g}", "{value:.9g}"),
    "simulation.list": ("{items:,}", "{items:;}"),
    "simulation.alternatives": ("{items:or}", "{items:or}"),
    "simulation.blow_up": (
        "The solution blows up: {state} becomes infinite near t = {time:.6g}.",
        "A solução explode: {state} torna-se infinito perto de t = {time:.6g}.",
    ),
    "simulation.overflow": (
        "The solution blows up: {state} outgrows floating-point numbers by t = {time:.6g}.",
        "A solução explode: {state} excede os números de ponto flutuante em t = {time:.6g}.",
    ),
    "simulation.underflow": (
        "{state} falls below the smallest floating-point number and grows again before "
        "t = {time:.6g}, so its return cannot be computed; a small inflow would prevent this.",
        "{state} cai abaixo do menor número de ponto flutuante e volta a crescer antes de "
        "t = {time:.6g}, e seu retorno não pode ser calculado; um pequeno influxo evitaria isso.",
    ),
    "simulation.undefined": (
        "The equation for {state} has no value near t = {time:.6g}: it divides by zero, "
        "overflows, or takes a root or logarithm of a negative number.",
        "A equação de {state} não tem valor perto de t = {time:.6g}: há divisão por zero, "
        "estouro, ou raiz ou logaritmo de um número negativo.",
    ),
    "simulation.no_start": (
        "The value given to {state} at t = {time:.6g} is not a finite real number.",
        "O valor dado a {state} em t = {time:.6g} não é um número real finito.",
    ),
    "simulation.stall": (
        "The integration stalls at t = {time:.6g}: a rate is singular there, or switches or "
        "oscillates too fast for so long a run.",
        "A integração não avança em t = {time:.6g}: uma taxa é singular ali, ou alterna ou "
        "oscila depressa demais para um intervalo tão longo.",
    ),
    "simulation.failure_at": ("With {point}: {reason}", "Com {point}: {reason}"),
    "simulation.in_scenario": ("Scenario “{name}”: {note}", "Cenário “{name}”: {note}"),
    "simulation.too_slow": (
        "It was not found within the limits of time and memory.",
        "Não foi encontrado dentro dos limites de tempo e memória.",
    ),
    "simulation.no_r0": (
        r"$\mathcal{R}_0$ is not given. {reason}",
        r"$\mathcal{R}_0$ não é dado. {reason}",
    ),
    "simulation.implicit_dfe": (
        "The disease-free state has no formula.",
        "O equilíbrio livre da doença não tem fórmula.",
    ),
    "simulation.no_infection": (
        "No state is infected, so there is no effective reproduction number.",
        "Nenhum estado é infectado, logo não há número de reprodução efetivo.",
    ),
    "simulation.outside": (
        "The values do not meet {assumptions}, so the theorems need not apply to them.",
        "Os valores não satisfazem {assumptions}, e os teoremas podem não valer para eles.",
    ),
    "simulation.medians": (
        "Where the file gives no value, the median, or a fuzzy number's core, is used: {values}.",
        "Onde o arquivo não dá valor, usa-se a mediana, ou o núcleo do número fuzzy: {values}.",
    ),
    "simulation.negative": (
        "{state} is negative at t = {time:.6g}.",
        "{state} é negativo em t = {time:.6g}.",
    ),
    "simulation.undefined_column": (
        "{name} has no value at t = {time:.6g}.",
        "{name} não tem valor em t = {time:.6g}.",
    ),
    "simulation.title": ("Simulation", "Simulação"),
    "simulation.method": (
        "The equations were integrated from $t = 0$ to $t = <<until>>$ by an adaptive method "
        "that uses their exact Jacobian where they are stiff.",
        "As equações foram integradas de $t = 0$ a $t = <<until>>$ por um método adaptativo, "
        "que usa a jacobiana exata onde elas são rígidas.",
    ),
    "simulation.scenario_is": ("The scenario is “{name}”.", "O cenário é “{name}”."),
    "simulation.r0_is": (
        r"At the starting values, $\mathcal{R}_0$ is {value}.",
        r"Com os valores iniciais, $\mathcal{R}_0$ vale {value}.",
    ),
    "simulation.forced": (
        r"Some rates depend on time, so equilibria, $\mathcal{R}_0$ and the theorems on "
        "stability do not cover this solution.",
        r"Há taxas que dependem do tempo; por isso os equilíbrios, $\mathcal{R}_0$ e os teoremas "
        "de estabilidade não abrangem esta solução.",
    ),
    "simulation.after_interventions": (
        r"The symbolic analysis does not cover interventions: $\mathcal{R}_0$ refers to the "
        "values before the first, and the equilibria to those after the last.",
        r"A análise simbólica não abrange intervenções: $\mathcal{R}_0$ refere-se aos valores "
        "anteriores à primeira, e os equilíbrios aos posteriores à última.",
    ),
    "simulation.outputs": ("The {names|output is|outputs are}", "{names|A saída é|As saídas são}"),
    "simulation.restarts": (
        "The integration restarts at each intervention:",
        "A integração recomeça a cada intervenção:",
    ),
    "simulation.change": ("At $t = <<time>>$, {changes}.", "Em $t = <<time>>$, {changes}."),
    "simulation.becomes": ("{name} becomes {value}", "{name} passa a {value}"),
    "simulation.baseline": ("baseline", "referência"),
    "simulation.model": ("model", "modelo"),
    "simulation.observed": ("observed", "observado"),
    "simulation.intervention": ("intervention", "intervenção"),
    "simulation.stable": ("stable equilibrium", "equilíbrio estável"),
    "simulation.unstable": ("unstable equilibrium", "equilíbrio instável"),
    "simulation.scenario": ("scenario", "cenário"),
    "simulation.changed": ("values", "valores"),
    "simulation.maximum": ("maximum", "máximo"),
    "simulation.reached": ("reached at", "atingido em"),
    "simulation.at_time": ("at t = {time:.6g}", "em t = {time:.6g}"),
    "simulation.figure": ("The solution over time.", "A solução ao longo do tempo."),
    "simulation.scenario_table": ("The scenarios.", "Os cenários."),
    "simulation.summary_table": ("Maxima and final values.", "Máximos e valores finais."),
    "simulation.values_table": ("The solution at some times.", "A solução em alguns instantes."),
    "data.unused_column": (
        "The data column “{heading}” names nothing in the model, and is left out.",
        "A coluna de dados “{heading}” não nomeia nada do modelo, e foi ignorada.",
    ),
    "data.no_time": (
        "Line {line} of the data has no time, and is left out.",
        "A linha {line} dos dados não tem tempo, e foi ignorada.",
    ),
    "data.ambiguous": (
        "The data's {cell:code} is read as {value:.9g}: the mark is taken as decimal, and not as "
        "separating thousands.",
        "Nos dados, {cell:code} é lido como {value:.9g}: o sinal é tomado como decimal, e não "
        "como separador de milhares.",
    ),
    "data.outside": (
        "{count} {count|row|rows} of the data {count|lies|lie} outside the simulated times.",
        "{count} {count|linha|linhas} dos dados {count|está|estão} fora do intervalo simulado.",
    ),
    "data.count": ("observations", "observações"),
    "data.rmse": ("root mean square error", "raiz do erro quadrático médio"),
    "data.largest": ("largest error", "maior erro"),
    "data.error": ("error", "erro"),
    "data.relative": ("relative error", "erro relativo"),
    "data.summary_table": (
        "Distance of the model from the data in {source:code}.",
        "Distância do modelo aos dados de {source:code}.",
    ),
    "data.table": (
        "The data in {source:code}. The error is the model less the observation.",
        "Os dados de {source:code}. O erro é o modelo menos a observação.",
    ),
    "uncertainty.title": ("Uncertainty analysis", "Análise de incerteza"),
    "uncertainty.method": (
        "The model was solved for {count} draws, made by {method} with seed {seed}.",
        "O modelo foi resolvido para {count} sorteios, feitos por {method} com semente {seed}.",
    ),
    "uncertainty.latin": ("Latin hypercube sampling", "amostragem por hipercubo latino"),
    "uncertainty.random": ("plain Monte Carlo sampling", "amostragem de Monte Carlo simples"),
    "uncertainty.stiff": (
        "{count} of them needed a stiff method.",
        "{count} deles {count|exigiu|exigiram} um método para equações rígidas.",
    ),
    "uncertainty.broken": ("{assumption} fails in {count}", "{assumption} falha em {count}"),
    "uncertainty.left_out": (
        "{count} of {total} draws {count|breaks|break} an assumption, and {count|is|are} left "
        "out: {each:;}.",
        "{count} de {total} sorteios {count|viola|violam} uma hipótese, e "
        "{count|foi descartado|foram descartados}: {each:;}.",
    ),
    "uncertainty.kept": (
        "{count} of {total} draws {count|breaks|break} an assumption, and {count|is|are} kept: "
        "{each:;}.",
        "{count} de {total} sorteios {count|viola|violam} uma hipótese, e "
        "{count|foi mantido|foram mantidos}: {each:;}.",
    ),
    "uncertainty.failed": (
        "{count} of {total} draws failed, and the results leave {count|it|them} out. {first}",
        "{count} de {total} sorteios {count|falhou|falharam}, e os resultados não "
        "{count|o|os} incluem. {first}",
    ),
    "uncertainty.all_failed": ("Every draw failed. {first}", "Todos os sorteios falharam. {first}"),
    "uncertainty.sharp": (
        "Some peaks of {names} are narrower than the grid of times, and may be too low. Give more "
        "points, or an earlier end.",
        "Alguns picos de {names} são mais estreitos que a malha de tempos, e podem estar baixos "
        "demais. Use mais pontos, ou um tempo final menor.",
    ),
    "uncertainty.no_r0": (
        r"$\mathcal{R}_0$ is undefined in {count} of the draws; its distribution is that of the "
        "others.",
        r"$\mathcal{R}_0$ não está definido em {count} dos sorteios; sua distribuição é a dos "
        "demais.",
    ),
    "uncertainty.sobol_lost": (
        "The Sobol indices leave out {lost} of their {base} groups of draws, in which a draw "
        "failed or broke an assumption; this may bias them.",
        "Os índices de Sobol omitem {lost} dos seus {base} grupos de sorteios, nos quais um "
        "sorteio falhou ou violou uma hipótese; isso pode enviesá-los.",
    ),
    "uncertainty.family": ("{family}({arguments:,})", "{family}({arguments:;})"),
    "uncertainty.distribution": ("distribution", "distribuição"),
    "uncertainty.share": ("{share:.3g}%", "{share:.3g}%"),
    "uncertainty.estimate": (
        "{value:.3f} [{low:.3f}, {high:.3f}]",
        "{value:.3f} [{low:.3f}; {high:.3f}]",
    ),
    "uncertainty.median": ("median", "mediana"),
    "uncertainty.quartiles": ("25% to 75%", "25% a 75%"),
    "uncertainty.wide": ("2.5% to 97.5%", "2,5% a 97,5%"),
    "uncertainty.draws": ("draws", "sorteios"),
    "uncertainty.peak_of": ("peak of {name}", "pico de {name}"),
    "uncertainty.final_of": ("{name} at t = {time:.6g}", "{name} em t = {time:.6g}"),
    "uncertainty.inputs_table": (
        "The uncertain quantities, and quantiles of their draws.",
        "As grandezas incertas, e quantis dos seus sorteios.",
    ),
    "uncertainty.figure": (
        "Median and quantile bands of the draws, at each time.",
        "Mediana e faixas de quantis dos sorteios, em cada instante.",
    ),
    "uncertainty.summary_table": ("Quantiles over the draws.", "Quantis entre os sorteios."),
    "uncertainty.threshold": (
        r"The probability that $\mathcal{R}_0 > 1$, with its 95% confidence interval, is "
        "{probability}.",
        r"A probabilidade de $\mathcal{R}_0 > 1$, com seu intervalo de confiança de 95%, é "
        "{probability}.",
    ),
    "uncertainty.before": (
        r"$\mathcal{R}_0$ refers to the values before any intervention.",
        r"$\mathcal{R}_0$ refere-se aos valores anteriores a qualquer intervenção.",
    ),
    "uncertainty.r0_figure": (
        r"The distribution of $\mathcal{R}_0$, up to its 99.5% quantile. The dashed line is the "
        "threshold.",
        r"A distribuição de $\mathcal{R}_0$, até o quantil de 99,5%. A linha tracejada é o limiar.",
    ),
    "uncertainty.prcc": (
        "Partial rank correlation coefficients, with 95% confidence intervals.",
        "Coeficientes de correlação parcial de postos, com intervalos de confiança de 95%.",
    ),
    "uncertainty.sobol": (
        "Sobol indices from a base sample of {base}, with 95% confidence intervals.",
        "Índices de Sobol com amostra de base {base}, e intervalos de confiança de 95%.",
    ),
    "uncertainty.first_order": ("first order", "primeira ordem"),
    "uncertainty.total": ("total", "total"),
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
    "fuzzy.disease_free": ("The disease-free equilibrium", "O equilíbrio livre da doença"),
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
