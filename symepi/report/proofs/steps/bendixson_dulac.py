"""Blocks that are constant on a cycle."""

from sympy import S, Symbol

from symepi.algebra.forms import factored
from symepi.analysis.flow_notation import arranged, equals, prime, rate_of
from symepi.checker.context import ClaimContext
from symepi.checker.flow.narrowing import Narrowed
from symepi.checker.flow.steps.bendixson_dulac import nullcline_gap
from symepi.derivation import Comparison
from symepi.report.narration import Words, say
from symepi.report.proofs.lemmas.narrowing import block_of, equations_of, values
from symepi.report.proofs.lemmas.planar import shown_divergence

RANKS = {"acyclic": 20}


def scalar(step: Narrowed, context: ClaimContext) -> Words:
    space, (x,) = block_of(step)
    yield say("dynamics.scalar", rate=rate_of(space, x), state=x)


def acyclic(step: Narrowed, context: ClaimContext) -> Words:
    (space, block), hints = block_of(step), step.hints
    yield equations_of(step)
    if sides := tuple(Comparison(Symbol(name), ">", S.Zero) for name, _ in hints["faces"]):
        yield say("dynamics.cycles_inside", sides=sides)
    if "floor" in hints:
        (x, y), (curve, gap) = block, (arranged(space, f) for f in nullcline_gap(space, block))
        shown = equals(y, curve), Comparison(gap, ">=", S.Zero)
        yield say("dynamics.least", *shown, x=x, y=y, slope=prime(x))
        floor = dict(zip(hints["floor"], values(space, hints["floor"].values()), strict=True))
        if "root" in floor:
            yield say("dynamics.least_root", bound=Comparison(x, ">=", factored(floor["root"])))
        is_positive = Comparison(arranged(space, floor["function"]), ">", S.Zero)
        yield say("dynamics.confined_cycles", x=x, floor=is_positive)
    yield shown_divergence(context, space, block, *values(space, [hints["multiplier"]]))
    yield say("dynamics.dulac_no_cycle", states=block)


PHRASES = {
    "dynamics.method.acyclic": ("Dulac's criterion", "critério de Dulac"),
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
}
