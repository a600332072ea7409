"""Ensembles of random draws, and their sensitivity indices."""

PHRASES = {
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
}
