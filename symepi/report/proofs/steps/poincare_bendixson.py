"""A block of one or two states whose equilibria are sinks."""

from sympy import Function

from symepi.algebra.forms import factored
from symepi.algebra.matrices import determinant
from symepi.analysis.flow_notation import arranged, equals, unused
from symepi.checker.context import ClaimContext
from symepi.checker.flow.narrowing import Narrowed
from symepi.report.narration import Words, say
from symepi.report.proofs.lemmas.narrowing import block_of, equations_of, levels, values
from symepi.report.proofs.lemmas.planar import shown_divergence

RANKS = {"sinks": 30, "lone_sink": 40}


def sinks(step: Narrowed, context: ClaimContext) -> Words:
    (space, block), name = block_of(step), unused(context, "J", "M")
    value = arranged(space, determinant(step.facts[0].matrix))
    scales = tuple(map(factored, values(space, step.hints["scales"])))
    yield equations_of(step)
    if len(block) == 1:
        key = "dynamics.plain_slope" if scales == (1,) else "dynamics.slope"
        yield say(key, equals(name, value), name=name, scales=scales)
        yield say("dynamics.one_root", result=levels(step, block))
        return
    yield shown_divergence(context, space, block, *values(space, [step.hints["multiplier"]]))
    yield say("dynamics.dulac_negative")
    yield say("dynamics.index", equals(Function("det")(name), value), name=name, scales=scales)
    yield say("dynamics.one_sink", result=levels(step, block))


def lone_sink(step: Narrowed, context: ClaimContext) -> Words:
    block, matrix = block_of(step)[1], step.facts[0].matrix
    trace, index = factored(matrix[0][0] + matrix[1][1]), factored(determinant(matrix))
    yield equations_of(step)
    result = levels(step, block)
    yield say("dynamics.lone_sink", state=block[0], trace=trace, index=index, result=result)


PHRASES = {
    "dynamics.method.lone_sink": ("Poincaré-Bendixson theorem", "teorema de Poincaré-Bendixson"),
    "dynamics.method.sinks": (
        "Dulac's criterion and Poincaré-Bendixson",
        "critério de Dulac e Poincaré-Bendixson",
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
}
