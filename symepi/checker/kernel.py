"""The kernel: what a rule may do while it proves a claim.

A rule derives from the model and the claim the inequalities that it needs, and asks an oracle for
their proofs. The oracle is the prover's search, or the lemmas of a certificate. Either way each
answer is checked here, so that nothing rests on the oracle.
"""

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from typing import Any, Protocol, TypeAlias

from sympy import Expr

from symepi import deadline
from symepi.algebra.cells import Cell
from symepi.algebra.conditions import Condition
from symepi.algebra.encoding import decode
from symepi.algebra.implications import FALSE, charts_of, is_reversible, replay, start
from symepi.algebra.rational import RationalFunction, rational
from symepi.checker.narration import lemma_steps
from symepi.checker.setting import Setting
from symepi.derivation import Comparison, Note, Step
from symepi.errors import NotApplicableError
from symepi.model.system import Predicate, System

Given: TypeAlias = tuple[Condition, ...]
Rule: TypeAlias = Callable[["Proof", Any, Any], None]
# The hypotheses of a lemma and its conclusion, as text.
Statement: TypeAlias = tuple[tuple[str, ...], str]

# What a rule runs into when its hints are not of the shape that it expects.
MALFORMED = (LookupError, TypeError, ValueError, AttributeError, ZeroDivisionError, RecursionError)


class Rejected(Exception):
    """A proof does not go through. It lacked the inequalities `remaining`, under `given`.

    `context` is the argument as far as it went, which says what their variables are.
    """

    context: tuple[Step, ...] = ()

    def __init__(
        self, why: str, remaining: Sequence[Condition] = (), given: Sequence[Condition] = ()
    ) -> None:
        super().__init__(why, tuple(remaining), tuple(given))
        self.why, self.remaining, self.given = why, tuple(remaining), tuple(given)

    def __str__(self) -> str:
        return self.why


class Oracle(Protocol):
    def lemma(self, given: Given, goal: Condition, needed: bool) -> Any:
        """A proof of the implication, or None. One that is not `needed` deserves less effort."""

    def cover(
        self, given: Given, targets: Sequence[RationalFunction], keep: Collection[Expr]
    ) -> Any:
        """A tree of steps that leaves charts of the set."""


def statement(given: Given, conclusion: object) -> Statement:
    return tuple(map(repr, given)), str(conclusion)


def cover_statement(
    given: Given, targets: Sequence[RationalFunction], keep: Collection[Expr]
) -> Statement:
    kept = ", ".join(sorted(map(str, keep)))
    return statement(given, f"charts for [{', '.join(map(repr, targets))}] keeping [{kept}]")


def canonical(conditions: Iterable[Condition]) -> Given:
    """Steps name facts by position, so the order must not depend on how a rule came by them."""
    texts = {repr(c): c for c in conditions}
    return tuple(texts[text] for text in sorted(texts, key=lambda text: (len(text), text)))


class Proof:
    """A proof under way: its argument in `steps`, and the checked `lemmas` that it rests on."""

    def __init__(self, setting: Setting, oracle: Oracle, rules: Mapping[str, Rule]) -> None:
        self.setting, self._oracle, self._rules = setting, oracle, rules
        self.method = Note("claims.method.signs")
        self.steps: list[Step] = []
        self.lemmas: dict[Statement, Any] = {}

    @property
    def system(self) -> System:
        return self.setting.system

    def say(self, key: str, /, *formulas: Comparison, **fields: Any) -> None:
        self.steps.append(Step(Note(key, **fields), formulas))

    def check(self, truth: object, why: str) -> None:
        if not truth:
            raise Rejected(why)

    def expect(self, goal: object, *words: str) -> None:
        fits = isinstance(goal, Predicate) and goal.name in words
        self.check(fits, f"the rule proves {' or '.join(words)}, and the claim is another")

    def formula(self, hint: Any) -> RationalFunction:
        return rational(decode(hint))

    def apply(self, rule: str, goal: Any, hints: Any) -> None:
        """Prove `goal` by a named rule."""
        self.check(isinstance(rule, str) and rule in self._rules, f"there is no rule {rule!r}")
        try:
            self._rules[rule](self, goal, hints)
        except NotApplicableError as error:
            raise Rejected(f"the model lacks what the rule {rule} needs") from error
        except MALFORMED as error:
            raise Rejected(f"the rule {rule} does not apply: {error}") from error

    def _lemma(self, given: Given, goal: Condition, *, needed: bool) -> Any:
        deadline.check()
        key = statement(given, goal)
        if key not in self.lemmas:
            if (found := self._oracle.lemma(given, goal, needed)) is None:
                return None
            try:
                replay(given, goal, found)
            except MALFORMED as error:
                raise Rejected(f"the proof of {_shortened(goal)} fails: {error}") from error
            self.lemmas[key] = found
        return self.lemmas[key]

    def holds(self, given: Iterable[Condition], goal: Condition) -> bool:
        """Whether the implication is proved. False says nothing."""
        return self._lemma(canonical(given), goal, needed=False) is not None

    def impossible(self, conditions: Iterable[Condition]) -> bool:
        """Whether the set is proved empty. False says nothing."""
        return self.holds(conditions, FALSE)

    def require(self, given: Iterable[Condition], *goals: Condition, explain: bool = True) -> None:
        """The conditions imply each goal, or the proof is rejected."""
        given = canonical(given)
        for goal in goals:
            if (found := self._lemma(given, goal, needed=True)) is None:
                error = Rejected(f"{_shortened(goal)} is not proved", [goal], given)
                error.context = tuple(self.steps)
                raise error
            if explain:
                self.steps += lemma_steps(given, goal, found)

    def charts(
        self,
        given: Iterable[Condition],
        targets: Sequence[RationalFunction] = (),
        keep: Collection[Expr] = (),
    ) -> list[Cell]:
        """A partition of the set, in coordinates that suit the targets and, if they can, `keep`."""
        given = canonical(given)
        key = cover_statement(given, targets, keep)
        tree = self.lemmas[key] if key in self.lemmas else self._oracle.cover(given, targets, keep)
        self.check(tree is not None and is_reversible(tree), "a change of coordinates is missing")
        self.lemmas[key] = tree
        return charts_of(start(given, targets), tree)


def _shortened(goal: Condition) -> str:
    text = repr(goal)
    return text if len(text) < 90 else f"an inequality of {len(goal.f)} terms"
