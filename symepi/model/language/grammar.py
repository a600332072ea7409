"""One formula or statement body to its syntax tree, by the Lark grammar in epi.lark."""

import re
from collections.abc import Callable
from importlib.resources import files
from typing import Any

from lark import Lark, Token, Transformer, UnexpectedCharacters, UnexpectedInput

from symepi.errors import ModelError
from symepi.model.language import limits
from symepi.model.language.lines import KEYWORDS
from symepi.model.language.syntax import NAME, NOTHING, Node, is_start

_LISTS = ("sums", "bindings", "assumptions", "conjunction", "outputs")
# A number is matched too, so that the e of 1e5 is not taken for the start of a name.
_CALLED = re.compile(rf"[0-9.]+(?:[eE][-+]?[0-9]+)?|({NAME})( ?\( ?(t ?[-)]|0 ?\))?)?")
_DEEPEST_TREE = 4 * limits.MAX_NESTING


class _ToNodes(Transformer):
    def number(self, items: list[Token]) -> Node:
        return Node("number", str(items[0]))

    def name(self, items: list[Token]) -> Node:
        return Node("name", str(items[0]))

    def indexed(self, items: list[Any]) -> Node:
        return Node("indexed", str(items[0]), tuple(items[1:]))

    def range(self, items: list[Any]) -> Node:
        return Node("range", str(items[0]), tuple(items[1:]))

    def place(self, items: list[Any]) -> Node:
        return Node("binding", "", (self.name(items), items[1]))

    def call(self, items: list[Any]) -> Node:
        return Node("call", items[0][1:], items[1].children)

    def sign(self, items: list[Any]) -> Node:
        return Node("sum", str(items[0]), (items[1],))

    def sum(self, items: list[Any]) -> Node:
        signs, terms = ["+", *items[1::2]], items[::2]
        if terms[0].kind == "sum":
            signs[0], terms[0] = terms[0].text, terms[0].children[0]
        return Node("sum", "".join(signs), tuple(terms))

    def product(self, items: list[Any]) -> Node:
        operators: list[str] = []
        factors: list[Node] = []
        operator = "*"
        for item in items:
            if isinstance(item, Token):
                operator = str(item)
                continue
            if operator == " ":
                _check_juxtaposed(operators[-1], factors[-1], item)
            operators.append(operator)
            factors.append(item)
            operator = " "
        return Node("product", "".join(operators), tuple(factors))

    def relation(self, items: list[Any]) -> Node:
        return Node("relation", " ".join(items[1::2]), tuple(items[::2]))

    def either(self, items: list[Node]) -> Node:
        return Node("or", "", tuple(items))

    def both(self, items: list[Node]) -> Node:
        return Node("and", "", tuple(items))

    def binding(self, items: list[Any]) -> Node:
        return self.looped_sum([Node("binding", "", tuple(items[:2])), items[2]])

    def output(self, items: list[Any]) -> Node:
        return self.binding([items[0], items[1] or items[0], items[2]])

    def looped_sum(self, items: list[Any]) -> Node:
        body, loop = items
        return Node("loop", "", (body, *loop.children)) if loop else body

    looped_relation = looped_sum

    def __default__(self, data: str, children: list[Any], meta: Any) -> Any:
        if data.startswith("_"):
            return super().__default__(data, children, meta)
        kind = "list" if data in _LISTS else str(data)
        return Node(kind, "", tuple(child or NOTHING for child in children))


def _check_juxtaposed(operator: str, left: Node, right: Node) -> None:
    """Refuse a product without a sign that could well mean something else."""
    head = right.children[0] if right.kind == "power" else right
    inside = head.children[0] if head.kind == "group" else NOTHING
    if operator == "/":
        raise ModelError(
            "a product with no sign follows a division, which is ambiguous: "
            "a/b c may be (a/b)*c or a/(b*c)",
            "Write one of those two.",
        )
    if left.kind == "number" and (head.kind == "number" or re.match(r"_\d", head.text)):
        raise ModelError(
            f"the digits of {left.text} {head.text} are set apart",
            "Write a number without separators, and * for a product.",
        )
    if head.kind == "number":
        raise ModelError(
            f"the number {head.text} follows a factor with no operator between",
            "Write * for a product, ^ for a power or _ for a subscript.",
        )
    if inside.kind == "number" and not is_start(left, right):
        raise ModelError(
            f"({inside.text}) follows a factor, and may be a product, a time or an equation number",
            "Write * for a product, and # before an equation number. Only S(0) and S(t) are read.",
        )


_GRAMMAR = Lark(
    files(__package__).joinpath("epi.lark").read_text(encoding="utf-8"),
    parser="lalr",
    start=["plain", "relation", *sorted({rule for rule, _ in KEYWORDS.values() if rule})],
    transformer=_ToNodes(),
)


def parse_code(code: str, rule: str, is_called: Callable[[str], bool]) -> Node:
    """`I (1 - g)` is a product, so the grammar must be told which names are called."""

    def mark(match: re.Match[str]) -> str:
        return f"@{match[0]}" if match[2] and (match[3] or is_called(match[1])) else match[0]

    if "@" in code:
        raise _unexpected("@", code.partition("@")[0])
    marked = _CALLED.sub(mark, re.sub(r"\] ?\( ?t ?\)", "]", code))
    try:
        tree: Any = _GRAMMAR.parse(marked, start=rule)
    except UnexpectedInput as error:
        if isinstance(error, UnexpectedCharacters):
            found = error.char
        else:
            token: Any = getattr(error, "token", None)
            found = "" if token is None or token.type == "$END" else token.lstrip("@")
        raise _unexpected(found, marked[: error.pos_in_stream].replace("@", "")) from None
    if len(code) > limits.MAX_NESTING:
        _check_depth(tree)
    return tree


def _unexpected(found: str, before: str) -> ModelError:
    from symepi.model.language.mistakes import unexpected

    return unexpected(found, before)


def _check_depth(tree: Node) -> None:
    level = [tree]
    for _ in range(_DEEPEST_TREE):
        level = [child for node in level for child in node.children]
        if not level:
            return
    raise limits.too_deep()
