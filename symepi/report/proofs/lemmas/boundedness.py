"""Nagumo's condition face by face, and the bounds on totals."""

from sympy import S

from symepi.algebra.forms import factored
from symepi.algebra.rational import RationalFunction
from symepi.analysis.flow_notation import arranged, equals, inequality, prime, shown_total
from symepi.checker.context import ClaimContext
from symepi.checker.flow.boundedness import Bounded, Confined, Inward
from symepi.checker.flow.invariant_set import InvariantSet
from symepi.derivation import Comparison, Note
from symepi.model.system import TIME
from symepi.report.narration import Words, say, words

MAX_SHOWN_FACES = 12


def _face(space: InvariantSet, g: RationalFunction, flux: RationalFunction) -> Note:
    named = {f: x for x, f in space.value.items()}
    if g in named or TIME in g.free_symbols:
        side = equals(named.get(g, arranged(space, g)), S.Zero)
    else:
        side = inequality(space, g, "==")
        flux *= 1 if space.reduce(side.left - side.right) == g else -1
    return Note("dynamics.face", face=side, rate=equals(prime(side.left), arranged(space, flux)))


@words.register
def _inward(fact: Inward, context: ClaimContext) -> Words:
    notes = tuple(_face(fact.space, *pair) for pair in fact.fluxes)
    is_shown = 0 < len(notes) <= MAX_SHOWN_FACES
    yield say("dynamics.nagumo" if is_shown else "dynamics.nagumo_brief", faces=notes)


@words.register
def _confined(fact: Confined, context: ClaimContext) -> Words:
    if fact.states:
        yield say("dynamics.confined", states=fact.states)


@words.register
def _bounded(fact: Bounded, context: ClaimContext) -> Words:
    space, ceiling = fact
    total, rate = shown_total(context, space, ceiling.total, len(ceiling.earlier))
    short, bound = total.left if isinstance(total, Comparison) else total, factored(ceiling.bound)
    under = tuple(inequality(space, c.facts[0].f, ">=") for c in ceiling.premises)
    premise = Note("dynamics.while", bounds=under) if under else ""
    fields = {"total": total, "ceiling": ceiling.name, "premise": premise}
    if ceiling.is_level:
        yield say("dynamics.level", rate, above=Comparison(short, ">", bound), **fields)
    else:
        key = "dynamics.monotone" if ceiling.bound.is_zero else "dynamics.growth"
        yield say(key, rate, bound=Comparison(rate.left, "<=", bound * (1 + short)), **fields)


PHRASES = {
    "dynamics.face": ("{rate} where {face}", "{rate} onde {face}"),
    "dynamics.nagumo": (
        "On no face does it point outwards: {faces:;}. By the theorem of [@nagumo1942] the set "
        "is positively invariant.",
        "Em nenhuma face ele aponta para fora: {faces:;}. Pelo teorema de [@nagumo1942], o "
        "conjunto é positivamente invariante.",
    ),
    "dynamics.confined": (
        "The set itself bounds {states}.",
        "O próprio conjunto limita {states}.",
    ),
    "dynamics.while": (" while {bounds}", " enquanto {bounds}"),
    "dynamics.level": (
        "The total {total} has an upper bound {ceiling}, since it falls wherever {above}{premise}:",
        "O total {total} tem uma cota superior {ceiling}, pois decresce sempre que "
        "{above}{premise}:",
    ),
    "dynamics.nagumo_brief": (
        "On no face does it point outwards, so by the theorem of [@nagumo1942] the set is "
        "positively invariant.",
        "Em nenhuma face ele aponta para fora; pelo teorema de [@nagumo1942], o conjunto é "
        "positivamente invariante.",
    ),
    "dynamics.monotone": (
        "The total {total} never exceeds its initial value {ceiling}, since",
        "O total {total} nunca excede seu valor inicial {ceiling}, pois",
    ),
    "dynamics.growth": (
        "By Grönwall's inequality {total} has an upper bound {ceiling} on each bounded interval "
        "of time. Indeed {bound}{premise}, since",
        "Pela desigualdade de Grönwall, {total} tem uma cota superior {ceiling} em cada "
        "intervalo limitado de tempo. De fato, {bound}{premise}, pois",
    ),
}
