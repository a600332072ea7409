"""Local stability on a general model, block by block."""

from symepi.checker.context import ClaimContext
from symepi.checker.general.metzler_blocks import StableBlock
from symepi.checker.proof import Argument
from symepi.checker.rules.stable_blocks import BelowThreshold, Planar, Triangular
from symepi.derivation import Note
from symepi.report.narration import Method, Words, say, told, words
from symepi.report.proofs.lemmas.general_models import reduced, shown


def method(argument: Argument) -> Method:
    is_chain = reduced(argument).general.bounds or argument.goal.name not in ("stable", "unstable")
    return Method(Note("general.method.chains" if is_chain else "general.method.blocks"))


def tell(argument: Argument) -> Words:
    yield from told(argument)
    yield say(f"general.{argument.goal.name}")
    yield method(argument)


@words.register
def _planar(fact: Planar, context: ClaimContext) -> Words:
    yield say("general.planar.stable", *(shown(fact.reading, c) for c in fact.signs))


@words.register
def _triangular(fact: Triangular, context: ClaimContext) -> Words:
    yield say("general.blocks")


@words.register
def _threshold(fact: BelowThreshold, context: ClaimContext) -> Words:
    yield say("general.threshold.below", states=fact.states)


@words.register
def _block(fact: StableBlock, context: ClaimContext) -> Words:
    fields = {} if fact.test == "single" else {"states": fact.states}
    yield say(f"general.block.{fact.test}", *(shown(fact.reading, c) for c in fact.signs), **fields)


PHRASES = {
    "general.method.chains": (
        "Metzler blocks, at every size",
        "blocos de Metzler, em qualquer dimensão",
    ),
    "general.method.blocks": ("the blocks of the Jacobian", "blocos da matriz jacobiana"),
    "general.blocks": (
        "With its states in a suitable order, the Jacobian there is block triangular, and its "
        "eigenvalues are those of the diagonal blocks.",
        "Com os estados em ordem adequada, a matriz jacobiana nesse ponto é triangular por "
        "blocos, e seus autovalores são os dos blocos diagonais.",
    ),
    "general.block.single": (
        "Each block of order one is a negative eigenvalue:",
        "Cada bloco de ordem um dá um autovalor negativo:",
    ),
    "general.block.triangular": (
        "The block of {states} is triangular, with a negative diagonal.",
        "O bloco de {states} é triangular, com diagonal negativa.",
    ),
    "general.block.metzler": (
        "The block of {states} has no negative entry off its diagonal. Such a matrix is stable "
        "when the leading minors of its negative are positive [@berman1994], and by the "
        "hypothesis",
        "O bloco de {states} não tem entrada negativa fora da diagonal. Uma tal matriz é estável "
        "quando os menores principais líderes de sua oposta são positivos [@berman1994], e pela "
        "hipótese",
    ),
    "general.block.chain": (
        "The block of {states} has no negative entry off its diagonal, and its indexed states "
        "form a triangular part with a negative diagonal. So it is stable when the Schur "
        "complement of that part is [@berman1994]. The complement has the same order at every "
        "size, and by the hypothesis the leading minors of its negative are positive:",
        "O bloco de {states} não tem entrada negativa fora da diagonal, e seus estados indexados "
        "formam uma parte triangular de diagonal negativa. Logo ele é estável quando o "
        "complemento de Schur dessa parte o é [@berman1994]. O complemento tem a mesma ordem em "
        "qualquer dimensão, e pela hipótese os menores principais líderes de seu oposto são "
        "positivos:",
    ),
    "general.block.hurwitz": (
        "The block of {states} meets the Routh–Hurwitz conditions, since by the hypothesis",
        "O bloco de {states} satisfaz as condições de Routh–Hurwitz, pois pela hipótese",
    ),
    "general.threshold.below": (
        r"The block of {states} is $F - V$, where $F \ge 0$ and $V$ is a nonsingular M-matrix. It "
        r"is stable because $\mathcal{R}_0 < 1$ [@vdw2002].",
        r"O bloco de {states} é $F - V$, em que $F \ge 0$ e $V$ é uma M-matriz não singular. Ele é "
        r"estável porque $\mathcal{R}_0 < 1$ [@vdw2002].",
    ),
    "general.planar.stable": (
        "There the Jacobian has a negative trace and a positive determinant:",
        "Nesse equilíbrio, a matriz jacobiana tem traço negativo e determinante positivo:",
    ),
    "general.stable": (
        "So every eigenvalue has a negative real part, and the equilibrium is asymptotically "
        "stable.",
        "Logo todo autovalor tem parte real negativa, e o equilíbrio é assintoticamente estável.",
    ),
    "general.positive_coefficients": (
        "So every root has a negative real part. The polynomial is then a product of real factors "
        "of degree one and two with positive coefficients, and its own are positive.",
        "Logo toda raiz tem parte real negativa. O polinômio é então um produto de fatores reais "
        "de grau um e dois com coeficientes positivos, logo seus coeficientes também são "
        "positivos.",
    ),
    "general.increasing": (
        "So every root has a negative real part, every coefficient is positive, and the "
        "polynomial increases strictly from 0 on.",
        "Logo toda raiz tem parte real negativa, todo coeficiente é positivo, e o polinômio é "
        "estritamente crescente a partir de 0.",
    ),
}
