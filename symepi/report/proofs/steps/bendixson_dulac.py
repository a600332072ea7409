"""Blocks that are constant on a cycle."""

from sympy import S

from symepi.algebra.forms import factored
from symepi.analysis.flow_notation import arranged, equals, prime, rate_of
from symepi.checker.context import ClaimContext
from symepi.checker.flow.steps.bendixson_dulac import (
    Confinement,
    Frozen,
    LeastPoint,
    OffFaces,
    nullcline_gap,
)
from symepi.derivation import Comparison
from symepi.report.narration import Words, say, words

RANKS = {"acyclic": 20}


@words.register
def _off_faces(fact: OffFaces, context: ClaimContext) -> Words:
    if sides := tuple(Comparison(x, ">", S.Zero) for x in fact.compartments):
        yield say("dynamics.cycles_inside", sides=sides)


@words.register
def _least_point(fact: LeastPoint, context: ClaimContext) -> Words:
    (x, y), (curve, gap) = fact.block, (arranged(fact.space, f) for f in nullcline_gap(*fact))
    shown = equals(y, curve), Comparison(gap, ">=", S.Zero)
    yield say("dynamics.least", *shown, x=x, y=y, slope=prime(x))


@words.register
def _confinement(fact: Confinement, context: ClaimContext) -> Words:
    if fact.root is not None:
        yield say("dynamics.least_root", bound=Comparison(fact.state, ">=", factored(fact.root)))
    floor = Comparison(arranged(fact.space, fact.floor), ">", S.Zero)
    yield say("dynamics.confined_cycles", x=fact.state, floor=floor)


@words.register
def _frozen(fact: Frozen, context: ClaimContext) -> Words:
    if len(fact.block) == 1:
        yield say("dynamics.scalar", rate=rate_of(fact.space, *fact.block), state=fact.block[0])
    else:
        yield say("dynamics.dulac_no_cycle", states=tuple(fact.block))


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
