"""A Lyapunov function of Volterra terms and squares, and LaSalle's principle."""

from sympy import Add, Expr

from symepi.algebra.forms import factored
from symepi.algebra.rational import RationalFunction
from symepi.analysis.flow_notation import arranged, equals, gap_definition, unused
from symepi.checker.context import ClaimContext
from symepi.checker.flow.invariant_set import InvariantSet
from symepi.checker.flow.steps.volterra import LaSalle, named_weights
from symepi.report.narration import Words, say, words
from symepi.report.proofs.lemmas.descent import define_gap, descends
from symepi.report.proofs.lemmas.narrowing import levels

RANKS = {"volterra": 60}


def _term(context: ClaimContext, space: InvariantSet, kind: str, form: RationalFunction) -> Expr:
    if kind == "square":
        return arranged(space, form - space.starred(form)) ** 2 / 2
    level = arranged(space, space.starred(form))
    return level * gap_definition(context).left.func(arranged(space, form) / level)


@words.register
def _lasalle(fact: LaSalle, context: ClaimContext) -> Words:
    space, name = fact.space, unused(context, "V", "W", "L", "Y")
    kinds, forms, weights = zip(*fact.terms, strict=True)
    short, names = named_weights(context, weights)
    terms = zip(short, kinds, forms, strict=True)
    function = Add(*(factored(w) * _term(context, space, kind, u) for w, kind, u in terms))
    if {*kinds} != {"square"}:
        yield define_gap(context)
    values = (equals(n, factored(w)) for n, w in names.items())
    yield say("dynamics.volterra", equals(name, function), *values)
    yield say("dynamics.proper", name=name)
    yield from descends(context, space, name, fact.descent)
    found = tuple(equals(x, factored(value)) for x, value in fact.found.items())
    pinned = (x for x in space.compartments if space.varies(x) and not fact.settled.varies(x))
    yield say("dynamics.lasalle", name=name, found=found, result=levels(space, pinned))


PHRASES = {
    "dynamics.method.volterra": (
        "Lyapunov function and LaSalle's principle",
        "função de Lyapunov e princípio de LaSalle",
    ),
    "dynamics.volterra": ("Take the function", "Tomemos a função"),
    "dynamics.proper": (
        r"Its weights are positive, so {name} is continuous on the compact set $\mathcal{K}$, and "
        "zero only where each term is.",
        r"Seus pesos são positivos, logo {name} é contínua no compacto $\mathcal{K}$ e só se "
        "anula onde cada termo se anula.",
    ),
    "dynamics.lasalle": (
        "On an invariant set where $<<name>>' = 0$, its terms and the equations give in turn "
        r"{found}. By the invariance principle of [@lasalle1976], {result} on $\mathcal{K}$.",
        "Em um conjunto invariante onde $<<name>>' = 0$, seus termos e as equações dão, "
        "sucessivamente, {found}. Pelo princípio de invariância de [@lasalle1976], {result} em "
        r"$\mathcal{K}$.",
    ),
}
