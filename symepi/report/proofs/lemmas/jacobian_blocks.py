"""The Jacobian at an equilibrium, the block F - V, and the Hurwitz quantities of a factor."""

from sympy import Add, ImmutableMatrix, S, Symbol

from symepi.algebra.forms import factored
from symepi.checker.context import ClaimContext
from symepi.checker.display import is_short
from symepi.checker.local.jacobian_blocks import Factor, Linearisation, Sign, Threshold
from symepi.derivation import Comparison, Note
from symepi.report.narration import Words, say, words
from symepi.report.proofs.lemmas.signs import evident

MAX_SHOWN_STATES = 7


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


PHRASES = {
    "claims.on_kink": (
        "The equilibrium lies on a kink, where two smooth branches of the field join "
        "continuously. They differ in a block of at most two states, so it is stable if both "
        "are, by [@freire1998].",
        "O equilíbrio está sobre uma quina, em que dois ramos suaves do campo se unem "
        "continuamente. Eles diferem num bloco de no máximo dois estados; logo, ele é estável se "
        "ambos o forem, por [@freire1998].",
    ),
    "claims.within_face": (
        "The feasible set lies in the invariant face {face}, so only directions within it count.",
        "O conjunto viável está na face invariante {face}; logo, só contam as direções "
        "dentro dela.",
    ),
    "claims.jacobian": (
        "In the coordinates {states:tuple}, the Jacobian {which} is",
        "Nas coordenadas {states:tuple}, a jacobiana {which} é",
    ),
    "claims.large_jacobian": (
        "Take the Jacobian $J$ {which}, in the coordinates {states:tuple}.",
        "Tomemos a jacobiana $J$ {which}, nas coordenadas {states:tuple}.",
    ),
    "claims.so_r0": ("Hence {condition}.", "Logo, {condition}."),
    "claims.threshold_below": (
        "It is block triangular, and its block for {states} is $F - V$, where $F \\ge 0$ and $V$ "
        "is a nonsingular M-matrix. Since $\\mathcal{R}_0 < 1$, every eigenvalue of that block has "
        "negative real part [@vdw2002].",
        r"A jacobiana é triangular por blocos, e seu bloco de {states} é $F - V$, em que $F \ge "
        r"0$ e $V$ é uma M-matriz não singular. Como $\mathcal{R}_0 < 1$, todo autovalor desse "
        "bloco tem parte real negativa [@vdw2002].",
    ),
    "claims.threshold_above": (
        "It is block triangular, and its block for {states} is $F - V$, where $F \\ge 0$ and $V$ "
        "is a nonsingular M-matrix. Since $\\mathcal{R}_0 > 1$, that block has a positive "
        "eigenvalue [@vdw2002].",
        r"A jacobiana é triangular por blocos, e seu bloco de {states} é $F - V$, em que $F \ge "
        r"0$ e $V$ é uma M-matriz não singular. Como $\mathcal{R}_0 > 1$, esse bloco tem um "
        "autovalor positivo [@vdw2002].",
    ),
    "claims.factor": (
        "Its characteristic polynomial has a factor {polynomial}, with Hurwitz determinants "
        "$\\Delta_k$.",
        "Seu polinômio característico tem um fator {polynomial}, com determinantes de Hurwitz "
        "$\\Delta_k$.",
    ),
    "claims.positive": (
        "The signs of the factors show that these are positive:",
        "Os sinais dos fatores mostram a positividade de",
    ),
    "claims.long_positive": ("{name} is positive. {reason}", "{name} é positivo. {reason}"),
    "claims.to_show": ("We show that this is positive:", "Mostremos a positividade de"),
    "claims.long_to_show": (
        "We show that {name}, whose numerator has {terms} terms, is positive.",
        "Mostremos que {name}, cujo numerador tem {terms} termos, é positivo.",
    ),
}
