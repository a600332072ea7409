"""The kernel: what a rule may do while it proves a claim.

A rule derives from the model and the claim the inequalities that it needs, and asks an oracle for
their proofs. The oracle is the prover's search, or the lemmas of a certificate. Either way each
answer is checked here, so that nothing rests on the oracle.
"""

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Protocol, TypeAlias

from sympy import Expr, Symbol

from symepi import deadline
from symepi.algebra.cells import Cell
from symepi.algebra.conditions import Condition
from symepi.algebra.encoding import decode
from symepi.algebra.implications import FALSE, charts_of, is_reversible, replay, start
from symepi.algebra.rational import RationalFunction, rational
from symepi.algebra.steps import InvalidStep
from symepi.checker.features import Feature, Features
from symepi.checker.narration import lemma_steps
from symepi.checker.rejection import Refused, Rejected
from symepi.checker.setting import Setting
from symepi.derivation import Comparison, Note, Step, Verdict
from symepi.errors import NotApplicableError
from symepi.model.system import Assertion, Predicate, System

Given: TypeAlias = tuple[Condition, ...]
# The hypotheses of a lemma and its conclusion, as text.
Statement: TypeAlias = tuple[tuple[str, ...], str]


@dataclass(frozen=True)
class Rule:
    """A theorem as code: `check` raises Rejected unless its hypotheses hold."""

    check: Callable[..., Any]
    handles: Features


def rule(*handles: Feature) -> Callable[[Callable[..., Any]], Rule]:
    """Declare the features of the language that a rule was written for. It gets no others."""
    return lambda check: Rule(check, frozenset(handles))


@dataclass(frozen=True)
class Rulebook:
    """`proofs` take (proof, goal, hints), and `witnesses` (proof, goal, point, hints).

    `whole_claims` take (proof, claim, hints), answer for all of it, and give the verdict.
    """

    proofs: Mapping[str, Rule]
    witnesses: Mapping[str, Rule]
    whole_claims: Mapping[str, Rule]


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
    """A proof under way: its argument in `steps`, and the checked `lemmas` that it rests on.

    `provisos` are what its verdict assumes beyond the claim's text. A refutation has a `witness`.
    """

    def __init__(self, setting: Setting, oracle: Oracle, rules: Rulebook) -> None:
        self.setting, self._oracle, self._rules = setting, oracle, rules
        self.method = Note("claims.method.signs")
        self.steps: list[Step] = []
        self.provisos: list[Note] = []
        self.witness: dict[Expr, Expr] = {}
        self.lemmas: dict[Statement, Any] = {}

    def about(self, setting: Setting) -> "Proof":
        """A proof of another claim, or on a related model, whose lemmas count as this one's."""
        inner = Proof(setting, self._oracle, self._rules)
        inner.lemmas = self.lemmas
        return inner

    @property
    def system(self) -> System:
        return self.setting.system

    def say(self, key: str, /, *formulas: Comparison, **fields: Any) -> None:
        self.steps.append(Step(Note(key, **fields), formulas))

    def assume(self, *provisos: Note) -> None:
        self.provisos += [note for note in dict.fromkeys(provisos) if note not in self.provisos]

    def check(self, truth: object, why: str) -> None:
        if not truth:
            raise Rejected(why)

    def expect(self, goal: object, *words: str) -> None:
        fits = isinstance(goal, Predicate) and goal.name in words
        self.check(fits, f"the rule proves {' or '.join(words)}, and the claim is another")

    def formula(self, hint: Any) -> RationalFunction:
        return rational(decode(hint))

    def apply(self, rule: str, goal: Assertion, hints: Any) -> None:
        """Prove `goal` by a named rule."""
        self._run(self._rules.proofs, rule, (goal,), goal, hints)

    def refute(self, rule: str, goal: Assertion, point: Mapping[Symbol, Expr], hints: Any) -> None:
        """Show by a named rule that the point meets the hypothesis, and that `goal` fails there."""
        self._run(self._rules.witnesses, rule, (goal,), goal, point, hints)

    def decide(self, rule: str, hints: Any) -> Verdict:
        """The verdict of a named rule on the whole claim."""
        claim = self.setting.claim
        return self._run(self._rules.whole_claims, rule, claim.conclusion, claim, hints)

    def admit(self, rule: str, *goals: Assertion) -> None:
        """Raises Refused unless the rule was written for all that the model and claim use."""
        known = {**self._rules.proofs, **self._rules.witnesses, **self._rules.whole_claims}
        self.confine(rule, known[rule].handles, self.setting.features(*goals))

    def confine(self, rule: str, handles: Features, features: Features) -> None:
        """The same for one argument within a rule."""
        if foreign := sorted(features - handles):
            words = ", ".join(feature.replace("_", " ") for feature in foreign)
            error = Refused(f"the rule {rule} was not written for {words}")
            error.features = tuple(foreign)
            raise error

    def _run(
        self, rules: Mapping[str, Rule], rule: str, goals: Sequence[Assertion], *arguments: Any
    ) -> Any:
        self.check(isinstance(rule, str) and rule in rules, f"there is no rule {rule!r}")
        self.admit(rule, *goals)
        try:
            return rules[rule].check(self, *arguments)
        except NotApplicableError as error:
            raise Rejected(f"the model lacks what the rule {rule} needs") from error
        except ZeroDivisionError as error:
            raise Rejected(f"a formula of the rule {rule} has no value") from error

    def _lemma(self, given: Given, goal: Condition, *, needed: bool) -> Any:
        deadline.check()
        key = statement(given, goal)
        if key not in self.lemmas:
            if (found := self._oracle.lemma(given, goal, needed)) is None:
                return None
            try:
                replay(given, goal, found)
            except (InvalidStep, ZeroDivisionError) as error:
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
