"""Kinks and cases: which signs to fix, so that the ordinary rules see smooth equations."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from functools import partial

from sympy import Piecewise

from symepi.algebra.encoding import encode
from symepi.algebra.rational import RationalFunction, rational
from symepi.algebra.switches import SWITCHES, gaps
from symepi.checker.context import ClaimContext
from symepi.checker.equilibria import sides
from symepi.checker.features import Feature
from symepi.checker.proof import Proof
from symepi.checker.rejection import Rejected
from symepi.checker.rules.cases import Hints
from symepi.checker.scope import claim_scope
from symepi.checker.vocabulary import comparisons_of, counted, names_in
from symepi.model.coordinates import EQUILIBRIA
from symepi.model.system import Assertion, Claim, Predicate
from symepi.prover.attempts import NEVER, SEARCH, Candidate, attempt
from symepi.prover.searches import BY_CASES, offers, proves

Offers = Callable[[ClaimContext, Assertion], Iterable[Candidate]]

_MAX_GAPS = 3
_SWITCHING = {Feature.KINKS, Feature.CASES, Feature.SWITCHES_IN_CLAIM, Feature.PARAMETER_FUNCTIONS}


def _is_local(goal: Assertion) -> bool:
    is_stability = isinstance(goal, Predicate) and goal.name in ("stable", "unstable")
    return is_stability or bool(comparisons_of(goal))


def _gaps(context: ClaimContext, goal: Assertion) -> Iterator[RationalFunction]:
    """Those of the equations at each equilibrium that is named, then the conditions of cases."""
    hypothesis = tuple(a for a in context.claim.hypothesis if not counted(a))
    own = Claim("", "", hypothesis, () if counted(goal) else (goal,))
    functions = [c.f for c in claim_scope(context, goal)]
    for name in (name for name in EQUILIBRIA if name in names_in(context.system, own)):
        for each in ("lower", "upper") if name in ("lower", "upper") else (name,):
            there = context.equilibrium(each)
            levels = [atom for level in there.point.values() for atom in level.variables]
            yield from (rational(gap) for gap, _ in gaps(levels))
            yield from (there.at(rational(g)) for g in there.near.open if not g.has(*SWITCHES))
            functions += [a for row in there.jacobian for a in row] if name == "dfe" else []
    functions += [context.condition(c).f for c in comparisons_of(goal)]
    by_cases = [x for f in functions for atom in f.variables for x in atom.atoms(Piecewise)]
    yield from (rational(gap) for gap, is_case in gaps(sorted(by_cases, key=str)) if is_case)


def open_gap(context: ClaimContext, goal: Assertion) -> RationalFunction | None:
    """A quantity whose sign is worth fixing, and that the rule `cases` accepts for this goal."""
    if len(context.supposed) >= _MAX_GAPS or _SWITCHING.isdisjoint(context.features(goal)):
        return None
    fixed = {f for c in context.supposed for f in (c.f, -c.f)}
    usable = (
        gap
        for gap in _gaps(context, goal)
        if gap not in fixed and (_is_local(goal) or gap.free_symbols <= {*context.parameters})
    )
    return next(usable, None)


def branches(context: ClaimContext, goal: Assertion) -> Iterator[ClaimContext]:
    """Where to look for a point: in each case that may occur, or else in the context itself."""
    if (gap := open_gap(context, goal)) is None:
        yield context
        return
    for case in map(context.supposing, sides(gap)):
        if not Proof(case, SEARCH).impossible(claim_scope(case, goal)):
            yield from branches(case, goal)


def by_cases(context: ClaimContext, goal: Assertion, proofs: Offers) -> Iterator[Hints]:
    """The hints, if each case is empty or has a proof among the `proofs`."""
    if (gap := open_gap(context, goal)) is None:
        return
    found = []
    for case in map(context.supposing, sides(gap)):
        if (proved := next(_proofs(case, goal, proofs), None)) is None:
            return
        found.append(proved)
    yield {"gap": encode(gap), "cases": found}


def _proofs(case: ClaimContext, goal: Assertion, proofs: Offers) -> Iterator[Candidate]:
    if Proof(case, SEARCH).impossible(claim_scope(case, goal)):
        yield NEVER
    for candidate in proofs(case, goal):
        with suppress(Rejected):
            attempt(case, goal, *candidate)
            yield candidate
    yield from (("cases", hints) for hints in by_cases(case, goal, proofs))


@proves(order=BY_CASES)
def search(context: ClaimContext, goal: Assertion) -> Iterator[Hints]:
    return by_cases(context, goal, partial(offers, before=BY_CASES))
