"""Indexed families written out for given bounds: `I[i]` with i = 2 becomes the name `I_2`."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from symepi.errors import ModelError
from symepi.model.language.syntax import Node, Statement

MAX_MEMBERS = 20_000

Bounds = Mapping[str, int]


def expand_families(statements: Sequence[Statement], bounds: Bounds) -> list[Statement]:
    """One statement for each value of its indices, with sums and products written out."""
    expanded = []
    for statement in statements:
        if statement.kind in ("index", "describe"):
            expanded.append(statement)
            continue
        try:
            for scope in _scopes(statement.ranges, bounds):
                parts = tuple(expand(part, scope) for part in statement.parts)
                expanded.append(replace(statement, parts=parts, ranges=()))
        except ModelError as error:
            raise error.at(None, statement.line) from None
    _check_members(statements, expanded)
    return expanded


def index_value(node: Node, scope: Bounds) -> int:
    """An index: whole numbers and index names, with +, - and *."""
    if node.kind == "number" and node.text.isdecimal():
        return int(node.text)
    if node.kind == "name":
        if node.text not in scope:
            raise ModelError(
                f"'{node.text}' is used as an index but has no range or value",
                f"End the statement with 'for {node.text} = 1..k', or add 'index: {node.text} = 3'.",
            )
        return scope[node.text]
    values = [index_value(child, scope) for child in node.children]
    if node.kind == "sum":
        return sum(v if sign == "+" else -v for sign, v in zip(node.text, values, strict=True))
    if node.kind in ("product", "group") and "/" not in node.text:
        product = 1
        for value in values:
            product *= value
        return product
    raise ModelError("an index must be a whole number", "Use only +, - and * in an index.")


def expand(node: Node, scope: Bounds) -> Node:
    if node.kind == "name" and node.text in scope:
        return Node("number", str(scope[node.text]))
    if node.kind == "indexed":
        indices = [index_value(child, scope) for child in node.children]
        if min(indices) < 0:
            raise ModelError(
                f"the index of {node.text}{indices} is out of range", "Shorten the range."
            )
        return Node("name", "_".join([node.text, *map(str, indices)]))
    if node.kind == "call" and node.text in ("sum", "prod"):
        body, *ranges = node.children
        if not ranges or any(r.kind != "range" for r in ranges):
            raise ModelError(f"{node.text} needs a range", f"Write {node.text}(I[i], i = 1..k).")
        items = tuple(Node("group", "", (expand(body, s),)) for s in _scopes(ranges, scope))
        if not items:
            return Node("number", "0" if node.text == "sum" else "1")
        if body.kind != "sum":
            items = tuple(item.children[0] for item in items)
        kind, sign = ("sum", "+") if node.text == "sum" else ("product", "*")
        return Node("group", "", (Node(kind, sign * len(items), items),))
    if not node.children:
        return node
    spliced = node.kind in ("list", "call")
    children = [
        expand(item, inner)
        for child in node.children
        for item, inner in (_splice(child, scope) if spliced else [(child, scope)])
    ]
    return Node(node.kind, node.text, tuple(children))


def _splice(node: Node, scope: Bounds) -> list[tuple[Node, Bounds]]:
    """The items that `x for i = 1..k` or `I[1..k]` stands for in a list."""
    if node.kind == "loop":
        return [(node.children[0], inner) for inner in _scopes(node.children[1:], scope)]
    if node.kind == "indexed" and node.children[0].kind == "slice":
        member = Node("indexed", node.text, (Node("name", " "), *node.children[1:]))
        span = Node("range", " ", node.children[0].children)
        return [(member, inner) for inner in _scopes([span], scope)]
    return [(node, scope)]


def _scopes(ranges: Sequence[Node], scope: Bounds, count: int = 1) -> Iterator[Bounds]:
    if not ranges:
        yield scope
        return
    first, last = (index_value(end, scope) for end in ranges[0].children)
    literal = all(end.kind == "number" for end in ranges[0].children)
    # 2..k must be allowed to vanish at k = 1, or no chain could have a single stage.
    if last < first - 1 or (last < first and literal):
        raise ModelError(f"the range {first}..{last} is empty", "Put its smaller end first.")
    count *= last - first + 1
    if count > MAX_MEMBERS:
        raise ModelError(f"the ranges hold more than {MAX_MEMBERS} items", "Use smaller bounds.")
    for value in range(first, last + 1):
        yield from _scopes(ranges[1:], {**scope, ranges[0].text: value}, count)


def _check_members(statements: Sequence[Statement], expanded: Sequence[Statement]) -> None:
    """A member of a family of states that has no equation would silently be a parameter."""

    def targets(items: Sequence[Statement]) -> Iterator[Node]:
        for s in items:
            yield from s.parts[: {"equation": 1, "flow": 2}.get(s.kind, 0)]

    families = {node.text for node in targets(statements) if node.kind == "indexed"}
    if not families:
        return
    states = {node.text for node in targets(expanded)}
    for statement in expanded:
        for node in (node for part in statement.parts for node in part.walk()):
            family, *indices = node.text.rsplit("_", 1)
            while indices and indices[0].isdecimal() and node.kind == "name":
                if family in families and node.text not in states:
                    raise ModelError(
                        f"the index of {family}[{', '.join(indices)}] is out of range: "
                        "that state has no equation",
                        "Correct the index or the range.",
                        line=statement.line,
                    )
                family, *more = family.rsplit("_", 1)
                indices = more and more + indices
