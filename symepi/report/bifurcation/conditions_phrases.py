"""The conditions for folds, Hopf and Bogdanov-Takens points, and the Lienard form."""

_FORMULAS = {
    "title": ("The conditions as formulas", "As condições em fórmulas"),
    "heading.types": ("Types of the equilibria", "Tipos dos equilíbrios"),
    "heading.fold": ("Folds", "Bifurcações sela-nó"),
    "heading.hopf": ("Hopf points", "Pontos de Hopf"),
    "heading.takens": ("Bogdanov–Takens points", "Pontos de Bogdanov–Takens"),
    "long": (
        "The {names|formula|formulas} for {names} {names|is|are} too long to print.",
        "{names|A fórmula|As fórmulas} de {names} {names|é longa|são longas} demais para "
        "{names|ser impressa|serem impressas}.",
    ),
    "coordinate": ("Let $<<s>> = <<meaning>>$.", "Seja $<<s>> = <<meaning>>$."),
    "branch": (
        "Solving the equilibrium equations for {parameter} makes the endemic equilibria one "
        "branch, with the coordinate $<<s>> > 0$. Wherever no denominator vanishes,",
        "Resolvendo as equações de equilíbrio para {parameter}, reunimos os equilíbrios "
        "endêmicos em um ramo, com a coordenada $<<s>> > 0$. Onde nenhum denominador se anula,",
    ),
    "r0": ("Along it,", "Ao longo dele,"),
    "types": (
        r"With $J$ the Jacobian, an equilibrium is a saddle if $\det J < 0$. If $\det J > 0$, it "
        r"is a focus where the discriminant is negative and a node elsewhere, stable if the trace "
        "is negative and unstable if it is positive.",
        r"Sendo $J$ a jacobiana, um equilíbrio é uma sela se $\det J < 0$. Se $\det J > 0$, é um "
        r"foco onde o discriminante é negativo e um nó nos demais casos, estável se o traço é "
        "negativo e instável se é positivo.",
    ),
    "at.disease-free": ("At the disease-free equilibrium,", "No equilíbrio livre da doença,"),
    "at.endemic": ("On the branch,", "Sobre o ramo,"),
    "centre": (
        "Where the determinant vanishes and the trace does not, the flow on the centre manifold "
        r"starts as $u' = c_2 u^2$. The point is a saddle-node if $c_2 \neq 0$, where",
        "Onde o determinante se anula e o traço não, o fluxo na variedade central começa como "
        r"$u' = c_2 u^2$. O ponto é uma sela-nó se $c_2 \neq 0$, onde",
    ),
    "solved": ("There", "Nesse ponto,"),
    "number": ("{name} = {value:.9g}", "{name} = {value:.9g}"),
    "at_values": (
        "At the model's other values, {numbers}.",
        "Nos demais valores do modelo, {numbers}.",
    ),
    "no_fold": (
        "The derivative of {parameter} in {s} never vanishes, so the branch has no fold.",
        "A derivada de {parameter} em relação a {s} nunca se anula, logo o ramo não tem sela-nó.",
    ),
    "fold": (
        "The branch turns where the derivative of {parameter} in {s} vanishes, that is, where",
        "O ramo dobra onde a derivada de {parameter} em relação a {s} se anula, isto é, onde",
    ),
    "subthreshold": (
        "If this point is feasible and lies below the threshold, the subthreshold value is",
        "Se esse ponto é viável e está abaixo do limiar, o valor sublimiar é",
    ),
    "generic_fold": (
        "The fold is nondegenerate if the second derivative of {parameter} in {s} is not zero, "
        "{parameter} moves the field transversally, and the zero eigenvalue is simple.",
        "A sela-nó é não degenerada se a segunda derivada de {parameter} em relação a {s} não é "
        "nula, {parameter} move o campo transversalmente e o autovalor nulo é simples.",
    ),
    "requires": ("That requires", "Isso exige"),
    "automatic": ("All of this holds at every fold.", "Tudo isso vale em toda sela-nó."),
    "unlisted": (
        "Some of these conditions are too long to print.",
        "Algumas dessas condições são longas demais para imprimir.",
    ),
    "no_hopf": (
        "By the signs of the Hurwitz determinants, the branch never loses stability at a Hopf "
        "point.",
        "Pelos sinais dos determinantes de Hurwitz, o ramo nunca perde a estabilidade em um ponto "
        "de Hopf.",
    ),
    "hopf.trace": (
        "Two eigenvalues add up to zero where",
        "Dois autovalores têm soma nula onde",
    ),
    "hopf.hurwitz": (
        r"Two eigenvalues add up to zero where the Hurwitz determinant $\Delta_<<order>>$ "
        "vanishes, that is, where",
        r"Dois autovalores têm soma nula onde o determinante de Hurwitz $\Delta_<<order>>$ se "
        "anula, isto é, onde",
    ),
    "imaginary": (
        "This is a Hopf point, with any other eigenvalues stable, and not a neutral saddle, if",
        "Esse é um ponto de Hopf, com os demais autovalores estáveis, e não uma sela neutra, se",
    ),
    "speed.trace": (
        r"The eigenvalues are $\pm i\omega$, and they cross the axis if the derivative $\tau$ of "
        "their real part in {parameter} is not zero. Here",
        r"Os autovalores são $\pm i\omega$, e cruzam o eixo se a derivada $\tau$ de sua parte real "
        "em relação a {parameter} não é nula. Aqui",
    ),
    "speed.hurwitz": (
        r"The two eigenvalues are $\pm i\omega$, and they cross the axis if the derivative $\tau$ "
        r"of $\Delta_<<order>>$ in {parameter} is not zero. Here",
        r"Os dois autovalores são $\pm i\omega$, e cruzam o eixo se a derivada $\tau$ de "
        r"$\Delta_<<order>>$ em relação a {parameter} não é nula. Aqui",
    ),
    "numerical_lyapunov": (
        "Outside the plane the Lyapunov coefficient is given as a number, by the diagram.",
        "Fora do plano o coeficiente de Lyapunov é dado como número, pelo diagrama.",
    ),
    "first": (
        r"The first Lyapunov coefficient $\ell_1$, in the convention of [@kuznetsov2004] with a "
        "unit eigenvector, is given by",
        r"O primeiro coeficiente de Lyapunov $\ell_1$, na convenção de [@kuznetsov2004] com "
        "autovetor unitário, é dado por",
    ),
    "first.positive": (
        r"As $\ell_1 > 0$, every Hopf point is subcritical: the cycles are unstable.",
        r"Como $\ell_1 > 0$, todo ponto de Hopf é subcrítico: os ciclos são instáveis.",
    ),
    "first.negative": (
        r"As $\ell_1 < 0$, every Hopf point is supercritical: the cycles are stable.",
        r"Como $\ell_1 < 0$, todo ponto de Hopf é supercrítico: os ciclos são estáveis.",
    ),
    "first.zero": ("It always vanishes.", "Ele sempre se anula."),
    "first.depends": (
        r"The bifurcation is supercritical if $\ell_1 < 0$ and subcritical if $\ell_1 > 0$, and "
        r"$\ell_1$ has the sign of",
        r"A bifurcação é supercrítica se $\ell_1 < 0$ e subcrítica se $\ell_1 > 0$, e $\ell_1$ tem "
        "o sinal de",
    ),
    "second": (
        r"Where $\ell_1 = 0$, the second coefficient is given by",
        r"Onde $\ell_1 = 0$, o segundo coeficiente é dado por",
    ),
    "second.positive": (
        r"As $\ell_2 > 0$, at most two cycles are born there, and of two the outer is unstable.",
        r"Como $\ell_2 > 0$, nascem ali no máximo dois ciclos, e, havendo dois, o externo é "
        "instável.",
    ),
    "second.negative": (
        r"As $\ell_2 < 0$, at most two cycles are born there, and of two the outer is stable.",
        r"Como $\ell_2 < 0$, nascem ali no máximo dois ciclos, e, havendo dois, o externo é "
        "estável.",
    ),
    "second.zero": ("It vanishes too.", "Ele também se anula."),
    "second.depends": (r"So $\ell_2$ has the sign of", r"Assim, $\ell_2$ tem o sinal de"),
    "takens": (
        "The determinant vanishes together with the trace if, besides,",
        "O determinante se anula junto com o traço se, além disso,",
    ),
    "takens_form": (
        "To second order the system then reduces to $u' = v$, $v' = a_{20} u^2 + b_{11} u v$, "
        "where $u$ is the change in the first state, and",
        "Até segunda ordem o sistema se reduz então a $u' = v$, $v' = a_{20} u^2 + b_{11} u v$, "
        "onde $u$ é a variação do primeiro estado, e",
    ),
    "takens_if": (
        "The point is a cusp of codimension two if neither vanishes, that is, if",
        "O ponto é uma cúspide de codimensão dois se nenhum dos dois se anula, isto é, se",
    ),
    "takens_always": (
        "Neither can vanish, so the point is a cusp of codimension two.",
        "Nenhum dos dois pode se anular, logo o ponto é uma cúspide de codimensão dois.",
    ),
    "product.positive": (
        "As $a_{20} b_{11} > 0$, the cycle that is born near it is unstable.",
        "Como $a_{20} b_{11} > 0$, o ciclo que nasce perto dele é instável.",
    ),
    "product.negative": (
        "As $a_{20} b_{11} < 0$, the cycle that is born near it is stable.",
        "Como $a_{20} b_{11} < 0$, o ciclo que nasce perto dele é estável.",
    ),
    "product.zero": ("One of them always vanishes.", "Um deles sempre se anula."),
    "product.depends": (
        "The cycle that is born near it is stable if $a_{20} b_{11} < 0$, and that product has "
        "the sign of",
        "O ciclo que nasce perto dele é estável se $a_{20} b_{11} < 0$, e esse produto tem o "
        "sinal de",
    ),
    "curves": (
        "As {second} changes by $d$, the change in {first} is $s_1 d + s_2 d^2$ on the fold curve, "
        r"to second order. It is $s_3 d^2$ more on the Hopf curve, and $\frac{49}{25} s_3 d^2$ "
        "more on the homoclinic curve, with",
        "Quando {second} varia de $d$, a variação de {first} é $s_1 d + s_2 d^2$ na curva de "
        "sela-nó, até segunda ordem. Ela é $s_3 d^2$ maior na curva de Hopf e "
        r"$\frac{49}{25} s_3 d^2$ maior na curva homoclínica, com",
    ),
    "side.positive": (
        "The last two curves exist for $d > 0$.",
        "As duas últimas curvas existem para $d > 0$.",
    ),
    "side.negative": (
        "The last two curves exist for $d < 0$.",
        "As duas últimas curvas existem para $d < 0$.",
    ),
    "side.zero": (
        "These two parameters do not unfold the point.",
        "Esses dois parâmetros não desdobram o ponto.",
    ),
    "side.depends": (
        "The last two curves exist where $d$ has the sign of",
        "As duas últimas curvas existem onde $d$ tem o sinal de",
    ),
    "unfinished": (
        "The formulas for {part} were too large, or degenerate, and are left out. The diagram "
        "gives their numbers.",
        "As fórmulas para {part} eram grandes demais, ou degeneradas, e foram omitidas. O "
        "diagrama dá seus valores.",
    ),
    "part.fold": ("the folds", "as bifurcações sela-nó"),
    "part.hopf": ("the Hopf points", "os pontos de Hopf"),
    "part.lyapunov": ("the first Lyapunov coefficient", "o primeiro coeficiente de Lyapunov"),
    "part.second": ("the second Lyapunov coefficient", "o segundo coeficiente de Lyapunov"),
    "part.takens": ("the Bogdanov–Takens points", "os pontos de Bogdanov–Takens"),
    "part.types": ("the types of the equilibria", "os tipos dos equilíbrios"),
    "no_parameter": (
        "The model has no parameter to vary.",
        "O modelo não tem parâmetro a variar.",
    ),
    "no_branch": (
        "The equilibrium equations could not be solved for {parameter} and the states in one "
        "coordinate. Try another parameter; the diagram needs no such solution.",
        "As equações de equilíbrio não puderam ser resolvidas para {parameter} e os estados em uma "
        "só coordenada. Tente outro parâmetro; o diagrama dispensa essa solução.",
    ),
}

PHRASES = {f"bifurcation.formulas.{key}": pair for key, pair in _FORMULAS.items()} | {
    "bifurcation.numbers.title": ("The diagram", "O diagrama"),
    "bifurcation.lienard.form": (
        r"We replace {other} by a new state {y}, and time by $\tau$, where $d\tau/dt$ is the "
        "positive function {factor}. The orbits keep their direction, and the system takes the "
        "Liénard form",
        r"Trocamos {other} por um novo estado {y}, e o tempo por $\tau$, onde $d\tau/dt$ é a "
        "função positiva {factor}. As órbitas mantêm o sentido, e o sistema toma a forma de "
        "Liénard",
    ),
    "bifurcation.lienard.parts": (
        "where {F} is a primitive of {f}, and",
        "onde {F} é uma primitiva de {f}, e",
    ),
    "bifurcation.lienard.test": (
        "The tests for a unique limit cycle ask where $<<f>>/<<g>>$ is monotone (see "
        "[@perko2001]). Its derivative has the sign of",
        "Os critérios de unicidade do ciclo limite dependem de onde $<<f>>/<<g>>$ é monótona "
        "(ver [@perko2001]). Sua derivada tem o sinal de",
    ),
    "bifurcation.lienard.not_linear": (
        "The Liénard form needs both equations to be linear in one of the states, whose "
        "coefficient in the other's equation has one sign.",
        "A forma de Liénard exige que as duas equações sejam lineares em um dos estados, cujo "
        "coeficiente na equação do outro tenha um só sinal.",
    ),
}
