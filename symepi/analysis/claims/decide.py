"""From a claim to its verdict: a quick look for a witness, a proof, then a long look."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from typing import Any, TypeVar

from symepi import deadline
from symepi.algebra.encoding import encode
from symepi.analysis.claims.attempts import NEVER, SEARCH, Candidate, attempt, certified
from symepi.analysis.claims.beyond import at_threshold, by_attraction
from symepi.analysis.claims.cases import branches, by_cases
from symepi.analysis.claims.points import example
from symepi.analysis.claims.printed import compare_printed
from symepi.analysis.claims.strategies import TAKEOVERS, strategy_for
from symepi.checker.certificate import new_proof
from symepi.checker.features import Feature
from symepi.checker.narration import shown
from symepi.checker.rejection import Refused, Rejected, WrongStructure
from symepi.checker.rules.reproduction import Undefined, require_meaning
from symepi.checker.setting import Setting
from symepi.checker.vocabulary import is_general, is_printed_number
from symepi.derivation import Judgement, Note, Step, Verdict
from symepi.errors import NotApplicableError, TimeLimitError, TooLargeError
from symepi.inference.reading import setting_of, validate
from symepi.model.system import Assertion, Claim, System
from symepi.proof.witness import Point

Result = TypeVar("Result")

_MAX_REMAINING_TERMS = 400


def decide(system: System, claim: Claim, *, effort: float = 1) -> Judgement:
    """The verdict on a claim, within the deadline in force or else the default time limit.

    Raises ModelError if the claim is not well formed. Lack of time gives `undecided`.
    """
    validate(system, claim)
    with _limited():
        for takeover in TAKEOVERS:
            with suppress(TimeLimitError, TooLargeError, NotApplicableError, WrongStructure):
                if judgement := takeover(system, claim):
                    return judgement
        return decide_plainly(system, claim, effort=effort)


def decide_plainly(system: System, claim: Claim, *, effort: float = 1) -> Judgement:
    """The same, without the methods for general models."""
    if is_general(system, claim):
        return Judgement(Verdict.UNDECIDED, Note("claims.method.none"))
    try:
        with _limited():
            setting = setting_of(system, claim)
            if is_printed_number(claim):
                return compare_printed(setting)
            return _Inquiry(setting, effort).verdict()
    except NotApplicableError as error:
        return Judgement(Verdict.UNDECIDED, Note("claims.method.no_meaning"), (Step(error.note),))
    except WrongStructure as error:
        told = Step(Note("claims.wrong_structure", reason=error.why))
        return Judgement(Verdict.UNDECIDED, Note("claims.method.no_meaning"), (told,))
    except (TimeLimitError, TooLargeError) as error:
        return unfinished(error)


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


@contextmanager
def _limited() -> Iterator[None]:
    left = deadline.remaining()
    with deadline.within(deadline.DEFAULT_SECONDS if left == float("inf") else left):
        yield


class _Inquiry:
    """The work on one claim, and the record of what was tried."""

    def __init__(self, setting: Setting, effort: float) -> None:
        self.setting, self.effort, self.goals = setting, effort, setting.claim.conclusion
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
        for goal in self.goals:
            self.setting.scope(goal)  # A claim with no meaning is found out before any search.
        if found := self._phase(0.3, self._refuted, 0):
            return found
        if found := self._phase(0.65, self._proved):
            return found
        for effort in (self.effort, 4 * self.effort) if self.effort >= 1 else (self.effort,):
            if found := self._phase(0.8, self._refuted, effort):
                return found
        return self._undecided()

    def _refuted(self, effort: float) -> Judgement | None:
        for number, goal in enumerate(self.goals):
            if number in self.settled:
                continue
            tries = (
                strategy_for(goal).refute(b, goal, effort) for b in branches(self.setting, goal)
            )
            found = next(filter(None, tries), None)
            if found is None and effort == 1:
                found = at_threshold(self.setting, goal)
            if found:
                try:
                    return certified(self.setting, found.plan(number), found.remarks)
                except Rejected as error:
                    self._note(error)
        return None

    def _note(self, error: Rejected) -> None:
        if isinstance(error, WrongStructure):
            raise error
        if isinstance(error, Refused):
            self.refused |= dict.fromkeys(error.features)

    def _proved(self) -> Judgement | None:
        try:
            require_meaning(new_proof(self.setting, SEARCH))
        except Rejected as error:
            self._note(error)
            self.rejection = error
            return None
        examples: list[dict[str, Any] | None] = []
        for number, goal in enumerate(self.goals):
            point = self._phase(0.2, self._example, goal, 0)
            if point is None and (idle := self._phase(0.4, self._never_applies, goal)):
                self.settled[number] = idle
            elif point is None:
                point = self._phase(0.4, self._example, goal, max(1, self.effort))
            examples.append(
                None if point is None else {x.name: encode(v) for x, v in point.items()}
            )
        if len(self.settled) == len(self.goals):
            return self._certified({"vacuous": list(self.settled.values())})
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

    def _example(self, goal: Assertion, effort: float) -> Point | None:
        points = (example(case, goal, effort) for case in branches(self.setting, goal))
        return next((point for point in points if point is not None), None)

    def _never_applies(self, goal: Assertion) -> Candidate | None:
        with suppress(Rejected):
            attempt(self.setting, goal, *NEVER)
            return NEVER
        return next(by_cases(self.setting, goal, lambda *_: ()), None)

    def _certified(self, plan: dict[str, Any]) -> Judgement | None:
        try:
            return certified(self.setting, plan)
        except Rejected as error:
            self._note(error)
            return None

    def _conclusion(self, number: int, examples: list[Any] | None) -> Judgement | None:
        """Tries each rule. With `examples`, all else is proved, and success ends the inquiry."""
        goal, first = self.goals[number], None
        for candidate in self._candidates(goal):
            try:
                with deadline.within(0.75 * deadline.remaining()):
                    if examples is not None:
                        rules = [self.settled.get(n, candidate) for n in range(len(self.goals))]
                        return certified(self.setting, {"conclusions": rules, "examples": examples})
                    attempt(self.setting, goal, *candidate)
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

    def _candidates(self, goal: Assertion) -> Iterator[Candidate]:
        yield from strategy_for(goal).prove(self.setting, goal)
        yield from by_cases(self.setting, goal, strategy_for(goal).prove)
        if self.effort >= 1:
            yield from by_attraction(self.setting, goal)

    def _undecided(self) -> Judgement:
        open_ = [goal for number, goal in enumerate(self.goals) if number not in self.settled]
        evidence = self._phase(
            0.7,
            lambda: [n for goal in open_ for n in strategy_for(goal).evidence(self.setting, goal)],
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
            steps.append(Step(Note("claims.tried")))
        if self.limit:
            cut = unfinished(self.limit)
            method, steps = cut.method, [*steps, *cut.argument]
        short = [c for c in lacking if len(c.f) <= _MAX_REMAINING_TERMS]
        steps += [
            Step(Note("claims.long_remaining", terms=len(c.f))) for c in lacking if c not in short
        ]
        if short and self.rejection and self.rejection.context:
            steps += [Step(Note("claims.so_far")), *self.rejection.context]
        remaining = tuple(shown(c) for c in short if not c.f.is_constant)
        return Judgement(
            Verdict.UNDECIDED, method, tuple(steps), {}, remaining, tuple(evidence or ())
        )
