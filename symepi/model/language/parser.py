"""Text to statements: comments, continued lines, keywords, and the Lark grammar."""

import difflib
import re
from collections.abc import Collection, Iterator
from importlib.resources import files
from typing import Any

from lark import Lark, Token, Transformer, UnexpectedCharacters, UnexpectedInput

from symepi.errors import ModelError
from symepi.model.language.functions import FUNCTIONS
from symepi.model.language.syntax import NOTHING, Node, Statement

# keyword: (the grammar rule for what follows its colon, an example)
KEYWORDS = {
    "title": (None, "title: SIR with births"),
    "source": (None, "source: Hethcote (2000), equation 2.4"),
    "describe": (None, 'describe beta: "transmission rate", unit "1/day", latex "\\beta"'),
    "fix": ("bindings", "fix: p = 2"),
    "index": ("bindings", "index: k = 3"),
    "infected": ("sums", "infected: E, I"),
    "new infections": ("bindings", "new infections: E = beta*S*I, I = 0"),
    "disease-free": ("bindings", "disease-free: S = N, R = 0"),
    "assume": ("assumptions", "assume: p < 1, nu >= 0"),
    "function": ("function", "function: f(S, I)"),
    "output": ("bindings", "output: incidence = beta*S*I"),
    "scenario": ("bindings", 'scenario "masks": beta = 0.1, I(0) = 5'),
    "at": ("bindings", "at t = 10: beta = 0.1"),
    "lyapunov": ("sum", 'lyapunov "V" at endemic: I - endemic.I*log(I)'),
    "claim": ("claim", 'claim "threshold": R0 < 1 => stable(dfe)'),
}
_EXAMPLE = "Statements look like S' = -beta*S*I, S -> I: beta*S*I or beta = 0.3."

_QUOTED = r'"(?:[^"]|"")*"'
_NAME = r"[^\W\d]\w*"
_REFERENCE = rf"{_NAME}(?:\[[^\]]*\])?"
_KEYWORD = re.compile(
    rf"(new[ _-]infections?|disease[ _-]free|{'|'.join(KEYWORDS)})\b"
    rf'(?!\s*(?:->|[\[(=~\']))((?:{_QUOTED}|[^:"])*):(.*)',
    re.DOTALL | re.IGNORECASE,
)
_DERIVATIVE = re.compile(
    rf"(?:d\s*/\s*dt\s*\(?\s*(?P<a>{_REFERENCE})\s*(?:\(t\))?\s*\)?"
    rf"|d\s*\(?\s*(?P<b>{_REFERENCE})\s*(?:\(\s*t\s*\))?\s*\)?\s*/\s*d\s*t"
    rf"|(?P<c>{_REFERENCE})\s*(?:'\s*\(\s*t\s*\)|\(\s*t\s*\)\s*'))\s*="
)
_UNFINISHED = re.compile(r"(?:[-+*/^=<>,~]|\band)$")
_CALLED = re.compile(rf"(?<![^\W\d])({_NAME})(?=\s*\((\s*(?:t\s*[-)]|0\s*\)))?)")


class _ToNodes(Transformer):
    def number(self, items: list[Token]) -> Node:
        return Node("number", str(items[0]))

    def name(self, items: list[Token]) -> Node:
        return Node("name", str(items[0]))

    def indexed(self, items: list[Any]) -> Node:
        return Node("indexed", str(items[0]), tuple(items[1:]))

    def range(self, items: list[Any]) -> Node:
        return Node("range", str(items[0]), tuple(items[1:]))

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
        operators, factors, operator = "", [], "*"
        for item in items:
            if isinstance(item, Token):
                operator = str(item)
            else:
                operators, operator = operators + operator, " "
                factors.append(item)
        return Node("product", operators, tuple(factors))

    def relation(self, items: list[Any]) -> Node:
        return Node("relation", " ".join(items[1::2]), tuple(items[::2]))

    def binding(self, items: list[Any]) -> Node:
        return self.looped_sum([Node("binding", "", tuple(items[:2])), items[2]])

    def looped_sum(self, items: list[Any]) -> Node:
        body, loop = items
        return Node("loop", "", (body, *loop.children)) if loop else body

    looped_relation = looped_sum

    def __default__(self, data: str, children: list[Any], meta: Any) -> Any:
        if data.startswith("_"):
            return super().__default__(data, children, meta)
        kind = "list" if data in ("sums", "bindings", "assumptions", "conjunction") else str(data)
        return Node(kind, "", tuple(child or NOTHING for child in children))


_GRAMMAR = Lark(
    files(__package__).joinpath("epi.lark").read_text(encoding="utf-8"),
    parser="lalr",
    start=["plain", "relation", *sorted({rule for rule, _ in KEYWORDS.values() if rule})],
    transformer=_ToNodes(),
)


def parse(text: str, rule: str, callable_names: Collection[str] = (), factors: Any = None) -> Node:
    """Parse one formula or statement body by a rule of the grammar.

    `I (1 - g)` is a product, so the parser must know what can be called: the built-in functions
    and `callable_names`; or, when the model's own names are given as `factors`, every other name.
    """

    def mark(match: re.Match[str]) -> str:
        name = match[1]
        called = name in FUNCTIONS or name in callable_names or match[2]
        if factors is not None and name not in ("and", "on", "at", "in"):
            called = called or name not in factors
        return f"@{name}" if called else name

    if "@" in text:
        raise ModelError("unexpected character '@'")
    marked = _CALLED.sub(mark, re.sub(r"\]\s*\(\s*t\s*\)", "]", text))
    try:
        return _GRAMMAR.parse(marked, start=rule)  # type: ignore[return-value]
    except UnexpectedInput as error:
        raise ModelError(_syntax_fault(error, marked)) from None


def _syntax_fault(error: UnexpectedInput, marked: str) -> str:
    if isinstance(error, UnexpectedCharacters):
        found = f"character {error.char!r}"
    elif (token := getattr(error, "token", None)) is None or token.type == "$END":
        return "the statement is incomplete"
    else:
        found = repr(token.lstrip("@"))
    before = " ".join(marked[: error.pos_in_stream].replace("@", "").split())[-30:]
    return f"unexpected {found} " + (f"after {before!r}" if before else "at the start")


def logical_lines(text: str) -> Iterator[tuple[int, str]]:
    """Each statement without comments, on one line, with the number of its first line."""
    pending: list[str] = []
    start = depth = 0
    for number, line in enumerate(text.split("\n"), 1):
        if not pending and re.match(r"\s*(title|source)\s*:", line, re.IGNORECASE):
            yield number, re.split(r"(?:^|\s)#", line)[0].strip()
            continue
        code = re.sub(rf"({_QUOTED})|#.*", lambda match: match[1] or "", line).strip()
        if not code:
            continue
        start = start if pending else number
        pending.append(code)
        bare = re.sub(_QUOTED, '""', code)
        depth += sum(map(bare.count, "([")) - sum(map(bare.count, ")]"))
        if depth < 0:
            raise ModelError("a bracket is closed but never opened", "Remove it.", line=number)
        if depth == 0 and not _UNFINISHED.search(bare):
            yield start, " ".join(pending)
            pending = []
    if depth:
        raise ModelError("a bracket is opened but never closed", "Close it.", line=start)
    if pending:
        raise ModelError("the last statement ends in an operator", "Finish it.", line=start)


def parse_statements(text: str) -> tuple[Statement, ...]:
    """Every statement of a model file, in order."""
    lines = [(number, line, _keyword(line)) for number, line in logical_lines(text)]
    declared = {
        match[0]
        for _, _, (kind, _, body) in lines
        if kind == "function" and (match := re.match(_NAME, body))
    }
    # Claims and outputs may call anything that is not a name of the model, so they come last.
    late = ("claim", "output")
    found = {n: _statement(n, line, *k, declared, None) for n, line, k in lines if k[0] not in late}
    names = {
        node.text
        for statement in found.values()
        for part in statement.parts
        for node in part.walk()
        if node.kind in ("name", "indexed")
    }
    found |= {n: _statement(n, line, *k, declared, names) for n, line, k in lines if k[0] in late}
    return tuple(found[n] for n in sorted(found))


def _keyword(line: str) -> tuple[str, str, str]:
    """The keyword, if any; what stands between it and the colon; and the rest."""
    match = _KEYWORD.match(line)
    if not match:
        return "", "", line
    word = match[1].lower()
    kind = {"new": "new infections", "dis": "disease-free"}.get(word[:3], word)
    return kind, match[2].strip(), match[3].strip()


def _statement(
    number: int, line: str, kind: str, head: str, body: str, declared: set[str], names: Any
) -> Statement:
    try:
        if not kind:
            return _plain(number, line, declared)
        labels = tuple(_unquote(quoted) for quoted in re.findall(_QUOTED, head))
        head = re.sub(_QUOTED, "", head).strip()
        if kind == "describe":
            return Statement(kind, number, line, (parse(head, "sum"),), _description(body))
        parts: tuple[Node, ...] = ()
        if kind == "at" and (time := re.fullmatch(r"(?:t\s*=)?(.+?)(?:\sin)?", head)):
            parts = (parse(time[1], "sum"),)
        elif kind == "lyapunov" and (place := re.fullmatch(r"at\s+(.+)", head)):
            parts = (parse(place[1], "sum"),)
        elif head or kind in ("at", "lyapunov") or (kind == "scenario" and not labels):
            raise ModelError(f"cannot read what stands between '{kind}' and the colon")
        if (rule := KEYWORDS[kind][0]) is None:
            return Statement(kind, number, line, labels=(body,))
        return Statement(kind, number, line, (parse(body, rule, declared, names), *parts), labels)
    except ModelError as error:
        remedy = error.remedy or (f"Write it like {KEYWORDS[kind][1]}" if kind else _EXAMPLE)
        raise ModelError(error.cause, remedy, line=number) from None


def _plain(number: int, line: str, declared: set[str]) -> Statement:
    if (word := re.match(r'([^\W\d][\w -]*?)\s*(?:"[^"]*")?\s*:', line)) and "->" not in word[0]:
        close = difflib.get_close_matches(word[1].lower(), KEYWORDS, 1)
        remedy = f"Did you mean '{close[0]}'?" if close else f"Use one of: {', '.join(KEYWORDS)}."
        raise ModelError(f"unknown keyword '{word[1]}'", remedy)
    if re.match(r"[+*/^]|-(?!>)", line):
        raise ModelError(
            "the line begins with an operator",
            "To continue a formula, end the previous line with the operator.",
        )
    code = line
    if match := _DERIVATIVE.match(line):
        code = f"{match['a'] or match['b'] or match['c']}' ={line[match.end() :]}"
    family = re.search(rf"~\s*({_NAME})", code)
    node = parse(code, "plain", declared | {family[1]} if family else declared)
    *parts, loop = node.children
    return Statement(node.kind, number, line, tuple(parts), ranges=loop.children)


def _unquote(quoted: str) -> str:
    return quoted[1:-1].replace('""', '"')


def _description(body: str) -> tuple[str, str, str]:
    item = rf"\s*(unit|latex|)\s*({_QUOTED})\s*,?"
    if not re.fullmatch(f"(?:{item})+", body):
        raise ModelError("a description is made of quoted texts")
    found = {key: _unquote(quoted) for key, quoted in re.findall(item, body)}
    return found.get("", ""), found.get("unit", ""), found.get("latex", "")
