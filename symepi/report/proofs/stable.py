"""Local stability, block by block of the Jacobian."""

from sympy import Symbol

from symepi.algebra.forms import factored
from symepi.checker.context import ClaimContext
from symepi.checker.display import is_short
from symepi.checker.proof import Argument
from symepi.checker.rules.stable import Block, Eigenvalue, Metzler, RouthHurwitz
from symepi.report.narration import Words, say, words
from symepi.report.proofs.lemmas.reduced_jacobian import linear_steps, method


def tell(argument: Argument) -> Words:
    yield from linear_steps(argument)
    yield say("claims.so_stable")
    yield method(argument)


@words.register
def _block(fact: Block, context: ClaimContext) -> Words:
    if len(fact.states) > 1:
        yield say("claims.block", states=fact.states)


@words.register
def _metzler(fact: Metzler, context: ClaimContext) -> Words:
    yield say("claims.metzler")


@words.register
def _eigenvalue(fact: Eigenvalue, context: ClaimContext) -> Words:
    value = factored(fact.value) if is_short(fact.value) else Symbol("z")
    yield say("claims.eigenvalue", states=fact.states, value=value)


@words.register
def _routh_hurwitz(fact: RouthHurwitz, context: ClaimContext) -> Words:
    yield say("claims.routh_hurwitz" if fact.degree < 4 else "claims.lienard_chipart")


PHRASES = {
    "claims.eigenvalue": (
        "The block for {states} has the eigenvalue {value}, which is negative.",
        "O bloco de {states} tem o autovalor {value}, que é negativo.",
    ),
    "claims.block": ("Take the block for {states}.", "Tomemos o bloco de {states}."),
    "claims.routh_hurwitz": (
        "By the Routh-Hurwitz criterion [@gantmacher1959], its roots have negative real parts.",
        "Pelo critério de Routh-Hurwitz [@gantmacher1959], suas raízes têm parte real negativa.",
    ),
    "claims.lienard_chipart": (
        "By the Liénard-Chipart form of the Routh-Hurwitz criterion [@gantmacher1959], its roots "
        "have negative real parts.",
        "Pela forma de Liénard-Chipart do critério de Routh-Hurwitz [@gantmacher1959], suas raízes "
        "têm parte real negativa.",
    ),
    "claims.metzler": (
        "It has no negative entry off its diagonal. It is therefore stable if "
        "the leading minors $m_k$ of its negative are positive [@berman1994].",
        "Ele não tem entrada negativa fora da diagonal. Logo, é estável se os menores principais "
        "líderes $m_k$ de seu oposto são positivos [@berman1994].",
    ),
    "claims.so_stable": (
        "Every eigenvalue of $J$ thus has negative real part, and the equilibrium is locally "
        "asymptotically stable [@perko2001].",
        "Assim, todo autovalor de $J$ tem parte real negativa, e o equilíbrio é localmente "
        "assintoticamente estável [@perko2001].",
    ),
}
