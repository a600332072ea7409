"""Uniform persistence."""

from sympy import Add

from symepi.algebra.matrices import dot
from symepi.algebra.rational import rational
from symepi.analysis.flow_notation import equals, prime, unused
from symepi.checker.context import ClaimContext
from symepi.checker.flow.steps.persistence import OnFace, Persists
from symepi.report.narration import Words, say, words
from symepi.report.proofs.lemmas.invasion import linear_and_rest, linear_function
from symepi.report.proofs.lemmas.narrowing import all_zero, shown_matrix


@words.register
def _on_face(fact: OnFace, context: ClaimContext) -> Words:
    yield say("dynamics.on_face", face=all_zero(fact.block))


@words.register
def _persists(fact: Persists, context: ClaimContext) -> Words:
    space, block, matrix, weights, spread = fact
    if weights:
        function = linear_function(context, weights, block)
        growth = dot(weights, (dot(row, map(rational, block)) for row in matrix))
        rate = equals(prime(function.left), linear_and_rest(context, space, growth, block))
        yield say("dynamics.grows", function, rate, states=tuple(block))
    else:
        shown = equals(unused(context, "A", "M", "J"), shown_matrix(matrix))
        yield say("dynamics.grows_by_r0", shown, states=tuple(block))
    yield say("dynamics.persists", size=Add(*block))
    if spread and len(block) > 1:
        yield say("dynamics.spread", states=tuple(block))


PHRASES = {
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
}
