"""The formulas of a model file, read with some of its index bounds left symbolic."""

from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache

from sympy import Expr, Function, Indexed, Integer, Product, Sum, Symbol
from sympy.core.function import AppliedUndef

from symepi.algebra.sums import (
    OutOfScope,
    as_member,
    member,
    product,
    put,
    total,
    unused_index,
    whole_family,
)
from symepi.derivation import Comparison
from symepi.errors import ModelError
from symepi.model.language.evaluation import Scope, evaluate
from symepi.model.language.reader import read_system
from symepi.model.language.syntax import NOTHING, Node, Statement
from symepi.model.system import R0, System

Indices = Mapping[str, Expr]
Range = tuple[Symbol, Expr, Expr]

_STRUCTURAL = {
    "equation", "flow", "assignment", "fix", "index", "infected", "new infections",
    "disease-free", "assume", "function", "parameters",
}  # fmt: skip


def at_size(system: System, sizes: Mapping[Symbol, int]) -> System:
    """The same model with other index bounds, and without its claims and scenarios."""
    return _at_size(system, tuple((str(k), str(n)) for k, n in sizes.items()))


@lru_cache(maxsize=128)
def _at_size(system: System, sizes: tuple[tuple[str, str], ...]) -> System:
    kept = {*system.index_bounds, *map(str, system.fixed)}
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


def items(statement: Statement) -> Iterator[tuple[Node, tuple[Node, ...]]]:
    """The items of a list, each with its `for` ranges."""
    for item in statement.parts[0].children:
        yield (item.children[0], item.children[1:]) if item.kind == "loop" else (item, ())


class Formulas:
    """Evaluates syntax trees in the `bounds`. Defined names are replaced, except those `kept`.

    A definition for a range of indices is taken to hold for every index. Whoever relies on the
    result compares it with the model at several sizes, which shows any exception.
    """

    def __init__(self, system: System, bounds: Sequence[Symbol], kept: Sequence[str] = ()) -> None:
        self.system = system
        self.indices: dict[str, Expr] = {k.name: k for k in bounds}
        self.functions: dict[str, tuple[tuple[Expr, ...], Expr | None]] = {}
        self._single: dict[str, Node] = {}
        self._ranged: dict[str, tuple[Node, Node]] = {}
        settings = dict(system.settings)
        for s in self._statements("index"):
            for left, right in (item.children for item, _ in items(s)):
                given = Integer(system.index_bounds[left.text])
                if left.text not in self.indices:
                    self.indices[left.text] = given if left.text in settings else self.read(right)
        defined = {(as_member(name) or (name.name,))[0] for name in system.definitions}
        for s in self._statements("assignment"):
            left = s.parts[0]
            if Symbol(left.text) in system.definitions or (
                left.kind == "indexed" and left.text in defined and self._holds_names(s)
            ):
                self._define(left, s.parts[1], bool(s.ranges))
        for s in self._statements("fix"):
            for item, ranges in items(s):
                self._define(item.children[0], item.children[1], bool(ranges))
        for name in kept:
            self._single.pop(name, None)
        for s in self._statements("function"):
            head, body = s.parts[0].children
            arguments = tuple(a for n in head.children for a in self._arguments(n, self.indices))
            self.functions[head.text] = arguments, None if body == NOTHING else self.read(body)

    def _statements(self, kind: str) -> list[Statement]:
        return [s for s in self.system.statements if s.kind == kind]

    def _holds_names(self, s: Statement) -> bool:
        indices = {*self.indices, *(n.text for p in (*s.parts, *s.ranges) for n in p.walk()
                                    if n.kind == "range")}  # fmt: skip
        return any(n.kind in ("name", "indexed") and n.text not in indices
                   for n in s.parts[1].walk())  # fmt: skip

    def _define(self, left: Node, right: Node, is_ranged: bool) -> None:
        if is_ranged and all(n.kind == "name" for n in left.children):
            self._ranged[left.text] = left, right
        elif left.kind == "indexed" and not is_ranged:
            indices = (self.read(n) for n in left.children)
            self._single[str(member(left.text, *indices))] = right
        elif not is_ranged:
            self._single[left.text] = right

    def ranges(self, nodes: Sequence[Node], indices: Indices) -> tuple[list[Range], Indices]:
        """The ranges, and the indices in force within them."""
        found = []
        for node in nodes:
            index = Symbol(node.text)
            if any(value.has(index) for value in indices.values()):
                index = unused_index(*indices.values(), *self.system.parameters)
            first, last = (self.read(end, indices) for end in node.children)
            found.append((index, first, last))
            indices = {**indices, node.text: index}
        return found, indices

    def comparisons(self, node: Node, indices: Indices | None = None) -> list[Comparison]:
        sides = [self.read(side, indices) for side in node.children]
        return [Comparison(sides[i], op, sides[i + 1]) for i, op in enumerate(node.text.split())]

    def read(self, node: Node, indices: Indices | None = None) -> Expr:
        table: dict[str, Expr] = {}
        prepared = self._prepared(node, self.indices if indices is None else indices, table)
        try:
            value = evaluate(prepared, Scope(fixed=table, functions=self.functions, derived=(R0,)))
        except ModelError:
            raise OutOfScope from None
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
            if node.text == "diff" and any(map(as_member, values[1:])) and values[0].has(Indexed):
                raise OutOfScope  # SymPy cannot see that I_1 is one of the I[i].
            return Node("call", node.text, tuple(map(named, values)))
        children = tuple(self._prepared(child, indices, table) for child in node.children)
        return Node(node.kind, node.text, children)

    def _special(self, node: Node, indices: Indices) -> Expr | None:
        if node.kind == "call" and node.children == (Node("name", "t"),):
            return self.read(Node("name", node.text), indices)
        if node.kind == "name" and node.text not in self.functions:
            return indices[node.text] if node.text in indices else self._meaning(Symbol(node.text))
        if node.kind == "indexed":
            return self._meaning(member(node.text, *[self.read(n, indices) for n in node.children]))
        if node.kind == "member":
            return Function(node.children[0].text)(self.read(node.children[1], indices))
        if node.kind == "call" and node.text in ("sum", "prod"):
            ranges, inner = self.ranges(node.children[1:], indices)
            value = self.read(node.children[0], inner)
            for limits in reversed(ranges):
                value = (total if node.text == "sum" else product)(value, *limits)
            return value
        return None

    def _meaning(self, name: Expr) -> Expr:
        if name in self.system.fixed and str(name) in dict(self.system.settings):
            return self.system.fixed[name]
        if str(name) in self._single:
            return self.read(self._single[str(name)])
        family, *numbers = (name.base.name, *name.indices) if name.is_Indexed else (
            as_member(name) or ("",))  # fmt: skip
        if family in self._ranged:
            left, right = self._ranged[family]
            if len(numbers) == len(left.children):
                own = dict(zip((n.text for n in left.children), numbers, strict=True))
                return self.read(right, self.indices | own)
        return name

    def _arguments(self, node: Node, indices: Indices) -> list[Expr]:
        if node.kind != "indexed" or node.children[0].kind != "slice":
            return [self.read(node, indices)]
        first, last = (self.read(end, indices) for end in node.children[0].children)
        if first.is_Integer and last.is_Integer:
            return [member(node.text, n) for n in range(first, last + 1)]
        if first != 1 or not last.is_Symbol or len(node.children) > 1:
            raise OutOfScope
        return [whole_family(node.text, last)]


def written_out(expr: Expr, sizes: Mapping[Symbol, int]) -> Expr:
    """A formula at given sizes, as it would be read from the model of those sizes."""
    value = put(expr, sizes)
    if value.has(Sum, Product, Indexed):
        raise OutOfScope
    return value
