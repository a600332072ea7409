"""A model for every value of its index bounds: single states, and families with one equation."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import product as grid

from sympy import Add, Expr, Indexed, S, Symbol

from symepi import deadline
from symepi.algebra.rational import rational
from symepi.algebra.sums import (
    OutOfScope,
    as_member,
    leaves,
    member,
    never_exceeds,
    offset,
    put,
    total,
)
from symepi.errors import ModelError
from symepi.model.general.definitions import are_definitions, split_name
from symepi.model.general.indexed_formulas import (
    MAX_CONSTANT,
    Formulas,
    Indices,
    Range,
    at_size,
    written_out,
)
from symepi.model.language.families import index_value
from symepi.model.language.syntax import NOTHING, Node, Statement
from symepi.model.structure.compartments import fresh_name
from symepi.model.system import System

MAX_BOUNDS = 3


@dataclass(frozen=True)
class Family:
    """The states `name[i]` for i from `first` to `last`, with the derivative `rate`."""

    name: str
    first: int
    last: Expr
    rate: Expr


@dataclass(frozen=True, eq=False)
class FamilySystem:
    """A model that is the user's for all bounds from their `least` values on.

    A member with an equation of its own, such as the first stage, is among the `singles`.
    `sample` is the model at `sizes`, which are large enough to show its whole pattern.
    """

    system: System
    least: dict[Symbol, int]
    index: Symbol
    singles: dict[Expr, Expr]
    families: dict[str, Family]
    sizes: dict[Symbol, int]
    sample: System

    def family_of(self, expr: Expr) -> Family | None:
        """The family whose common equation governs a state."""
        found = None if expr in self.singles else as_member(expr)
        return self.families.get(found[0]) if found else None

    def states_in(self, expr: Expr) -> list[Expr]:
        return [x for x in dict.fromkeys(leaves(expr)) if x in self.singles or self.family_of(x)]

    def generic(self, family: str) -> Expr:
        return member(family, self.index)

    @property
    def equations(self) -> dict[Expr, Expr]:
        """The derivative of each single state, and of the general member of each family."""
        return self.singles | {self.generic(name): f.rate for name, f in self.families.items()}

    def instances(self, state: Expr, sizes: Mapping[Symbol, int]) -> list[dict[Symbol, int]]:
        """The values of the bounds and the index at which an equation stands in a model."""
        if state in self.singles:
            return [dict(sizes)]
        family = self.families[state.base.name]
        span = range(family.first, put(family.last, sizes) + 1)
        return [{**sizes, self.index: n} for n in span]

    def agrees(self, sizes: Mapping[Symbol, int]) -> bool:
        """Whether these equations, written out, are those of the model of this size."""
        try:
            sized = at_size(self.system, sizes)
            field = sized.field
            if not _defines_alike(self.sample, sized):
                return False
            if any(put(f.last, sizes) < f.first - 1 for f in self.families.values()):
                return False
            own = [
                (put(x, place), written_out(rate, place))
                for x, rate in self.equations.items()
                for place in self.instances(x, sizes)
            ]
        except (ModelError, OutOfScope):
            return False
        return sorted(map(str, field)) == sorted(str(x) for x, _ in own) and all(
            are_equal(rate, field[x]) for x, rate in own
        )


def _defines_alike(sample: System, sized: System) -> bool:
    """With an empty sum, a definition may come down to a number, which is only a value."""
    own = (s for s in sample.statements if s.kind == "assignment" and s.parts[0].kind != "product")
    return all(are_definitions(sized, s) <= are_definitions(sample, s) for s in own)


def are_equal(a: Expr, b: Expr) -> bool:
    return a == b or rational(a - b).is_zero


@dataclass(frozen=True)
class _Share:
    """A part of the derivative of some members of a family."""

    first: Expr
    last: Expr
    rate: Expr


def _contributions(formulas: Formulas) -> Iterator[tuple[Expr, Expr, list[Range]]]:
    """Each state, a part of its derivative, and the ranges of symbolic length around them."""

    def spread(
        end: Node, rate: Node, nodes: Sequence[Node], indices: Indices
    ) -> list[tuple[Expr, Expr, list[Range]]]:
        if not nodes:
            return [(formulas.read(end, indices), formulas.read(rate, indices), [])]
        pieces = formulas.pieces(nodes[0], indices, lambda own: spread(end, rate, nodes[1:], own))
        return [
            (state, value, [limits, *ranges] if limits else ranges)
            for limits, found in pieces
            for state, value, ranges in found
        ]

    for s in formulas.system.statements:
        signs = {"equation": [1], "flow": [-1, 1]}.get(s.kind, [])
        for sign, end in zip(signs, s.parts, strict=False):
            found = spread(end, s.parts[-1], s.ranges, formulas.indices) if end != NOTHING else ()
            yield from ((state, sign * rate, ranges) for state, rate, ranges in found)


def _shares(formulas: Formulas, index: Symbol) -> tuple[dict[Expr, Expr], dict[str, list[_Share]]]:
    singles: dict[Expr, Expr] = {}
    shares: dict[str, list[_Share]] = {}
    for state, rate, ranges in _contributions(formulas):
        own = [r for r in ranges if state.has(r[0])]
        for limits in reversed(ranges):
            rate = rate if limits in own else total(rate, *limits)
        if not own:
            singles[state] = singles.get(state, S.Zero) + rate
            continue
        if len(own) > 1 or not as_member(state):
            raise OutOfScope("family")
        (running, first, last), shift = own[0], offset(state.indices[0])[1]
        share = _Share(first + shift, last + shift, put(rate, {running: index - shift}))
        shares.setdefault(state.base.name, []).append(share)
    for state in list(singles):
        if (found := as_member(state)) and found[0] in shares:
            shares[found[0]].append(_Share(found[1], found[1], singles.pop(state)))
        elif isinstance(state, Indexed):
            raise OutOfScope("family")
    return singles, shares


def _layout(
    shares: Mapping[str, Sequence[_Share]], index: Symbol, large: Mapping[Symbol, int]
) -> tuple[dict[Expr, Expr], dict[str, Family]]:
    """The common equation of each family, and the members at its ends that differ from it.

    Families with one bound get one range, so that their equations may refer to each other.
    """

    def rate(name: str, n: Expr) -> Expr:
        within = (s for s in shares[name] if never_exceeds(s.first, n, large))
        return Add(*[put(s.rate, {index: n}) for s in within if never_exceeds(n, s.last, large)])

    groups: dict[Symbol, list[str]] = {}
    for name, own in shares.items():
        bounds = {offset(s.last)[0] for s in own} - {None}
        if len(bounds) != 1 or any(offset(s.first)[0] and s.first != s.last for s in own):
            raise OutOfScope("family")
        groups.setdefault(bounds.pop(), []).append(name)
    singles, families = {}, {}
    for k, names in groups.items():
        edges = [offset(e) for name in names for s in shares[name] for e in (s.first, s.last)]
        low, high = ([n for bound, n in edges if bound == side] for side in (None, k))
        common = {
            name: Add(*[s.rate for s in shares[name] if s.first.is_Integer and s.last.has(k)])
            for name in names
        }

        def is_common(n: Expr, common: dict[str, Expr] = common) -> bool:
            return all(are_equal(rate(x, n), put(e, {index: n})) for x, e in common.items())

        first, last = max(low) + 1, k + min(high) - 1
        while first > min(low) and is_common(S(first - 1)):
            first -= 1
        while last - k < max(high) and is_common(last + 1):
            last += 1
        for name in names:
            families[name] = Family(name, first, last, common[name])
            ends = [
                *map(S, range(min(low), first)),
                *(k + n for n in range(last - k + 1, max(high) + 1)),
            ]
            for n in ends:
                if any(never_exceeds(s.first, n, large) and never_exceeds(n, s.last, large)
                       for s in shares[name]):  # fmt: skip
                    singles[member(name, n)] = rate(name, n)
    return singles, families


def shapes_the_model(s: Statement) -> bool:
    if s.kind == "assignment":
        return any(n.kind in ("name", "indexed") for n in s.parts[1].walk())
    return s.kind in (
        *("equation", "flow", "fix", "assume", "function"),
        *("infected", "new infections", "disease-free"),
    )


def _largest_constant(system: System, bounds: tuple[Symbol, ...]) -> int:
    """The largest number that singles out a member, or shifts an index or a limit.

    A bound that is not symbolic is such a number.
    """
    nodes = [n for s in system.statements for p in (*s.parts, *s.ranges) for n in p.walk()]
    families = {n.text for n in nodes if n.kind == "indexed"}
    fixed, moved = _other_bounds(system, bounds)
    found = [1]
    for s in filter(shapes_the_model, system.statements):
        for n in (n for p in (*s.parts, *s.ranges) for n in p.walk()):
            if n.kind in ("indexed", "range", "slice"):
                for index in (index for index in n.children if index.kind != "slice"):
                    found.append(abs(_constant_in(index, fixed, moved)))
            elif n.kind == "name" and (m := split_name(n.text))[0] in families:
                found += map(int, m[1])
    return max(found)


def _other_bounds(system: System, bounds: tuple[Symbol, ...]) -> tuple[dict[str, int], set[str]]:
    """Their constant terms, and the names of those that move with the symbolic bounds."""
    fixed: dict[str, int] = {}
    moved: set[str] = set()
    settings = dict(system.settings)
    for s in (s for s in system.statements if s.kind == "index"):
        for left, right in (item.children for item in s.parts[0].children):
            if Symbol(left.text) in bounds:
                continue
            if left.text in settings:
                fixed[left.text] = system.index_bounds[left.text]
                continue
            fixed[left.text] = _constant_in(right, fixed, moved)
            if any(n.kind == "name" and n.text not in fixed.keys() - moved for n in right.walk()):
                moved.add(left.text)
    return fixed, moved


def _constant_in(index: Node, fixed: Mapping[str, int], moved: set[str]) -> int:
    """The n of an index that is n, or one name plus n. Raises OutOfScope for any other."""
    names = [n.text for n in index.walk() if n.kind == "name"]
    running = [name for name in names if name not in fixed or name in moved]
    try:
        start, next_ = (
            index_value(index, {x: fixed.get(x, 0) + step * (x in running) for x in names})
            for step in (0, 1)
        )
    except ModelError:
        raise OutOfScope("index") from None
    if len(running) > 1 or next_ - start != len(running):
        raise OutOfScope("index")
    return start


@lru_cache(maxsize=16)
def family_system(system: System, bounds: tuple[Symbol, ...]) -> FamilySystem:
    """The model with `bounds` symbolic. Raises OutOfScope unless each family has one index.

    Every index and limit is a number, or an index or a bound plus a number. So once the bounds
    exceed those numbers, the equations keep one pattern. The smaller sizes are compared one by one.
    """
    constant = _largest_constant(system, bounds)
    if constant > MAX_CONSTANT or len(bounds) > MAX_BOUNDS:
        raise OutOfScope("family")
    size = 2 * constant + 1
    sizes = dict.fromkeys(bounds, size)
    try:
        sample = at_size(system, sizes)
    except ModelError:
        raise OutOfScope("family") from None
    formulas = Formulas(sample, sizes)
    index = fresh_name("ijn", {*sample.order, *sample.index_bounds})
    singles, shares = _shares(formulas, index)
    ends, families = _layout(shares, index, sizes)
    ordered = sorted((singles | ends).items(), key=lambda e: sample.states.index(put(e[0], sizes)))
    model = FamilySystem(system, sizes, index, dict(ordered), families, sizes, sample)
    unfollowed = {split_name(x.name)[0] for x in singles if split_name(x.name)[1]}
    for m in (m for rate in model.equations.values() for m in rate.atoms(Indexed)):
        # X[k] would pass for a parameter, and be the state X_1 at one size.
        if m.base.name in unfollowed:
            raise OutOfScope("family")
        for n in m.indices:
            offset(n)
    if not (model.agrees(sizes) and model.agrees(dict.fromkeys(bounds, size + 1))):
        raise OutOfScope("family")
    least = dict(sizes)
    for k in bounds:
        while least[k] > 1:
            deadline.check()
            spans = [[least[k] - 1] if b == k else range(least[b], size + 1) for b in bounds]
            if not all(model.agrees(dict(zip(bounds, n, strict=True))) for n in grid(*spans)):
                break
            least[k] -= 1
    return replace(model, least=least)
