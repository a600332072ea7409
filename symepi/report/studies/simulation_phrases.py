"""Simulation, and its distance from observed data."""

PHRASES = {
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
}
