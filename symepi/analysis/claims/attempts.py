"""What a strategy for a conclusion offers, and the search that answers the kernel's questions."""

from collections.abc import Callable, Collection, Iterable, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Any, TypeAlias

from sympy import Expr, Symbol

from symepi.algebra.conditions import Condition
from symepi.algebra.rational import RationalFunction
from symepi.checker.certificate import new_proof
from symepi.checker.kernel import Given, Proof
from symepi.checker.setting import Setting
from symepi.derivation import Note, Step
from symepi.proof import search

Candidate: TypeAlias = tuple[str, Any]

# A question that a rule can do without gets this share of the effort.
_SIDE_EFFORT = 0.25


@dataclass(frozen=True)
class Refutation:
    """An exact point at which a conclusion fails, and why it does."""

    witness: dict[Symbol, Expr]
    method: Note
    steps: tuple[Step, ...] = ()


@dataclass(frozen=True)
class Strategy:
    """`prove` offers rules with their hints. `refute` takes an effort, and at 0 must be quick."""

    prove: Callable[[Setting, Any], Iterable[Candidate]] = lambda setting, goal: ()
    refute: Callable[[Setting, Any, float], Refutation | None] = lambda setting, goal, effort: None
    evidence: Callable[[Setting, Any], Iterable[Note]] = lambda setting, goal: ()


_proved = lru_cache(maxsize=4096)(search.prove)


@lru_cache(maxsize=64)
def _covered(given: Given, targets: tuple[RationalFunction, ...], keep: frozenset[Expr]) -> Any:
    return search.cover(given, targets, keep).tree


class _Search:
    def lemma(self, given: Given, goal: Condition, needed: bool) -> Any:
        return _proved(given, goal, 1 if needed else _SIDE_EFFORT)

    def cover(
        self, given: Given, targets: Sequence[RationalFunction], keep: Collection[Expr]
    ) -> Any:
        return _covered(given, tuple(targets), frozenset(keep))


SEARCH = _Search()


def attempt(setting: Setting, goal: Any, rule: str, hints: Any) -> Proof:
    """The proof of one conclusion by one rule. Raises Rejected."""
    proof = new_proof(setting, SEARCH)
    proof.apply(rule, goal, hints)
    return proof
