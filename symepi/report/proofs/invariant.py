"""Positive invariance, by Nagumo's theorem and barriers."""

from sympy import S

from symepi.analysis.flow_notation import arranged, equals, inequality, prime, unused
from symepi.checker.context import ClaimContext
from symepi.checker.proof import Argument
from symepi.checker.rules.invariant import Barrier, StartsWithin
from symepi.derivation import Comparison, Note
from symepi.report.narration import Method, Words, say, told, words


def tell(argument: Argument) -> Words:
    yield from told(argument)
    yield Method(Note("dynamics.method.nagumo"))


@words.register
def _starts_within(fact: StartsWithin, context: ClaimContext) -> Words:
    if sides := tuple(inequality(fact.space, c.f, c.op) for c in fact.sides):
        yield say("dynamics.starts_within", conditions=sides)


@words.register
def _barrier(fact: Barrier, context: ClaimContext) -> Words:
    space, g, k, is_strict = fact
    name, (op, where) = unused(context, "g", "h", "u"), (">", ">") if is_strict else (">=", "<")
    least = arranged(space, k) * name
    yield say(
        "dynamics.barrier",
        equals(name, arranged(space, g)),
        equals(prime(name) - least, arranged(space, space.rate(g) - k * g)),
        side=inequality(space, g, op),
        short=Comparison(name, op, S.Zero),
        bound=Comparison(prime(name), ">=", least),
        where=Comparison(name, where, S.Zero),
    )


PHRASES = {
    "dynamics.method.nagumo": (
        "Nagumo's condition on each face",
        "condição de Nagumo em cada face",
    ),
    "dynamics.barrier": (
        "Write the side {side} as {short}. Its rate obeys {bound} wherever {where}, so by "
        "Grönwall's inequality no solution crosses it. Indeed",
        "Escrevamos o lado {side} como {short}. Sua taxa satisfaz {bound} sempre que {where}, "
        "logo, pela desigualdade de Grönwall, nenhuma solução o cruza. De fato,",
    ),
    "dynamics.starts_within": (
        "Every start has {conditions}, so take the part of the set where that holds.",
        "Toda condição inicial tem {conditions}; tomemos a parte do conjunto em que isso vale.",
    ),
}
