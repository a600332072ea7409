"""A witness against a claim for all functions and powers: a choice for which it is refuted."""

from dataclasses import replace
from typing import Any, TypedDict

from sympy import Symbol

from symepi.algebra.conditions import from_comparison
from symepi.algebra.numbers import meets
from symepi.checker.features import Feature
from symepi.checker.general.contexts import REDUCIBLE
from symepi.checker.general.instances import Instance, InstanceHints, exponents, meets_assumptions
from symepi.checker.general.provisos import of_functions
from symepi.checker.general.statements import read_again
from symepi.checker.proof import Proof
from symepi.checker.rulebook import whole_claim_rule
from symepi.checker.rules.false_at_size import refute_case
from symepi.checker.structure.compartments import are_equal
from symepi.derivation import Verdict
from symepi.model.general.general_model import GeneralModel, general_model
from symepi.model.general.substitution import substituted
from symepi.model.general.unspecified_functions import Partial, specialised
from symepi.model.language.printing import to_text
from symepi.model.structure.compartments import Compartments, bounds
from symepi.model.system import Claim, System


class Hints(TypedDict):
    case: InstanceHints
    plan: dict[str, Any]


def particular_model(system: System, case: Instance) -> System:
    formulas = {**case.bodies, **case.point}
    return substituted(system, {str(name): to_text(e) for name, e in formulas.items()})


def _has_same_compartments(parts: Compartments, own: Compartments) -> bool:
    totals = [[total.weights for total in each.totals] for each in (parts, own)]
    return {*own.infected} == {*parts.infected} and totals[0] == totals[1]


def _has_same_r0(general: GeneralModel, case: Instance, own: Compartments) -> bool:
    for x, rate in general.parts.new_infections.items():
        particular = specialised(general.partials(rate), case.bodies, general.signatures)
        if not are_equal(particular.xreplace(case.point), own.new_infections[x]):
            return False
    return True


@whole_claim_rule(*REDUCIBLE - {Feature.ALL_SIZES, Feature.PARTIAL_RANGES})
def false_in_particular(proof: Proof, claim: Claim, hints: Hints) -> Verdict:
    """A claim is false if it is so with formulas for the functions and numbers for the exponents.

    Hypotheses: the numbers are admissible; the particular model has the same infected states and
    totals, and for R0 the same new infections; `plan` refutes the claim for it; and at the
    parameters of that witness the formulas are smooth, and meet all that is assumed of them.
    """
    claim, system, case = proof.context.typed, proof.system, Instance.from_json(hints["case"])
    # A zero in place of another parameter could cancel against a divisor, as in S/(K + S).
    open_ = exponents(system)
    numbers = {x: e for x, e in case.point.items() if x in open_ and e.is_Rational}
    proof.check(numbers == case.point and not case.sizes, "the case fixes more than exponents")
    proof.check(case.bodies.keys() == system.functions.keys(), "a function has no formula")
    # The particular model keeps the stated assumptions on them, but not the default ones.
    signs = map(from_comparison, bounds(system, numbers, ">"))
    proof.check(meets(signs, numbers), "a fixed parameter is not positive")
    general, particular = general_model(proof.context.structure), particular_model(system, case)
    # The particular model drops these, and `meets_assumptions` sees no equilibrium.
    is_lost = any(c.excess.has(Partial) for c in general.derived)
    proof.check(not is_lost, "an assumption names a function at an equilibrium")
    parts = proof.context.structure.of(particular).parts
    is_alike = _has_same_compartments(general.parts, parts)
    proof.check(is_alike, "the particular model has other compartments")
    if proof.context.names_r0 or general.derived:
        proof.check(_has_same_r0(general, case, parts), "the particular model has another R0")
    proof.witness = case.functions(system) | numbers
    refute_case(proof, particular, read_again(particular, claim), hints["plan"])
    point = {x: e for x, e in proof.witness.items() if isinstance(x, Symbol)}
    own = [c for c in general.premises.plain if not c.free_symbols.isdisjoint(numbers)]
    own = [c for c in own if c not in general.premises.functions.comparisons]
    proof.check(meets(map(from_comparison, own), point), "a fixed parameter is not admissible")
    point = {x: e for x, e in point.items() if x not in system.states}
    is_met = meets_assumptions(proof, general, replace(case, point=point))
    proof.check(is_met, "a formula does not meet what is assumed of its function")
    proof.assume(*of_functions(general))
    return Verdict.REFUTED
