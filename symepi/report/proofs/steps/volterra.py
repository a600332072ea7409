"""A Lyapunov function of Volterra terms and squares, and LaSalle's principle."""

from sympy import Add, Expr

from symepi.algebra.forms import factored
from symepi.analysis.flow_notation import arranged, equals, gap_definition, unused
from symepi.checker.context import ClaimContext
from symepi.checker.flow.invariant_set import InvariantSet
from symepi.checker.flow.narrowing import Narrowed
from symepi.checker.flow.steps.volterra import TermHint, named_weights
from symepi.prover.flow.frames import starred
from symepi.report.narration import Words, say
from symepi.report.proofs.lemmas.descent import define_gap, descends
from symepi.report.proofs.lemmas.narrowing import levels

RANKS = {"volterra": 60}


def _term(context: ClaimContext, space: InvariantSet, hint: TermHint) -> Expr:
    form = space.formula(hint["form"])
    if hint["kind"] == "square":
        return arranged(space, form - starred(space, form)) ** 2 / 2
    level = arranged(space, starred(space, form))
    return level * gap_definition(context).left.func(arranged(space, form) / level)


def volterra(step: Narrowed, context: ClaimContext) -> Words:
    space, terms, name = step.before, step.hints["terms"], unused(context, "V", "W", "L", "Y")
    short, names = named_weights(context, [space.formula(term["weight"]) for term in terms])
    function = Add(
        *(factored(w) * _term(context, space, t) for w, t in zip(short, terms, strict=True))
    )
    if any(term["kind"] != "square" for term in terms):
        yield define_gap(context)
    weights = (equals(n, factored(w)) for n, w in names.items())
    yield say("dynamics.volterra", equals(name, function), *weights)
    yield say("dynamics.proper", name=name)
    yield from descends(context, space, name, step.facts[0].descent)
    found = tuple(equals(x, factored(value)) for x, value in step.facts[0].found.items())
    pinned = (x for x in space.compartments if space.varies(x) and not step.after.varies(x))
    yield say("dynamics.lasalle", name=name, found=found, result=levels(step, pinned))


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
