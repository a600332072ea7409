"""Parameters without the endemic state that is claimed to be globally stable."""

from sympy import Function, S, Symbol

from symepi.algebra.numbers import Point
from symepi.checker.features import Feature
from symepi.checker.flow.flow_features import FLOW
from symepi.checker.flow.witnesses import ExampleHints, attractor_name, require_example
from symepi.checker.proof import Proof
from symepi.checker.rulebook import witness_rule
from symepi.derivation import Comparison
from symepi.model.system import Predicate

SOME_ENDEMIC = Comparison(Function("count")(Symbol("endemic")), ">=", S.One)


@witness_rule(*FLOW - {Feature.REGION})
def no_endemic(proof: Proof, goal: Predicate, point: Point, hints: ExampleHints) -> None:
    """The claim says that an endemic state exists. Hypothesis: `other_count` finds none here."""
    attractor_name(proof, goal, "endemic")
    require_example(proof, goal, hints)
    proof.refute("other_count", SOME_ENDEMIC, point, {})
