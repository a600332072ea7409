"""The strategy for each kind of conclusion."""

from collections.abc import Callable

from symepi.analysis.bifurcation.claims import DIRECTION
from symepi.analysis.claims.attempts import Strategy
from symepi.analysis.claims.comparisons import COMPARISON
from symepi.analysis.claims.counts import COUNT
from symepi.analysis.claims.linearisation import LINEARISATION
from symepi.analysis.dynamics.strategies import DYNAMICS
from symepi.analysis.general.claims import decide_general
from symepi.checker.rules.comparisons import comparisons_of
from symepi.checker.vocabulary import counted
from symepi.derivation import Comparison, Judgement
from symepi.model.system import Assertion, Claim, System

STRATEGIES: dict[str, Strategy] = {
    "stable": LINEARISATION,
    "unstable": LINEARISATION,
    **DYNAMICS,
    "forward": DIRECTION,
    "backward": DIRECTION,
}

# These are asked first, and may decide a whole claim in their own way.
TAKEOVERS: list[Callable[[System, Claim], Judgement | None]] = [decide_general]


def strategy_for(goal: Assertion) -> Strategy:
    if counted(goal):
        return COUNT
    if isinstance(goal, Comparison) or comparisons_of(goal):
        return COMPARISON
    return STRATEGIES.get(goal.name, Strategy())
