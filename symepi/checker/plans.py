"""Plans: how the verdict on a whole claim follows from rules for its parts.

| Plan                                      | Verdict                                             |
| ----------------------------------------- | --------------------------------------------------- |
| `conclusions: [[rule, hints]], examples`  | proved; a part whose example is null never applies  |
| `vacuous: [[rule, hints]]`                | no part of the conclusion ever applies              |
| `refuted: part, witness, rule, hints`     | that part fails at a point of the hypothesis        |
| `whole: [rule, hints]`                    | whatever that rule gives, for a general model       |
"""

from collections.abc import Callable, Mapping, Sequence
from typing import Any, NamedTuple

from sympy import Expr, Symbol

from symepi.algebra.encoding import decode
from symepi.algebra.numbers import meets
from symepi.checker.local.r0_hypotheses import require_meaning
from symepi.checker.proof import Proof
from symepi.checker.provisos import provisos
from symepi.checker.scope import applies
from symepi.checker.vocabulary import asserts_existence, is_general, is_printed_number
from symepi.derivation import Note, Verdict
from symepi.model.system import Assertion


class Part(NamedTuple):
    """The part of a conclusion that is proved next."""

    number: int


class Counterexample(NamedTuple):
    """The part of a conclusion that is refuted next."""

    number: int


def follow(proof: Proof, plan: dict[str, Any]) -> Verdict:
    """Carry out a plan for the claim of the proof's context."""
    context, claim = proof.context, proof.context.claim
    if "whole" in plan:
        return proof.decide(*plan["whole"])
    proof.check(not is_general(context.system, claim), "the claim needs a rule for general models")
    proof.check("vacuous" in plan or not is_printed_number(claim), "a printed number has no proof")
    proof.assume(*provisos(context))
    if "refuted" in plan:
        return _refuted(proof, plan)
    for goal in () if is_printed_number(claim) else claim.conclusion:
        require_meaning(proof)
        known, granted = context.unstated(goal)
        proof.require(known, *granted, explain=False)
    return by_parts(proof, plan, lambda goal, point: applies(proof, goal, read_point(proof, point)))


def by_parts(
    proof: Proof, plan: Mapping[str, Any], is_met: Callable[[Assertion, Any], bool]
) -> Verdict:
    """Each part holds and `is_met` at its example, or never applies."""
    claim = proof.context.claim
    if "vacuous" in plan:
        for number, goal in enumerate(claim.conclusion, 1):
            proof.record(Part(number))
            _never(proof, goal, plan["vacuous"][number - 1])
        return Verdict.VACUOUS
    parts = zip(claim.conclusion, plan["conclusions"], plan["examples"], strict=True)
    proof.check(any(e is not None for e in plan["examples"]), "the claim may never apply")
    for number, (goal, (rule, hints), example) in enumerate(parts, 1):
        proof.record(Part(number))
        if example is None:
            proof.check(not asserts_existence(goal), "a part needs an equilibrium that is missing")
            _never(proof, goal, (rule, hints))
            proof.assume(Note("provisos.idle_part", number=number))
        else:
            proof.apply(rule, goal, hints)
            proof.check(is_met(goal, example), "the claim does not apply at its example")
    return Verdict.PROVED


def is_emptiness(rule: str, hints: Any) -> bool:
    """Whether this use of a rule shows that its goal never applies."""
    by_cases = rule == "cases" and all(is_emptiness(*case) for case in hints["cases"])
    return rule == "never_applies" or by_cases or (rule == "reduction" and hints["idle"])


def _never(proof: Proof, goal: Assertion, argument: Sequence[Any]) -> None:
    proof.check(is_emptiness(*argument), "the rule does not show that the claim never applies")
    proof.apply(argument[0], goal, argument[1])


def read_point(proof: Proof, data: Mapping[str, Any]) -> dict[Symbol, Expr]:
    point = {Symbol(name): decode(value) for name, value in data.items()}
    proof.check(not any(value.free_symbols for value in point.values()), "a point holds a name")
    return point


def _refuted(proof: Proof, plan: dict[str, Any]) -> Verdict:
    context, point = proof.context, read_point(proof, plan["witness"])
    goals, number = context.claim.conclusion, plan["refuted"]
    proof.check(number in range(len(goals)), "the conclusion has no such part")
    proof.check(point.keys() >= {*context.parameters}, "the witness leaves out a parameter")
    proof.check(applies(proof, None, point), "the witness does not meet the hypothesis")
    proof.check(meets(context.dfe_bounds, point), "the disease-free state is not feasible there")
    proof.record(Counterexample(number + 1))
    proof.witness = dict(point)
    proof.refute(plan["rule"], goals[number], point, plan["hints"])
    return Verdict.REFUTED
