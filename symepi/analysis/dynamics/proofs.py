"""The hints that are offered to the checker for each claim about the flow."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import wraps
from typing import Any

from symepi.algebra.conditions import Condition, nonnegative, positive
from symepi.algebra.encoding import encode
from symepi.algebra.rational import ONE, ZERO, RationalFunction, rational
from symepi.analysis.claims.attempts import SEARCH, Candidate
from symepi.analysis.claims.points import candidates
from symepi.analysis.dynamics.candidates import descents
from symepi.analysis.dynamics.descents import as_squares, by_infected
from symepi.analysis.dynamics.frames import Frame
from symepi.analysis.dynamics.narrowing import FAILURES, Path, Search
from symepi.analysis.dynamics.relations import Relations, interior
from symepi.analysis.dynamics.totals import Totals, floors
from symepi.checker.certificate import new_proof
from symepi.checker.kernel import Proof
from symepi.checker.rejection import Rejected
from symepi.checker.rules.dynamics import attractor, flow, invariance
from symepi.checker.rules.dynamics.candidates import above_rest, candidate, plane
from symepi.checker.rules.dynamics.descent import Descent
from symepi.checker.rules.dynamics.regularity import poles
from symepi.checker.rules.dynamics.space import Space
from symepi.checker.rules.dynamics.starts import claimed_starts
from symepi.checker.setting import Setting
from symepi.model.system import Predicate

Prove = Callable[[Setting, Predicate], Iterator[Candidate]]


def _quietly(prove: Prove) -> Prove:
    """A search that the checker's steps turn down has no more to offer."""

    @wraps(prove)
    def offered(setting: Setting, goal: Predicate) -> Iterator[Candidate]:
        with suppress(*FAILURES):
            yield from prove(setting, goal)

    return offered


def _regular(proof: Proof, space: Space, region: Sequence[Condition]) -> Space:
    space = flow.closed(space, (*space.facts, *region))
    return space.knowing(*map(positive, poles(proof, space, *space.field.values())))


def _example(setting: Setting, conditions: Sequence[Condition]) -> dict[str, Any]:
    point = next(candidates(setting, conditions, 1), {})
    return {x.name: encode(value) for x, value in point.items()}


@_quietly
def well_posed(setting: Setting, goal: Predicate) -> Iterator[Candidate]:
    proof = new_proof(setting, SEARCH)
    for within in (False, True) if setting.region else (False,):
        space = _regular(proof, Space.feasible(setting), setting.region if within else ())
        bounds = [ceiling.hint for ceiling in Totals(proof, space).found]
        yield "well_posed", {"within": within, "bounds": bounds}


def _growth_rates(space: Space, g: RationalFunction) -> Iterator[RationalFunction]:
    """Guesses at a k with g' >= k g: none, or what leaves g' free of one state."""
    yield ZERO
    rate = space.rate(g)
    for x in (x for x in space.states_in(g) if x not in g.diff(x).free_symbols):
        with suppress(ZeroDivisionError):
            yield (rate - rate.subs({x: rational(x) - g / g.diff(x)})) / g
            yield rate.diff(x).subs(dict.fromkeys(space.field, ZERO)) / g.diff(x)


def _barriers(proof: Proof, space: Space, sides: Sequence[Condition]) -> list[list[Any]]:
    """For the sides that are curved or move, an order in which each is kept by those before it."""
    waiting = [n for n, c in enumerate(sides) if c.op == "!=" or not space.is_affine(c.f)]
    known = _regular(proof, space, [c for n, c in enumerate(sides) if n not in waiting])
    found: list[list[Any]] = []
    for _ in list(waiting):
        options = [(n, k) for n in waiting for k in _growth_rates(known, sides[n].f)]
        for n, k in options:
            with suppress(Rejected):
                known = invariance.barrier(proof, known, sides[n], k)
                found.append([n, encode(k)])
                waiting.remove(n)
                break
        else:
            break
    return found


def _usual_bounds(proof: Proof, claimed: invariance.ClaimedSet) -> list[RationalFunction]:
    """The bounds on a state or a total that the starts meet, and that no solution crosses."""
    space = _regular(proof, Space.feasible(proof.setting), ())
    found = [c.bound - c.total for c in Totals(proof, space).found if c.kind == "level"]
    with suppress(*FAILURES):
        free = proof.setting.equilibrium("dfe").point
        found += [free[x] - rational(x) for x in space.field if not free[x].is_zero]
    return [
        g
        for g in dict.fromkeys(found)
        if proof.holds(claimed.starts, nonnegative(g))
        and (face := space.face(g)).holds(proof, nonnegative(face.reduce(space.rate(g))))
    ]


@_quietly
def invariant(setting: Setting, goal: Predicate) -> Iterator[Candidate]:
    proof, claimed = new_proof(setting, SEARCH), invariance.claimed_set(setting, goal)
    space = _regular(proof, claimed.space, [c for c in claimed.sides if c.op != "!="])
    point = _example(setting, (*space.conditions, *claimed.starts))
    usable = [n for n, c in enumerate(claimed.region) if c.op != "!="]
    for within in dict.fromkeys([(), tuple(usable), *((n,) for n in usable)]):
        hints = {"point": point, "within": list(within)}
        yield "invariant", hints
        if barriers := _barriers(proof, claimed.space, claimed.kept(within)):
            yield "invariant", hints | {"barriers": barriers}
    if through := _usual_bounds(proof, claimed):
        barriers = _barriers(
            proof, claimed.space.knowing(*map(nonnegative, through)), claimed.sides
        )
        yield (
            "invariant",
            {"point": point, "through": [*map(encode, through)], "barriers": barriers},
        )


def _attractor(
    proof: Proof, space: Space, starts: Sequence[Condition], *, within: bool
) -> tuple[Path, dict]:
    """The space that holds the attractor, and the hints that lead to it. Raises Rejected."""
    inner = _regular(proof, space, attractor.convex_part(proof, space) if within else ())
    bounds = [ceiling.hint for ceiling in Totals(proof, inner).found]
    hints = {"within": within, "bounds": bounds, "floors": list(floors(proof, space, inner))}
    return Path(attractor.dissipative(proof, space, hints, starts)), hints


def _with_hosts(search: Search, path: Path) -> Path:
    """Persistence of each population, and of the states that the claim's region keeps positive."""
    setting = search.proof.setting
    named = [
        [x]
        for x in path.space.field
        if positive(x) in setting.region and x not in setting.parts.infected
    ]
    for block in named:
        path = search.persistent(path, block) or path
    for group in search.populations:
        ordered = sorted(group, key=lambda x: x not in setting.parts.susceptible)
        size = path.space.reduce(attractor.size_of(group))
        if path.space.rate(size).subs(dict.fromkeys(group, ZERO)).is_zero and not path.space.holds(
            search.proof, positive(size)
        ):
            path = search.persistent(path, ordered, spread=False) or path
    return path


@_quietly
def globally_stable(setting: Setting, goal: Predicate) -> Iterator[Candidate]:
    name, proof = str(goal.arguments[0]), new_proof(setting, SEARCH)
    spaces = [(Space.feasible(setting), False)]
    if name == "endemic" and any(
        c.free_symbols - {*setting.parameters} for c in spaces[0][0].given
    ):
        with suppress(*FAILURES):
            spaces.insert(0, (attractor.by_threshold(proof, spaces[0][0]), True))
    starts, nearest = claimed_starts(setting, name), []
    for within in (False, True) if setting.region else (False,):
        for space, threshold in spaces:
            search = Search(proof)
            try:
                path, hints = _attractor(proof, space, starts, within=within)
            except FAILURES:
                continue
            path = _with_hosts(search, path)
            end = search.to_disease_free(path) if name == "dfe" else search.to_endemic(path)
            hints["threshold"] = threshold
            if end and not end.space.field:
                yield "globally_stable", hints | {"steps": list(end.steps)}
            elif search.nearest:
                nearest.append(hints | {"steps": list(search.nearest)})
    # These fail, but they tell which inequality is missing.
    yield from (("globally_stable", hints) for hints in nearest[:1])


def _cycle_case(proof: Proof, space: Space) -> dict | None:
    path = Search(proof, of_cycle=True).to_constant(Path(space))
    if not path.space.field:
        return {"steps": list(path.steps)}
    start, search = replace(Space.feasible(proof.setting), given=space.given), Search(proof)
    path, hints = _attractor(proof, start, space.facts, within=False)
    end = search.to_endemic(path)
    return hints | {"steps": list(end.steps)} if end and not end.space.field else None


@_quietly
def no_cycles(setting: Setting, goal: Predicate) -> Iterator[Candidate]:
    proof = new_proof(setting, SEARCH)
    space = attractor.cycle_space(proof)
    with suppress(*FAILURES):
        if case := _cycle_case(proof, space):
            yield "no_cycles", {"cases": [case]}
    above, cases = attractor.above_threshold(setting), []
    for side in (above.negated(), above):
        if not (case := _cycle_case(proof, replace(space, given=(*space.given, side)))):
            return
        cases.append(case)
    yield "no_cycles", {"cases": cases}


def _heights(setting: Setting, space: Space, rest: RationalFunction) -> Iterator[Descent]:
    point = {x: space.at_equilibrium(x) for x in space.field}
    frame = Frame({x: {} for x in space.field}, (), point)
    relations = Relations(frame, interior(setting.parts))
    squares = as_squares(frame, rest, relations)
    if rest.is_zero or not squares.products:
        yield Descent() if rest.is_zero else squares
        return
    if space.anchor == "dfe":
        yield by_infected(frame, rest, setting.parts.infected, relations)
    yield squares
    yield Descent(products=[(ONE, rest)])


@_quietly
def lyapunov(setting: Setting, goal: Predicate) -> Iterator[Candidate]:
    written, name = goal.arguments
    given, proof = candidate(setting, written, str(name)), new_proof(setting, SEARCH)
    rest = above_rest(given.space, given.function)[1]
    heights = list(_heights(setting, given.space, rest))
    signed = (d for d in heights if d.is_nonnegative(proof, given.space))
    height = next(signed, heights[-1])
    for descent in descents(setting, given.space, written):
        yield "lyapunov", {"height": height.hint, "descent": descent.hint}


@_quietly
def dulac(setting: Setting, goal: Predicate) -> Iterator[Candidate]:
    point = _example(setting, plane(setting, goal.arguments[0])[0].space.conditions)
    for expands in (False, True):
        yield "dulac", {"point": point, "expands": expands}
