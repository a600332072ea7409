"""Local claims that the linearisation and elimination leave open, and wider results settle."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import islice

from symepi.analysis.bifurcation.claims import DIRECTION
from symepi.analysis.claims.attempts import Candidate, Witness, is_accepted
from symepi.analysis.claims.points import candidates
from symepi.analysis.dynamics.strategies import DYNAMICS
from symepi.checker.rules.attraction import attractor_for
from symepi.checker.rules.witnesses.at_threshold import (
    AT_THRESHOLD,
    FORWARD,
    STABLE,
    UNSTABLE,
    stable_at,
)
from symepi.checker.setting import Setting
from symepi.errors import NotApplicableError
from symepi.model.system import Assertion


def by_attraction(setting: Setting, goal: Assertion) -> Iterator[Candidate]:
    """Proofs through global stability."""
    for stronger in attractor_for(goal):
        for rule, hints in DYNAMICS["globally_stable"].prove(setting, stronger):
            yield "attracting", {"which": str(stronger.arguments[0]), "rule": rule, "hints": hints}


def at_threshold(setting: Setting, goal: Assertion) -> Witness | None:
    """A witness with R0 = 1, where the disease-free state has a zero eigenvalue."""
    with suppress(NotApplicableError):
        if goal == UNSTABLE:
            return _attracts(setting, goal)
        if goal == STABLE:
            forward = setting.about(replace(setting.typed, conclusion=(FORWARD,)))
            found = DIRECTION.refute(forward, FORWARD, 1)
            return found and Witness(found.point, "repels_at_threshold")
    return None


def _attracts(setting: Setting, goal: Assertion) -> Witness | None:
    level = setting.stated([AT_THRESHOLD])
    for point in islice(candidates(setting, (*setting.scope(goal), *level), 0), 1):
        here = setting.about(stable_at(setting.parameters, point))
        for rule, hints in by_attraction(here, STABLE):
            found = Witness(point, "attracts_at_threshold", {"rule": rule, "hints": hints})
            if is_accepted(setting, goal, found):
                return found
    return None
