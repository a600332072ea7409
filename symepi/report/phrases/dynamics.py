"""Proofs of invariance, of global stability and of the absence of cycles."""

REFERENCES = {
    "lajmanovich1976": (
        "Lajmanovich and Yorke (1976)",
        "A. Lajmanovich and J. A. Yorke (1976). A deterministic model for gonorrhea in a "
        "nonhomogeneous population. *Mathematical Biosciences* 28, 221–236.",
    ),
    "liu1994": (
        "Liu (1994)",
        "W.-M. Liu (1994). Criterion of Hopf bifurcations without using eigenvalues. *Journal of "
        "Mathematical Analysis and Applications* 182, 250–256.",
    ),
    "magal2005": (
        "Magal and Zhao (2005)",
        "P. Magal and X.-Q. Zhao (2005). Global attractors and steady states for uniformly "
        "persistent dynamical systems. *SIAM Journal on Mathematical Analysis* 37, 251–275.",
    ),
}

_METHODS = {
    "well_posed": (
        "Picard-Lindelöf, Nagumo and a priori bounds",
        "Picard-Lindelöf, Nagumo e estimativas a priori",
    ),
    "nagumo": ("Nagumo's condition on each face", "condição de Nagumo em cada face"),
    "volterra": (
        "Lyapunov function and LaSalle's principle",
        "função de Lyapunov e princípio de LaSalle",
    ),
    "sublinear": ("cooperative sublinear system", "sistema cooperativo sublinear"),
    "lone_sink": ("Poincaré-Bendixson theorem", "teorema de Poincaré-Bendixson"),
    "sinks": ("Dulac's criterion and Poincaré-Bendixson", "critério de Dulac e Poincaré-Bendixson"),
    "acyclic": ("Dulac's criterion", "critério de Dulac"),
    "extinction": (
        "linear Lyapunov function or comparison",
        "função de Lyapunov linear ou comparação",
    ),
    "linear": (
        "reduction to linear and scalar equations",
        "redução a equações lineares e escalares",
    ),
    "candidate": (
        "signs of the function and of its derivative",
        "sinais da função e de sua derivada",
    ),
    "divergence": ("sign of the divergence", "sinal da divergência"),
    "enclosure": ("a solution in interval arithmetic", "uma solução em aritmética intervalar"),
    "hopf": ("an exact Hopf point", "ponto de Hopf exato"),
}

PHRASES = {f"dynamics.method.{key}": pair for key, pair in _METHODS.items()} | {
    "claims.word.strict_lyapunov": (
        "{arguments} is a strict Lyapunov function for {which}",
        "{arguments} é uma função de Lyapunov estrita para {which}",
    ),
    "dynamics.poles_avoided": (
        "The equations have no value where {totals:or} is zero. No solution reaches such a "
        "point, since the rate of {totals|that total|each of these totals} is not negative there.",
        "As equações não têm valor onde {totals:or} se anula. Nenhuma solução atinge tal ponto, "
        "pois a taxa {totals|desse total|de cada um desses totais} não é negativa ali.",
    ),
    "dynamics.extends": (
        "Where {total} is zero, each quotient is given its limit; the field so extended is "
        "Lipschitz.",
        "Onde {total} se anula, cada quociente recebe o seu limite; o campo assim estendido é "
        "lipschitziano.",
    ),
    "dynamics.pole_repels": (
        "As the rate of {total} is positive at zero, solutions keep clear of that face.",
        "Como a taxa de {total} é positiva em zero, as soluções se mantêm afastadas dessa face.",
    ),
    "dynamics.lipschitz": (
        "The field is locally Lipschitz, so each start has one maximal solution (Picard-Lindelöf).",
        "O campo é localmente lipschitziano, logo cada condição inicial tem uma única solução "
        "maximal (Picard-Lindelöf).",
    ),
    "dynamics.smooth": (
        "The field is of class $C^1$, so solutions exist and are unique.",
        "O campo é de classe $C^1$, logo as soluções existem e são únicas.",
    ),
    "dynamics.face": ("{rate} where {face}", "{rate} onde {face}"),
    "dynamics.nagumo": (
        "On no face does it point outwards: {faces:;}. By the theorem of [@nagumo1942] the set "
        "is positively invariant.",
        "Em nenhuma face ele aponta para fora: {faces:;}. Pelo teorema de [@nagumo1942], o "
        "conjunto é positivamente invariante.",
    ),
    "dynamics.barrier": (
        "Write the side {side} as {short}. Its rate obeys {bound} wherever {where}, so by "
        "Grönwall's inequality no solution crosses it. Indeed",
        "Escrevamos o lado {side} como {short}. Sua taxa satisfaz {bound} sempre que {where}, "
        "logo, pela desigualdade de Grönwall, nenhuma solução o cruza. De fato,",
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
    "dynamics.starts_within": (
        "Every start has {conditions}, so take the part of the set where that holds.",
        "Toda condição inicial tem {conditions}; tomemos a parte do conjunto em que isso vale.",
    ),
    "dynamics.stable_within": (
        "Stability is judged within the closure of the region.",
        "A estabilidade é avaliada dentro do fecho da região.",
    ),
    "dynamics.leaves_later": (
        "The solution that starts at the point below no longer has {side} at $t = <<time>>$. "
        "Taylor's theorem, in rigorous interval arithmetic, encloses it up to then.",
        "A solução que parte do ponto abaixo já não satisfaz {side} em $t = <<time>>$. O teorema "
        "de Taylor, em aritmética intervalar rigorosa, a delimita até esse instante.",
    ),
    "dynamics.confined": (
        "The set itself bounds {states}.",
        "O próprio conjunto limita {states}.",
    ),
    "dynamics.while": (" while {bounds}", " enquanto {bounds}"),
    "dynamics.level": (
        "The total {total} has an upper bound {ceiling}, since it falls wherever {above}{premise}:",
        "O total {total} tem uma cota superior {ceiling}, pois decresce sempre que "
        "{above}{premise}:",
    ),
    "dynamics.nagumo_brief": (
        "On no face does it point outwards, so by the theorem of [@nagumo1942] the set is "
        "positively invariant.",
        "Em nenhuma face ele aponta para fora; pelo teorema de [@nagumo1942], o conjunto é "
        "positivamente invariante.",
    ),
    "dynamics.monotone": (
        "The total {total} never exceeds its initial value {ceiling}, since",
        "O total {total} nunca excede seu valor inicial {ceiling}, pois",
    ),
    "dynamics.growth": (
        "By Grönwall's inequality {total} has an upper bound {ceiling} on each bounded interval "
        "of time. Indeed {bound}{premise}, since",
        "Pela desigualdade de Grönwall, {total} tem uma cota superior {ceiling} em cada "
        "intervalo limitado de tempo. De fato, {bound}{premise}, pois",
    ),
    "dynamics.counters": (
        "No other equation depends on {states}, which {states|is an integral|are integrals} of "
        "the rest.",
        "Nenhuma outra equação depende de {states}, que se {states|obtém|obtêm} das demais por "
        "integração.",
    ),
    "dynamics.global_existence": (
        r"No solution blows up in finite time, so each exists for all $t \ge 0$.",
        r"Nenhuma solução explode em tempo finito, logo todas existem para $t \ge 0$.",
    ),
    "dynamics.survives": (
        "Solutions on which {total} is positive keep clear of zero, since this total grows "
        "wherever it is below {level}:",
        "As soluções em que {total} é positivo se mantêm afastadas de zero, pois esse total "
        "cresce sempre que está abaixo de {level}:",
    ),
    "dynamics.attractor": (
        "Solutions are thus ultimately bounded, and have a global attractor: a compact invariant "
        r"set $\mathcal{K}$ that attracts every compact set of starts. Through each of its points "
        "runs a solution that stays in it for all time, past and future.",
        "Assim, todas as soluções acabam por ficar em um mesmo conjunto limitado, e há um "
        r"atrator global: um compacto invariante $\mathcal{K}$ que atrai todo conjunto compacto "
        "de condições iniciais. Por cada um de seus pontos passa uma solução que permanece nele "
        "para todo tempo, passado e futuro.",
    ),
    "dynamics.exists_above": (
        r"The hypothesis implies $\mathcal{R}_0 > 1$.",
        r"A hipótese implica $\mathcal{R}_0 > 1$.",
    ),
    "dynamics.total": (
        r"The rate of {total} is zero at its extremes on $\mathcal{K}$. Hence {level} there, "
        "because",
        r"A taxa de {total} se anula em seus extremos sobre $\mathcal{K}$. Logo {level} ali, "
        "porque",
    ),
    "dynamics.upper_bound": (
        r"On $\mathcal{K}$ we have {result}, since above that level the following rate is "
        "negative:",
        r"Em $\mathcal{K}$ vale {result}, pois acima desse nível a taxa seguinte é negativa:",
    ),
    "dynamics.lower_bound": (
        r"On $\mathcal{K}$ we have {result}, since below that level the following rate is "
        "positive:",
        r"Em $\mathcal{K}$ vale {result}, pois abaixo desse nível a taxa seguinte é positiva:",
    ),
    "dynamics.strict": (
        r"Throughout $\mathcal{K}$ we have {result}, since {rate} would be nonzero at an extreme "
        "with {edge}.",
        r"Em todo $\mathcal{K}$ vale {result}, pois {rate} seria não nula em um extremo com "
        "{edge}.",
    ),
    "dynamics.comparison": (
        r"By comparison, {results} on $\mathcal{K}$: we have $<<y>>' \ge <<b>> <<y>>$ with the "
        "stable Metzler matrix {b}, where",
        r"Por comparação, {results} em $\mathcal{K}$: vale $<<y>>' \ge <<b>> <<y>>$ com a matriz "
        "de Metzler estável {b}, em que",
    ),
    "dynamics.linear_state": (
        r"On $\mathcal{K}$, the equation {rate} is linear and stable, so {result}.",
        r"Em $\mathcal{K}$, a equação {rate} é linear e estável, logo {result}.",
    ),
    "dynamics.linear": (
        r"On $\mathcal{K}$, the states {states} obey the linear system",
        r"Em $\mathcal{K}$, os estados {states} obedecem ao sistema linear",
    ),
    "dynamics.by_metzler": (
        "it is a Metzler matrix whose leading minors alternate in sign",
        "é uma matriz de Metzler cujos menores principais líderes alternam de sinal",
    ),
    "dynamics.by_hurwitz": (
        "it meets the Routh-Hurwitz conditions",
        "satisfaz as condições de Routh-Hurwitz",
    ),
    "dynamics.linear_end": (
        "Its matrix is stable, since {reason}. Its only solution that is bounded for all time is "
        "therefore the equilibrium, {result}.",
        "A matriz desse sistema é estável, pois {reason}. A única solução limitada para todo "
        "tempo é, portanto, o equilíbrio, {result}.",
    ),
    "dynamics.equilibrium": (
        r"The starts form a convex set, so $\mathcal{K}$ holds an equilibrium, by [@magal2005]. "
        "Mark its coordinates with a star.",
        r"As condições iniciais formam um conjunto convexo, logo $\mathcal{K}$ contém um "
        "equilíbrio, por [@magal2005]. Marquemos suas coordenadas com um asterisco.",
    ),
    "dynamics.linear_function": ("Take the linear function", "Tomemos a função linear"),
    "dynamics.linear_decline": (
        r"Under the hypothesis its derivative is nowhere positive on $\mathcal{K}$:",
        r"Sob a hipótese, sua derivada nunca é positiva em $\mathcal{K}$:",
    ),
    "dynamics.majorant": (
        r"On $\mathcal{K}$ we have $<<x>>' \le <<a>> <<x>>$, where {a} is the block of $F - V$ "
        "for these states:",
        r"Em $\mathcal{K}$ vale $<<x>>' \le <<a>> <<x>>$, em que {a} é o bloco de $F - V$ para "
        "estes estados:",
    ),
    "dynamics.majorant_decays": (
        r"As $\mathcal{R}_0 < 1$, the Metzler matrix {a} is stable, by [@vdw2002]. By comparison, "
        r"{result} on $\mathcal{K}$.",
        r"Como $\mathcal{R}_0 < 1$, a matriz de Metzler {a} é estável, por [@vdw2002]. Por "
        r"comparação, {result} em $\mathcal{K}$.",
    ),
    "dynamics.perron": (
        r"As $\mathcal{R}_0 \le 1$, no eigenvalue of {a} has positive real part, by [@vdw2002]. "
        "Being irreducible and Metzler, {a} has a positive left Perron vector; let {name} be its "
        r"product with {x}. Then $<<name>>' \le 0$ on $\mathcal{K}$.",
        r"Como $\mathcal{R}_0 \le 1$, nenhum autovalor de {a} tem parte real positiva, por "
        "[@vdw2002]. Por ser irredutível e de Metzler, {a} tem um vetor de Perron à esquerda "
        r"positivo; seja {name} seu produto com {x}. Então $<<name>>' \le 0$ em $\mathcal{K}$.",
    ),
    "dynamics.suppose_present": (
        r"Consider a compact invariant part of $\mathcal{K}$ on which {name} is a positive "
        "constant. There {states} {states|is positive|are all positive, since they feed one "
        "another}.",
        r"Consideremos uma parte compacta e invariante de $\mathcal{K}$ na qual {name} seja uma "
        "constante positiva. Nela, {states} {states|é positivo|são positivos, pois se alimentam "
        "mutuamente}.",
    ),
    "dynamics.extinct": (
        "But then $<<name>>' < 0$, so there is no such part. By the invariance principle of "
        r"[@lasalle1976], {result} on $\mathcal{K}$.",
        "Mas então $<<name>>' < 0$, e tal parte não existe. Pelo princípio de invariância de "
        r"[@lasalle1976], {result} em $\mathcal{K}$.",
    ),
    "dynamics.on_face": (
        r"The face {face:,} is invariant. For the moment, let $\mathcal{K}$ be the part of the "
        "attractor in that face.",
        r"A face {face:,} é invariante. Por ora, seja $\mathcal{K}$ a parte do atrator contida "
        "nessa face.",
    ),
    "dynamics.grows": (
        "That part is thus one point. To first order near it, a linear function of {states} grows:",
        "Essa parte é, assim, um único ponto. Perto dele, em primeira ordem, uma função linear "
        "de {states} cresce:",
    ),
    "dynamics.grows_by_r0": (
        "That part is thus one point. The linearisation there for {states} is the irreducible "
        r"block of $F - V$ below, which is unstable since $\mathcal{R}_0 > 1$, by [@vdw2002]:",
        "Essa parte é, assim, um único ponto. A linearização nele para {states} é o bloco "
        r"irredutível de $F - V$ abaixo, instável porque $\mathcal{R}_0 > 1$, por [@vdw2002]:",
    ),
    "dynamics.persists": (
        "So the face repels, and the solutions with $<<size>> > 0$ are uniformly persistent. By "
        r"[@magal2005] they have a compact attractor off the face; from here on, $\mathcal{K}$ is "
        "that attractor.",
        "Logo a face repele, e as soluções com $<<size>> > 0$ são uniformemente persistentes. "
        "Por [@magal2005], elas têm um atrator compacto fora da face; daqui em diante, "
        r"$\mathcal{K}$ é esse atrator.",
    ),
    "dynamics.spread": (
        "On it {states} are all positive, since they feed one another.",
        "Nele, {states} são positivos, pois se alimentam mutuamente.",
    ),
    "dynamics.gap": (
        "Write {gap}, which is positive for $<<u>> > 0$ except at $<<u>> = 1$.",
        "Escrevamos {gap}, que é positivo para $<<u>> > 0$, exceto em $<<u>> = 1$.",
    ),
    "dynamics.volterra": ("Take the function", "Tomemos a função"),
    "dynamics.proper": (
        r"Its weights are positive, so {name} is continuous on the compact set $\mathcal{K}$, and "
        "zero only where each term is.",
        r"Seus pesos são positivos, logo {name} é contínua no compacto $\mathcal{K}$ e só se "
        "anula onde cada termo se anula.",
    ),
    "dynamics.descent": (
        "By the equations of the equilibrium, its derivative along the flow is",
        "Pelas equações de equilíbrio, sua derivada ao longo do fluxo é",
    ),
    "dynamics.descent_plain": (
        "Its derivative along the flow is",
        "Sua derivada ao longo do fluxo é",
    ),
    "dynamics.by_means": (
        "No term is positive, by the inequality of arithmetic and geometric means, so $<<name>>' "
        r"\le 0$.",
        "Nenhum termo é positivo, pela desigualdade das médias aritmética e geométrica, logo "
        r"$<<name>>' \le 0$.",
    ),
    "dynamics.by_terms": (
        r"No term is positive, so $<<name>>' \le 0$.",
        r"Nenhum termo é positivo, logo $<<name>>' \le 0$.",
    ),
    "dynamics.lasalle": (
        "On an invariant set where $<<name>>' = 0$, its terms and the equations give in turn "
        r"{found}. By the invariance principle of [@lasalle1976], {result} on $\mathcal{K}$.",
        "Em um conjunto invariante onde $<<name>>' = 0$, seus termos e as equações dão, "
        "sucessivamente, {found}. Pelo princípio de invariância de [@lasalle1976], {result} em "
        r"$\mathcal{K}$.",
    ),
    "dynamics.block": (
        r"On $\mathcal{K}$, {states} {states|obeys the equation|obey the closed system}",
        r"Em $\mathcal{K}$, {states} {states|obedece à equação|obedecem ao sistema fechado}",
    ),
    "dynamics.sublinear": (
        r"It is cooperative, and its field $f$ has $f(s x) \ge s f(x)$ for $0 < s < 1$, strictly "
        "in the {states|rate|rates} of {states}. Compare as [@lajmanovich1976] do: where a ratio "
        r"of a state to its equilibrium value had an extreme other than 1 on $\mathcal{K}$, some "
        "such ratio would have a nonzero rate. Hence {result}.",
        r"Ele é cooperativo, e seu campo $f$ satisfaz $f(s x) \ge s f(x)$ para $0 < s < 1$, "
        "estritamente {states|na taxa|nas taxas} de {states}. Comparemos como "
        "[@lajmanovich1976]: se a razão entre um estado e seu valor de equilíbrio tivesse em "
        r"$\mathcal{K}$ um extremo diferente de 1, alguma dessas razões teria ali taxa não nula. "
        "Logo {result}.",
    ),
    "dynamics.dulac": (
        "With the multiplier {multiplier}, the planar field {field} has",
        "Com o multiplicador {multiplier}, o campo plano {field} tem",
    ),
    "dynamics.dulac_negative": (
        "This is negative on a convex set, so by Dulac's criterion there is no cycle, and the "
        "Jacobian has negative trace at each equilibrium.",
        "Essa expressão é negativa em um conjunto convexo; pelo critério de Dulac não há ciclos, "
        "e a jacobiana tem traço negativo em cada equilíbrio.",
    ),
    "dynamics.index": (
        "Multiplying the equations by {scales} keeps the sign of the determinant at an "
        "equilibrium. Their Jacobian {name} then has",
        "Multiplicar as equações por {scales} preserva o sinal do determinante em um equilíbrio. "
        "Sua jacobiana {name} tem então",
    ),
    "dynamics.plain_slope": ("This rate has the slope", "Essa taxa tem derivada"),
    "dynamics.slope": (
        "Multiplied by {scales}, this rate has the slope",
        "Multiplicada por {scales}, essa taxa tem derivada",
    ),
    "dynamics.one_sink": (
        "This is positive at each equilibrium, so each is a sink. By the Poincaré-Bendixson "
        r"theorem the block is then at rest on $\mathcal{K}$, and as $\mathcal{K}$ is connected, "
        "{result}.",
        "Essa expressão é positiva em cada equilíbrio, logo todos são poços. Pelo teorema de "
        r"Poincaré-Bendixson, as soluções do bloco são constantes em $\mathcal{K}$ e, como "
        r"$\mathcal{K}$ é conexo, {result}.",
    ),
    "dynamics.one_root": (
        r"This is negative at each root, so there is only one, and {result} on $\mathcal{K}$.",
        r"Essa expressão é negativa em cada raiz, logo há só uma, e {result} em $\mathcal{K}$.",
    ),
    "dynamics.lone_sink": (
        "Under the hypothesis it has no equilibrium with $<<state>> > 0$, and its one "
        "equilibrium is a sink, with trace {trace} and determinant {index}. A cycle would "
        "enclose an equilibrium, and this one lies on the boundary. By the Poincaré-Bendixson "
        r"theorem, {result} on $\mathcal{K}$.",
        "Sob a hipótese, ele não tem equilíbrio com $<<state>> > 0$, e seu único equilíbrio é um "
        "poço, de traço {trace} e determinante {index}. Um ciclo envolveria um equilíbrio, e "
        r"este fica na fronteira. Pelo teorema de Poincaré-Bendixson, {result} em $\mathcal{K}$.",
    ),
    "dynamics.one_point.dfe": (
        "The attractor is thus the disease-free equilibrium alone. An attractor that is one "
        "point is stable, and every solution tends to it.",
        "O atrator se reduz, assim, ao equilíbrio livre da doença. Um atrator formado por um "
        "único ponto é estável, e toda solução tende a ele.",
    ),
    "dynamics.one_point.endemic": (
        "The attractor is thus one point, with every infected state positive. That equilibrium "
        "is the only one among the starts, it is stable, and every solution from them tends to it.",
        "O atrator se reduz, assim, a um ponto, com todos os estados infectados positivos. Esse "
        "equilíbrio é o único entre as condições iniciais, é estável, e toda solução que parte "
        "delas tende a ele.",
    ),
    "dynamics.case": ("*Case* {case}.", "*Caso* {case}."),
    "dynamics.suppose_cycle": (
        r"Let $\mathcal{K}$ be the orbit of a periodic solution.",
        r"Seja $\mathcal{K}$ a órbita de uma solução periódica.",
    ),
    "dynamics.scalar": (
        "A periodic solution of the scalar equation {rate} is constant.",
        "Uma solução periódica da equação escalar {rate} é constante.",
    ),
    "dynamics.cycles_inside": (
        "A solution that meets a side of the region has lain on it until then, and a line holds "
        "no cycle. So a cycle has {sides} throughout.",
        "Uma solução que toca um lado da região já estava contida nele, e uma reta não contém "
        "ciclos. Logo, um ciclo tem {sides} o tempo todo.",
    ),
    "dynamics.least": (
        r"Where {x} is least on a cycle, $<<x>>' = 0$ and $<<x>>'' \ge 0$. Both rates are linear "
        r"in {y}, and it follows that $<<x>>' \ge 0$ at the point of the nullcline of {y} with "
        "the same {x}:",
        r"Onde {x} é mínimo em um ciclo, $<<x>>' = 0$ e $<<x>>'' \ge 0$. As duas taxas são "
        r"lineares em {y}, e segue que $<<x>>' \ge 0$ no ponto da isóclina nula de {y} com o "
        "mesmo {x}:",
    ),
    "dynamics.least_root": ("That is, {bound}.", "Isto é, {bound}."),
    "dynamics.confined_cycles": (
        "By the hypothesis, {floor} there, and so for every larger {x}: on the cycle and inside "
        "it.",
        "Pela hipótese, {floor} ali, e portanto para todo {x} maior: no ciclo e em seu interior.",
    ),
    "dynamics.dulac_no_cycle": (
        "This has one strict sign on a convex set that holds the cycle. By Dulac's criterion, "
        r"{states} are constant on $\mathcal{K}$.",
        "Essa expressão tem sinal estrito e constante em um conjunto convexo que contém o ciclo. "
        r"Pelo critério de Dulac, {states} são constantes em $\mathcal{K}$.",
    ),
    "dynamics.no_cycle": (
        "The periodic solution is thus an equilibrium.",
        "A solução periódica é, assim, um equilíbrio.",
    ),
    "dynamics.no_cycle_attracted": (
        "A cycle would lie in one of these attractors, and each is one point.",
        "Um ciclo estaria em um desses atratores, e cada um deles é um ponto.",
    ),
}
