"""The formulas of a model file, read with some of its index bounds left symbolic."""

from collections.abc import Callable, Collection, Mapping, Sequence
from functools import lru_cache
from typing import TypeVar

from sympy import Add, Expr, Function, Indexed, Integer, Mul, Product, S, Sum, Symbol, Tuple
from sympy.core.function import AppliedUndef

from symepi.algebra.sums import (
    OutOfScope,
    as_member,
    leaves,
    member,
    never_exceeds,
    offset,
    product,
    put,
    total,
    unused_index,
    whole_family,
)
from symepi.derivation import Comparison
from symepi.errors import ModelError
from symepi.model.general.definitions import (
    Definition,
    Extent,
    Irregular,
    are_definitions,
    items,
    split_name,
)
from symepi.model.language.evaluation import Scope, evaluate
from symepi.model.language.reader import read_system
from symepi.model.language.syntax import NOTHING, Node, Statement
from symepi.model.system import R0, TIME, System

Indices = Mapping[str, Expr]
Range = tuple[Symbol, Expr, Expr]
Piece = TypeVar("Piece")

# The largest number that may single out a member, or shift an index or a limit.
MAX_CONSTANT = 8

_STRUCTURAL = {
    "equation", "flow", "assignment", "fix", "index", "infected", "new infections",
    "disease-free", "assume", "function", "parameters",
}  # fmt: skip


def at_size(system: System, sizes: Mapping[Symbol, int]) -> System:
    """The same model with other index bounds, and without its claims and scenarios."""
    return _at_size(system, tuple((str(k), str(n)) for k, n in sizes.items()))


@lru_cache(maxsize=128)
def _at_size(system: System, sizes: tuple[tuple[str, str], ...]) -> System:
    kept = {*system.index_bounds, *map(str, system.fixed), TIME.name}
    settings = {name: value for name, value in system.settings if name in kept} | dict(sizes)
    statements = [s for s in system.statements if s.kind in _STRUCTURAL]
    try:
        return read_system("\n".join(s.text for s in statements), system.source, settings)
    except ModelError:
        # An initial value may name a stage that a smaller model lacks.
        plain = (s.text for s in statements if s.kind != "assignment" or not _is_start(s))
        return read_system("\n".join(plain), system.source, settings)


def is_a_model(system: System, sizes: Mapping[Symbol, int]) -> bool:
    """Whether the file can be read with these bounds."""
    try:
        at_size(system, sizes)
    except ModelError:
        return False
    return True


def _is_start(statement: Statement) -> bool:
    return statement.parts[0].kind not in ("name", "indexed") and "(t)" not in statement.text


def _extent(index: Expr, indices: Indices) -> Extent:
    """Beside the value of each running index, `indices` holds its range, as `..i`."""
    shift, name = index.as_coeff_Add()
    low, high = indices.get(f"..{name}", (name, name))
    return low + shift, high + shift


class Formulas:
    """Evaluates syntax trees for all bounds from their `least` values on.

    Defined names are replaced, except those `kept`. A member is replaced only if one definition
    covers the whole range of its index, and is left only if none reaches into that range.
    """

    def __init__(
        self, system: System, least: Mapping[Symbol, int], kept: Collection[str] = ()
    ) -> None:
        self.system, self.least, self._kept = system, least, kept
        self.indices: dict[str, Expr] = {k.name: k for k in least}
        stated = (*system.expansions.values(), *system.disease_free.values(), *system.assumptions)
        self._names = {*system.parameters, *system.states}.union(*(e.free_symbols for e in stated))
        self.functions: dict[str, tuple[tuple[Expr, ...], Expr | None]] = {}
        # By name and number of indices. None stands for one whose members cannot be told.
        self._definitions: dict[tuple[str, int], list[Definition | None]] = {}
        settings = dict(system.settings)
        self._settings = {x: value for x, value in system.fixed.items() if x.name in settings}
        for s in self._statements("index"):
            for left, right in (item.children for item, _ in items(s)):
                given = Integer(system.index_bounds[left.text])
                if left.text not in self.indices:
                    self.indices[left.text] = given if left.text in settings else self.read(right)
        for s in self._statements("assignment"):
            if not _is_start(s) and True in (kinds := are_definitions(system, s)):
                self._define(s.parts[0], s.parts[1], s.ranges, is_uniform=len(kinds) == 1)
        for s in self._statements("fix"):
            for item, ranges in items(s):
                self._define(item.children[0], item.children[1], ranges)
        for s in self._statements("function"):
            head, body = s.parts[0].children
            arguments = tuple(a for n in head.children for a in self._arguments(n, self.indices))
            self.functions[head.text] = arguments, None if body == NOTHING else self.read(body)

    def _statements(self, kind: str) -> list[Statement]:
        return [s for s in self.system.statements if s.kind == kind]

    def _define(
        self, left: Node, right: Node, nodes: Sequence[Node], *, is_uniform: bool = True
    ) -> None:
        ranges, indices = self.ranges(nodes, self.indices)
        family, places = split_name(left.text)
        places += tuple(self.read(n, indices) for n in left.children if left.kind == "indexed")
        running = [index for index, *_ in ranges]
        used = [place.as_coeff_Add()[1] for place in places if place.has(*running)]
        # The members must fill a box: no w[2*i], no w[i, i], and no j = 1..i.
        is_box = sorted(map(str, used)) == sorted(node.text for node in nodes) and not any(
            end.has(*running) for _, *ends in ranges for end in ends
        )
        found = Definition(places, tuple(_extent(place, indices) for place in places), right)
        own = self._definitions.setdefault((family, len(places)), [])
        own.append(found if is_box and is_uniform else None)

    def ranges(self, nodes: Sequence[Node], indices: Indices) -> tuple[list[Range], Indices]:
        """The ranges, and the indices in force within them."""
        found = []
        for node in nodes:
            index = Symbol(node.text)
            # A formula that is put under the sum must keep its own names. Totals are capitals.
            taken = (*indices.values(), *self._names)
            if not node.text.islower() or any(value.has(index) for value in taken):
                index = unused_index(*taken)
            first, last = (self.read(end, indices) for end in node.children)
            found.append((index, first, last))
            indices = self._within(node, found[-1], indices)
        return found, indices

    def _within(self, node: Node, limits: Range, indices: Indices) -> Indices:
        index, first, last = limits
        extent = Tuple(_extent(first, indices)[0], _extent(last, indices)[1])
        return {**indices, node.text: index, f"..{index}": extent}

    def pieces(
        self, node: Node, indices: Indices, read: Callable[[Indices], Piece]
    ) -> list[tuple[Range | None, Piece]]:
        """What `read` gives over a range. An exception near an end is read apart, with no range."""
        ((index, first, last),), _ = self.ranges([node], indices)
        if first.is_Integer and last.is_Integer:
            if last < first - 1:
                raise OutOfScope("index")
            return [
                (None, read({**indices, node.text: Integer(n)})) for n in range(first, last + 1)
            ]
        if not self._stays_in_order(first, last, indices):
            raise OutOfScope("index")
        ends: list[Expr] = []
        while True:
            try:
                middle = read(self._within(node, (index, first, last), indices))
                break
            except Irregular as error:
                reach = _extent(first, indices)[1], _extent(last, indices)[0]
                if len(ends) == MAX_CONSTANT or not never_exceeds(*reach, self.least):
                    raise
                ends.append(first if error.is_at_start else last)
                first, last = (first + 1, last) if error.is_at_start else (first, last - 1)
        apart = ((None, read({**indices, node.text: end})) for end in ends)
        return [((index, first, last), middle), *apart]

    def _stays_in_order(self, first: Expr, last: Expr, indices: Indices) -> bool:
        """Whether a range is well formed at all large sizes, as k..3 is not."""
        if (length := last - first + 1).is_Integer:
            return length >= 0
        start, end = _extent(first, indices)[1] - 1, _extent(last, indices)[0]
        return never_exceeds(start, end, {k: n + MAX_CONSTANT for k, n in self.least.items()})

    def _series(self, word: str, body: Node, nodes: Sequence[Node], indices: Indices) -> Expr:
        if not nodes:
            return self.read(body, indices)
        join, build = (Add, total) if word == "sum" else (Mul, product)
        found = self.pieces(nodes[0], indices, lambda own: self._series(word, body, nodes[1:], own))
        return join(*[build(value, *limits) if limits else value for limits, value in found])

    def comparisons(self, node: Node, indices: Indices | None = None) -> list[Comparison]:
        sides = [self.read(side, indices) for side in node.children]
        return [Comparison(sides[i], op, sides[i + 1]) for i, op in enumerate(node.text.split())]

    def read(self, node: Node, indices: Indices | None = None) -> Expr:
        table: dict[str, Expr] = {}
        prepared = self._prepared(node, self.indices if indices is None else indices, table)
        try:
            value = evaluate(prepared, Scope(fixed=table, functions=self.functions, derived=(R0,)))
        except ModelError:
            raise OutOfScope("word") from None
        return value.replace(self._is_plain_derivative, lambda e: e.args[0].diff(e.args[1]))

    def _is_plain_derivative(self, expr: Expr) -> bool:
        """`evaluate` leaves one open when it takes `I[1..k]` for the coordinate of a point."""
        if not isinstance(expr, AppliedUndef) or expr.name != "derivative":
            return False
        calls = {call.name for call in expr.args[0].atoms(AppliedUndef)}
        return calls <= self.functions.keys() and not expr.has(R0)

    def _prepared(self, node: Node, indices: Indices, table: dict[str, Expr]) -> Node:
        """The tree with what `evaluate` does not know replaced by names from `table`."""

        def named(value: Expr) -> Node:
            table[name := f"#{len(table)}"] = value
            return Node("name", name)

        if (value := self._special(node, indices)) is not None:
            return named(value)
        if node.kind == "call":
            values = [a for child in node.children for a in self._arguments(child, indices)]
            if node.text in ("diff", "derivative", "sensitivity") and _may_be_among(*values):
                raise OutOfScope("derivative")
            body = self.functions.get(node.text, ((), None))[1]
            running = {
                x
                for e in (S.Zero if body is None else body).atoms(Sum, Product)
                for x in e.variables
            }
            if any(running & value.free_symbols for value in values):
                raise OutOfScope("index")  # The function's own sum would take over the index.
            return Node("call", node.text, tuple(map(named, values)))
        children = tuple(self._prepared(child, indices, table) for child in node.children)
        return Node(node.kind, node.text, children)

    def _special(self, node: Node, indices: Indices) -> Expr | None:
        if node.kind == "call" and node.children == (Node("name", "t"),):
            return self.read(Node("name", node.text), indices)
        if node.kind == "name" and node.text not in self.functions:
            return (
                indices[node.text] if node.text in indices else self._meaning(Symbol(node.text), {})
            )
        if node.kind == "indexed":
            name = member(node.text, *[self.read(n, indices) for n in node.children])
            return self._meaning(name, indices)
        if node.kind == "member":
            return Function(node.children[0].text)(self.read(node.children[1], indices))
        if node.kind == "call" and node.text in ("sum", "prod"):
            return self._series(node.text, node.children[0], node.children[1:], indices)
        return None

    def _meaning(self, name: Expr, indices: Indices) -> Expr:
        if name in self._settings or str(name) in self._kept:
            return self._settings.get(name, name)
        family, places = split_name(name.base.name if name.is_Indexed else name.name)
        if name.is_Indexed:
            places += name.indices
            if any(split_name(x.name)[0] == family for x in self._settings):
                raise OutOfScope("definition")
        for definition in self._definitions.get((family, len(places)), ()):
            if definition is None:
                raise OutOfScope("definition")
            if definition.covers([_extent(place, indices) for place in places], self.least):
                scope = {key: e for key, e in indices.items() if key.startswith("..")}
                for typed, place in zip(definition.places, places, strict=True):
                    if (found := offset(typed))[0] and found[0] not in self.least:
                        scope[found[0].name] = place - found[1]
                return self.read(definition.formula, self.indices | scope)
        return name

    def _arguments(self, node: Node, indices: Indices) -> list[Expr]:
        if node.kind != "indexed" or node.children[0].kind != "slice":
            return [self.read(node, indices)]
        first, last = (self.read(end, indices) for end in node.children[0].children)
        if first.is_Integer and last.is_Integer:
            return [member(node.text, n) for n in range(first, last + 1)]
        if first != 1 or not last.is_Symbol or len(node.children) > 1:
            raise OutOfScope("index")
        return [whole_family(node.text, last)]


def _may_be_among(formula: Expr, *variables: Expr) -> bool:
    """SymPy cannot see that I_1 may be one of the I[i], or I[k]."""
    members = [x for x in variables if x.is_Indexed or as_member(x)]
    if any(x.is_Indexed for x in members):
        return any(x.is_Indexed or as_member(x) for x in leaves(formula))
    return bool(members) and formula.has(Indexed)


def written_out(expr: Expr, sizes: Mapping[Symbol, int]) -> Expr:
    """A formula at given sizes, as it would be read from the model of those sizes."""
    value = put(expr, sizes)
    if value.has(Sum, Product, Indexed):
        raise OutOfScope("index")
    return value
