"""The search for exact points at which a claim about the flow fails."""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import islice
from typing import Any

from sympy import S, Symbol

from symepi import deadline
from symepi.algebra.conditions import Condition, nonzero, positive, zero
from symepi.algebra.encoding import encode
from symepi.algebra.implications import FALSE
from symepi.algebra.matrices import reachable
from symepi.algebra.rational import ZERO, rational
from symepi.analysis.claims.attempts import SEARCH, Witness, is_accepted
from symepi.analysis.claims.counts import COUNT
from symepi.analysis.claims.linearisation import LINEARISATION
from symepi.analysis.claims.points import candidates, example
from symepi.analysis.dynamics.departures import leaves_later
from symepi.checker.certificate import new_proof
from symepi.checker.points import meets
from symepi.checker.rejection import Rejected
from symepi.checker.rules.dynamics.attractor import size_of
from symepi.checker.rules.dynamics.candidates import candidate
from symepi.checker.rules.dynamics.invariance import claimed_set
from symepi.checker.rules.dynamics.regularity import continuous, defined
from symepi.checker.rules.dynamics.space import Space, distinct
from symepi.checker.rules.witnesses.functions import dulac_failure, lyapunov_failures, offsets
from symepi.checker.rules.witnesses.leaving import exit_conditions
from symepi.checker.rules.witnesses.not_attracted import (
    SOME_ENDEMIC,
    is_invariant_face,
    start_conditions,
)
from symepi.checker.setting import Setting
from symepi.derivation import Comparison
from symepi.errors import NotApplicableError, TimeLimitError, TooLargeError
from symepi.inference.infection import closure
from symepi.model.structure.disease_free import coordinate
from symepi.model.system import Predicate
from symepi.proof.witness import Point, shortened

_FAILURES = (Rejected, NotApplicableError, ZeroDivisionError, TimeLimitError, TooLargeError)


def witness(
    setting: Setting,
    goal: Predicate,
    conditions: Iterable[Condition],
    effort: float,
    rule: str,
    *options: dict[str, Any],
) -> Witness | None:
    """A point of the set, in short numbers, that the rule accepts with one of these hints."""
    new_proof(setting, SEARCH).admit(rule, goal)
    conditions = distinct((*setting.given, *conditions))
    if FALSE in conditions:
        return None
    for point in islice(candidates(setting, conditions, effort), int(4 + 20 * effort)):
        for hints in options or ({},):

            def is_good(point: Point, hints: dict[str, Any] = hints) -> bool:
                found = Witness(point, rule, hints)
                return meets(conditions, point) and is_accepted(setting, goal, found)

            if is_good(point):
                return Witness(shortened(point, is_good), rule, hints)
    return None


def leaves(setting: Setting, goal: Predicate, effort: float) -> Witness | None:
    """A point of the boundary at which the field points outwards, or else a later departure."""
    proof, claimed = new_proof(setting, SEARCH), claimed_set(setting, goal)
    # Otherwise each point of the boundary is a start, and nothing is gained by waiting.
    if 0 < effort <= 1 and (claimed.at_start or claimed.region):
        with suppress(*_FAILURES), deadline.within(deadline.remaining() / 2):
            if found := leaves_later(setting, goal):
                return found
    for number, side in enumerate(claimed.sides):
        conditions = exit_conditions(setting, goal, claimed, side)
        if claimed.space.is_constant(side.f) or proof.impossible(conditions):
            continue
        if found := witness(setting, goal, conditions, effort, "leaves", {"side": number}):
            return found
    return None


def _starts(setting: Setting, goal: Predicate) -> tuple[Condition, ...]:
    own = start_conditions(setting, str(goal.arguments[0]))
    return (*own, *defined(setting, Space.feasible(setting)))


def _two_endemic(setting: Setting, goal: Predicate, effort: float) -> Witness | None:
    conditions = list(setting.equilibrium("upper").conditions)
    for name in ("lower", "upper"):
        there = {x: coordinate(name, x) for x in setting.field}
        conditions += [c.subs(there) for c in _starts(setting, goal)]
    return witness(setting, goal, conditions, effort, "two_resting_starts")


def _other_equilibrium(setting: Setting, goal: Predicate, effort: float) -> Witness | None:
    """A start that never moves, and is not the disease-free state."""
    space, parts = Space.feasible(setting), setting.parts
    free = setting.equilibrium("dfe").point
    at_rest = (*_starts(setting, goal), *map(zero, space.field.values()))
    infected = [space.reduce(x) for x in parts.infected]
    healthy = [x for x in space.field if x not in parts.infected]
    differences = [
        [*map(positive, infected)],
        *([[positive(sum(infected, ZERO))]] if len(infected) > 1 else []),
        *([*map(zero, infected), nonzero(rational(x) - free[x])] for x in healthy),
    ]
    found = (witness(setting, goal, (*at_rest, *d), effort, "resting_start") for d in differences)
    return next(filter(None, found), None)


def _trapped(setting: Setting, goal: Predicate, effort: float) -> Witness | None:
    """A start on an invariant face on which the equilibrium does not lie."""
    space, parts = Space.feasible(setting), setting.parts
    there = setting.equilibrium(str(goal.arguments[0]))
    gains = [term for term in parts.terms if term.is_gain]
    feeds = {
        x: {y for t in gains if t.state == x for need in t.needs for y in need}
        for x in space.compartments
    }
    infected = {x: feeds[x].intersection(parts.infected) for x in feeds}
    groups = (
        {x} if x not in parts.infected else reachable([x], infected) for x in space.compartments
    )
    for group in dict.fromkeys(map(frozenset, groups)):
        absent = [x for x in space.compartments if x in group]
        is_unfed = closure({*parts.states} - group, gains).isdisjoint(group)
        if is_unfed and is_invariant_face(setting, absent):
            size, hints = space.reduce(size_of(absent)), {"face": [x.name for x in absent]}
            start = (*_starts(setting, goal), *continuous(setting, space), zero(size))
            conditions = (*there.conditions, *start, positive(there.at(size)))
            if found := witness(setting, goal, conditions, effort, "trapped", hints):
                return found
    return None


def _accepted(
    setting: Setting, goal: Predicate, found: Witness | None, rule: str, **hints: Any
) -> Witness | None:
    """A witness against a weaker claim, if this rule makes it one against the goal."""
    found = found and Witness(found.point, rule, hints)
    return found if found and is_accepted(setting, goal, found) else None


def _not_stable(setting: Setting, goal: Predicate, effort: float) -> Witness | None:
    found = LINEARISATION.refute(setting, Predicate("stable", goal.arguments), effort)
    return _accepted(setting, goal, found, "not_stable")


def _example(setting: Setting, goal: Predicate, effort: float) -> dict[str, Any]:
    return {x.name: encode(v) for x, v in (example(setting, goal, effort) or {}).items()}


def _dies_out(setting: Setting, goal: Predicate, effort: float) -> Witness | None:
    """The disease-free state attracts some of the starts."""
    below = setting.stated([Comparison(Symbol("dfe.R0"), "<", S.One)])
    if new_proof(setting, SEARCH).impossible((*setting.given, *below)):
        return None
    if not (applies := _example(setting, goal, effort)):
        return None
    conditions = (*below, *_starts(setting, goal))
    return witness(setting, goal, conditions, effort, "dies_out", {"example": applies})


def _missing(setting: Setting, goal: Predicate, effort: float) -> Witness | None:
    """Parameters without an endemic state: at R0 = 1, say."""
    if setting.region or not (applies := _example(setting, goal, 0)):
        return None
    level = replace(setting.claim, at=(*setting.claim.at, (Symbol("dfe.R0"), S.One)))
    for where in (setting.about(level), setting):
        with suppress(NotApplicableError):
            if not new_proof(where, SEARCH).impossible(where.given):
                none = COUNT.refute(where, SOME_ENDEMIC, 0)
                if found := _accepted(setting, goal, none, "no_endemic", example=applies):
                    return found
    return None


def not_globally_stable(setting: Setting, goal: Predicate, effort: float) -> Witness | None:
    searches = {
        "dfe": [_trapped, _other_equilibrium, _not_stable],
        "endemic": [_trapped, _dies_out, _not_stable, _missing, _two_endemic],
    }.get(str(goal.arguments[0]), [])
    # A proof costs less than most of these, so the first look leaves them for later.
    chosen = searches[: 1 if not effort else 3 if effort < 1 else None]
    for done, search in enumerate(chosen):
        share = deadline.within(deadline.remaining() / min(2, len(chosen) - done))
        with suppress(*_FAILURES), share:
            if found := search(setting, goal, effort if effort >= 1 else 0):
                return found
    deadline.check()
    return None


def _lyapunov_sets(setting: Setting, goal: Predicate) -> Iterator[tuple[str, list[Condition]]]:
    """Each set on which the claim fails, after the thin parts of it that sampling would miss."""
    given = candidate(setting, goal.arguments[0], str(goal.arguments[1]))
    gaps = offsets(given)
    axes = {x: [nonzero(gaps[x]), *(zero(g) for y, g in gaps.items() if y != x)] for x in gaps}
    # A sum of Volterra terms is often still where the infected states are all in proportion.
    infected, at_rest = setting.parts.infected, given.space.at_equilibrium
    doubled = [zero(g - at_rest(x) * (x in infected)) for x, g in gaps.items()]
    for failure, (quantity, conditions) in lyapunov_failures(setting, goal).items():
        thin = {
            "not_minimum": [axis for x, axis in axes.items() if x not in quantity.free_symbols],
            "stalls": [[*line, zero(quantity)] for line in (*axes.values(), doubled)],
        }
        yield from ((failure, [*conditions, *part]) for part in thin.get(failure, ()))
        yield failure, conditions


def not_lyapunov(setting: Setting, goal: Predicate, effort: float) -> Witness | None:
    found = (
        witness(setting, goal, conditions, effort, "not_lyapunov", {"failure": failure})
        for failure, conditions in _lyapunov_sets(setting, goal)
    )
    return next(filter(None, found), None)


def not_dulac(setting: Setting, goal: Predicate, effort: float) -> Witness | None:
    return witness(setting, goal, dulac_failure(setting, goal)[1], effort, "not_dulac")
