"""Kinks and cases: which signs to fix, so that the ordinary rules see smooth equations."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress

from sympy import Piecewise

from symepi.algebra.encoding import encode
from symepi.algebra.pieces import SWITCHES, gaps
from symepi.algebra.rational import RationalFunction, rational
from symepi.analysis.claims.attempts import NEVER, SEARCH, Candidate, attempt
from symepi.checker.certificate import new_proof
from symepi.checker.equilibria import sides
from symepi.checker.features import Feature
from symepi.checker.rejection import Rejected
from symepi.checker.rules.comparisons import comparisons_of
from symepi.checker.setting import Setting
from symepi.checker.vocabulary import EQUILIBRIA, counted, names_in
from symepi.model.system import Assertion, Claim, Predicate

Offers = Callable[[Setting, Assertion], Iterable[Candidate]]

_MAX_GAPS = 3
_SWITCHING = {Feature.KINKS, Feature.CASES, Feature.SWITCHES_IN_CLAIM, Feature.PARAMETER_FUNCTIONS}


def _is_local(goal: Assertion) -> bool:
    is_stability = isinstance(goal, Predicate) and goal.name in ("stable", "unstable")
    return is_stability or bool(comparisons_of(goal))


def _gaps(setting: Setting, goal: Assertion) -> Iterator[RationalFunction]:
    """Those of the equations at each equilibrium that is named, then the conditions of cases."""
    hypothesis = tuple(a for a in setting.claim.hypothesis if not counted(a))
    own = Claim("", "", hypothesis, () if counted(goal) else (goal,))
    functions = [c.f for c in setting.scope(goal)]
    for name in (name for name in EQUILIBRIA if name in names_in(setting.system, own)):
        for each in ("lower", "upper") if name in ("lower", "upper") else (name,):
            there = setting.equilibrium(each)
            levels = [atom for level in there.point.values() for atom in level.variables]
            yield from (rational(gap) for gap, _ in gaps(levels))
            yield from (there.at(rational(g)) for g in there.near.open if not g.has(*SWITCHES))
            functions += [a for row in there.jacobian for a in row] if name == "dfe" else []
    functions += [setting.condition(c).f for c in comparisons_of(goal)]
    by_cases = [x for f in functions for atom in f.variables for x in atom.atoms(Piecewise)]
    yield from (rational(gap) for gap, is_case in gaps(sorted(by_cases, key=str)) if is_case)


def open_gap(setting: Setting, goal: Assertion) -> RationalFunction | None:
    """A quantity whose sign is worth fixing, and that the rule `cases` accepts for this goal."""
    if len(setting.supposed) >= _MAX_GAPS or _SWITCHING.isdisjoint(setting.features(goal)):
        return None
    fixed = {f for c in setting.supposed for f in (c.f, -c.f)}
    usable = (
        gap
        for gap in _gaps(setting, goal)
        if gap not in fixed and (_is_local(goal) or gap.free_symbols <= {*setting.parameters})
    )
    return next(usable, None)


def branches(setting: Setting, goal: Assertion) -> Iterator[Setting]:
    """Where to look for a point: in each case that may occur, or else in the setting itself."""
    if (gap := open_gap(setting, goal)) is None:
        yield setting
        return
    for case in map(setting.supposing, sides(gap)):
        if not new_proof(case, SEARCH).impossible(case.scope(goal)):
            yield from branches(case, goal)


def by_cases(setting: Setting, goal: Assertion, offers: Offers) -> Iterator[Candidate]:
    """The rule `cases`, if each case is empty or has a proof among the `offers`."""
    if (gap := open_gap(setting, goal)) is None:
        return
    found = []
    for case in map(setting.supposing, sides(gap)):
        if (proved := next(_proofs(case, goal, offers), None)) is None:
            return
        found.append(proved)
    yield "cases", {"gap": encode(gap), "cases": found}


def _proofs(case: Setting, goal: Assertion, offers: Offers) -> Iterator[Candidate]:
    if new_proof(case, SEARCH).impossible(case.scope(goal)):
        yield NEVER
    for candidate in offers(case, goal):
        with suppress(Rejected):
            attempt(case, goal, *candidate)
            yield candidate
    yield from by_cases(case, goal, offers)
