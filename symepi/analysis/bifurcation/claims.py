"""The claims `forward` and `backward`."""

from collections.abc import Iterator

from symepi.analysis.claims.attempts import Candidate, Strategy, Witness
from symepi.analysis.claims.points import counterexample
from symepi.checker.rules.bifurcation import direction_condition
from symepi.checker.rules.witnesses.at_threshold import OPPOSITE
from symepi.checker.setting import Setting
from symepi.model.bifurcation.threshold import centre_manifold
from symepi.model.system import Predicate


def _prove(setting: Setting, goal: Predicate) -> Iterator[Candidate]:
    yield "centre_manifold", {}


def _refute(setting: Setting, goal: Predicate, effort: float) -> Witness | None:
    other = direction_condition(centre_manifold(setting.structure), OPPOSITE[goal.name])
    point = counterexample(setting, goal, [other], effort)
    return None if point is None else Witness(point, "other_direction")


DIRECTION = Strategy(_prove, _refute)
