"""Extinction, by a linear function or by comparison with F - V."""

from sympy import ImmutableMatrix

from symepi.algebra.matrices import dot
from symepi.analysis.flow_notation import equals, prime, unused
from symepi.checker.context import ClaimContext
from symepi.checker.flow.narrowing import Narrowed
from symepi.report.narration import Words, say
from symepi.report.proofs.lemmas.invasion import linear_and_rest, linear_function
from symepi.report.proofs.lemmas.narrowing import all_zero, block_of, shown_matrix, values
from symepi.report.proofs.steps.linear import strict

RANKS = {"extinction": 10}


def extinction(step: Narrowed, context: ClaimContext) -> Words:
    (space, block), name = block_of(step), unused(context, "U", "W", "Y")
    if "weights" in step.hints:
        weights = values(space, step.hints["weights"])
        rate = linear_and_rest(context, space, dot(weights, map(space.rate, block)), block)
        yield say("dynamics.linear_function", equals(name, linear_function(weights, block)))
        yield say("dynamics.linear_decline", equals(prime(name), rate))
    else:
        x, a = unused(context, "x", "z"), unused(context, "A", "M", "J")
        shown = equals(x, ImmutableMatrix(block)), equals(a, shown_matrix(step.facts[0].matrix))
        yield say("dynamics.majorant", *shown, x=x, a=a)
        if step.hints.get("below"):
            yield say("dynamics.majorant_decays", a=a, result=all_zero(block))
            return
        yield say("dynamics.perron", x=x, a=a, name=name)
    yield say("dynamics.suppose_present", name=name, states=block)
    for hints in step.hints.get("then", ()):
        yield from strict(Narrowed(hints, space, space, ()), context)
    yield say("dynamics.extinct", name=name, result=all_zero(block))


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
