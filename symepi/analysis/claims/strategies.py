"""The strategy for each kind of conclusion."""

from collections.abc import Callable

from symepi.analysis.claims.attempts import Strategy
from symepi.analysis.claims.comparisons import COMPARISON
from symepi.analysis.claims.counts import COUNT
from symepi.analysis.claims.linearisation import LINEARISATION
from symepi.checker.rules.comparisons import comparisons_of
from symepi.checker.vocabulary import counted
from symepi.derivation import Comparison, Judgement
from symepi.model.system import Assertion, Claim, System

STRATEGIES: dict[str, Strategy] = {
    "stable": LINEARISATION,
    "unstable": LINEARISATION,
}

# These are asked first, and may decide a whole claim in their own way.
TAKEOVERS: list[Callable[[System, Claim], Judgement | None]] = []


def strategy_for(goal: Assertion) -> Strategy:
    if counted(goal):
        return COUNT
    if isinstance(goal, Comparison) or comparisons_of(goal):
        return COMPARISON
    return STRATEGIES.get(goal.name, Strategy())
