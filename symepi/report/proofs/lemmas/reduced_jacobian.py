"""The steps of `stable` and `unstable`, with the sums and functions of a general model put back."""

from sympy import Expr, S

from symepi.algebra.forms import factored
from symepi.algebra.metzler import leading_minors
from symepi.algebra.rational import RationalFunction
from symepi.checker.context import ClaimContext
from symepi.checker.general.contexts import Reduced
from symepi.checker.general.metzler_blocks import Jacobian, Part, in_symbols
from symepi.checker.general.reading import Reading, above
from symepi.checker.local.jacobian_blocks import Sign
from symepi.checker.proof import Argument, Lemma
from symepi.checker.rules.stable import Eigenvalue
from symepi.checker.signs.implications import FALSE
from symepi.derivation import Comparison, Note
from symepi.report.narration import Method, Words, say, told, words
from symepi.report.proofs.lemmas.general_models import shown


def method(argument: Argument) -> Method:
    if isinstance(context := argument.context, Reduced):
        return Method(Note(f"general.method.{'chains' if context.general.bounds else 'blocks'}"))
    is_by_r0 = argument.hints.get("threshold")
    return Method(Note("claims.method.m_matrix" if is_by_r0 else "claims.method.hurwitz"))


def _restored(reading: Reading, f: RationalFunction, part: Part) -> Expr:
    """A minor of a complement is shown as it came, since its normal form cuts the sums up."""
    for minor in leading_minors(part.matrix) if part.kind == "complement" else ():
        ((plain,),) = in_symbols(reading, [[minor.f]])[1]
        if f in (plain, -plain):
            own = minor.f if f == plain else -minor.f
            return shown(reading, above(factored(own, reading.general.domain))).left
    meanings = {symbol: meaning for meaning, symbol in reading.atoms.names.items()}
    return shown(reading, above(factored(f, reading.atoms.domain).xreplace(meanings))).left


def linear_steps(argument: Argument) -> Words:
    """The proofs of signs in a reduced claim are in symbols of its own, so they are left out."""
    if not isinstance(argument.context, Reduced):
        yield from told(argument)
        return
    jacobian, *facts = argument.facts
    assert isinstance(jacobian, Jacobian)
    yield say("general.take_jacobian", which=Note(f"claims.at.{jacobian.name}"))
    for fact in facts:
        if isinstance(fact, Part):
            part = fact
        if isinstance(fact, Sign):
            value = _restored(jacobian.reading, fact.goal.f, part)
            yield say("general.positive", Comparison(fact.name, "==", value))
        elif isinstance(fact, Eigenvalue):
            value = _restored(jacobian.reading, fact.value, part)
            yield say("claims.eigenvalue", states=fact.states, value=value)
        elif not isinstance(fact, Lemma):
            yield from words(fact, argument.context)
        elif fact.goal == FALSE:
            yield say("general.absurd")


@words.register
def _part(fact: Part, context: ClaimContext) -> Words:
    if fact.kind == "complement":
        yield say("general.complement" if fact.matrix else "general.triangular", states=fact.states)
    elif fact.kind == "block" and len(fact.states) > 1:
        yield say("claims.block", states=fact.states)
    if fact.rows:
        yield say("general.submatrix", rows=tuple(S(n + 1) for n in fact.rows))


PHRASES = {
    "general.method.chains": (
        "Metzler blocks, at every size",
        "blocos de Metzler, em qualquer dimensão",
    ),
    "general.method.blocks": ("the blocks of the Jacobian", "blocos da matriz jacobiana"),
    "general.take_jacobian": (
        "Take the Jacobian $J$ {which}.",
        "Tomemos a jacobiana $J$ {which}.",
    ),
    "general.triangular": (
        "The block for {states} is triangular, with a negative diagonal.",
        "O bloco de {states} é triangular, com diagonal negativa.",
    ),
    "general.complement": (
        "The block for {states} has no negative entry off its diagonal, and its indexed states "
        "form a triangular part with a negative diagonal. So it is stable if the Schur complement "
        "of that part is, and has a positive eigenvalue if that has one with positive real part "
        "[@berman1994]. Take that complement, which has the same order at every size.",
        "O bloco de {states} não tem entrada negativa fora da diagonal, e seus estados indexados "
        "formam uma parte triangular de diagonal negativa. Logo ele é estável se o complemento de "
        "Schur dessa parte o for, e tem um autovalor positivo se este tiver um de parte real "
        "positiva [@berman1994]. Tomemos esse complemento, que tem a mesma ordem em qualquer "
        "dimensão.",
    ),
    "general.submatrix": (
        "It has no negative entry off its diagonal, so it is unstable if a principal submatrix is "
        "[@berman1994]. Take the one at {rows:tuple}.",
        "Ele não tem entrada negativa fora da diagonal; logo, é instável se uma submatriz "
        "principal o for [@berman1994]. Tomemos a de índices {rows:tuple}.",
    ),
    "general.positive": (
        "The hypothesis and the assumed signs make these positive:",
        "A hipótese e os sinais supostos dão a positividade de",
    ),
    "general.absurd": ("That contradicts the hypothesis.", "Isso contradiz a hipótese."),
}
