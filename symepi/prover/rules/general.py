"""The inquiry into a claim on a general model, which seeks the plan for the rule `general`."""

from contextlib import suppress
from dataclasses import replace
from typing import Any

from symepi.algebra.sums import OutOfScope
from symepi.checker.context import ClaimContext
from symepi.checker.general.contexts import GeneralContext
from symepi.checker.general.instances import Parts
from symepi.checker.rejection import Refused, Rejected
from symepi.derivation import Note, Step
from symepi.errors import NotApplicableError
from symepi.judgement import Judgement
from symepi.model.system import Assertion
from symepi.prover.attempts import Candidate, certified
from symepi.prover.general.examples import find_instance, smallest_sizes
from symepi.prover.general.readings import FAILURES
from symepi.prover.inquiry import Inquiry
from symepi.prover.rules.reduction import reduction_of
from symepi.prover.searches import whole_refutations


class GeneralInquiry(Inquiry):
    """Its examples are instances. A witness is one against the whole claim, and is sought last.

    `obstacle` says what put the model or the claim out of scope, if anything did.
    """

    def __init__(self, context: ClaimContext) -> None:
        self.general = GeneralContext(context.structure, context.typed)
        super().__init__(self.general, 1)
        self.obstacle: Note | None = None

    def verdict(self) -> Judgement:
        return self.decided(share=0.95) or self._undecided()

    def decided(self, share: float) -> Judgement | None:
        return self._phase(share, lambda: self._phase(0.9, self.proved) or self._refuted(1))

    def _has_meaning(self) -> bool:
        return True  # Each rule sees to that, within its regime.

    def _example(self, goal: Assertion, effort: float) -> Any:
        parts = Parts(self.general.numbers(goal))
        for sizes in smallest_sizes(self.context):
            with suppress(*FAILURES):
                if found := find_instance(self.context, sizes, parts, [effort]):
                    return found.to_json()
        return None

    def _emptiness(self, goal: Assertion) -> Candidate | None:
        with suppress(Rejected):
            return "reduction", reduction_of(self.general, goal, idle=True)
        return None

    def _certified(self, plan: dict[str, Any]) -> Judgement:
        return certified(self.context, {"whole": ["general", plan]})

    def _refuted(self, effort: float) -> Judgement | None:
        if len(self.settled) == len(self.goals):
            return None
        notes: dict[str, Step] = {}
        for rule, found in whole_refutations(self.context):
            if isinstance(found, Note):
                notes[found.key] = Step(found)
                self.tried = [*notes.values()]
                continue
            with suppress(*FAILURES):
                judgement = certified(self.context, {"whole": [rule, found]})
                held = [notes["general.held"]] if "general.held" in notes else []
                return replace(judgement, argument=(*held, *judgement.argument))
        return None

    def _note(self, error: Rejected) -> None:
        """The facts of a reduced claim make no sense by themselves, so none is kept."""
        error.so_far = None
        if isinstance(error, Refused):
            super()._note(error)
        elif isinstance(cause := error.__cause__, NotApplicableError):
            self.obstacle = (
                Note("general.scope", reason=cause.note)
                if isinstance(cause, OutOfScope)
                else cause.note
            )

    def _why_open(self) -> list[Note]:
        tried = [] if self.tried else [Note("general.undecided")]
        return [self.obstacle, *tried] if self.obstacle else tried
