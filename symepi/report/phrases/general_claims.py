"""The words for a claim on a general model, and for why it was left undecided."""

PHRASES = {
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
    "general.scope": (
        "The methods for general models do not apply: {reason}.",
        "Os métodos para modelos gerais não se aplicam: {reason}.",
    ),
    "general.scope.argument": (
        "a function is taken at an argument that may be negative, or is differentiated in a "
        "whole family",
        "uma função é tomada num argumento que pode ser negativo, ou é derivada numa família "
        "inteira",
    ),
    "general.scope.chain": (
        "the linearised equations of a family do not form a chain",
        "as equações linearizadas de uma família não formam uma cadeia",
    ),
    "general.scope.definition": (
        "it is not known which formula defines each member of a family",
        "não se sabe qual fórmula define cada membro de uma família",
    ),
    "general.scope.derivative": (
        "a derivative of a sum or a product has no general formula",
        "uma derivada de soma ou de produto não tem fórmula geral",
    ),
    "general.scope.endemic": (
        "the endemic equations cannot be solved one by one",
        "as equações do equilíbrio endêmico não se resolvem uma a uma",
    ),
    "general.scope.equilibrium": (
        "an equilibrium of the claim has no general form",
        "um equilíbrio da afirmação não tem forma geral",
    ),
    "general.scope.face": (
        "an assumed equation ties the states together",
        "uma equação suposta vincula os estados",
    ),
    "general.scope.function": (
        "a strict inequality on a function may have to give way to an assumed equation, which "
        "gives no one value at zero",
        "uma desigualdade estrita sobre uma função pode ter de ceder a uma equação suposta, que "
        "não dá um valor em zero",
    ),
    "general.scope.name": (
        "the model has a name, such as `upper` or `endemic`, that is also a word of claims",
        "o modelo tem um nome, como `upper` ou `endemic`, que é também palavra das afirmações",
    ),
    "general.scope.family": (
        "a family of states has several indices, or no one equation for most of its members",
        "uma família de estados tem vários índices, ou não tem uma só equação para a maioria de "
        "seus membros",
    ),
    "general.scope.incidence": (
        "the model is not linear but for one incidence with constant exponents",
        "o modelo não é linear a menos de uma única incidência de expoentes constantes",
    ),
    "general.scope.index": (
        "an index or a limit is not a small number, or an index or a bound plus one",
        "um índice ou limite não é um número pequeno, nem um índice ou cota somado a um tal número",
    ),
    "general.scope.infection": (
        "the infected states or the new infections have no one form at every size",
        "os estados infectados ou as novas infecções não têm uma só forma em toda dimensão",
    ),
    "general.scope.irregular": (
        "a definition, a declaration or a sign changes as the model grows",
        "uma definição, uma declaração ou um sinal muda quando o modelo cresce",
    ),
    "general.scope.region": (
        "the claim names a region, or gives values for all sizes",
        "a afirmação nomeia uma região, ou dá valores para todas as dimensões",
    ),
    "general.scope.size": (
        "the characteristic polynomial is not known at that size, or under this incidence",
        "o polinômio característico não é conhecido nessa dimensão, ou com essa incidência",
    ),
    "general.scope.slope": (
        "for some exponents the incidence has no finite slope at the disease-free state, or is "
        "not the rate of new infections",
        "para certos expoentes a incidência não tem inclinação finita no equilíbrio livre da "
        "doença, ou não é a taxa de novas infecções",
    ),
    "general.scope.smooth": (
        "the equations depend on time, or are not differentiable",
        "as equações dependem do tempo, ou não são diferenciáveis",
    ),
    "general.scope.sum": (
        "a sum or a product has no normal form",
        "uma soma ou um produto não tem forma normal",
    ),
    "general.scope.theorem": (
        "none of their theorems gives this conclusion for a model of this form",
        "nenhum de seus teoremas dá essa conclusão para um modelo dessa forma",
    ),
    "general.scope.total": (
        "a conserved total or a counter cannot be set apart",
        "um total conservado ou um contador não pode ser separado",
    ),
    "general.scope.word": (
        "the claim holds a quantity that has no general formula",
        "a afirmação contém uma quantidade sem fórmula geral",
    ),
}
