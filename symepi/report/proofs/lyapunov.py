"""A given function is a Lyapunov function."""

from sympy import Add, Expr, Symbol

from symepi.analysis.flow_notation import equals, shown_descent, unused
from symepi.checker.context import ClaimContext
from symepi.checker.flow.descent import Descent
from symepi.checker.proof import Argument
from symepi.checker.rules.lyapunov import Descends, Minimum
from symepi.derivation import Note
from symepi.report.narration import Method, Words, say, told, words
from symepi.report.proofs.lemmas.descent import define_gap, descends


def tell(argument: Argument) -> Words:
    yield from told(argument)
    if argument.goal.name == "strict_lyapunov":
        yield say("dynamics.strictly", name=_name(argument.context, argument.goal.arguments[0]))
    yield Method(Note("dynamics.method.candidate"))


def _name(context: ClaimContext, written: Expr) -> Symbol:
    return written if written.is_Symbol else unused(context, "V", "W", "L", "Y")


@words.register
def _minimum(fact: Minimum, context: ClaimContext) -> Words:
    if fact.gaps:
        yield define_gap(context)
    name, sums = _name(context, fact.written), [Descent(means=[pair]) for pair in fact.gaps]
    shown = Add(*(shown_descent(context, fact.given.space, d, 1) for d in (*sums, fact.height)))
    yield say("dynamics.height", equals(name, shown), name=name)
    yield say("dynamics.minimum", states=tuple(fact.given.subsystem))


@words.register
def _descends(fact: Descends, context: ClaimContext) -> Words:
    yield from descends(context, fact.space, _name(context, fact.written), fact.descent)


PHRASES = {
    "dynamics.method.candidate": (
        "signs of the function and of its derivative",
        "sinais da função e de sua derivada",
    ),
    "dynamics.height": (
        "Less its value at the equilibrium, the function is",
        "Subtraído seu valor no equilíbrio, a função é",
    ),
    "dynamics.minimum": (
        "No term is negative, and all vanish only with {states} at the equilibrium.",
        "Nenhum termo é negativo, e todos só se anulam com {states} no equilíbrio.",
    ),
    "dynamics.strictly": (
        "The terms vanish together only at the equilibrium, so $<<name>>' < 0$ elsewhere.",
        "Os termos só se anulam juntos no equilíbrio, logo $<<name>>' < 0$ fora dele.",
    ),
}
