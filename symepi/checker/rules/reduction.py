"""The reduction of a claim for all sizes, functions and powers to finitely many symbols."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple, TypedDict

from sympy import S, Symbol

from symepi.algebra.sums import OutOfScope
from symepi.checker.general.contexts import IDLE, LOCAL, GeneralContext, Reduced, delegate
from symepi.checker.general.instances import read_sizes, sizes_fit
from symepi.checker.general.provisos import provisos
from symepi.checker.general.statements import instance, least_sizes, symbolic
from symepi.checker.proof import Proof
from symepi.checker.rejection import Rejected
from symepi.checker.rulebook import RuleUse, rule
from symepi.derivation import Comparison, Note
from symepi.model.general.general_model import GeneralModel, general_model, large_sizes
from symepi.model.general.indexed_formulas import is_a_model
from symepi.model.general.invasion import require_uniform
from symepi.model.system import Assertion, Claim


class Hints(TypedDict):
    least: Mapping[str, int]  # the bounds that are symbolic, and from which size on
    cases: Sequence[RuleUse]  # one for those sizes, then one for each smaller size
    idle: bool  # the part never applies


class SmallSize(NamedTuple):
    size: Comparison


def reductions(proof: Proof, least: Mapping[Symbol, int]) -> Iterator[tuple[GeneralModel, Claim]]:
    """The model and the claim from these sizes on, and then at each smaller size of the claim."""
    structure, claim = proof.context.structure, proof.context.typed
    if claim.region:
        raise OutOfScope("region")
    claimed, general = least_sizes(claim), general_model(structure, least)
    if claimed or not least:
        proof.check(sizes_fit(claim, least), "the claim does not speak of those sizes")
        require_uniform(general)
    else:
        # The argument for every size is as short at a large one.
        is_own = general.model.least == large_sizes(proof.system)
        proof.check(is_own, "the model has another pattern at its own size")
    yield general, symbolic(general, claim)
    if not claimed or general.model.least == claimed:
        return
    proof.check(len(claimed) == 1, "the small sizes of several bounds differ in pattern")
    ((k, first),) = claimed.items()
    for n in range(first, general.model.least[k]):
        if is_a_model(proof.system, {k: n}):
            proof.record(SmallSize(Comparison(k, "==", S(n))))
            system, own = instance(proof.system, claim, {k: n})
            small = general_model(structure.of(system))
            yield small, symbolic(small, own)
        else:
            proof.assume(Note("provisos.no_such_size", size=Comparison(k, "==", S(n))))


def part_of(general: GeneralModel, claim: Claim, number: int) -> Reduced:
    return Reduced(general, replace(claim, conclusion=(claim.conclusion[number],)))


@rule(*LOCAL)
def reduction(proof: Proof, goal: Assertion, hints: Hints) -> None:
    """What holds with one symbol for each sum, product, member and value of a function, holds.

    Hypotheses: from the `least` sizes on, the model and the claim keep one pattern, for which the
    part is proved; and it is proved at each smaller size by itself. Of each such symbol only what
    is true at every size and for every function is given.
    """
    if not isinstance(proof.context, GeneralContext):
        raise Rejected("the rule reduction belongs within the rule general")
    proof.check(numbers := proof.context.numbers(goal), "the conclusion has no such part")
    for number in numbers:
        uses = list(hints["cases"])
        for general, claim in reductions(proof, read_sizes(hints["least"])):
            proof.check(uses, "a small size has no proof")
            part = part_of(general, claim, number)
            delegate(proof, part, IDLE if hints["idle"] else part.typed.conclusion[0], uses.pop(0))
            proof.assume(*provisos(general, claim))
