"""A block of one or two states whose equilibria are sinks."""

from sympy import Function

from symepi.algebra.forms import factored
from symepi.analysis.flow_notation import arranged, equals, unused
from symepi.checker.context import ClaimContext
from symepi.checker.flow.steps.poincare_bendixson import LoneSink, NoCycle, Sinks
from symepi.report.narration import Words, say, words
from symepi.report.proofs.lemmas.narrowing import levels

RANKS = {"sinks": 30, "lone_sink": 40}


@words.register
def _no_cycle(fact: NoCycle, context: ClaimContext) -> Words:
    yield say("dynamics.dulac_negative")


@words.register
def _sinks(fact: Sinks, context: ClaimContext) -> Words:
    name, value = unused(context, "J", "M"), arranged(fact.space, fact.determinant)
    scales, result = tuple(map(factored, fact.scales)), levels(fact.space, fact.block)
    if len(fact.block) == 2:
        yield say("dynamics.index", equals(Function("det")(name), value), name=name, scales=scales)
        yield say("dynamics.one_sink", result=result)
    else:
        key = "dynamics.plain_slope" if fact.scales == [1] else "dynamics.slope"
        yield say(key, equals(name, value), name=name, scales=scales)
        yield say("dynamics.one_root", result=result)


@words.register
def _lone_sink(fact: LoneSink, context: ClaimContext) -> Words:
    trace, index = factored(fact.trace), factored(fact.determinant)
    result = levels(fact.space, fact.block)
    yield say("dynamics.lone_sink", state=fact.block[0], trace=trace, index=index, result=result)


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
