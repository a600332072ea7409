"""Lyapunov functions made of Volterra terms and squares, and LaSalle's principle for them."""

from collections.abc import Sequence
from typing import Literal, NamedTuple, TypedDict

from sympy import Symbol

from symepi.algebra.conditions import positive
from symepi.algebra.encoding import Formula, auxiliary
from symepi.algebra.forms import factored, size
from symepi.algebra.rational import ZERO, RationalFunction, rational
from symepi.checker.context import ClaimContext
from symepi.checker.flow.descent import (
    Descent,
    DescentHint,
    read_descent,
    require_at_rest,
    require_pinned,
    solved,
    vanishing,
)
from symepi.checker.flow.invariant_set import InvariantSet, Substitution, names_in_use, root_of
from symepi.checker.flow.narrowing import step
from symepi.checker.flow.regularity import require_no_kinks
from symepi.checker.proof import Proof
from symepi.model.structure.compartments import fresh_name

_MAX_UNNAMED = 7

TermKind = Literal["volterra", "square"]


class TermHint(TypedDict):
    """weight*(u - u* - u* ln(u/u*)) or weight*(u - u*)^2/2, for the form u."""

    form: Formula
    kind: TermKind
    weight: Formula


class Hints(TypedDict):
    step: Literal["volterra"]
    terms: list[TermHint]
    descent: DescentHint


class LaSalle(NamedTuple):
    """Where the descent stays zero, the states have the values `found`."""

    descent: Descent
    found: Substitution


def named_weights(
    context: ClaimContext, weights: Sequence[RationalFunction]
) -> tuple[list[RationalFunction], dict[Symbol, RationalFunction]]:
    """The weights with a name in place of each long one, as hints have them, and those names."""
    stem = fresh_name(("w_1", "c_1", "omega_1"), names_in_use(context)).name.removesuffix("_1")
    short, names = list(weights), {}
    for i, w in enumerate(weights):
        if len(w) > _MAX_UNNAMED or size(factored(w)) > _MAX_UNNAMED:
            name = auxiliary(f"{stem}_{i + 1}")
            short[i], names[name] = rational(name), w
    return short, names


@step("attractor")
def volterra(proof: Proof, space: InvariantSet, hints: Hints) -> InvariantSet:
    """Each form in the function is at its equilibrium value, by LaSalle's principle.

    Hypotheses: the weights are positive, and so is each form under a logarithm; the derivative is
    minus a `Descent`; and where that stays zero, as the derivatives of its terms show, so does each
    term of the function.
    """
    require_no_kinks(proof, space)
    forms = [space.read_affine(proof, term["form"]) for term in hints["terms"]]
    weights = [space.read(proof, term["weight"], constant=True) for term in hints["terms"]]
    require_at_rest(proof, space, (positive(space.reduce(w)) for w in weights))
    derivative = ZERO
    for term, form, weight in zip(hints["terms"], forms, weights, strict=True):
        inner, level = space.reduce(form), space.at_equilibrium(form)
        if term["kind"] != "square":
            space.require(proof, positive(inner), positive(level))
        slope = inner - level if term["kind"] == "square" else 1 - level / inner
        derivative += space.reduce(weight) * slope * space.rate(form)
    names = named_weights(proof.context, weights)[1]
    in_use = (*forms, *weights, *(c.f for c in space.conditions))
    proof.check(all(f.free_symbols.isdisjoint(names) for f in in_use), "a weight's name is taken")
    named = space.with_positive(names)
    descent = read_descent(proof, named, -derivative, hints["descent"], names)
    rest, found = solved(proof, named, vanishing(proof, named, descent), invariant=True)
    require_pinned(proof, rest, forms)
    proof.record(LaSalle(descent, found))
    for form in forms:
        g = space.reduce(form) - space.at_equilibrium(form)
        for x in [x for x in space.states_in(g) if g.diff(x).is_constant][-1:]:
            space = space.solve(x, root_of(g, x))
    return space
