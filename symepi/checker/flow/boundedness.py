"""Solutions exist, are unique, stay in a region, and stay bounded."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import count
from typing import Any

import sympy
from sympy import Symbol

from symepi.algebra.conditions import (
    Condition,
    negative,
    nonnegative,
    nonpositive,
    positive,
)
from symepi.algebra.encoding import auxiliary, decode
from symepi.algebra.forms import factored
from symepi.algebra.matrices import reachable
from symepi.algebra.numbers import holds_at
from symepi.algebra.rational import ZERO, RationalFunction, rational
from symepi.checker.context import ClaimContext
from symepi.checker.flow.invariant_set import (
    InvariantSet,
    distinct,
    equals,
    inequality,
    prime,
    read,
    read_affine,
    unused,
)
from symepi.checker.flow.regularity import (
    require_smooth,
)
from symepi.checker.proof import Proof
from symepi.checker.rejection import Rejected
from symepi.derivation import Comparison, Note
from symepi.model.system import TIME

MAX_SHOWN_FACES = 12

Ceilings = dict[Symbol, tuple[Condition, ...]]


def faces(region: Sequence[Condition]) -> list[RationalFunction]:
    """Functions that are nonnegative exactly on the closure of the region."""
    if any(c.op == "!=" for c in region):
        raise Rejected("a region is given by inequalities and equations")
    return list(dict.fromkeys(g for c in region for g in ((c.f, -c.f) if c.op == "==" else (c.f,))))


def require_invariant(proof: Proof, space: InvariantSet, region: Sequence[Condition]) -> None:
    """Nagumo (1942): no solution leaves the region, if the field points outwards on no face.

    `space` holds its closure, less any poles, and the field is Lipschitz there. A face that is
    curved or moves must be smooth, and the field must point strictly inwards on it. A strict side
    g > 0 is kept too: where only flat faces meet, g' >= -k g by the Lipschitz bound.
    """
    shown = []
    for g in faces(region):
        if space.is_constant(g):
            continue
        require_smooth(proof, space, g)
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
        if g in named or TIME in g.free_symbols:
            side = equals(named.get(g, space.arranged(g)), sympy.S.Zero)
        else:
            side = inequality(space, g, "==")
            rate *= 1 if space.reduce(side.left - side.right) == g else -1
        notes.append(
            Note("dynamics.face", face=side, rate=equals(prime(side.left), space.arranged(rate)))
        )
    key = "dynamics.nagumo" if 0 < len(notes) <= MAX_SHOWN_FACES else "dynamics.nagumo_brief"
    proof.say(key, faces=tuple(notes))


def closed(space: InvariantSet, region: Sequence[Condition]) -> InvariantSet:
    return replace(space, facts=distinct(map(nonnegative, faces(region))))


def ceilings(context: ClaimContext) -> Iterator[Symbol]:
    """Fresh names K_1, K_2, ... for the upper bounds of the totals."""
    taken = {*context.system.order, *(x.name for x in context.parts.parameters)}
    return (auxiliary(f"K_{i}") for i in count(1) if f"K_{i}" not in taken)


def confined(proof: Proof, space: InvariantSet) -> dict[Symbol, RationalFunction]:
    """The states that the facts already bound, as S + I <= N does, with their bounds."""
    found: dict[Symbol, RationalFunction] = {}
    for g in (c.f for c in space.facts if c.op in (">", ">=") and space.is_affine(c.f)):
        states = space.states_in(g)
        if all(space.parameters.holds(proof, negative(g.diff(x))) for x in states):
            found |= {x: -g.subs(dict.fromkeys(states, 0)) / g.diff(x) for x in states}
    return found


def under_ceilings(space: InvariantSet, earlier: Ceilings, bound: RationalFunction) -> InvariantSet:
    """The space with what is known of the ceilings in `bound`, and of those that they rest on."""
    uses = {
        k: earlier.keys() & {x for c in known for x in c.free_symbols}
        for k, known in earlier.items()
    }
    needed = reachable(earlier.keys() & bound.free_symbols, uses)
    return space.knowing(*(c for k in earlier if k in needed for c in earlier[k]))


def shown_total(
    proof: Proof, space: InvariantSet, total: RationalFunction, number: int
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
    proof: Proof, space: InvariantSet, hint: dict, earlier: Ceilings, name: Symbol
) -> tuple[Condition, ...]:
    """What is known of `name`, a bound of the hint's total that may rest on `earlier` ones."""
    total = space.reduce(read_affine(proof, space, hint["total"]))
    proof.check(
        total.free_symbols <= {*space.field, *proof.context.parameters},
        "a total holds an unknown name",
    )
    space.parameters.require(proof, *(positive(total.diff(x)) for x in space.states_in(total)))
    kind, rate = "level" if "level" in hint else "growth", space.rate(total)
    local = under_ceilings(space, earlier, proof.formula(hint[kind]))
    bound = read(proof, local, hint[kind], constant=True)
    proof.check(
        bound.free_symbols <= {*proof.context.parameters, *earlier}, "a bound holds an unknown name"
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


def require_bounded(
    proof: Proof, space: InvariantSet, hints: list[dict], *, attracting: bool
) -> None:
    """Every state is bounded on bounded intervals; if `attracting`, ultimately and uniformly."""
    space.require(proof, *map(nonnegative, space.field))
    bounded = {*confined(proof, space)}
    if bounded:
        proof.say("dynamics.confined", states=tuple(x for x in space.field if x in bounded))
    earlier: Ceilings = {}
    for hint, name in zip(hints, ceilings(proof.context), strict=False):
        proof.check("level" in hint or not attracting, "a total is not ultimately bounded")
        earlier[name] = _require_ceiling(proof, space, hint, earlier, name)
        bounded |= earlier[name][0].free_symbols
    proof.check(bounded >= {*space.field}, "a state is not shown to be bounded")


def require_inhabited(proof: Proof, conditions: Sequence[Condition], hint: dict) -> None:
    """What is said of an empty set is not a theorem."""
    symbols = {x for c in conditions for x in c.free_symbols}
    proof.check(all(x.name in hint for x in symbols), "the region may be empty")
    point = {x: decode(hint[x.name]) for x in symbols}
    proof.check(all(holds_at(c, point) for c in conditions), "the region may be empty")
