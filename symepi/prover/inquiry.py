"""The work on one claim: a quick look for a witness, a proof, then a long look."""

from collections.abc import Callable, Iterable, Iterator
from typing import Any, TypeVar

from symepi import deadline
from symepi.algebra.encoding import encode
from symepi.checker.context import ClaimContext
from symepi.checker.display import shown
from symepi.checker.features import Feature
from symepi.checker.local.r0_hypotheses import Undefined, require_meaning
from symepi.checker.proof import Proof
from symepi.checker.rejection import Refused, Rejected, WrongStructure
from symepi.checker.scope import claim_scope
from symepi.derivation import Note, Step, Verdict
from symepi.errors import TimeLimitError, TooLargeError
from symepi.judgement import Judgement
from symepi.model.system import Assertion
from symepi.prover.attempts import SEARCH, Candidate, attempt, certified
from symepi.prover.candidate_points import example
from symepi.prover.rules.cases import branches
from symepi.prover.rules.never_applies import emptiness
from symepi.prover.searches import evidence, offers, refutation

Result = TypeVar("Result")
_MAX_REMAINING_TERMS = 400


def unfinished(error: TimeLimitError | TooLargeError) -> Judgement:
    if isinstance(error, TimeLimitError):
        return Judgement(
            Verdict.UNDECIDED, Note("claims.method.time"), (Step(Note("claims.time")),)
        )
    return Judgement(Verdict.UNDECIDED, Note("claims.method.size"), (Step(Note("claims.size")),))


def refusal(features: Iterable[str]) -> Step:
    """A feature that no rule knows yet has no phrase, and is named as it is."""
    named = (Note(f"features.{f}") if isinstance(f, Feature) else f for f in features)
    return Step(Note("features.refused", features=tuple(named)))


class Inquiry:
    """The work on one claim, and the record of what was tried."""

    def __init__(self, context: ClaimContext, effort: float) -> None:
        self.context, self.effort, self.goals = context, effort, context.claim.conclusion
        self.limit: TimeLimitError | TooLargeError | None = None
        self.rejection: Rejected | None = None
        self.refused: dict[str, None] = {}
        self.tried: list[Step] = []
        self.settled: dict[int, Candidate] = {}

    def _phase(self, share: float, work: Callable[..., Result], *arguments: Any) -> Result | None:
        """Some work in a share of the time left, so that what follows still gets its turn."""
        try:
            with deadline.within(share * deadline.remaining()):
                return work(*arguments)
        except (TimeLimitError, TooLargeError) as error:
            self.limit = error
        except ZeroDivisionError:
            pass
        return None

    def verdict(self) -> Judgement:
        for goal in self.goals:  # A claim with no meaning is found out before any search.
            claim_scope(self.context, goal)
        if found := self._phase(0.3, self._refuted, 0):
            return found
        if found := self._phase(0.65, self.proved):
            return found
        for effort in (self.effort, 4 * self.effort) if self.effort >= 1 else (self.effort,):
            if found := self._phase(0.8, self._refuted, effort):
                return found
        return self._undecided()

    def _refuted(self, effort: float) -> Judgement | None:
        for number, goal in enumerate(self.goals):
            if number in self.settled:
                continue
            tries = (refutation(case, goal, effort) for case in branches(self.context, goal))
            if found := next(filter(None, tries), None):
                try:
                    return certified(self.context, found.plan(number), found.remarks)
                except Rejected as error:
                    self._note(error)
        return None

    def _note(self, error: Rejected) -> None:
        if isinstance(error, WrongStructure):
            raise error
        if isinstance(error, Refused):
            self.refused |= dict.fromkeys(error.features)

    def proved(self) -> Judgement | None:
        """A proof, or one that the claim is vacuous."""
        if not self._has_meaning():
            return None
        examples: list[Any] = []
        for number, goal in enumerate(self.goals):
            point = self._phase(0.2, self._example, goal, 0)
            if point is None and (idle := self._phase(0.4, self._emptiness, goal)):
                self.settled[number] = idle
            elif point is None:
                point = self._phase(0.4, self._example, goal, max(1, self.effort))
            examples.append(point)
        if len(self.settled) == len(self.goals):
            try:
                return self._certified({"vacuous": list(self.settled.values())})
            except Rejected as error:
                self._note(error)
                return None
        open_ = [number for number in range(len(self.goals)) if number not in self.settled]
        is_shown = all(examples[number] is not None for number in open_)
        for number in open_:
            is_last = len(self.settled) == len(self.goals) - 1 and number == open_[-1]
            if found := self._conclusion(number, examples if is_last and is_shown else None):
                return found
        if len(self.settled) == len(self.goals):
            self.tried.append(Step(Note("claims.no_example")))
            self.rejection = None
        return None

    def _has_meaning(self) -> bool:
        try:
            require_meaning(Proof(self.context, SEARCH))
        except Rejected as error:
            self._note(error)
            self.rejection = error
            return False
        return True

    def _example(self, goal: Assertion, effort: float) -> Any:
        """A point at which the goal applies, as the plan holds it; or None."""
        points = (example(case, goal, effort) for case in branches(self.context, goal))
        found = (point for point in points if point is not None)
        return next(({x.name: encode(v) for x, v in point.items()} for point in found), None)

    def _emptiness(self, goal: Assertion) -> Candidate | None:
        return emptiness(self.context, goal)

    def _certified(self, plan: dict[str, Any]) -> Judgement:
        return certified(self.context, plan)

    def _offers(self, goal: Assertion) -> Iterator[Candidate]:
        """A search that has tried its own rules ends with the reason why they failed."""
        try:
            yield from offers(self.context, goal, self.effort)
        except Rejected as error:
            self._note(error)
            self.rejection = error

    def _conclusion(self, number: int, examples: list[Any] | None) -> Judgement | None:
        """Tries each rule. With `examples`, all else is proved, and success ends the inquiry."""
        goal, first = self.goals[number], None
        for candidate in self._offers(goal):
            try:
                with deadline.within(0.75 * deadline.remaining()):
                    if examples is not None:
                        rules = [self.settled.get(n, candidate) for n in range(len(self.goals))]
                        return self._certified({"conclusions": rules, "examples": examples})
                    attempt(self.context, goal, *candidate)
            except Rejected as error:
                first = first or candidate[0]
                # The later attempts of a rule use more of the hypothesis, and so say more.
                if candidate[0] == first or isinstance(error, WrongStructure):
                    self._note(error)
                    self.rejection = error if error.remaining else self.rejection
            except (TimeLimitError, TooLargeError) as error:
                self.limit = error
            else:
                self.settled[number] = candidate
                break
        return None

    def _why_open(self) -> list[Note]:
        return [Note("claims.tried")]

    def _undecided(self) -> Judgement:
        open_ = [goal for number, goal in enumerate(self.goals) if number not in self.settled]
        notes = self._phase(
            0.7, lambda: [n for goal in open_ for n in evidence(self.context, goal)]
        )
        steps, method = list(self.tried), Note("claims.method.none")
        if self.settled and open_:
            numbers = tuple(number + 1 for number in self.settled)
            steps.append(Step(Note("claims.parts_hold", numbers=numbers)))
        lacking = self.rejection.remaining if self.rejection else ()
        if isinstance(self.rejection, Undefined):
            method = Note("claims.method.no_meaning")
            steps.append(Step(Note("claims.r0_undefined")))
        elif self.refused:
            steps.append(refusal(self.refused))
        elif open_:
            steps += map(Step, self._why_open())
        if self.limit:
            cut = unfinished(self.limit)
            method, steps = cut.method, [*steps, *cut.argument]
        short = [c for c in lacking if len(c.f) <= _MAX_REMAINING_TERMS]
        steps += [
            Step(Note("claims.long_remaining", terms=len(c.f))) for c in lacking if c not in short
        ]
        so_far = self.rejection.so_far if short and self.rejection else None
        return Judgement(
            Verdict.UNDECIDED,
            method,
            tuple(steps),
            remaining=tuple(shown(c) for c in short if not c.f.is_constant),
            evidence=tuple(notes or ()),
            facts=(Step(Note("claims.so_far")), *so_far) if so_far else (),
            context=self.context,
        )
