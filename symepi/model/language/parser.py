"""Logical lines to statements."""

import re
from collections.abc import Callable, Collection, Iterator

from symepi.errors import ModelError
from symepi.model.coordinates import EQUILIBRIA
from symepi.model.language import limits
from symepi.model.language.grammar import parse_code
from symepi.model.language.lines import KEYWORDS, QUOTE, Line, logical_lines, plain_spelling, tidy
from symepi.model.language.reserved_words import EXTREMA, FUNCTIONS, RESERVED
from symepi.model.language.syntax import NAME, Node, Statement

_REFERENCE = rf"{NAME}(?: ?\[[^\]]*\])?"
_OF_T = r"(?: ?\( ?t ?\))?"
_DERIVATIVE = re.compile(
    rf"(?:\(?d ?/ ?d ?t\)? ?\(? ?({_REFERENCE}){_OF_T} ?\)?"
    rf"|\(?d ?\(? ?({_REFERENCE}){_OF_T} ?\)? ?/ ?\(?d ?t\)?"
    rf"|({_REFERENCE})(?: ?'{_OF_T}|{_OF_T} ?')"
    rf"|({NAME})'(_\w+|\[[^\]]*\]){_OF_T}) ?="
)
_OPTIONAL_FUNCTION = re.compile(
    rf"\b({'|'.join(sorted(FUNCTIONS - {*RESERVED}))})\b(?! ?\((?! ?0 ?\) ?=))"
)
_SHOWS_DECIMAL_COMMA = re.compile(r"= ?\d+,\d+(?:[eE][-+]?\d+)?$")
_SEPARATED_DIGITS = re.compile(r"\d,\d|\.\d{3}\.|;")
# Only such a line can be another kind of equation, or begin as no statement does.
_ODD = re.compile(r"^(?!.*->)(?:.*(?:dt\b|∂|'')|[^=]*[\^+/])|^(?:[+*/^]|-(?!>)|[^>]*:)")
_NEXT_STATEMENT = re.compile(rf"[,;] ?(?={NAME} ?(?:\( ?0 ?\)|'|/ ?dt)? ?=(?!=))")
_TAKES_LIST = {*EXTREMA, "piecewise", "sum", "prod", "diff"}
_WORDS = ("and", "or", "on", "at", "in", "R0")
# These may call any name that is not the model's own, and speak of equilibria.
_OPEN_ENDED = ("claim", "output")


def parse(
    text: str,
    rule: str,
    callable_names: Collection[str] = (),
    factors: Collection[str] | None = None,
) -> Node:
    """Parse one formula or statement body, in any spelling, by a rule of the grammar.

    The built-in functions and `callable_names` can be called; or, when the model's own names are
    given as `factors`, every other name.
    """
    limits.check_length(text)
    lines = list(logical_lines(tidy(text)))
    if len(lines) != 1 or lines[0].keyword:
        raise ModelError("one formula is expected", "Write it like beta/(gamma + mu).")
    parser = _Parser(lines)
    parser.declared, parser.factors = set(callable_names), factors
    return parser.tree(lines[0].body, rule, is_open=factors is not None)


def _may_hold(statement: Statement, member: Node) -> bool:
    """A definition may name a coordinate, so that claims can use it."""
    is_at_equilibrium = member.children[0].text in EQUILIBRIA
    is_definition = statement.kind == "assignment" and statement.parts[0].kind == "name"
    return statement.kind in ("lyapunov", "assume") or (is_definition and is_at_equilibrium)


def parse_statements(text: str) -> tuple[Statement, ...]:
    """Every statement of a model file, in order."""
    limits.check_length(text)
    lines = list(logical_lines(tidy(text)))
    parser = _Parser(lines)
    found = [[] if line.keyword in _OPEN_ENDED else parser.statements(line) for line in lines]
    parser.factors = names = set()
    for statement in (statement for group in found for statement in group):
        for node in (node for part in statement.parts for node in part.walk()):
            if node.kind in ("name", "indexed"):
                names.add(node.text)
            elif node.kind == "member" and not _may_hold(statement, node):
                raise ModelError(
                    f"a point stands between {' and '.join(c.text for c in node.children)}",
                    "Write * for a product. A coordinate such as endemic.S is for claims.",
                    line=statement.line,
                )
    return tuple(
        statement
        for line, group in zip(lines, found, strict=True)
        for statement in group or parser.statements(line)
    )


def setting_name(key: str) -> str:
    """The name that `--set` means by `β`, `S(0)` or `gamma[1]`."""
    name = plain_spelling(key).replace(" ", "").removesuffix("(0)")
    return re.sub(r"[\[,]", "_", name).removesuffix("]")


class _Parser:
    """Holds what the whole file says of how each line is to be read."""

    def __init__(self, lines: list[Line]) -> None:
        code = [line for line in lines if line.keyword not in ("title", "source", "describe")]
        self.declared = {
            match[0]
            for line in code
            if line.keyword == "function" and (match := re.match(NAME, line.body))
        }
        self.taken = {name for line in code for name in _OPTIONAL_FUNCTION.findall(line.body)}
        self.uses_commas = any(_SHOWS_DECIMAL_COMMA.search(line.body) for line in code)
        self.factors: Collection[str] | None = None

    def _is_called(self, is_open: bool, family: str) -> Callable[[str], bool]:
        def is_called(name: str) -> bool:
            if name in self.declared or name == family:
                return True
            if name in FUNCTIONS:
                return name not in self.taken
            return is_open and name not in _WORDS and name not in (self.factors or ())

        return is_called

    def _with_points(self, code: str, is_called: Callable[[str], bool], is_list: bool) -> str:
        if not (self.uses_commas or _SEPARATED_DIGITS.search(code)):
            return code
        from symepi.model.language.decimal_commas import check_points, decimal_points

        check_points(code, self.uses_commas)

        def takes_list(name: str) -> bool:
            return is_called(name) and (name in _TAKES_LIST or name not in FUNCTIONS)

        return decimal_points(code, takes_list, is_list=is_list, known=self.uses_commas)

    def tree(self, code: str, rule: str, *, is_open: bool = False) -> Node:
        is_called = self._is_called(is_open, "")
        code = self._with_points(code, is_called, rule == "assumptions")
        return parse_code(code, rule, is_called)

    def statements(self, line: Line) -> list[Statement]:
        try:
            return [self._keyword(line)] if line.keyword else list(self._plain(line))
        except ModelError as error:
            from symepi.model.language.mistakes import with_remedy

            raise with_remedy(error, line) from None

    def _plain(self, line: Line) -> Iterator[Statement]:
        family = re.search(rf"~ ?({NAME})", line.body)
        is_called = self._is_called(False, family[1] if family else "")
        code = self._with_points(line.body, is_called, False)
        # `beta = 0.3, gamma = 0.1` is two statements, but `sum(x[i], i = 1..k)` is not.
        for text in [code] if ".." in code else _NEXT_STATEMENT.split(code):
            text = canonical = text.strip()
            if match := _DERIVATIVE.match(text):
                canonical = f"{''.join(filter(None, match.groups()))}' ={text[match.end() :]}"
            if _ODD.match(canonical):
                from symepi.model.language.mistakes import refuse_by_name

                refuse_by_name(canonical)
            node = parse_code(canonical, "plain", is_called)
            *parts, loop = node.children
            yield Statement(node.kind, line.number, text, tuple(parts), ranges=loop.children)

    def _keyword(self, line: Line) -> Statement:
        kind, rule = line.keyword, KEYWORDS[line.keyword][0]
        if kind == "describe":
            name = self.tree(line.head, "sum")
            return Statement(kind, line.number, line.text, (name,), _description(line))
        labels = line.quoted[: line.head.count(QUOTE)]
        extra = self._head(kind, line.head.replace(QUOTE, " ").strip())
        if len(labels) > 1 or (kind == "scenario" and not labels):
            raise ModelError(f"'{kind}' takes one name, in double quotes")
        if rule is None:
            return Statement(kind, line.number, line.text, labels=(line.body,))
        body = self.tree(line.body, rule, is_open=kind in _OPEN_ENDED)
        return Statement(kind, line.number, line.text, (body, *extra), labels)

    def _head(self, kind: str, head: str) -> tuple[Node, ...]:
        """What stands between a keyword and its colon, quoted labels apart."""
        if kind == "at" and (time := re.fullmatch(r"(?:t ?(>=|=|>))?(.+?)(?: in)?", head)):
            when = self.tree(time[2], "sum")
            return (when, Node("relation", ">")) if time[1] == ">" else (when,)
        if kind == "lyapunov" and (place := re.fullmatch(r"at (.+)", head)):
            return (self.tree(place[1], "sum"),)
        if kind == "claim" and head.startswith("for all "):
            bounds = [
                re.fullmatch(rf" ?({NAME})(?: ?>= ?([0-9]{{1,6}}))? ?", item)
                for item in head.removeprefix("for all ").split(",")
            ]
            if all(bounds):
                nodes = [Node("bound", b[1], (Node("number", b[2] or "1"),)) for b in bounds if b]
                return (Node("list", "", tuple(nodes)),)
        if head or kind in ("at", "lyapunov"):
            raise ModelError(f"cannot read what stands between '{kind}' and the colon")
        return ()


def _description(line: Line) -> tuple[str, str, str]:
    item = rf"(unit|latex|) ?{QUOTE} ?,? ?"
    keys = re.findall(item, line.body)
    if not keys or re.sub(item, "", line.body) or len(set(keys)) < len(keys):
        raise ModelError("a description is made of quoted texts")
    found = dict(zip(keys, line.quoted, strict=False))
    return found.get("", ""), found.get("unit", ""), found.get("latex", "")
