"""Uniform persistence."""

from sympy import Add

from symepi.algebra.matrices import dot
from symepi.algebra.rational import rational
from symepi.analysis.flow_notation import equals, prime, unused
from symepi.checker.context import ClaimContext
from symepi.checker.flow.narrowing import Narrowed
from symepi.report.narration import Words, say, words
from symepi.report.proofs.lemmas.invasion import linear_and_rest, linear_function
from symepi.report.proofs.lemmas.narrowing import all_zero, block_of, shown_matrix, values


def persistence(step: Narrowed, context: ClaimContext) -> Words:
    (space, block), (*face, (matrix,)) = block_of(step), step.facts
    yield say("dynamics.on_face", face=all_zero(block))
    for inner in face:
        yield from words(inner, context)
    if "weights" in step.hints:
        weights, name = values(space, step.hints["weights"]), unused(context, "U", "W", "Y")
        growth = dot(weights, (dot(row, map(rational, block)) for row in matrix))
        rate = equals(prime(name), linear_and_rest(context, space, growth, block))
        yield say(
            "dynamics.grows", equals(name, linear_function(weights, block)), rate, states=block
        )
    else:
        shown = equals(unused(context, "A", "M", "J"), shown_matrix(matrix))
        yield say("dynamics.grows_by_r0", shown, states=block)
    yield say("dynamics.persists", size=Add(*block))
    if step.hints["spread"] and len(block) > 1:
        yield say("dynamics.spread", states=block)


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
