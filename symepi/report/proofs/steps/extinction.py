"""Extinction, by a linear function or by comparison with F - V."""

from sympy import ImmutableMatrix

from symepi.algebra.matrices import dot
from symepi.analysis.flow_notation import equals, prime, unused
from symepi.checker.context import ClaimContext
from symepi.checker.flow.steps.extinction import Declines, Extinct, Majorant, SupposedPresent
from symepi.report.narration import Words, say, words
from symepi.report.proofs.lemmas.invasion import function_name, linear_and_rest, linear_function
from symepi.report.proofs.lemmas.narrowing import all_zero, shown_matrix

RANKS = {"extinction": 10}


@words.register
def _declines(fact: Declines, context: ClaimContext) -> Words:
    space, block, weights = fact
    function = linear_function(context, weights, block)
    rate = linear_and_rest(context, space, dot(weights, map(space.rate, block)), block)
    yield say("dynamics.linear_function", function)
    yield say("dynamics.linear_decline", equals(prime(function.left), rate))


@words.register
def _majorant(fact: Majorant, context: ClaimContext) -> Words:
    x, a = unused(context, "x", "z"), unused(context, "A", "M", "J")
    shown = equals(x, ImmutableMatrix(fact.block)), equals(a, shown_matrix(fact.matrix))
    yield say("dynamics.majorant", *shown, x=x, a=a)
    if fact.is_below:
        yield say("dynamics.majorant_decays", a=a, result=all_zero(fact.block))
    else:
        yield say("dynamics.perron", x=x, a=a, name=function_name(context))


@words.register
def _supposed_present(fact: SupposedPresent, context: ClaimContext) -> Words:
    yield say("dynamics.suppose_present", name=function_name(context), states=tuple(fact.block))


@words.register
def _extinct(fact: Extinct, context: ClaimContext) -> Words:
    yield say("dynamics.extinct", name=function_name(context), result=all_zero(fact.block))


PHRASES = {
    "dynamics.method.extinction": (
        "linear Lyapunov function or comparison",
        "função de Lyapunov linear ou comparação",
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
}
