"""A cooperative block that is sublinear."""

from symepi.checker.context import ClaimContext
from symepi.checker.flow.narrowing import Narrowed
from symepi.report.narration import Words, say
from symepi.report.proofs.lemmas.narrowing import block_of, equations_of, levels

RANKS = {"sublinear": 50}


def sublinear(step: Narrowed, context: ClaimContext) -> Words:
    yield equations_of(step)
    result = levels(step, block_of(step)[1])
    yield say("dynamics.sublinear", states=step.facts[0].states, result=result)


PHRASES = {
    "dynamics.method.sublinear": ("cooperative sublinear system", "sistema cooperativo sublinear"),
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
}

REFERENCES = {
    "lajmanovich1976": (
        "Lajmanovich and Yorke (1976)",
        "A. Lajmanovich and J. A. Yorke (1976). A deterministic model for gonorrhea in a "
        "nonhomogeneous population. *Mathematical Biosciences* 28, 221–236.",
    ),
}
