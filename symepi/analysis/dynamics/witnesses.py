"""Exact points at which a claim about the flow fails."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import islice

from sympy import Expr, Function, Piecewise, S, Symbol, ceiling, floor
from sympy.core.function import AppliedUndef

from symepi import deadline
from symepi.algebra.conditions import (
    Condition,
    negative,
    nonnegative,
    nonpositive,
    nonzero,
    positive,
    zero,
)
from symepi.algebra.matrices import reachable
from symepi.algebra.numbers import sign_of, value_at
from symepi.algebra.rational import ZERO, RationalFunction, rational
from symepi.analysis.claims.attempts import SEARCH, Refutation
from symepi.analysis.claims.counts import COUNT
from symepi.analysis.claims.linearisation import LINEARISATION
from symepi.analysis.claims.points import candidates, example, is_applicable
from symepi.checker.certificate import new_proof
from symepi.checker.guards import written_guards
from symepi.checker.points import is_at_rest, meets, stability_at
from symepi.checker.rules.dynamics import flow
from symepi.checker.rules.dynamics.attractor import claimed_starts, size_of
from symepi.checker.rules.dynamics.candidates import candidate, plane
from symepi.checker.rules.dynamics.descent import relations
from symepi.checker.rules.dynamics.planar import divergence
from symepi.checker.rules.dynamics.space import Space, distinct, equals, inequality, prime
from symepi.checker.setting import Setting
from symepi.derivation import Comparison, Note, Step
from symepi.errors import NotApplicableError, TimeLimitError, TooLargeError
from symepi.inference.infection import closure
from symepi.model.structure.disease_free import coordinate
from symepi.model.system import Predicate
from symepi.proof.witness import Point, shortened

COUNTEREXAMPLE = Note("claims.method.counterexample")
_DISCONTINUOUS = (Piecewise, floor, ceiling)


def witness(
    setting: Setting,
    conditions: Iterable[Condition],
    effort: float,
    confirm: Callable[[Point], object] = lambda point: True,
) -> Point | None:
    """A point, in short numbers, that meets the hypothesis and the conditions."""
    conditions = tuple(dict.fromkeys((*setting.given, *conditions)))

    def is_good(point: Point) -> bool:
        return (
            meets(conditions, point)
            and is_applicable(setting, None, point)
            and bool(confirm(point))
        )

    point = next(
        filter(is_good, islice(candidates(setting, conditions, effort), int(4 + 20 * effort))), None
    )
    return point and shortened(point, is_good)


def defined(setting: Setting, space: Space) -> list[Condition]:
    """Where the equations, as they were written, have a value."""
    guards = (c for x in space.compartments for c in written_guards(setting.parts.field[x]))
    return [Condition(space.reduce(c.f), c.op) for c in dict.fromkeys(guards)]


def _with_all_states(space: Space, point: Point) -> Point:
    return point | {
        x: value_at(f, point) for x, f in space.value.items() if f.free_symbols <= point.keys()
    }


def _leaves(
    setting: Setting,
    space: Space,
    region: Sequence[Condition],
    starts: Sequence[Condition],
    effort: float,
) -> Refutation | None:
    """A point of the boundary at which the field points outwards."""
    proof = new_proof(setting, SEARCH)
    known = (*space.given, *defined(setting, space))
    continuous = not any(f.has(*_DISCONTINUOUS, AppliedUndef) for f in setting.parts.field.values())
    for side in (c for c in region if c.op != "!=" and not space.is_constant(c.f) and continuous):
        if not space.is_rational(side.f):
            continue
        rate, others = space.rate(side.f), [c for c in (*region, *starts) if c != side]
        if side.op == ">":
            # The point is outside, so the solution must have been inside just before.
            if any(c.op == "==" and not space.is_constant(c.f) for c in others):
                continue
            others = [
                c if space.is_constant(c.f) or c.op == "!=" else positive(c.f)
                for c in others
                if c.f != side.f
            ]
        outwards = nonzero(rate) if side.op == "==" else negative(rate)
        conditions = (*known, *others, zero(side.f), outwards)
        if not proof.impossible(conditions) and (point := witness(setting, conditions, effort)):
            named = next((x for x, f in space.value.items() if f == side.f), None)
            edge = inequality(space, side.f if named is None else rational(named), "==")
            speed = equals(prime(edge.left), value_at(space.rate(edge.left), point))
            step = Step(Note("dynamics.leaves", face=edge, rate=speed))
            return Refutation(_with_all_states(space, point), COUNTEREXAMPLE, (step,))
    return None


def not_well_posed(setting: Setting, goal: Predicate, effort: float) -> Refutation | None:
    space = Space.feasible(setting, counters=True)
    return _leaves(setting, space, space.facts, setting.region, effort)


def not_invariant(setting: Setting, goal: Predicate, effort: float) -> Refutation | None:
    space, region = flow.claimed_region(setting, goal)
    # A solution that leaves the feasible set alone has not left the region that was named.
    fixed = [
        c for c in space.facts if goal.arguments and c not in map(setting.condition, goal.arguments)
    ]
    return _leaves(setting, space, [c for c in region if c not in fixed], fixed, effort)


def _renamed(setting: Setting, conditions: Iterable[Condition], name: str) -> list[Condition]:
    rule = {x: coordinate(name, x) for x in setting.field}
    return [c.subs(rule) for c in conditions]


def _two_endemic(setting: Setting, name: str, effort: float) -> Refutation | None:
    starts = (*claimed_starts(setting, name), *defined(setting, Space.feasible(setting)))
    pair = (*_renamed(setting, starts, "lower"), *_renamed(setting, starts, "upper"))
    point = witness(setting, (*setting.equilibrium("upper").conditions, *pair), effort)
    if point and all(is_at_rest(setting, own, point) for own in ("lower", "upper")):
        return Refutation(point, COUNTEREXAMPLE, (Step(Note("dynamics.two_endemic")),))
    return None


def _other_equilibrium(setting: Setting, name: str, effort: float) -> Refutation | None:
    """A start that never moves, and is not the disease-free state."""
    space, parts = Space.feasible(setting), setting.parts
    starts = (*claimed_starts(setting, name), *defined(setting, space))
    free = setting.equilibrium("dfe").point
    at_rest = (*space.facts, *starts, *map(zero, space.field.values()))
    infected = [space.reduce(x) for x in parts.infected]
    healthy = [x for x in space.field if x not in parts.infected]
    differences = [
        [*map(positive, infected)],
        *([[positive(sum(infected, ZERO))]] if len(infected) > 1 else []),
        *([*map(zero, infected), nonzero(rational(x) - free[x])] for x in healthy),
    ]

    def is_still(point: Point) -> bool:
        here = _with_all_states(space, point)
        return all(sign_of(setting.system.field[x].xreplace(here)) == 0 for x in space.field)

    for difference in differences:
        if point := witness(setting, (*at_rest, *difference), effort, is_still):
            here = _with_all_states(space, point)
            states = tuple(equals(x, here[x]) for x in setting.system.states if x in here)
            return Refutation(
                here, COUNTEREXAMPLE, (Step(Note("dynamics.other_equilibrium"), states),)
            )
    return None


def _trapped(setting: Setting, name: str, effort: float) -> Refutation | None:
    """A start on an invariant face on which the equilibrium does not lie."""
    space, parts, there = Space.feasible(setting), setting.parts, setting.equilibrium(name)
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
        if not closure({*parts.states} - group, gains).isdisjoint(group):
            continue
        face = space
        for x in absent:
            face = face.face(rational(x))
        if not all(face.reduce(space.rate(x)).is_zero for x in absent):
            continue
        size, guards = space.reduce(size_of(absent)), defined(setting, space)
        # Solutions are unique where the field is smooth, so this one cannot leave the face.
        if all(map(space.is_rational, space.field.values())):
            start = (*space.facts, *claimed_starts(setting, name), *guards, zero(size))
            if point := witness(
                setting, (*there.conditions, *start, positive(there.at(size))), effort
            ):
                step = Step(Note("dynamics.trapped", face=tuple(equals(x, S.Zero) for x in absent)))
                return Refutation(_with_all_states(space, point), COUNTEREXAMPLE, (step,))
    return None


def _is_interior(setting: Setting, name: str, point: Point) -> bool:
    """Whether the claim's region holds every feasible point near the equilibrium."""
    at = setting.equilibrium(name).at
    return meets(
        (Condition(at(c.f), c.op.replace(">=", ">")) for c in setting.region), point
    ) and all(c.op != "==" for c in setting.region)


def _not_stable(setting: Setting, name: str, effort: float) -> Refutation | None:
    found = LINEARISATION.refute(setting, Predicate("stable", (Symbol(name),)), effort)
    if found and _is_interior(setting, name, found.point):
        proof = new_proof(setting, SEARCH)
        proof.refute(found.rule, Predicate("stable", (Symbol(name),)), found.point, found.hints)
        return Refutation(found.point, COUNTEREXAMPLE, tuple(proof.steps))
    return None


def _dies_out(setting: Setting, name: str, effort: float) -> Refutation | None:
    """The disease-free state attracts some starts with every infected state positive."""
    present = {sign(x) for x in setting.parts.infected for sign in (positive, nonnegative, nonzero)}
    if not present.issuperset(distinct(setting.region)):
        return None
    below = setting.stated([Comparison(Symbol("dfe.R0"), "<", S.One)])
    if new_proof(setting, SEARCH).impossible((*setting.given, *below)):
        return None
    point = witness(setting, below, effort, lambda p: stability_at(setting, "dfe", p) == "stable")
    # Where no endemic state ever exists, the claim is vacuous instead.
    if point and example(setting, Predicate("stable", (Symbol(name),)), effort):
        return Refutation(point, COUNTEREXAMPLE, (Step(Note("dynamics.dies_out")),))
    return None


def _missing(setting: Setting, name: str, effort: float) -> Refutation | None:
    """Parameters without an endemic state: at R0 = 1, say."""
    exists = Comparison(Function("count")(Symbol(name)), ">=", S.One)
    if setting.region or not example(setting, Predicate("stable", (Symbol(name),)), 0):
        return None
    level = replace(setting.claim, at=(*setting.claim.at, (Symbol("dfe.R0"), S.One)))
    for where in (setting.about(level), setting):
        if new_proof(where, SEARCH).impossible(where.given):
            continue
        if found := COUNT.refute(where, exists, 0):
            return Refutation(found.point, COUNTEREXAMPLE, (Step(Note("dynamics.no_endemic")),))
    return None


def not_globally_stable(setting: Setting, goal: Predicate, effort: float) -> Refutation | None:
    name = str(goal.arguments[0])
    searches = {
        "dfe": [_trapped, _other_equilibrium, _not_stable],
        "endemic": [_trapped, _dies_out, _not_stable, _missing, _two_endemic],
    }.get(name, [])
    # A proof costs less than most of these, so the first look leaves them for later.
    chosen = searches[: 1 if not effort else 3 if effort < 1 else None]
    for done, search in enumerate(chosen):
        share = deadline.within(deadline.remaining() / min(2, len(chosen) - done))
        with suppress(NotApplicableError, ZeroDivisionError, TimeLimitError, TooLargeError), share:
            if found := search(setting, name, effort if effort >= 1 else 0):
                return found
    deadline.check()
    return None


def _lyapunov_failures(
    setting: Setting, goal: Predicate
) -> Iterator[tuple[str, RationalFunction, list[Condition]]]:
    given = candidate(setting, goal.arguments[0], str(goal.arguments[1]))
    space, rate = given.space, given.space.rate(given.function)
    known = [*space.conditions, *relations(space), *defined(setting, space)]
    yield "grows", rate, [*known, positive(rate)]
    height = given.function - space.at_equilibrium(given.function)
    gaps = {x: rational(x) - space.at_equilibrium(x) for x in given.subsystem or space.field}
    for x, gap in gaps.items():
        if x not in height.free_symbols:
            level = [zero(g) for y, g in gaps.items() if y != x]
            yield "not_minimum", height, [*known, *level, nonzero(gap), nonpositive(height)]
    apart = positive(sum((gap**2 for gap in gaps.values()), ZERO))
    yield "not_minimum", height, [*known, apart, nonpositive(height)]
    for x, gap in gaps.items() if goal.name == "strict_lyapunov" else ():
        yield (
            "stalls",
            rate,
            [*known, nonzero(gap), *(zero(g) for y, g in gaps.items() if y != x), zero(rate)],
        )
    if goal.name == "strict_lyapunov":
        # A sum of Volterra terms is often still where the infected states are all in proportion.
        doubled = (
            g - space.at_equilibrium(x) * (x in setting.parts.infected) for x, g in gaps.items()
        )
        yield "stalls", rate, [*known, *map(zero, doubled), apart, zero(rate)]
        yield "stalls", rate, [*known, apart, nonnegative(rate)]


def not_lyapunov(setting: Setting, goal: Predicate, effort: float) -> Refutation | None:
    space = Space.feasible(setting)
    for kind, quantity, conditions in _lyapunov_failures(setting, goal):
        if point := witness(setting, conditions, effort):
            step = Step(Note(f"dynamics.candidate.{kind}", value=value_at(quantity, point)))
            return Refutation(_with_all_states(space, point), COUNTEREXAMPLE, (step,))
    return None


def not_dulac(setting: Setting, goal: Predicate, effort: float) -> Refutation | None:
    """Two points, for the same parameters, at which the divergence has opposite signs."""
    given, block = plane(setting, goal.arguments[0])
    space, flux = given.space, divergence(given.space, block, given.function)
    inside = (*space.conditions, *defined(setting, space))
    other: dict[Symbol, Expr] = {x: coordinate("other", x) for x in space.field}
    second = (c.subs(other) for c in (*inside, negative(flux)))
    signs = (zero(flux),) if flux.is_zero else (positive(flux), *second)
    if not (point := witness(setting, (*inside, *signs), effort)):
        return None
    if flux.is_zero:
        return Refutation(point, COUNTEREXAMPLE, (Step(Note("dynamics.divergence_zero")),))
    elsewhere = tuple(equals(x, point[name]) for x, name in other.items())
    values = {"high": value_at(flux, point), "low": value_at(flux.subs(other), point)}
    return Refutation(
        point,
        COUNTEREXAMPLE,
        (Step(Note("dynamics.divergence_changes", point=elsewhere, **values)),),
    )
