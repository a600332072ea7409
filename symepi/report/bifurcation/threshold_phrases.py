"""The bifurcation at R0 = 1, and the claims about bifurcations."""

PHRASES = {
    "bifurcation.threshold.method": (
        "We reduce the system to its centre manifold at the disease-free equilibrium, as in "
        "[@castillo2004], with {parameter} as the bifurcation parameter.",
        "Reduzimos o sistema à sua variedade central no equilíbrio livre da doença, como em "
        "[@castillo2004], com {parameter} como parâmetro de bifurcação.",
    ),
    "bifurcation.threshold.critical": (
        r"The condition $\mathcal{R}_0 = 1$ reads",
        r"A condição $\mathcal{R}_0 = 1$ se escreve",
    ),
    "bifurcation.threshold.vectors": (
        "There the Jacobian in {states:tuple} has the right null vector {right:tuple}, and a left "
        "null vector that vanishes outside the states that transmit. Their components are",
        "Ali a jacobiana em {states:tuple} tem o vetor nulo à direita {right:tuple} e um vetor "
        "nulo à esquerda que se anula fora dos estados que transmitem. Suas componentes são",
    ),
    "bifurcation.threshold.sums": (
        "The coefficient {a} is the second derivative of the field along the right vector, and "
        "{b} its mixed derivative along that vector and in {parameter}, each multiplied by the "
        "left vector. The terms that do not vanish give",
        "O coeficiente {a} é a segunda derivada do campo ao longo do vetor à direita, e {b} é sua "
        "derivada mista ao longo desse vetor e em {parameter}, cada uma multiplicada pelo vetor à "
        "esquerda. Os termos que não se anulam dão",
    ),
    "bifurcation.threshold.substituted": ("Hence", "Logo,"),
    "bifurcation.threshold.always.forward": (
        r"The bifurcation at $\mathcal{R}_0 = 1$ is forward, for all admissible parameters.",
        r"A bifurcação em $\mathcal{R}_0 = 1$ é progressiva, para todos os parâmetros admissíveis.",
    ),
    "bifurcation.threshold.always.backward": (
        r"The bifurcation at $\mathcal{R}_0 = 1$ is backward, for all admissible parameters.",
        r"A bifurcação em $\mathcal{R}_0 = 1$ é regressiva, para todos os parâmetros admissíveis.",
    ),
    "bifurcation.threshold.backward_if": (
        r"The bifurcation at $\mathcal{R}_0 = 1$ is backward if {condition}.",
        r"A bifurcação em $\mathcal{R}_0 = 1$ é regressiva se {condition}.",
    ),
    "bifurcation.threshold.condition": (
        "Where the zero eigenvalue is simple, the bifurcation is backward if $<<a>> > 0$, that is, "
        r"if at $\mathcal{R}_0 = 1$",
        "Onde o autovalor nulo é simples, a bifurcação é regressiva (*backward*) se $<<a>> > 0$, "
        r"isto é, se em $\mathcal{R}_0 = 1$",
    ),
    "bifurcation.threshold.otherwise": (
        r"Endemic equilibria then exist for some $\mathcal{R}_0 < 1$. Under the opposite strict "
        "inequality the bifurcation is forward.",
        r"Nesse caso há equilíbrios endêmicos para algum $\mathcal{R}_0 < 1$. Sob a desigualdade "
        "estrita oposta a bifurcação é progressiva.",
    ),
    "bifurcation.threshold.degenerate": (
        "As $<<a>> = 0$, terms of higher order decide the direction of the bifurcation.",
        "Como $<<a>> = 0$, termos de ordem superior decidem a direção da bifurcação.",
    ),
    "bifurcation.threshold.open": (
        "Where the zero eigenvalue is simple, the bifurcation is forward if $<<a>> < 0$ and "
        "backward if $<<a>> > 0$. No direction was proved for all parameters.",
        "Onde o autovalor nulo é simples, a bifurcação é progressiva se $<<a>> < 0$ e regressiva "
        "se $<<a>> > 0$. Nenhuma direção foi demonstrada para todos os parâmetros.",
    ),
    "bifurcation.threshold.word.forward": ("forward", "progressiva"),
    "bifurcation.threshold.word.backward": ("backward", "regressiva"),
    "bifurcation.threshold.at_values": (
        "At the model's other values the threshold is at {parameter} = {value:.6g}, and the "
        "bifurcation is {direction}.",
        "Nos demais valores do modelo o limiar está em {parameter} = {value:.6g}, e a bifurcação "
        "é {direction}.",
    ),
    "bifurcation.threshold.several_strains": (
        r"With several strains, the branch that appears at $\mathcal{R}_0 = 1$ holds one strain "
        "only. Study the model of each strain alone.",
        r"Com várias cepas, o ramo que surge em $\mathcal{R}_0 = 1$ contém uma só cepa. Estude o "
        "modelo de cada cepa isoladamente.",
    ),
    "bifurcation.threshold.no_threshold": (
        r"No parameter takes $\mathcal{R}_0$ through 1, so there is no bifurcation to study there.",
        r"Nenhum parâmetro faz $\mathcal{R}_0$ passar por 1, logo não há ali bifurcação a estudar.",
    ),
    "bifurcation.threshold.not_simple": (
        r"The zero eigenvalue at $\mathcal{R}_0 = 1$ is not simple, as when the disease-free "
        "equilibria form a continuum, so the centre-manifold theorem does not give a direction.",
        r"O autovalor nulo em $\mathcal{R}_0 = 1$ não é simples, como quando os equilíbrios "
        "livres da doença formam um contínuo, logo o teorema da variedade central não dá uma "
        "direção.",
    ),
    "bifurcation.threshold.not_smooth": (
        "The equations are not known to have second derivatives at the disease-free equilibrium.",
        "Não se sabe se as equações têm derivadas segundas no equilíbrio livre da doença.",
    ),
    "bifurcation.method.centre_manifold": (
        "centre-manifold reduction",
        "redução à variedade central",
    ),
    "bifurcation.proof.forward": (
        r"As $<<name>> < 0$, the endemic branch leaves towards $\mathcal{R}_0 > 1$.",
        r"Como $<<name>> < 0$, o ramo endêmico parte em direção a $\mathcal{R}_0 > 1$.",
    ),
    "bifurcation.proof.backward": (
        r"As $<<name>> > 0$, the endemic branch leaves towards $\mathcal{R}_0 < 1$.",
        r"Como $<<name>> > 0$, o ramo endêmico parte em direção a $\mathcal{R}_0 < 1$.",
    ),
    "claims.word.saddle_node": ("{which} is a saddle-node", "{which} é uma sela-nó"),
    "claims.word.supercritical": (
        "{which} is a supercritical Hopf point",
        "{which} é um ponto de Hopf supercrítico",
    ),
    "claims.word.subcritical": (
        "{which} is a subcritical Hopf point",
        "{which} é um ponto de Hopf subcrítico",
    ),
    "claims.word.bogdanov_takens": (
        "{which} is a Bogdanov–Takens point, a cusp of codimension two",
        "{which} é um ponto de Bogdanov–Takens, uma cúspide de codimensão dois",
    ),
}
