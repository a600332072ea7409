"""Claims about a given function, and refutations of claims about the flow."""

PHRASES = {
    "dynamics.height": (
        "Less its value at the equilibrium, the function is",
        "Subtraído seu valor no equilíbrio, a função é",
    ),
    "dynamics.minimum": (
        "No term is negative, and all vanish only with {states} at the equilibrium.",
        "Nenhum termo é negativo, e todos só se anulam com {states} no equilíbrio.",
    ),
    "dynamics.strictly": (
        "The terms vanish together only at the equilibrium, so $<<name>>' < 0$ elsewhere.",
        "Os termos só se anulam juntos no equilíbrio, logo $<<name>>' < 0$ fora dele.",
    ),
    "dynamics.contracts": (
        "This is negative throughout the interior of the region.",
        "Essa expressão é negativa em todo o interior da região.",
    ),
    "dynamics.expands": (
        "This is positive throughout the interior of the region.",
        "Essa expressão é positiva em todo o interior da região.",
    ),
    "dynamics.leaves": (
        "The point below lies on the face {face}, and has {rate}. The solution through it leaves "
        "the set.",
        "O ponto abaixo está na face {face} e tem {rate}. A solução que passa por ele sai do "
        "conjunto.",
    ),
    "dynamics.leaves_nearby": (
        "The point below lies on the face {face}, and has {rate}. The solutions that start just "
        "beside it, in the set, reach that face and so leave the set.",
        "O ponto abaixo está na face {face} e tem {rate}. As soluções que partem bem perto dele, "
        "dentro do conjunto, atingem essa face e, assim, saem do conjunto.",
    ),
    "dynamics.other_equilibrium": (
        "For the parameters below, one of the starts is another equilibrium, and so never moves:",
        "Para os parâmetros abaixo, uma das condições iniciais é outro equilíbrio, e portanto "
        "nunca se move:",
    ),
    "dynamics.two_endemic": (
        "For the parameters below there are two endemic equilibria, and neither tends to the "
        "other.",
        "Para os parâmetros abaixo há dois equilíbrios endêmicos, e nenhum tende ao outro.",
    ),
    "dynamics.trapped": (
        "The face {face:,} is invariant. The start below lies on it, and the equilibrium does "
        "not. To leave such starts out, name a region with `on`.",
        "A face {face:,} é invariante. A condição inicial abaixo está nela, e o equilíbrio não. "
        "Para excluir tais condições, indique uma região com `on`.",
    ),
    "dynamics.no_endemic": (
        "There is then no endemic equilibrium to attract anything.",
        "Não há então equilíbrio endêmico que possa atrair.",
    ),
    "dynamics.dies_out": (
        "For the parameters below the disease-free equilibrium is asymptotically stable, so it "
        "attracts the starts near it, which then tend to no endemic state.",
        "Para os parâmetros abaixo o equilíbrio livre da doença é assintoticamente estável, logo "
        "atrai as condições iniciais próximas, que então não tendem a um estado endêmico.",
    ),
    "dynamics.candidate.grows": (
        "At the point below, the derivative of the function along the flow is {value}, which is "
        "positive.",
        "No ponto abaixo, a derivada da função ao longo do fluxo vale {value}, que é positivo.",
    ),
    "dynamics.candidate.not_minimum": (
        "The point below is not the equilibrium, yet the function there exceeds its value at the "
        "equilibrium by {value}, so that minimum is not strict. For the derivative alone, claim "
        "`rate(V) <= 0`.",
        "O ponto abaixo não é o equilíbrio, mas nele a função excede seu valor no equilíbrio em "
        "{value}, logo esse mínimo não é estrito. Para tratar só da derivada, afirme `rate(V) <= "
        "0`.",
    ),
    "dynamics.candidate.stalls": (
        "The point below is not the equilibrium, yet the derivative of the function there is "
        "{value}.",
        "O ponto abaixo não é o equilíbrio, mas nele a derivada da função vale {value}.",
    ),
    "dynamics.divergence_zero": (
        "With this multiplier the divergence is identically zero.",
        "Com esse multiplicador, a divergência é identicamente nula.",
    ),
    "dynamics.divergence_changes": (
        "The divergence is {high} at the point below. For the same parameters it is {low} at "
        "{point:,}.",
        "A divergência vale {high} no ponto abaixo. Para os mesmos parâmetros, vale {low} em "
        "{point:,}.",
    ),
    "dynamics.hopf": (
        "For the parameters below, the Jacobian has one pair of purely imaginary eigenvalues, "
        "and any others with negative real part, at the equilibrium",
        "Para os parâmetros abaixo, a jacobiana tem um par de autovalores imaginários puros, e "
        "os demais com parte real negativa, no equilíbrio",
    ),
    "dynamics.hopf_crossing": (
        "The pair crosses the axis as {parameter} varies, by the criterion of [@liu1994]. By "
        "Hopf's theorem there are cycles for values of {parameter} as near to this one as we "
        "like, and these meet the hypothesis too.",
        "O par cruza o eixo quando {parameter} varia, pelo critério de [@liu1994]. Pelo teorema "
        "de Hopf, há ciclos para valores de {parameter} tão próximos deste quanto se queira, e "
        "eles também satisfazem a hipótese.",
    ),
    "dynamics.evidence.converged": (
        "Of {tried} numerical solutions, each with random parameters and a random start, {count} "
        "reached the equilibrium.",
        "De {tried} soluções numéricas, cada uma com parâmetros e condição inicial aleatórios, "
        "{count} chegaram ao equilíbrio.",
    ),
    "dynamics.evidence.singular": (
        "The equations have no value where {totals:or} is zero. To leave such starts out, name a "
        "region with `on`.",
        "As equações não têm valor onde {totals:or} se anula. Para excluir tais condições "
        "iniciais, indique uma região com `on`.",
    ),
}
