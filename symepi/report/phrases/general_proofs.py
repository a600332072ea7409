"""The words of proofs for every size, function and power."""

PHRASES = {
    "general.method.chains": (
        "Metzler blocks, at every size",
        "blocos de Metzler, em qualquer dimensão",
    ),
    "general.method.blocks": ("the blocks of the Jacobian", "blocos da matriz jacobiana"),
    "general.method.induction": ("an identity at every size", "identidade em qualquer dimensão"),
    "general.method.identity": ("an identity", "identidade no modelo geral"),
    "general.method.count": (
        "one equation for the endemic states",
        "equação dos equilíbrios endêmicos",
    ),
    "general.method.growth": ("growth, without linearising", "crescimento, sem linearizar"),
    "general.method.dulac": ("Dulac's criterion", "critério de Dulac"),
    "general.method.plane": ("the dynamics in the plane", "dinâmica no plano"),
    "general.method.witness": ("an exact counterexample", "contraexemplo exato"),
    "general.method.sizes": (
        "examined at small sizes only",
        "examinada apenas em dimensões pequenas",
    ),
    "general.method.none": ("no proof and no counterexample", "nem demonstração nem contraexemplo"),
    "general.method.late": ("the time limit ran out", "o tempo limite se esgotou"),
    "general.method.no_example": (
        "no case is known in which it applies",
        "não se conhece caso em que se aplique",
    ),
    "general.any_size": (
        "Let {sizes} be arbitrary; no step depends on the size.",
        "Tomemos {sizes} qualquer; nenhum passo depende da dimensão.",
    ),
    "general.small_size": (
        "For {size} the equations have another pattern, so that case is taken by itself.",
        "Para {size} as equações têm outro padrão, e esse caso é tratado à parte.",
    ),
    "general.blocks": (
        "With its states in a suitable order, the Jacobian there is block triangular, and its "
        "eigenvalues are those of the diagonal blocks.",
        "Com os estados em ordem adequada, a matriz jacobiana nesse ponto é triangular por "
        "blocos, e seus autovalores são os dos blocos diagonais.",
    ),
    "general.block.single": (
        "Each block of order one is a negative eigenvalue:",
        "Cada bloco de ordem um dá um autovalor negativo:",
    ),
    "claims.word.stable_extinction": (
        "the equilibrium of extinction is locally asymptotically stable",
        "o equilíbrio de extinção é localmente assintoticamente estável",
    ),
    "claims.word.unstable_extinction": (
        "the equilibrium of extinction is unstable",
        "o equilíbrio de extinção é instável",
    ),
    "claims.word.positive_coefficients": (
        "the characteristic polynomial $P$ of the infected states has positive coefficients",
        "o polinômio característico $P$ dos estados infectados tem coeficientes positivos",
    ),
    "claims.word.increasing": (
        "the characteristic polynomial $P$ of the infected states increases strictly from 0 on",
        "o polinômio característico $P$ dos estados infectados é estritamente crescente a partir "
        "de 0",
    ),
    "general.block.triangular": (
        "The block of {states} is triangular, with a negative diagonal.",
        "O bloco de {states} é triangular, com diagonal negativa.",
    ),
    "general.block.metzler": (
        "The block of {states} has no negative entry off its diagonal. Such a matrix is stable "
        "when the leading minors of its negative are positive [@berman1994], and by the "
        "hypothesis",
        "O bloco de {states} não tem entrada negativa fora da diagonal. Uma tal matriz é estável "
        "quando os menores principais líderes de sua oposta são positivos [@berman1994], e pela "
        "hipótese",
    ),
    "general.block.chain": (
        "The block of {states} has no negative entry off its diagonal, and its indexed states "
        "form a triangular part with a negative diagonal. So it is stable when the Schur "
        "complement of that part is [@berman1994]. The complement has the same order at every "
        "size, and by the hypothesis the leading minors of its negative are positive:",
        "O bloco de {states} não tem entrada negativa fora da diagonal, e seus estados indexados "
        "formam uma parte triangular de diagonal negativa. Logo ele é estável quando o "
        "complemento de Schur dessa parte o é [@berman1994]. O complemento tem a mesma ordem em "
        "qualquer dimensão, e pela hipótese os menores principais líderes de seu oposto são "
        "positivos:",
    ),
    "general.block.hurwitz": (
        "The block of {states} meets the Routh–Hurwitz conditions, since by the hypothesis",
        "O bloco de {states} satisfaz as condições de Routh–Hurwitz, pois pela hipótese",
    ),
    "general.threshold.below": (
        r"The block of {states} is $F - V$, where $F \ge 0$ and $V$ is a nonsingular M-matrix. It "
        r"is stable because $\mathcal{R}_0 < 1$ [@vdw2002].",
        r"O bloco de {states} é $F - V$, em que $F \ge 0$ e $V$ é uma M-matriz não singular. Ele é "
        r"estável porque $\mathcal{R}_0 < 1$ [@vdw2002].",
    ),
    "general.threshold.above": (
        r"The Jacobian has the diagonal block $F - V$ in {states}, where $F \ge 0$ and $V$ is a "
        r"nonsingular M-matrix. It has a positive eigenvalue because $\mathcal{R}_0 > 1$ "
        "[@vdw2002].",
        r"A matriz jacobiana tem o bloco diagonal $F - V$ em {states}, em que $F \ge 0$ e $V$ é "
        r"uma M-matriz não singular. Ele tem um autovalor positivo porque $\mathcal{R}_0 > 1$ "
        "[@vdw2002].",
    ),
    "general.planar.stable": (
        "There the Jacobian has a negative trace and a positive determinant:",
        "Nesse equilíbrio, a matriz jacobiana tem traço negativo e determinante positivo:",
    ),
    "general.planar.det": (
        "The equilibrium is a saddle, since the Jacobian has the negative determinant",
        "O equilíbrio é uma sela, pois a matriz jacobiana tem o determinante negativo",
    ),
    "general.planar.trace": (
        "The equilibrium is unstable, since the Jacobian has the positive trace",
        "O equilíbrio é instável, pois a matriz jacobiana tem o traço positivo",
    ),
    "general.one_dimension": (
        r"The only independent state, {state}, rises where $\varphi > 1$ and falls where $\varphi "
        "< 1$, so every solution with infection moves monotonically to that equilibrium.",
        r"O único estado independente, {state}, cresce onde $\varphi > 1$ e decresce onde $\varphi "
        "< 1$; logo toda solução com infecção tende monotonamente a esse equilíbrio.",
    ),
    "general.witness.invasion": (
        r"At the witness the hypothesis holds, and $\mathcal{R}_0 > 1$, so the disease-free state "
        "is unstable [@vdw2002].",
        r"No contraexemplo a hipótese vale, e $\mathcal{R}_0 > 1$; logo o equilíbrio livre da "
        "doença é instável [@vdw2002].",
    ),
    "general.as_before": ("The same argument applies.", "Aplica-se o mesmo argumento."),
    "general.stable": (
        "So every eigenvalue has a negative real part, and the equilibrium is asymptotically "
        "stable.",
        "Logo todo autovalor tem parte real negativa, e o equilíbrio é assintoticamente estável.",
    ),
    "general.unstable.hurwitz": (
        "The diagonal block of {states} in the Jacobian has an eigenvalue with positive real "
        "part, since one of its Routh–Hurwitz quantities is negative:",
        "O bloco diagonal de {states} na matriz jacobiana tem um autovalor de parte real "
        "positiva, pois uma de suas quantidades de Routh–Hurwitz é negativa:",
    ),
    "general.unstable.minor": (
        "The diagonal block of {states} in the Jacobian has no negative entry off its diagonal. "
        "It has a positive eigenvalue [@berman1994], since with any indexed states eliminated, a "
        "principal minor of its negative is negative:",
        "O bloco diagonal de {states} na matriz jacobiana não tem entrada negativa fora da "
        "diagonal. Ele tem um autovalor positivo [@berman1994], pois, eliminados os estados "
        "indexados, um menor principal de sua oposta é negativo:",
    ),
    "general.positive_coefficients": (
        "So every root has a negative real part. The polynomial is then a product of real factors "
        "of degree one and two with positive coefficients, and its own are positive.",
        "Logo toda raiz tem parte real negativa. O polinômio é então um produto de fatores reais "
        "de grau um e dois com coeficientes positivos, logo seus coeficientes também são "
        "positivos.",
    ),
    "general.increasing": (
        "So every root has a negative real part, every coefficient is positive, and the "
        "polynomial increases strictly from 0 on.",
        "Logo toda raiz tem parte real negativa, todo coeficiente é positivo, e o polinômio é "
        "estritamente crescente a partir de 0.",
    ),
    "general.meaning": ("From the equations,", "Pelas equações,"),
    "general.identity": (
        "Over a common denominator, the difference of the two sides is zero.",
        "Reduzida a um denominador comum, a diferença dos dois lados é nula.",
    ),
    "general.identity.sums": (
        "Write each product as a product from 1, and each sum over one common range. The "
        "difference of the two sides then cancels, either at once or by induction on the size, "
        "with the step checked as an identity [@karr1981].",
        "Escrevemos cada produto como um produto a partir de 1, e cada soma sobre um mesmo "
        "intervalo. A diferença dos dois lados então se anula, de imediato ou por indução na "
        "dimensão, com o passo verificado como identidade [@karr1981].",
    ),
    "general.signs": (
        "The hypothesis and the signs of the parameters give {goal}.",
        "A hipótese e os sinais dos parâmetros dão {goal}.",
    ),
    "general.signs.abstract": (
        "Take each sum, product and value of a function as one unknown, of which only the assumed "
        "signs are used. The hypothesis then gives {goal}.",
        "Tratamos cada soma, produto e valor de função como uma incógnita, da qual só se usam os "
        "sinais supostos. A hipótese dá então {goal}.",
    ),
    "general.one_candidate": (
        "Solved along the chain and then one by one, the equations leave one candidate for an "
        "endemic state:",
        "Resolvidas ao longo da cadeia e depois uma a uma, as equações deixam um único candidato "
        "a equilíbrio endêmico:",
    ),
    "general.candidate.1": (
        "It is an endemic state where these coordinates are positive, and the hypothesis is "
        "compared with that.",
        "Ele é um equilíbrio endêmico onde essas coordenadas são positivas, e a hipótese é "
        "comparada com isso.",
    ),
    "general.candidate.0": (
        "Where a coordinate has the wrong sign, there is no endemic state.",
        "Onde uma coordenada tem o sinal errado, não há equilíbrio endêmico.",
    ),
    "general.line": (
        "With the incidence taken as an unknown the equations are linear, so at an equilibrium",
        "Tomando a incidência como incógnita, as equações são lineares; assim, num equilíbrio,",
    ),
    "general.ratio": (
        r"The endemic states are the solutions of $\varphi(<<state>>) = 1$ with {state} between 0 "
        "and {end}, where the ratio of incidence to removal along that line is",
        r"Os equilíbrios endêmicos são as soluções de $\varphi(<<state>>) = 1$ com {state} entre 0 "
        "e {end}, sendo a razão entre incidência e remoção ao longo dessa reta",
    ),
    "general.elasticity": (
        "The ratio is positive inside that interval and zero at its right end. Its elasticity "
        r"$\eta = <<state>> \varphi'/\varphi$ is",
        "A razão é positiva no interior desse intervalo e nula no extremo direito. Sua "
        r"elasticidade $\eta = <<state>> \varphi'/\varphi$ é",
    ),
    "general.decreasing": (
        r"Here $\eta < 0$, so $\varphi$ falls strictly, from {limit} to 0.",
        r"Aqui $\eta < 0$, logo $\varphi$ decresce estritamente, de {limit} a 0.",
    ),
    "general.decreasing.to": (
        "The ratio falls along the line, and tends to {last} at its end.",
        "A razão decresce ao longo da reta, e tende a {last} no seu extremo.",
    ),
    "general.decreasing.infinite": (
        r"Here $\eta < 0$, so $\varphi$ falls strictly, from infinity to 0.",
        r"Aqui $\eta < 0$, logo $\varphi$ decresce estritamente, do infinito a 0.",
    ),
    "general.unimodal": (
        r"Here $\varphi$ starts at 0 and $\eta' < 0$, so $\varphi$ rises to one maximum {peak} and "
        "then falls.",
        r"Aqui $\varphi$ parte de 0 e $\eta' < 0$, logo $\varphi$ cresce até um único máximo "
        "{peak} e depois decresce.",
    ),
    "general.crossing": (
        r"Where $\varphi$ starts above 1, it passes through 1 on its way to 0.",
        r"Onde $\varphi$ parte de um valor acima de 1, ela passa por 1 a caminho de 0.",
    ),
    "general.case": ("*Case* {conditions}.", "*Caso* {conditions}."),
    "general.count.0": (
        "With {conditions} there is no endemic state.",
        "Com {conditions} não há equilíbrio endêmico.",
    ),
    "general.count.1": (
        "With {conditions} there is exactly one endemic state.",
        "Com {conditions} há exatamente um equilíbrio endêmico.",
    ),
    "general.count.2": (
        r"With {conditions} there are two endemic states, with $\eta > 0$ at the lower and $\eta < "
        "0$ at the upper.",
        r"Com {conditions} há dois equilíbrios endêmicos, com $\eta > 0$ no menor e $\eta < 0$ no "
        "maior.",
    ),
    "general.not_differentiable": (
        "The field is not differentiable at the disease-free state, where the incidence has an "
        "infinite slope in {state}, so it is not linearised there.",
        "O campo não é diferenciável no equilíbrio livre da doença, onde a incidência tem "
        "inclinação infinita em {state}, e por isso não é linearizado nesse ponto.",
    ),
    "general.repelling": (
        "Weight each infected state by the time that its members will spend in {state}. Near the "
        "disease-free state the incidence exceeds any multiple of {state}, so that weighted sum "
        "increases, and an infected solution that stayed near could not. The equilibrium is "
        "unstable.",
        "Ponderamos cada estado infectado pelo tempo que seus membros passarão em {state}. Perto "
        "do equilíbrio livre da doença a incidência supera qualquer múltiplo de {state}, logo "
        "essa soma ponderada cresce, o que é impossível para uma solução com infecção que "
        "permaneça nessa vizinhança. O equilíbrio é instável.",
    ),
    "general.trapped": (
        "No solution leaves the feasible set or escapes to infinity. Besides, {total} obeys a "
        "stable linear equation with {state} as its input.",
        "Nenhuma solução deixa o conjunto viável nem escapa ao infinito. Além disso, {total} "
        "obedece a uma equação linear estável que tem {state} como entrada.",
    ),
    "general.no_equilibrium_inside": (
        "A closed orbit would enclose an endemic state, so there is none.",
        "Uma órbita fechada envolveria um equilíbrio endêmico; logo não existe nenhuma.",
    ),
    "general.dulac": (
        "A closed orbit keeps {state} positive. There the multiplier {multiplier} gives",
        "Uma órbita fechada mantém {state} positivo. Nessa região, o multiplicador {multiplier} dá",
    ),
    "general.dulac_negative": (
        "That is negative, so by Dulac's criterion there is no closed orbit [@perko2001].",
        "Essa expressão é negativa; pelo critério de Dulac, não há órbita fechada [@perko2001].",
    ),
    "general.declining": (
        "Wherever {state} is positive in the feasible set, it falls:",
        "Onde {state} é positivo no conjunto viável, ele decresce:",
    ),
    "general.declining_ends": (
        "So {state} never exceeds its first value and tends to 0, and the other state follows. "
        "The disease-free state is stable and attracts every solution.",
        "Logo {state} nunca excede seu valor inicial e tende a 0, e o outro estado o acompanha. "
        "O equilíbrio livre da doença é estável e atrai toda solução.",
    ),
    "general.free_attracts": (
        "By the Poincaré–Bendixson theorem every limit set holds the only equilibrium, which is "
        "asymptotically stable and so is the whole of it [@perko2001].",
        "Pelo teorema de Poincaré–Bendixson, todo conjunto limite contém o único equilíbrio, que "
        "é assintoticamente estável e portanto se reduz a ele [@perko2001].",
    ),
    "general.persistent": (
        "While {state} is small, a solution reaches within a bounded time a neighbourhood of the "
        "disease-free state in which {state} grows; until then it falls at most exponentially. So "
        "a positive {state} stays away from 0.",
        "Enquanto {state} é pequeno, a solução alcança em tempo limitado uma vizinhança do "
        "equilíbrio livre da doença na qual {state} cresce; até lá, ele cai no máximo "
        "exponencialmente. Logo {state}, se positivo, permanece afastado de 0.",
    ),
    "general.endemic_attracts": (
        "By the Poincaré–Bendixson theorem, every solution with positive {state} tends to the "
        "endemic state.",
        "Pelo teorema de Poincaré–Bendixson, toda solução com {state} positivo tende ao "
        "equilíbrio endêmico.",
    ),
    "general.never": (
        "The hypothesis, the assumptions and the existence of what the claim speaks of cannot all "
        "hold.",
        "A hipótese, as suposições e a existência daquilo de que a afirmação fala não podem valer "
        "juntas.",
    ),
    "general.no_example": (
        "The implication holds, but no model was found that meets its hypothesis, so it may be "
        "vacuous.",
        "A implicação vale, mas não se achou modelo que satisfaça sua hipótese; ela pode ser "
        "vazia.",
    ),
    "general.undecided": (
        "The arguments for general models did not apply, and no counterexample was found among "
        "the usual functions and exponents.",
        "Os argumentos para modelos gerais não se aplicaram, e não se achou contraexemplo entre "
        "as funções e os expoentes usuais.",
    ),
    "general.no_argument": (
        "No argument was found that holds for every {bounds}.",
        "Não se achou argumento que valha para todo {bounds}.",
    ),
    "general.held": (
        "The claim is proved for {sizes:;}, which says nothing of larger sizes.",
        "A afirmação está demonstrada para {sizes:;}, o que nada diz sobre dimensões maiores.",
    ),
    "general.open_sizes": (
        "It is undecided for {sizes:;}.",
        "A afirmação não foi decidida para {sizes:;}.",
    ),
    "general.fails_at": ("It fails for {size}.", "A afirmação falha para {size}."),
    "general.witness.functions": (
        "The functions of the witness meet every assumption.",
        "As funções do contraexemplo satisfazem todas as suposições.",
    ),
    "general.witness.false": (
        "At the witness the hypothesis holds, and {goal} does not.",
        "No contraexemplo a hipótese vale, mas não vale {goal}.",
    ),
    "general.witness.stable": (
        "At the witness the hypothesis holds, and the equilibrium meets the Routh–Hurwitz "
        "conditions.",
        "No contraexemplo a hipótese vale, e o equilíbrio satisfaz as condições de Routh–Hurwitz.",
    ),
    "general.witness.unstable": (
        "At the witness the hypothesis holds. But the block of {states} in the Jacobian has the "
        "Routh–Hurwitz quantity {quantity} negative, so the equilibrium is unstable.",
        "No contraexemplo a hipótese vale. Mas o bloco de {states} na matriz jacobiana tem a "
        "quantidade de Routh–Hurwitz {quantity} negativa, logo o equilíbrio é instável.",
    ),
    "general.witness.another": (
        "At the witness the hypothesis holds, and there is another equilibrium with infection.",
        "No contraexemplo a hipótese vale, e há outro equilíbrio com infecção.",
    ),
    "general.witness.positive_coefficients": (
        "At the witness the hypothesis holds, and a coefficient is not positive.",
        "No contraexemplo a hipótese vale, e um coeficiente não é positivo.",
    ),
    "general.witness.increasing": (
        "At the witness the hypothesis holds, and the polynomial falls at a positive point.",
        "No contraexemplo a hipótese vale, e o polinômio decresce num ponto positivo.",
    ),
}

REFERENCES = {
    "karr1981": (
        "Karr (1981)",
        "M. Karr (1981). Summation in finite terms. *Journal of the ACM* 28, 305–350.",
    ),
}
