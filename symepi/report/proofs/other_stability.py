"""The Jacobian at a witness, and what its eigenvalues show."""

from sympy import Add, Function, ImmutableMatrix, Symbol

from symepi.checker.local.stability_at_point import (
    free_states,
    jacobian_at,
    line_of_equilibria,
    negative_quantity,
)
from symepi.checker.proof import Argument
from symepi.checker.rules.other_stability import Stability
from symepi.derivation import Comparison, Note, Step
from symepi.report.narration import Words
from symepi.report.proofs.lemmas.jacobian_blocks import MAX_SHOWN_STATES


def tell(argument: Argument) -> Words:
    context, name, point = argument.context, str(argument.goal.arguments[0]), argument.point
    (kind,) = (fact.kind for fact in argument.facts if isinstance(fact, Stability))
    matrix, which = jacobian_at(context, name, point), Note(f"claims.at.{name}")
    if 0 < len(matrix) <= MAX_SHOWN_STATES:
        shown = ImmutableMatrix([[a.to_sympy() for a in row] for row in matrix])
        note = Note("claims.witness_jacobian", which=which, states=free_states(context))
        yield Step(note, (Comparison(Symbol("J"), "==", shown),))
    if kind == "continuum":
        direction = line_of_equilibria(context, name, point) or {}
        yield Step(Note("claims.continuum", direction=tuple(direction.values())))
    elif kind == "stable":
        yield Step(Note("claims.witness_stable", which=which))
    elif test := negative_quantity(matrix):
        (a, letter, k, value), z = test, Symbol("z")
        polynomial = Add(*(c.to_sympy() * z**i for i, c in enumerate(reversed(a))))
        factor = Comparison(Function("P")(z), "==", polynomial)
        quantity = Comparison(Symbol(f"{letter}_{k}"), "==", value.to_sympy())
        yield Step(Note("claims.witness_factor", which=which), (factor,))
        yield Step(Note("claims.witness_negative"), (quantity,))
        yield Step(Note("claims.negative_quantity"))


PHRASES = {
    "claims.witness_stable": (
        "The Routh-Hurwitz conditions hold {which} of the witness, which is therefore stable.",
        "As condições de Routh-Hurwitz valem {which} do contraexemplo, que portanto é estável.",
    ),
    "claims.continuum": (
        "Every near point in the direction {direction:tuple} is a feasible equilibrium too, so "
        "this one does not attract its neighbours.",
        "Todo ponto próximo na direção {direction:tuple} também é um equilíbrio viável; logo, este "
        "não atrai seus vizinhos.",
    ),
}
