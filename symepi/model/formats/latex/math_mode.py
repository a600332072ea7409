"""Tokens of math mode as they are seen on the page: sizes, spaces, fonts and bare braces go.

A command keeps its arguments. Accents and stars follow their symbol, as marks such as `@bar`.
A name of several letters is one token, and so are the words of a `\\text`.
"""

import re
from collections.abc import Collection, Iterable, Iterator

from symepi.model.formats.latex.tokens import Stream, Token
from symepi.model.language import limits
from symepi.model.language.lines import plain_spelling
from symepi.model.language.unicode_spelling import GREEK

ROW, GAP, TEXT, CASES = "\\\\", "\\quad", "\\text", "\\cases"
RELATIONS = {"=", "<", ">", "<=", ">=", "!=", "\\in"}
OPENERS, CLOSERS = ("(", "[", "\\{"), (")", "]", "\\}")
CONNECTIVES = re.compile(
    r"[\W_]*$|[(,;.:]|(for|and|or|if|where|with|when|else|otherwise|para|e|ou|se|onde|com|caso)\b"
)


def _table(**groups: str) -> dict[str, str]:
    """For each command, the key that lists it."""
    return {f"\\{word}": key for key, words in groups.items() for word in words.split()}


_SAME = _table(**{
    "*": "cdot times ast bullet cdotp", "/": "div slash", "<=": "le leq leqslant leqq",
    ">=": "ge geq geqslant geqq", "!=": "ne neq", "<": "lt", ">": "gt", "'": "prime",
    "=": "coloneqq coloneq equiv triangleq doteq approx simeq eqqcolon", "[": "lbrack",
    "]": "rbrack", "\\{": "lbrace", "\\}": "rbrace", "|": "vert mid", "l": "ell",
    "\\dots": "ldots cdots dotsc dotsb vdots hdots", ROW: "cr newline par",
    "\\frac": "dfrac tfrac cfrac nicefrac sfrac", GAP: "qquad hfill eqno forall",
})  # fmt: skip
_MARKS = _table(
    bar="bar overline", hat="hat widehat", tilde="tilde widetilde", dot="dot Dot", ddot="ddot"
)
_SCRIPT_MARKS = {"*": "star", "\\star": "star", "\\dagger": "dagger", "+": "plus", "-": "minus"}
# What each command does with its argument.
_ROLES = _table(
    space="displaystyle textstyle scriptstyle nonumber notag limits nolimits left right big Big "
    "bigg Bigg bigl bigr Bigl Bigr biggl biggr Biggl Biggr middle allowbreak hline bf , ; : ! > "
    "thinspace enspace small footnotesize medskip smallskip bigskip",
    drop="label tag phantom hphantom vphantom vspace color textcolor noalign intertext",
    keep="mathbf boldsymbol bm boxed ensuremath mathop mathord lefteqn smash",
    braced="underbrace overbrace",
    word="mathrm mathit mathsf mathtt operatorname",
    text="text textrm textit textbf textsf textnormal textup mbox hbox",
    one="sqrt mathcal mathscr mathbb mathfrak",
) | {"\\ ": "space", "~": "space"}
_SWITCHES = {"\\rm": "\\mathrm", "\\it": "\\mathit", "\\cal": "\\mathcal"}
_WITH_COLUMNS = re.compile(r"array|alignat\*?|alignedat|IEEEeqnarray\*?|empheq|(sub)?numcases")


def is_letter(text: str) -> bool:
    """Whether a token can be the base of a symbol."""
    is_greek = text[:1] == "\\" and not GREEK.isdisjoint((text[1:], re.sub("^.(var|up)", "", text)))
    return text[:1].isalpha() or is_greek or text in ("\\mathcal", "\\mathscr", "\\mathfrak")


def is_script(text: str) -> bool:
    return text in ("_", "^", "'") or text[:1] == "@"


def is_number(tokens: list[Token]) -> bool:
    return all(x.text.isdecimal() for x in tokens)


def source(tokens: list[Token]) -> str:
    """LaTeX again, for messages and descriptions."""
    text = ""
    for token in tokens:
        word = {"<=": "\\le", ">=": "\\ge", "!=": "\\ne"}.get(token.text, token.text)
        if word[0] == "@":
            word = "^*" if word == "@star" else f"^\\{word[1:]}"
        is_spaced = token.is_spaced or (
            word[0].isalpha() and re.search(r"\\[a-zA-Z]+$", text[-30:])
        )
        text += " " * bool(is_spaced and text) + word
        text += "".join(f"{{{source(argument)}}}" for argument in token.arguments)
    return text


def depths(tokens: Iterable[Token]) -> Iterator[tuple[Token, int]]:
    """Each token, with the number of brackets around it."""
    depth = 0
    for token in tokens:
        depth = max(depth - (token.text in CLOSERS), 0)
        if depth > 2 * limits.MAX_NESTING:
            raise limits.too_deep().at(None, token.line)
        yield token, depth
        depth += token.text in OPENERS


def split(tokens: list[Token], at: Collection[str]) -> tuple[list[list[Token]], list[str]]:
    """The parts between those of these tokens that stand outside brackets, and those tokens."""
    parts: list[list[Token]] = [[]]
    found = []
    for token, depth in depths(tokens):
        if token.text in at and not depth:
            parts.append([])
            found.append(token.text)
        else:
            parts[-1].append(token)
    return parts, found


def seen(tokens: list[Token], depth: int = 0) -> list[Token]:
    if depth > limits.MAX_NESTING:
        raise limits.too_deep().at(None, tokens[0].line if tokens else None)
    return _Normaliser(tokens, depth + 1).read()


class _Normaliser:
    def __init__(self, tokens: list[Token], depth: int) -> None:
        self.stream, self.depth = Stream(tokens), depth
        self.found: list[Token] = []
        self.is_spaced = False

    def read(self) -> list[Token]:
        for token in self.stream:
            self.is_spaced |= token.is_spaced
            self._read(token._replace(text=_SAME.get(token.text, token.text)))
        parts, found = split(self.found, ["\\over"])
        return (
            [Token("\\frac", self.found[0].line, True, (*parts,))]
            if len(found) == 1
            else self.found
        )

    def _add(self, *tokens: Token) -> None:
        for token in tokens:
            self.found.append(token._replace(is_spaced=True) if self.is_spaced else token)
            self.is_spaced = False

    def _argument(self) -> list[Token]:
        stream = self.stream
        if _ROLES.get(stream.peek()) in ("word", "text", "one", "keep") or stream.peek() in _MARKS:
            return seen([stream.rest.pop(), Token("{"), *stream.argument(), Token("}")], self.depth)
        return seen(stream.argument(), self.depth)

    def _read(self, token: Token) -> None:
        text, stream = token.text, self.stream
        if text in _ROLES:
            self._command(token, _ROLES[text])
        elif text == "{":
            self._group(token, stream.until("{", "}"))
        elif text in ("^", "_"):
            self._script(token, self._argument())
        elif text == "\\frac":
            self._add(token._replace(arguments=(self._argument(), self._argument())))
        elif text in _MARKS:
            symbol = self._argument()
            is_symbol = all(
                is_letter(x.text) or is_script(x.text) or x.text in "()" for x in symbol
            )
            mark = token._replace(text=f"@{_MARKS[text]}", is_spaced=False)
            self._add(*symbol, mark if is_symbol and symbol else token)
        elif text.startswith("\\begin{"):
            self._environment(token, text[7:-1])
        elif text in (ROW, "\\hspace"):
            stream.skip("*")
            if text != ROW:
                stream.argument()
            elif stream.peek() == "[" and re.fullmatch(
                r"\[-?[\d.]+(pt|mm|cm|e[mx]|in)\].*", "".join(map(stream.peek, range(12)))
            ):
                stream.option()
            self._add(token._replace(text=text if text == ROW else GAP))
        elif text == ":" and stream.peek() == "=" or text == "=" and stream.peek() == ":":
            stream.rest[-1] = token._replace(text="=")
        elif text in "<>" and stream.skip("="):
            self._add(token._replace(text=f"{text}="))
        elif text == "." and stream.peek() == ".":
            stream.run(lambda text: text == ".")
            self._add(token._replace(text="\\dots"))
        elif not text.isascii() and text[0] != "\\":
            self._character(token)
        else:
            self._add(token)

    def _character(self, token: Token) -> None:
        plain = plain_spelling(token.text)
        if plain[:1] in ("^", "_"):
            script = [token._replace(text=c, is_spaced=False) for c in plain[1:].strip("()")]
            if self.found and self.found[-1].text == plain[0] and not self.is_spaced:
                script = [*self.found.pop().arguments[0], *script]
            self._add(token._replace(text=plain[0], arguments=(script,)))
        elif plain:
            special = {"…": "\\dots", "∂": "\\partial", "∈": "\\in", "≈": "="}.get(token.text)
            self._add(token._replace(text=special or "\\" * (plain in GREEK) + plain))

    def _command(self, token: Token, role: str) -> None:
        stream = self.stream
        if role == "space":
            self.is_spaced = True
            if token.text in ("\\left", "\\right") and not stream.skip("."):
                if stream.skip("|", "\\vert"):
                    self._add(token._replace(text=f"\\{token.text[1]}vert"))
                elif token.text == "\\right" and self.found and self.found[-1].text == ROW:
                    stream.skip("\\}", "\\rbrace")
        elif role == "drop":
            stream.skip("*")
            stream.argument()
        elif role in ("keep", "braced"):
            self._add(*self._argument())
            if role == "braced" and stream.skip("_", "^"):
                if _ROLES.get(stream.peek()) in ("word", "text"):
                    stream.rest.pop()
                stream.argument()
        elif role == "one":
            degree = [seen(x, self.depth)] if (x := stream.option()) else []
            self._add(token._replace(arguments=(self._argument(), *degree)))
        else:
            stream.skip("*")
            parts = split(stream.argument(), ["$", "\\(", "\\)"])[0]
            for place, part in enumerate(parts):
                if place % 2:
                    self._add(*seen(part, self.depth))
                elif part:
                    self._words(token, part, is_text=role == "text")

    def _words(self, token: Token, part: list[Token], *, is_text: bool) -> None:
        words = "".join(" " * x.is_spaced + x.text.replace("\\_", "_") for x in part).strip()
        is_name = re.fullmatch(r"[^\W\d_]\w*", words) and all(x.text != "_" for x in part)
        if words == "e" and self.stream.peek() == "^":
            self._add(token._replace(text="\\euler"))
        elif is_name and not (is_text and self.found and CONNECTIVES.match(words)):
            self._add(*(token._replace(text=x) for x in ("dt" if words == "dt" else [words])))
        elif is_text and not re.fullmatch(r"[-+=\d.]+", words):
            self._add(token._replace(text=TEXT, arguments=([Token(words or " ")],)))
        else:
            self._add(*seen(part, self.depth))

    def _group(self, token: Token, inside: list[Token]) -> None:
        if [x.text for x in inside] == [","]:
            self._add(token._replace(text="{,}"))
        elif inside and inside[0].text in _SWITCHES:
            font = token._replace(text=_SWITCHES[inside[0].text])
            self._add(*seen([font, Token("{"), *inside[1:], Token("}")], self.depth))
        else:
            self._add(*seen(inside, self.depth))

    def _script(self, token: Token, script: list[Token]) -> None:
        while token.text == "^" and script and script[0].text == "'":
            self._add(script.pop(0))
        is_mark = token.text == "^" and len(script) == 1 and script[0].text in _SCRIPT_MARKS
        if is_mark and not (self.found and self.found[-1].text.isdecimal()):
            self._add(token._replace(text=f"@{_SCRIPT_MARKS[script.pop().text]}"))
        if script:
            self._add(token._replace(arguments=(script,)))

    def _environment(self, token: Token, name: str) -> None:
        """Cases after a sign are one formula. Any other environment only arranges rows."""
        body = Stream(self.stream.until(token.text, f"\\end{{{name}}}"))
        if _WITH_COLUMNS.fullmatch(name) or name in ("aligned", "gathered") and body.peek(2) == "]":
            body.option()
        if _WITH_COLUMNS.fullmatch(name):
            body.argument()
        rows = seen(list(body), self.depth)
        is_braced = bool(self.found) and self.found[-1].text == "\\{"
        if is_braced:
            self.found.pop()
        first = split(split(rows, [ROW])[0][0], ["&", ",", TEXT, GAP])[0][0]
        is_formula = self.found and first and not any(x.text in RELATIONS for x in first)
        is_formula = is_formula and self.found[-1].text not in (ROW, GAP, TEXT, ":")
        if (is_braced or "cases" in name) and is_formula and not _is_left_side(rows, first):
            self._add(token._replace(text=CASES, arguments=(rows,)))
        elif "matrix" in name and not is_braced and self.found:
            self._add(token._replace(text="\\matrix"), *rows, token._replace(text=ROW))
        else:
            self._add(token._replace(text=ROW), *rows, token._replace(text=ROW))


def _is_left_side(rows: list[Token], first: list[Token]) -> bool:
    return [x.text for x in rows[len(first) : len(first) + 2]] == ["&", "="]
