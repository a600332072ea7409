"""Building syntax trees that print with the brackets they need."""

from collections.abc import Iterable

from symepi.model.language.syntax import Node

ZERO, ONE = Node("number", "0"), Node("number", "1")


def name(text: str) -> Node:
    return Node("name", text)


def number(value: float) -> Node:
    digits = Node("number", repr(abs(value)).removesuffix(".0"))
    return total([("-", digits)]) if value < 0 else digits


def call(function: str, *arguments: Node) -> Node:
    return Node("call", function, arguments)


def group(node: Node) -> Node:
    return Node("group", "", (node,))


def total(terms: Iterable[tuple[str, Node]]) -> Node:
    flat: list[tuple[str, Node]] = []
    for sign, term in terms:
        if term.kind == "sum" and sign == "+":
            flat += zip(term.text, term.children, strict=True)
        else:
            flat.append((sign, group(term) if term.kind == "sum" else term))
    if len(flat) == 1 and flat[0][0] == "+":
        return flat[0][1]
    signs, nodes = "".join(sign for sign, _ in flat), tuple(term for _, term in flat)
    return Node("sum", signs, nodes) if flat else ZERO


def product(factors: Iterable[tuple[str, Node]], cancel: Iterable[Node] = ()) -> Node:
    """Factors, each after `*` or `/`. Those in `cancel` go where they stand above and below."""
    flat: list[tuple[str, Node]] = []
    is_negated = False
    for operator, factor in factors:
        if factor.kind == "sum" and factor.text == "-":
            is_negated, factor = not is_negated, factor.children[0]
        if factor.kind == "product" and operator == "*":
            flat += zip(factor.text, factor.children, strict=True)
        elif factor != ONE:
            flat.append((operator, group(factor) if factor.kind in ("sum", "product") else factor))
    for factor in cancel:
        while ("*", factor) in flat and ("/", factor) in flat:
            flat.remove(("*", factor))
            flat.remove(("/", factor))
    if not flat or flat[0][0] == "/":
        flat.insert(0, ("*", ONE))
    operators, nodes = "".join(op for op, _ in flat), tuple(factor for _, factor in flat)
    whole = Node("product", operators, nodes) if len(flat) > 1 else nodes[0]
    if whole.kind == "group":
        whole = whole.children[0]
    return total([("-", whole)]) if is_negated else whole


def times(*factors: Node) -> Node:
    return product(("*", factor) for factor in factors)


def over(top: Node, bottom: Node) -> Node:
    return product([("*", top), ("/", bottom)])


def power(base: Node, exponent: Node) -> Node:
    loose = ("sum", "product", "power")
    return Node("power", "", tuple(group(x) if x.kind in loose else x for x in (base, exponent)))


def compared(left: Node, operator: str, right: Node) -> Node:
    return Node("relation", operator, (left, right))


PI = call("acos", number(-1))
TRUE, FALSE = compared(ONE, ">", ZERO), compared(ONE, "<", ZERO)


def joined(word: str, conditions: list[Node]) -> Node:
    """Conditions joined by `and` or `or`."""
    if len(conditions) < 2:
        return conditions[0] if conditions else TRUE if word == "and" else FALSE
    return Node(word, "", tuple(group(c) if c.kind == "or" else c for c in conditions))
