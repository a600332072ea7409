"""Solutions exist, are unique, stay in a region, and stay bounded."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import count
from typing import Any

import sympy
from sympy import Expr, Symbol
from sympy.core.function import AppliedUndef

from symepi.algebra.conditions import (
    Condition,
    from_comparison,
    negative,
    nonnegative,
    nonpositive,
    nonzero,
    positive,
)
from symepi.algebra.encoding import auxiliary, decode
from symepi.algebra.forms import factored
from symepi.algebra.matrices import reachable
from symepi.algebra.numbers import holds_at
from symepi.algebra.rational import ZERO, RationalFunction, rational
from symepi.checker.kernel import Proof, rule
from symepi.checker.rejection import Rejected
from symepi.checker.rules.comparisons import ALGEBRAIC
from symepi.checker.rules.dynamics.space import (
    Space,
    distinct,
    equals,
    inequality,
    prime,
    read,
    read_affine,
    unused,
)
from symepi.checker.setting import Setting
from symepi.derivation import Comparison, Note
from symepi.model.system import TIME, Assertion

MAX_SHOWN_FACES = 12

Ceilings = dict[Symbol, tuple[Condition, ...]]


def poles(proof: Proof, space: Space, *functions: RationalFunction) -> list[RationalFunction]:
    """The irreducible factors of the denominators that may vanish on the space."""
    factors = dict.fromkeys(p for f in functions for p, _ in f.denominator.factors()[1])
    return [p for p in factors if not any(space.holds(proof, positive(q)) for q in (p, -p))]


def require_regular(proof: Proof, space: Space, *, smooth: bool) -> None:
    """The field is locally Lipschitz on the space, and if `smooth` has a continuous derivative."""
    for p in poles(proof, space, *space.field.values()):
        space.require(proof, nonzero(p))
    for expr in (proof.setting.parts.field[x] for x in space.compartments):
        for part in sorted(expr.atoms(sympy.Pow, sympy.Function, sympy.Max, sympy.Min), key=str):
            if not (part.is_Pow and part.exp.is_Integer):
                _require_regular_part(proof, space, part, smooth)


def _require_regular_part(proof: Proof, space: Space, part: Expr, smooth: bool) -> None:
    value = space.reduce(part)
    space.require(proof, nonnegative(value**2))
    if part.free_symbols.isdisjoint((*space.compartments, TIME)):
        return
    if part.is_Pow and part.base.free_symbols.isdisjoint(space.compartments):
        space.require(proof, positive(space.reduce(part.base)))
    elif part.is_Pow:
        base, exponent = map(space.reduce, part.args)
        if not space.holds(proof, positive(base)):
            proof.check(space.is_constant(exponent), "an exponent depends on the states")
            space.require(proof, nonnegative(exponent - 1))
    elif isinstance(part, sympy.Max | sympy.Min | sympy.Abs):
        proof.check(not smooth, "min and max are not differentiable")
    else:
        elementary = isinstance(part, sympy.exp | sympy.log | sympy.sin | sympy.cos)
        proof.check(elementary, f"nothing is known of {part}")


def extends(proof: Proof, space: Space, f: RationalFunction) -> bool:
    """Whether `f` is Lipschitz once continued to its poles, as S*I/(S + I) is by 0."""
    found = poles(proof, space, f)
    if not found:
        return True
    members = space.states_in(*found)
    if len(found) > 1 or not space.is_rational(f):
        return False
    total, scale = found[0], auxiliary("scale")
    shrunk = {x: rational(scale * x) for x in members}
    if not members or total.subs(shrunk) != rational(scale) * total:
        return False
    signs = [c for x in members for c in (positive(total.diff(x)), nonnegative(x))]
    if not all(space.holds(proof, c) for c in signs):
        return False
    order = next(k for p, k in f.denominator.factors()[1] if p == total)
    *lower, leading = (f.numerator.subs(shrunk).coefficients(scale) + [ZERO] * order)[: order + 1]
    return all(c.is_zero for c in lower) and (leading / total**order).den.is_constant()


def away_from_poles(proof: Proof, space: Space) -> tuple[Space, list[RationalFunction]]:
    """The space less the faces where the field has no value, which no solution reaches."""
    found = poles(proof, space, *space.field.values())
    for p in found:
        proof.check(space.is_affine(p) and not space.is_constant(p), "a denominator may vanish")
        space.require(proof, nonnegative(p))
        rate, face = space.rate(p), space.face(p)
        is_lipschitz = space.is_rational(rate) and not poles(proof, space, rate)
        proof.check(is_lipschitz, "a total in a denominator has a singular rate")
        face.require(proof, nonnegative(face.reduce(rate)))
    if found:
        proof.say("dynamics.poles_avoided", totals=tuple(map(space.arranged, found)))
    return space.knowing(*map(positive, found)), found


def require_start(
    proof: Proof, space: Space, starts: Sequence[Condition], p: RationalFunction
) -> None:
    """No start lies where the denominator `p` vanishes, or else the field extends to there."""
    if not space.knowing(*starts).holds(proof, positive(p)):
        others = [q for q in poles(proof, space, *space.field.values()) if q != p]
        near = space.knowing(*map(positive, others))
        if not all(extends(proof, near, f) for f in space.field.values()):
            raise Rejected(
                "the equations have no value at some starts", [positive(p)], space.conditions
            )
        proof.say("dynamics.extends", total=space.arranged(p))


def faces(region: Sequence[Condition]) -> list[RationalFunction]:
    """Functions that are nonnegative exactly on the closure of the region."""
    if any(c.op == "!=" for c in region):
        raise Rejected("a region is given by inequalities and equations")
    return list(dict.fromkeys(g for c in region for g in ((c.f, -c.f) if c.op == "==" else (c.f,))))


def require_invariant(proof: Proof, space: Space, region: Sequence[Condition]) -> None:
    """Nagumo's condition on each face of the region. `space` holds its closure, less any poles."""
    shown = []
    for g in faces(region):
        if space.is_constant(g):
            continue
        proof.check(not poles(proof, space, g), "the region has a singular boundary")
        is_algebraic = space.is_rational(g) and TIME not in g.free_symbols
        proof.check(is_algebraic, "the boundary of the region is not fixed and algebraic")
        if positive(g) in space.facts:
            continue  # a pole, which solutions do not reach
        face = space.face(g)
        rate = face.reduce(space.rate(g))
        # On a curved face a field that is merely tangent may still leave through a singular point.
        inward = nonnegative(rate) if space.is_affine(g) else positive(rate)
        face.require(proof, inward)
        shown.append((g, rate))
    named = {f: x for x, f in space.value.items()}
    notes = []
    for g, rate in shown:
        if g in named:
            side = equals(named[g], sympy.S.Zero)
        else:
            side = inequality(space, g, "==")
            rate *= 1 if space.reduce(side.left - side.right) == g else -1
        notes.append(
            Note("dynamics.face", face=side, rate=equals(prime(side.left), space.arranged(rate)))
        )
    key = "dynamics.nagumo" if 0 < len(notes) <= MAX_SHOWN_FACES else "dynamics.nagumo_brief"
    proof.say(key, faces=tuple(notes))


def closed(space: Space, region: Sequence[Condition]) -> Space:
    return replace(space, facts=distinct(map(nonnegative, faces(region))))


def ceilings(setting: Setting) -> Iterator[Symbol]:
    """Fresh names K_1, K_2, ... for the upper bounds of the totals."""
    taken = {*setting.system.order, *(x.name for x in setting.parts.parameters)}
    return (auxiliary(f"K_{i}") for i in count(1) if f"K_{i}" not in taken)


def confined(proof: Proof, space: Space) -> dict[Symbol, RationalFunction]:
    """The states that the facts already bound, as S + I <= N does, with their bounds."""
    found: dict[Symbol, RationalFunction] = {}
    for g in (c.f for c in space.facts if c.op in (">", ">=") and space.is_affine(c.f)):
        states = space.states_in(g)
        if all(space.parameters.holds(proof, negative(g.diff(x))) for x in states):
            found |= {x: -g.subs(dict.fromkeys(states, 0)) / g.diff(x) for x in states}
    return found


def under_ceilings(space: Space, earlier: Ceilings, bound: RationalFunction) -> Space:
    """The space with what is known of the ceilings in `bound`, and of those that they rest on."""
    uses = {
        k: earlier.keys() & {x for c in known for x in c.free_symbols}
        for k, known in earlier.items()
    }
    needed = reachable(earlier.keys() & bound.free_symbols, uses)
    return space.knowing(*(c for k in earlier if k in needed for c in earlier[k]))


def shown_total(
    proof: Proof, space: Space, total: RationalFunction, number: int
) -> tuple[Any, Comparison]:
    """A total as it is introduced, and its rate. A long one goes by a name, the user's first."""
    written, rate = space.arranged(total), space.rate(total)
    members = space.states_in(total)
    if len(members) < 3:
        return written, equals(prime(written), space.arranged(rate))
    own = (n for n, e in proof.system.expansions.items() if e.is_Add and e == written)
    name = next(own, None) or unused(proof, *(f"{c}_{number}" if number else c for c in "NPM"))
    slopes = (rate.diff(x) / total.diff(x) for x in members)
    decay = min((ZERO, *filter(space.is_constant, slopes)), key=lambda c: len(rate - c * total))
    shown = space.arranged(rate - decay * total) + factored(decay) * name
    return equals(name, written), equals(prime(name), shown)


def _require_ceiling(
    proof: Proof, space: Space, hint: dict, earlier: Ceilings, name: Symbol
) -> tuple[Condition, ...]:
    """What is known of `name`, a bound of the hint's total that may rest on `earlier` ones."""
    total = space.reduce(read_affine(proof, space, hint["total"]))
    proof.check(
        total.free_symbols <= {*space.field, *proof.setting.parameters},
        "a total holds an unknown name",
    )
    space.parameters.require(proof, *(positive(total.diff(x)) for x in space.states_in(total)))
    kind, rate = "level" if "level" in hint else "growth", space.rate(total)
    local = under_ceilings(space, earlier, proof.formula(hint[kind]))
    bound = read(proof, local, hint[kind], constant=True)
    proof.check(
        bound.free_symbols <= {*proof.setting.parameters, *earlier}, "a bound holds an unknown name"
    )
    under = tuple(
        inequality(space, known[0].f, ">=")
        for k, known in earlier.items()
        if k in bound.free_symbols
    )
    introduced, display = shown_total(proof, space, total, len(earlier))
    short = introduced.left if isinstance(introduced, Comparison) else introduced
    fields = {
        "total": introduced,
        "ceiling": name,
        "premise": Note("dynamics.while", bounds=under) if under else "",
    }
    if kind == "level":
        if "decay" in hint:
            decay = local.reduce(read(proof, local, hint["decay"], constant=True))
            local.require(proof, positive(decay), nonpositive(rate - decay * (bound - total)))
        else:
            local.knowing(positive(total - bound)).require(proof, negative(rate))
        proof.say(
            "dynamics.level", display, above=Comparison(short, ">", factored(bound)), **fields
        )
        return nonnegative(rational(name) - total), nonnegative(rational(name) - bound)
    local.require(proof, nonpositive(rate - bound * (1 + total)))
    limit = Comparison(display.left, "<=", factored(bound) * (1 + short))
    proof.say(
        "dynamics.monotone" if bound.is_zero else "dynamics.growth", display, bound=limit, **fields
    )
    return (nonnegative(rational(name) - total),)


def require_bounded(proof: Proof, space: Space, hints: list[dict], *, attracting: bool) -> None:
    """Every state is bounded on bounded intervals; if `attracting`, ultimately and uniformly."""
    space.require(proof, *map(nonnegative, space.field))
    bounded = {*confined(proof, space)}
    if bounded:
        proof.say("dynamics.confined", states=tuple(x for x in space.field if x in bounded))
    earlier: Ceilings = {}
    for hint, name in zip(hints, ceilings(proof.setting), strict=False):
        proof.check("level" in hint or not attracting, "a total is not ultimately bounded")
        earlier[name] = _require_ceiling(proof, space, hint, earlier, name)
        bounded |= earlier[name][0].free_symbols
    proof.check(bounded >= {*space.field}, "a state is not shown to be bounded")


@rule(*ALGEBRAIC)
def well_posed(proof: Proof, goal: Assertion, hints: dict) -> None:
    """Picard-Lindelöf for existence and uniqueness, Nagumo for invariance, then a priori bounds."""
    proof.expect(goal, "well_posed")
    setting, whole = proof.setting, Space.feasible(proof.setting, counters=True)
    region = distinct((*whole.facts, *(setting.region if hints["within"] else ())))
    whole = closed(whole, region)
    space, singular = away_from_poles(proof, whole)
    for p in singular:
        require_start(proof, whole, (*region, *setting.region), p)
    require_regular(proof, space, smooth=False)
    proof.say("dynamics.lipschitz")
    require_invariant(proof, space, region)
    require_bounded(proof, without_counters(setting, space), hints["bounds"], attracting=False)
    if counters := tuple(x for x in space.field if x not in setting.field):
        proof.say("dynamics.counters", states=counters)
    proof.say("dynamics.global_existence")
    proof.method = Note("dynamics.method.well_posed")


def without_counters(setting: Setting, space: Space) -> Space:
    counters = {*space.field} - {*setting.field}
    facts = tuple(c for c in space.facts if c.free_symbols.isdisjoint(counters))
    return replace(space, field={x: space.field[x] for x in setting.field}, facts=facts)


def claimed_region(setting: Setting, goal: Any) -> tuple[Space, tuple[Condition, ...]]:
    """The set that `invariant(...)` or `invariant_set(...)` speaks of, and its space.

    The second ranges over every real point in the user's own states, with no total fixed.
    """
    space = Space.feasible(setting, counters=True)
    if goal.name == "invariant":
        stated = (*map(setting.condition, goal.arguments), *setting.region)
        return space, distinct((*stated, *space.facts))
    field = {x: rational(f) for x, f in setting.system.field.items()}
    restored = {x: rational(e) for x, e in setting.parts.restored.items()}
    space = Space(field, restored, space.given, ())
    written = (*goal.arguments, *setting.claim.region)
    region = space.knowing(*(from_comparison(setting.system.expand(c)) for c in written)).facts
    known = {*space.field, *setting.parameters}
    if any(
        c.free_symbols - known
        or not space.is_rational(c.f)
        or any(a.atoms(AppliedUndef) for a in c.f.variables)
        for c in region
    ):
        raise Rejected("invariant_set takes rational functions of states and parameters only")
    return space, region


def require_inhabited(proof: Proof, conditions: Sequence[Condition], hint: dict) -> None:
    """What is said of an empty set is not a theorem."""
    symbols = {x for c in conditions for x in c.free_symbols}
    proof.check(all(x.name in hint for x in symbols), "the region may be empty")
    point = {x: decode(hint[x.name]) for x in symbols}
    proof.check(all(holds_at(c, point) for c in conditions), "the region may be empty")


@rule(*ALGEBRAIC)
def invariant(proof: Proof, goal: Any, hints: dict) -> None:
    """No solution leaves the region."""
    proof.expect(goal, "invariant", "invariant_set")
    space, region = claimed_region(proof.setting, goal)
    space, singular = away_from_poles(proof, closed(space, region))
    require_inhabited(proof, (*space.given, *region, *map(positive, singular)), hints["point"])
    require_regular(proof, space, smooth=False)
    proof.say("dynamics.lipschitz")
    require_invariant(proof, space, region)
    proof.method = Note("dynamics.method.nagumo")
