"""LaTeX source as tokens, with comments dropped and the author's macros expanded."""

import re
from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

from symepi.errors import ModelError
from symepi.model.formats.remarks import Remarks
from symepi.model.language import limits
from symepi.model.language.lines import tidy

REMARK = "% symepi: "

_HIDDEN = "verbatim|comment|lstlisting|minted"
_TOKEN = re.compile(
    rf"\\begin\{{({_HIDDEN})\}}.*?(?:\\end\{{\1\}}|\Z)|\\iffalse\b.*?(?:\\fi\b|\Z)"
    r"|\\(?:begin|end) ?\{[a-zA-Z*]{1,30}\}|\\[a-zA-Z]+|\\.|%[^\n]*|\$\$|\s+|.",
    re.DOTALL,
)
_DEFINING = ("\\newcommand", "\\renewcommand", "\\providecommand", "\\DeclareMathOperator")
# What the packages physics, derivative and esdiff define, and what most authors do.
_CUSTOMARY = r"""
\def\dv#1#2{\frac{d#1}{d#2}}\def\odv#1#2{\frac{d#1}{d#2}}\def\diff#1#2{\frac{d#1}{d#2}}
\def\pdv#1#2{\frac{\partial#1}{\partial#2}}\def\dd{d}\def\ud{d}\def\abs#1{\lvert#1\rvert}
"""


class Token(NamedTuple):
    """`is_spaced` tells `S I` from `SI`. `arguments` are filled in by `math_mode`."""

    text: str
    line: int = 0
    is_spaced: bool = False
    arguments: tuple[list["Token"], ...] = ()


class Stream:
    """Tokens to be read, onto whose front a macro puts its body."""

    def __init__(self, tokens: Iterable[Token]) -> None:
        self.rest = list(tokens)[::-1]

    def __iter__(self) -> Iterator[Token]:
        while self.rest:
            yield self.rest.pop()

    def peek(self, ahead: int = 0) -> str:
        return self.rest[-1 - ahead].text if ahead < len(self.rest) else ""

    def skip(self, *texts: str) -> bool:
        if found := self.peek() in texts:
            self.rest.pop()
        return found

    def run(self, holds: Callable[[str], bool]) -> list[Token]:
        found = []
        while self.rest and holds(self.peek()):
            found.append(self.rest.pop())
        return found

    def until(self, opening: str, closing: str) -> list[Token]:
        """What stands before the closer of an opener that has just been read."""
        found: list[Token] = []
        depth = 1
        for token in self:
            depth += (token.text == opening) - (token.text == closing)
            if not depth:
                return found
            if depth > 2 * limits.MAX_NESTING:
                raise limits.too_deep().at(None, token.line)
            found.append(token)
        raise ModelError(
            f"{opening} is never closed", "Close it.", line=found[0].line if found else None
        )

    def argument(self) -> list[Token]:
        """As TeX reads one: a group, or a single token."""
        return self.until("{", "}") if self.skip("{") else [self.rest.pop()] if self.rest else []

    def option(self) -> list[Token] | None:
        return self.until("[", "]") if self.skip("[") else None


def read_tokens(text: str) -> tuple[list[Token], Remarks]:
    """A blank line is `\\par`. No command reads another file."""
    limits.check_length(text)
    remarks = Remarks()
    customary = list(_scanned(_CUSTOMARY, remarks))
    return list(_expanded(Stream([*customary, *_scanned(tidy(text), remarks)]))), remarks


def _scanned(text: str, remarks: Remarks) -> Iterator[Token]:
    line, is_spaced = 1, False
    for match in _TOKEN.finditer(text):
        piece = match[0]
        if piece == "\\end{document}":
            return
        if piece.startswith(REMARK):
            remarks.add(piece.removeprefix(REMARK), line)
        is_blank = piece.isspace() or piece[0] == "%" or match[1] or piece.startswith("\\iffalse")
        if piece.isspace() and piece.count("\n") > 1:
            yield Token("\\par", line)
        elif not is_blank:
            yield Token("\\ " if piece[1:].isspace() else piece.replace(" ", ""), line, is_spaced)
        line, is_spaced = line + piece.count("\n"), bool(is_blank)


class _Macro(NamedTuple):
    arity: int
    default: list[Token] | None
    body: list[Token]


def _expanded(stream: Stream) -> Iterator[Token]:
    macros: dict[str, _Macro] = {}
    size = 0
    for token in stream:
        if token.text in (*_DEFINING, "\\def"):
            macros.update(_definition(token.text, stream))
        elif token.text == "\\let":
            stream.argument(), stream.skip("="), stream.argument()
        elif macro := macros.get(token.text):
            arguments = []
            if macro.default is not None:
                arguments.append(macro.default if (given := stream.option()) is None else given)
            arguments += [stream.argument() for _ in range(macro.arity - len(arguments))]
            body, places = Stream(macro.body), dict(zip("123456789", arguments, strict=False))
            result: list[Token] = []
            for item in body:
                is_place = item.text == "#" and body.peek() in places
                items = places[body.rest.pop().text] if is_place else [Token(item.text, token.line)]
                result += items
                size += len(items)
                if size > limits.MAX_INLINED:
                    raise ModelError(
                        f"the macro {token.text} expands without end, or to too much",
                        "Write the formula out.",
                        line=token.line,
                    )
            if result:
                result[0] = result[0]._replace(is_spaced=True)
            stream.rest += result[::-1]
        else:
            yield token


def _definition(command: str, stream: Stream) -> dict[str, _Macro]:
    stream.skip("*")
    name = "".join(token.text for token in stream.argument())
    if command == "\\def":
        pattern = "".join(token.text for token in stream.run(lambda text: text != "{"))
        count, default = (str(len(pattern) // 2) if re.fullmatch(r"(#\d)*", pattern) else ""), None
    else:
        count = "".join(token.text for token in stream.option() or [Token("0")])
        default = stream.option()
    body = stream.argument()
    if command == "\\DeclareMathOperator":
        body = [Token("\\operatorname"), Token("{"), *body, Token("}")]
    is_readable = re.fullmatch(r"[0-9]", count) and name.startswith("\\")
    return {name: _Macro(int(count), default, body)} if is_readable else {}
