"""What a rule may do while it proves a claim.

A rule derives from the model and the claim the inequalities that it needs, and asks an oracle for
their proofs. The oracle is the prover's search, or the lemmas of a certificate. Either way each
answer is checked here, so that nothing rests on the oracle.
"""

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from typing import Any, NamedTuple, Protocol, TypeAlias

from sympy import Expr, Symbol

from symepi import deadline
from symepi.algebra.conditions import Condition
from symepi.algebra.encoding import decode
from symepi.algebra.rational import RationalFunction, rational
from symepi.checker import rulebook
from symepi.checker.context import ClaimContext
from symepi.checker.features import Features
from symepi.checker.rejection import Refused, Rejected
from symepi.checker.signs.cells import Cell
from symepi.checker.signs.implications import FALSE, charts_of, is_reversible, replay, start
from symepi.checker.signs.steps import InvalidStep
from symepi.derivation import Note, Verdict
from symepi.errors import NotApplicableError
from symepi.model.system import Assertion, Predicate, System

Given: TypeAlias = tuple[Condition, ...]
# The hypotheses of a lemma and its conclusion, as text.
Statement: TypeAlias = tuple[tuple[str, ...], str]


class Lemma(NamedTuple):
    """A checked implication, with the steps of its proof."""

    given: Given
    goal: Condition
    steps: Any


class Chart(NamedTuple):
    """One of the `total` parts of a set, in coordinates of its own."""

    cell: Cell
    number: int
    total: int


class Argument(NamedTuple):
    """One use of a rule, with the facts that it recorded. For a whole claim, `goal` is that."""

    rule: str
    context: ClaimContext
    goal: Any
    point: Mapping[Symbol, Expr]
    hints: Any
    facts: tuple[object, ...] = ()


class Unfinished:
    """The last fact of an argument that was rejected."""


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
    """A proof under way: the `facts` that it has used, and the checked `lemmas` that it rests on.

    `provisos` are what its verdict assumes beyond the claim's text. A refutation has a `witness`.
    """

    def __init__(self, context: ClaimContext, oracle: Oracle) -> None:
        self.context, self._oracle = context, oracle
        self.facts: list[object] = []
        self.provisos: list[Note] = []
        self.witness: dict[Expr, Expr] = {}
        self.lemmas: dict[Statement, Any] = {}

    def about(self, context: ClaimContext) -> "Proof":
        """A proof of another claim, or on a related model, whose lemmas count as this one's."""
        inner = Proof(context, self._oracle)
        inner.lemmas = self.lemmas
        return inner

    @property
    def system(self) -> System:
        return self.context.system

    def record(self, *facts: object) -> None:
        """Facts are for `report.proofs` to word. No verdict depends on them."""
        self.facts += facts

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
        self._run("proof", Argument(rule, self.context, goal, {}, hints))

    def refute(self, rule: str, goal: Assertion, point: Mapping[Symbol, Expr], hints: Any) -> None:
        """Show by a named rule that `goal` fails at a point of the hypothesis."""
        self._run("witness", Argument(rule, self.context, goal, point, hints))

    def decide(self, rule: str, hints: Any) -> Verdict:
        """The verdict of a named rule on the whole claim."""
        return self._run("whole claim", Argument(rule, self.context, self.context.claim, {}, hints))

    def admit(self, rule: str, *goals: Assertion) -> None:
        """Raises Refused unless the rule was written for all that the model and claim use."""
        self.confine(rule, rulebook.load(rule).handles, self.context.features(*goals))

    def confine(self, rule: str, handles: Features, features: Features) -> None:
        """The same for one argument within a rule."""
        if foreign := sorted(features - handles):
            words = ", ".join(feature.replace("_", " ") for feature in foreign)
            error = Refused(f"the rule {rule} was not written for {words}")
            error.features = tuple(foreign)
            raise error

    def _run(self, kind: rulebook.Kind, use: Argument) -> Any:
        rule = rulebook.load(use.rule)
        self.check(rule.kind == kind, f"the rule {use.rule} is not one for a {kind}")
        self.admit(use.rule, *(use.goal.conclusion if kind == "whole claim" else [use.goal]))
        rule.require_well_typed(use.hints)
        outer, self.facts = self.facts, []
        try:
            found = rule.check(self, use.goal, *[use.point] * (kind == "witness"), use.hints)
        except NotApplicableError as error:
            raise Rejected(f"the model lacks what the rule {use.rule} needs") from error
        except ZeroDivisionError as error:
            raise Rejected(f"a formula of the rule {use.rule} has no value") from error
        except Rejected as error:
            if error.so_far is not None:
                error.so_far = (*outer, use._replace(facts=(*error.so_far, Unfinished())))
            raise
        finally:
            own, self.facts = self.facts, outer
        self.record(use._replace(facts=tuple(own)))
        return found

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
        """The conditions imply each goal, or the proof is rejected. `explain` records them."""
        given = canonical(given)
        for goal in goals:
            if (found := self._lemma(given, goal, needed=True)) is None:
                error = Rejected(f"{_shortened(goal)} is not proved", [goal], given)
                error.so_far = tuple(self.facts)
                raise error
            if explain:
                self.record(Lemma(given, goal, found))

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

    def in_charts(
        self, given: Iterable[Condition], targets: Sequence[RationalFunction]
    ) -> Iterator[Cell]:
        """The same, each recorded as its turn comes."""
        charts = self.charts(given, targets)
        for number, chart in enumerate(charts, 1):
            self.record(Chart(chart, number, len(charts)))
            yield chart


def _shortened(goal: Condition) -> str:
    text = repr(goal)
    return text if len(text) < 90 else f"an inequality of {len(goal.f)} terms"
