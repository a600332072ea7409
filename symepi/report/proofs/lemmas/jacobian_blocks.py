"""The Jacobian at an equilibrium, the block F - V, and the Hurwitz quantities of a factor."""

from sympy import Add, ImmutableMatrix, S, Symbol

from symepi.algebra.forms import factored
from symepi.checker.context import ClaimContext
from symepi.checker.display import is_short
from symepi.checker.local.jacobian_blocks import Factor, Linearisation, Sign, Threshold
from symepi.checker.proof import Argument
from symepi.derivation import Comparison, Note
from symepi.report.narration import Method, Words, say, words
from symepi.report.proofs.lemmas.signs import evident

MAX_SHOWN_STATES = 7


def method(argument: Argument) -> Method:
    is_by_r0 = argument.hints.get("threshold")
    return Method(Note("claims.method.m_matrix" if is_by_r0 else "claims.method.hurwitz"))


@words.register
def _linearisation(fact: Linearisation, context: ClaimContext) -> Words:
    if face := tuple(Comparison(x, "==", factored(v)) for x, v in fact.held.items()):
        yield say("claims.within_face", face=face)
    if len(fact.matrices) > 1:
        yield say("claims.on_kink")
    states, which = tuple(fact.states), Note(f"claims.at.{fact.name}")
    for matrix in fact.matrices if states else ():
        if len(states) <= MAX_SHOWN_STATES and all(is_short(a) for row in matrix for a in row):
            shown = ImmutableMatrix([[factored(a) for a in row] for row in matrix])
            yield say(
                "claims.jacobian", Comparison(Symbol("J"), "==", shown), states=states, which=which
            )
        else:
            yield say("claims.large_jacobian", states=states, which=which)


@words.register
def _threshold(fact: Threshold, context: ClaimContext) -> Words:
    if not fact.is_given:
        yield say("claims.so_r0", condition=Comparison(Symbol("R0"), fact.op, S.One))
    key = "claims.threshold_below" if fact.op == "<" else "claims.threshold_above"
    yield say(key, states=fact.states)


@words.register
def _factor(fact: Factor, context: ClaimContext) -> Words:
    z, degree = Symbol("z"), fact.degree
    terms = (Symbol(f"a_{k}") * z ** (degree - k) for k in range(1, degree + 1))
    yield say("claims.factor", polynomial=Add(z**degree, *terms))


@words.register
def _sign(fact: Sign, context: ClaimContext) -> Words:
    name, goal, cell = fact
    if cell is not None:
        step = evident(cell, goal, name)
        if step.formulas:
            yield say("claims.positive", *step.formulas)
        else:
            yield say("claims.long_positive", name=name, reason=step.note)
    elif is_short(goal.f):
        yield say("claims.to_show", Comparison(name, "==", factored(goal.f)))
    else:
        yield say("claims.long_to_show", name=name, terms=len(goal.f))
