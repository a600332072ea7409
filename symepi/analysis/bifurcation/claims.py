"""The claims `forward` and `backward`."""

from collections.abc import Iterator
from contextlib import suppress

from symepi.algebra.numbers import holds_at, value_at
from symepi.analysis.claims.attempts import Candidate, Refutation, Strategy
from symepi.analysis.claims.points import counterexample
from symepi.checker.kernel import Rejected
from symepi.checker.rules.bifurcation import direction_condition, regularity
from symepi.checker.setting import Setting
from symepi.derivation import Comparison, Note, Step
from symepi.model.bifurcation.names import coefficient_name
from symepi.model.bifurcation.threshold import centre_manifold
from symepi.model.system import Predicate

_OPPOSITE = {"forward": "backward", "backward": "forward"}


def _prove(setting: Setting, goal: Predicate) -> Iterator[Candidate]:
    yield "centre_manifold", {}


def _refute(setting: Setting, goal: Predicate, effort: float) -> Refutation | None:
    centre, other = centre_manifold(setting.system), _OPPOSITE[goal.name]
    point = counterexample(setting, goal, [direction_condition(centre, other)], effort)
    with suppress(Rejected):
        if point is not None:
            needed = regularity(setting, lambda condition: bool(holds_at(condition, point)))
            if all(holds_at(condition, point) for condition in needed):
                name = coefficient_name(setting.system, "a")
                value = Comparison(name, "==", value_at(centre.a, point))
                steps = (
                    Step(Note("bifurcation.proof.at_witness", state=centre.strain[0]), (value,)),
                    Step(Note(f"bifurcation.proof.{other}", name=name)),
                )
                return Refutation(point, Note("bifurcation.method.centre_manifold"), steps)
    return None


DIRECTION = Strategy(_prove, _refute)
