"""Local claims that the linearisation and elimination leave open, and wider results settle."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import islice

from sympy import S, Symbol

from symepi.analysis.bifurcation.claims import DIRECTION
from symepi.analysis.claims.attempts import Candidate, Refutation, attempt
from symepi.analysis.claims.points import candidates, is_applicable
from symepi.analysis.dynamics.strategies import DYNAMICS
from symepi.checker.kernel import Rejected
from symepi.checker.rules.attraction import attractor_for
from symepi.checker.setting import Setting
from symepi.derivation import Comparison, Note, Step
from symepi.errors import NotApplicableError
from symepi.model.system import Assertion, Claim, Predicate

_DFE = (Symbol("dfe"),)


def by_attraction(setting: Setting, goal: Assertion) -> Iterator[Candidate]:
    """Proofs through global stability."""
    for stronger in attractor_for(goal):
        for rule, hints in DYNAMICS["globally_stable"].prove(setting, stronger):
            yield "attracting", {"which": str(stronger.arguments[0]), "rule": rule, "hints": hints}


def at_threshold(setting: Setting, goal: Assertion) -> Refutation | None:
    """A witness with R0 = 1, where the disease-free state has a zero eigenvalue."""
    with suppress(NotApplicableError):
        if goal == Predicate("unstable", _DFE):
            return _attracts(setting, goal)
        if goal == Predicate("stable", _DFE):
            return _repels(setting, goal)
    return None


def _attracts(setting: Setting, goal: Assertion) -> Refutation | None:
    level = setting.stated([Comparison(Symbol("dfe.R0"), "==", S.One)])
    stable = Predicate("stable", _DFE)
    for point in islice(candidates(setting, (*setting.scope(goal), *level), 0), 1):
        values = tuple((x, point[x]) for x in setting.parameters)
        here = Setting(setting.system, Claim("", "", (), (stable,), at=values))
        for candidate in by_attraction(here, stable) if is_applicable(setting, goal, point) else ():
            with suppress(Rejected):
                proof = attempt(here, stable, *candidate)
                steps = (Step(Note("claims.threshold_attracts")), *proof.steps)
                return Refutation(point, proof.method, steps)
    return None


def _repels(setting: Setting, goal: Assertion) -> Refutation | None:
    forward = Predicate("forward")
    found = DIRECTION.refute(
        Setting(setting.system, replace(setting.claim, conclusion=(forward,))), forward, 1
    )
    if found is None or not is_applicable(setting, goal, found.witness):
        return None
    return replace(found, steps=(*found.steps, Step(Note("claims.threshold_repels"))))
