"""Indexed families written out for given bounds: `I[i]` with i = 2 becomes the name `I_2`."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from symepi.errors import ModelError
from symepi.model.language import limits
from symepi.model.language.limits import MAX_MEMBERS
from symepi.model.language.syntax import (
    Node,
    Statement,
    has_indices,
    is_start,
    quantifiers,
    targets,
)

Bounds = Mapping[str, int]

_LARGEST_INDEX = 10**9


def expand_families(statements: Sequence[Statement], bounds: Bounds) -> list[Statement]:
    """One statement for each value of its indices, with sums and products written out."""
    expanded = []
    expander = _Expander()
    for statement in statements:
        if statement.kind in ("index", "describe") or not (bounds or has_indices(statement)):
            expanded.append(statement)
            continue
        try:
            for scope in expander.scopes(statement.ranges, _bounds_for(statement, bounds)):
                parts = tuple(expander.expand(part, scope) for part in statement.parts)
                expanded.append(replace(statement, parts=parts, ranges=()))
        except ModelError as error:
            raise error.at(None, statement.line) from None
    if expander.size:
        _check_members(statements, expanded)
    return expanded


def _bounds_for(statement: Statement, bounds: Bounds) -> Bounds:
    least = quantifiers(statement)
    return {name: max(value, least.get(name, value)) for name, value in bounds.items()}


def index_value(node: Node, scope: Bounds) -> int:
    """An index: whole numbers and index names, with +, - and *."""
    if node.kind == "name":
        if node.text not in scope:
            raise ModelError(
                f"'{node.text}' is used as an index but has no range or value",
                f"End the statement with 'for {node.text} = 1..k', or add 'index: {node.text} = 3'."
                " For a product, write * before the bracket.",
            )
        return scope[node.text]
    values = [index_value(child, scope) for child in node.children]
    if node.kind == "number" and node.text.isdecimal():
        value = int(node.text[:20])
    elif node.kind == "sum":
        value = sum(v if sign == "+" else -v for sign, v in zip(node.text, values, strict=True))
    elif node.kind in ("product", "group") and "/" not in node.text and len(values) < 100:
        value = math.prod(values)
    else:
        raise ModelError("an index must be a whole number", "Use only +, - and * in an index.")
    if abs(value) > _LARGEST_INDEX:
        raise ModelError("an index is too large", f"Keep ranges within {MAX_MEMBERS:,} items.")
    return value


class _Expander:
    """Counts what it writes, since ranges within ranges multiply."""

    def __init__(self) -> None:
        self.size = 0

    def _count(self, size: int = 1) -> None:
        self.size += size
        if self.size > limits.MAX_SIZE:
            raise limits.too_large(limits.MAX_SIZE)

    def expand(self, node: Node, scope: Bounds) -> Node:
        self._count()
        if node.kind == "name" and node.text in scope:
            return Node("number", str(scope[node.text]))
        if node.kind == "indexed":
            self._count(sum(len(child.children) for child in node.children))
            indices = [index_value(child, scope) for child in node.children]
            if min(indices) < 0:
                raise ModelError(
                    f"the index of {node.text}{indices} is out of range", "Shorten the range."
                )
            return Node("name", "_".join([node.text, *map(str, indices)]))
        if node.kind == "call" and node.text in ("sum", "prod"):
            return self._series(node, scope)
        if not node.children:
            return node
        if node.kind == "product" and " " in node.text:
            return self._product(node, scope)
        spliced = node.kind in ("list", "call")
        children = [
            self.expand(item, inner)
            for child in node.children
            for item, inner in (self._splice(child, scope) if spliced else [(child, scope)])
        ]
        if node.kind == "call" and not children:
            raise ModelError(f"{node.text} is called with an empty range", "Widen the range.")
        return Node(node.kind, node.text, tuple(children))

    def _product(self, node: Node, scope: Bounds) -> Node:
        operators: list[str] = []
        factors: list[Node] = []
        for place, (operator, child) in enumerate(zip(node.text, node.children, strict=True)):
            if operator == " " and is_start(node.children[place - 1], child):
                factors[-1] = Node("call", factors[-1].text, child.children)
            else:
                operators.append(operator)
                factors.append(self.expand(child, scope))
        whole = Node("product", "".join(operators), tuple(factors))
        return whole if len(factors) > 1 else factors[0]

    def _series(self, node: Node, scope: Bounds) -> Node:
        body, *ranges = node.children
        if not ranges or any(r.kind != "range" for r in ranges):
            raise ModelError(f"{node.text} needs a range", f"Write {node.text}(I[i], i = 1..k).")
        items = tuple(self.expand(body, inner) for inner in self.scopes(ranges, scope))
        if not items:
            return Node("number", "0" if node.text == "sum" else "1")
        if body.kind == "sum":
            items = tuple(Node("group", "", (item,)) for item in items)
        kind, sign = ("sum", "+") if node.text == "sum" else ("product", "*")
        return Node("group", "", (Node(kind, sign * len(items), items),))

    def _splice(self, node: Node, scope: Bounds) -> list[tuple[Node, Bounds]]:
        """The items that `x for i = 1..k` or `I[1..k]` stands for in a list."""
        if node.kind == "loop":
            return [(node.children[0], inner) for inner in self.scopes(node.children[1:], scope)]
        if node.kind != "indexed" or all(index.kind != "slice" for index in node.children):
            return [(node, scope)]
        places = list(enumerate(node.children))
        spans = [Node("range", f" {n}", i.children) for n, i in places if i.kind == "slice"]
        indices = [Node("name", f" {n}") if i.kind == "slice" else i for n, i in places]
        member = Node("indexed", node.text, tuple(indices))
        return [(member, inner) for inner in self.scopes(spans, scope)]

    def scopes(self, ranges: Sequence[Node], scope: Bounds, count: int = 1) -> Iterator[Bounds]:
        if not ranges:
            yield scope
            return
        if len(ranges) > 10:
            raise limits.too_deep()
        first, last = (index_value(end, scope) for end in ranges[0].children)
        literal = all(end.kind == "number" for end in ranges[0].children)
        # 2..k must be allowed to vanish at k = 1, or no chain could have a single stage.
        if last < first - 1 or (last < first and literal):
            raise ModelError(f"the range {first}..{last} is empty", "Put its smaller end first.")
        count *= last - first + 1
        if count > MAX_MEMBERS:
            raise ModelError(
                f"the ranges hold more than {MAX_MEMBERS:,} items", "Use smaller bounds."
            )
        for value in range(first, last + 1):
            self._count()
            yield from self.scopes(ranges[1:], {**scope, ranges[0].text: value}, count)


def _check_members(statements: Sequence[Statement], expanded: Sequence[Statement]) -> None:
    """A member of a family of states that has no equation would silently be a parameter."""
    kinds = ("equation", "flow")
    families = {node.text for node in targets(statements, kinds) if node.kind == "indexed"}
    members = {node.text for node in targets(expanded, kinds)}
    for statement in expanded if families else ():
        if quantifiers(statement):
            continue
        for node in (node for part in statement.parts for node in part.walk()):
            family = node.text
            indices: list[str] = []
            while node.kind in ("name", "call") and family.rpartition("_")[2].isdecimal():
                family, _, index = family.rpartition("_")
                indices.insert(0, index)
                if family in families and node.text not in members:
                    raise ModelError(
                        f"the index of {family}[{', '.join(indices)}] is out of range: "
                        "that state has no equation",
                        "Correct the index or the range.",
                        line=statement.line,
                    )
