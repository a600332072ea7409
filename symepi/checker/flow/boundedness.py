"""Solutions stay in a region, by Nagumo's theorem, and are bounded, by linear totals."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import count
from typing import NamedTuple, NotRequired, TypedDict

from sympy import Symbol

from symepi.algebra.conditions import Condition, negative, nonnegative, nonpositive, positive
from symepi.algebra.encoding import Formula, auxiliary, decode
from symepi.algebra.matrices import reachable
from symepi.algebra.numbers import holds_at
from symepi.algebra.rational import RationalFunction, rational
from symepi.checker.context import ClaimContext
from symepi.checker.flow.invariant_set import InvariantSet, Pairs, distinct, names_in_use
from symepi.checker.flow.regularity import require_smooth
from symepi.checker.proof import Proof
from symepi.checker.rejection import Rejected


class CeilingHint(TypedDict):
    """A `Ceiling`, whose bound is either its `level` or its `growth`."""

    total: Formula
    level: NotRequired[Formula]
    growth: NotRequired[Formula]
    decay: NotRequired[Formula]


class Ceiling(NamedTuple):
    """The total T falls above `bound` if that `is_level`. Otherwise T' <= bound*(1 + T).

    With a `decay` k, the level is shown by T' <= k*(bound - T). `name` stands for an upper bound
    of T in the ceilings that follow, and `earlier` are those that came before.
    """

    name: Symbol
    earlier: tuple["Ceiling", ...]
    total: RationalFunction
    is_level: bool
    bound: RationalFunction
    decay: RationalFunction | None = None

    @property
    def facts(self) -> list[Condition]:
        below = (self.total, self.bound) if self.is_level else (self.total,)
        return [nonnegative(rational(self.name) - f) for f in below]

    @property
    def premises(self) -> list["Ceiling"]:
        """The ceilings that its bound names."""
        return [c for c in self.earlier if c.name in self.bound.free_symbols]

    def under_premises(self, space: InvariantSet) -> InvariantSet:
        """The space with what is known of the premises, and of those that they rest on."""
        named = {c.name: c for c in self.earlier}
        uses = {
            name: named.keys() & {x for fact in c.facts for x in fact.free_symbols}
            for name, c in named.items()
        }
        needed = reachable((c.name for c in self.premises), uses)
        return space.knowing(*(f for c in self.earlier if c.name in needed for f in c.facts))

    def hypotheses(self, space: InvariantSet) -> tuple[InvariantSet, list[Condition]]:
        """A part of the space, and what must hold on it."""
        local, rate = self.under_premises(space), space.rate(self.total)
        if not self.is_level:
            return local, [nonpositive(rate - self.bound * (1 + self.total))]
        excess = self.total - self.bound
        if self.decay is None:
            return local.with_positive([excess]), [negative(rate)]
        return local, [positive(self.decay), nonpositive(rate + self.decay * excess)]


class Inward(NamedTuple):
    """The faces of a region, each with its rate there."""

    space: InvariantSet
    fluxes: Pairs


class Confined(NamedTuple):
    states: tuple[Symbol, ...]


class Bounded(NamedTuple):
    space: InvariantSet
    ceiling: Ceiling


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
    fluxes = []
    for g in faces(region):
        if space.is_constant(g):
            continue
        require_smooth(proof, space, g)
        if positive(g) in space.facts:
            continue  # a pole, which solutions do not reach
        face, flux = space.flux(g)
        # On a curved face a field that is merely tangent may still leave through a singular point.
        face.require(proof, nonnegative(flux) if space.is_affine(g) else positive(flux))
        fluxes.append((g, flux))
    proof.record(Inward(space, fluxes))


def closed(space: InvariantSet, region: Sequence[Condition]) -> InvariantSet:
    return replace(space, facts=distinct(map(nonnegative, faces(region))))


def ceiling_names(context: ClaimContext) -> Iterator[Symbol]:
    """Fresh names K_1, K_2, ... for the upper bounds of the totals."""
    taken = names_in_use(context)
    return (auxiliary(f"K_{i}") for i in count(1) if f"K_{i}" not in taken)


def confined(proof: Proof, space: InvariantSet) -> dict[Symbol, RationalFunction]:
    """The states that the facts already bound, as S + I <= N does, with their bounds."""
    found: dict[Symbol, RationalFunction] = {}
    for g in (c.f for c in space.facts if c.op in (">", ">=") and space.is_affine(c.f)):
        states = space.states_in(g)
        if all(space.parameters.holds(proof, negative(g.diff(x))) for x in states):
            found |= {x: -g.subs(dict.fromkeys(states, 0)) / g.diff(x) for x in states}
    return found


def _read_ceiling(
    proof: Proof, space: InvariantSet, hint: CeilingHint, name: Symbol, earlier: tuple[Ceiling, ...]
) -> Ceiling:
    parameters = proof.context.parameters
    total = space.reduce(space.read_affine(proof, hint["total"]))
    proof.check(total.free_symbols <= {*space.field, *parameters}, "a total holds an unknown name")
    space.parameters.require(proof, *(positive(total.diff(x)) for x in space.states_in(total)))
    written = hint["level"] if "level" in hint else hint["growth"]
    ceiling = Ceiling(name, earlier, total, "level" in hint, proof.formula(written))
    local = ceiling.under_premises(space)
    bound = local.read(proof, written, constant=True)
    known = {*parameters, *(c.name for c in earlier)}
    proof.check(bound.free_symbols <= known, "a bound holds an unknown name")
    decay = local.read_constant(proof, hint["decay"]) if "decay" in hint else None
    return ceiling._replace(bound=bound, decay=decay)


def require_bounded(
    proof: Proof, space: InvariantSet, hints: list[CeilingHint], *, attracting: bool
) -> None:
    """Every state is bounded on bounded intervals; if `attracting`, ultimately and uniformly."""
    space.require(proof, *map(nonnegative, space.field))
    bounded = {*confined(proof, space)}
    proof.record(Confined(tuple(x for x in space.field if x in bounded)))
    earlier: tuple[Ceiling, ...] = ()
    for hint, name in zip(hints, ceiling_names(proof.context), strict=False):
        proof.check("level" in hint or not attracting, "a total is not ultimately bounded")
        ceiling = _read_ceiling(proof, space, hint, name, earlier)
        part, goals = ceiling.hypotheses(space)
        part.require(proof, *goals)
        proof.record(Bounded(space, ceiling))
        earlier += (ceiling,)
        bounded |= ceiling.total.free_symbols
    proof.check(bounded >= {*space.field}, "a state is not shown to be bounded")


def require_inhabited(
    proof: Proof, conditions: Sequence[Condition], hint: dict[str, Formula]
) -> None:
    """What is said of an empty set is not a theorem."""
    symbols = {x for c in conditions for x in c.free_symbols}
    proof.check(all(x.name in hint for x in symbols), "the region may be empty")
    point = {x: decode(hint[x.name]) for x in symbols}
    proof.check(all(holds_at(c, point) for c in conditions), "the region may be empty")
