"""A proof by cases on the sign of one quantity, such as the gap r*I - c of a kink."""

from collections.abc import Sequence
from typing import Any, NamedTuple, TypedDict

from symepi.algebra.conditions import Condition, nonnegative
from symepi.algebra.encoding import Formula
from symepi.checker.equilibria import sides
from symepi.checker.features import Feature
from symepi.checker.handled import ALGEBRAIC
from symepi.checker.plans import is_emptiness
from symepi.checker.proof import Proof
from symepi.checker.rulebook import RuleUse, rule
from symepi.checker.scope import claim_scope
from symepi.checker.signs.implications import FALSE
from symepi.checker.vocabulary import asserts_existence, counted
from symepi.model.system import Assertion

# These speak of one point, with its equilibria, at a time.
POINTWISE = ("comparison", "stable", "unstable", "never_applies")


class Hints(TypedDict):
    gap: Formula
    cases: Sequence[RuleUse]


class Case(NamedTuple):
    number: int
    side: Condition


def _is_pointwise(name: str, hints: Any) -> bool:
    by_cases = name == "cases" and all(_is_pointwise(*case) for case in hints["cases"])
    return name in POINTWISE or by_cases


@rule(*ALGEBRAIC, Feature.EQUILIBRIA_IN_FEASIBLE_SET, Feature.COUNTER_ASSUMPTIONS)
def cases(proof: Proof, goal: Assertion, hints: Hints) -> None:
    """What holds where a quantity is positive, where it is negative and where it is zero, holds.

    Hypotheses: the quantity has a value wherever the conclusion applies; and it depends on the
    parameters alone, unless each case is proved point by point. Within a case, the equations at an
    equilibrium take the branch that this sign picks. A goal that asserts its equilibrium does not
    hold in one case for want of it: there the hypothesis itself must be impossible.
    """
    context, gap = proof.context, proof.formula(hints["gap"])
    proof.check(len(hints["cases"]) == 3, "a sign has three cases")
    is_pointwise = not counted(goal) and _is_pointwise("cases", hints)
    proof.check(
        is_pointwise or gap.free_symbols <= {*context.parameters},
        "the cases of this rule may depend on the parameters only",
    )
    must_exist = asserts_existence(goal) and not is_emptiness("cases", hints)
    scope = context.given if must_exist else claim_scope(context, goal)
    proof.require(scope, nonnegative(gap**2), explain=False)
    for number, (side, (name, own)) in enumerate(zip(sides(gap), hints["cases"], strict=True), 1):
        inner = proof.about(context.supposing(side))
        inner.apply(name, goal, own)
        if must_exist and is_emptiness(name, own):
            proof.require(inner.context.given, FALSE, explain=False)
        proof.record(Case(number, side), *inner.facts)
        proof.assume(*inner.provisos)
